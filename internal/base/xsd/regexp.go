package xsd

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode"
)

// CompileRegexp compiles a regular expression of XPath, as SPARQL and SHACL
// use them, with any of the flags s, m, i, x and q. Groups keep their numbers.
// Matching takes linear time, so back-references are an error.
//
// Some spellings of Java and Perl that are common in shapes and queries, and
// that XPath would refuse, are accepted too: \b, \B, \A, \z, \xHH, \uHHHH, a
// leading (?i), and a backslash before any punctuation.
func CompileRegexp(pattern, flags string) (*regexp.Regexp, error) {
	translated, err := translateRegexp(pattern, flags)
	if err == nil {
		var compiled *regexp.Regexp
		if compiled, err = regexp.Compile(translated); err == nil {
			return compiled, nil
		}
	}
	return nil, invalidRegexp(pattern, err)
}

func invalidRegexp(pattern string, err error) error {
	// Go's error would quote the translation, which the user never wrote.
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		err = errors.New(fault.Code.String())
	}
	return fmt.Errorf("invalid regular expression %q: %w", pattern, err)
}

func translateRegexp(pattern, flags string) (string, error) {
	if unknown := strings.Trim(flags, "smixq"); unknown != "" {
		return "", fmt.Errorf("unknown flag %q", []rune(unknown)[0])
	}
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	if has("q") {
		pattern, flags = regexp.QuoteMeta(pattern), strings.Repeat("i", strings.Count(flags, "i"))
	} else if rest, ok := strings.CutPrefix(pattern, "(?i)"); ok {
		pattern, flags = rest, flags+"i"
	}
	t := translator{rest: []rune(pattern), dotAll: has("s"), anyCase: has("i"), freeSpacing: has("x")}
	if has("m") {
		t.out.WriteString("(?m)")
	}
	if t.anyCase {
		t.out.WriteString("(?i)")
	}
	for t.err == nil && t.peek(0) != end {
		t.piece()
	}
	return t.out.String(), t.err
}

type translator struct {
	rest                         []rune
	out                          strings.Builder
	err                          error
	classDepth                   int
	dotAll, anyCase, freeSpacing bool
}

// end is what peek and next give after the last character.
const end rune = -1

const maxClassDepth = 100

func (t *translator) fail(format, detail string) {
	if t.err == nil {
		t.err = fmt.Errorf(format, detail)
	}
}

func (t *translator) peek(ahead int) rune {
	for t.freeSpacing && t.classDepth == 0 && len(t.rest) > 0 && strings.ContainsRune(" \t\n\r", t.rest[0]) {
		t.rest = t.rest[1:]
	}
	if ahead >= len(t.rest) {
		return end
	}
	return t.rest[ahead]
}

func (t *translator) next() rune {
	r := t.peek(0)
	if r != end {
		t.rest = t.rest[1:]
	}
	return r
}

func (t *translator) accept(r rune) bool { return t.peek(0) == r && t.next() == r }

func (t *translator) piece() {
	switch r := t.next(); {
	case r == '[':
		t.writeSet(t.class())
	case r == '.' && t.dotAll:
		t.out.WriteString(`(?s:.)`)
	case r == '.':
		t.out.WriteString(`[^\n\r]`)
	case r == '(' && t.accept('?'):
		if !t.accept(':') {
			t.fail("%s is not supported, except in (?:", "(?")
		}
		t.out.WriteString("(?:")
	case r == '{':
		counts := t.upToBrace()
		if low, high, _ := strings.Cut(counts, ","); !allDigits(low) || countDigits(high) < len(high) {
			t.fail("{%s} is no count", counts)
		}
		t.out.WriteString("{" + counts + "}")
	case r != '\\':
		t.out.WriteRune(r)
	case strings.ContainsRune("bBAz", t.peek(0)):
		t.out.WriteString(`\` + string(t.next()))
	default:
		if single, set := t.escape(); set != nil {
			t.writeSet(set)
		} else {
			fmt.Fprintf(&t.out, `\x{%X}`, single)
		}
	}
}

// writeSet turns Go's case folding off: in XPath it leaves \p{Lu} alone.
func (t *translator) writeSet(set runeSet) { t.out.WriteString("(?-i:" + set.String() + ")") }

func (t *translator) upToBrace() string {
	var text []rune
	for r := t.next(); r != '}'; r = t.next() {
		if r == end {
			t.fail("missing closing %s", "}")
			break
		}
		text = append(text, r)
	}
	return string(text)
}

// class reads what follows an opening bracket.
func (t *translator) class() runeSet {
	t.classDepth++
	defer func() { t.classDepth-- }()
	negated := t.accept('^')
	var set, subtracted runeSet
	for t.err == nil && !t.accept(']') {
		switch {
		case t.peek(0) == end || subtracted != nil:
			t.fail("missing closing %s", "]")
		case t.peek(0) == '-' && t.peek(1) == '[' && t.classDepth < maxClassDepth:
			t.rest = t.rest[2:]
			subtracted = append(runeSet{}, t.class()...)
		default:
			set = append(set, t.classMember()...)
		}
	}
	if len(set) == 0 {
		t.fail("%s is empty", "a character class")
	}
	if set = set.plus(nil); negated {
		set = set.inverse()
	}
	return set.minus(subtracted)
}

func (t *translator) classMember() runeSet {
	low, set := t.classCharacter()
	if set != nil {
		return set
	}
	high := low
	if after := t.peek(1); t.peek(0) == '-' && after != ']' && after != '[' && after != end {
		t.next()
		if high, set = t.classCharacter(); set != nil || high < low {
			t.fail("invalid range after %q", string(low))
		}
	}
	if set = (runeSet{{low, high}}); t.anyCase {
		return set.inAnyCase()
	}
	return set
}

func (t *translator) classCharacter() (rune, runeSet) {
	r := t.next()
	switch r {
	case '\\':
		return t.escape()
	case '[':
		t.fail("%s in a character class needs a backslash", "[")
	}
	return r, nil
}

// escape reads what follows a backslash: one character, or else a set.
func (t *translator) escape() (rune, runeSet) {
	r := t.next()
	switch {
	case r == end:
		t.fail("%s at the end", "backslash")
	case strings.ContainsRune("nrt", r):
		return rune("\n\r\t"[strings.IndexRune("nrt", r)]), nil
	case r == 'x' && t.accept('{'):
		return t.codePoint(t.upToBrace()), nil
	case r == 'x':
		return t.codePoint(string([]rune{t.next(), t.next()})), nil
	case r == 'u':
		return t.codePoint(string([]rune{t.next(), t.next(), t.next(), t.next()})), nil
	case strings.ContainsRune("sdwicp", r):
		return 0, t.namedSet(r)
	case strings.ContainsRune("SDWICP", r):
		return 0, t.namedSet(unicode.ToLower(r)).inverse()
	case '1' <= r && r <= '9':
		t.fail(`back-references such as \%s are not supported`, string(r))
	case unicode.IsLetter(r) || unicode.IsDigit(r):
		t.fail(`unknown escape \%s`, string(r))
	}
	return r, nil
}

func (t *translator) codePoint(hex string) rune {
	r, err := strconv.ParseUint(hex, 16, 21)
	if err != nil || r > unicode.MaxRune {
		t.fail("invalid code point %q", hex)
		return 0
	}
	return rune(r)
}

func (t *translator) namedSet(letter rune) runeSet {
	switch letter {
	case 's':
		return runeSet{{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}
	case 'd':
		return setOf(unicode.Nd)
	case 'w':
		return setOf(unicode.L, unicode.M, unicode.N, unicode.S)
	case 'i':
		return nameStart
	case 'c':
		return nameChars()
	}
	if !t.accept('{') {
		t.fail(`\p needs a name in %s`, "braces")
	}
	name := t.upToBrace()
	if table, ok := unicode.Categories[name]; ok {
		return setOf(table)
	}
	if block, ok := unicodeBlock(name); ok {
		return block
	}
	t.fail("unknown category or block %q", name)
	return nil
}
