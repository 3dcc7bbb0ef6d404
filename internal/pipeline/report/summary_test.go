package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper"
)

func notify(s *Summary, level mapper.Level, kind string, times, different int) {
	for n := range times {
		s.Notice(mapper.Notice{Position: at(n + 1), Level: level, Kind: kind, Message: fmt.Sprint("about ", kind, " ", n%different)})
	}
}

func TestSummary(t *testing.T) {
	s := Summary{Triples: 12_345}
	for _, o := range sample() {
		s.Add(o)
	}
	notify(&s, mapper.Note, "deleted", 1200, 1200)
	notify(&s, mapper.Note, "xml-repair", 2, 2)
	notify(&s, mapper.Warning, "check-digit", 40, 20)
	notify(&s, mapper.Warning, "encoding", 1, 1)
	notify(&s, mapper.Warning, "language-tag", 9, 1)
	notify(&s, mapper.Note, "unmapped-columns", 5, 4)
	notify(&s, mapper.Advice, "type", 3, 3)
	assert.Equal(t, []int{6, 5}, []int{s.Records, s.Failed})
	assertGolden(t, "summary.txt", written(t, &s))
}

func TestSummaryTotals(t *testing.T) {
	good, bad := record(1, "", 1), record(2, "", 1, noRights())
	for want, c := range map[string]struct {
		Summary
		outcomes []*Outcome
	}{
		"0 records.":                                 {},
		"1 triple.":                                  {Summary: Summary{Triples: 1}},
		"1 record.":                                  {outcomes: []*Outcome{{Subject: good.Subject}}},
		"1 record; the record conforms.":             {outcomes: []*Outcome{record(1, "", 1, advised())}},
		"2 records, 30 triples; all conform.":        {Summary{Triples: 30}, []*Outcome{good, good}},
		"2 records; 1 falls short and was left out.": {Summary{LeftOut: 1}, []*Outcome{good, bad}},
		"2 records; 2 fall short and were left out.": {Summary{LeftOut: 2}, []*Outcome{bad, bad}},
		"1 record; 1 finding outside any record.":    {outcomes: []*Outcome{good, {Findings: []Finding{noRights()}}}},
	} {
		for _, o := range c.outcomes {
			c.Add(o)
		}
		first, _, _ := strings.Cut(written(t, &c.Summary), "\n")
		assert.Equal(t, want, first)
	}
}

func TestSummaryNamesTheRulesThatItDoesNotExplain(t *testing.T) {
	var s Summary
	for n := range 9 {
		s.Add(record(n, "", 1, finding("ap0002", fmt.Sprint("r", n), "wrong")))
	}
	assert.Contains(t, written(t, &s), "… and 3 more rules: r6, r7, r8\n")
}

func TestNoticesOnRequest(t *testing.T) {
	s := Summary{Verbose: true, Advice: true}
	var out strings.Builder
	require.NoError(t, s.WriteNotices(&out))
	assert.Empty(t, out.String())

	notify(&s, mapper.Advice, "type", 1, 1)
	notify(&s, mapper.Warning, "check-digit", verboseNotices+7, 2)
	require.NoError(t, s.WriteNotices(&out))
	assert.Equal(t, verboseNotices, strings.Count(out.String(), "about check-digit"))
	assert.True(t, strings.HasSuffix(out.String(), "… and 7 more\nadvice: testdata/harvest.xml:1: about type 0\n"))
}
