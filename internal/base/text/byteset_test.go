package text

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func TestByteSetFindsAMemberAtEveryPlace(t *testing.T) {
	set := NewByteSet(func(b byte) bool { return b == '@' })
	for length := range 30 {
		plain := strings.Repeat("x", length)
		require.False(t, set.In(plain))
		for at := range length {
			s := plain[:at] + "@" + plain[at+1:]
			require.Equal(t, at, set.Next(s, at/2))
			require.Equal(t, length, set.Next(s, at+1))
		}
	}
}

// withAndWithoutVectors runs a test in both ways that the processor allows.
func withAndWithoutVectors(test func(random *rand.Rand)) {
	defer func(has bool) { hasVectors = has }(hasVectors)
	for _, hasVectors = range []bool{hasVectors, false} {
		test(rand.New(rand.NewPCG(1, 2)))
	}
}

func TestByteSetAgreesWithALoop(t *testing.T) {
	withAndWithoutVectors(func(random *rand.Rand) {
		for range 20_000 {
			members := []byte{byte(random.Uint32()), byte(random.Uint32()), byte(random.Uint32())}
			s, spaces := make([]byte, random.IntN(130)), 2+random.IntN(20)
			for i := range s {
				if s[i] = byte(random.Uint32()); random.IntN(spaces) == 0 {
					s[i] = ' '
				}
			}
			first, orSpace := len(s), len(s)
			for i, b := range slices.Backward(s) {
				if slices.Contains(members, b) {
					first, orSpace = i, i
				} else if b == ' ' && i > 0 && s[i-1] == ' ' {
					orSpace = i
				}
			}
			set := AnyOf(string(members))
			require.Equal(t, first, set.NextIn(s, 0), "%q in %q", members, s)
			require.Equal(t, orSpace, set.FirstOrDoubleSpace(string(s)), "%q in %q", members, s)
		}
	})
}

func TestSearchesAgreeWithTheStandardLibrary(t *testing.T) {
	withAndWithoutVectors(func(random *rand.Rand) {
		textOf := func(most int, pieces ...string) (s string) {
			for range random.IntN(most) {
				s += pieces[random.IntN(len(pieces))]
			}
			return s
		}
		for range 5000 {
			s, word, other := textOf(200, "a", "b", "c", "D"), "a"+textOf(7, "a", "b", "c"), "cb"+textOf(7, "a", "D")
			require.Equal(t, strings.Index(s, word), Index([]byte(s), word), "%s in %s", word, s)
			phrases := NewPhrases("b"+word, other)
			require.Equal(t, strings.Contains(s, "b"+word) || strings.Contains(s, other), phrases.In(s))
			require.Equal(t, strings.HasPrefix(s, "b"+word) || strings.HasPrefix(s, other), phrases.Begin(s))

			s = textOf(60, "plain ", "É", "語", "😀") + textOf(2, "\xff", "\xc3", "\xed\xa0\x80", "\xc0\x80", "\xf0\x9f") + textOf(9, "z", "é")
			require.Equal(t, utf8.ValidString(s), IsUTF8(s), "%q", s)
			require.Equal(t, strings.ToLower(s), Lower(s))
		}
	})
}
