package split

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
)

// linkWords start or end a part of a sentence, a caption or a name, as in
// "Teresa, of Avila" and "Gaulle, Charles de", and hardly ever a keyword.
var linkWords = text.NewWords(`and or & but so etc other the a an of in on at to for from by with without as which who that when where if it its their
	his her is are was not und oder usw aber der die das den dem ein eine von vom zu im mit für et ou mais le la les un une de du des en dans sur pour avec qui que
	y e o el los las del con por para da do dos em com os il di della che van het een и или в на с для как что`)

var inHeadings = text.AnyOf(".;|:([")

// Keywords returns the members of an author's list, such as "tides, moon, sea,
// spring tide", or nil. Headings, names and sentences have commas too, so the
// text must be written as they are not.
func Keywords(text string) []string {
	const fewest, most, longest = 4, 100, 6
	commas := strings.Count(text, ",")
	text = strings.TrimSuffix(text, ".")
	// A full stop shows an abbreviation in a heading: "Sonatas, violin, piano, op. 12".
	if commas+1 < fewest || commas >= most || inHeadings.In(text) || strings.Contains(text, "--") {
		return nil
	}
	members := strings.Split(text, ",")
	lower, phrases := 0, 0
	for i, member := range members {
		words := slices.AppendSeq(make([]string, 0, longest+1), strings.FieldsSeq(member))
		if len(words) == 0 || len(words) > longest || isLink(words[0]) || isLink(words[len(words)-1]) {
			return nil
		}
		// A number may be a person's dates, or a part of "1,2-diol".
		if first, _ := utf8.DecodeRuneInString(words[0]); i > 0 && !unicode.IsLetter(first) || len(words) == 1 && len(words[0]) == 1 {
			return nil
		}
		if members[i] = strings.TrimSpace(member); startsLower(members[i]) {
			lower++
		}
		if len(words) > 1 {
			phrases++
		}
	}
	switch {
	case !strings.Contains(text, ", "):
		// A program joined these, unless it is a formula: "cis,cis,trans,trans-tetraene".
		if phrases > 0 || !strings.ContainsAny(text, "-0123456789") {
			return members
		}
	case !startsLower(members[1]) || 2*lower <= len(members):
		// A name or an inverted heading goes on with a capital: "Lind, Oskar, pilot, biography".
	case startsLower(members[0]) || phrases > 0:
		// Single words after a capital may be a title: "Concertos, piano, orchestra, arranged".
		return members
	}
	return nil
}

func isLink(word string) bool { return len(word) <= len("without") && linkWords.Has(word) }

func startsLower(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(first)
}

// Terms returns the members of a list of places, periods or media, such as
// "Leith;Oslo", or nil. A sentence has a space after its semicolon, and a
// coordinate or a media type's parameter has digits or "=".
func Terms(text string) []string {
	const most = 100
	if count := strings.Count(text, ";"); count == 0 || count >= most || strings.Contains(text, "; ") || strings.ContainsAny(text, "=(&/0123456789") {
		return nil
	}
	return strings.FieldsFunc(text, func(r rune) bool { return r == ';' })
}
