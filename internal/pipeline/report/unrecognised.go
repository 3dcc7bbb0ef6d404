package report

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

const (
	// topValues is how many values of each kind the page lists, and topWidth how much of each.
	topValues = 10
	topWidth  = 160
)

// remedy says what to do about the values of some kinds. Backquotes set off what is typed.
type remedy struct{ kinds, element, fault, mend string }

const (
	bySKOS  = "Link them to a vocabulary with `Options.SKOS ELEMENT=FILE`. To decide the rest, run `lodpress match`, and pass its file with `Options.Matches FILE`."
	byMatch = "Write an ORCID, a ROR or another identifier after the name. Or list the names with `lodpress match`, and pass its file with `Options.Matches FILE`."
)

// remedies are in the order of the page: first what is wrong, then what could be linked.
var remedies = []remedy{
	{"ambiguous-date", "date", "day and month cannot be told apart", "Pass `Options.DateOrder dmy` or `Options.DateOrder mdy`."},
	{"invalid-date unrecognised-date", "date", "not read as a date", "Write them as `1900`, `1900-10-08` or `1900/1910`."},
	{"unrecognised-type", "type", "no term of VA.2",
		"Add a type such as `text` or `moving image`. Or give each its term with `lodpress match`, and pass its file with `Options.Matches FILE`."},
	{"unrecognised-language", "language", "not in ISO 639", "Write the code, such as `eng`, or the English name."},
	{"unrecognised-licence", "rights", "no licence for certain", "Write the licence's URL, or its name with the version, such as `CC BY 4.0`."},
	{"check-digit malformed-identifier rounded-identifier", "identifier", "mistyped or damaged", "Copy them again from the item. In a spreadsheet, format the column as text first."},
	{"format", "format", "no media type that IANA lists", "Write a media type, such as `application/pdf`. A size or a duration belongs under `extent`."},
	{"subject", "subject", "no concept", bySKOS},
	{"coverage", "coverage", "no concept", bySKOS},
	{"audience", "audience", "no concept", bySKOS},
	{"level", "level", "no concept", bySKOS},
	{"creator", "creator", "no identifier", byMatch},
	{"publisher", "publisher", "no identifier", byMatch},
	{"contributor", "contributor", "no identifier", byMatch},
}

// usualDefaults are the elements that often have one value for a whole catalogue.
var usualDefaults = []struct {
	element vocab.Element
	mend    string
}{
	{vocab.Publisher, "give publisher a default value"},
	{vocab.Type, "give type a default value"},
	{vocab.Language, "give language a default value"},
	{vocab.Rights, "give rights a default value"},
}

// unrecognised counts, for each remedy, the values that need it.
type unrecognised struct {
	byKind map[string]*frequent
	// unmapped tells of the columns and fields that were left out.
	unmapped []mapper.Notice
	// moreUnmapped counts the notices that differ from those, and found no room.
	moreUnmapped int
}

// ListsValues reports whether the report has a use for Outcome.Unrecognised.
func (r *Report) ListsValues() bool { return r.values != nil }

func newUnrecognised() *unrecognised {
	u := &unrecognised{byKind: map[string]*frequent{}}
	for _, remedy := range remedies {
		values := new(frequent)
		for kind := range strings.FieldsSeq(remedy.kinds) {
			u.byKind[kind] = values
		}
	}
	return u
}

func (u *unrecognised) add(o *Outcome) {
	for _, v := range o.Unrecognised {
		if values := u.byKind[v.Kind]; values != nil {
			values.add(clip(v.Text, topWidth), v.Position)
		}
	}
}

func (u *unrecognised) notice(n mapper.Notice) {
	switch {
	case n.Kind != "unmapped-columns" && n.Kind != "unmapped":
	case slices.ContainsFunc(u.unmapped, func(kept mapper.Notice) bool { return kept.Message == n.Message }):
	case len(u.unmapped) < allNotices:
		u.unmapped = append(u.unmapped, n)
	default:
		u.moreUnmapped++
	}
}

// pageValues are the values of one remedy.
type pageValues struct {
	Element, Fault, Extent string
	Mend                   []phrase
	Top                    []pageValue
	// Others counts the values that are none of Top. It is 0 if that is not known.
	Others int
}

type pageValue struct{ Text, Count, Place string }

// phrase is a part of a sentence.
type phrase struct {
	Text  string
	Typed bool
}

func phrases(sentence string) (parts []phrase) {
	for i, part := range strings.Split(sentence, "`") {
		parts = append(parts, phrase{part, i%2 == 1})
	}
	return parts
}

func (u *unrecognised) fill(p *page, t *tally, reword Reword) {
	for _, remedy := range remedies {
		values := u.byKind[strings.Fields(remedy.kinds)[0]]
		if values.total == 0 {
			continue
		}
		listed := pageValues{Element: remedy.element, Fault: remedy.fault, Extent: text.Count(values.total, "value"),
			Mend: phrases(reword.apply(strings.ReplaceAll(remedy.mend, "ELEMENT", remedy.element))), Others: values.total}
		for _, c := range values.top(topValues) {
			count := text.Number(c.count)
			if listed.Others = max(0, listed.Others-c.count); c.atLeast {
				count, listed.Others = "at least "+count, 0
			}
			listed.Top = append(listed.Top, pageValue{oneLine(c.text), count, text.Visible(c.first.String())})
		}
		p.Values = append(p.Values, listed)
	}
	for _, n := range u.unmapped {
		n.Message = reword.apply(n.Message)
		p.Gaps = append(p.Gaps, (&noticeSample{Notice: n}).text())
	}
	if u.moreUnmapped > 0 {
		p.Gaps = append(p.Gaps, "Columns or fields were left out in "+text.Count(u.moreUnmapped, "more place")+".")
	}
	for _, usual := range usualDefaults {
		if lacking := t.described - t.having[usual.element]; lacking > 0 {
			p.Gaps = append(p.Gaps, text.Count(lacking, "record")+text.Agree(lacking, " has no ", " have no ")+usual.element.String()+
				". If one value is true of "+text.Agree(lacking, "it", "them all")+", "+reword.apply(usual.mend))
		}
	}
}
