package xsd

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func randomText(random *rand.Rand, pieces []string, most int) string {
	var text strings.Builder
	for range random.IntN(most + 1) {
		text.WriteString(pieces[random.IntN(len(pieces))])
	}
	return text.String()
}

func TestMatcherAgreesWithRegexp(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	syntax := strings.Fields(`a b k é ۴ . ^ $ | * + ? {2} ( ) (a|b) (^a|b$) [^a] [a-k] \d \n \b \p{Lu} [^\n]`)
	letters := []string{"a", "a", "b", "k", "K", "\u212a", "é", "É", "۴", "1", " ", "\n", "\U0010FFFF"}
	outcomes := map[bool]int{}
	for range 3000 {
		pattern, flags := randomText(random, syntax, 6), randomText(random, []string{"i", "s", "m"}, 1)
		matcher, err := CompileMatcher(pattern, flags)
		if err != nil {
			continue
		}
		for range 30 {
			text := randomText(random, letters, 5)
			if random.IntN(3) == 0 { // long texts take a shortcut
				text = strings.Repeat(" "+randomText(random, letters, 1), 20) + text
			}
			want := matcher.fallback().MatchString(text)
			if outcomes[want]++; matcher.MatchString(text) != want {
				t.Fatalf("/%s/%s on %q: want %v", pattern, flags, text, want)
			}
		}
	}
	require.Greater(t, min(outcomes[true], outcomes[false]), 10_000)
}

func TestMatcherBoundsItsStates(t *testing.T) {
	matcher, err := CompileMatcher(`a[ab]{20}$`, "")
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		text := randomText(random, []string{"a", "b"}, 400)
		require.Equal(t, len(text) > 20 && text[len(text)-21] == 'a', matcher.MatchString(text))
	}
	require.Less(t, len(matcher.states)*len(matcher.classStarts), maxTransitions)
}
