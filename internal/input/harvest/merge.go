package harvest

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input"
)

// A run removes no more than a fifth of the records on its own evidence, unless they are few.
const (
	maxUnreportedShare = 5
	fewUnreported      = 10
)

// item is one identifier, with the version that the folder holds and the one that was fetched.
type item struct{ held, fetched *entry }

func (i item) latest() *entry {
	if i.fetched != nil {
		return i.fetched
	}
	return i.held
}

// items returns all the identifiers in order. They are valid until more is fetched.
func (h *run) items() ([]item, error) {
	if h.held == nil {
		var err error
		if h.held, err = openRecords(h.path(input.HarvestRecords)); err != nil {
			return nil, err
		}
		h.held.settle()
	}
	h.pending.settle()
	held, fetched := h.held.entries, h.pending.entries
	items := make([]item, 0, max(len(held), len(fetched)))
	for len(held)+len(fetched) > 0 {
		var next item
		if len(held) > 0 && (len(fetched) == 0 || held[0].id <= fetched[0].id) {
			next.held, held = &held[0], held[1:]
		}
		if len(fetched) > 0 && (next.held == nil || next.held.id == fetched[0].id) {
			next.fetched, fetched = &fetched[0], fetched[1:]
		}
		items = append(items, next)
	}
	return items, nil
}

func find(items []item, id string) (int, bool) {
	return slices.BinarySearchFunc(items, id, func(i item, id string) int { return strings.Compare(i.latest().id, id) })
}

// commit applies what was fetched. Gone has the further records to remove, and
// is true for those that the server did not report as deleted.
func (h *run) commit(gone map[string]bool) error {
	items, err := h.items()
	if err != nil {
		return err
	}
	if items, err = h.count(items, gone); err != nil {
		return err
	}
	s := &h.summary
	if n := s.Unreported; n > 0 && !h.options.AllowRemoval && (s.Records == 0 || n > fewUnreported && n*maxUnreportedShare > len(h.held.entries)) {
		// So that the next run comes to the same question.
		h.Current = time.Time{}
		if err := h.endRun(); err != nil {
			return err
		}
		return fmt.Errorf("it no longer lists %s of the %s, so nothing was changed; if they are really gone, pass Options.AllowRemoval",
			text.Number(n), text.Count(len(h.held.entries), "record"))
	}
	if s.Added+s.Changed+s.Deleted > 0 || !h.Complete || h.Run.Full {
		if err := h.write(items); err != nil {
			return err
		}
	}
	current := h.Run.Started
	if until := h.Run.Until; !until.IsZero() && until.Before(current) {
		current = later(until, h.Current)
	}
	if len(items) > 0 && strings.HasPrefix(items[0].latest().id, unnamed) {
		h.tell("some records have no identifier, so every run will fetch everything")
		current = time.Time{}
	}
	h.Complete, h.Current, h.Records, h.Missed = true, current, s.Records, s.Missed
	return h.endRun()
}

// count sums up the changes, and returns the items that stay.
func (h *run) count(items []item, gone map[string]bool) ([]item, error) {
	s, kept := &h.summary, items[:0]
	for _, i := range items {
		unreported, removed := gone[i.latest().id]
		switch {
		case removed || i.latest().deleted:
			if i.held != nil {
				if s.Deleted++; unreported {
					s.Unreported++
				}
			}
			continue
		case i.held == nil:
			s.Added++
		case i.fetched != nil:
			before, err := h.held.read(i.held)
			if err != nil {
				return nil, err
			}
			after, err := h.pending.read(i.fetched)
			if err != nil {
				return nil, err
			}
			if !bytes.Equal(before, after) {
				s.Changed++
			}
		}
		kept = append(kept, i)
	}
	s.Records = len(kept)
	return kept, nil
}

func (h *run) write(items []item) error {
	file, err := atomicfile.Create(h.path(input.HarvestRecords))
	if err != nil {
		return err
	}
	defer file.Discard()
	// The writer keeps its first error for Flush.
	out := bufio.NewWriterSize(file, 256<<10)
	_, _ = out.WriteString(h.head())
	for _, i := range items {
		from := h.held
		if i.fetched != nil {
			from = &h.pending.records
		}
		xml, err := from.read(i.latest())
		if err != nil {
			return err
		}
		_, _ = out.Write(xml)
		_ = out.WriteByte('\n')
	}
	_, _ = out.WriteString(tail)
	if err := out.Flush(); err != nil {
		return err
	}
	h.held.close() // Windows replaces no open file
	return file.Commit()
}

func (h *run) endRun() error {
	h.Run = nil
	h.pending.close()
	if err := h.save(); err != nil {
		return err
	}
	_ = os.Remove(h.path(input.HarvestPending)) // if it stays, nothing reads it
	return nil
}
