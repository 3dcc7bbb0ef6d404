package lom

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

var (
	learningResourceType = vocab.Field{Property: fields.Named("learningResourceType").Property}
	educationalLevel     = vocab.Field{Property: fields.Named("educationalLevel").Property}
)

// educationalFields finds a field by the name of its element, in lower case.
var educationalFields = func() map[string]*fields.Row {
	rows := map[string]*fields.Row{}
	for i := range fields.Table {
		for _, name := range fields.List(fields.Table[i].LOM) {
			rows[strings.ToLower(name)] = &fields.Table[i]
		}
	}
	return rows
}()

func (c crosswalk) educational(n *xmltree.Node) bool {
	name := key(n)
	switch row := educationalFields[name]; {
	case name == "learningresourcetype":
		// A Vocabulary has one value, but some programs list them all under one source.
		for child := range n.Children() {
			if child.Is("value") && child.Next().Is("value") {
				c.resourceType(vocabulary(child))
			}
		}
		c.resourceType(vocabulary(n))
	case row == nil:
		return false
	case row.Form == fields.Strings:
		for value := range langStrings(n) {
			c.addEducational(row, value)
		}
	case row.Form == fields.Duration:
		value := moment(n)
		value.Text = isoDuration(value.Text)
		c.addEducational(row, value)
		return value.Text != ""
	default:
		c.addEducational(row, vocabulary(n))
	}
	return true
}

func (c crosswalk) addEducational(row *fields.Row, value mapper.Value) {
	if row.Unkeyed() {
		value.Use = mapper.Unkeyed
	}
	c.add(vocab.Field{Property: row.Property}, value)
}

func (c crosswalk) resourceType(value mapper.Value) {
	c.add(element(vocab.Type), value)
	c.add(learningResourceType, value)
}

// educationalAttributes reads the vocabularies that ILIAS writes on the category itself.
func (c crosswalk) educationalAttributes(category *xmltree.Node) {
	for _, attr := range category.Attrs {
		value := mapper.Value{Text: attr.Value, Line: category.Line}
		switch attr.Name {
		case "LearningResourceType":
			c.resourceType(value)
		case "InteractivityType", "IntendedEndUserRole", "Context", "InteractivityLevel", "SemanticDensity", "Difficulty":
			if row := educationalFields[strings.ToLower(attr.Name)]; row != nil {
				c.addEducational(row, value)
			} else {
				c.Unmapped(category.Name+"/"+attr.Name, category.Line)
			}
		}
	}
}

func (c crosswalk) classification(n *xmltree.Node) {
	var field vocab.Field
	purpose := n.Child("purpose")
	switch tokenOf(n, "purpose") {
	// The two numbers are ScoLOMFR's "domaine d'enseignement" and "enseignement".
	case "discipline", "disciplina", "scolomfrvoc028num003", "scolomfrvoc028num004":
		field = element(vocab.Subject)
	case "educationallevel":
		field = educationalLevel
	default:
		c.leaveOutClassification(n, vocabulary(purpose))
		return
	}
	for child := range n.Children() {
		if child.Is("taxonpath") {
			c.taxa(field, child, firstString(child.Child("source")).Text)
		} else if child != purpose {
			c.leaveOut(child)
		}
	}
}

func (c crosswalk) leaveOutClassification(n *xmltree.Node, purpose mapper.Value) {
	name := n.Name
	if purpose.Text != "" {
		name += " by " + purpose.Text
	}
	for child := range n.Children() {
		if !child.Is("purpose") && hasText(child) {
			c.Unmapped(name, n.Line)
			return
		}
	}
}

// taxa adds the taxa of a path, which IEEE lists and IMS nests.
func (c crosswalk) taxa(field vocab.Field, path *xmltree.Node, source string) {
	for taxon := range path.Children() {
		if !taxon.Is("taxon") {
			continue
		}
		id := mapper.Value{Text: taxon.Child("id").Text(), Scheme: source, Line: taxon.Line}
		if isIRI(id.Text) {
			id.Ref, id.Text = id.Text, ""
		}
		entry := taxon.Child("entry")
		if taxon.Leaf() {
			entry = taxon
		}
		if firstString(entry).Text == "" {
			c.add(field, id)
		}
		for value := range langStrings(entry) {
			value.Ref = id.Ref
			c.add(field, value)
		}
		c.taxa(field, taxon, source)
	}
}
