package profile

import (
	"cmp"
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmltree"
)

// schemaReader reads the part of XML Schema that the Component Registry writes.
type schemaReader struct {
	*builder
	types map[string]*xmltree.Node
	// schemes keeps those of the named simple types, which may have thousands of items.
	schemes map[*xmltree.Node]Scheme
}

// schema returns the root component of the XSD in hand.
func (b *builder) schema() *Decl {
	r := schemaReader{b, map[string]*xmltree.Node{}, map[*xmltree.Node]Scheme{}}
	for n := range b.source.root.Children() {
		if n.Is("simpleType") || n.Is("complexType") {
			r.types[n.Attr("name")] = n
		}
	}
	root := b.source.root.Child("element")
	if root.Attr("name") == "CMD" { // in CMDI 1.1 the schema holds the envelope too
		envelope := root
		root = nil
		for n := range sequenceOf(envelope).Children() {
			if n.Attr("name") == "Components" {
				root = sequenceOf(n).Child("element")
			}
		}
	}
	if root == nil {
		b.fail(b.source.root, "this is no CMDI profile: the schema declares no root component")
		return nil
	}
	return r.element(root)
}

func sequenceOf(element *xmltree.Node) *xmltree.Node {
	return element.Child("complexType").Child("sequence")
}

func conceptLinkOf(n *xmltree.Node) string { return cmp.Or(n.Attr("ConceptLink"), n.Attr("datcat")) }

func (r schemaReader) element(n *xmltree.Node) *Decl {
	d := r.declare(Element, n, n.Attr("name"), conceptLinkOf(n))
	r.cardinality(d, n, "minOccurs", "maxOccurs")
	r.content(d, n)
	return d
}

// content reads what the declaration of an element or an attribute says of its content.
func (r schemaReader) content(d *Decl, n *xmltree.Node) {
	d.Documentation = cmp.Or(documentation(n.Child("annotation")), documentation(n))
	r.typeOf(d, cmp.Or(n.Child("complexType"), n.Child("simpleType")), n.Attr("type"))
	d.Scheme.Vocabulary = strings.TrimSpace(n.Attr("Vocabulary"))
}

// typeOf applies a type that is defined in place, or else named.
func (r schemaReader) typeOf(d *Decl, definition *xmltree.Node, name string) {
	if definition == nil && name != "" {
		definition = r.types[localName(name)]
	}
	if definition == nil {
		d.Scheme.Datatype = datatype(name)
		return
	}
	defer func() { r.depth-- }()
	if !r.enter(definition) {
		return
	}
	if definition.Is("simpleType") {
		r.simpleType(d, definition)
	} else if extension := definition.Child("simpleContent").Child("extension"); extension != nil {
		r.typeOf(d, nil, extension.Attr("base"))
		r.attributes(d, extension)
	} else {
		d.Kind = Component
		r.attributes(d, definition)
		for child := range definition.Child("sequence").Children() {
			if child.Is("element") {
				d.Children = append(d.Children, r.element(child))
			}
		}
	}
}

func (r schemaReader) simpleType(d *Decl, definition *xmltree.Node) {
	if known, ok := r.schemes[definition]; ok {
		d.Scheme = known
		return
	}
	restriction := definition.Child("restriction")
	var own Scheme
	for facet := range restriction.Children() {
		if facet.Is("enumeration") {
			own.addItem(facet.Attr("value"), conceptLinkOf(facet), facet.Attr("label"))
		} else if facet.Is("pattern") {
			r.addPattern(&own, facet, facet.Attr("value"))
		}
	}
	if d.Scheme = own; !own.Restricts() {
		r.typeOf(d, nil, restriction.Attr("base"))
	}
	r.schemes[definition] = d.Scheme
}

func (r schemaReader) attributes(d *Decl, holder *xmltree.Node) {
	for n := range holder.Children() {
		name := n.Attr("name")
		switch {
		case !n.Is("attribute"):
		case name == "ComponentId" || localName(n.Attr("ref")) == "ComponentId":
			d.ComponentID = strings.TrimSpace(n.Attr("fixed"))
		case name == "" || name == "ref" && d.Kind == Component && strings.HasPrefix(localName(n.Attr("type")), "IDREF"):
			// These are CMDI's own, and no profile's.
		default:
			attribute := r.declare(Attribute, n, name, conceptLinkOf(n))
			if n.Attr("use") == "required" {
				attribute.Min = 1
			}
			r.content(attribute, n)
			d.Children = append(d.Children, attribute)
		}
	}
}
