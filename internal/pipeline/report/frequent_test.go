package report

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

func TestFrequentValuesOutlastRareOnes(t *testing.T) {
	var f frequent
	truth, random := map[string]int{}, rand.New(rand.NewPCG(1, 2))
	const total = 20 * frequentRoom
	for n := range total {
		value := "rare " + strconv.Itoa(n)
		switch {
		case n == 0 || random.IntN(50) == 0:
			value = "early"
		case n > total/2 && random.IntN(100) == 0:
			value = "late"
		case n == 1 || n > total-50:
			value = "forgotten"
		}
		truth[value]++
		f.add(value, rdf.Position{Line: n})
		require.LessOrEqual(t, len(f.values), frequentRoom)
	}
	top := f.top(3)
	require.Len(t, top, 3)
	assert.Equal(t, []string{"early", "late", "forgotten"}, []string{top[0].text, top[1].text, top[2].text})
	assert.Equal(t, truth["early"], top[0].count)
	assert.False(t, top[0].atLeast)
	assert.InDelta(t, truth["late"], top[1].count, total/frequentRoom)
	assert.Less(t, top[2].count, truth["forgotten"])
	assert.True(t, top[2].atLeast)
}
