package xsd

import (
	"encoding/binary"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Matcher tells whether a text matches a regular expression. It runs a
// deterministic automaton, built as far as the texts need it, which takes one
// table look-up for a character where package regexp takes many steps. What
// the automaton cannot do (word and line boundaries, very many states) is left
// to package regexp. A Matcher is safe for concurrent use.
type Matcher struct {
	parsed   *syntax.Regexp
	fallback func() *regexp.Regexp
	prepared sync.Once
	program  *syntax.Prog
	// Characters that the program cannot tell apart form a class. Class i
	// begins at classStarts[i].
	classStarts []rune
	asciiClass  [utf8.RuneSelf]uint8
	start       *state // nil if there is no automaton

	building sync.Mutex
	states   map[string]*state
}

// state is a set of the program's instructions that wait for a character.
type state struct {
	waiting []uint32
	next    []atomic.Pointer[state] // by class
	// matches says whether a text that ends here matches. If decided is set,
	// the rest of the text makes no difference.
	matches, decided bool
	// exits, once it is worked out, has the bytes that may lead to another state.
	exits atomic.Pointer[text.ByteSet]
}

// maxTransitions bounds the memory of one automaton.
const maxTransitions = 1 << 18

// CompileMatcher is CompileRegexp for callers that need no positions. It only
// checks the pattern: many are never used, so the first text compiles it.
func CompileMatcher(pattern, flags string) (*Matcher, error) {
	translated, err := translateRegexp(pattern, flags)
	var parsed *syntax.Regexp
	if err == nil {
		parsed, err = syntax.Parse(translated, syntax.Perl)
	}
	if err != nil {
		return nil, invalidRegexp(pattern, err)
	}
	// What has been parsed always compiles.
	return &Matcher{parsed: parsed, fallback: sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(translated) })}, nil
}

func (m *Matcher) prepare() {
	program, err := syntax.Compile(m.parsed.Simplify())
	if err != nil || slices.ContainsFunc(program.Inst, needsContext) {
		return
	}
	m.program, m.states = program, map[string]*state{}
	m.findClasses()
	m.start = m.newState(nil, syntax.EmptyBeginText)
}

func needsContext(inst syntax.Inst) bool {
	return inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&^(syntax.EmptyBeginText|syntax.EmptyEndText) != 0
}

func (m *Matcher) findClasses() {
	starts := []rune{0}
	for _, inst := range m.program.Inst {
		if len(inst.Rune) == 1 {
			// A single character may stand for all its cases.
			first := inst.Rune[0]
			starts = append(starts, first, first+1)
			for r := unicode.SimpleFold(first); r != first; r = unicode.SimpleFold(r) {
				starts = append(starts, r, r+1)
			}
			continue
		}
		for i := 0; i < len(inst.Rune); i += 2 {
			starts = append(starts, inst.Rune[i], inst.Rune[i+1]+1)
		}
	}
	slices.Sort(starts)
	m.classStarts = slices.Clone(slices.Compact(starts))
	for r := range m.asciiClass {
		m.asciiClass[r] = uint8(m.classOf(rune(r)))
	}
}

func (m *Matcher) classOf(r rune) int {
	if last := len(m.classStarts) - 1; r >= m.classStarts[last] {
		return last // most patterns treat all other scripts alike
	}
	after, _ := slices.BinarySearch(m.classStarts, r+1)
	return after - 1
}

// MatchString reports whether the expression matches any part of text.
func (m *Matcher) MatchString(text string) bool {
	m.prepared.Do(m.prepare)
	s := m.start
	for i := 0; s != nil; {
		// Text that leaves the state as it is runs faster in a loop of its own.
		if len(text)-i > longText && s.next[m.asciiClass[' ']].Load() == s && !s.decided {
			if i = m.exitsOf(s).Next(text, i); i == len(text) {
				return s.matches
			}
		}
		for next := s.next; i < len(text) && text[i] < utf8.RuneSelf && next[m.asciiClass[text[i]]].Load() == s; {
			i++
		}
		if s.decided || i == len(text) {
			return s.matches
		}
		class, size := int(m.asciiClass[text[i]%utf8.RuneSelf]), 1
		if text[i] >= utf8.RuneSelf {
			var r rune
			r, size = utf8.DecodeRuneInString(text[i:])
			class = m.classOf(r)
		}
		next := s.next[class].Load()
		if next == nil {
			next = m.addTransition(s, class)
		}
		s, i = next, i+size
	}
	return m.fallback().MatchString(text)
}

const longText = 8

func (m *Matcher) exitsOf(s *state) *text.ByteSet {
	if exits := s.exits.Load(); exits != nil {
		return exits
	}
	leaves := func(class int) bool { return m.addTransition(s, class) != s }
	anyLeaves := func(first, last rune) bool {
		for class := m.classOf(first); class <= m.classOf(last); class++ {
			if leaves(class) {
				return true
			}
		}
		return false
	}
	// The bytes of a character can be passed over one by one only if a broken one may be too.
	beyondLatin1 := anyLeaves(unicode.MaxLatin1+1, unicode.MaxRune)
	s.exits.Store(text.NewByteSet(func(b byte) bool {
		if b < utf8.RuneSelf {
			return leaves(int(m.asciiClass[b]))
		}
		return beyondLatin1 || b == 0xc2 && anyLeaves(0x80, 0xbf) || b == 0xc3 && anyLeaves(0xc0, 0xff)
	}))
	return s.exits.Load()
}

// addTransition returns the state after a class, or nil if the automaton is full.
func (m *Matcher) addTransition(from *state, class int) *state {
	m.building.Lock()
	defer m.building.Unlock()
	if len(m.states)*(len(m.classStarts)+len(m.program.Inst)/2) > maxTransitions {
		return nil
	}
	var passed []uint32
	for _, pc := range from.waiting {
		if inst := &m.program.Inst[pc]; inst.MatchRune(m.classStarts[class]) {
			passed = append(passed, inst.Out)
		}
	}
	to := m.newState(passed, 0)
	key := strconv.AppendBool(strconv.AppendBool(nil, to.matches), to.decided)
	for _, pc := range to.waiting {
		key = binary.AppendUvarint(key, uint64(pc))
	}
	if known := m.states[string(key)]; known != nil {
		to = known
	}
	m.states[string(key)] = to
	from.next[class].Store(to)
	return to
}

// newState goes on from some instructions, and from the first: a match may begin anywhere.
func (m *Matcher) newState(from []uint32, context syntax.EmptyOp) *state {
	from = append(from, uint32(m.program.Start))
	waiting, matched := m.reach(from, context)
	if matched {
		waiting = nil
	}
	_, matchesAtEnd := m.reach(from, context|syntax.EmptyEndText)
	s := &state{waiting: waiting, matches: matchesAtEnd, next: make([]atomic.Pointer[state], len(m.classStarts))}
	s.decided = matched || len(waiting) == 0 && !matchesAtEnd
	return s
}

// reach follows the instructions that take no character. It returns those that
// do, and whether the program has matched.
func (m *Matcher) reach(from []uint32, context syntax.EmptyOp) (waiting []uint32, matched bool) {
	seen := make([]bool, len(m.program.Inst))
	for pending := slices.Clone(from); len(pending) > 0; pending = pending[1:] {
		pc := pending[0]
		if seen[pc] {
			continue
		}
		seen[pc] = true
		switch inst := &m.program.Inst[pc]; inst.Op {
		case syntax.InstMatch:
			matched = true
		case syntax.InstFail:
		case syntax.InstAlt, syntax.InstAltMatch:
			pending = append(pending, inst.Out, inst.Arg)
		case syntax.InstCapture, syntax.InstNop:
			pending = append(pending, inst.Out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				pending = append(pending, inst.Out)
			}
		default:
			waiting = append(waiting, pc)
		}
	}
	slices.Sort(waiting)
	return waiting, matched
}
