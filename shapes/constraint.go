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
	traits    traits
	// least is the number that a sh:minCount asks for, and property the shape of a sh:property.
	least    int
	property *shape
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
	// perValue marks a constraint that looks at each value node by itself.
	perValue
)

var coreComponents = []component{
	{"class", perValue, classCheck},
	{"datatype", single | perValue, datatypeCheck},
	{"nodeKind", single | perValue, nodeKindCheck},
	{"minCount", single | needsPath, minCountCheck},
	{"maxCount", single | needsPath, maxCountCheck},
	{"minExclusive", single | perValue, rangeCheck("greater than", above)},
	{"minInclusive", single | perValue, rangeCheck("at least", above|equal)},
	{"maxExclusive", single | perValue, rangeCheck("less than", below)},
	{"maxInclusive", single | perValue, rangeCheck("at most", below|equal)},
	{"minLength", single | perValue, minLengthCheck},
	{"maxLength", single | perValue, maxLengthCheck},
	{"pattern", single | perValue, patternCheck},
	{"languageIn", single | perValue, languageInCheck},
	{"uniqueLang", single | needsPath, uniqueLangCheck},
	{"equals", 0, equalsCheck},
	{"disjoint", 0, disjointCheck},
	{"lessThan", needsPath, orderCheck("less than", below)},
	{"lessThanOrEquals", needsPath, orderCheck("at most", below|equal)},
	{"not", perValue, notCheck},
	{"and", perValue, andCheck},
	{"or", perValue, orCheck},
	{"xone", perValue, xoneCheck},
	{"node", perValue, nodeCheck},
	{"property", 0, propertyCheck},
	{"qualifiedValueShape", single | needsPath, qualifiedShapeCheck},
	{"qualifiedMinCount", single, qualifiedMinCheck},
	{"qualifiedMaxCount", single, qualifiedMaxCheck},
	{"closed", single, closedCheck},
	{"hasValue", 0, hasValueCheck},
	{"in", single | perValue, inCheck},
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
