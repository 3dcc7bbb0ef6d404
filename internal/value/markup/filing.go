package markup

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
)

// nonFiling has the marks around a word that sorting passes over: MARC's two
// pairs of control characters, as they are or as Windows-1252 shows them, and
// those of MAB and Aleph. Since << and >> are also quotation marks, they count
// only around an article or a particle.
var nonFiling = sync.OnceValue(func() *regexp.Regexp {
	const word = `(\pL[\pL'’. ]{0,11}?)`
	const article = `((?i:the|an?|der|die|das|de[mnst]?|ein|eine[mnrs]?|les?|la|l['’]|une?|una|uno|el|los|las|il|lo|gli|i|os?|as|uma?|het|een|von|van|zu|az|al-) ?)`
	return regexp.MustCompile(`(^|[\s(\["])(?:[˜\x{98}]` + word + `[œ\x{9c}]|[ˆ\x{88}]` + word + `[‰\x{89}]|¬` + article + `¬|<<` + article + `>>)`)
})

var markStarts = text.AnyOf("<&@\xc2\xcb")

// MayBeIn reports, quickly, whether Plain or WithoutNonFiling could change text.
func MayBeIn(text string) bool { return markStarts.In(text) }

// WithoutNonFiling turns "<<The>> tides" into "The tides".
func WithoutNonFiling(text string) string {
	if !strings.Contains(text, "<<") && !hasMark(text) {
		return withoutSortMark(text)
	}
	return nonFiling().ReplaceAllString(text, "$1$2$3$4$5")
}

// withoutSortMark removes the @ that PICA puts after a German article.
func withoutSortMark(text string) string {
	if at := strings.IndexByte(text[:min(len(text), len("Eine @"))], '@'); at > 0 {
		switch text[:at] {
		case "Der ", "Die ", "Das ", "Ein ", "Eine ":
			return text[:at] + text[at+1:]
		}
	}
	return text
}

var marks = []string{"˜", "ˆ", "¬", "\u0098", "\u0088"}

func hasMark(text string) bool {
	// Most text has neither of the bytes that the marks start with.
	return (strings.IndexByte(text, "˜"[0]) >= 0 || strings.IndexByte(text, "¬"[0]) >= 0) &&
		slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(text, mark) })
}
