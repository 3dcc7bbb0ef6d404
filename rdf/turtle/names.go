package turtle

import (
	"bytes"
	"hash/maphash"
	"strings"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// nameCache remembers the terms of recent IRIs and prefixed names, since most
// recur: a hit saves an allocation and a check. A newcomer takes over its slot.
type nameCache [512]cachedName

type cachedName struct {
	token string
	term  rdf.Term
}

// maxCachedName keeps the cache from holding on to huge tokens.
const maxCachedName = 512

var cacheSeed = maphash.MakeSeed()

func (c *nameCache) slot(token []byte) *cachedName {
	return &c[maphash.Bytes(cacheSeed, token)%uint64(len(c))]
}

func (c *cachedName) keep(token string, term rdf.Term) {
	if len(token) <= maxCachedName {
		*c = cachedName{token, term}
	}
}

// iriRef reads an IRI in angle brackets.
func (r *Reader) iriRef() (rdf.Term, error) {
	end, escaped, err := r.iriEnd()
	if err != nil {
		return r.passInvalid(err)
	}
	slot := r.names.slot(r.ahead(0, end))
	if slot.token == string(r.ahead(0, end)) {
		r.pos += end
		return slot.term, nil
	}
	token := string(r.ahead(0, end))
	ref := token[1 : end-1]
	if escaped {
		if ref, err = r.unescape(1, end-1); err != nil {
			return rdf.Term{}, err
		}
	}
	term, err := r.resolve(ref)
	if err != nil {
		return r.passInvalid(err)
	}
	slot.keep(token, term)
	r.pos += end
	return term, nil
}

// passInvalid steps over the invalid IRI that stands next, if it is plain where it ends.
func (r *Reader) passInvalid(fault error) (rdf.Term, error) {
	if r.peek(1) == '<' {
		return rdf.Term{}, r.errorAt(0, "%s", message.RDF12(`"<<"`))
	}
	for n := 1; r.failure() == nil; n++ {
		switch r.peek(n) {
		case '>':
			r.pos += n + 1
			return r.invalid.Pass(fault)
		case '<', eof, '\n', '\r':
			return rdf.Term{}, fault
		}
	}
	return rdf.Term{}, fault
}

// iriEnd returns the offset after the closing bracket.
func (r *Reader) iriEnd() (end int, escaped bool, err error) {
	for n := 1; ; n++ {
		n = r.span(n, inIRI)
		switch b := r.peek(n); b {
		case '>':
			return n + 1, escaped, nil
		case '\\':
			if escaped = true; r.peek(n+1)|0x20 != 'u' {
				return 0, false, r.errorAt(n, `an IRI cannot contain a backslash, except in \u and \U: write it as %%5C`)
			}
		case eof, '\n', '\r':
			return 0, false, r.errorAt(0, `unterminated IRI: the "<" here has no ">"`)
		default:
			return 0, false, r.errorAt(n, "an IRI cannot contain %q: write it as %%%02X", rune(b), b)
		}
	}
}

func (r *Reader) resolve(ref string) (rdf.Term, error) {
	if !iri.IsAbsolute(ref) {
		switch {
		case r.syntax.lineBased():
			return rdf.Term{}, r.errorAt(0, "relative IRI %q: %s allows only absolute IRIs", ref, r.syntax)
		case r.base == "":
			return rdf.Term{}, r.errorAt(0, "%s", message.NoBase(ref))
		}
	}
	term, err := rdf.NewIRI(iri.Resolve(r.base, ref))
	if err != nil {
		return rdf.Term{}, r.errorAt(0, "%v", err)
	}
	return term, nil
}

// nameEnd returns where a run of name characters and inner dots from n ends.
func (r *Reader) nameEnd(n int) int {
	for end := n; ; {
		if next := r.span(n, inName); next > n {
			n, end = next, next
		}
		switch c, size := r.peekRune(n); {
		case c == '.':
			n++
		case size > 1 && continuesName(c):
			n += size
			end = n
		default:
			return end
		}
	}
}

// wordEnd returns the length of the prefix or keyword that stands next.
func (r *Reader) wordEnd() int {
	if c, size := r.peekRune(0); size == 0 || !startsPrefix(c) {
		return 0
	}
	return r.nameEnd(0)
}

// keyword returns the next word unless it is a prefix. It is valid until the next peek.
func (r *Reader) keyword() []byte {
	if n := r.wordEnd(); r.peek(n) != ':' {
		return r.ahead(0, n)
	}
	return nil
}

// localEnd returns where the local name that starts at n ends.
func (r *Reader) localEnd(n int) (int, error) {
	if c, _ := r.peekRune(n); !startsLabel(c) && c != ':' && c != '%' && c != '\\' {
		return n, nil
	}
	for {
		end := r.nameEnd(n)
		for n = end; r.peek(n) == '.'; {
			n++
		}
		switch r.peek(n) {
		case ':':
			n++
		case '%':
			if hexValue(r.peek(n+1)) < 0 || hexValue(r.peek(n+2)) < 0 {
				return 0, r.errorAt(n, `"%%" in a name must be followed by two hexadecimal digits`)
			}
			n += 3
		case '\\':
			if b := r.peek(n + 1); b == eof || strings.IndexByte(`_~.-!$&'()*+,;=/?#@%`, byte(b)) < 0 {
				return 0, r.errorAt(n, "invalid escape in a name: %s", r.describe(n))
			}
			n += 2
		default:
			return end, nil
		}
	}
}

// prefixedName reads a name whose colon is at the given offset.
func (r *Reader) prefixedName(colon int) (rdf.Term, error) {
	end, err := r.localEnd(colon + 1)
	if err != nil {
		return rdf.Term{}, err
	}
	token := r.ahead(0, end)
	slot := r.names.slot(token)
	if slot.token == string(token) {
		r.pos += end
		return slot.term, nil
	}
	prefix, local := token[:colon], token[colon+1:]
	index, declared := r.prefixIndex[string(prefix)]
	if !declared {
		return rdf.Term{}, r.errorAt(0, `undefined prefix "%s:": declare it with @prefix %[1]s: <...> .`, prefix)
	}
	if bytes.IndexByte(local, '\\') >= 0 {
		local = bytes.ReplaceAll(local, []byte(`\`), nil)
	}
	term, err := r.resolve(r.prefixes[index].Namespace + string(local))
	if err != nil {
		return rdf.Term{}, err
	}
	slot.keep(string(token), term)
	r.pos += end
	return term, nil
}

// iri reads an IRI in either form. If there is none, what was expected.
func (r *Reader) iri(what string) (rdf.Term, error) {
	if r.peek(0) == '<' {
		return r.iriRef()
	}
	if n := r.wordEnd(); r.peek(n) == ':' && !r.syntax.lineBased() {
		return r.prefixedName(n)
	}
	return rdf.Term{}, r.expected(what)
}

// resource reads an IRI or a labelled blank node.
func (r *Reader) resource(what string) (rdf.Term, error) {
	if r.peek(0) != '_' || r.peek(1) != ':' {
		return r.iri(what)
	}
	if c, size := r.peekRune(2); size == 0 || !startsLabel(c) {
		return rdf.Term{}, r.errorAt(2, "expected a blank node label, found %s", r.describe(2))
	}
	end := r.nameEnd(2)
	node := r.blanks.Named(string(r.ahead(2, end)))
	r.pos += end
	return node, nil
}
