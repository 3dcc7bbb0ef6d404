package limit

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheManualGivesEachLimit(t *testing.T) {
	page, err := os.ReadFile("../../../docs/input.md")
	require.NoError(t, err)
	manual := strings.ReplaceAll(string(page), ",", "")
	for _, l := range []Limit{ValueSize, RecordSize, NestingDepth, EntityExpansion, ArchiveExpansion, ArchiveNesting, CompressionWindow, Columns, Values} {
		_, bound, _ := strings.Cut(l.Exceeded("this"), " limit of ")
		assert.Contains(t, manual, "| "+l.Name+" | "+strings.TrimSuffix(bound, " "+l.unit)+" |")
	}
	assert.Contains(t, manual, fmt.Sprintf("%d times its size (%d times with Zstandard)", DeflateRatio, ZstdRatio))
}
