package shapes

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Path is a SHACL property path. The zero Path is no path.
type Path struct {
	predicate rdf.Term
	compound  *compoundPath
}

type compoundPath struct {
	operator pathOperator
	parts    []Path
}

// pathOperator is the name of the SHACL property that makes such a path.
type pathOperator string

const (
	sequence    pathOperator = "sequence" // a list, which needs no property
	alternative pathOperator = "alternativePath"
	inverse     pathOperator = "inversePath"
	zeroOrMore  pathOperator = "zeroOrMorePath"
	oneOrMore   pathOperator = "oneOrMorePath"
	zeroOrOne   pathOperator = "zeroOrOnePath"
)

// PredicatePath returns the path that follows one property.
func PredicatePath(predicate rdf.Term) Path { return Path{predicate: predicate} }

// IsZero reports whether p is the zero Path.
func (p Path) IsZero() bool { return p == Path{} }

// Predicate returns the property of a path that follows just one, and else the zero Term.
func (p Path) Predicate() rdf.Term { return p.predicate }

// String returns the IRI of a single property, and any other path in SPARQL's syntax.
func (p Path) String() string {
	if p.compound == nil {
		return p.predicate.Value()
	}
	return p.format(rdf.Term.String)
}

// format writes the path in SPARQL's syntax, with properties as name spells them.
func (p Path) format(name func(rdf.Term) string) string {
	if p.compound == nil {
		return name(p.predicate)
	}
	parts := make([]string, len(p.compound.parts))
	for i, part := range p.compound.parts {
		if parts[i] = part.format(name); part.compound != nil {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	switch p.compound.operator {
	case sequence:
		return strings.Join(parts, "/")
	case alternative:
		return strings.Join(parts, "|")
	case inverse:
		return "^" + parts[0]
	case zeroOrMore:
		return parts[0] + "*"
	case oneOrMore:
		return parts[0] + "+"
	}
	return parts[0] + "?"
}

// maxPathParts stops a path that uses its parts twice from doubling at each level.
const maxPathParts = 10_000

// pathReader reads one path from the shapes graph.
type pathReader struct {
	enclosing []rdf.Term
	parts     int
}

func (pr *pathReader) read(p parameter) Path {
	switch pr.parts++; {
	case p.err != nil:
	case p.Object.Kind() == rdf.IRI && p.Object != ns.Nil:
		return PredicatePath(p.Object)
	case p.Object.Kind() != rdf.Blank:
		p.mustBe("a property or a path")
	case slices.Contains(pr.enclosing, p.Object):
		p.refuse("this path contains itself")
	case int64(len(pr.enclosing)) >= limit.NestingDepth.Max:
		p.refuse(limit.NestingDepth.Exceeded("this path"))
	case pr.parts > maxPathParts:
		p.refuse("this path has too many parts")
	default:
		pr.enclosing = append(pr.enclosing, p.Object)
		defer func() { pr.enclosing = pr.enclosing[:len(pr.enclosing)-1] }()
		return pr.readCompound(p)
	}
	return Path{}
}

func (pr *pathReader) readCompound(p parameter) Path {
	if len(p.all(p.Object, ns.First)) > 0 {
		return pr.readList(sequence, p)
	}
	var operator pathOperator
	var operands []parameter
	for _, candidate := range []pathOperator{alternative, inverse, zeroOrMore, oneOrMore, zeroOrOne} {
		if found := p.all(p.Object, sh(string(candidate))); len(found) > 0 {
			operator, operands = candidate, append(operands, found...)
		}
	}
	switch {
	case len(operands) != 1:
		p.refuse("a path must be a property, a list, or a node with exactly one of sh:alternativePath, " +
			"sh:inversePath, sh:zeroOrMorePath, sh:oneOrMorePath and sh:zeroOrOnePath")
		return Path{}
	case operator == alternative:
		return pr.readList(alternative, operands[0])
	}
	return Path{compound: &compoundPath{operator, []Path{pr.read(operands[0])}}}
}

func (pr *pathReader) readList(operator pathOperator, list parameter) Path {
	compound := &compoundPath{operator: operator}
	for _, member := range list.members() {
		compound.parts = append(compound.parts, pr.read(member))
	}
	if len(compound.parts) < 2 {
		list.refuse("a list of paths needs at least two members")
	}
	return Path{compound: compound}
}
