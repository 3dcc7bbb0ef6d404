package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/clean"
)

// The specification language has other names in CMDI 1.1 and 1.2.

func isComponent(n *xmltree.Node) bool { return n.Is("Component") || n.Is("CMD_Component") }
func isElement(n *xmltree.Node) bool   { return n.Is("Element") || n.Is("CMD_Element") }

func componentID(n *xmltree.Node) string {
	return strings.TrimSpace(cmp.Or(n.Attr("ComponentRef"), n.Attr("ComponentId")))
}

// isReference reports whether a component is only referred to, and not expanded in place.
func isReference(n *xmltree.Node) bool {
	return componentID(n) != "" && (n.Attr("name") == "" || n.Leaf() && n.Attr("ConceptLink") == "")
}

func isTrue(text string) bool {
	value, _ := xsd.ParseBoolean(strings.ToLower(strings.TrimSpace(text)))
	return value
}

// References returns the ids of the components that the file refers to but does not hold.
func (s *Source) References() []string {
	var ids []string
	var visit func(*xmltree.Node)
	visit = func(n *xmltree.Node) {
		for child := range n.Children() {
			if isComponent(child) && isReference(child) {
				ids = append(ids, componentID(child))
			}
			visit(child)
		}
	}
	visit(s.root)
	return ids
}

// specification returns the root component of the file in hand.
func (b *builder) specification() *Decl {
	spec := b.source.root
	root := cmp.Or(spec.Child("Component"), spec.Child("CMD_Component"))
	if root == nil {
		b.fail(spec, "the specification has no component")
		return &Decl{}
	}
	d := b.component(root)
	if id := b.source.ID(); d.ComponentID == "" && (strings.EqualFold(spec.Attr("isProfile"), "false") || strings.HasPrefix(id, registryPrefix+"c_")) {
		d.ComponentID = id
	}
	return d
}

func (b *builder) component(n *xmltree.Node) *Decl {
	defer func() { b.depth-- }()
	if !b.enter(n) {
		return &Decl{}
	}
	var d *Decl
	if isReference(n) {
		d = b.referenced(n)
	} else {
		d = b.expanded(n)
	}
	d.ComponentID, d.Hidden = componentID(n), d.Hidden || isTrue(n.Attr("hide"))
	b.cardinality(d, n, "CardinalityMin", "CardinalityMax")
	return d
}

func (b *builder) expanded(n *xmltree.Node) *Decl {
	d := b.declare(Component, n, n.Attr("name"), n.Attr("ConceptLink"))
	b.annotate(d, n)
	// Records have the elements first, whatever the order here.
	for child := range n.Children() {
		if isElement(child) {
			d.Children = append(d.Children, b.element(child))
		}
	}
	for child := range n.Children() {
		if isComponent(child) {
			d.Children = append(d.Children, b.component(child))
		}
	}
	return d
}

func (b *builder) referenced(n *xmltree.Node) *Decl {
	id := componentID(n)
	if start := slices.Index(b.open, id); start >= 0 {
		b.fail(n, fmt.Sprintf("the components include one another in a cycle: %s → %s", strings.Join(b.open[start:], " → "), id))
		return &Decl{}
	}
	if b.folder == nil {
		return b.declare(Component, n, id, "")
	}
	source, err := b.folder.component(id)
	switch {
	case err != nil:
		b.err = cmp.Or(b.err, err)
		return &Decl{}
	case source == nil && n.Attr("name") != "":
		return b.expanded(n)
	case source == nil:
		b.fail(n, fmt.Sprintf("the component %s is not in the profile folder; 'lodpress cmdi fetch' gets it", id))
		return &Decl{}
	}
	outer := b.source
	b.source, b.open = source, append(b.open, id)
	d := b.specification()
	b.source, b.open = outer, b.open[:len(b.open)-1]
	return d
}

func (b *builder) element(n *xmltree.Node) *Decl {
	d := b.declare(Element, n, n.Attr("name"), n.Attr("ConceptLink"))
	b.cardinality(d, n, "CardinalityMin", "CardinalityMax")
	b.valueScheme(&d.Scheme, n)
	if isTrue(n.Attr("Multilingual")) && !d.Scheme.Restricts() && d.Scheme.Datatype.IsZero() {
		d.Max = Unbounded
	}
	b.annotate(d, n)
	return d
}

// annotate adds what components and elements have in common: documentation and attributes.
func (b *builder) annotate(d *Decl, n *xmltree.Node) {
	d.Documentation = documentation(n)
	for a := range n.Child("AttributeList").Children() {
		attribute := b.declare(Attribute, a, cmp.Or(a.Attr("name"), a.Child("Name").Text()), cmp.Or(a.Attr("ConceptLink"), a.Child("ConceptLink").Text()))
		if attribute.Documentation = documentation(a); isTrue(a.Attr("Required")) {
			attribute.Min = 1
		}
		b.valueScheme(&attribute.Scheme, a)
		d.Children = append(d.Children, attribute)
	}
}

func documentation(n *xmltree.Node) string {
	cleaned, _ := clean.Text(cmp.Or(n.Child("Documentation").Text(), n.Attr("Documentation")))
	return cleaned
}

func (b *builder) valueScheme(s *Scheme, n *xmltree.Node) {
	scheme := n.Child("ValueScheme")
	vocabulary := scheme.Child("Vocabulary")
	s.Vocabulary = strings.TrimSpace(vocabulary.Attr("URI"))
	if pattern := scheme.Child("pattern"); pattern != nil {
		b.addPattern(s, pattern, pattern.Text())
	}
	for item := range cmp.Or(vocabulary, scheme).Child("enumeration").Children() {
		if item.Is("item") {
			s.addItem(item.Text(), item.Attr("ConceptLink"), item.Attr("AppInfo"))
		}
	}
	if !s.Restricts() {
		s.Datatype = datatype(cmp.Or(n.Attr("ValueScheme"), n.Child("Type").Text()))
	}
}
