package batch

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
)

func TestBatchesHoldEverythingAndShareNoLabel(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	proptest.Check(t, func(t *rapid.T) {
		limit := Limit{rapid.IntRange(1, 6).Draw(t, "statements"), rapid.Int64Range(8, 60).Draw(t, "bytes")}
		spool := New(limit)
		defer spool.Close()
		var added, read []string
		for i, labels := range rapid.SliceOf(rapid.SliceOfN(rapid.StringMatching("[a-p]"), 0, 2)).Draw(t, "labels") {
			added = append(added, fmt.Sprintf("%d %s\n", i, strings.Join(labels, " ")))
			require.NoError(t, spool.Add([]byte(added[i]), 1, labels))
		}
		batches, err := spool.Finish()
		require.NoError(t, err)

		home := map[string]int{}
		for i, batch := range batches {
			text, err := io.ReadAll(batch.Open())
			require.NoError(t, err)
			require.Len(t, text, int(batch.Bytes))
			require.Equal(t, batch.Statements, strings.Count(string(text), "\n"))
			if !batch.Blank {
				require.LessOrEqual(t, batch.Statements, limit.Statements)
				require.LessOrEqual(t, batch.Bytes, limit.Bytes)
			}
			for line := range strings.Lines(string(text)) {
				read = append(read, line)
				for _, label := range strings.Fields(line)[1:] {
					if earlier, seen := home[label]; seen {
						require.Equal(t, earlier, i, "label %s", label)
					}
					home[label] = i
				}
			}
		}
		require.ElementsMatch(t, added, read)
	})
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Empty(t, left)
}

// A sorted dump names every blank node near its start and describes it near its end.
func TestInterleavedGroupsStayWithinTheLimit(t *testing.T) {
	spool := New(Limit{4, 1 << 20})
	defer spool.Close()
	for i := range 20 {
		require.NoError(t, spool.Add([]byte("line\n"), 1, []string{fmt.Sprint(i % 10)}))
	}
	batches, err := spool.Finish()
	require.NoError(t, err)
	require.Len(t, batches, 5)
	for _, batch := range batches {
		require.Equal(t, 4, batch.Statements)
	}
}
