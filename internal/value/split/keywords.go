package split

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// sentenceWords start the end of a caption, as in "Clocks, dials, bells, and chimes".
var sentenceWords = strings.Fields("and or & etc etc. und oder usw. et ou y e o и")

// Keywords returns the members of an author's list, such as "tides, moon, sea,
// spring tide", or nil. A heading has commas too, but fewer, or a capital after
// each: "Leukemia, Myelogenous, Chronic, Atypical".
func Keywords(text string) []string {
	const fewest, most, longest, tooManyForAHeading = 4, 100, 8, 6
	if commas := strings.Count(text, ","); commas+1 < fewest || commas >= most || strings.ContainsAny(text, ";|:([") || strings.Contains(text, "--") {
		return nil
	}
	members := strings.Split(text, ",")
	unlikeHeading := len(members) >= tooManyForAHeading || !strings.Contains(text, ", ")
	for i, member := range members {
		words := strings.Fields(member)
		if len(words) == 0 {
			return nil
		}
		// A number may be a person's dates, or a part of "1,2-diol".
		first, _ := utf8.DecodeRuneInString(words[0])
		if len(words) > longest || len(words[0]) == 1 && len(words) == 1 || i > 0 && (!unicode.IsLetter(first) || slices.Contains(sentenceWords, words[0])) {
			return nil
		}
		unlikeHeading = unlikeHeading || i > 0 && unicode.IsLower(first)
		members[i] = strings.TrimSpace(member)
	}
	if !unlikeHeading {
		return nil
	}
	if last := &members[len(members)-1]; strings.Count(*last, ".") == 1 {
		*last = strings.TrimSuffix(*last, ".")
	}
	return members
}
