package parse

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/rdf"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	wordToken
	signToken
	iriToken
	prefixedToken // text is "prefix:local"
	blankToken
	varToken
	stringToken
	langToken
	integerToken
	decimalToken
	doubleToken
)

// token is a word of the query. Its text has no delimiters and no escapes, and
// a keyword's is in capitals.
type token struct {
	kind       tokenKind
	text       string
	start, end int
}

type lexer struct {
	source string
	at     int
}

// failAt ends the parse: Query recovers the error.
func (l *lexer) failAt(offset int, message string) {
	before := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(l.source[:offset])
	panic(&rdf.SyntaxError{
		Position: rdf.Position{Line: 1 + strings.Count(before, "\n")},
		Column:   1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Message:  message,
	})
}

// byteAt returns the byte that is ahead of the current one by n, or 0.
func (l *lexer) byteAt(n int) byte {
	if l.at+n < len(l.source) {
		return l.source[l.at+n]
	}
	return 0
}

// peek returns the next character, which may be written as \u or \U, and its
// length in the source. At the end the length is 0.
func (l *lexer) peek() (rune, int) {
	if l.byteAt(0) != '\\' || l.byteAt(1)|0x20 != 'u' {
		return utf8.DecodeRuneInString(l.source[l.at:])
	}
	size := len(`\u0000`)
	if l.byteAt(1) == 'U' {
		size = len(`\U00000000`)
	}
	escape := l.source[l.at:min(l.at+size, len(l.source))]
	code, err := strconv.ParseUint(escape[2:], 16, 31)
	if err != nil || len(escape) < size || !utf8.ValidRune(rune(code)) {
		l.failAt(l.at, fmt.Sprintf("%q is not the escape of a character", strings.ToValidUTF8(escape, "")))
	}
	return rune(code), size
}

func (l *lexer) next() token {
	l.skipSpace()
	start := l.at
	kind, text := l.scan()
	return token{kind, text, start, l.at}
}

func (l *lexer) skipSpace() {
	for {
		switch l.byteAt(0) {
		case ' ', '\t', '\r', '\n':
			l.at++
		case '#':
			for l.at < len(l.source) && l.byteAt(0) != '\n' && l.byteAt(0) != '\r' {
				l.at++
			}
		default:
			return
		}
	}
}

func (l *lexer) scan() (tokenKind, string) {
	r, size := l.peek()
	switch first := l.byteAt(0); {
	case size == 0:
		return endToken, ""
	case first == '"' || first == '\'':
		return stringToken, l.quoted()
	case first == '<':
		if text, ok := l.iri(); ok {
			return iriToken, text
		}
	case first == '?' || first == '$':
		l.at++
		if name := l.name(startsLabel, continuesVariable); name != "" {
			return varToken, name
		}
		return signToken, string(r)
	case first == '@':
		l.at++
		return langToken, l.language()
	case first == '_' && l.byteAt(1) == ':':
		l.at += 2
		label := l.name(startsLabel, continuesName)
		if label == "" {
			l.failAt(l.at, `a label must follow "_:"`)
		}
		return blankToken, label
	case first == ':' || startsName(r):
		return l.wordOrPrefixed()
	case l.atNumber():
		return l.number()
	}
	return signToken, l.sign()
}

func (l *lexer) sign() string {
	rest := l.source[l.at:]
	for _, sign := range [...]string{"^^", "||", "&&", "!=", "<=", ">="} {
		if strings.HasPrefix(rest, sign) {
			l.at += len(sign)
			return sign
		}
	}
	if !strings.Contains("{}()[].,;*/+-!=<>|^", rest[:1]) {
		r, _ := l.peek()
		l.failAt(l.at, fmt.Sprintf("unexpected character %q", r))
	}
	l.at++
	return rest[:1]
}

// iri reads "<…>". If that is not what follows, "<" is an operator.
func (l *lexer) iri() (string, bool) {
	start := l.at
	var text strings.Builder
	for l.at++; l.byteAt(0) != '>'; {
		r, size := l.peek()
		if size == 0 || r <= ' ' || strings.ContainsRune("<>\"{}|^`\\", r) {
			l.at = start
			return "", false
		}
		text.WriteRune(r)
		l.at += size
	}
	l.at++
	return text.String(), true
}

func (l *lexer) quoted() string {
	start := l.at
	quote := l.source[start : start+1]
	if long := strings.Repeat(quote, 3); strings.HasPrefix(l.source[start:], long) {
		quote = long
	}
	var text strings.Builder
	for l.at += len(quote); !strings.HasPrefix(l.source[l.at:], quote); {
		r, size := l.peek()
		switch {
		case size == 0, size == 1 && len(quote) == 1 && (r == '\n' || r == '\r'):
			l.failAt(start, "this string is not closed")
		case size == 1 && r == '\\':
			i := strings.IndexByte(`tbnrf"'\`, l.byteAt(1))
			if i < 0 {
				l.failAt(l.at, `unknown escape in a string; write a backslash as \\`)
			}
			r, size = rune("\t\b\n\r\f\"'\\"[i]), 2
		}
		text.WriteRune(r)
		l.at += size
	}
	l.at += len(quote)
	return text.String()
}

func (l *lexer) language() string {
	start := l.at
	for isLetter(l.byteAt(0)) {
		l.at++
	}
	if l.at == start {
		l.failAt(start-1, `a language tag must follow "@"`)
	}
	for l.byteAt(0) == '-' && isAlphanumeric(l.byteAt(1)) {
		for l.at++; isAlphanumeric(l.byteAt(0)); {
			l.at++
		}
	}
	return l.source[start:l.at]
}

func (l *lexer) atNumber() bool {
	n := 0
	if l.byteAt(n) == '+' || l.byteAt(n) == '-' {
		n++
	}
	if l.byteAt(n) == '.' {
		n++
	}
	return isDigit(l.byteAt(n))
}

func (l *lexer) number() (tokenKind, string) {
	start, kind := l.at, integerToken
	if l.byteAt(0) == '+' || l.byteAt(0) == '-' {
		l.at++
	}
	l.skipDigits()
	if l.byteAt(0) == '.' && (isDigit(l.byteAt(1)) || l.exponentMark(1) > 0) {
		kind = decimalToken
		l.at++
		l.skipDigits()
	}
	if size := l.exponentMark(0); size > 0 {
		kind = doubleToken
		l.at += size
		l.skipDigits()
	}
	return kind, l.source[start:l.at]
}

// exponentMark returns the length of the "e" and sign that are ahead by n, if
// digits follow them.
func (l *lexer) exponentMark(n int) int {
	size := 1
	if l.byteAt(n+1) == '+' || l.byteAt(n+1) == '-' {
		size++
	}
	if l.byteAt(n)|0x20 == 'e' && isDigit(l.byteAt(n+size)) {
		return size
	}
	return 0
}

func (l *lexer) skipDigits() {
	for isDigit(l.byteAt(0)) {
		l.at++
	}
}
