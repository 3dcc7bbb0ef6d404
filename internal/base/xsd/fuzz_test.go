package xsd

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
)

// FuzzLiteral checks that no value sorts before or after itself.
func FuzzLiteral(f *testing.F) {
	for _, seed := range []string{`-1.50`, `1e3`, `2020-02-29T24:00:00Z`, `P1Y2M3DT4.5S`, `true`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"decimal", "double", "byte", "boolean", "dateTime", "date", "gYear", "duration"} {
			term := ns.Typed(text, ns.XSD.Term(name))
			if order, ok := Compare(term, term); ok {
				require.Zero(t, order, name)
			}
		}
	})
}

// FuzzPattern checks that the matcher's short cuts agree with the regular expression.
func FuzzPattern(f *testing.F) {
	f.Add(`^[a-z-[aeiou]]+\d{2}$`, "bc12")
	f.Add(`\p{Lu}\i*|^a.c`, "a\nc")
	f.Fuzz(func(t *testing.T, pattern, text string) {
		expression, err := CompileRegexp(pattern, "")
		if err != nil || !utf8.ValidString(text) {
			return
		}
		matcher, err := CompileMatcher(pattern, "")
		require.NoError(t, err)
		require.Equal(t, expression.MatchString(text), matcher.MatchString(text))
	})
}
