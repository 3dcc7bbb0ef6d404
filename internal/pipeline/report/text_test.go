package report

import (
	"errors"
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

var update = flag.Bool("update", false, "rewrite the golden files")

func assertGolden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(got), 0o644))
	}
	want, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, string(want), got)
}

func TestText(t *testing.T) {
	assertGolden(t, "report.txt", written(t, filled(t, "text", Options{}, sample()...)))
}

func TestColorChangesNothingElse(t *testing.T) {
	colored := written(t, filled(t, "text", Options{Color: true}, sample()...))
	assert.Contains(t, colored, "\x1b[1;31mC0003")
	assertGolden(t, "report.txt", regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(colored, ""))
}

func TestExamplesOption(t *testing.T) {
	one := written(t, filled(t, "text", Options{Examples: 1}, sample()...))
	assert.Contains(t, one, "… and 3 more")
	assert.NotContains(t, one, "آشنایی")

	all := written(t, filled(t, "text", Options{Examples: -1}, sample()...))
	assert.Contains(t, all, "Magnets")
	assert.NotContains(t, all, "more")
}

func TestWidthWrapsSentences(t *testing.T) {
	f := finding("ap0002", "C0003", "no rights: "+strings.Repeat("add a licence ", 12))
	text := written(t, filled(t, "text", Options{Width: 60}, record(1, "Tides", 2, f)))
	assert.Equal(t, 12, strings.Count(text, "licence"))
	for line := range strings.SplitSeq(text, "\n") {
		assert.LessOrEqual(t, columns(line), 60, line)
	}
}

func TestDifferingMessagesStandWithTheirExamples(t *testing.T) {
	text := written(t, filled(t, "text", Options{},
		record(1, "Tides", 2, finding("s", "size", "is 7"), finding("s", "size", "is 8"))))
	assert.Contains(t, text, "size · 1 record, 2 findings")
	assert.Regexp(t, `(?s)Tides.*is 7.*Tides.*is 8`, text)
}

func TestCausesAreBounded(t *testing.T) {
	f := noRights()
	f.Causes = make([]shapes.Result, causeLimit+1500)
	assert.Contains(t, written(t, filled(t, "text", Options{}, record(1, "", 2, f))), "└─ … and 1,500 more causes\n")
}

func TestControlCharacterInALongValueIsInView(t *testing.T) {
	f := badDate(strings.Repeat("far ", 200)+"here\tit is"+strings.Repeat(" far", 200), 4)
	assert.Regexp(t, `"….*here\\tit is.*…"`, written(t, filled(t, "text", Options{}, record(1, "", 2, f))))
}

// hostileText mixes ordinary letters with all that a terminal or a parser acts on.
var hostileText = rapid.Map(rapid.SliceOf(rapid.SampledFrom([]string{
	"a", " ", "ی", "語", "\u0301", "\u200c", `"`, `\`, "<", ": ", "\x00", "\a", "\b", "\t", "\n", "\r", "\x1b[2J", "\x1b]0;x\a",
	"\x7f", "\u0085", "\u009b", "\x9b", "\xff", "\u2028", "\u202e", "\u2066", strings.Repeat("long", 30),
})), func(parts []string) string { return strings.Join(parts, "") })

func hostileOutcome(text string) *Outcome {
	f := finding(text, text, text)
	f.Value, f.Position = rdf.NewLiteral(text), rdf.Position{File: text + ".xml", Line: 1}
	f.Causes = []shapes.Result{f.Result}
	f.Causes[0].Position.Line = 2
	return record(1, text, 1, f, noRights())
}

func TestDataCannotSteerATerminal(t *testing.T) {
	proptest.Check(t, func(rt *rapid.T) {
		text := hostileText.Draw(rt, "text")
		r := filled(t, "text", Options{Width: rapid.IntRange(0, 90).Draw(rt, "width")}, hostileOutcome(text))
		r.Unreadable(errors.New(text))
		var s Summary
		s.Add(hostileOutcome(text))
		for range 2 {
			s.Notice(mapper.Notice{Kind: text, Message: text, Position: rdf.Position{File: text}})
		}
		out := written(t, r) + written(t, &s)
		assert.True(rt, utf8.ValidString(out))
		for _, c := range out {
			if c != '\n' && unicode.IsControl(c) || strings.ContainsRune("\u2028\u202e\u2066", c) {
				rt.Fatalf("%U in\n%q", c, out)
			}
		}
	})
}

func TestWording(t *testing.T) {
	for n, want := range map[int]string{0: "0 records", 1: "1 record", 999: "999 records", 1000: "1,000 records", 1234567: "1,234,567 records"} {
		assert.Equal(t, want, text.Count(n, "record"))
	}
	for part, want := range map[int]string{0: "0%", 1: "<1%", 505: "51%", 999: ">99%", 1000: "100%"} {
		assert.Equal(t, want, percent(part, 1000))
	}
	assert.Equal(t, `"a  b" is odd`, oneLine(" \"a  b\"\r\n   \n\tis odd\n"))
	assert.Equal(t, `title (mlr2:DES0100), name (mlr9:DES0200) and "<http://schema.org/a>" is no schema:a`,
		newNames(nil).message(`mlr2:DES0100, name (mlr9:DES0200) and "<http://schema.org/a>" is no <http://schema.org/a>`))
	assert.Equal(t, "abcde", clip("abcde", 5))
	assert.Equal(t, "abcd…", clip("abcdef", 5))
	assert.Equal(t, "日本…", clip("日本語学", 6))
	assert.Less(t, len(clip("a"+strings.Repeat("\u0301", 10_000), 5)), 100)
	assert.Equal(t, "کتاب\u200cها\\u001B", text.Visible("کتاب\u200cها\x1b"))
}

func TestExamplesComeFromDifferentRecords(t *testing.T) {
	thrice := func(n int, title string) *Outcome {
		return record(n, title, 2, badDate("a", 4), badDate("b", 4), badDate("c", 4))
	}
	text := written(t, filled(t, "text", Options{}, thrice(1, "Tides"), thrice(2, "Magnets"), thrice(3, "Locks")))
	assert.Regexp(t, `(?s)Tides.*Magnets.*Locks.*… and 6 more`, text)
	assert.Equal(t, 3, strings.Count(written(t, filled(t, "text", Options{}, thrice(1, "Tides"))), "Tides"))
}

func TestCommonestMessages(t *testing.T) {
	var outcomes []*Outcome
	for n, name := range []string{"Map", "Map", "Thesis: PhD", "Atlas", "Thesis: PhD", "Thesis: PhD"} {
		outcomes = append(outcomes, record(n, "", 2, finding("s", "type", `the type "`+name+`" is unknown; add another`)))
	}
	value := written(t, filled(t, "text", Options{}, outcomes...))
	assert.Contains(t, value, "for example, the type \"Thesis: PhD\" is unknown\n")
	assert.Contains(t, value, "Most often:\n    3 × the type \"Thesis: PhD\" is unknown\n    2 × the type \"Map\" is unknown\n\n")

	for n := range messageLimit {
		outcomes = append(outcomes, record(n, "", 2, finding("s", "type", text.Number(n))))
	}
	assert.NotContains(t, written(t, filled(t, "text", Options{}, outcomes...)), "Most often", "counts that may be wrong are not shown")
}

func TestErrorsThatWereShownAreOnlyCounted(t *testing.T) {
	r, err := New("text", Options{ErrorsShown: true})
	require.NoError(t, err)
	defer r.Close()
	r.Unreadable(errors.New("cut.xml:3: it ends too soon"))
	var out strings.Builder
	require.NoError(t, r.Write(&out))
	assert.Equal(t, "The check is incomplete: 1 error in reading the input.\n", out.String())
}
