package report

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
	"github.com/lodpress/lodpress/vocab"
)

const harvest = "testdata/harvest.xml"

func at(line int) rdf.Position { return rdf.Position{File: harvest, Line: line} }

// record returns a record that has a title and an identifier. Findings without
// a focus node get the record.
func record(n int, title string, line int, findings ...Finding) *Outcome {
	o := &Outcome{
		Subject: rdf.MustIRI(fmt.Sprint("https://data.example.org/resource/", n)),
		Title:   title, Position: at(line), Targeted: 1, Findings: findings,
		Elements: ElementSet(0).With(vocab.Title).With(vocab.Identifier),
	}
	for i := range findings {
		if findings[i].Focus.IsZero() {
			findings[i].Focus = o.Subject
		}
	}
	return o
}

func finding(set, rule, message string) Finding {
	return Finding{RuleSet: set, Result: shapes.Result{
		Rule: rule, Message: message, Severity: ns.SH.Term("Violation"),
		Shape: rdf.MustIRI("https://example.org/shapes/some"), Component: ns.SH.Term("OrConstraintComponent"),
	}}
}

func noRights() Finding {
	return finding("ap0002", "C0003", "no rights: add a rights statement or licence")
}

func badDate(text string, line int) Finding {
	f := finding("ap0002", "PRS0002", "not a date: write it as ISO 8601 does")
	f.Path, f.Value, f.Position = shapes.PredicatePath(vocab.CalendarDate), rdf.NewLiteral(text), at(line)
	return f
}

func advised() Finding {
	return Finding{Advice: true, Result: shapes.Result{Rule: "type", Message: "the type is not in VA.2"}}
}

func nested() Finding {
	person := rdf.MustIRI("https://data.example.org/person/7")
	f := finding("local.ttl", "author", "the author is not described well enough")
	f.Severity, f.Path, f.Value = ns.SH.Term("Warning"), shapes.PredicatePath(vocab.Creator.NonLiteral()), person
	f.Causes = []shapes.Result{
		{Focus: person, Value: person, Message: "is no person", Causes: []shapes.Result{
			{Focus: person, Path: shapes.PredicatePath(vocab.PersonName), Message: "needs a value"},
			{Focus: person, Path: shapes.PredicatePath(ns.FOAF.Term("age")), Value: ns.Typed("-3", ns.Integer), Position: at(12), Message: "is below 0"},
		}},
		{Focus: person, Value: person, Message: "is no <http://xmlns.com/foaf/0.1/Organization>"},
	}
	return f
}

func sample() []*Outcome {
	complete := record(3, "Tides", 9)
	complete.Elements = complete.Elements.With(vocab.Rights)
	return []*Outcome{
		record(1, "Pendulums", 2, badDate("2023-02-30", 4), noRights(), advised()),
		record(2, "آشنایی با کتاب\u200cها", 6, noRights()),
		complete,
		record(4, "Écluses", 10, nested()),
		record(5, "", 14, noRights()),
		record(6, "Magnets", 15, noRights()),
	}
}

func filled(t testing.TB, format string, options Options, outcomes ...*Outcome) *Report {
	t.Helper()
	r, err := New(format, options)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, r.Close()) })
	for _, o := range outcomes {
		require.NoError(t, r.Add(o))
	}
	return r
}

func written(t testing.TB, r interface{ Write(io.Writer) error }) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, r.Write(&out))
	return out.String()
}

func TestVerdictAndHeadline(t *testing.T) {
	good, bad := record(1, "", 1), record(2, "", 1, noRights())
	untargeted := &Outcome{Subject: good.Subject}
	loose := &Outcome{Targeted: 4, Findings: []Finding{noRights()}}
	for _, c := range []struct {
		outcomes               []*Outcome
		allowEmpty, unreadable bool
		verdict                Verdict
		start                  string
	}{
		{verdict: NothingChecked, start: "Nothing was checked: no node was targeted.\nThe input holds no record"},
		{outcomes: []*Outcome{untargeted}, verdict: NothingChecked, start: "Nothing was checked: no node was targeted.\n1 record was read"},
		{allowEmpty: true, verdict: Conforms, start: "Nothing was checked: no node was targeted.\nOptions.AllowEmpty"},
		{allowEmpty: true, unreadable: true, verdict: Incomplete, start: "The check is incomplete: 1 error"},
		{outcomes: []*Outcome{good}, verdict: Conforms, start: "1 record checked: it conforms."},
		{outcomes: []*Outcome{good, record(2, "", 1, advised())}, verdict: Conforms, start: "All 2 records conform."},
		{outcomes: []*Outcome{good, untargeted}, verdict: Conforms, start: "1 record conforms.\n1 record was not checked"},
		{outcomes: []*Outcome{untargeted, untargeted, {Targeted: 1}}, verdict: Conforms, start: "The data conforms: 1 node checked.\n2 records were read."},
		{outcomes: []*Outcome{{Targeted: 1200}}, verdict: Conforms, start: "The data conforms: 1,200 nodes checked."},
		{outcomes: []*Outcome{good, bad}, verdict: FallsShort, start: "1 of 2 records falls short."},
		{outcomes: []*Outcome{good, loose}, verdict: FallsShort, start: "The data falls short: 1 finding in 5 nodes"},
		{outcomes: []*Outcome{bad, loose}, verdict: FallsShort, start: "1 of 1 record falls short.\n1 more finding belongs to no record."},
		{outcomes: []*Outcome{good}, unreadable: true, verdict: Incomplete, start: "The check is incomplete: 1 error in reading the input.\nNo fault was found in the 1 record"},
		{outcomes: []*Outcome{bad}, unreadable: true, verdict: Incomplete, start: "The check is incomplete: 1 error in reading the input.\nIn what could be read, 1 of 1"},
	} {
		r := filled(t, "text", Options{AllowEmpty: c.allowEmpty}, c.outcomes...)
		if c.unreadable {
			r.Unreadable(errors.New("cut.xml:3: unexpected end"))
		}
		text := written(t, r)
		assert.Equal(t, c.verdict, r.Verdict(), c.start)
		assert.True(t, strings.HasPrefix(text, c.start), "want %q, got\n%s", c.start, text)
		assert.Equal(t, c.unreadable, strings.Contains(text, "cut.xml:3: unexpected end"))
	}
}

func TestUnknownFormat(t *testing.T) {
	_, err := New("pdf", Options{})
	assert.EqualError(t, err, `unknown report format "pdf": use one of text, json, turtle, html`)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestFailingOutputIsReported(t *testing.T) {
	for _, format := range Formats {
		assert.ErrorIs(t, filled(t, format, Options{}, sample()...).Write(fullDisk{}), io.ErrShortWrite, format)
	}
	assert.ErrorIs(t, new(Summary).Write(fullDisk{}), io.ErrShortWrite)
}

func useTempDir(t *testing.T, dir string) {
	for _, variable := range []string{"TMPDIR", "TMP"} {
		t.Setenv(variable, dir)
	}
}

func liveHeap() int64 {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestLongReportsStayOutOfMemoryAndLeaveNoFile(t *testing.T) {
	const records = 10_000
	dir := t.TempDir()
	useTempDir(t, dir)
	for _, format := range Formats {
		r := filled(t, format, Options{Examples: -1})
		before := liveHeap()
		for n := range records {
			require.NoError(t, r.Add(record(n, "Pendulums", 2, noRights(), badDate(fmt.Sprintf("day %d.", n), 4))))
		}
		assert.Less(t, liveHeap()-before, int64(1<<20), format)

		out := written(t, r)
		if format != "html" {
			assert.Equal(t, records, strings.Count(out, `"day `), format)
			assert.Less(t, strings.Index(out, "day 5000."), strings.Index(out, "day 9999."), format)
		}
		require.NoError(t, r.Close())
		left, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Empty(t, left, format)
	}
}

func TestFailingSpoolIsNeverAShortenedReport(t *testing.T) {
	useTempDir(t, filepath.Join(t.TempDir(), "absent"))
	r := filled(t, "json", Options{}, sample()...)
	assert.NotEmpty(t, written(t, r), "a short report needs no file")

	var err error
	for n := 0; n < 1000 && err == nil; n++ {
		err = r.Add(record(n, "Pendulums", 2, noRights()))
	}
	assert.ErrorContains(t, err, "temporary file")
	var out strings.Builder
	assert.ErrorIs(t, r.Write(&out), os.ErrNotExist)
	assert.Empty(t, out.String())
}

func TestConformingRecordsAllocateNothing(t *testing.T) {
	good := record(1, "Tides", 1)
	for _, format := range Formats {
		r := filled(t, format, Options{})
		assert.Zero(t, testing.AllocsPerRun(100, func() { _ = r.Add(good) }), format)
	}
}

func BenchmarkConformingRecord(b *testing.B) {
	r, good := filled(b, "text", Options{}), record(1, "Tides", 1)
	for b.Loop() {
		_ = r.Add(good)
	}
}

// BenchmarkFailingRecord adds a record with two findings b.N times, and writes the report.
func BenchmarkFailingRecord(b *testing.B) {
	for _, format := range Formats {
		b.Run(format, func(b *testing.B) {
			r, bad := filled(b, format, Options{}), record(1, "Pendulums", 2, noRights(), badDate("2023-02-30", 4))
			b.ReportAllocs()
			for range b.N {
				if err := r.Add(bad); err != nil {
					b.Fatal(err)
				}
			}
			require.NoError(b, r.Write(io.Discard))
			b.ReportMetric(float64(liveHeap())/(1<<20), "MB-live")
		})
	}
}
