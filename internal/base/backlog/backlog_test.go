package backlog

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func row(n int) []string { return []string{fmt.Sprint(n), "", strings.Repeat("é", n%900)}[:1+n%3] }

func TestRowsComeBackFromMemoryAndDisk(t *testing.T) {
	var b Backlog
	defer b.Close()
	for n := range 10000 {
		b.Add(row(n)...)
	}
	require.Greater(t, b.file.Size(), int64(maxInMemory))
	n := 0
	require.NoError(t, b.Each(func(fields []string) error {
		require.Equal(t, row(n), fields)
		n++
		return nil
	}))
	require.Equal(t, 10000, n)

	b.AddRow(AppendRow(nil, row(10000)...))
	n = 0
	require.Greater(t, b.Parts(), 1)
	for part := range b.Parts() {
		require.NoError(t, b.EachIn(part, func(fields []string) error {
			require.Equal(t, row(n), fields)
			n++
			return nil
		}))
	}
	require.Equal(t, 10001, n)
}

func TestAFailedFileIsAnError(t *testing.T) {
	var b Backlog
	defer b.Close()
	b.Add(strings.Repeat("x", maxInMemory))
	b.file.Close()
	b.Add(strings.Repeat("y", maxInMemory))
	require.ErrorContains(t, b.Each(func([]string) error { return nil }), "temporary file")
}
