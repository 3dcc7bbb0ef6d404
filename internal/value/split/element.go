package split

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/vocab"
)

// ForElement returns the Rule for the text of one XML element, and the mark
// that may divide it although the Rule does not. XML can repeat an element, so
// less is taken for a list than in a cell. Separator is the user's choice, if
// any; sole is set if the record has no other such element.
func ForElement(field vocab.Field, text, separator string, sole bool) (rule Rule, doubt string) {
	if separator != "" {
		return chosen(field, separator, Rule{}), ""
	}
	e := field.Element
	listed := e == vocab.Subject || e == vocab.Type || e == vocab.Language
	switch {
	case !listed && !e.Agent() && e != vocab.Coverage && e != vocab.Date:
	case strings.IndexByte(text, ';') < 0:
		if e != vocab.Publisher && hasCommaList(e, text) && sole {
			return Rule{}, ","
		}
	case e == vocab.Date:
		return Rule{shape: dates}, ""
	case !hasPhrases(text), strings.Contains(text, "://") && !strings.Contains(text, "; "):
	case listed, endsList(text):
		return Rule{shape: semicolons}, ""
	case e != vocab.Publisher && e != vocab.Coverage && !qualifiesName(text) && (sole || plainlyNames(text)):
		return Rule{shape: semicolons}, ""
	default:
		return Rule{}, ";"
	}
	return Rule{}, ""
}

// endsList knows CONTENTdm's habit of closing every value of a list with a semicolon.
func endsList(text string) bool {
	open, closed := strings.CutSuffix(text, ";")
	return closed && !endsEntity(open)
}

// plainlyNames knows three or more names, and two that are both inverted.
func plainlyNames(text string) bool {
	first, rest, _ := strings.Cut(text, ";")
	return strings.Contains(rest, ";") || strings.Contains(first, ",") && strings.Contains(rest, ",")
}

var affiliationWords = text.NewPhrases(strings.Fields(`univ instit istituto depart départ dept dipartiment facul fakult college colegio school schule
	escuela escola école hospital centre center centro laborat academ ministry orcid университет институт دانشگاه`)...)

// qualifiesName reports whether what follows a semicolon may be no further name
// but an affiliation, as Open Journal Systems writes it, or a person's dates.
func qualifiesName(text string) bool {
	_, rest, _ := strings.Cut(strings.ToLower(text), ";")
	if rest = strings.TrimSpace(rest); rest != "" && isDigit(rest[0]) {
		return true
	}
	return affiliationWords.In(rest)
}
