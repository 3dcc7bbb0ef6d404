package pipeline

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// longRun is the number of values and given statements after which a record's
// relations stand apart from it, where the output allows that. So a small file
// is easy to read, and a large one is not written to disk twice.
const longRun = 40_000

// countTowardsLong is called by the reader, so that the point is the same in every run.
func (p *Pipeline) countTowardsLong(values int) {
	if p.values += values; p.values >= longRun && p.becomesLong != nil {
		becomesLong := p.becomesLong
		p.becomesLong = nil
		p.spellsAhead = p.feed.drain(becomesLong) == nil && p.ahead != nil
	}
}

// goApart publishes what has waited, but for the statements that a link may replace.
func (h *holder) goApart() error {
	whole := h.waiting
	defer whole.Close()
	h.waiting, h.apart = backlog.Backlog{}, &divider{links: link.NewWriter(h.options.Mapping)}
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
	if r.doubtful == nil {
		h.doubtful = h.apart.divide(r, h.doubtful[:0])
	}
	if err := h.hold(r, r.doubtful); err != nil {
		return err
	}
	return h.publish(r)
}

// divider takes from a result the statements that a link may replace.
type divider struct {
	links *link.Writer
	taken []vocab.Field
}

// divide appends them to store, and makes them the result's doubtful ones.
func (d *divider) divide(r *Result, store []rdf.Statement) []rdf.Statement {
	start := len(store)
	d.taken = d.taken[:0]
	for f := range slices.Chunk(r.mentions[recordFields:], mentionFields) {
		if field := fieldIn(f); !slices.Contains(d.taken, field) {
			r.Statements, d.taken = d.links.Take(&store, r.Statements, r.Subject, field), append(d.taken, field)
		}
	}
	r.doubtful = slices.Clip(store[start:])
	return store
}

// spellAhead turns a record's statements into output while they are in this
// core's cache. What it cannot spell is copied out of the worker's store.
func (w *worker) spellAhead(b *batch, u *unit) {
	if w.spell == nil {
		w.spell, w.divider.links = w.ahead.NewSpeller(), link.NewWriter(w.options.Mapping)
	}
	if !u.Repeat && (!w.strict || !u.Failed()) {
		if u.mentions != nil {
			b.statements = w.divider.divide(&u.Result, b.statements)
		}
		b.text = w.spell(&u.spelled, b.text, u.Statements)
	}
	u.Statements = append([]rdf.Statement(nil), u.Statements[u.spelled.Statements:]...)
}
