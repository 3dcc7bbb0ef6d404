package whole

import (
	"slices"
	"sort"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/rdf"
)

// pending is a node whose own statements follow those of its parent.
type pending struct {
	iri  rdf.Term
	node *document.Node
}

// node states a component, or an element that is more than a literal.
func (w *Writer) node(iri rdf.Term, n *document.Node) {
	switch {
	case n.Omitted:
		w.say(iri, ns.Type, w.shared(terms.Omitted), n.Line)
	case n.IsComponent():
		w.say(iri, ns.Type, w.class(n.Decl), n.Line)
	}
	if n.Text != "" || !n.Omitted && (n.Decl.Scheme.Restricts() || !n.IsComponent() && !hasContent(n)) {
		w.say(iri, ns.Value, w.literal(n), n.Line)
	}
	if link := n.Decl.Scheme.Links[n.Text]; link != "" && !n.Omitted && n.Attr("@ValueConceptLink") == "" {
		w.say(iri, w.shared(terms.ValueConcept), profile.Link(link), n.Line)
	}
	start := len(w.later)
	for i := range n.Attrs {
		if a := &n.Attrs[i]; !w.ownAttribute(iri, n, a) {
			w.child(iri, iri.Value(), rdf.Term{}, a)
		}
	}
	for i := range n.Children {
		w.child(iri, iri.Value(), rdf.Term{}, &n.Children[i])
	}
	for _, stray := range outOfOrder(n.Children) {
		w.say(iri, w.shared(terms.OutOfOrder), rdf.NewLiteral(stray.Name), stray.Line)
	}
	w.catchUp(start)
}

// catchUp states the nodes that wait, from start on.
func (w *Writer) catchUp(start int) {
	for _, p := range w.later[start:] {
		w.node(p.iri, p.node)
	}
	w.later = w.later[:start]
}

// child links a parent to a value or to a node, which it adds to those that wait. The
// property is the child's own unless one is given.
func (w *Writer) child(parent rdf.Term, path string, property rdf.Term, n *document.Node) {
	if !w.matters(n) {
		return
	}
	if property.IsZero() {
		property = w.property(n.Decl)
	}
	if w.item(n); !w.needsNode(n) {
		w.say(parent, property, w.literal(n), n.Line)
		return
	}
	iri := w.iri(path, n)
	w.say(parent, property, iri, n.Line)
	w.later = append(w.later, pending{iri, n})
}

func hasContent(n *document.Node) bool {
	for i := range n.Attrs {
		if a := &n.Attrs[i]; a.Text != "" && !a.IsLang() {
			return true
		}
	}
	return n.Text != "" || len(n.Children) > 0
}

// matters reports whether a node has content, or else bears on the verdict of its profile.
func (w *Writer) matters(n *document.Node) bool {
	d := n.Decl
	switch {
	case n.Omitted:
		return n.Ordinal <= d.Min || n.Count > d.Max
	case hasContent(n) || d.Kind == profile.Component:
		return true
	case d.Kind == profile.Undeclared:
		return w.checked && d.Parent.Kind != profile.Undeclared
	}
	return n.Ordinal <= d.Min || n.Count > d.Max || d.Scheme.Restricts() || w.needsNode(n)
}

func (w *Writer) needsNode(n *document.Node) bool {
	d := n.Decl
	// Equal literals are one value in RDF, so where the number counts, repeats are nodes.
	counted := n.Ordinal > 1 && (d.Max != profile.Unbounded || n.Ordinal <= d.Min)
	if n.Omitted || n.IsComponent() || len(n.Children) > 0 || counted || d.Scheme.Links[n.Text] != "" {
		return true
	}
	for i := range n.Attrs {
		if a := &n.Attrs[i]; a.IsLang() && w.isUntaggable(n, a) || !a.IsLang() && (a.Text != "" || !a.Reserved && w.matters(a)) {
			return true
		}
	}
	return slices.ContainsFunc(d.Children, func(a *profile.Decl) bool { return a.Min > 0 })
}

// ownAttribute states an attribute that CMDI or XML defines, and reports whether that is all there is to say.
func (w *Writer) ownAttribute(iri rdf.Term, n, a *document.Node) bool {
	if !a.Reserved && a.Decl.Kind == profile.Attribute {
		if a.Name == "@ref" {
			w.refer(iri, a)
		}
		return false
	}
	var property rdf.Term
	object := rdf.NewLiteral(a.Text)
	switch {
	case a.Name == "@ref":
		dangling := w.refer(iri, a)
		if len(dangling) > 0 && !a.Reserved && !n.IsComponent() {
			return false // a pointer of the profile's own, as in TEI
		}
		for _, id := range dangling {
			w.say(iri, w.shared(terms.Ref), rdf.NewLiteral(id), a.Line)
		}
		return true
	case a.Name == "@ValueConceptLink":
		property, object = terms.ValueConcept, profile.Link(a.Text)
	case a.Name == "@ComponentId":
		property = terms.ComponentID
	case a.Reserved && a.Name == "@base":
		property = terms.XMLBase
	case !a.IsLang():
		return false
	case w.isUntaggable(n, a):
		property = terms.Lang
	}
	if !property.IsZero() && a.Text != "" {
		w.say(iri, w.shared(property), object, a.Line)
	}
	return true
}

// tag is a language mark as BCP 47 spells it.
type tag struct {
	tag   string
	valid bool
}

func (w *Writer) tag(mark string) tag {
	const maxKept = 1000
	t, known := w.tags[mark]
	if !known {
		if t.tag, t.valid = codes.LanguageTag(mark); len(w.tags) < maxKept {
			t.tag = strings.Clone(t.tag)
			w.tags[strings.Clone(mark)] = t
		}
	}
	return t
}

// isCoded reports whether values are typed or taken from a list, and so in no language.
func isCoded(s *profile.Scheme) bool { return len(s.Items) > 0 || !s.Datatype.IsZero() }

// isUntaggable reports whether an element's xml:lang would be lost, since it cannot be the tag of its text.
func (w *Writer) isUntaggable(n, lang *document.Node) bool {
	return n.Text != "" && lang.Text != "" && (isCoded(&n.Decl.Scheme) || !w.tag(lang.Text).valid)
}

// literal types a value only if it is valid, so that no store meets an ill-typed literal.
func (w *Writer) literal(n *document.Node) rdf.Term {
	text, scheme := n.Value(), &n.Decl.Scheme
	switch {
	case scheme.Datatype == profile.AnyURI:
		if _, err := rdf.NewIRI(text); err == nil {
			return ns.Typed(text, scheme.Datatype)
		}
	case !scheme.Datatype.IsZero() && xsd.Valid(text, scheme.Datatype.Value()):
		return ns.Typed(text, scheme.Datatype)
	case !isCoded(scheme) && text != "":
		if mark := n.Language(); mark != "" {
			return ns.Tagged(text, w.tag(mark).tag)
		}
	}
	return rdf.NewLiteral(text)
}

// outOfOrder returns the fewest children that must move for the rest to be in the profile's order.
func outOfOrder(children []document.Node) []*document.Node {
	placed := func(n *document.Node) bool { return n.Decl.Kind != profile.Undeclared && !n.Decl.Ambiguous }
	highest, sorted := 0, true
	for i := range children {
		if n := &children[i]; placed(n) {
			sorted, highest = sorted && n.Decl.Index >= highest, n.Decl.Index
		}
	}
	if sorted {
		return nil
	}
	// ends[k] is the child that ends the best ordered run of k+1; before links each run backwards.
	var ends []int
	before := make([]int, len(children))
	for i := range children {
		if !placed(&children[i]) {
			continue
		}
		k := sort.Search(len(ends), func(k int) bool { return children[ends[k]].Decl.Index > children[i].Decl.Index })
		if before[i] = -1; k > 0 {
			before[i] = ends[k-1]
		}
		if k == len(ends) {
			ends = append(ends, i)
		}
		ends[k] = i
	}
	var strays []*document.Node
	for i, kept := len(children)-1, ends[len(ends)-1]; i >= 0; i-- {
		if i == kept {
			kept = before[i]
		} else if placed(&children[i]) {
			strays = append(strays, &children[i])
		}
	}
	slices.Reverse(strays)
	return strays
}
