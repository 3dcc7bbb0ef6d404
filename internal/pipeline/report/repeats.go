package report

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

const (
	// An error is shown a few times for one file, and more often for several,
	// since each may need another mend.
	repeatsInFile = 3
	repeatsInAll  = 10
	// maxErrorKinds bounds the memory. Errors of further kinds are all shown.
	maxErrorKinds = 1000
)

// Repeats picks the errors of reading that are worth a line, and counts those
// that are like an earlier one. The zero value is ready for use.
type Repeats struct {
	// Least is how many of each kind are shown in any case.
	Least int

	kinds map[string]*errorKind
	// withRest are the kinds of which some were not shown, in the order that this happened.
	withRest []*errorKind
}

type errorKind struct {
	// first and last are places. file is that of the last one shown.
	first, last, file        string
	shown, shownInFile, rest int
}

// particulars are what differs from row to row in one error: numbers and the user's text.
var particulars = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|<[^<>\s]*>|\d+`) })

// Show counts an error, and reports whether it is to be shown.
func (r *Repeats) Show(err error) bool {
	file, place, message := takeApart(err)
	name := clip(particulars().ReplaceAllLiteralString(message, "#"), noticeWidth)
	kind := r.kinds[name]
	if kind == nil {
		if len(r.kinds) == maxErrorKinds {
			return true
		}
		if r.kinds == nil {
			r.kinds = map[string]*errorKind{}
		}
		kind = &errorKind{first: place}
		r.kinds[name] = kind
	}
	if file != kind.file {
		kind.file, kind.shownInFile = file, 0
	}
	if kind.shown < r.Least || kind.shown < repeatsInAll && kind.shownInFile < repeatsInFile {
		kind.shown++
		kind.shownInFile++
		return true
	}
	if kind.rest++; kind.rest == 1 {
		r.withRest = append(r.withRest, kind)
	}
	kind.last = place
	return false
}

func takeApart(err error) (file, place, message string) {
	whole := err.Error()
	if at := new(rdf.SyntaxError); errors.As(err, &at) && at.Position.File != "" {
		return at.Position.File, at.Position.String(), at.Message
	}
	if place, message, found := strings.Cut(whole, ": "); found {
		return place, place, message
	}
	return "", whole, whole
}

// Rest has a sentence for each kind of error of which some were not shown.
func (r *Repeats) Rest() []string {
	var lines []string
	for _, kind := range r.withRest {
		lines = append(lines, fmt.Sprintf("%s like that at %s, %sat %s",
			text.Count(kind.rest, "more error"), kind.first, text.Agree(kind.rest, "", "the last "), kind.last))
	}
	return lines
}

// problemsForPeople returns at most limit of the errors that are worth a line,
// and then the counts of their repeats. More is how many that leaves out.
func (r *Report) problemsForPeople(limit int, use func(line string)) (more int, err error) {
	if err := each(&r.distinct, limit, func(message string) { use(oneLine(message)) }); err != nil {
		return 0, err
	}
	if r.distinct.len > limit {
		return r.problems.len - limit, nil
	}
	for _, line := range r.repeats.Rest() {
		use("… and " + oneLine(line))
	}
	return 0, nil
}
