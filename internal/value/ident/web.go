package ident

import (
	"net/url"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

const (
	doiResolver    = "https://doi.org/"
	handleResolver = "https://hdl.handle.net/"
)

func looksLikeDOI(text string) bool {
	if !strings.HasPrefix(text, "10.") {
		return false
	}
	prefix, suffix, _ := strings.Cut(text[len("10."):], "/")
	registrant, _, _ := strings.Cut(prefix, ".")
	return len(registrant) >= 4 && isHandlePrefix(prefix) && suffix != "" && !strings.Contains(suffix, " ")
}

func isHandlePrefix(prefix string) bool {
	for i := range len(prefix) {
		if b := prefix[i]; !isDigit(b) && (i == 0 || b != '.' && b != 'T') {
			return false
		}
	}
	return prefix != ""
}

func doiIRI(text string) (string, error) {
	if !looksLikeDOI(text) {
		return "", ErrForm
	}
	return doiResolver + escape(text, "%#?[]"), nil
}

func handleIRI(text string) (string, error) {
	prefix, suffix, _ := strings.Cut(text, "/")
	if !isHandlePrefix(prefix) || suffix == "" || strings.Contains(suffix, " ") {
		return "", ErrForm
	}
	return handleResolver + escape(text, "%#?[]"), nil
}

// parseURL repairs a URL where that is certain. A space is certain only if the
// source declares a URL or the path ends in a file name; else words may follow.
func parseURL(text string, declared bool) Identifier {
	colon := strings.IndexByte(text, ':')
	scheme, rest := text[:colon], text[colon+len("://"):]
	// Most need no repair.
	if (scheme == "https" || scheme == "http") && rest != "" && !endsHost.Has(rest[0]) && !unusualInURL.In(rest) {
		return Identifier{Kind: URL, IRI: rdf.MustIRI(text)}
	}
	end := endsHost.Next(rest, 0)
	host, rest := rest[:end], rest[end:]
	if host == "" || escape(host, "%,;") != host {
		return Identifier{}
	}
	if strings.Contains(rest, " ") && (holdsSeveral(rest) || !declared && !endsInFileName(rest)) {
		return Identifier{}
	}
	fixed := repair(rest)
	if lower := strings.ToLower(scheme); fixed != rest || lower != scheme {
		text = lower + "://" + host + fixed
	}
	iri, err := rdf.NewIRI(text)
	if err != nil {
		return Identifier{}
	}
	return Identifier{Kind: URL, IRI: iri, Repaired: fixed != rest}
}

func holdsSeveral(text string) bool {
	_, after, _ := strings.Cut(text, " ")
	return strings.Contains(after, "://") || strings.Contains(text, "; ") || strings.Contains(text, " | ")
}

func endsInFileName(text string) bool {
	extension := path.Ext(text)
	return !strings.Contains(text, "/ ") && 3 <= len(extension) && len(extension) <= 5 && !isDigit(extension[1]) &&
		fits(extension[1:], "ZZZZ"[:len(extension)-1])
}

// repair makes the part of a URL after its host valid. Backslashes in the path
// become slashes, as they do in a browser.
func repair(text string) string {
	if escape(text, "%#[]") == text {
		return text
	}
	text, fragment, hasFragment := strings.Cut(text, "#")
	end := strings.IndexByte(text, '?')
	if end < 0 {
		end = len(text)
	}
	text = escape(strings.ReplaceAll(text[:end], `\`, "/")+text[end:], "[]")
	if hasFragment {
		text += "#" + escape(fragment, "#[]")
	}
	var out strings.Builder
	for i := range len(text) {
		out.WriteByte(text[i])
		if text[i] == '%' && (i+2 >= len(text) || !isHex(text[i+1]) || !isHex(text[i+2])) {
			out.WriteString("25")
		}
	}
	return out.String()
}

func parseURN(text string) Identifier {
	namespace, name, _ := strings.Cut(text[len("urn:"):], ":")
	if namespace == "" || name == "" || strings.Contains(text, " ") {
		return Identifier{}
	}
	fixed := repair(text[len("urn:"):])
	return Identifier{Kind: URN, IRI: rdf.MustIRI("urn:" + fixed), Repaired: fixed != text[len("urn:"):]}
}

// Reference returns the IRI for text that the source gives as a reference to a
// thing. Unlike Parse it takes any scheme that names things, such as "info:".
func Reference(text string) (Identifier, error) {
	id, err := Parse(text, "URI")
	if id.Kind != "" || err != nil {
		return id, err
	}
	scheme, _, _ := strings.Cut(strings.ToLower(text), ":")
	switch scheme {
	case "http", "https", "ftp", "javascript", "vbscript", "data", "file", "mailto", "tel":
		return Identifier{}, nil
	}
	if iri, err := rdf.NewIRI(text); err == nil && len(scheme) > 1 && repair(text) == text {
		id = Identifier{Kind: URN, IRI: iri}
	}
	return id, nil
}

func neverInIRI(b byte) bool {
	return b <= ' ' || b == 0x7f || strings.IndexByte("<>\"{}|^`\\", b) >= 0
}

// mayNeedEscape has all that any caller of escape asks for.
var mayNeedEscape = text.NewByteSet(func(b byte) bool {
	return b >= utf8.RuneSelf || neverInIRI(b) || strings.IndexByte("%#?[],;", b) >= 0
})

var (
	unusualInURL = text.NewByteSet(func(b byte) bool { return mayNeedEscape.Has(b) && b != '?' })
	endsHost     = text.AnyOf(`/\?#`)
)

// escape percent-encodes what an IRI cannot hold, and the punctuation in also.
func escape(text, also string) string {
	const hex = "0123456789ABCDEF"
	var out []byte
	copied := 0
	for i, size := mayNeedEscape.Next(text, 0), 0; i < len(text); i = mayNeedEscape.Next(text, i+size) {
		var r rune
		switch r, size = utf8.DecodeRuneInString(text[i:]); {
		case r < utf8.RuneSelf:
			if !neverInIRI(byte(r)) && strings.IndexByte(also, byte(r)) < 0 {
				continue
			}
		case r != utf8.RuneError && unicode.IsPrint(r) || r == '\u200c':
			continue
		}
		out = append(out, text[copied:i]...)
		for _, b := range []byte(text[i : i+size]) {
			out = append(out, '%', hex[b>>4], hex[b&15])
		}
		copied = i + size
	}
	if copied == 0 {
		return text
	}
	return string(out) + text[copied:]
}

// Unescape decodes the percent signs of a path, unless one of them is malformed.
func Unescape(text string) string {
	if strings.IndexByte(text, '%') < 0 {
		return text
	}
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}
