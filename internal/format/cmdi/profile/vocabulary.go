package profile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// sheet collects statements. It drops those whose object is the zero Term.
type statementList []rdf.Statement

func (s *statementList) add(subject, predicate, object rdf.Term) {
	if !object.IsZero() {
		*s = append(*s, rdf.Statement{Subject: subject, Predicate: predicate, Object: object})
	}
}

func literal(text string) rdf.Term {
	if text == "" {
		return rdf.Term{}
	}
	return rdf.NewLiteral(text)
}

// Link returns the IRI that a profile or a record gives, or a string if it is no IRI.
func Link(text string) rdf.Term {
	if iri, err := rdf.NewIRI(text); err == nil {
		return iri
	}
	return literal(text)
}

// DescribeProperty returns the label and the concepts of d's property.
func (d *Decl) DescribeProperty(relations *concept.Relations) []rdf.Statement {
	s := d.describe(d.Property, terms.Property, relations)
	// A registered component has its properties in other profiles too, where what holds it may be shown.
	if d.Hidden && !d.Parent.Hidden {
		s.add(d.Property, terms.Hidden, ns.Typed("true", ns.Boolean))
	}
	return s
}

// DescribeItem returns the label of an item of d's vocabulary, if it has one.
func (d *Decl) DescribeItem(item string) []rdf.Statement {
	label := d.Scheme.Labels[item]
	if label == "" {
		return nil
	}
	var s statementList
	iri := terms.Item(d.Property, item)
	s.add(iri, ns.Label, literal(label))
	s.add(iri, terms.ItemOf, d.Property)
	s.add(iri, ns.Value, literal(strings.Clone(item)))
	return s
}

// DescribeClass returns the label and the concepts of d's class.
func (d *Decl) DescribeClass(relations *concept.Relations) []rdf.Statement {
	return d.describe(d.Class, terms.Class, relations)
}

func (d *Decl) describe(term, kind rdf.Term, relations *concept.Relations) statementList {
	var s statementList
	s.add(term, ns.Type, kind)
	s.add(term, ns.Label, literal(d.Label()))
	s.add(term, terms.ConceptLink, Link(d.ConceptLink))
	for _, c := range relations.Concepts(d.ConceptLink) {
		s.add(term, terms.Concept, Link(c))
	}
	return s
}

// Describe returns what records need to say of their profile.
func (p *Profile) Describe() []rdf.Statement {
	var s statementList
	s.add(p.Top.Class, ns.Type, terms.Profile)
	s.add(p.Top.Class, ns.Label, literal(cmp.Or(p.Name, p.ID)))
	s.add(p.Top.Class, terms.ComponentID, literal(p.ID))
	return s
}

// components returns the components in order, and a registered one only once.
func (p *Profile) components() []*Decl {
	var all []*Decl
	seen := map[rdf.Term]bool{}
	for d := range p.Top.Descendants() {
		if d.Kind == Component && !seen[d.Class] {
			seen[d.Class], all = true, append(all, d)
		}
	}
	return all
}

var (
	domain     = ns.RDFS.Term("domain")
	valueRange = ns.RDFS.Term("range")
)

// Parts returns the "vocabulary", the "shapes" or the "advice", or several of them.
func (p *Profile) Parts(names []string, relations *concept.Relations) ([]rdf.Statement, error) {
	var graph rdf.Graph
	for _, name := range names {
		var part []rdf.Statement
		switch name {
		case "vocabulary":
			part = p.Vocabulary(relations)
		case "shapes":
			part = p.Shapes()
		case "advice":
			part = p.Advice()
		default:
			return nil, fmt.Errorf("unknown part %q; choose among vocabulary, shapes and advice", name)
		}
		for _, s := range part {
			graph.Add(s)
		}
	}
	return slices.Collect(graph.All()), nil
}

// Vocabulary returns the profile as RDFS, with its concept links.
func (p *Profile) Vocabulary(relations *concept.Relations) []rdf.Statement {
	s, self := statementList(p.Describe()), p.Top.Class
	s.add(self, ns.Comment, literal(p.Description))
	s.add(self, terms.Status, literal(p.Status))
	if p.Successor != "" {
		s.add(self, terms.Successor, IRI(p.successorID()))
	}
	s.add(self, terms.Root, p.Root().Class)
	for _, component := range p.components() {
		s = append(s, component.DescribeClass(relations)...)
		s.add(component.Class, ns.Comment, literal(component.Documentation))
		s.add(component.Class, terms.ComponentID, literal(component.ComponentID))
		s.addProperties(component, relations)
	}
	return s
}

func (s *statementList) addProperties(parent *Decl, relations *concept.Relations) {
	for _, d := range parent.Children {
		*s = append(*s, d.DescribeProperty(relations)...)
		s.add(d.Property, ns.Comment, literal(d.Documentation))
		s.add(d.Property, terms.Vocabulary, Link(d.Scheme.Vocabulary))
		for _, item := range d.Scheme.Items {
			*s = append(*s, d.DescribeItem(item)...)
		}
		if parent.Kind == Component {
			s.add(d.Property, domain, parent.Class)
		}
		if d.Kind != Component {
			s.addProperties(d, relations)
		} else if !d.Ambiguous {
			s.add(d.Property, valueRange, d.Class)
		}
	}
}

func (p *Profile) successorID() string { return cmp.Or(FindID(p.Successor), p.Successor) }

// Remarks tells what users of the profile should know: what in it could not be
// read, that it is deprecated, and which elements have no concept link.
func (p *Profile) Remarks() []mapper.Notice {
	notices := slices.Clone(p.Notices)
	remark := func(level mapper.Level, kind, message string) {
		notices = append(notices, mapper.Notice{Position: rdf.Position{File: p.File}, Level: level, Kind: kind, Message: message})
	}
	if p.Status == "deprecated" {
		successor := "it names no successor"
		if p.Successor != "" {
			successor = "its successor is " + p.successorID()
		}
		remark(mapper.Warning, "deprecated-profile", fmt.Sprintf("the profile %s is deprecated; %s", p.Name, successor))
	}
	var unlinked []string
	for _, component := range p.components() {
		for _, d := range component.Children {
			if d.Kind == Element && d.ConceptLink == "" {
				unlinked = append(unlinked, d.Path())
			}
		}
	}
	if len(unlinked) > 0 {
		remark(mapper.Advice, "cmdi-profile", fmt.Sprintf("the profile %s has %s with no concept link: %s", p.Name, text.PlainCount(len(unlinked), "element"), firstFew(unlinked)))
	}
	return notices
}

func firstFew(names []string) string {
	const maxShown = 8
	if len(names) > maxShown {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:maxShown], ", "), len(names)-maxShown)
	}
	return strings.Join(names, ", ")
}
