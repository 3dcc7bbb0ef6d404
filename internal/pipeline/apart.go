package pipeline

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/format/link"
)

// maxWaitingWhole is how many statements may wait in whole records, where
// the output allows a record's relations to stand apart from it. So a small
// file is easy to read, and a large one is not written to disk twice.
const maxWaitingWhole = 100_000

// goApart publishes what has waited, but for the statements that a link may replace.
func (h *holder) goApart() error {
	whole := h.waiting
	defer whole.Close()
	h.waiting, h.apart = backlog.Backlog{}, link.NewWriter(h.options.Mapping)
	var r Result
	return whole.Each(func(f []string) error {
		r = Result{Statements: h.codec.Decode(r.Statements[:0], f[heldStatements])}
		h.restore(&r, f)
		if len(f) > heldFields {
			r.mentions = f[heldFields:]
		}
		return h.takeApart(&r)
	})
}

func (h *holder) takeApart(r *Result) error {
	if r.mentions == nil {
		return h.publish(r)
	}
	h.doubtful, h.taken = h.doubtful[:0], h.taken[:0]
	h.each(r.mentions, func(m *link.Mention, _ []string) {
		if !slices.Contains(h.taken, m.Field) {
			r.Statements, h.taken = h.apart.Take(&h.doubtful, r.Statements, r.Subject, m.Field), append(h.taken, m.Field)
		}
	})
	later := *r
	later.Statements = h.doubtful
	if err := h.hold(&later); err != nil {
		return err
	}
	return h.publish(r)
}
