// Package mint makes names from keys. Published IRIs depend on its results,
// so they must never change.
package mint

import (
	"bytes"
	"crypto/sha256"
	"encoding/base32"
	"strings"

	"github.com/google/uuid"
	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// UUID returns the version 5 UUID URN of the URL https://w3id.org/lodpress/{kind}/{key}.
func UUID(kind, key string) rdf.Term {
	return rdf.MustIRI(uuid.NewSHA1(uuid.NameSpaceURL, []byte(string(ns.Lodpress)+kind+"/"+key)).URN())
}

const (
	maxPlainLength    = 64
	maxReadableLength = 48
)

var hashEncoding = base32.NewEncoding("abcdefghijklmnopqrstuvwxyz234567").WithPadding(base32.NoPadding)

// Slug returns a name for a key that is safe in a URL and as a file name on
// any system, also one that ignores case. A key that is such a name already is
// kept. Any other gives its readable part, "--" and a hash; since no kept key
// holds "--", different keys get different slugs.
func Slug(key string) string {
	if isPlain(key) {
		return key
	}
	sum := sha256.Sum256([]byte(key))
	slug := append(appendReadable(make([]byte, 0, 128), key), "--"...)
	return string(hashEncoding.AppendEncode(slug, sum[:10])[:len(slug)+12])
}

func isSlugLetter(r rune) bool { return 'a' <= r && r <= 'z' || '0' <= r && r <= '9' }

func isPlain(key string) bool {
	afterSeparator := true
	for _, r := range key {
		separator := r == '-' || r == '_'
		if separator && afterSeparator || !separator && !isSlugLetter(r) {
			return false
		}
		afterSeparator = separator
	}
	return !afterSeparator && len(key) <= maxPlainLength && !isDeviceName(key)
}

// isDeviceName reports whether Windows reserves the name.
func isDeviceName(name string) bool {
	if len(name) == 4 && name[3] <= '9' {
		return name[:3] == "com" || name[:3] == "lpt"
	}
	return name == "con" || name == "prn" || name == "aux" || name == "nul"
}

// appendReadable takes an empty buffer. It keeps the key's Latin letters and digits, from its end if there are
// too many, since that is where the keys of one catalogue differ.
func appendReadable(out []byte, key string) []byte {
	for _, scheme := range [...]string{"https://", "http://", "www."} {
		key = strings.TrimPrefix(key, scheme)
	}
	if text.BeyondASCII.In(key) {
		key = norm.NFD.String(key)
	}
	for _, r := range key {
		if 'A' <= r && r <= 'Z' {
			r += 'a' - 'A'
		}
		isAccent := 0x300 <= r && r <= 0x36f
		if isSlugLetter(r) {
			out = append(out, byte(r))
		} else if !isAccent && len(out) > 0 && out[len(out)-1] != '-' {
			out = append(out, '-')
		}
	}
	words := bytes.TrimSuffix(out, []byte("-"))
	if len(words) == 0 {
		return append(out, "id"...)
	}
	if len(words) > maxReadableLength {
		cut := words[len(words)-maxReadableLength-1:]
		words = cut[max(bytes.IndexByte(cut, '-'), 0)+1:] // whole words, if there are several
	}
	return words
}

// Part returns the IRI of a named part of a thing, such as "creator-1".
func Part(whole rdf.Term, name string) rdf.Term {
	if whole.Kind() == rdf.Blank {
		part, _ := rdf.NewBlank(whole.Value() + "." + Slug(name)) // a slug is valid in a label
		return part
	}
	if strings.Contains(whole.Value(), "#") {
		return rdf.MustIRI(whole.Value() + "/" + name)
	}
	return rdf.MustIRI(whole.Value() + "#" + name)
}
