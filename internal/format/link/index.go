package link

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"
	"golang.org/x/sync/errgroup"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// The two properties that are each other's inverse.
var (
	IsPartOf = vocab.Field{Element: vocab.Relation, Property: ns.DCTerms.Term("isPartOf")}
	HasPart  = vocab.Field{Element: vocab.Relation, Property: ns.DCTerms.Term("hasPart")}
)

// Index lists what the records of a run are called. Most runs never ask, so the
// names go to disk as they are written. The zero Index is empty.
type Index struct {
	// A row is the IRI, whether the record is left out, and pairs of text and scheme.
	rows backlog.Backlog
}

const (
	keyScheme = "\x00"
	leftOut   = "x"
)

// Add takes note of a record by its entry, unless that is empty.
func (x *Index) Add(entry []byte) {
	if len(entry) > 0 {
		x.rows.AddRow(entry)
	}
}

// AppendEntry appends what an Index keeps of a record. One that is not published still shares its names.
func AppendEntry(buffer []byte, record *mapper.Record, subject rdf.Term, published bool) []byte {
	if subject.Kind() != rdf.IRI {
		return buffer
	}
	row := append(make([]string, 0, 16), subject.Value(), "")
	if !published {
		row[1] = leftOut
	}
	if key := strings.TrimSpace(record.Key); key != "" {
		row = append(row, key, keyScheme)
	}
	for _, alias := range record.Aliases {
		row = append(row, alias, keyScheme)
	}
	var wholes []string
	for i := range record.Values {
		if v := &record.Values[i]; v.Element == vocab.Relation && v.Field == IsPartOf {
			name, _ := nameOf(cmp.Or(v.Ref, v.Text), v.Scheme)
			wholes = append(wholes, name)
		}
	}
	for i := range record.Values {
		v := &record.Values[i]
		if v.Element != vocab.Identifier || !v.Property.IsZero() {
			continue
		}
		text := cmp.Or(v.Text, v.Ref)
		if len(wholes) > 0 {
			// A part that carries its whole's identifier is not what that names.
			if name, _ := nameOf(text, v.Scheme); name != "" && slices.Contains(wholes, name) {
				continue
			}
		}
		row = append(row, text, v.Scheme)
	}
	return backlog.AppendRow(buffer, row...)
}

// IsEmpty reports whether no record has been added.
func (x *Index) IsEmpty() bool { return x.rows.Len() == 0 }

// Close frees the temporary file.
func (x *Index) Close() { x.rows.Close() }

// Name is a key, an alias, an identifier or the IRI of a record, as it is written.
type Name struct {
	Text, Scheme string
	IsKey        bool
}

// Spelling appends the forms in which a name may be asked for. Several goroutines call it at once.
type Spelling func(names []string, n Name) []string

// Lookup answers for the names that were wanted before it was filled, and so
// takes no memory for the records that nothing names. The zero Lookup is empty.
type Lookup struct {
	// names is keyed by hash.
	names map[uint64]holder
	// maybe has the wanted names until Fill, and then those that were found.
	maybe   *filter
	records []Target
}

// holder is the record that has a name, counted from 1.
type holder struct {
	record        int32
	isKey, shared bool
}

// Target is what a name stands for. The zero Target is nothing.
type Target struct {
	// IRI is set if just one record has the name, and that record is published.
	IRI rdf.Term
	// Shared and LeftOut tell why it is not.
	Shared, LeftOut bool
}

// Want adds to the names that will be asked for.
func (l *Lookup) Want(names ...string) {
	if l.names == nil {
		l.names, l.maybe = map[uint64]holder{}, new(filter)
	}
	for _, name := range names {
		if name != "" {
			hash := xxh3.HashString(name)
			l.names[hash] = holder{}
			l.maybe.add(hash)
		}
	}
}

// filter has a bit for the end of each hash. It stays in the processor's cache, as a large map does not.
type filter [1 << 14]uint64

func (f *filter) add(hash uint64) { f[hash/64%uint64(len(f))] |= 1 << (hash % 64) }

func (f *filter) has(hash uint64) bool {
	return f != nil && f[hash/64%uint64(len(f))]>>(hash%64)&1 != 0
}

func (l *Lookup) holderOf(hash uint64) (h holder, wanted bool) {
	if l.maybe.has(hash) {
		h, wanted = l.names[hash]
	}
	return h, wanted
}

// Fill finds the wanted names, on all cores.
func (l *Lookup) Fill(ctx context.Context, from *Index, spell Spelling) error {
	round, found := make([]offers, runtime.GOMAXPROCS(0)), new(filter)
	for first := 0; first < from.rows.Parts(); first += len(round) {
		round = round[:min(len(round), from.rows.Parts()-first)]
		var group errgroup.Group
		for i := range round {
			group.Go(func() error { return l.gather(&round[i], &from.rows, first+i, spell) })
		}
		if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
			return err
		}
		for i := range round {
			l.accept(&round[i], found)
		}
	}
	l.maybe = found
	return nil
}

// offers are the wanted names that some records have.
type offers struct {
	records []Target
	names   []offer
}

type offer struct {
	hash uint64
	// holder counts among the records of the offers.
	holder
}

func (l *Lookup) gather(into *offers, rows *backlog.Backlog, part int, spell Spelling) error {
	found := offers{into.records[:0], into.names[:0]}
	defer func() { *into = found }()
	var names []string
	return rows.EachIn(part, func(row []string) error {
		before := len(found.names)
		for i := 0; i+1 < len(row); i += 2 {
			n := Name{Text: row[i]}
			if i > 0 {
				n.Scheme, n.IsKey = row[i+1], row[i+1] == keyScheme
			}
			names = spell(names[:0], n)
			for _, name := range names {
				hash := xxh3.HashString(name)
				if _, wanted := l.holderOf(hash); wanted {
					found.names = append(found.names, offer{hash, holder{record: int32(len(found.records)) + 1, isKey: n.IsKey}})
				}
			}
		}
		if len(found.names) > before {
			found.records = append(found.records, Target{IRI: rdf.MustIRI(strings.Clone(row[0])), LeftOut: row[1] == leftOut})
		}
		return nil
	})
}

// accept lets a record's key count for more than another's identifier.
func (l *Lookup) accept(found *offers, names *filter) {
	before := int32(len(l.records))
	l.records = append(l.records, found.records...)
	for _, o := range found.names {
		o.record += before
		names.add(o.hash)
		switch h := l.names[o.hash]; {
		case h.isKey && !o.isKey:
		case h.record == 0 || o.isKey && !h.isKey:
			l.names[o.hash] = o.holder
		case l.records[h.record-1].IRI != l.records[o.record-1].IRI:
			l.names[o.hash] = holder{h.record, h.isKey, true}
		}
	}
}

// Find goes by the first of the names that any record has.
func (l *Lookup) Find(names ...string) Target {
	for _, name := range names {
		switch h, _ := l.holderOf(xxh3.HashString(name)); {
		case h.record == 0:
		case h.shared:
			return Target{Shared: true}
		case l.records[h.record-1].LeftOut:
			return Target{LeftOut: true}
		default:
			return l.records[h.record-1]
		}
	}
	return Target{}
}
