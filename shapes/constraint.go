package shapes

import (
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// constraint is one demand that a shape makes.
type constraint struct {
	shape     *shape
	component rdf.Term
	rule      string
	check     check
}

// check reports whether a constraint holds, and tells run.fail how it does not.
type check func(r *run, s scope) bool

// component is a kind of constraint.
type component struct {
	// parameter is the name of the property that declares such a constraint.
	parameter string
	traits    traits
	// compile returns nil if there is nothing to check.
	compile func(s *shape, p parameter) check
}

type traits uint8

const (
	// single marks a parameter that a shape may have only once.
	single traits = 1 << iota
	needsPath
)

var coreComponents = []component{
	{"class", 0, classCheck},
	{"datatype", single, datatypeCheck},
	{"nodeKind", single, nodeKindCheck},
	{"minCount", single | needsPath, minCountCheck},
	{"maxCount", single | needsPath, maxCountCheck},
	{"minExclusive", single, rangeCheck("greater than", above)},
	{"minInclusive", single, rangeCheck("at least", above|equal)},
	{"maxExclusive", single, rangeCheck("less than", below)},
	{"maxInclusive", single, rangeCheck("at most", below|equal)},
	{"minLength", single, minLengthCheck},
	{"maxLength", single, maxLengthCheck},
	{"pattern", single, patternCheck},
	{"languageIn", single, languageInCheck},
	{"uniqueLang", single | needsPath, uniqueLangCheck},
	{"equals", 0, equalsCheck},
	{"disjoint", 0, disjointCheck},
	{"lessThan", needsPath, orderCheck("less than", below)},
	{"lessThanOrEquals", needsPath, orderCheck("at most", below|equal)},
	{"not", 0, notCheck},
	{"and", 0, andCheck},
	{"or", 0, orCheck},
	{"xone", 0, xoneCheck},
	{"node", 0, nodeCheck},
	{"property", 0, propertyCheck},
	{"qualifiedValueShape", single | needsPath, qualifiedShapeCheck},
	{"qualifiedMinCount", single, qualifiedMinCheck},
	{"qualifiedMaxCount", single, qualifiedMaxCheck},
	{"closed", single, closedCheck},
	{"hasValue", 0, hasValueCheck},
	{"in", single, inCheck},
	{"sparql", 0, sparqlCheck},
}

func (c component) iri() rdf.Term {
	if c.parameter == "sparql" {
		return sh("SPARQLConstraintComponent")
	}
	return sh(strings.ToUpper(c.parameter[:1]) + c.parameter[1:] + "ConstraintComponent")
}

// eachValue makes the check that gives a result for each value node that is
// not accepted. Its causes are the value's results for the inner shapes.
func eachValue(complaint string, accepts func(r *run, value rdf.ID) bool, inner ...*shape) check {
	return func(r *run, s scope) bool {
		ok := true
		for _, value := range s.values {
			if accepts(r, value) {
				continue
			}
			if !s.reporting {
				return false
			}
			ok = r.fail(s, fault{complaint: complaint, value: value, inner: inner})
		}
		return ok
	}
}
