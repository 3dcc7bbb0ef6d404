package isli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/internal/format/outcome"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/mapper/isli"
	"github.com/lodpress/lodpress/rdf"
)

// Changes counts what rule 4 allows between two releases.
type Changes struct{ Added, Cancelled int }

// release is a link or a service as one release has it.
type release struct {
	title    string
	position rdf.Position
	// fixed holds, a line each, what may never change.
	fixed     string
	cancelled bool
	seen      bool
}

// The names of the lines of release.fixed.
var (
	fixedOfLink    = []string{"source", "source type", "target", "target type", "date of allocation"}
	fixedOfService = []string{"link type", "link length"}
)

// Diff checks rule 4: that each code of the old release is in the new one,
// unchanged but for being cancelled.
func Diff(ctx context.Context, oldPath, newPath string, options *input.Options, emit func(*outcome.Outcome) error) (Changes, error) {
	var changes Changes
	var old []release
	byTitle := map[string]int{}
	err := readRelease(ctx, oldPath, options, func(_ *Row, was release) error {
		if _, repeated := byTitle[was.title]; !repeated && was.title != "" {
			byTitle[was.title], old = len(old), append(old, was)
		}
		return nil
	})
	if err != nil {
		return changes, err
	}
	err = readRelease(ctx, newPath, options, func(row *Row, is release) error {
		e := is.entry()
		if at, known := byTitle[is.title]; known {
			was := &old[at]
			if was.seen = true; is.cancelled && !was.cancelled {
				changes.Cancelled++
			}
			compare(&e, row, was, &is)
		} else if is.title != "" {
			changes.Added++
		} else {
			e.fail(ruleForm, row.cells[code], "the code is not valid, so it cannot be compared; lodpress validate says why")
		}
		return emit(&e.Outcome)
	})
	for i := 0; i < len(old) && err == nil; i++ {
		if !old[i].seen {
			e := old[i].entry()
			e.fail(rulePermanent, "", "removed: a code stays for good; put it back, with a date under cancelled")
			err = emit(&e.Outcome)
		}
	}
	return changes, err
}

func (r *release) entry() Entry {
	return newEntry(&Row{position: r.position}, mint.UUID("isli", strings.Map(keepDigit, r.title)), r.title)
}

func keepDigit(r rune) rune {
	if r < '0' || r > '9' {
		return -1
	}
	return r
}

func compare(e *Entry, row *Row, was, is *release) {
	names := fixedOfLink
	if row.isService {
		names = fixedOfService
	}
	before, after := strings.Split(was.fixed, "\n"), strings.Split(is.fixed, "\n")
	for i, name := range names {
		if before[i] != after[i] && before[i] != "" {
			e.fail(rulePermanent, after[i], fmt.Sprintf("changed: its %s was %q at %s; put that back, and cancel the code if it is wrong", name, before[i], was.position))
		}
	}
	if was.cancelled && !is.cancelled {
		e.fail(rulePermanent, "", fmt.Sprintf("revived: it was cancelled at %s, and a cancelled code is never used again", was.position))
	}
}

func readRelease(ctx context.Context, path string, options *input.Options, visit func(*Row, release) error) error {
	var faults []error
	rows, others := 0, 0
	for item := range input.Read([]string{path}, options) {
		row, isRow := Route.From(&item)
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case item.Err != nil:
			faults = append(faults, item.Err)
		case isRow:
			rows++
			if err := visit(row, releaseOf(row)); err != nil {
				return err
			}
		case item.Notice == nil:
			others++
		}
	}
	if rows == 0 && others > 0 {
		faults = append(faults, fmt.Errorf("%s holds no table of ISLI links or services", path))
	}
	return errors.Join(faults...)
}

// releaseOf reduces a row to what counts, so that respelling is no change.
// The title is empty if the code is invalid.
func releaseOf(row *Row) release {
	r := release{position: row.position, cancelled: row.isCancelled()}
	cells := &row.cells
	if row.isService {
		if digits, err := serviceCode(cells[code]); err == nil {
			r.title = "service " + digits
		}
		r.fixed = fold(cells[linkType]) + "\n" + clean.Digits(cells[linkLength])
		return r
	}
	parsed, _ := isli.Parse(cells[code])
	r.title = parsed.String()
	var lines []string
	for _, at := range row.ends() {
		lines = append(lines, strings.TrimSpace(at.name.key+" "+at.fragment), fold(at.kind))
	}
	day := cells[allocated]
	if date, _ := dates.Parse(day, ""); date.Kind != 0 {
		day = date.Text[:min(len(date.Text), dayLength)]
	}
	r.fixed = strings.Join(append(lines, day), "\n")
	return r
}
