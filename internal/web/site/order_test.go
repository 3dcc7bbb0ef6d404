package site

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/web/words"
)

func TestTitlesSortAsPeopleExpect(t *testing.T) {
	persian, err := words.Load("fa", "")
	require.NoError(t, err)
	titles := []string{"2 maps", "10 maps", "“Éclair”", "Plate 0", "Plate 9", "plate 9b", "Plate 010", "Plate 11", "Plate A",
		"برگ", "پل", "تپه", "قلعه", "کوه", "گل", "لاله", "نور", "ورق", "هوا", "یاس"}
	for i := range titles[1:] {
		assert.Less(t, sortKey(titles[i], persian), sortKey(titles[i+1], persian), titles[i])
	}
}
