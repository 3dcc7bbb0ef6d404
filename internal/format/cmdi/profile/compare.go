package profile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
)

// Comparison relates the elements and attributes of two profiles. Its JSON is promised for good.
type Comparison struct {
	A Side `json:"a"`
	B Side `json:"b"`
	// Common counts the paths that both have, and Differences tells how they differ.
	Common      int          `json:"common"`
	Differences []Difference `json:"differences"`
	// Correspondences are the concepts that both link to, from different paths.
	Correspondences []Correspondence `json:"correspondences"`
}

// Side is one of the two profiles.
type Side struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Elements counts its elements. Contained is set if the other has each at the
	// same path, and ContainedByConcept if it has each at that path or by its concept.
	Elements           int  `json:"elements"`
	Contained          bool `json:"contained"`
	ContainedByConcept bool `json:"containedByConcept"`
	// Only are the paths of the elements and attributes that the other lacks.
	Only []string `json:"only"`
}

// Difference is one way in which the two declare one path differently.
type Difference struct {
	Path   string `json:"path"`
	Aspect string `json:"aspect"`
	A      string `json:"a"`
	B      string `json:"b"`
}

// Correspondence lists the elements that share a concept.
type Correspondence struct {
	Concept string   `json:"concept"`
	A       []string `json:"a"`
	B       []string `json:"b"`
}

// outline is a profile's declarations by their path below the root, and its elements by concept.
type outline struct {
	*Profile
	relations *concept.Relations
	decls     []*Decl
	byPath    map[string]*Decl
	byConcept map[string][]*Decl
}

func outlineOf(p *Profile, relations *concept.Relations) *outline {
	o := &outline{p, relations, slices.Collect(p.Root().Descendants()), map[string]*Decl{}, map[string][]*Decl{}}
	for _, d := range slices.Backward(o.decls) {
		o.byPath[d.Path()] = d
	}
	for _, d := range o.decls {
		if d.Kind != Element {
			continue
		}
		for _, c := range relations.Concepts(d.ConceptLink) {
			o.byConcept[c] = append(o.byConcept[c], d)
		}
	}
	return o
}

// Compare compares two profiles. The relations may be nil.
func Compare(first, second *Profile, relations *concept.Relations) Comparison {
	a, b := outlineOf(first, relations), outlineOf(second, relations)
	c := Comparison{A: a.against(b), B: b.against(a), Differences: []Difference{}, Correspondences: []Correspondence{}}
	listed := map[string]bool{}
	for _, d := range a.decls {
		if other := b.byPath[d.Path()]; other != nil && a.byPath[d.Path()] == d {
			if c.Differences = append(c.Differences, differences(d, other)...); d.Kind == Element {
				c.Common++
			}
		}
		for _, shared := range relations.Concepts(d.ConceptLink) {
			inA, inB := paths(a.byConcept[shared]), paths(b.byConcept[shared])
			key := strings.Join(inA, " ") + "=" + strings.Join(inB, " ")
			if len(inA) > 0 && len(inB) > 0 && !slices.Equal(inA, inB) && !listed[key] {
				listed[key], c.Correspondences = true, append(c.Correspondences, Correspondence{shared, inA, inB})
			}
		}
	}
	return c
}

func paths(decls []*Decl) []string {
	all := make([]string, len(decls))
	for i, d := range decls {
		all[i] = d.Path()
	}
	return all
}

func (o *outline) against(other *outline) Side {
	side := Side{ID: o.ID, Name: o.Name, Contained: true, ContainedByConcept: true, Only: []string{}}
	for _, d := range o.decls {
		twin := other.byPath[d.Path()]
		present := twin != nil && (twin.Kind == d.Kind || twin.Ambiguous)
		if d.Kind == Element {
			side.Elements++
			side.Contained = side.Contained && present
			side.ContainedByConcept = side.ContainedByConcept && (present ||
				slices.ContainsFunc(o.relations.Concepts(d.ConceptLink), func(c string) bool { return len(other.byConcept[c]) > 0 }))
		}
		// The attributes of what the other lacks go without saying.
		if !present && (d.Kind == Element || d.Kind == Attribute && (d.Parent == o.Root() || other.byPath[d.Parent.Path()] != nil)) {
			side.Only = append(side.Only, d.Path())
		}
	}
	return side
}

func differences(a, b *Decl) []Difference {
	var found []Difference
	differ := func(aspect, inA, inB string) {
		if inA != inB {
			found = append(found, Difference{a.Path(), aspect, inA, inB})
		}
	}
	kinds := [...]string{Component: "component", Element: "element", Attribute: "attribute"}
	differ("kind", kinds[a.Kind], kinds[b.Kind])
	differ("cardinality", a.cardinality(), b.cardinality())
	var unrelated *concept.Relations
	if !slices.Contains(unrelated.Concepts(a.ConceptLink), concept.Canonical(b.ConceptLink)) {
		differ("concept", a.ConceptLink, b.ConceptLink)
	}
	if len(a.Scheme.Items) > 0 && len(b.Scheme.Items) > 0 {
		differ("items", firstFew(without(a.Scheme.Items, b.Scheme.Items)), firstFew(without(b.Scheme.Items, a.Scheme.Items)))
	} else if a.Kind == b.Kind {
		differ("values", a.Scheme.summary(), b.Scheme.summary())
	}
	return found
}

func without(items, others []string) []string {
	drop := make(map[string]bool, len(others))
	for _, item := range others {
		drop[item] = true
	}
	return slices.DeleteFunc(slices.Clone(items), func(item string) bool { return drop[item] })
}

func (d *Decl) cardinality() string {
	if d.Max == Unbounded {
		return strconv.Itoa(d.Min) + "..n"
	}
	return fmt.Sprintf("%d..%d", d.Min, d.Max)
}

func (s *Scheme) summary() string {
	switch {
	case len(s.Items) > 0:
		return "closed vocabulary of " + text.PlainCount(len(s.Items), "item")
	case s.Pattern != "":
		return "pattern " + s.Pattern
	case s.Vocabulary != "":
		return "open vocabulary " + s.Vocabulary
	case s.Datatype.IsZero():
		return "string"
	}
	return strings.TrimPrefix(s.Datatype.Value(), string(ns.XSD))
}
