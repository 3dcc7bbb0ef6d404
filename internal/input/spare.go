package input

import (
	"github.com/lodpress/lodpress/mapper"
)

// spareValues has room for the records that are on their way at one time.
// Their values would otherwise be a third of a run's garbage.
var spareValues = make(chan []mapper.Value, 512)

// NewValues returns an empty slice for a record's values, with room for n.
func NewValues(n int) []mapper.Value {
	select {
	case spare := <-spareValues:
		if n <= cap(spare) {
			return spare
		}
	default:
	}
	return make([]mapper.Value, 0, n+min(n/4, 16))
}

// FreeValues gives NewValues a slice that nothing refers to any more.
func FreeValues(values []mapper.Value) {
	const maxKept = 96
	if cap(values) == 0 || cap(values) > maxKept {
		return
	}
	clear(values)
	select {
	case spareValues <- values[:0]:
	default:
	}
}
