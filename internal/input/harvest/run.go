// Package harvest keeps a folder in step with an OAI-PMH repository.
//
// A run appends each page to a pending file and then notes its token in the
// manifest, so it can be stopped at any point. Only when its lists are complete
// does it merge that file into the folder's records, in the order of their
// identifiers. Any series of runs therefore ends as one full harvest would.
package harvest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/oai"
)

// Options say what to harvest. Prefix, Set and From are kept in the folder.
type Options struct {
	Prefix, Set string
	// From and Until are days or times.
	From, Until string
	// Full fetches everything again, and AllowRemoval lets any number of records vanish.
	Full, AllowRemoval bool
	// Tell, if set, is given what the user should know.
	Tell func(message string)
	// Progress, if set, is told how far a list has come. Total is -1 if it is not known.
	Progress func(doing string, done, total int)
}

// Summary is what a run changed.
type Summary struct {
	Prefix string
	// Records counts all that the folder holds.
	Records, Added, Changed, Deleted int
	// Unreported counts those of the deleted that the server merely ceased to list.
	Unreported int
	// Missed are the identifiers of the records that the server could not send.
	Missed []string
}

type run struct {
	*folder
	repository
	options     Options
	from, until time.Time
	// found is the manifest as the run found it.
	found   manifest
	held    *records
	pending *pending
	summary Summary
}

// errStartOver means that only a full harvest can bring the folder up to date.
var errStartOver = errors.New("start over")

// Run brings the folder at dir up to date. After an error the folder's last
// complete state is as it was.
func Run(ctx context.Context, client *oai.Client, dir string, options Options) (Summary, error) {
	h := &run{options: options, repository: repository{client: client}}
	if err := h.parseDates(); err != nil {
		return Summary{}, err
	}
	var err error
	if h.folder, err = openFolder(dir); err != nil {
		return Summary{}, err
	}
	defer func() {
		h.held.close()
		if h.pending != nil {
			h.pending.close()
		}
		h.close()
	}()
	if err := h.adopt(); err != nil {
		return Summary{}, err
	}
	if err := h.harvest(ctx); err != nil {
		return Summary{}, fmt.Errorf("%s: %w%s", client.Address(), err, h.standing())
	}
	if client.Recoded {
		h.tell("some answers were not in the encoding that they declared, and were read by a guess; check their letters")
	}
	if h.summary.Records == 0 && h.Set != "" {
		h.tell(fmt.Sprintf("it has no records in the set %q; check the name against its list of sets", h.Set))
	}
	h.summary.Prefix = h.Prefix
	return h.summary, nil
}

func (h *run) standing() (words string) {
	if words = "\n" + h.dir + " is incomplete."; h.Complete {
		words = "\n" + h.dir + " still holds the last complete harvest."
	}
	if h.Run != nil {
		words += " The next run goes on from here."
	}
	return words
}

func (h *run) tell(message string) {
	if h.options.Tell != nil {
		h.options.Tell(message)
	}
}

func (h *run) parseDates() error {
	o := h.options
	h.from, h.until = datestamp.Parse(o.From), datestamp.Parse(o.Until)
	const form = " is no date; write 2025-03-31 or 2025-03-31T18:00:00Z"
	switch {
	case o.From != "" && h.from.IsZero():
		return fmt.Errorf("Options.From %q"+form, o.From)
	case o.Until == "":
		return nil
	case h.until.IsZero():
		return fmt.Errorf("Options.Until %q"+form, o.Until)
	case len(o.Until) <= len(datestamp.Day):
		h.until = h.until.Add(day - time.Second)
	}
	if h.until.Before(h.from) {
		return errors.New("Options.Until lies before Options.From")
	}
	return nil
}

// adopt holds the options against what the folder was made with.
func (h *run) adopt() error {
	o, c := h.options, h.client
	h.found = h.manifest
	address, prefix, set := c.Address(), cmp.Or(o.Prefix, c.Prefix, h.Prefix), cmp.Or(o.Set, c.Set, h.Set)
	// A folder that holds nothing yet may have come from a slip of the pen.
	bound := h.Complete && h.Records > 0
	if !bound && h.URL != "" && !sameRepository(address, h.URL) {
		prefix, set, h.From = cmp.Or(o.Prefix, c.Prefix), cmp.Or(o.Set, c.Set), time.Time{}
	}
	if !sameRepository(address, h.URL) || prefix != h.Prefix || set != h.Set {
		if bound && !o.Full {
			return fmt.Errorf("%s holds %s; write to another folder, or pass Options.Full to replace that", h.dir, h.describe())
		}
		h.Current, h.Run = time.Time{}, nil
	}
	if !h.from.IsZero() && !h.from.Equal(h.From) && (!h.Complete || o.Full || h.from.Before(h.From)) {
		h.From, h.Current, h.Run = h.from, time.Time{}, nil
	}
	h.URL, h.Prefix, h.Set = address, prefix, set
	if h.Complete {
		return nil // it is saved once the server has accepted the change
	}
	return h.save()
}

func sameRepository(a, b string) bool {
	_, a, _ = strings.Cut(a, "://")
	_, b, _ = strings.Cut(b, "://")
	return strings.TrimSuffix(a, "/") == strings.TrimSuffix(b, "/")
}

func (m *manifest) describe() string {
	if m.Set != "" {
		return fmt.Sprintf("the set %q of %s as %s", m.Set, m.URL, m.Prefix)
	}
	return m.URL + " as " + m.Prefix
}

func (h *run) harvest(ctx context.Context) error {
	if err := h.identify(ctx); err != nil {
		return err
	}
	if h.Prefix == "" {
		if err := h.choosePrefix(ctx); err != nil {
			return err
		}
	}
	if !h.resume() {
		if err := h.begin(h.options.Full || h.Current.IsZero()); err != nil {
			return err
		}
	}
	for {
		err := h.fetch(ctx)
		var gone map[string]bool
		if err == nil {
			gone, err = h.check(ctx)
		}
		if err == nil {
			return h.commit(gone)
		}
		// A full run never asks for this.
		if !errors.Is(err, errStartOver) {
			return err
		}
		if err := h.begin(true); err != nil {
			return err
		}
	}
}

func (h *run) begin(full bool) (err error) {
	if h.pending != nil {
		h.pending.close()
	}
	h.Run = &progress{Started: h.now, Until: h.until, Full: full, Doubt: h.now.Before(h.Current)}
	if full {
		h.Run.Windows = []window{{From: h.From, Until: h.until}}
	} else if since := earlier(h.Current, h.now); h.from.After(h.From) {
		h.Run.Windows = h.changesSince(earlier(since, h.from))
	} else {
		h.Run.Windows = h.changesSince(since)
	}
	// The manifest must not point into the file while it is started afresh.
	if err := h.save(); err != nil {
		return err
	}
	h.pending, err = openPending(h.path(input.HarvestPending), h.head(), 0)
	return err
}

// changesSince overlaps the last run by one unit of the server's clock.
func (h *run) changesSince(t time.Time) []window {
	w := window{From: later(t.Add(-h.unit), h.From), Until: h.until}
	if !w.Until.IsZero() && w.Until.Before(w.From) {
		return nil
	}
	return []window{w}
}

// resume takes up a stopped run, and adds a list of what has changed since.
func (h *run) resume() bool {
	r := h.Run
	if r == nil || r.Size == 0 || !r.Until.Equal(h.until) || h.options.Full && !r.Full {
		return false
	}
	var err error
	if h.pending, err = openPending(h.path(input.HarvestPending), "", r.Size); err != nil {
		return false
	}
	h.tell("going on with the run that was stopped")
	last := len(r.Windows) - 1
	if covered := last >= 0 && r.Windows[last].Token == "" && r.Windows[last].Until.Equal(h.until); !covered && !r.Started.IsZero() {
		r.Windows = append(r.Windows, h.changesSince(earlier(r.Started, h.now))...)
	}
	// Pages may have shifted meanwhile.
	r.Started, r.Doubt = h.now, true
	return true
}

// earlier returns the earlier of two times, of those that are not zero.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
