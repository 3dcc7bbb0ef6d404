package link

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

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

// Spelling appends the forms in which a name may be asked for.
type Spelling func(names []string, n Name) []string

// Lookup answers for the names that were wanted before it was filled, and so
// takes no memory for the records that nothing names. The zero Lookup is empty.
type Lookup struct {
	// names is keyed by hash.
	names   map[uint64]holder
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
		l.names = map[uint64]holder{}
	}
	for _, name := range names {
		if name != "" {
			l.names[xxh3.HashString(name)] = holder{}
		}
	}
}

// Fill finds the wanted names. A record's key counts for more than another's identifier.
func (l *Lookup) Fill(ctx context.Context, from *Index, spell Spelling) error {
	var names []string
	return from.rows.Each(func(row []string) error {
		var this Target
		number := int32(0)
		offer := func(n Name) {
			names = spell(names[:0], n)
			for _, name := range names {
				hash := xxh3.HashString(name)
				h, wanted := l.names[hash]
				if !wanted || h.isKey && !n.IsKey {
					continue
				}
				if number == 0 {
					this = Target{IRI: rdf.MustIRI(strings.Clone(row[0])), LeftOut: row[1] == leftOut}
					l.records = append(l.records, this)
					number = int32(len(l.records))
				}
				if h.record == 0 || n.IsKey && !h.isKey {
					l.names[hash] = holder{record: number, isKey: n.IsKey}
				} else if l.records[h.record-1].IRI != this.IRI {
					l.names[hash] = holder{h.record, h.isKey, true}
				}
			}
		}
		offer(Name{Text: row[0]})
		for i := 2; i+1 < len(row); i += 2 {
			offer(Name{Text: row[i], Scheme: row[i+1], IsKey: row[i+1] == keyScheme})
		}
		return ctx.Err()
	})
}

// Find goes by the first of the names that any record has.
func (l *Lookup) Find(names ...string) Target {
	for _, name := range names {
		switch h := l.names[xxh3.HashString(name)]; {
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
