// Package personal finds personal data in records and statements, and leaves it out.
package personal

import (
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Kinds is a set of kinds of personal data.
type Kinds uint8

// The kinds.
const (
	Contact Kinds = 1 << iota
	Birth
	Trait
	Participant
)

var kindNames = [...]string{"contact details", "birth dates or ages", "ethnicity, sex or the like", "names or details of speakers and other participants"}

//go:embed names.tsv
var nameTable string

// Name is what the name of an element or a property says of its values.
type Name struct {
	Kind Kinds
	// OfPerson is set if that holds only where a person is described: a word has a gender too.
	OfPerson bool
}

var names = sync.OnceValue(func() map[string]Name {
	kinds, table := map[string]Kinds{"contact": Contact, "birth": Birth, "trait": Trait}, map[string]Name{}
	for line := range strings.Lines(nameTable) {
		if cells := strings.Split(strings.TrimSpace(line), "\t"); len(cells) == 3 {
			table[cells[0]] = Name{kinds[cells[1]], cells[2] == "person"}
		}
	}
	return table
})

// ReadName goes by the longest known ending of a name, so that "contactEmail" counts and "microphone" does not.
func ReadName(name string) Name {
	words := text.NameWords(name)
	for i := range words {
		if known, ok := names()[strings.Join(words[i:], "")]; ok {
			return known
		}
	}
	return Name{}
}

// Tally counts the records that hold personal data.
type Tally struct {
	records int
	byKind  [len(kindNames)]int
	// loose is set if statements outside any record hold some.
	loose bool
	first rdf.Position
}

// Add counts a record, or else notes statements that belong to none.
func (t *Tally) Add(kinds Kinds, isRecord bool, at rdf.Position) {
	if kinds == 0 {
		return
	}
	if t.records == 0 && !t.loose {
		t.first = at
	}
	if !isRecord {
		t.loose = true
		return
	}
	t.records++
	for i := range t.byKind {
		t.byKind[i] += int(kinds >> i & 1)
	}
}

// Notice sums up what is published, or else what was left out.
func (t *Tally) Notice(omitted bool) (mapper.Notice, bool) {
	var places, counts []string
	for i, count := range t.byKind {
		if count > 0 {
			counts = append(counts, kindNames[i]+" in "+text.Number(count))
		}
	}
	if t.records > 0 {
		places = append(places, fmt.Sprintf("%s (%s)", text.PlainCount(t.records, "record"), strings.Join(counts, "; ")))
	}
	if t.loose {
		places = append(places, "statements outside the records")
	}
	where := strings.Join(places, " and ")
	if omitted {
		return mapper.Notice{Kind: "personal-data", Level: mapper.Note, Message: "personal data is left out of " + where}, where != ""
	}
	message := "personal data is published in " + where + ". Options.OmitPersonal leaves it out"
	if first := t.first.String(); first != "" {
		message += ". The first is at " + first
	}
	return mapper.Notice{Kind: "personal-data", Message: message}, where != ""
}
