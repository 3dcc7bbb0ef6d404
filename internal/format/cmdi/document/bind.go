package document

import (
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/rdf"
)

// Bind gives each node its declaration, by the path of local names: from p
// inside Components, and from envelope elsewhere.
func (d *Document) Bind(p *profile.Profile, envelope *profile.Decl) {
	b := binder{payload: d.Root.Child("Components"), top: p.Top, counts: map[string]int{}}
	d.Root.Decl, d.Root.Ordinal, d.Root.Count = envelope, 1, 1
	b.bind(&d.Root)
}

type binder struct {
	payload *Node
	top     *profile.Decl
	counts  map[string]int
}

func (b *binder) bind(n *Node) {
	b.number(n.Attrs, n.Decl)
	if n == b.payload {
		b.number(n.Children, b.top)
	} else {
		b.number(n.Children, n.Decl)
	}
	for i := range n.Children {
		b.bind(&n.Children[i])
	}
}

func (b *binder) number(siblings []Node, parent *profile.Decl) {
	for i := range siblings {
		n := &siblings[i]
		n.Decl = parent.Child(n.Name)
		if twin := n.Decl.Twin; twin != nil && n.Decl.Kind != twin.Kind && (twin.Kind == profile.Component) == (len(n.Children) > 0) {
			n.Decl = twin
		}
	}
	const few = 16 // so few are compared sooner than hashed
	if len(siblings) <= few {
		countByComparing(siblings)
	} else {
		b.countByHashing(siblings)
	}
}

func countByComparing(siblings []Node) {
	for i := range siblings {
		n := &siblings[i]
		n.Count = 0
		for j := range siblings {
			if siblings[j].Name == n.Name {
				if n.Count++; j == i {
					n.Ordinal = n.Count
				}
			}
		}
	}
}

func (b *binder) countByHashing(siblings []Node) {
	for i := range siblings {
		b.counts[siblings[i].Name]++
		siblings[i].Ordinal = b.counts[siblings[i].Name]
	}
	for i := range siblings {
		siblings[i].Count = b.counts[siblings[i].Name]
	}
	for i := range siblings {
		delete(b.counts, siblings[i].Name)
	}
}

// Identify recognises a self link or a reference. A handle that ends in
// "@format=cmdi" or "@view" names a view of a resource, and without that the resource.
func Identify(reference string) ident.Identifier {
	for _, view := range [...]string{"@format=cmdi", "?format=cmdi", "@view"} {
		if bare, ok := strings.CutSuffix(reference, view); ok {
			if id, _ := ident.Parse(bare, ""); id.Kind == ident.Handle {
				return id
			}
		}
	}
	id, _ := ident.Parse(reference, "URI") // what is malformed stays text
	return id
}

// Target returns the IRI that a reference leads to, or the zero Term for one that is relative or local.
func Target(reference string) rdf.Term { return Identify(reference).IRI }

// IsPersistent reports whether an identifier is a DOI, a Handle or a URN.
func IsPersistent(id ident.Identifier) bool {
	return id.Kind == ident.DOI || id.Kind == ident.Handle || id.Kind == ident.URN || id.Kind == ident.UUID
}

// Key returns the record's own name, or "". A persistent self link comes first,
// so that a record has one name inside and outside an OAI-PMH response.
func (d *Document) Key() string {
	self := d.Header("MdSelfLink")
	switch id := Identify(self); {
	case IsPersistent(id):
		return id.IRI.Value()
	case d.WrapperKey != "":
		return d.WrapperKey
	case strings.ContainsAny(self, ":./0123456789"):
		return self
	}
	return "" // a word such as "unknown" names no record
}
