package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// LinkCount counts the values of one element that name another record of the run.
type LinkCount struct {
	// Values counts them all, and FromText those that were no IRI before.
	Values, FromText int
}

// linker links the records of a run to each other. It sees the results in
// order, and works out the links after the last.
type linker struct {
	*Pipeline
	// mentions has a row for each record that may name others.
	mentions backlog.Backlog
	lookup   link.Lookup
	names    []string
	mention  link.Mention
	// inverses are the parts and wholes that name a record. Those of one form a list,
	// and lastInverse has its end, from 1, by the hash of the record's IRI.
	inverses    []inverse
	lastInverse map[uint64]int32
	// named lists the records that have any, in the order of the input.
	named []rdf.Term
}

type inverse struct {
	to      string
	earlier int32
	isPart  bool
}

// The fields of a row of mentions: two for the record, and then some for each mention.
const recordFields, mentionFields = 2, 8

// mentionsIn returns as a row the values of a record, or else the defaults, that may name other records.
func (w *worker) mentionsIn(u *unit) (row []string) {
	if u.Subject.Kind() != rdf.IRI || u.Repeat {
		return nil
	}
	add := func(m *link.Mention) {
		if row == nil {
			row = append(make([]string, 0, recordFields+mentionFields), u.Subject.Value(), u.Position.File)
		}
		kept, names := "", w.files.Names(make([]string, 0, 4), m, u.Position.File)
		if m.Kept {
			kept = "kept"
		}
		row = append(row, string([]byte{byte(m.Element)}), m.Property.Value(), m.Text, m.IRI, m.Scheme,
			strconv.Itoa(cmp.Or(m.Line, u.Position.Line)), kept, strings.Join(names, "\x00"))
	}
	var has [vocab.Rights + 1]bool
	for i := range u.record.Values {
		v := &u.record.Values[i]
		if has[v.Element] = true; v.Element == vocab.Relation || v.Element == vocab.Source {
			if m, ok := link.MentionIn(v); ok {
				add(&m)
			}
		}
	}
	for i := range w.options.Mapping.Defaults {
		v := &w.options.Mapping.Defaults[i]
		if m, ok := link.MentionIn(v); ok && !has[v.Element] {
			add(&m)
		}
	}
	return row
}

// note keeps a result's mentions.
func (l *linker) note(r *Result) {
	if r.mentions != nil {
		l.mentions.Add(r.mentions...)
		l.each(r.mentions, func(_ *link.Mention, names []string) { l.lookup.Want(names...) })
	}
}

// each calls use with each mention of a row, and the names that it may stand for.
func (l *linker) each(row []string, use func(m *link.Mention, names []string)) {
	m := &l.mention
	for f := range slices.Chunk(row[recordFields:], mentionFields) {
		*m = link.Mention{Field: fieldIn(f), Text: f[2], IRI: f[3], Scheme: f[4], Kept: f[6] != ""}
		m.Line, _ = strconv.Atoi(f[5]) // mentionsIn wrote it
		l.names = slices.AppendSeq(l.names[:0], strings.SplitSeq(f[7], "\x00"))
		use(m, l.names)
	}
}

func fieldIn(mention []string) vocab.Field {
	field := vocab.Field{Element: vocab.Element(mention[0][0])}
	if mention[1] != "" {
		field.Property = rdf.MustIRI(mention[1])
	}
	return field
}

// resolve finds what the mentions name, counts the links, and tells of those that fail.
func (l *linker) resolve(ctx context.Context, tell func(*Result)) error {
	defer l.mentions.Close()
	if l.mentions.Len() == 0 {
		return nil
	}
	if err := l.lookup.Fill(ctx, &l.index, l.files.Spellings); err != nil {
		return err
	}
	l.lastInverse = map[uint64]int32{}
	return l.mentions.Each(func(row []string) error {
		from := strings.Clone(row[0])
		l.each(row, func(m *link.Mention, names []string) {
			switch target := l.lookup.Find(names...); {
			case target.IRI.IsZero():
				if notice, ok := unlinked(m, target, row[1]); ok {
					tell(&Result{Notices: []mapper.Notice{notice}})
				}
			case target.IRI.Value() != from:
				l.count(m, from, target.IRI)
			}
		})
		return ctx.Err()
	})
}

func (l *linker) count(m *link.Mention, from string, to rdf.Term) {
	count := &l.Linked[m.Element]
	if count.Values++; m.IRI == "" {
		count.FromText++
	}
	if m.Field == link.IsPartOf || m.Field == link.HasPart {
		key := xxh3.HashString(to.Value())
		if l.lastInverse[key] == 0 {
			l.named = append(l.named, to)
		}
		l.inverses = append(l.inverses, inverse{from, l.lastInverse[key], m.Field == link.IsPartOf})
		l.lastInverse[key] = int32(len(l.inverses))
	}
}

// unlinked says why a mention is no link. Most relations are to the world
// outside the run, which is nothing to tell of.
func unlinked(m *link.Mention, target link.Target, file string) (mapper.Notice, bool) {
	n := mapper.Notice{Position: rdf.Position{File: file, Line: m.Line}}
	switch {
	case target.Shared:
		n.Kind, n.Message = "shared-name", "names several records, so it is linked to none of them; give each its own key or identifier"
		if !m.IsMeant() {
			n.Level = mapper.Note
		}
	case target.LeftOut:
		n.Kind, n.Level, n.Message = "link-left-out", mapper.Note, "names a record that is left out, so it is not linked"
	case m.IsMeant():
		n.Kind, n.Message = "no-such-record", "names no record of this run; correct it, or give that record as further input"
	default:
		return n, false
	}
	n.Message = fmt.Sprintf("the %s %.200q %s", m.Field, m.Text, n.Message)
	return n, true
}

// linksOf returns the links in a row of mentions, which may be empty, and then
// the inverses. It returns those only once.
func (l *linker) linksOf(links []link.Link, subject rdf.Term, row []string) []link.Link {
	if len(row) > 0 {
		l.each(row, func(m *link.Mention, names []string) {
			to := l.lookup.Find(names...).IRI
			if to == subject || m.Kept && to.Value() == m.IRI {
				to = rdf.Term{}
			}
			if !to.IsZero() || m.Scheme == link.ToFile {
				links = append(links, link.Link{Mention: *m, To: to})
			}
		})
	}
	key, own := xxh3.HashString(subject.Value()), len(links)
	for at := l.lastInverse[key]; at > 0; at = l.inverses[at-1].earlier {
		in := l.inverses[at-1]
		back := link.Link{Mention: link.Mention{Field: link.IsPartOf}, To: rdf.MustIRI(in.to)}
		if in.isPart {
			back.Field = link.HasPart
		}
		links = append(links, back)
	}
	slices.Reverse(links[own:])
	delete(l.lastInverse, key)
	return links
}
