package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/oai"
)

const (
	// maxHalvings bounds the failing lists that one run divides, and maxInARow those with no success between.
	maxHalvings = 400
	maxInARow   = 40
	maxMissed   = 100
)

func (h *run) progress(doing string, done, total int) {
	if h.options.Progress != nil {
		h.options.Progress(doing, done, total)
	}
}

// fetch works through the run's windows.
func (h *run) fetch(ctx context.Context) error {
	r := h.Run
	for halvings, inARow := 0, 0; len(r.Windows) > 0; {
		w := &r.Windows[0]
		err := h.fetchWindow(ctx, w)
		switch {
		case err == nil:
			inARow = 0
		case errors.Is(err, errDatesRefused) && !r.Full:
			h.tell("it refuses requests by date, so everything is fetched")
			return errStartOver
		case errors.Is(err, errDatesRefused) && !w.Half && w.From.After(h.From):
			// This list was to catch up on a stopped run, which the check does too.
			r.Windows = r.Windows[1:]
		case oai.Has(err, oai.NoFormat, oai.NoSets):
			// A choice that the server refuses is not kept.
			h.found.URL = cmp.Or(h.found.URL, h.URL)
			h.manifest = h.found
			fallthrough
		case errors.Is(err, errDatesRefused) && w.Half, errors.Is(err, errLoop), oai.Has(err, oai.BadToken):
			// To go on from here would only end here again.
			h.Run = nil
			return errors.Join(err, h.save())
		case oai.Is(err, oai.BadPage) && halvings < maxHalvings && inARow < maxInARow:
			if halvings == 0 {
				h.tell(fmt.Sprintf("a page fails, as %v; asking for shorter spans of time", err))
			}
			halvings, inARow = halvings+1, inARow+1
			if err := h.halve(ctx, err); err != nil {
				return err
			}
		default:
			return err
		}
	}
	return nil
}

// fetchWindow fetches the first window, and takes it off the list.
func (h *run) fetchWindow(ctx context.Context, w *window) error {
	r := h.Run
	if w.Token == "" {
		w.Offset = h.pending.size
	}
	before, done := 0, false
	for _, e := range h.pending.entries {
		if e.offset < w.Offset {
			before++
		}
	}
	t, err := h.list(ctx, w, lister{verb: listRecords,
		restart: func() error { return h.rewind(w) },
		take: func(page *oai.Response) error {
			if w.Half && slices.ContainsFunc(page.Records, w.excludes) {
				return fmt.Errorf("one of its pages fails, and %w", errDatesRefused)
			}
			if err := h.pending.add(page); err != nil {
				return err
			}
			total := -1
			if page.Size > 0 && !w.Half {
				total = before + page.Size
			}
			h.progress("fetching", len(h.pending.entries), total)
			if r.Size = h.pending.size; w.Token == "" {
				r.Windows, done = r.Windows[1:], true
			}
			return h.save()
		}})
	if err != nil {
		return err
	}
	if !done {
		r.Windows = r.Windows[1:]
	}
	r.Doubt, r.Cut = r.Doubt || t.doubtful(), r.Cut || t.cut
	return nil
}

// excludes allows a day for servers that go by their local time.
func (w *window) excludes(record oai.Record) bool {
	stamp := datestamp.Parse(record.Datestamp)
	return !stamp.IsZero() && (!w.From.IsZero() && stamp.Before(w.From.Add(-day)) || !w.Until.IsZero() && stamp.After(w.Until.Add(day)))
}

// rewind drops what a window has brought, since it will come again.
func (h *run) rewind(w *window) error {
	h.pending.rewind(w.Offset)
	w.Token, h.Run.Size = "", h.pending.size
	return h.save()
}

// halve divides the first window, which has failed. One that cannot be divided
// is left to the check, which asks for its records one by one.
func (h *run) halve(ctx context.Context, cause error) error {
	// A server that is down altogether is not to be pestered.
	alive, err := h.client.Ask(ctx, oai.Request{Verb: "Identify", Brief: true})
	if err != nil {
		return err
	}
	alive.Close()
	if h.now.IsZero() {
		return cause
	}
	r, w := h.Run, h.Run.Windows[0]
	from, until := w.From, earlier(w.Until, h.now)
	if from.IsZero() {
		from = later(h.earliest, time.Unix(0, 0).UTC())
	}
	from, until, r.Doubt = from.Truncate(h.unit), until.Truncate(h.unit), true
	if !from.Before(until) {
		r.Windows, r.Skipped = r.Windows[1:], true
		return nil
	}
	second := from.Add(until.Sub(from) / 2).Truncate(h.unit).Add(h.unit)
	r.Windows = slices.Replace(r.Windows, 0, 1,
		window{From: w.From, Until: second.Add(-time.Second), Half: true}, window{From: second, Until: w.Until, Half: true})
	return h.rewind(&w)
}

// fetchEach asks for records one by one, and notes those that the server cannot send.
func (h *run) fetchEach(ctx context.Context, ids []string) error {
	for i, id := range ids {
		response, err := h.client.Ask(ctx, oai.Request{Verb: "GetRecord", Arguments: []string{"identifier", id, "metadataPrefix", h.Prefix}, Brief: true})
		switch {
		case err == nil:
			err = h.pending.add(response)
			response.Close()
			if h.Run.Size = h.pending.size; err == nil {
				err = h.save()
			}
		case oai.Has(err, oai.NoSuchID, oai.NoFormat):
			err = nil
		case oai.Is(err, oai.BadPage, oai.Rejected) && len(h.summary.Missed) < maxMissed && len(h.summary.Missed) < len(h.pending.entries)+h.Records:
			h.tell(fmt.Sprintf("the record %q was missed: %v", id, err))
			h.summary.Missed, err = append(h.summary.Missed, id), nil
		}
		if err != nil {
			return err
		}
		h.progress("fetching singly", i+1, len(ids))
	}
	return nil
}
