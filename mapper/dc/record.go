package dc

import (
	"cmp"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/personal"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// builder is the reading of one record.
type builder struct {
	xmlrecord.Envelope
	record *mapper.Record
	// hasCreator is set if the record has Dublin Core's own element for its authors.
	hasCreator bool
}

func read(container *xmltree.Node, envelope xmlrecord.Envelope) {
	if countObjects(container) > 0 {
		readEDM(container, envelope)
		return
	}
	if inner := onlyChild(container); inner != nil && (opens(inner) || holds(inner, true)) {
		read(inner, envelope)
		return
	}
	b := build(container, envelope)
	b.emit()
}

func onlyChild(n *xmltree.Node) (only *xmltree.Node) {
	for child := range n.Children() {
		if only != nil {
			return nil
		}
		only = child
	}
	return only
}

func build(container *xmltree.Node, envelope xmlrecord.Envelope) builder {
	count := 0
	for range container.Children() {
		count++
	}
	b := builder{envelope, &mapper.Record{
		Position: envelope.Position(container), Key: envelope.Key, Values: input.NewValues(count),
	}, container.Child("creator") != nil}
	if about := container.Attr("about"); strings.Contains(about, ":") {
		b.add(vocab.Field{Element: vocab.Identifier}, mapper.Value{Text: about, Line: container.Line})
	}
	for child := range container.Children() {
		b.child(child)
	}
	if container.OwnText() != "" {
		b.Unmapped("text outside the elements of "+container.Tag(), container.Line)
	}
	return b
}

func (b *builder) emit() {
	whole := b.record.Values
	if b.record.Values = b.Divide(whole); len(b.record.Values) > len(whole) { // they are in a new slice
		input.FreeValues(whole)
	}
	b.Emit(input.Item{Record: b.record})
}

func (b *builder) add(field vocab.Field, value mapper.Value) {
	if value.Text != "" || value.Ref != "" {
		value.Field = field
		b.record.Values = append(b.record.Values, value)
	}
}

func (b *builder) child(n *xmltree.Node) {
	field, scheme, known := fieldOfElement(n)
	switch {
	case !known && b.picture(n):
	case known && isDublinCore(n):
		b.element(field, scheme, n)
	case isEuropeana(n):
		b.borrowed(europeanaFields, n)
	case known && (isUnqualified(n) || n.Space == n.Parent.Space || isDataCite(n)):
		b.element(field, scheme, n)
	case n.Is("dcvalue"), n.Is("field") && n.Attr("element") != "":
		b.dspaceField(n)
	case n.Is("element") && isXOAI(n.Parent):
		b.xoaiElement(n, nil)
	case isDataCite(n) && strings.HasSuffix(n.Name, "s") && !n.Leaf():
		// OpenAIRE mixes lists such as <datacite:titles> with Dublin Core.
		for item := range n.Children() {
			b.child(item)
		}
	case (n.Is("id") || n.Is("recordID")) && n.Leaf() && b.record.Key == "":
		b.record.Key = n.Text()
	default:
		b.borrowed(neighbours, n)
	}
}

// borrowed reads an element of another vocabulary, if names gives it a field.
func (b *builder) borrowed(names map[string]string, n *xmltree.Node) {
	field, found := fieldsByName()[names[n.Name]]
	if field.Element == vocab.Creator && (b.hasCreator || n.Leaf() && strings.Contains(n.Text(), "@")) {
		found = false // it repeats the creator, or is the e-mail address that RSS calls an author
	}
	switch {
	case found && (n.Leaf() || isLabelled(n)):
		b.element(field, "", n)
	case n.Text() != "" || n.Attr("resource") != "":
		b.Unmapped(n.Tag(), n.Line)
	}
}

func (b *builder) element(field vocab.Field, scheme string, n *xmltree.Node) {
	// Most have only text. A Value is too large to be passed around for that.
	if text := bareText(n); text != "" && !strings.HasPrefix(text, openAIREStart) {
		b.record.Values = append(b.record.Values, mapper.Value{})
		v := &b.record.Values[len(b.record.Values)-1]
		v.Field, v.Text, v.Lang, v.Scheme, v.Line = field, text, cmp.Or(n.Lang, n.Parent.Attr("lang")), scheme, n.Line
		return
	}
	value := mapper.Value{Lang: cmp.Or(n.Lang, n.Parent.Attr("lang")), Scheme: scheme, Line: n.Line}
	code := ""
	for _, attr := range n.Attrs {
		switch attr.Name {
		case "lang", "language":
			value.Lang = attr.Value
		case "type", "scheme", "qualifier", "role", "dateType", "identifierType", "alternateIdentifierType", "event":
			field, scheme = qualify(field, attr.Value[strings.LastIndexByte(attr.Value, ':')+1:])
			value.Scheme = cmp.Or(scheme, value.Scheme)
		case "resource", "valueURI", "href", "rightsURI", "uri":
			value.Ref = strings.TrimSpace(attr.Value)
		case "code":
			code = strings.TrimSpace(attr.Value)
		}
	}
	if !n.Leaf() && n.OwnText() == "" && !isProse(field, n) && b.structured(field, value, n) {
		return
	}
	value.Text = n.Text()
	if code != "" {
		b.coded(field, value, code)
	} else {
		b.add(openAIRE(field, value))
	}
}

// bareText returns the text of an element that has nothing else, but perhaps a language.
func bareText(n *xmltree.Node) string {
	if n.Leaf() && (len(n.Attrs) == 0 || len(n.Attrs) == 1 && n.Attrs[0].Name == "lang" && n.Attrs[0].Value == n.Lang && n.Lang != "") {
		return n.Text()
	}
	return ""
}

// isProse reports whether the children of n are sections and headings of a
// text, though they may be named like the parts of a structured value.
func isProse(field vocab.Field, n *xmltree.Node) bool {
	for child := range n.Children() {
		if child.Space == string(ns.RDF) || child.Attr("about") != "" {
			return false
		}
	}
	return field.Element == vocab.Description || field.Element == vocab.Title || field.Element == vocab.Rights
}

// structured reads a value that is an RDF container or describes a thing, and
// reports false for one that is only text with markup.
func (b *builder) structured(field vocab.Field, value mapper.Value, n *xmltree.Node) (found bool) {
	if label := labelOf(n); label != nil {
		value.Ref = cmp.Or(value.Ref, n.Child("nameIdentifier").Text())
		if id := n.Child("identifier").Text(); value.Ref == "" && strings.Contains(id, "://") {
			value.Ref = id
		}
		value.Agent = agentKind(cmp.Or(label.Attr("nameType"), n.Name))
		for child := range n.Children() {
			if named := value; child.Name == label.Name {
				named.Text, named.Lang = child.Text(), cmp.Or(child.Lang, value.Lang)
				b.add(field, named)
			}
		}
		return true
	}
	for child := range n.Children() {
		isRDF := child.Space == string(ns.RDF)
		switch {
		case isRDF && (child.Is("Seq") || child.Is("Bag") || child.Is("Alt")):
			for item := range child.Children() {
				b.element(field, value.Scheme, item)
			}
		case child.Is("TimeSpan") && labelOf(child) == nil && span(child) != "":
			b.add(field, mapper.Value{Text: span(child), Line: child.Line})
		case isRDF || child.Attr("about") != "" || labelOf(child) != nil:
			thing := value
			thing.Ref, thing.Line = child.Attr("about"), child.Line
			if !b.structured(field, thing, child) {
				b.add(field, thing)
				if thing.Ref == "" {
					b.Unmapped(n.Tag()+"/"+child.Tag(), child.Line)
				}
			}
		default:
			continue
		}
		found = true
	}
	return found
}

func labelOf(n *xmltree.Node) *xmltree.Node {
	for _, name := range [...]string{"name", "prefLabel", "label", "value", "title", "creatorName", "contributorName"} {
		if label := n.Child(name); label != nil {
			return label
		}
	}
	return nil
}

// isLabelled reports whether n or a child has a name. Other parts may be private, as an author's address is.
func isLabelled(n *xmltree.Node) bool {
	for child := range n.Children() {
		if labelOf(child) != nil {
			return true
		}
	}
	return labelOf(n) != nil
}

func agentKind(class string) mapper.AgentKind {
	switch class {
	case "Person", "person", "Personal":
		return mapper.NaturalPerson
	case "Organization", "organization", "Organizational":
		return mapper.Organization
	}
	return 0
}

// coded reads an element with the code attribute of OLAC.
func (b *builder) coded(field vocab.Field, value mapper.Value, code string) {
	coded := mapper.Value{Text: code, Scheme: value.Scheme, Line: value.Line}
	switch {
	case field.Element.Agent():
		field, _ = qualify(field, code)
		value.Scheme = personal.OLACRole + code
		b.add(field, value)
	case field.Element == vocab.Language:
		b.add(field, coded)
		if _, known := codes.ParseLanguage(code); !known && value.Text != code {
			b.add(field, value)
		}
	case value.Scheme == "language" && len(code) == 3:
		value.Text, value.Ref = cmp.Or(value.Text, code), "http://lexvo.org/id/iso639-3/"+strings.ToLower(code)
		b.add(field, value)
	default:
		b.add(field, coded)
		if value.Scheme = ""; value.Text != code {
			b.add(field, value)
		}
	}
}
