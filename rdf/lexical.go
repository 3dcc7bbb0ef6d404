package rdf

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
)

func isForbiddenInIRI(b byte) bool { return b <= ' ' || strings.IndexByte("<>\"{}|^`\\", b) >= 0 }

var unusualInIRI = text.NewByteSet(func(b byte) bool { return isForbiddenInIRI(b) || b >= utf8.RuneSelf })

func checkIRI(iri string) error {
	if first := unusualInIRI.Next(iri, 0); first < len(iri) {
		for i := first; i < len(iri); i = unusualInIRI.Next(iri, i+1) {
			if isForbiddenInIRI(iri[i]) {
				return fmt.Errorf("invalid IRI %q: it contains %q", iri, iri[i])
			}
		}
		if !utf8.ValidString(iri[first:]) {
			return fmt.Errorf("invalid IRI %q: it is not UTF-8", iri)
		}
	}
	if !hasScheme(iri) {
		return fmt.Errorf("invalid IRI %q: it is not absolute", iri)
	}
	return nil
}

func hasScheme(iri string) bool {
	for i := range len(iri) {
		switch b := iri[i]; {
		case isLetter(b):
		case i > 0 && b == ':':
			return true
		case i > 0 && (isDigit(b) || b == '+' || b == '-' || b == '.'):
		default:
			return false
		}
	}
	return false
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }

// canonicalLang checks a tag against Turtle's LANGTAG and gives it the case of
// RFC 5646, section 2.1.1.
func canonicalLang(lang string) (string, bool) {
	tag := append(make([]byte, 0, 32), lang...)
	start, extension := 0, false
	for end := 0; end <= len(tag); end++ {
		if end < len(tag) && tag[end] != '-' {
			if isLetter(tag[end]) {
				tag[end] |= 0x20
			} else if start == 0 || !isDigit(tag[end]) {
				return "", false
			}
			continue
		}
		subtag := tag[start:end]
		switch {
		case len(subtag) == 0:
			return "", false
		case len(subtag) == 1:
			extension = true
		case start == 0 || extension:
		case len(subtag) == 2:
			upper(subtag)
		case len(subtag) == 4:
			upper(subtag[:1])
		}
		start = end + 1
	}
	if string(tag) == lang {
		return lang, true
	}
	return string(tag), true
}

func upper(text []byte) {
	for i, b := range text {
		if isLetter(b) {
			text[i] &^= 0x20
		}
	}
}

// validBlankLabel follows Turtle's BLANK_NODE_LABEL.
func validBlankLabel(label string) bool {
	if label == "" || label[len(label)-1] == '.' || !utf8.ValidString(label) {
		return false
	}
	for i, r := range label {
		continues := r == '-' || r == '.' || r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
		if !startsBlankLabel(r) && (i == 0 || !continues) {
			return false
		}
	}
	return true
}

func startsBlankLabel(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(byte(r)) || isDigit(byte(r)) || r == '_'
	}
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D ||
		0x2070 <= r && r <= 0x218F || 0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF || 0xF900 <= r && r <= 0xFDCF ||
		0xFDF0 <= r && r <= 0xFFFD || 0x10000 <= r && r <= 0xEFFFF
}
