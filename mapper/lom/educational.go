package lom

import (
	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/internal/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func schema(property string) vocab.Field { return vocab.Field{Property: ns.Schema.Term(property)} }

var (
	learningResourceType = schema("learningResourceType")
	educationalLevel     = schema("educationalLevel")
	typicalAgeRange      = schema("typicalAgeRange")
	timeRequired         = schema("timeRequired")
	interactivityType    = schema("interactivityType")
	audience             = schema("audience")
)

func (c crosswalk) educational(n *xmltree.Node) bool {
	switch key(n) {
	case "learningresourcetype":
		// A Vocabulary has one value, but some programs list them all under one source.
		for child := range n.Children() {
			if child.Is("value") && child.Next().Is("value") {
				c.resourceType(vocabulary(child))
			}
		}
		c.resourceType(vocabulary(n))
	case "interactivitytype":
		c.add(interactivityType, vocabulary(n))
	case "intendedenduserrole":
		c.add(audience, vocabulary(n))
	case "context", "learningcontext":
		c.add(educationalLevel, vocabulary(n))
	case "typicalagerange":
		c.addStrings(typicalAgeRange, n)
	case "typicallearningtime":
		value := moment(n)
		value.Text = isoDuration(value.Text)
		c.add(timeRequired, value)
		return value.Text != ""
	default:
		return false
	}
	return true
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
		case "InteractivityType":
			c.add(interactivityType, value)
		case "IntendedEndUserRole":
			c.add(audience, value)
		case "Context":
			c.add(educationalLevel, value)
		case "InteractivityLevel", "SemanticDensity", "Difficulty":
			c.Unmapped(category.Name+"/"+attr.Name, category.Line)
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
