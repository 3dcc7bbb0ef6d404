package document

import (
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/rdf"
)

// Binder binds the records of one run.
type Binder struct {
	envelope *profile.Decl
	// numbered counts the declarations that nodes have been bound to.
	numbered int
	usage    profile.Facts[usage]
}

// usage is how records have used a declaration.
type usage struct {
	// firstAttr and firstChild came first in it last time, and next came after it.
	// Records of one profile are much alike, so these spare most searches by name.
	firstAttr, firstChild, next *usage
	decl                        *profile.Decl
	// count is that of the siblings in hand which have its name.
	count int
}

// NewBinder returns a Binder that finds the declarations outside Components below envelope.
func NewBinder(envelope *profile.Decl) *Binder { return &Binder{envelope: envelope} }

// Bind gives each node its declaration, by the path of local names.
func (b *Binder) Bind(d *Document, p *profile.Profile) {
	d.Root.Decl, d.Root.Ordinal, d.Root.Count = b.envelope, 1, 1
	b.bind(&d.Root, d.Root.Child("Components"), p.Top)
}

func (b *Binder) bind(n, payload *Node, top *profile.Decl) {
	if len(n.Attrs) > 0 {
		b.siblings(n.Attrs, n.Decl, &b.usageOf(n.Decl).firstAttr)
	}
	if len(n.Children) == 0 {
		return
	}
	parent := n.Decl
	if n == payload {
		parent = top
	}
	b.siblings(n.Children, parent, &b.usageOf(parent).firstChild)
	for i := range n.Children {
		b.bind(&n.Children[i], payload, top)
	}
}

func (b *Binder) usageOf(d *profile.Decl) *usage {
	if d.Number == 0 {
		b.numbered++
		d.Number = b.numbered
		b.usage.Of(d).decl = d
	}
	return b.usage.Of(d)
}

func (b *Binder) siblings(nodes []Node, parent *profile.Decl, guess **usage) {
	var u *usage
	for i := range nodes {
		n := &nodes[i]
		if u == nil || u.decl.Name != n.Name {
			if *guess == nil || (*guess).decl.Name != n.Name {
				*guess = b.usageOf(parent.Child(n.Name))
			}
			u, guess = *guess, &(*guess).next
		}
		u.count++
		n.Decl, n.Ordinal = u.decl, u.count
	}
	for i := range nodes {
		nodes[i].Count = b.usage.Of(nodes[i].Decl).count
	}
	for i := range nodes {
		n := &nodes[i]
		b.usage.Of(n.Decl).count = 0
		if twin := n.Decl.Twin; twin != nil && n.Decl.Kind != twin.Kind && (twin.Kind == profile.Component) == (len(n.Children) > 0) {
			n.Decl = b.usageOf(twin).decl
		}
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

// link is a reference and where it leads.
type link struct {
	reference string
	target    rdf.Term
}

// Target is that of the node's value, which several parts of the conversion ask for. It may be called on nil.
func (n *Node) Target() rdf.Term {
	reference := n.Value()
	if reference == "" {
		return rdf.Term{}
	}
	if n.link == nil || n.link.reference != reference {
		n.link = &link{reference, Target(reference)}
	}
	return n.link.target
}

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
