package dates

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// FuzzParse checks that a date that was understood reads back as itself.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{`2021-04-12T10:00:00+02:00`, `3 March 1999`, `12/04/2021`, `1990/1995`, `2020-W07`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		date, err := Parse(text, DayFirst)
		if err != nil {
			return
		}
		again, err := Parse(date.Text, MonthFirst)
		require.NoError(t, err, date.Text)
		require.Equal(t, date.Text, again.Text)
	})
}
