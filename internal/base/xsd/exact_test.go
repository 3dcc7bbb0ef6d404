package xsd

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestExactAgreesWithFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	fraction := func(text string) *big.Rat {
		r, ok := new(big.Rat).SetString(text)
		require.True(t, ok, text)
		return r
	}
	invent := func() string {
		return fmt.Sprintf("%s%d.%0*d", []string{"", "-"}[random.IntN(2)], random.IntN(1+random.IntN(50)), 1+random.IntN(20), random.IntN(300))
	}
	for range 2000 {
		a, b := invent(), invent()
		x, y, p, q := exactFrom(a), exactFrom(b), fraction(a), fraction(b)
		require.Zero(t, new(big.Rat).Add(p, q).Cmp(fraction(x.Add(y).String())), "%s + %s", a, b)
		require.Zero(t, new(big.Rat).Mul(p, q).Cmp(fraction(x.Mul(y).String())), "%s × %s", a, b)
		require.Equal(t, p.Cmp(q), x.Compare(y), "%s <> %s", a, b)
		if back, ok := x.Mul(y).Quo(y, 4); ok {
			require.Equal(t, x.String(), back.String(), "%s × %s ÷ the same", a, b)
		} else {
			require.Zero(t, q.Sign())
		}
	}
}

func TestExactRounding(t *testing.T) {
	for text, want := range map[string]string{"2.5": "2 3 3", "-2.5": "-3 -2 -2", "-.4": "-1 0 0", "+7.00": "7 7 7"} {
		x := exactFrom(text)
		assert.Equal(t, want, fmt.Sprint(x.Floor(), x.Ceil(), x.Round()), text)
	}
	for _, c := range [][3]string{{"2", "3", "0.6667"}, {"-10", "3", "-3.333"}, {"1", "300", "0.003333"}, {"100000", "7", "14285.71"}, {"1", "1024", "0.0009765625"}} {
		quotient, _ := exactFrom(c[0]).Quo(exactFrom(c[1]), 4)
		assert.Equal(t, c[2], quotient.String())
	}
}
