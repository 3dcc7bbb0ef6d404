package function

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

const (
	// maxDigits bounds exact numbers, whose cost grows with the square of their length.
	maxDigits = 10_000
	// quotientDigits is the least precision of a quotient that has no end.
	quotientDigits = 34
)

var numberTypes = [...]rdf.Term{xsd.Integer: ns.Integer, xsd.Decimal: ns.Decimal, xsd.Float: ns.XSD.Term("float"), xsd.Double: ns.Double}

// number returns the value of a valid numeric literal.
func (env *Env) number(t rdf.Term) (xsd.Number, bool) {
	datatype := t.Datatype().Value()
	if length := len(t.Value()); length > 64 && xsd.IsNumeric(datatype) && !env.digitsFit(int64(length)) {
		return xsd.Number{}, false
	}
	return xsd.ParseNumber(t.Value(), datatype)
}

func (env *Env) digitsFit(digits int64) bool {
	if digits > maxDigits {
		env.Exceed(fmt.Sprintf("a number has more than %d digits", maxDigits))
	}
	return env.Work(int(digits))
}

// Integer returns an xsd:integer.
func Integer(i int64) rdf.Term { return ns.Typed(strconv.FormatInt(i, 10), ns.Integer) }

// numberTerm returns a number in the canonical form of XML Schema 1.0.
func numberTerm(n xsd.Number) rdf.Term {
	var text string
	switch n.Kind() {
	case xsd.Float, xsd.Double:
		text = scientific(n)
	case xsd.Decimal:
		if text = plainDigits(n); !strings.Contains(text, ".") {
			text += ".0"
		}
	default:
		text = plainDigits(n)
	}
	return ns.Typed(text, numberTypes[n.Kind()])
}

// plainDigits writes a finite number with no exponent and no needless zero.
func plainDigits(n xsd.Number) string {
	if i, ok := n.Int64(); ok {
		return strconv.FormatInt(i, 10)
	}
	if n.Kind() >= xsd.Float {
		return strconv.FormatFloat(n.Float64(), 'f', -1, floatBits(n))
	}
	return n.Exact().String()
}

func floatBits(n xsd.Number) int {
	if n.Kind() == xsd.Float {
		return 32
	}
	return 64
}

func scientific(n xsd.Number) string {
	switch f := n.Float64(); {
	case math.IsNaN(f):
		return "NaN"
	case math.IsInf(f, 1):
		return "INF"
	case math.IsInf(f, -1):
		return "-INF"
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(n.Float64(), 'E', -1, floatBits(n)), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power)
}

func arithmetic(sign byte) Call {
	return func(env *Env, args []rdf.Term) rdf.Term {
		a, okA := env.number(args[0])
		b, okB := env.number(args[1])
		if okA && okB {
			if result, ok := env.calculate(a, sign, b); ok {
				return numberTerm(result)
			}
		}
		return none
	}
}

func (env *Env) calculate(a xsd.Number, sign byte, b xsd.Number) (xsd.Number, bool) {
	kind := max(a.Kind(), b.Kind())
	if kind >= xsd.Float {
		x, y := xsd.NewFloat(kind, a.Float64()), xsd.NewFloat(kind, b.Float64())
		return xsd.NewFloat(kind, apply(x.Float64(), sign, y.Float64())), true
	}
	x, smallX := a.Int64()
	y, smallY := b.Int64()
	if smallX && smallY && sign != '/' && math.Abs(apply(float64(x), sign, float64(y))) < 1<<62 {
		return xsd.NewInteger(apply(x, sign, y)), true
	}
	result, defined := xsd.Exact{}, true
	switch sign {
	case '+':
		result = a.Exact().Add(b.Exact())
	case '-':
		result = a.Exact().Add(b.Exact().Neg())
	case '*':
		result = a.Exact().Mul(b.Exact())
	default:
		kind = xsd.Decimal
		result, defined = a.Exact().Quo(b.Exact(), quotientDigits)
	}
	if !defined || !env.digitsFit(int64(result.Length())) {
		return xsd.Number{}, false
	}
	return xsd.NewExact(kind, result), true
}

func apply[T int64 | float64](x T, sign byte, y T) T {
	switch sign {
	case '+':
		return x + y
	case '-':
		return x - y
	case '*':
		return x * y
	}
	return x / y
}

// mapNumber applies to a number whichever of two functions fits its type.
func (env *Env) mapNumber(t rdf.Term, float func(float64) float64, exact func(xsd.Exact) xsd.Exact) (xsd.Number, bool) {
	n, ok := env.number(t)
	switch {
	case !ok:
		return n, false
	case n.Kind() >= xsd.Float:
		return xsd.NewFloat(n.Kind(), float(n.Float64())), true
	}
	return xsd.NewExact(n.Kind(), exact(n.Exact())), true
}

func numberOrNone(n xsd.Number, ok bool) rdf.Term {
	if !ok {
		return none
	}
	return numberTerm(n)
}

// wholeOrNone writes a rounded decimal without ".0", as SPARQL's examples do.
func wholeOrNone(n xsd.Number, ok bool) rdf.Term {
	if ok && n.Kind() == xsd.Decimal {
		return ns.Typed(plainDigits(n), ns.Decimal)
	}
	return numberOrNone(n, ok)
}

func plus(env *Env, args []rdf.Term) rdf.Term { return numberOrNone(env.number(args[0])) }

func negate(env *Env, args []rdf.Term) rdf.Term {
	return numberOrNone(env.mapNumber(args[0], func(f float64) float64 { return -f }, xsd.Exact.Neg))
}

func abs(env *Env, args []rdf.Term) rdf.Term {
	return numberOrNone(env.mapNumber(args[0], math.Abs, xsd.Exact.Abs))
}

func ceil(env *Env, args []rdf.Term) rdf.Term {
	return wholeOrNone(env.mapNumber(args[0], math.Ceil, xsd.Exact.Ceil))
}

func floor(env *Env, args []rdf.Term) rdf.Term {
	return wholeOrNone(env.mapNumber(args[0], math.Floor, xsd.Exact.Floor))
}

func round(env *Env, args []rdf.Term) rdf.Term {
	return wholeOrNone(env.mapNumber(args[0], roundFloat, xsd.Exact.Round))
}

// roundFloat rounds a half towards positive infinity.
func roundFloat(f float64) float64 {
	rounded := math.Floor(f)
	if f-rounded >= 0.5 {
		rounded++
	}
	return math.Copysign(rounded, f)
}

func random(*Env, []rdf.Term) rdf.Term { return numberTerm(xsd.NewFloat(xsd.Double, rand.Float64())) }
