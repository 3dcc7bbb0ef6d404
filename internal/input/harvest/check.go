package harvest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/oai"
)

// Past this many, and a hundredth of the folder, a full harvest takes fewer requests than asking for each.
const maxSingly = 100

// comparison holds the server's list of identifiers against what the run has.
type comparison struct {
	items  []item
	listed []bool
	// wanted has the records to ask for, and is true for those of which no version came.
	wanted map[string]bool
	gone   map[string]bool
}

// check finds what the lists of records did not show: it fetches the records
// that they left out, and returns those that are gone, as commit takes them.
func (h *run) check(ctx context.Context) (map[string]bool, error) {
	r := h.Run
	if !r.Full && !r.Doubt && h.remembers && h.Set == "" && len(h.Missed) == 0 {
		return nil, nil
	}
	items, err := h.items()
	if err != nil {
		return nil, err
	}
	c := &comparison{items: items, listed: make([]bool, len(items)), wanted: map[string]bool{}, gone: map[string]bool{}}
	for i, item := range items {
		c.listed[i] = item.latest().seen || item.latest().deleted
	}
	if r.Full && !r.Doubt && !c.anyAbsent() {
		return nil, nil
	}
	t, err := h.compare(ctx, c)
	if err == nil && !t.cut && !t.whole() && c.anyAbsent() {
		// Pages shift when records change while they are listed. Two lists must agree.
		t, err = h.compare(ctx, c)
	}
	unsure := r.Cut
	switch {
	case err == nil:
		unsure = unsure || t.cut
	case r.Skipped || !oai.Is(err, oai.Rejected, oai.BadPage) && !errors.Is(err, errLoop):
		return nil, err
	case !r.Full:
		h.tell(fmt.Sprintf("its list of identifiers fails, as %v; so everything is fetched", err))
		return nil, errStartOver
	case r.Doubt || !r.Until.IsZero():
		h.tell(fmt.Sprintf("the harvest could not be checked against the list of identifiers, as %v; nothing is removed", err))
		unsure = true
	}
	if r.Skipped && len(c.wanted) == 0 && !slices.ContainsFunc(items, func(i item) bool { return !i.latest().deleted }) {
		return nil, errors.New("its lists fail")
	}
	for i, item := range items {
		if id := item.latest().id; !c.listed[i] && !unsure {
			c.gone[id] = true
		}
	}
	if len(c.wanted) > maxSingly+len(items)/100 && !r.Skipped {
		if !r.Full {
			h.tell(text.Count(len(c.wanted), "record") + " changed without a new datestamp, so everything is fetched")
			return nil, errStartOver
		}
		// Such a server's two lists never agree on datestamps.
		maps.DeleteFunc(c.wanted, func(_ string, absent bool) bool { return !absent })
	}
	return c.gone, h.fetchEach(ctx, slices.Sorted(maps.Keys(c.wanted)))
}

func (c *comparison) anyAbsent() bool { return slices.Contains(c.listed, false) }

// compare lists the identifiers. It sets no end, since a record that has changed after it is not gone.
func (h *run) compare(ctx context.Context, c *comparison) (*tally, error) {
	done := 0
	return h.list(ctx, &window{From: h.From}, lister{verb: listIdentifiers, take: func(page *oai.Response) error {
		for _, header := range page.Records {
			if header.ID != "" {
				h.compareOne(c, header)
			}
		}
		done += len(page.Records)
		h.progress("checking", done, page.Size)
		return nil
	}})
}

func (h *run) compareOne(c *comparison, header oai.Record) {
	stamp := datestamp.Parse(header.Datestamp)
	inSpan := h.until.IsZero() || !stamp.After(h.until)
	at, found := find(c.items, header.ID)
	if !found {
		if !header.Deleted && inSpan {
			c.wanted[strings.Clone(header.ID)] = true
		}
		return
	}
	switch have := c.items[at].latest(); {
	case header.Deleted && stamp.Unix() >= have.stamp && !have.seen:
		c.listed[at], c.gone[have.id] = true, false
	case header.Deleted:
	case inSpan && (stamp.Unix() != have.stamp || have.deleted || !have.seen && slices.Contains(h.Missed, have.id)):
		c.wanted[have.id] = c.items[at].fetched == nil || have.deleted
		fallthrough
	default:
		c.listed[at] = true
	}
}
