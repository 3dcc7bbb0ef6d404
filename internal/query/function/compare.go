package function

import (
	"math"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

func parseBoolean(t rdf.Term) (value, ok bool) {
	if t.Datatype() != ns.Boolean {
		return false, false
	}
	return xsd.ParseBoolean(t.Value())
}

func parseDuration(t rdf.Term) (xsd.Duration, bool) {
	return xsd.ParseDuration(t.Value(), t.Datatype().Value())
}

func nonZero(n xsd.Number) bool {
	order, ok := n.Compare(xsd.Number{})
	return ok && order != 0
}

// Truth returns a term's effective boolean value, if it has one.
func (env *Env) Truth(t rdf.Term) (value, ok bool) {
	switch {
	case t == trueTerm:
		return true, true
	case t.Datatype() == ns.Boolean:
		return t.Value() == "1", true
	case isText(t):
		return t.Value() != "", true
	}
	n, valid := env.number(t)
	return valid && nonZero(n), xsd.IsNumeric(t.Datatype().Value())
}

func not(env *Env, args []rdf.Term) rdf.Term {
	if value, ok := env.Truth(args[0]); ok {
		return Boolean(!value)
	}
	return none
}

func (env *Env) numbers(a, b rdf.Term) (x, y xsd.Number, ok bool) {
	x, okX := env.number(a)
	y, okY := env.number(b)
	return x, y, okX && okY
}

// Equal is "=". Literals that are not the same term have no answer if the
// value of one is unknown.
func (env *Env) Equal(a, b rdf.Term) (equal, ok bool) {
	if a.Kind() != rdf.Literal || b.Kind() != rdf.Literal || a.Lang() != "" || b.Lang() != "" || IsString(a) && IsString(b) {
		return a == b, !a.IsZero() && !b.IsZero()
	}
	if x, y, ok := env.numbers(a, b); ok {
		order, ordered := x.Compare(y)
		return ordered && order == 0, true
	}
	if a == b || env.Err() != nil {
		return true, env.Err() == nil
	}
	if order, ok := xsd.Compare(a, b); ok {
		return order == 0, true
	}
	// Times of one type have no order only when one lacks a zone that would decide.
	x, y := env.Key(a).class, env.Key(b).class
	return false, x != otherClass && y != otherClass && (x != timeClass || timeType(a) != timeType(b))
}

func equality(wanted bool) Call {
	return func(env *Env, args []rdf.Term) rdf.Term {
		if equal, ok := env.Equal(args[0], args[1]); ok {
			return Boolean(equal == wanted)
		}
		return none
	}
}

func comparison(sign string) Call {
	// The answers for less, equal and greater.
	answers := [3]bool{sign[0] == '<', len(sign) == 2, sign[0] == '>'}
	return func(env *Env, args []rdf.Term) rdf.Term {
		a, b := args[0], args[1]
		if isText(a) && isText(b) && a.Lang() == b.Lang() {
			return Boolean(answers[1+strings.Compare(a.Value(), b.Value())])
		}
		if x, y, ok := env.numbers(a, b); ok {
			order, ordered := x.Compare(y)
			return Boolean(ordered && answers[1+order])
		}
		if env.Err() == nil {
			if order, ok := xsd.Compare(a, b); ok {
				return Boolean(answers[1+order])
			}
		}
		return none
	}
}

// class is a set of terms that ORDER BY keeps together.
type class uint8

const (
	unboundClass class = iota
	blankClass
	iriClass
	nanClass
	numberClass
	timeClass
	durationClass
	booleanClass
	textClass
	otherClass
)

// Key is a term made ready for ORDER BY.
type Key struct {
	Term  rdf.Term
	rough float64 // orders values, except those that are very close
	class class
}

// Key returns the sort key of a term.
func (env *Env) Key(t rdf.Term) Key {
	switch {
	case t.IsZero():
		return Key{}
	case t.Kind() == rdf.Blank:
		return Key{t, 0, blankClass}
	case t.Kind() == rdf.IRI:
		return Key{t, 0, iriClass}
	case isText(t):
		return Key{t, 0, textClass}
	}
	if n, ok := env.number(t); ok {
		if f := n.Float64(); !math.IsNaN(f) {
			return Key{t, f, numberClass}
		}
		return Key{t, 0, nanClass}
	}
	if value, ok := parseTime(t); ok {
		return Key{t, float64(value.Unix()), timeClass}
	}
	if d, ok := parseDuration(t); ok {
		const meanMonth = 2_629_746
		return Key{t, float64(d.Months)*meanMonth + float64(d.Seconds) + float64(d.Nanoseconds)/1e9, durationClass}
	}
	if value, ok := parseBoolean(t); ok {
		return Key{Boolean(value), 0, booleanClass}
	}
	return Key{t, 0, otherClass}
}

// Compare orders all terms, and agrees with "<" wherever that has an answer.
func (k *Key) Compare(other *Key) int {
	switch {
	case k.class != other.class:
		return int(k.class) - int(other.class)
	case k.rough < other.rough:
		return -1
	case k.rough > other.rough:
		return 1
	}
	a, b := k.Term, other.Term
	if k.class == numberClass || k.class == timeClass {
		return compareClose(a, b)
	}
	if order := strings.Compare(a.Value(), b.Value()); order != 0 || a == b {
		return order
	}
	if k.class == textClass {
		return strings.Compare(a.Lang(), b.Lang())
	}
	return strings.Compare(a.Datatype().Value(), b.Datatype().Value())
}

// compareClose orders numbers that give the same double, or times in the same second.
func compareClose(a, b rdf.Term) int {
	if a == b {
		return 0
	}
	if x, ok := parseTime(a); ok {
		y, _ := parseTime(b)
		return strings.Compare(x.Fraction, y.Fraction)
	}
	order, _ := xsd.Compare(a, b)
	return order
}
