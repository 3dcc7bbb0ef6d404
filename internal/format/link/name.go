// Package link finds the records of a run by the names that other records, and
// ISLI links, call them.
package link

import (
	"cmp"
	"net/url"
	"path/filepath"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// The schemes with which a reader marks a Value that is meant to name another
// record. If it names none, the user is told.
const (
	// ToRecord marks a key or an identifier.
	ToRecord = "record"
	// ToFile marks a path, relative to the record's own file, or else a key. It
	// means nothing outside the run, and so is published only as a link.
	ToFile = "record-file"
)

// FileAlias returns the alias of a record that is a whole file.
func FileAlias(path string) string { return filePrefix + path }

const (
	filePrefix = "file:"
	nbn        = "urn:nbn:"
)

// Of returns the name that all spellings of a DOI, Handle, URL or URN share.
// It is "" for an ISSN or ISBN, since parts are catalogued under their whole's.
func Of(id ident.Identifier) string {
	switch id.Kind {
	case "", ident.ISSN, ident.ISBN:
		return ""
	case ident.DOI, ident.Handle:
		handle, _, _ := strings.Cut(id.Key(), "@format=") // another format of the same thing
		return "hdl:" + text.Lower(handle)                // a DOI is a Handle
	}
	scheme, rest, isURL := strings.Cut(id.IRI.Value(), "://")
	if !isURL || !strings.HasPrefix(scheme, "http") {
		return id.IRI.Value()
	}
	host, written, _ := strings.Cut(rest, "/")
	path := ident.Unescape(written)
	if len(path) >= len(nbn) && strings.EqualFold(path[:len(nbn)], nbn) {
		return nbn + path[len(nbn):] // every country has a resolver of its own
	}
	plainHost, path := strings.TrimPrefix(text.Lower(host), "www."), strings.TrimSuffix(path, "/")
	if plainHost == host && path == written && path != "" {
		return id.IRI.Value()[len(scheme)+len(":"):] // as for most
	}
	return "//" + plainHost + "/" + path
}

// nameOf returns the name in a text, and the identifier that the text is, if any.
func nameOf(text, scheme string) (string, ident.Identifier) {
	id, _ := ident.Parse(text, scheme) // what is malformed is compared as it is written
	if id.Kind == "" {
		return text, id
	}
	return Of(id), id
}

// Spellings is the Spelling for relations and sources.
func (f *Files) Spellings(names []string, n Name) []string {
	if path, ok := strings.CutPrefix(n.Text, filePrefix); ok {
		return append(names, f.name(path))
	}
	name, id := nameOf(n.Text, n.Scheme)
	switch {
	case name == "":
		return names
	case id.Kind == "" && !n.IsKey && (isNumber(name) || !strings.ContainsAny(name, digits)):
		return names // too weak to be sure of, unlike a shelfmark
	case id.Kind == "" && isNumber(name[:1]) && strings.Contains(name, "/"):
		// A bare Handle is known for one only beside another spelling.
		if handle, _ := ident.Parse(name, string(ident.Handle)); handle.Kind != "" {
			names = append(names, Of(handle))
		}
	}
	return append(names, name)
}

// Files gives a file one name, however its path is written. The zero
// value is ready for use, by several goroutines.
type Files struct {
	once       sync.Once
	workingDir string
}

func (f *Files) name(path string) string {
	if !filepath.IsAbs(path) {
		f.once.Do(func() { f.workingDir, _ = filepath.Abs(".") }) // without it, paths are compared as they are given
		path = filepath.Join(f.workingDir, path)
	}
	return filePrefix + filepath.Clean(path)
}

const digits = "0123456789"

var notDigit = text.NewByteSet(func(b byte) bool { return b < '0' || b > '9' })

func isNumber(text string) bool { return !notDigit.In(text) }

// Mention is a relation or source that may name another record.
type Mention struct {
	vocab.Field
	// Text is the name as it is written, and IRI what it is published as, if not as text.
	Text, IRI string
	Scheme    string
	Line      int
	// Kept is set for what an RDF source states, which stays beside the link.
	Kept bool
}

// MentionIn reports whether a value may name a record. As that holds the
// output back, it is quick to refuse what is plainly words.
func MentionIn(v *mapper.Value) (Mention, bool) {
	const maxWordsLength = 64
	if v.Element != vocab.Relation && v.Element != vocab.Source {
		return Mention{}, false
	}
	m := Mention{Field: v.Field, Text: cmp.Or(v.Ref, v.Text), Scheme: v.Scheme, Line: v.Line, Kept: v.Given != nil}
	id, _ := ident.Parse(m.Text, v.Scheme)
	if m.IRI = id.IRI.Value(); v.Ref != "" && id.Kind == "" {
		id, _ = ident.Reference(v.Ref)
		m.IRI = id.IRI.Value()
	}
	switch {
	case m.Text == "":
		return m, false
	case m.IsMeant():
		return m, true
	case id.Kind != "":
		return m, id.Kind != ident.ISSN && id.Kind != ident.ISBN
	case v.Property.IsZero() && isNumber(m.Text):
		return m, false // as likely a volume, a box or a year
	}
	return m, !strings.Contains(m.Text, " ") || len(m.Text) <= maxWordsLength && strings.Count(m.Text, " ") <= 2 && strings.ContainsAny(m.Text, digits)
}

// IsMeant reports whether the source says that this names a record.
func (m *Mention) IsMeant() bool { return m.Scheme == ToRecord || m.Scheme == ToFile }

// Names appends those that a mention in a file may stand for, the likeliest first.
func (f *Files) Names(names []string, m *Mention, file string) []string {
	if m.Scheme == ToFile {
		path := strings.TrimPrefix(strings.TrimPrefix(strings.ReplaceAll(m.Text, `\`, "/"), "file:"), "//")
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(file), path)
		}
		names = append(names, f.name(path))
		if plain, err := url.PathUnescape(path); err == nil && plain != path {
			names = append(names, f.name(plain))
		}
	}
	return f.Spellings(names, Name{Text: m.Text, Scheme: m.Scheme, IsKey: true})
}
