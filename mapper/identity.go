package mapper

import (
	_ "embed"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/vocab"
)

// The standings of an identifier: how surely it names the resource, and nothing else.
const (
	namesNothing = iota
	byNumber
	byURL
	byLandingPage
	byHandle
	byDOI
)

// recognised is an identifier with all that has been found out about it.
type recognised struct {
	ident.Identifier
	err    error
	target ident.Target
	// text, ref and scheme are those of its value.
	text, ref, scheme string
}

// recognise remembers a record's first few identifiers, since several steps ask about each.
// The result is valid until the next call.
func (r *Resource) recognise(v *Value) *recognised {
	const maxRemembered = 8
	for i := range r.recognised {
		if known := &r.recognised[i]; known.text == v.Text && known.ref == v.Ref && known.scheme == v.Scheme {
			return known
		}
	}
	if r.recognised == nil {
		count := 0
		for i := range r.record.Values {
			if r.record.Values[i].Element == vocab.Identifier {
				count++
			}
		}
		r.recognised = make([]recognised, 0, min(count, maxRemembered))
	}
	id, err := identifierOf(v)
	r.recognised = append(r.recognised[:min(len(r.recognised), maxRemembered-1)], recognised{id, err, ident.Leads(id), v.Text, v.Ref, v.Scheme})
	return &r.recognised[len(r.recognised)-1]
}

func standingOf(id ident.Identifier, target ident.Target, record *Record) int {
	switch id.Kind {
	case ident.DOI:
		return byDOI
	case ident.ARK:
		return byHandle
	case ident.ISBN:
		if hasType(record, "part") {
			return namesNothing // it is that of the book that holds the part
		}
		return byNumber
	case ident.URN, ident.UUID, ident.ISAN:
		return byNumber
	case ident.Handle, ident.URL:
	default:
		return namesNothing
	}
	switch address := id.IRI.Value(); {
	case target != ident.Page:
		return namesNothing
	case id.Kind == ident.Handle:
		return byHandle
	case strings.Contains(address, "/handle/") || endsInOAINumber(address, record.Key):
		return byLandingPage
	}
	return byURL
}

// ownIdentifier returns the first identifier of the best standing, with its
// value. It passes over values of one Use.
func (r *Resource) ownIdentifier(except Use) (best ident.Identifier, from *Value) {
	record, standing := r.record, namesNothing
	for i := 0; i < len(record.Values) && standing < byDOI; i++ {
		if v := &record.Values[i]; v.Use != except && v.isPlain(vocab.Identifier) {
			id := r.recognise(v)
			if s := standingOf(id.Identifier, id.target, record); s > standing {
				best, from, standing = id.Identifier, v, s
			}
		}
	}
	return best, from
}

// isSame reports whether an identifier names the resource surely enough for owl:sameAs.
func (d *description) isSame(id ident.Identifier) bool {
	switch {
	case d.sharesIdentifier, id.Kind == ident.ISBN && d.hasISBNBeside(id):
		return false
	case id.IRI == d.best.IRI:
		return true
	case id.Kind == ident.URL || standingOf(id, ident.Leads(id), d.record) == namesNothing:
		return false // further URLs may be copies
	case id.Kind == ident.ISBN:
		// Beside an identifier of the record's own, it is as often that of the book around it.
		return d.best.Kind == ident.ISBN || !d.sharesISBN && hasType(d.record, "book")
	}
	return true
}

// hasISBNBeside reports whether the record has another ISBN. Two name two editions or volumes, which are not one thing.
func (d *description) hasISBNBeside(isbn ident.Identifier) bool {
	return firstWhere(d.record.Values, func(v *Value) bool {
		if !v.isPlain(vocab.Identifier) || v.Use == KeyOnly || !mayBeISBN(v) {
			return false
		}
		other := d.recognise(v)
		return other.Kind == ident.ISBN && other.IRI != isbn.IRI
	}) >= 0
}

// endsInOAINumber reports whether address is the page of the item that has the
// key, as https://eprints.example.org/481/ is for oai:eprints.example.org:481.
func endsInOAINumber(address, key string) bool {
	rest, isOAI := strings.CutPrefix(key, "oai:")
	host, number, _ := strings.Cut(rest, ":")
	if !isOAI || number == "" {
		return false
	}
	start, found := strings.CutSuffix(strings.TrimSuffix(address, "/"), number)
	return found && strings.HasSuffix(start, "/") && (strings.Contains(start, "/"+host+"/") ||
		strings.HasSuffix(start, "/id/eprint/") || strings.HasSuffix(start, "/handle/") || strings.HasSuffix(start, "/hdl.handle.net/") ||
		strings.Count(start, "/") == len("///") && strings.HasSuffix(address, "/"))
}

// findLandingPage makes an identifier of the relation in which EPrints gives the record's own page.
func findLandingPage(record *Record) {
	for i := range record.Values {
		v := &record.Values[i]
		if !v.isPlain(vocab.Relation) || v.Given != nil || v.Use == KeyOnly || !startsLikeURL(v.Text) {
			continue
		}
		if endsInOAINumber(v.Text, record.Key) || holdsFilesOf(v.Text, record) {
			v.Element = vocab.Identifier
			return
		}
	}
}

// holdsFilesOf reports whether a file of the record is at {page}/{document}/{name}, where page ends in a number.
func holdsFilesOf(page string, record *Record) bool {
	page = strings.TrimSuffix(page, "/")
	isNumber := func(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
	return isNumber(path.Base(page)) && firstWhere(record.Values, func(v *Value) bool {
		rest, below := strings.CutPrefix(v.Text, page)
		document, _, found := strings.Cut(strings.TrimPrefix(rest, "/"), "/")
		return v.Element == vocab.Identifier && below && found && rest[0] == '/' && isNumber(document)
	}) >= 0
}

// claimOwn finds out whether an earlier record has the identifier that this one
// is published with. Keyed is the one that the first release would have chosen.
func (m *Mapper) claimOwn(r *Resource, keyed ident.Identifier, content fingerprint) {
	record := r.record
	best, _ := r.ownIdentifier(KeyOnly)
	if best.Kind == "" {
		return
	}
	if best.IRI != keyed.IRI {
		m.unkeyed.claim(best.IRI, content, record.Position)
		r.sharesIdentifier = m.seen.heldByOther(best.IRI, content)
	}
	r.sharesIdentifier = r.sharesIdentifier || m.unkeyed.heldByOther(best.IRI, content)
	for i := range record.Values {
		if v := &record.Values[i]; v.Element == vocab.Identifier && v.Use != KeyOnly && mayBeISBN(v) {
			if id := r.recognise(v).Identifier; id.Kind == ident.ISBN && id != best {
				m.unkeyed.claim(id.IRI, content, record.Position)
				r.sharesISBN = r.sharesISBN || m.unkeyed.heldByOther(id.IRI, content) || m.seen.heldByOther(id.IRI, content)
			}
		}
	}
}

func mayBeISBN(v *Value) bool { return !strings.Contains(v.Text, "/") }

// borrowInstead gives a record whose best identifier names something else the IRI of one that names the record.
func (m *Mapper) borrowInstead(r *Resource, content fingerprint) {
	if own, _ := r.ownIdentifier(Unkeyed); own.Kind != "" && own.IRI != r.Subject {
		if holder, held := m.seen.claim(own.IRI, content, r.record.Position); !held || holder.content == content {
			r.Subject = own.IRI
		}
	}
}

//go:embed isbn-types.tsv
var isbnTypeTable string

var isbnTypes = sync.OnceValue(func() map[string][]string {
	words := map[string][]string{}
	for line := range strings.Lines(isbnTypeTable) {
		if class, list, _ := strings.Cut(line, "\t"); line[0] != '#' {
			words[class] = append(words[class], strings.Fields(list)...)
		}
	}
	return words
})

// hasType reports whether a type of the record holds a word of a class in isbn-types.tsv.
func hasType(record *Record, class string) bool {
	for i := range record.Values {
		if v := &record.Values[i]; v.Element == vocab.Type {
			name := text.FoldCase(v.Text+v.Ref, "_-")
			if slices.ContainsFunc(isbnTypes()[class], func(word string) bool { return strings.Contains(name, word) }) {
				return true
			}
		}
	}
	return false
}
