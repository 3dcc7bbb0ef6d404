// Package ident recognises identifiers, checks them and gives their IRIs.
package ident

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/rdf"
)

// Kind is a system of identifiers.
type Kind string

// The kinds that are recognised.
const (
	DOI    Kind = "DOI"
	Handle Kind = "Handle"
	ISBN   Kind = "ISBN"
	ISSN   Kind = "ISSN"
	ISAN   Kind = "ISAN"
	ISNI   Kind = "ISNI"
	ORCID  Kind = "ORCID"
	ROR    Kind = "ROR"
	UUID   Kind = "UUID"
	URL    Kind = "URL"
	URN    Kind = "URN"
)

// Identifier is a recognised identifier. The zero Identifier is none.
type Identifier struct {
	Kind Kind
	IRI  rdf.Term
	// Repaired is set if characters that an IRI cannot hold had to be changed.
	Repaired bool
}

// Key returns a string that is the same for all spellings of the identifier.
// Minted IRIs depend on it, so it must never change.
func (id Identifier) Key() string {
	iri := id.IRI.Value()
	switch id.Kind {
	case DOI:
		return text.Lower(iri[len(doiResolver):])
	case Handle:
		return iri[len(handleResolver):]
	}
	return iri
}

// The faults that Parse wraps.
var (
	ErrCheckDigit = errors.New("wrong check digit")
	ErrForm       = errors.New("wrong form")
	ErrRounded    = errors.New("a spreadsheet has rounded it; format the column as text and enter the number again")
)

// system is a kind of identifier and how to tell it.
type system struct {
	kind Kind
	// labels come before an identifier and say for certain what it is.
	labels []string
	// evident reports whether an identifier with no label can only be of this kind.
	evident func(text string) bool
	// iri checks an identifier that has lost its label.
	iri func(text string) (string, error)
}

var systems = []system{
	{DOI, []string{"doi.org/", "dx.doi.org/", "urn:doi:", "info:doi/", "doi"}, looksLikeDOI, doiIRI},
	{Handle, []string{"hdl.handle.net/", "info:hdl/", "urn:hdl:", "hdl", "handle"}, nil, handleIRI},
	{ISBN, []string{"urn:isbn:", "isbn-13", "isbn-10", "isbn13:", "isbn10:", "isbn"}, looksLikeISBN, isbnIRI},
	{ISSN, []string{"urn:issn:", "issn", "eissn", "e-issn", "pissn"}, looksLikeISSN, issnIRI},
	{ISAN, []string{"urn:isan:", "isan"}, looksLikeISAN, isanIRI},
	{ORCID, []string{"orcid.org/", "orcid"}, looksLikeORCID, orcidIRI},
	{ISNI, []string{"isni.org/isni/", "isni.org/", "isni"}, looksLikeISNI, isniIRI},
	{ROR, []string{"ror.org/", "ror"}, nil, rorIRI},
	{UUID, []string{"urn:uuid:", "uuid"}, looksLikeUUID, uuidIRI},
}

// byLabel lists the systems by the first two letters of their labels.
var byLabel = func() (table [32][32][]*system) {
	for i := range systems {
		for _, label := range systems[i].labels {
			if list := &table[label[0]%32][label[1]%32]; !slices.Contains(*list, &systems[i]) {
				*list = append(*list, &systems[i])
			}
		}
	}
	return table
}()

func labelledLike(text string) []*system {
	if len(text) < 2 {
		return nil
	}
	return byLabel[text[0]%32][text[1]%32]
}

// Parse recognises text as an identifier; scheme is what the source says that
// it is, if anything. Text that is not recognised for certain gives the zero
// Identifier. There is an error if text claims a kind and is not valid as one.
func Parse(text, scheme string) (Identifier, error) {
	if text == "" {
		return Identifier{}, nil
	}
	if IsRounded(text) {
		return Identifier{}, fmt.Errorf("%q is no identifier: %w", text, ErrRounded)
	}
	bare, isURL := withoutWebPrefix(text)
	for _, s := range labelledLike(bare) {
		if rest, ok := s.cutLabel(bare, isURL); ok {
			id, err := s.parse(rest, text, isURL)
			if isURL && errors.Is(err, ErrForm) {
				break // some other page of the resolver's site
			}
			return id, err
		}
	}
	switch {
	case isURL || hasPrefixFold(text, "ftp://"):
		return parseURL(text, declaresURL(scheme)), nil
	case hasPrefixFold(text, "urn:"):
		return parseURN(text), nil
	}
	for i := 0; i < len(systems) && scheme != ""; i++ {
		if s := &systems[i]; strings.EqualFold(scheme, string(s.kind)) || s.kind == Handle && strings.EqualFold(scheme, "hdl") {
			return s.parse(text, text, false)
		}
	}
	if len(text) > maxBareLength || strings.Count(text, " ") > 4 {
		return Identifier{}, nil
	}
	// All that are evident start with a digit, or a hexadecimal one.
	code := clean.Code(text)
	if code == "" || !isHex(code[0]) {
		return Identifier{}, nil
	}
	for i := range systems {
		if s := &systems[i]; s.evident != nil && s.evident(code) {
			return s.parse(text, text, false)
		}
	}
	return Identifier{}, nil
}

// maxBareLength keeps prose from being searched for an identifier with no label.
const maxBareLength = 200

func declaresURL(scheme string) bool {
	return strings.EqualFold(scheme, "URI") || strings.EqualFold(scheme, "URL")
}

// cutLabel returns text without the system's label. Of a URL, only a host name counts as one.
func (s *system) cutLabel(text string, isURL bool) (string, bool) {
	for _, label := range s.labels {
		if !hasPrefixFold(text, label) {
			continue
		}
		rest, last := text[len(label):], label[len(label)-1]
		if isURL && last != '/' {
			continue
		}
		trimmed := strings.TrimLeft(rest, ": ")
		// A word that only starts like a label, as in "Handle with care" or "doing", is none.
		if last != '/' && last != ':' && !startsIdentifier(trimmed, s.kind == ISBN || s.kind == ISSN || trimmed != rest) {
			continue
		}
		// People paste a whole URL behind a label or a resolver.
		bare, again := withoutWebPrefix(trimmed)
		if inner, ok := s.cutLabel(bare, again); ok {
			return inner, true
		}
		return trimmed, true
	}
	return "", false
}

func startsIdentifier(text string, separated bool) bool {
	if !separated || text == "" {
		return false
	}
	return isDigit(text[0]) || hasPrefixFold(text, "http") || text[0] >= 0x80 && isDigit(clean.Digits(text)[0]) || looksLikeUUID(text)
}

func (s *system) parse(text, written string, fromURL bool) (Identifier, error) {
	if fromURL {
		if s.kind == Handle && strings.ContainsAny(text, "?#") {
			return Identifier{}, ErrForm // a view of the thing, or a part
		}
		text = Unescape(text)
	}
	iri, err := s.iri(text)
	if err != nil {
		return Identifier{}, fmt.Errorf("%q is not a valid %s: %w", written, s.kind, err)
	}
	return Identifier{Kind: s.kind, IRI: rdf.MustIRI(iri)}, nil
}

// IsRounded reports whether text is a long number that a spreadsheet has put
// into scientific notation, such as 9.78026E+12.
func IsRounded(text string) bool {
	n := len(text)
	if n < 5 || n > 24 || text[n-3] != '+' || text[n-4]|0x20 != 'e' || !allDigits(text[n-2:]) || !isDigit(text[0]) {
		return false
	}
	fraction := text[1 : n-4]
	return fraction == "" || (fraction[0] == '.' || fraction[0] == ',') && allDigits(fraction[1:])
}

func withoutWebPrefix(text string) (bare string, isURL bool) {
	switch {
	case strings.HasPrefix(text, "http://"):
		text, isURL = text[len("http://"):], true
	case strings.HasPrefix(text, "https://"), hasPrefixFold(text, "https://"):
		text, isURL = text[len("https://"):], true
	case hasPrefixFold(text, "http://"):
		text, isURL = text[len("http://"):], true
	}
	if hasPrefixFold(text, "www.") {
		text = text[len("www."):]
	}
	return text, isURL
}

// hasPrefixFold takes a prefix in lower case that starts with a letter.
func hasPrefixFold(text, prefix string) bool {
	n := len(prefix)
	return len(text) >= n && text[0]|0x20 == prefix[0] && text[n-1]|0x20 == prefix[n-1]|0x20 && (text[:n] == prefix || strings.EqualFold(text[:n], prefix))
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }
func isHex(b byte) bool   { return isDigit(b) || 'a' <= b|0x20 && b|0x20 <= 'f' }

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return text != ""
}
