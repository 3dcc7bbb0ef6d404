package display

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/web/words"
)

func TestEveryLabelIsInTheLanguageFiles(t *testing.T) {
	english, err := words.Load("en", "")
	require.NoError(t, err)
	labels := slices.AppendSeq(slices.Concat(kindNames[:], sizeNames[1:]), maps.Values(inverses))
	for _, r := range rows() {
		labels = append(labels, r.label)
	}
	for _, label := range slices.Compact(slices.Sorted(slices.Values(labels))) {
		assert.NotNil(t, english.Phrases[label], "internal/web/words/languages lacks %q", label)
	}
}
