// Package profile reads CMDI profiles from specification XML and from XSD, and
// gives them as a vocabulary and as shapes.
package profile

import (
	"iter"
	"math"
	"net/url"
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Profile is a tree of components, with references resolved.
type Profile struct {
	ID, Name, Description string
	Status, Successor     string
	// File is where it was read. It is empty for a profile that is not at hand.
	File string
	// Top is the parent of the root component. Its Class is the profile's IRI.
	Top *Decl
	// Notices tell what in the file could not be used.
	Notices []mapper.Notice
}

// Absent returns a stand-in for a profile that is not at hand. It declares nothing.
func Absent(id string) *Profile { return &Profile{ID: id, Top: &Decl{Class: IRI(id)}} }

// AtHand reports whether the profile was read.
func (p *Profile) AtHand() bool { return p.File != "" }

// Root returns the root component of a profile that is at hand.
func (p *Profile) Root() *Decl { return p.Top.Children[0] }

// Kind tells components, elements and attributes apart.
type Kind uint8

// The kinds. What only a record has, and no profile declares, is Undeclared.
const (
	Undeclared Kind = iota
	Component
	Element
	Attribute
)

// Unbounded is the Max of what may occur any number of times.
const Unbounded = math.MaxInt32

// Decl is the declaration of a component, an element or an attribute at one place in a profile.
type Decl struct {
	Kind Kind
	// Number counts the declarations of a run from 1, as records come to be bound to them.
	Number int
	// Name is the local name, after "@" for an attribute.
	Name                       string
	ConceptLink, Documentation string
	// ComponentID is set for a registered component.
	ComponentID string
	Min, Max    int
	Scheme      Scheme
	Parent      *Decl
	// Children holds the attributes too. Index is the place among them.
	Children []*Decl
	Index    int
	// Property leads here from the parent, and Class is that of a component's instances.
	Property, Class rdf.Term
	// Twin is a later sibling of the same name. The first of the two has the
	// cardinality of both, and both are Ambiguous.
	Twin      *Decl
	Ambiguous bool
	// Hidden is set if the profile asks that this, or what holds it, is not displayed.
	Hidden bool

	byName map[string]*Decl
}

// Scheme says which values are allowed. The zero Scheme allows any.
type Scheme struct {
	// Datatype is the zero Term for strings.
	Datatype rdf.Term
	// Pattern is a regular expression of XML Schema.
	Pattern string
	// Items are those of a closed vocabulary. Links and Labels give what some of them have.
	Items         []string
	Links, Labels map[string]string
	// Vocabulary is the IRI of an external vocabulary, which is open unless there are Items.
	Vocabulary string
}

// Restricts reports whether any text can be wrong.
func (s *Scheme) Restricts() bool {
	return s.Pattern != "" || len(s.Items) > 0 || !s.Datatype.IsZero() && s.Datatype != AnyURI
}

// Child returns the declaration of a child or an attribute. It makes an
// Undeclared one for a name that the profile lacks, so it must not be called
// from two goroutines at once.
func (d *Decl) Child(name string) *Decl {
	child := d.byName[name]
	if child == nil {
		child = &Decl{Name: strings.Clone(name), Max: Unbounded}
		d.adopt(child)
	}
	return child
}

// Find returns the child or attribute that the profile declares, or nil.
func (d *Decl) Find(name string) *Decl {
	if child := d.byName[name]; child != nil && child.Kind != Undeclared {
		return child
	}
	return nil
}

// IsAttribute is also true for an attribute that is Undeclared.
func (d *Decl) IsAttribute() bool { return strings.HasPrefix(d.Name, "@") }

// Label returns the name, without the "@" of an attribute.
func (d *Decl) Label() string { return strings.TrimPrefix(d.Name, "@") }

// Path returns the names from below the root component down to d.
func (d *Decl) Path() string {
	if d.Parent == nil || d.Parent.Parent == nil || d.Parent.Parent.Parent == nil {
		return d.Name
	}
	return d.Parent.Path() + "/" + d.Name
}

// Descendants yields all that is declared below d, in order.
func (d *Decl) Descendants() iter.Seq[*Decl] {
	return func(yield func(*Decl) bool) { d.walk(yield) }
}

func (d *Decl) walk(yield func(*Decl) bool) bool {
	for _, child := range d.Children {
		if !yield(child) || !child.walk(yield) {
			return false
		}
	}
	return true
}

// settle gives everything below d its place and its IRIs.
func (d *Decl) settle() {
	for i, child := range d.Children {
		child.Index = i
		d.adopt(child)
		child.settle()
	}
}

// adopt mints the child's IRIs. Published graphs depend on them, so they must never change.
func (d *Decl) adopt(child *Decl) {
	child.Parent, child.Hidden = d, child.Hidden || d.Hidden
	owner := d.Class
	if child.ComponentID != "" {
		owner = IRI(child.ComponentID)
	}
	child.Property = rdf.MustIRI(d.Class.Value() + "#" + escape(child.Name))
	child.Class = rdf.MustIRI(Extend(owner.Value(), len(terms.Base), child.Name))

	first := d.byName[child.Name]
	if first == nil {
		if d.byName == nil {
			d.byName = map[string]*Decl{}
		}
		d.byName[child.Name] = child
		return
	}
	first.Min, first.Max = first.Min+child.Min, first.Max+min(child.Max, Unbounded-first.Max)
	first.Twin, first.Ambiguous, child.Ambiguous = child, true, true
	child.Min, child.Max, child.Index = first.Min, first.Max, first.Index
}

// Extend adds a name to the path in an IRI. A path far longer than any real one
// gives way to its hash, from the offset on, so that deep nesting cannot blow up the output.
func Extend(iri string, offset int, name string) string {
	const maxLength = 600
	if len(iri) > maxLength {
		iri = iri[:offset] + "~" + digest(iri)
	}
	return iri + "/" + escape(name)
}

// escape makes a name safe as one segment of an IRI.
func escape(name string) string {
	const maxLength = 200
	if len(name) > maxLength {
		return mint.Slug(name)
	}
	return url.PathEscape(name)
}

// IRI returns the IRI of a profile or a registered component.
func IRI(id string) rdf.Term {
	switch {
	case id == "":
		return rdf.MustIRI(terms.Base + "unnamed")
	case IsRegistryID(id):
		return rdf.MustIRI(terms.Base + strings.TrimPrefix(id, registryPrefix))
	}
	return rdf.MustIRI(terms.Base + "local/" + mint.Slug(id))
}

const registryPrefix = "clarin.eu:cr1:"

var registryID = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`clarin\.eu(?::|%3[Aa])cr1(?::|%3[Aa])([pc]_[0-9]{1,30})`)
})

// FindID returns the registry id in a text such as a schema location, or "".
func FindID(text string) string {
	if IsRegistryID(text) {
		return text
	}
	if found := registryID().FindStringSubmatch(text); found != nil {
		return registryPrefix + found[1]
	}
	return ""
}

// IsRegistryID reports whether id is, from end to end, the registry's id of a profile or a component.
func IsRegistryID(id string) bool {
	rest, ok := strings.CutPrefix(id, registryPrefix)
	return ok && len(rest) > 2 && len(rest) <= 32 && (rest[:2] == "p_" || rest[:2] == "c_") && strings.Trim(rest[2:], "0123456789") == ""
}
