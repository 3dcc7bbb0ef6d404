package search

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"L’ÉTÉ, 2024-06":     "l ete 2024 06",
		"Große ﬁsh İzmir":    "grosse fish izmir",
		"Ёлка ΟΔΟΣ οδός":     "елка οδοσ οδοσ",
		"كِتاب\u200cهاي ۱۲٣": "کتاب های کتابهای 123",
		"東京map":              "東 京 map",
		"\u200c …":           "",
	} {
		assert.Equal(t, want, strings.Join(slices.Collect(Words(text)), " "))
	}
}

func TestPostingsKeepEachEntryOnce(t *testing.T) {
	var p Postings
	for _, entry := range []int{0, 0, 63, 64, 64, 1_000_000} {
		p.Add(entry, entry == 64)
	}
	assert.Equal(t, []int{0, 63, 64, 1_000_000}, p.Entries())
}

func TestAChangeTouchesOneShard(t *testing.T) {
	var x Index
	const terms = 30_000
	for i := range terms {
		x.Add(fmt.Sprint("word", i), i, false)
	}
	shards := func() (all []Shard) {
		require.NoError(t, x.Shards(func(s Shard) error { all = append(all, s); return nil }))
		return all
	}
	before, total := shards(), 0
	require.Greater(t, len(before), 5)
	for i, shard := range before {
		sorted := slices.Sorted(maps.Keys(shard.Terms))
		assert.True(t, shard.First <= sorted[0] && (i+1 == len(before) || sorted[len(sorted)-1] < before[i+1].First))
		total += len(sorted)
	}
	assert.Equal(t, terms, total)

	x.Add("aardvark", terms, true)
	assert.Equal(t, before[1:], shards()[1:])
}

func TestFoldingByCharacterEqualsFoldingTheWhole(t *testing.T) {
	// Marks of several classes, among them two that are kept and that change places.
	marks := rapid.SampledFrom([]rune("Aé\u0301\u0323\u1b44\u302e\u0ccd한ﬁİ"))
	proptest.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.OneOf(marks, rapid.Rune())).Draw(t, "text")
		require.Equal(t, foldWhole(text), Fold(text))
	})
}
