package lom

import (
	"slices"

	"github.com/lodpress/lodpress/internal/value/types"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// addCollection reads an aggregation level above 1. Level 2 is a lesson, or
// any page with pictures, and so counts only in the key, as it first did.
func (c crosswalk) addCollection(level string, line int) {
	value := mapper.Value{Text: types.Collection.String(), Line: line}
	if level == "2" {
		value.Use = mapper.KeyOnly
	}
	c.add(element(vocab.Type), value)
}

// doubtCollection withdraws the Collection of a course or a set of courses if the record says that it is something else.
func (c crosswalk) doubtCollection() {
	values := c.record.Values
	at := slices.IndexFunc(values, func(v mapper.Value) bool { return v.Element == vocab.Type && v.Text == types.Collection.String() })
	if at >= 0 && slices.ContainsFunc(values, func(v mapper.Value) bool {
		if v.Element != vocab.Type {
			return false
		}
		meaning := types.Parse(v.Text)
		return meaning.Term > types.Collection && !meaning.Usual
	}) {
		values[at].Use = mapper.KeyOnly
		c.Unmapped("general/aggregationLevel", values[at].Line)
	}
}
