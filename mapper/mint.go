package mapper

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/clean"
	"github.com/lodpress/lodpress/internal/ident"
	"github.com/lodpress/lodpress/internal/mint"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Published IRIs depend on every choice in this file, so none of them may change.

// mint gives the resource an IRI that no other record of the run has.
func (m *Mapper) mint(r *Resource) {
	record := r.record
	var plain string
	r.best, r.bestValue, plain = bestIdentifier(record.Values)
	if !record.Subject.IsZero() {
		r.Subject = record.Subject
		return
	}
	key, _ := clean.Text(record.Key)
	own := r.best
	switch {
	case key != "":
		if own.Kind == "" && m.options.Base == "" {
			own, _ = ident.Parse(key, "")
		}
	case own.Kind != "":
		key = own.Key()
	case plain != "":
		key = plain
	default:
		key = contentDigest(record)
	}

	content := fingerprint(record, key)
	r.Subject = m.iriOf(key)
	first, taken := m.seen.claim(r.Subject, content, record.Position)
	if taken && first.content != content {
		r.Subject = m.iriOf(key + " " + contentDigest(record))
		m.notifyShared(r, "key "+quote(key), first)
		first, taken = m.seen.claim(r.Subject, content, record.Position)
	} else if m.options.Base == "" && namesOneResource(own.Kind) {
		// A record that cannot have its own IRI keeps the one of its key.
		switch holder, held := m.seen.claim(own.IRI, content, record.Position); {
		case !held || holder.content == content:
			r.Subject = own.IRI
		case !taken:
			m.notifyShared(r, "identifier "+own.IRI.Value(), holder)
		}
	}
	if r.Repeat = taken; taken {
		r.Notices = r.Notices[:0]
		r.notify(record.Position, Note, "repeated-record", "this record repeats the one at "+m.seen.position(first).String()+" and is written once")
	}
}

func (m *Mapper) notifyShared(r *Resource, what string, first sighting) {
	r.notify(r.record.Position, Warning, "shared-key", fmt.Sprintf("this record has the same %s as the one at %s but other content, so it is published as %s; give each record its own",
		what, m.seen.position(first), r.Subject.Value()))
}

func (m *Mapper) iriOf(key string) rdf.Term {
	if m.options.Base == "" {
		return mint.UUID("resource", key)
	}
	return rdf.MustIRI(m.options.Base + "resource/" + mint.Slug(key))
}

// identifierRanks puts first the kinds that name one resource most surely. An
// ISSN is absent because catalogues give it to every article of a serial.
var identifierRanks = [...][]ident.Kind{{ident.DOI}, {ident.Handle}, {ident.URL}, {ident.URN, ident.UUID, ident.ISAN, ident.ISBN}}

func rank(kind ident.Kind) int {
	for i, kinds := range identifierRanks {
		if slices.Contains(kinds, kind) {
			return i
		}
	}
	return len(identifierRanks)
}

func namesOneResource(kind ident.Kind) bool { return rank(kind) < len(identifierRanks) }

// bestIdentifier returns the first identifier of the best rank with its value,
// and the first that is of no known kind.
func bestIdentifier(values []Value) (best ident.Identifier, from *Value, plain string) {
	for i := range values {
		v := &values[i]
		if v.Field != (vocab.Field{Element: vocab.Identifier}) {
			continue
		}
		id, err := identifierOf(v)
		if rank(id.Kind) < rank(best.Kind) {
			if best, from = id, v; rank(best.Kind) == 0 {
				break
			}
		}
		if plain == "" && id.Kind == "" && err == nil && strings.ContainsFunc(v.Text, isAlphanumeric) {
			plain = v.Text
		}
	}
	return best, from, plain
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// contentDigest names a record by its values, whatever the order of its fields.
func contentDigest(record *Record) string {
	var lines []string
	for v, place := range contentValues(record) {
		lines = append(lines, strings.Join([]string{v.Field.String(), strconv.Itoa(place), v.Lang, v.Text, v.Ref}, "\t"))
	}
	for _, s := range record.Statements {
		lines = append(lines, s.String())
	}
	slices.Sort(lines)
	sum := sha256.Sum256([]byte(strings.Join(lines, "\n")))
	return hex.EncodeToString(sum[:10])
}
