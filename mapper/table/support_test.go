package table_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/table"
)

// result is all that reading gave, as text.
type result struct {
	records []*mapper.Record
	errors  []string
	// notices holds the notices of each kind, one to a line.
	notices map[string]string
}

func readFrom(r io.Reader, options table.Options) result {
	got := result{notices: map[string]string{}}
	options.Name = "t"
	options.Notify = func(n mapper.Notice) { got.notices[n.Kind] += n.String() + "\n" }
	for reader := table.NewReader(r, options); ; {
		record, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return got
		case err != nil:
			got.errors = append(got.errors, err.Error())
		default:
			got.records = append(got.records, record)
		}
	}
}

func read(text string) result { return readFrom(strings.NewReader(text), table.Options{}) }

// lines writes each record as "key=k field@lang^scheme=text<ref> …".
func (r result) lines() []string {
	var lines []string
	for _, record := range r.records {
		var parts []string
		if record.Key != "" {
			parts = append(parts, "key="+record.Key)
		}
		for _, v := range record.Values {
			parts = append(parts, v.String()+mark("@", v.Lang, "")+mark("^", v.Scheme, "")+"="+v.Text+mark("<", v.Ref, ">"))
		}
		lines = append(lines, strings.Join(parts, " "))
	}
	return lines
}

func mark(before, text, after string) string {
	if text == "" {
		return ""
	}
	return before + text + after
}

func (r result) only(t *testing.T) string {
	t.Helper()
	require.Empty(t, r.errors)
	require.Len(t, r.records, 1)
	return r.lines()[0]
}

func (r result) onlyError(t *testing.T) string {
	t.Helper()
	require.Len(t, r.errors, 1)
	return r.errors[0]
}
