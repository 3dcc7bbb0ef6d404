package isli

import (
	"context"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
)

// Options are the settings of a Register.
type Options struct {
	// Base starts the minted IRIs. Without it they are UUID URNs.
	Base      string
	Contacts  bool
	DateOrder dates.Order
}

// Register gathers the rows of a run, which may come in any order, and
// describes them at the end.
type Register struct {
	options     Options
	serviceRows []*Row
	linkRows    backlog.Backlog

	services map[string]*service
	// liveServices holds the first live service with each description.
	liveServices map[string]*Row
	records      link.Lookup
	// codes and live hold the first link with each code, and the first live one between each pair of ends.
	codes map[uint64]firstLink
	live  map[uint64]place
	files []string
	// shared are statements that many links rely on, and so belong to none.
	shared    Entry
	described map[uint64]struct{}
}

// place is a Position in few bytes.
type place struct{ file, line uint32 }

type firstLink struct {
	ends, row uint32
	place     place
	cancelled bool
}

// NewRegister returns an empty Register.
func NewRegister(options Options) *Register { return &Register{options: options} }

// Add takes a row.
func (r *Register) Add(row *Row) {
	if row.isService {
		r.serviceRows = append(r.serviceRows, row)
	} else {
		r.linkRows.Add(row.fields()...)
	}
}

// Finish passes on the services and then the links.
func (r *Register) Finish(ctx context.Context, index *link.Index, emit func(*Entry)) error {
	defer r.linkRows.Close()
	r.services, r.liveServices = map[string]*service{}, map[string]*Row{}
	for _, row := range r.serviceRows {
		entry := r.describeService(row)
		emit(&entry)
	}
	if r.linkRows.Len() == 0 {
		return nil
	}
	r.codes, r.live = make(map[uint64]firstLink, r.linkRows.Len()), make(map[uint64]place, r.linkRows.Len())
	r.described = map[uint64]struct{}{}
	if err := r.findRecords(ctx, index); err != nil {
		return err
	}
	return r.linkRows.Each(func(fields []string) error {
		row := rowFrom(fields)
		entry := r.describeLink(&row)
		emit(&entry)
		if len(r.shared.Statements) > 0 {
			emit(&r.shared)
			r.shared = Entry{}
		}
		return ctx.Err()
	})
}

// findRecords looks for those that the links name.
func (r *Register) findRecords(ctx context.Context, index *link.Index) error {
	if index.IsEmpty() {
		return nil
	}
	err := r.linkRows.Each(func(fields []string) error {
		row := rowFrom(fields)
		for _, end := range row.ends() {
			r.records.Want(end.name.key, end.name.shared, end.name.text)
		}
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	return r.records.Fill(ctx, index, spellings)
}

// iri mints the IRI of a link, for which kind is "", or of a service, a type or a name.
func (r *Register) iri(kind, key string) rdf.Term {
	path := "isli"
	if kind != "" {
		path += "/" + kind
	}
	if r.options.Base == "" {
		return mint.UUID(path, key)
	}
	return rdf.MustIRI(r.options.Base + path + "/" + mint.Slug(key))
}

func (r *Register) share(subject, predicate rdf.Term, text string) {
	r.shared.addText(subject, predicate, text)
}

func (r *Register) placeOf(at rdf.Position) place {
	if n := len(r.files); n == 0 || r.files[n-1] != at.File {
		r.files = append(r.files, at.File)
	}
	return place{uint32(len(r.files) - 1), uint32(at.Line)}
}

func (r *Register) rowAt(p place) string {
	return "the row at " + rdf.Position{File: r.files[p.file], Line: int(p.line)}.String()
}
