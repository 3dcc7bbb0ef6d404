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
	const fewest, most, tooManyForAHeading = 4, 100, 6
	if commas := strings.Count(text, ","); commas+1 < fewest || commas >= most || strings.ContainsAny(text, ";|:([") || strings.Contains(text, "--") {
		return nil
	}
	members := strings.Split(text, ",")
	if last := &members[len(members)-1]; len(members) > fewest && strings.HasPrefix(*last, " and ") {
		*last = strings.TrimPrefix(*last, " and")
		return keywordsIn(members, true)
	}
	return keywordsIn(members, len(members) >= tooManyForAHeading || !strings.Contains(text, ", "))
}

func keywordsIn(members []string, unlikeHeading bool) []string {
	const longest = 8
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
