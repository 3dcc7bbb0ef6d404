package xmlrecord

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/split"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

var (
	dividedList = xmltree.Remark{Level: mapper.Note, Kind: "split-list", Listed: true,
		Message: "lists in one element were divided at their semicolons: %s; Options.Separator '||' keeps them whole"}
	dividedKeywords = xmltree.Remark{Level: mapper.Note, Kind: "split-keywords",
		Message: "a record's only subject was divided at its commas; Options.Separator '||' keeps it whole"}
	doubtedLists = map[string]xmltree.Remark{
		";": {Kind: "unsplit-list", Listed: true,
			Message: "values with a semicolon were kept whole: %s; if they are lists, pass Options.Separator ';'"},
		",": {Kind: "unsplit-list", Listed: true,
			Message: "values with several commas were kept whole: %s; if they are lists, repeat the element or pass Options.Separator ','"},
	}
	longList = xmltree.Remark{Kind: "unsplit-list", Message: limit.Values.Exceeded("a list") + ", so its end was kept as one value"}
)

// Divide returns values with each list, such as "tides; moon", replaced by its members.
func (e Envelope) Divide(values []mapper.Value) []mapper.Value {
	var counts [vocab.Rights + 1]int
	for i := range values {
		counts[values[i].Element]++
	}
	var divided []mapper.Value
	for i := range values {
		v := &values[i]
		anew, read := e.readNames(v, counts[v.Element] == 1)
		if !read && counts[vocab.Subject] <= mostLanguages {
			anew, read = e.readKeywords(v, values)
		}
		if !read {
			anew, read = e.readTerms(v)
		}
		if read {
			if divided == nil {
				divided = append(input.NewValues(len(values)+len(anew)), values[:i]...)
			}
			divided = append(divided, anew...)
		} else if rule := e.ruleFor(v, counts[v.Element] == 1); rule != (split.Rule{}) {
			if divided == nil {
				divided = append(input.NewValues(len(values)+4), values[:i]...)
			}
			divided = e.appendMembers(divided, *v, rule)
		} else if divided != nil {
			divided = append(divided, *v)
		}
	}
	if divided == nil {
		return values
	}
	return divided
}

// mostLanguages is how many subjects a record may have for one of them to be a list of keywords.
const mostLanguages = 10

// readKeywords divides at its commas a record's only subject in some language,
// which is how journals give an author's keywords. The first release kept it whole.
func (e Envelope) readKeywords(v *mapper.Value, all []mapper.Value) ([]mapper.Value, bool) {
	if v.Element != vocab.Subject || v.Ref != "" || v.Scheme != "" || v.Use == mapper.KeyOnly || e.Source.Options.Separator != "" {
		return nil, false
	}
	keywords := split.Keywords(v.Text)
	if keywords == nil || slices.ContainsFunc(all, func(other mapper.Value) bool {
		return other.Element == vocab.Subject && other.Lang == v.Lang && other.Text != "" && other.Text != v.Text
	}) {
		return nil, false
	}
	e.Remark(dividedKeywords, v.Line)
	return dividedAnew(v, keywords), true
}

// readTerms divides "Leith;Oslo". The first release did so only if it ended in a semicolon.
func (e Envelope) readTerms(v *mapper.Value) ([]mapper.Value, bool) {
	if v.Element != vocab.Coverage && v.Element != vocab.Format || v.Ref != "" || v.Use == mapper.KeyOnly || e.Source.Options.Separator != "" {
		return nil, false
	}
	terms := split.Terms(v.Text)
	if released, _ := split.ForElement(v.Field, v.Text, "", false); len(terms) < 2 || released != (split.Rule{}) {
		return nil, false
	}
	e.Remark(dividedList.About(v.String()), v.Line)
	return dividedAnew(v, terms), true
}

// dividedAnew returns the members of a list, and the whole list for the key.
func dividedAnew(list *mapper.Value, members []string) (values []mapper.Value) {
	member := *list
	values = make([]mapper.Value, 0, len(members)+1)
	if member.Use = mapper.KeyOnly; list.Use != mapper.Unkeyed {
		values = append(values, member)
	}
	member.Use = mapper.Unkeyed
	for _, member.Text = range members {
		values = append(values, member)
	}
	return values
}

func (e Envelope) ruleFor(v *mapper.Value, sole bool) split.Rule {
	// What has an identifier or a kind of its own is one thing.
	if v.Ref != "" || v.Agent != 0 {
		return split.Rule{}
	}
	rule, doubt := split.ForElement(v.Field, v.Text, e.Source.Options.Separator, sole)
	if doubt != "" {
		e.Remark(doubtedLists[doubt].About(v.String()), v.Line)
	}
	return rule
}

func (e Envelope) appendMembers(values []mapper.Value, list mapper.Value, rule split.Rule) []mapper.Value {
	before, member := len(values), list
	for rest := list.Text; rest != ""; {
		if int64(len(values)) >= limit.Values.Max {
			e.Remark(longList, list.Line)
			rule = split.Rule{}
		}
		if member.Text, rest = rule.Cut(rest); member.Text != "" {
			values = append(values, member)
		}
	}
	if len(values) > before+1 && list.Use != mapper.KeyOnly && e.Source.Options.Separator == "" {
		e.Remark(dividedList.About(list.String()), list.Line)
	}
	return values
}
