package harvest

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/oai"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
)

const (
	day = 24 * time.Hour
	// basicPrefix is the format that every repository offers.
	basicPrefix = "oai_dc"
)

// repository is what is known of a server.
type repository struct {
	client *oai.Client
	name   string
	// now is its time at the first answer, and unit its granularity.
	now, earliest time.Time
	unit          time.Duration
	// remembers is set if it reports every deletion for good.
	remembers bool
	// plainTokens and prefixedTokens are set once it has proved to need them.
	plainTokens, prefixedTokens bool
}

func (r *repository) identify(ctx context.Context) error {
	response, err := r.client.Ask(ctx, oai.Request{Verb: "Identify"})
	if err != nil {
		return err
	}
	defer response.Close()
	facts := response.Items[0]
	r.name, r.now, r.earliest = facts["repositoryName"], datestamp.Parse(response.Date), datestamp.Parse(facts["earliestDatestamp"])
	r.remembers, r.unit = strings.EqualFold(facts["deletedRecord"], "persistent"), day
	if strings.Contains(strings.ToLower(facts["granularity"]), "hh") {
		r.unit = time.Second
	}
	return nil
}

// Format is a metadata format that a repository offers.
type Format struct {
	Prefix, Namespace string
	// Title is what lodpress calls it. It is empty if lodpress cannot read it.
	Title string
	rank  int
}

// formats returns the richest first, and last those that cannot be read.
func (r *repository) formats(ctx context.Context) ([]Format, error) {
	response, err := r.client.Ask(ctx, oai.Request{Verb: "ListMetadataFormats"})
	if err != nil {
		return nil, err
	}
	defer response.Close()
	var formats []Format
	for _, item := range response.Items {
		if f := (Format{Prefix: item["metadataPrefix"], Namespace: item["metadataNamespace"]}); f.Prefix != "" {
			f.Title, f.rank = xmlrecord.Richness(f.Namespace)
			formats = append(formats, f)
		}
	}
	slices.SortStableFunc(formats, func(a, b Format) int { return cmp.Compare(b.rank, a.rank) })
	return formats, nil
}

// choosePrefix takes the richest format in which the server has all its records.
func (h *run) choosePrefix(ctx context.Context) error {
	formats, err := h.formats(ctx)
	if err != nil && !oai.Is(err, oai.Rejected, oai.BadPage) {
		return err
	}
	all, chosen := 0, basicPrefix
	for i, f := range formats {
		if f.Title == "" || f.Prefix == basicPrefix {
			break
		}
		if i == 0 {
			if all, err = h.sizeIn(ctx, basicPrefix); err != nil {
				return err
			}
		}
		size, err := h.sizeIn(ctx, f.Prefix)
		if err != nil {
			return err
		}
		// Sizes are estimates.
		if size < 0 || size >= all-all/100 {
			chosen = f.Prefix
			break
		}
		h.tell(fmt.Sprintf("passing over the format %s, which has only %s of %s", f.Prefix, text.Number(size), text.Count(all, "record")))
	}
	if h.Prefix = chosen; len(formats) > 1 {
		h.tell("taking the format " + chosen + "; Options.Prefix chooses another")
	}
	return nil
}

// sizeIn returns how many records there are in a format, or -1 if the server does not say.
func (h *run) sizeIn(ctx context.Context, prefix string) (int, error) {
	response, err := h.client.Ask(ctx, oai.Request{Verb: listIdentifiers, Arguments: []string{"metadataPrefix", prefix, "set", h.Set}, Brief: true})
	switch {
	case oai.Has(err, oai.NoRecords, oai.NoFormat):
		return 0, nil
	case oai.Is(err, oai.Rejected, oai.BadPage):
		return -1, nil
	case err != nil:
		return 0, err
	}
	defer response.Close()
	if response.Token == "" {
		return len(response.Records), nil
	}
	if response.Size <= len(response.Records) {
		return -1, nil
	}
	return response.Size, nil
}

// Offer is what a repository has.
type Offer struct {
	Name    string
	Formats []Format
	Sets    []Set
}

// Set is a part of a repository.
type Set struct{ Spec, Name string }

// List asks a repository for its formats and sets. With an error it returns what it has learnt.
func List(ctx context.Context, client *oai.Client) (offer Offer, err error) {
	h := &run{repository: repository{client: client}, folder: &folder{}}
	if err = h.identify(ctx); err == nil {
		offer.Name = h.name
		offer.Formats, err = h.formats(ctx)
	}
	if err == nil {
		_, err = h.list(ctx, &window{}, lister{verb: "ListSets", restart: func() error { offer.Sets = nil; return nil }, take: func(page *oai.Response) error {
			for _, item := range page.Items {
				offer.Sets = append(offer.Sets, Set{item["setSpec"], item["setName"]})
			}
			return nil
		}})
	}
	if err != nil && !oai.Has(err, oai.NoSets) {
		return offer, fmt.Errorf("%s: %w", client.Address(), err)
	}
	return offer, nil
}
