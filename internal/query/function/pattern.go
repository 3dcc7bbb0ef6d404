package function

import (
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

const (
	// Compiling cannot be interrupted, so what makes it slow is bounded.
	maxPatternLength, maxLargeClasses = 64 << 10, 256
	// maxMatchCost bounds a text's length times its pattern's size. A match
	// cannot be interrupted, and this keeps it to about a second.
	maxMatchCost = 1 << 27
	// maxCachedBytes bounds a Patterns.
	maxCachedBytes = 16 << 20
	// What Go's regexp needs for an instruction, a class such as \w, and a pattern at most.
	instructionBytes, classBytes, programBytes = 100, 32 << 10, 256 << 20
)

// Patterns caches compiled regular expressions. The zero value is ready, and
// safe for concurrent use.
type Patterns struct {
	mutex sync.Mutex
	known map[patternSource]*pattern
	bytes int64
}

type patternSource struct{ text, flags string }

type pattern struct {
	patternSource
	regexp *regexp.Regexp
	err    error
	size   int // roughly, the number of instructions
	// Every match holds needle, in lower case if anyCase is set. Looking for
	// it first spares most texts Go's much slower matcher.
	needle  string
	anyCase bool
}

// pattern returns the compiled pattern, or nil after an error.
func (env *Env) pattern(text rdf.Term, flags []rdf.Term) *pattern {
	if !IsString(text) || len(flags) > 0 && !IsString(flags[0]) {
		return nil
	}
	source := patternSource{text: text.Value()}
	if len(flags) > 0 {
		source.flags = flags[0].Value()
	}
	if env.lastPattern == nil || env.lastPattern.patternSource != source {
		env.lastPattern, env.patternUses, env.matcher = env.Patterns.get(env, source), 0, nil
	}
	p := env.lastPattern
	if p == nil || p.err == nil {
		return p
	}
	if beyondUs(p.err) {
		env.Fail(fmt.Errorf("%w: %w", ErrUnsupported, p.err))
	}
	return nil
}

// beyondUs tells a pattern that may be right but cannot be run from one that
// is wrong. To count it as no match would drop solutions in silence.
func beyondUs(err error) bool {
	message := err.Error()
	message = message[strings.LastIndex(message, `": `)+1:]
	return slices.ContainsFunc([]string{"not supported", string(syntax.ErrLarge), string(syntax.ErrNestingDepth), string(syntax.ErrInvalidRepeatSize)},
		func(sign string) bool { return strings.Contains(message, sign) })
}

func (c *Patterns) get(env *Env, source patternSource) *pattern {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if p := c.known[source]; p != nil {
		return p
	}
	classes := int64(largeClasses(source.text)) * classBytes
	if len(source.text)+len(source.flags) > maxPatternLength || classes > maxLargeClasses*classBytes {
		env.Exceed(fmt.Sprintf("a regular expression is longer than %d KiB or has more than %d Unicode classes", maxPatternLength>>10, maxLargeClasses))
	}
	if !env.Fits(classes+min(programBytes, instructionBytes*maxInstructions(source.text))) || !env.Work(1000+len(source.text)+int(classes)) {
		return nil
	}
	p := compilePattern(source)
	if c.known == nil || c.bytes > maxCachedBytes {
		c.known, c.bytes = map[patternSource]*pattern{}, 0
	}
	c.known[source] = p
	c.bytes += classes + instructionBytes*int64(10+len(source.text)+p.size)
	return p
}

// largeClasses counts classes such as \w, and ranges that may reach beyond ASCII.
func largeClasses(text string) int {
	count, before := 0, ' '
	for _, r := range text {
		if before == '\\' && strings.ContainsRune("wWdDpP", r) || before == '-' && (r == '\\' || r > unicode.MaxASCII) {
			count++
		}
		if !unicode.IsSpace(r) {
			before = r
		}
	}
	return count
}

// maxInstructions is an upper bound that needs no parsing.
func maxInstructions(text string) int64 {
	const maxRepeats = 1000
	repeats, count, inCount := 1, 0, false
	for _, r := range text {
		switch {
		case r == '{' || inCount && r == ',':
			count, inCount = 0, true
		case inCount && '0' <= r && r <= '9':
			count = min(maxRepeats, 10*count+int(r-'0'))
		case inCount && r == '}':
			repeats, inCount = min(maxRepeats, repeats*max(1, count)), false
		}
	}
	return int64(repeats * len(text))
}

func compilePattern(source patternSource) *pattern {
	p := &pattern{patternSource: source}
	if p.regexp, p.err = xsd.CompileRegexp(source.text, source.flags); p.err != nil {
		return p
	}
	var tree *syntax.Regexp
	if tree, p.err = syntax.Parse(p.regexp.String(), syntax.Perl); p.err == nil {
		p.size = treeSize(tree)
		p.findNeedle(tree)
	}
	return p
}

func treeSize(tree *syntax.Regexp) int {
	size := 1
	if tree.Op == syntax.OpLiteral {
		size = len(tree.Rune)
	}
	for _, sub := range tree.Sub {
		size += treeSize(sub) * max(1, tree.Min, tree.Max)
	}
	return size
}

// findNeedle picks the longest literal that every match holds.
func (p *pattern) findNeedle(tree *syntax.Regexp) {
	switch tree.Op {
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		for _, sub := range tree.Sub {
			p.findNeedle(sub)
		}
	case syntax.OpLiteral:
		literal, anyCase := string(tree.Rune), tree.Flags&syntax.FoldCase != 0
		if anyCase && !isASCII(literal) || len(literal) <= len(p.needle) {
			return
		}
		if p.needle, p.anyCase = literal, anyCase; anyCase {
			p.needle = strings.ToLower(literal)
		}
	}
}

// mayMatch reports false only if the text has no match.
func (p *pattern) mayMatch(text string) bool {
	if !p.anyCase {
		return strings.Contains(text, p.needle)
	}
	first, size := p.needle[0]|0x20, len(p.needle)
	for at := 0; at+size <= len(text); at++ {
		if text[at]|0x20 == first && strings.EqualFold(text[at:at+size], p.needle) {
			return true
		}
	}
	// The long s and the Kelvin sign are the only other cases of ASCII letters.
	return strings.Contains(text, "\u017F") || strings.Contains(text, "\u212A")
}

// afford counts one search of text.
func (p *pattern) afford(env *Env, text string) bool {
	cost := int64(len(text)) * int64(p.size)
	if cost > maxMatchCost {
		env.Exceed(fmt.Sprintf("the regular expression %.40q is too large for a text of %d bytes", p.text, len(text)))
	}
	return env.Work(int(cost / 64))
}
