package whole

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
)

// NewEnvelope returns the declaration that a run's envelopes are bound to. It
// names what archives add to them, and CMDI does not define.
func NewEnvelope() *profile.Decl { return &profile.Decl{Class: rdf.MustIRI(terms.Base + "envelope")} }

// part says how one name of the envelope is stated. The zero part is a list,
// whose content goes to its parent.
type part struct {
	property rdf.Term
	// class is set for a part that is a node, and link for one whose text is a reference.
	class, link rdf.Term
}

var parts = map[string]part{
	"Header": {}, "Resources": {}, "ResourceProxyList": {}, "JournalFileProxyList": {}, "JournalFileProxy": {},
	"ResourceRelationList": {}, "IsPartOfList": {},

	"@CMDVersion":             {property: terms.Version},
	"MdCreator":               {property: terms.Creator},
	"MdCreationDate":          {property: terms.Created},
	"MdSelfLink":              {property: terms.SelfLink},
	"MdProfile":               {property: terms.ProfileID},
	"MdCollectionDisplayName": {property: terms.CollectionName},
	"IsPartOf":                {property: terms.IsPartOfRef, link: terms.IsPartOf},
	"JournalFileRef":          {property: terms.JournalRef, link: terms.Journal},
	"ResourceProxy":           {property: terms.HasProxy, class: terms.Proxy},
	"@id":                     {property: terms.ID},
	"ResourceType":            {property: terms.ResourceType},
	"ResourceRef":             {property: terms.ResourceRef, link: terms.Resource},
	"ResourceRelation":        {property: terms.HasRelation, class: terms.Relation},
	"RelationType":            {property: terms.RelationType},
	"Res1":                    {property: terms.From},
	"Res2":                    {property: terms.To},
	"Resource":                {property: terms.From},
	"Role":                    {property: terms.Role},
}

// envelope states the content of n, which stands at path, as that of the subject. It leaves out the payload.
func (w *Writer) envelope(subject rdf.Term, path string, n, payload *document.Node) {
	if n.Text != "" {
		w.say(subject, ns.Value, rdf.NewLiteral(n.Text), n.Line)
	}
	for i := range n.Attrs {
		if a := &n.Attrs[i]; !w.ownAttribute(subject, n, a) {
			w.part(subject, path, a)
		}
	}
	for i := range n.Children {
		if child := &n.Children[i]; child != payload {
			w.part(subject, path, child)
		} else {
			w.envelope(subject, w.iri(path, child).Value(), &document.Node{Text: child.Text, Attrs: child.Attrs, Line: child.Line, Decl: child.Decl}, nil)
		}
	}
}

func (w *Writer) part(subject rdf.Term, path string, n *document.Node) {
	if !hasContent(n) {
		return
	}
	p, known := parts[n.Name]
	if p.property == terms.From && n.Ordinal > 1 {
		p.property = terms.To
	}
	switch {
	case !known:
		w.value(subject, path, rdf.Term{}, n)
	case p.property.IsZero():
		w.envelope(subject, w.iri(path, n).Value(), n, nil)
	case !p.class.IsZero() || p.property == terms.From || p.property == terms.To:
		iri := w.iri(path, n)
		if w.say(subject, w.shared(p.property), iri, n.Line); !p.class.IsZero() {
			w.say(iri, ns.Type, w.shared(p.class), n.Line)
		}
		w.envelope(iri, iri.Value(), n, nil)
	default:
		w.field(subject, path, p, n)
	}
}

// field states a part that has text, and what follows from that text.
func (w *Writer) field(subject rdf.Term, path string, p part, n *document.Node) {
	mimeType := n.Attr("@mimetype")
	switch {
	case p.property == terms.Created && len(n.Attrs) == 0 && xsd.Valid(n.Text, ns.Date.Value()):
		w.say(subject, w.shared(p.property), ns.Typed(n.Text, ns.Date), n.Line)
	case p.property == terms.ResourceType && len(n.Attrs) == 1 && len(n.Children) == 0:
		if mimeType != "" {
			n = &document.Node{Name: n.Name, Text: n.Text, Line: n.Line, Decl: n.Decl}
		}
		fallthrough
	default:
		w.value(subject, path, w.shared(p.property), n)
	}
	switch {
	case p.property == terms.ResourceType && mimeType != "":
		w.say(subject, w.shared(terms.MIMEType), rdf.NewLiteral(mimeType), n.Line)
	case p.property == terms.CollectionName && n.Text != "":
		w.say(subject, w.shared(terms.InCollection), w.collection(n.Text), n.Line)
	case !p.link.IsZero():
		target := n.Target()
		if n.Prose != "" {
			target = document.Target(n.Text)
		}
		if !target.IsZero() {
			w.say(subject, w.shared(p.link), target, n.Line)
		}
	}
}

func (w *Writer) value(subject rdf.Term, path string, property rdf.Term, n *document.Node) {
	start := len(w.later)
	w.child(subject, path, property, n)
	w.catchUp(start)
}

// collection returns the node that all records with one collection name share.
func (w *Writer) collection(name string) rdf.Term {
	iri := mint.UUID("cmdi-collection", name)
	if w.isNew(use{shared: iri.Value()}) {
		w.tell(rdf.Statement{Subject: iri, Predicate: ns.Type, Object: w.shared(terms.Collection)},
			rdf.Statement{Subject: iri, Predicate: ns.Label, Object: rdf.NewLiteral(strings.Clone(name))})
	}
	return iri
}
