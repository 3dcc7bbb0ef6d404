package catalogue

import (
	"slices"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// candidate is a value that may yield to a better one. Of the candidates for
// one role in one group, only those of the lowest rank are kept.
type candidate struct {
	mapper.Value
	role  role
	group *document.Node
	rank  int
	// file is set for a term of use that is stated for one file.
	file int
	// some is as in the context.
	some int
}

// perDistance makes one component of unknown meaning count for more than any number of wrappers.
const perDistance = 1000

func (v *view) offer(r role, field vocab.Field, value mapper.Value, c context) {
	value.Field = field
	offer := candidate{Value: value, role: r, some: c.some}
	switch {
	case field.Element == vocab.Title:
		offer.rank = c.distance*perDistance + c.depth
	case field.Element == vocab.Description || field.Element == vocab.Date:
		offer.rank = c.distance
	case field.Element == vocab.Language:
		offer.role, offer.group, offer.rank = language, c.group, languageRank(r, value.Text)
	case r == spatial || r == placeCode:
		if offer.role, offer.group = spatial, c.group; r == placeCode {
			offer.rank = 1
		}
	case field.Element != vocab.Format && field.Element != vocab.Type:
		offer.file = c.file
	}
	v.candidates = append(v.candidates, offer)
}

// languageRank puts a known code before a name, and a name before a code that is not known.
func languageRank(r role, text string) int {
	if r == languageName {
		return 1
	}
	if r == languageCode {
		if _, known := codes.ParseLanguage(text); !known {
			return 2
		}
	}
	return 0
}

type roleInGroup struct {
	role  role
	group *document.Node
}

// choose settles between the candidates, and appends the values.
func (v *view) choose(values []mapper.Value) []mapper.Value {
	v.dropAddresses()
	v.settleFiles()
	best := map[roleInGroup]int{}
	for _, c := range v.candidates {
		if rank, ok := best[roleInGroup{c.role, c.group}]; !ok || c.rank < rank {
			best[roleInGroup{c.role, c.group}] = c.rank
		}
	}
	kept := slices.DeleteFunc(v.candidates, func(c candidate) bool { return c.rank > best[roleInGroup{c.role, c.group}] })
	kept = settleTitles(kept, best)
	has := func(r role) bool { return slices.ContainsFunc(kept, func(c candidate) bool { return c.role == r }) }
	hasPlace, hasPublisher := has(spatial), has(publisher)
	return v.distinct(values, slices.DeleteFunc(kept, func(c candidate) bool {
		return c.role == continent && hasPlace || c.role == provider && hasPublisher
	}))
}

// settleFiles gives the resource the terms of use that all its files share, if it states none of its own.
func (v *view) settleFiles() {
	if v.files == 0 {
		return
	}
	type term struct {
		field     vocab.Field
		text, ref string
	}
	type tally struct{ files, last int }
	stated, tallies := map[vocab.Element]bool{}, map[term]tally{}
	for _, c := range v.candidates {
		key := term{c.Field, c.Text, c.Ref}
		if c.file == 0 {
			stated[c.Element] = true
		} else if t := tallies[key]; t.last != c.file {
			tallies[key] = tally{t.files + 1, c.file}
		}
	}
	v.candidates = slices.DeleteFunc(v.candidates, func(c candidate) bool {
		return c.file > 0 && (stated[c.Element] || tallies[term{c.Field, c.Text, c.Ref}].files < v.files)
	})
}

// settleTitles picks the kind of title that leads. A short name as near to the root becomes an alternative title.
func settleTitles(candidates []candidate, best map[roleInGroup]int) []candidate {
	leader, distance := none, 0
	for _, r := range [...]role{resourceTitle, title, shortName} {
		rank, ok := best[roleInGroup{role: r}]
		if ok && (leader == none || leader != resourceTitle && rank/perDistance < distance) {
			leader, distance = r, rank/perDistance
		}
	}
	if leader == none {
		return lastResortTitle(candidates, best)
	}
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool {
		return c.role == someTitle || c.Element == vocab.Title && c.rank/perDistance > distance
	})
	for i := range candidates {
		if c := &candidates[i]; c.Element == vocab.Title && c.role != leader && (c.role != title || leader != resourceTitle) {
			c.Field = alternative.field()
		}
	}
	return candidates
}

// lastResortTitle makes an alternative title the title, if there is not even a doubtful one.
func lastResortTitle(candidates []candidate, best map[roleInGroup]int) []candidate {
	_, found := best[roleInGroup{role: someTitle}]
	if first := slices.IndexFunc(candidates, func(c candidate) bool { return c.role == alternative }); first >= 0 && !found {
		candidates[first].Field = title.field()
	}
	return candidates
}

type valueKey struct {
	field           vocab.Field
	text, ref, lang string
}

// distinct drops repeats. A text counts as a repeat of the same one with a
// language, and an alternative title or a source as a repeat of the title.
func (r *Reader) distinct(values []mapper.Value, candidates []candidate) []mapper.Value {
	const anyLanguage = "*"
	mainTitle := vocab.Field{Element: vocab.Title}
	const few = 200 // a larger map takes too long to clear
	if r.said == nil || len(r.said) > few {
		r.said = map[valueKey]bool{}
	}
	said := r.said
	clear(said)
	for _, c := range candidates {
		if c.Lang != "" {
			said[valueKey{c.Field, c.Text, c.Ref, ""}] = true
		}
		if c.Field == mainTitle {
			said[valueKey{mainTitle, c.Text, "", anyLanguage}] = true
		}
	}
	for _, c := range candidates {
		key := valueKey{c.Field, c.Text, c.Ref, c.Lang}
		echoesTitle := (c.Element == vocab.Title && c.Field != mainTitle || c.Element == vocab.Source) && said[valueKey{mainTitle, c.Text, "", anyLanguage}]
		if !said[key] && !echoesTitle {
			said[key], values = true, append(values, c.Value)
		}
	}
	return values
}
