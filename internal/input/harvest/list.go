package harvest

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/oai"
)

const (
	listRecords     = "ListRecords"
	listIdentifiers = "ListIdentifiers"

	maxRestarts = 3
	// maxIdlePages is how many pages in a row may bring nothing new.
	maxIdlePages = 1000
)

var (
	errLoop         = errors.New("its list runs in a circle")
	errDatesRefused = errors.New("it refuses requests by date")
)

// lister takes the pages of one list.
type lister struct {
	verb string
	// take is called when the window has the page's token.
	take func(*oai.Response) error
	// restart, if set, is called before a list whose token has died is begun again.
	restart func() error
}

// tally is how a list went.
type tally struct {
	pages, idle int
	// names, tokens and contents are digests of what came so far.
	names, tokens, contents map[uint64]struct{}
	// size is the one that was last announced, or -1. Varied is set if there was another.
	size   int
	varied bool
	// cut is set if a token led to no records.
	cut bool
}

func newTally() *tally {
	return &tally{size: -1, names: map[uint64]struct{}{}, tokens: map[uint64]struct{}{}, contents: map[uint64]struct{}{}}
}

// whole reports whether the list is known to have left nothing out, and doubtful whether it seems to have.
func (t *tally) whole() bool { return !t.doubtful() && (t.pages <= 1 || t.size >= 0) }

func (t *tally) doubtful() bool { return t.cut || t.varied || t.size >= 0 && t.size != len(t.names) }

func isNew(set map[uint64]struct{}, digest uint64) bool {
	before := len(set)
	set[digest] = struct{}{}
	return len(set) > before
}

// add counts a page, and returns an error if the list will never end.
func (t *tally) add(page *oai.Response) error {
	t.pages++
	t.idle++
	var content uint64
	count := func(name string) {
		digest := xxh3.HashString(name)
		if content = content*31 + digest; isNew(t.names, digest) {
			t.idle = 0
		}
	}
	for _, record := range page.Records {
		if record.ID == "" {
			record.ID = fmt.Sprint(t.pages, record.Start)
		}
		count(record.ID)
		content += xxh3.HashString(record.Datestamp)
	}
	for _, item := range page.Items {
		count(item["setSpec"])
	}
	if page.Size > 0 {
		t.size, t.varied = page.Size, t.varied || t.size >= 0 && t.size != page.Size
	}
	if page.Size > 0 && page.Cursor == page.Size {
		page.Token = ""
	}
	// Some servers keep their place themselves, and send one token with every new page.
	tokenRepeats := !isNew(t.tokens, xxh3.HashString(page.Token)) && t.idle > 0
	pageRepeats := content != 0 && !isNew(t.contents, content)
	switch {
	case page.Token == "":
	case (tokenRepeats || pageRepeats) && t.size == len(t.names):
		page.Token = ""
	case tokenRepeats:
		return fmt.Errorf("%w: the resumption token %.200q came twice", errLoop, page.Token)
	case pageRepeats:
		return fmt.Errorf("%w: page %d repeats an earlier one", errLoop, t.pages)
	case t.idle > maxIdlePages:
		return fmt.Errorf("%w: %d pages in a row had nothing new", errLoop, maxIdlePages)
	}
	return nil
}

// list follows a list from the window's token to its end.
func (h *run) list(ctx context.Context, w *window, l lister) (*tally, error) {
	t := newTally()
	for restarts := 0; ; {
		page, err := h.page(ctx, l.verb, w)
		switch {
		case oai.Has(err, oai.NoRecords):
			if t.cut = w.Token != ""; t.cut {
				h.tell("a resumption token led to no records, so the list may be short; nothing is removed for being absent from it")
			}
			return t, nil
		case w.Token != "" && oai.Has(err, oai.BadToken, oai.BadArgument) && restarts < maxRestarts:
			h.tell("the resumption token is no longer accepted, so the list starts again")
			restarts, w.Token, t = restarts+1, "", newTally()
			if l.restart != nil {
				if err := l.restart(); err != nil {
					return nil, err
				}
			}
			continue
		case err != nil:
			return nil, err
		}
		if err = t.add(page); err == nil {
			w.Token = page.Token
			err = l.take(page)
		}
		if page.Close(); err != nil || w.Token == "" {
			return t, err
		}
	}
}

func (h *run) page(ctx context.Context, verb string, w *window) (*oai.Response, error) {
	if w.Token != "" {
		return h.nextPage(ctx, verb, w)
	}
	page, err := h.firstPage(ctx, verb, w, h.unit)
	if !oai.Has(err, oai.BadArgument) || w.From.IsZero() && w.Until.IsZero() {
		return page, err
	}
	other := day + time.Second - h.unit
	page, err = h.firstPage(ctx, verb, w, other)
	if oai.Has(err, oai.BadArgument) {
		return nil, fmt.Errorf("%w: %w", errDatesRefused, err)
	}
	h.unit = other
	return page, err
}

func (h *run) firstPage(ctx context.Context, verb string, w *window, unit time.Duration) (*oai.Response, error) {
	spell := func(t time.Time) string {
		switch {
		case t.IsZero():
			return ""
		case unit == day:
			return t.Format(datestamp.Day)
		}
		return t.Format(datestamp.Second)
	}
	return h.client.Ask(ctx, oai.Request{Verb: verb, Brief: w.Half,
		Arguments: []string{"metadataPrefix", h.Prefix, "set", h.Set, "from", spell(w.From), "until", spell(w.Until)}})
}

// nextPage sends the token as the protocol says, and if that is refused, as some servers want it.
func (h *run) nextPage(ctx context.Context, verb string, w *window) (*oai.Response, error) {
	request := func(plain, prefixed bool) oai.Request {
		r := oai.Request{Verb: verb, Arguments: []string{"resumptionToken", w.Token}, Plain: plain, Brief: w.Half}
		if prefixed {
			r.Arguments = append(r.Arguments, "metadataPrefix", h.Prefix)
		}
		return r
	}
	usual := request(h.plainTokens, h.prefixedTokens)
	page, refusal := h.client.Ask(ctx, usual)
	if !oai.Has(refusal, oai.BadToken, oai.BadArgument) && !oai.Is(refusal, oai.BadPage) {
		return page, refusal
	}
	for _, way := range [][2]bool{{!h.plainTokens, h.prefixedTokens}, {h.plainTokens, !h.prefixedTokens}} {
		other := request(way[0], way[1])
		if other.Brief = true; other.Query() == usual.Query() || way[1] != h.prefixedTokens && !oai.Has(refusal, oai.BadArgument) {
			continue
		}
		page, err := h.client.Ask(ctx, other)
		if err == nil {
			h.plainTokens, h.prefixedTokens = way[0], way[1]
		}
		if !oai.Is(err, oai.Rejected, oai.BadPage) {
			return page, err
		}
	}
	return nil, refusal
}
