package xsd

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// NumberKind is a primitive numeric type. Of two kinds, the greater is the one
// that both are promoted to.
type NumberKind uint8

// The kinds of number. Integer includes the types derived from it.
const (
	Integer NumberKind = iota
	Decimal
	Float
	Double
)

// Number is a numeric value. Integers and decimals are exact. The zero Number
// is the integer 0.
type Number struct {
	kind  NumberKind
	small int64   // an Integer, if exact is nil
	float float64 // a Float or Double
	exact *Exact  // a Decimal, or an Integer beyond int64
}

// NewInteger returns an xsd:integer.
func NewInteger(i int64) Number { return Number{small: i} }

// NewExact returns an Integer, for which x must be whole, or a Decimal.
func NewExact(kind NumberKind, x Exact) Number {
	if kind == Integer && x.scale == 0 && x.digits.IsInt64() {
		return Number{small: x.digits.Int64()}
	}
	return Number{kind: kind, exact: &x}
}

// NewFloat returns a Float, rounded to single precision, or a Double.
func NewFloat(kind NumberKind, f float64) Number {
	if kind == Float {
		f = float64(float32(f))
	}
	return Number{kind: kind, float: f}
}

// Kind returns the number's primitive type.
func (n Number) Kind() NumberKind { return n.kind }

// Int64 returns the value of an Integer that fits.
func (n Number) Int64() (int64, bool) { return n.small, n.kind == Integer && n.exact == nil }

// Exact returns the value of an Integer or a Decimal.
func (n Number) Exact() Exact {
	if n.exact == nil {
		return Exact{digits: big.NewInt(n.small)}
	}
	return *n.exact
}

// Float64 returns the nearest double.
func (n Number) Float64() float64 {
	switch {
	case n.kind >= Float:
		return n.float
	case n.exact == nil:
		return float64(n.small)
	}
	f, _ := strconv.ParseFloat(n.exact.String(), 64) // out of range gives an infinity, as it should
	return f
}

// Compare orders two numbers after promotion. NaN has no order.
func (n Number) Compare(other Number) (int, bool) {
	if kind := max(n.kind, other.kind); kind >= Float {
		x, y := NewFloat(kind, n.Float64()).float, NewFloat(kind, other.Float64()).float
		return cmp.Compare(x, y), !math.IsNaN(x) && !math.IsNaN(y)
	}
	if n.exact == nil && other.exact == nil {
		return cmp.Compare(n.small, other.small), true
	}
	return n.Exact().Compare(other.Exact()), true
}

// IsNumeric reports whether the datatype's values are numbers.
func IsNumeric(datatype string) bool {
	name := localName(datatype)
	_, _, integer := integerBounds(name)
	return integer || name == "decimal" || name == "float" || name == "double"
}

// integerBounds returns the limits of an integer type. The limits of int64
// stand for no limit, except in long and unsignedLong.
func integerBounds(name string) (low, high int64, ok bool) {
	switch name {
	case "integer", "long":
		return math.MinInt64, math.MaxInt64, true
	case "int":
		return math.MinInt32, math.MaxInt32, true
	case "short":
		return math.MinInt16, math.MaxInt16, true
	case "byte":
		return math.MinInt8, math.MaxInt8, true
	case "nonNegativeInteger", "unsignedLong":
		return 0, math.MaxInt64, true
	case "positiveInteger":
		return 1, math.MaxInt64, true
	case "nonPositiveInteger":
		return math.MinInt64, 0, true
	case "negativeInteger":
		return math.MinInt64, -1, true
	case "unsignedInt":
		return 0, math.MaxUint32, true
	case "unsignedShort":
		return 0, math.MaxUint16, true
	case "unsignedByte":
		return 0, math.MaxUint8, true
	}
	return 0, 0, false
}

// ParseNumber reads a literal of any numeric datatype. It returns false for
// other datatypes and for text that is not valid.
func ParseNumber(text, datatype string) (Number, bool) {
	switch name := localName(datatype); name {
	case "decimal":
		return parseExact(text, Decimal)
	case "float":
		return parseFloat(text, Float, 32)
	case "double":
		return parseFloat(text, Double, 64)
	default:
		return parseInteger(text, name)
	}
}

func parseInteger(text, name string) (Number, bool) {
	low, high, ok := integerBounds(name)
	if !ok || !allDigits(unsigned(text)) {
		return Number{}, false
	}
	// Beyond int64, ParseInt returns the nearer limit.
	i, err := strconv.ParseInt(text, 10, 64)
	switch {
	case i < low || i > high:
		return Number{}, false
	case err == nil:
		return NewInteger(i), true
	case name == "long":
		return Number{}, false
	case name == "unsignedLong":
		if _, err := strconv.ParseUint(unsigned(text), 10, 64); err != nil {
			return Number{}, false
		}
	}
	return parseExact(text, Integer)
}

func parseExact(text string, kind NumberKind) (Number, bool) {
	if !isDecimal(text) {
		return Number{}, false
	}
	return NewExact(kind, exactFrom(text)), true
}

func parseFloat(text string, kind NumberKind, bits int) (Number, bool) {
	mantissa, exponent := text, "0"
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		mantissa, exponent = text[:at], text[at+1:]
	}
	if text != "NaN" && unsigned(text) != "INF" && (!isDecimal(mantissa) || !allDigits(unsigned(exponent))) {
		return Number{}, false
	}
	f, _ := strconv.ParseFloat(text, bits) // out of range gives an infinity, as it should
	return Number{kind: kind, float: f}, true
}

func unsigned(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

func isDecimal(text string) bool {
	whole, fraction, _ := strings.Cut(unsigned(text), ".")
	return len(whole)+len(fraction) > 0 && countDigits(whole) == len(whole) && countDigits(fraction) == len(fraction)
}

func allDigits(text string) bool { return text != "" && countDigits(text) == len(text) }

// countDigits returns how many digits text begins with.
func countDigits(text string) int {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}
