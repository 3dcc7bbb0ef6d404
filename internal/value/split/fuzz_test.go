package split

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/vocab"
)

// FuzzCut checks that cutting a list comes to an end, and splits no character.
func FuzzCut(f *testing.F) {
	for _, seed := range []string{`a; b (c; d), e||f`, `['a', 'b']`, `2001, 2002-03`, `Varela, Inés and Haddad, Samir`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) {
			return
		}
		for _, name := range []string{"title", "creator", "subject", "date", "language", "identifier"} {
			field, ok := vocab.ParseField(name)
			require.True(t, ok)
			rule := ForCell(field, "", "")
			for rest := rule.Unbracket(text); rest != ""; {
				value, next := rule.Cut(rest)
				require.True(t, utf8.ValidString(value), name)
				require.Less(t, len(next), len(rest), name)
				rest = next
			}
		}
	})
}
