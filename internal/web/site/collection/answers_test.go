package collection

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A page is stale after a rebuild if it shows something that answers.go does not sum up.
// Whoever adds a field must add it there, or be sure that no page depends on it, and then here.
func TestEveryFieldIsSummedUp(t *testing.T) {
	for of, known := range map[reflect.Type]string{
		reflect.TypeFor[Page]():      "Subject Kind Number Path Qualifier Incoming Parts Links own face",
		reflect.TypeFor[ISLILink]():  "Subject Code Type Source Target Cancelled",
		reflect.TypeFor[End]():       "Whole Fragment",
		reflect.TypeFor[hierarchy](): "neighbours steps inUse",
		reflect.TypeFor[contents](): "Pages Links Triples Prefers base spool codec buffer chunks pages mentions labels concepts hidden itemized twins " +
			"pending statistics withdrawn hierarchy properties moved answers",
	} {
		var names []string
		for field := range of.Fields() {
			names = append(names, field.Name)
		}
		assert.ElementsMatch(t, strings.Fields(known), names, of.Name())
	}
}
