package lom

import (
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/format/vcard"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/education"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func outside(name string) vocab.Field { return vocab.Field{Property: fields.Named(name).Property} }

var learningResourceType = outside("learningResourceType")

// simpleFields finds a field by the keys of its category and its element.
var simpleFields = func() map[[2]string]*fields.Row {
	rows := map[[2]string]*fields.Row{}
	for i := range fields.Table {
		for _, path := range fields.List(strings.ToLower(fields.Table[i].LOM)) {
			category, name, found := strings.Cut(path, "/")
			if !found {
				category, name = "educational", path
			}
			rows[[2]string{category, name}] = &fields.Table[i]
		}
	}
	return rows
}()

// simple maps an element that the table of fields has a row for.
func (c crosswalk) simple(n *xmltree.Node) bool {
	row := simpleFields[[2]string{key(n.Parent), key(n)}]
	switch {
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
		c.leaveOutDescription(n)
	default:
		value := vocabulary(n)
		if row.Unkeyed() && value.Ref == "" && strings.Trim(value.Text, "0123456789") == "" {
			return false // a program's own number for a term
		}
		c.addEducational(row, value)
	}
	return true
}

// leaveOutDescription counts the words beside a date or a duration.
func (c crosswalk) leaveOutDescription(n *xmltree.Node) {
	if description := n.Child("description"); description != nil {
		c.leaveOut(description)
	}
}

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
		return true
	case "description":
		c = c.inGroup() // each is an annotation of its own
	}
	return c.simple(n)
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
			c.addEducational(simpleFields[[2]string{"educational", strings.ToLower(attr.Name)}], value)
		}
	}
}

func (c crosswalk) annotation(n *xmltree.Node) bool {
	switch key(n) {
	case "entity", "person", "centity":
		agents := vcard.Agents(n.Text())
		for _, agent := range agents {
			c.addEducational(fields.Named("annotationAuthor"), mapper.Value{Text: agent.Name, Ref: agent.Ref, Agent: agent.Kind, Line: n.Line})
		}
		return len(agents) > 0
	case "date":
		c.addEducational(fields.Named("annotationDate"), moment(n))
		c.leaveOutDescription(n)
		return true
	}
	return c.simple(n)
}

// cost says whether the resource is free of charge, which is the opposite.
func (c crosswalk) cost(token string, line int) bool {
	costs, known := education.Answer(token)
	if known {
		c.addEducational(fields.Named("isAccessibleForFree"), mapper.Value{Text: strconv.FormatBool(!costs), Line: line})
	}
	return known
}

// requirement puts the alternatives of a requirement into one text: "browser: opera 7–9 / browser: amaya 3–".
func (c crosswalk) requirement(n *xmltree.Node) bool {
	var alternatives []string
	add := func(choice *xmltree.Node) {
		text := wordsOf(choice.Child("name"))
		if text == "" {
			return
		}
		if kind := wordsOf(choice.Child("type")); kind != "" {
			text = kind + ": " + text
		}
		if least, most := choice.Child("minimumVersion").Text(), choice.Child("maximumVersion").Text(); least+most != "" {
			text += " " + least + "–" + most
		}
		alternatives = append(alternatives, text)
	}
	add(n) // IMS has no alternatives
	for child := range n.Children() {
		if child.Is("orComposite") {
			add(child)
		}
	}
	c.addEducational(fields.Named("softwareRequirements"), mapper.Value{Text: strings.Join(alternatives, " / "), Line: n.Line})
	return len(alternatives) > 0
}

func wordsOf(n *xmltree.Node) string {
	value := vocabulary(n)
	if value.Text == "" {
		return value.Ref
	}
	return value.Text
}
