package xsd

import (
	"math"
	"math/big"
	"strings"
)

// Exact is a decimal number of any size. Its operations round nothing, except
// for Quo, and never change their operands.
//
// It stands in for cockroachdb/apd, whose tables take a tenth of the time of a
// one-record run to build, at every start of the program.
type Exact struct {
	digits *big.Int
	// scale is how many of the digits follow the point. It is never negative.
	scale int
}

var ten = big.NewInt(10)

func powerOfTen(n int) *big.Int { return new(big.Int).Exp(ten, big.NewInt(int64(n)), nil) }

func (x Exact) atScale(scale int) *big.Int {
	if scale == x.scale {
		return x.digits
	}
	return new(big.Int).Mul(x.digits, powerOfTen(scale-x.scale))
}

// Add returns x+y.
func (x Exact) Add(y Exact) Exact {
	scale := max(x.scale, y.scale)
	return Exact{new(big.Int).Add(x.atScale(scale), y.atScale(scale)), scale}
}

// Mul returns x×y.
func (x Exact) Mul(y Exact) Exact {
	return Exact{new(big.Int).Mul(x.digits, y.digits), x.scale + y.scale}
}

// Neg returns −x.
func (x Exact) Neg() Exact { return Exact{new(big.Int).Neg(x.digits), x.scale} }

// Abs returns the absolute value.
func (x Exact) Abs() Exact { return Exact{new(big.Int).Abs(x.digits), x.scale} }

// Floor returns the greatest whole number that is not above x.
func (x Exact) Floor() Exact { return Exact{new(big.Int).Div(x.digits, powerOfTen(x.scale)), 0} }

// Ceil returns the least whole number that is not below x.
func (x Exact) Ceil() Exact { return x.Neg().Floor().Neg() }

// Round returns the nearest whole number; a half goes towards positive infinity.
func (x Exact) Round() Exact { return x.Add(Exact{big.NewInt(5), 1}).Floor() }

// Quo returns x÷y, or false if y is zero. A quotient that has no end is
// rounded to the given number of significant digits, and keeps at least half
// as many after the point.
func (x Exact) Quo(y Exact, significant int) (Exact, bool) {
	if y.digits.Sign() == 0 {
		return Exact{}, false
	}
	scale := max(x.scale, y.scale)
	quotient := new(big.Rat).SetFrac(x.atScale(scale), y.atScale(scale))
	places, ends := quotient.FloatPrec()
	if !ends {
		places = max(significant-magnitude(quotient), significant/2)
	}
	return exactFrom(quotient.FloatString(places)), true
}

// magnitude returns the n for which 10ⁿ⁻¹ ≤ |r| < 10ⁿ.
func magnitude(r *big.Rat) int {
	top := new(big.Int).Abs(r.Num())
	n := len(top.String()) - len(r.Denom().String())
	if (Exact{top, max(n, 0)}).Compare(Exact{r.Denom(), max(-n, 0)}) >= 0 {
		n++
	}
	return n
}

// Compare orders two numbers.
func (x Exact) Compare(y Exact) int {
	scale := max(x.scale, y.scale)
	return x.atScale(scale).Cmp(y.atScale(scale))
}

// Length is the number of digits that it takes to write x, or one fewer.
func (x Exact) Length() int {
	return max(int(math.Ceil(float64(x.digits.BitLen()-1)*math.Log10(2))), x.scale)
}

// String writes x with no exponent and no needless zero.
func (x Exact) String() string {
	text, negative := strings.CutPrefix(x.digits.String(), "-")
	if x.scale > 0 {
		text = strings.Repeat("0", max(x.scale+1-len(text), 0)) + text
		point := len(text) - x.scale
		text = strings.TrimSuffix(text[:point]+"."+strings.TrimRight(text[point:], "0"), ".")
	}
	if negative {
		return "-" + text
	}
	return text
}

// exactFrom takes a valid xsd:decimal.
func exactFrom(text string) Exact {
	whole, fraction, _ := strings.Cut(text, ".")
	digits, _ := new(big.Int).SetString(whole+fraction, 10)
	return Exact{digits, len(fraction)}
}
