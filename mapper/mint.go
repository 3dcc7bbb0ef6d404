package mapper

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Published IRIs depend on every choice in this file, so none of them may change.
// Whether an identifier truly names its record is decided in identity.go.

// mint gives the resource an IRI that no other record of the run has.
func (m *Mapper) mint(r *Resource) {
	record := r.record
	if !record.Subject.IsZero() {
		m.keepSubject(r)
		return
	}
	key, _ := clean.Text(record.Key)
	best, plain := r.keyIdentifier()
	own := best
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
		key = contentDigest(record, Unkeyed)
	}

	content := fingerprintOf(record, key)
	r.Subject = m.iriOf(key)
	first, taken := m.seen.claim(r.Subject, content, record.Position)
	keyIsShared := taken && first.content.keyed != content.keyed
	if keyIsShared {
		r.Subject = m.iriOf(key + " " + contentDigest(record, Unkeyed))
		m.notifyShared(r, "key "+quote(key), first)
		first, taken = m.seen.claim(r.Subject, content, record.Position)
	}
	if taken && first.content.unkeyed != content.unkeyed {
		// The first release took it for a repeat, and so gave it no IRI of its own.
		r.Subject, keyIsShared = m.iriOf(key+" "+contentDigest(record, Unkeyed)+" "+contentDigest(record, KeyOnly)), true
		m.notifyShared(r, "key", first)
		first, taken = m.seen.claim(r.Subject, content, record.Position)
	}
	findLandingPage(record)
	misleads := m.options.Base == "" && best.Kind != "" && standingOf(best, ident.Leads(best), record) == namesNothing
	if namesOneResource(own.Kind) && own.IRI != r.Subject && (m.publishes(own.IRI) || !isOnlyItsPage(own, record)) {
		holder, held := m.seen.claim(own.IRI, content, record.Position)
		r.sharesIdentifier = held && holder.content != content
		switch {
		case m.options.Base != "" || keyIsShared || misleads:
		case r.sharesIdentifier:
			m.notifyShared(r, "identifier "+own.IRI.Value(), holder)
		default:
			r.Subject = own.IRI
		}
	}
	if misleads && !keyIsShared {
		m.borrowInstead(r, content)
	}
	m.claimOwn(r, best, content)
	if r.Repeat = taken; taken {
		r.Notices = r.Notices[:0]
		r.notify(record.Position, Note, "repeated-record", "this record repeats the one at "+m.seen.position(first).String()+" and is written once")
	}
}

// keepSubject is for a record that has its IRI already, and so cannot give way.
func (m *Mapper) keepSubject(r *Resource) {
	r.Subject = r.record.Subject
	if r.Subject.Kind() != rdf.IRI {
		return
	}
	if first, taken := m.seen.claim(r.Subject, fingerprint{}, r.record.Position); taken && m.publishes(r.Subject) {
		r.notify(r.record.Position, Warning, "shared-key", fmt.Sprintf("this record has the IRI %s, as has the one at %s, so the two become one resource; leave one of them out",
			r.Subject.Value(), m.seen.position(first)))
	}
}

// publishes reports whether a record could have been given the IRI. With a
// base, the other IRIs that are claimed are only identifiers.
func (m *Mapper) publishes(iri rdf.Term) bool { return strings.HasPrefix(iri.Value(), m.options.Base) }

func (m *Mapper) notifyShared(r *Resource, what string, first firstUse) {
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

// keyIdentifierOf recognises an identifier as the first release did.
func (r *Resource) keyIdentifierOf(v *Value) (ident.Identifier, error) {
	if v.Text == "" {
		return ident.Reference(v.Ref)
	}
	// But for ARKs, ident.Work is ident.Parse.
	if known := r.recognise(v); known.Kind != ident.ARK {
		return known.Identifier, known.err
	}
	return ident.Parse(v.Text, v.Scheme)
}

// keyIdentifier returns the first keyed identifier of the best rank, and the first that is of no known kind.
func (r *Resource) keyIdentifier() (best ident.Identifier, plain string) {
	for i := range r.record.Values {
		v := &r.record.Values[i]
		if v.Use == Unkeyed || !v.isPlain(vocab.Identifier) {
			continue
		}
		id, err := r.keyIdentifierOf(v)
		if rank(id.Kind) < rank(best.Kind) {
			if best = id; rank(best.Kind) == 0 {
				break
			}
		}
		if plain == "" && id.Kind == "" && err == nil && strings.ContainsFunc(v.Text, isAlphanumeric) && !isStartPage(v.Text) {
			plain = v.Text
		}
	}
	return best, plain
}

// isStartPage reports whether text is the location that most packages give for themselves.
func isStartPage(text string) bool {
	name, extension, _ := strings.Cut(path.Base(text), ".")
	return extension != "" && (strings.EqualFold(name, "index") || strings.EqualFold(name, "default"))
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// contentDigest names a record by its values, whatever the order of its fields.
// It passes over the values and statements of one Use.
func contentDigest(record *Record, except Use) string {
	var lines []string
	for v, place := range contentValues(record, except) {
		lines = append(lines, strings.Join([]string{v.String(), strconv.Itoa(place), v.Lang, v.Text, v.Ref}, "\t"))
	}
	marked := record.KeyOnly
	if except == KeyOnly {
		marked = record.Unkeyed
	}
	for _, s := range slices.Concat(record.Statements, marked) {
		lines = append(lines, unlabelled(s.Subject)+" "+s.Predicate.String()+" "+unlabelled(s.Object)+" .")
	}
	slices.Sort(lines)
	sum := sha256.Sum256([]byte(strings.Join(lines, "\n")))
	return hex.EncodeToString(sum[:10])
}

// unlabelled leaves out a blank node's label, which depends on the file's place in the run.
func unlabelled(term rdf.Term) string {
	if term.Kind() == rdf.Blank {
		return "_:"
	}
	return term.String()
}
