package people_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/value/people"
)

func TestKindOf(t *testing.T) {
	for want, names := range map[people.Kind]string{
		people.Individual: "Okafor, Ngozi|Okafor, N.|N. Okafor|Okafor N.C.|Ada Example|Márcia Exemplo|Dr. Ngozi Okafor|Graaf, N.D. de|Example, Ada, 1901-1980|Примеров Борис Иванович",
		people.Body:       "Harbour University|Ada Example Institute|Society of Knots, Japan|Harbour Press|Instituto de Física",
		0: "Ngozi Okafor|Open Knots|Ada|Knots S.A.|U.S. Navy|Ada Example et al.|Ada Example and Ben Example|Kiel, Germany|" +
			"Ada Example, Harbour University|Ada Example (Harbour University)|Professor Okafor|",
	} {
		for name := range strings.SplitSeq(names, "|") {
			assert.Equal(t, want, people.KindOf(name), name)
		}
	}
}
