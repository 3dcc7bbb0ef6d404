package split

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestKeywordsAreDivided(t *testing.T) {
	for text, want := range map[string]string{
		"tides, moon, sea, spring tide.":          "tides|moon|sea|spring tide",
		"Salt marsh, silt, eelgrass, GPS, waders": "Salt marsh|silt|eelgrass|GPS|waders",
		"mareas, fases de la luna, mar, oleaje":   "mareas|fases de la luna|mar|oleaje",
		"ПРИЛИВ,ЛУНА,МОРЕ,ОТЛИВ":                  "ПРИЛИВ|ЛУНА|МОРЕ|ОТЛИВ",
	} {
		assert.Equal(t, want, strings.Join(Keywords(text), "|"))
	}
}

func TestHeadingsNamesAndSentencesStayWhole(t *testing.T) {
	for _, text := range []string{
		"Washington, D.C., Battle of, 1814", "Mary, Blessed Virgin, Saint, in art", "Teresa, of Avila, saint, in literature",
		"Lind, Oskar, b. 1820, d. 1890", "Lind, Oskar, pilot, biography", "Lind, Oskar, Varela, Inés, Haddad, Samir",
		"van Lind, Oskar, pilot, biography", "Varela Soto, Inés de, crítica, interpretación",
		"Sonatas, violin, piano, op. 12", "Concertos, piano, orchestra, arranged", "Receptors, Antigen, T-Cell, gamma-delta",
		"Cultural, Ethnic, Gender, Sexuality, and Group Studies", "Clocks, dials, bells, and chimes", "Leith, Edinburgh, Lothian, Scotland, Britain, Europe",
		"When the tide falls, the boats lie still, which is dull, so nobody sails", "A study of tides, their causes, their effects, with tables",
		"cis,cis,trans,trans-cyclododecatetraene", "N,N,N,N-tetramethyl", "tides, moon, sea", "tides,,moon,sea",
	} {
		assert.Nil(t, Keywords(text), text)
	}
}
