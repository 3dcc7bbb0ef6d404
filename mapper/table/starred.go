package table

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// isStarred knows a list of terms such as "tides * moon". Lists of names are the mapper's to read.
func isStarred(c *column, value *mapper.Value) bool {
	e := value.Element
	if !c.educational && e != vocab.Subject && e != vocab.Type && e != vocab.Format && e != vocab.Language || value.Use == mapper.KeyOnly {
		return false
	}
	first, rest, found := strings.Cut(value.Text, " * ")
	if !found || strings.Count(rest, " * ") >= int(limit.Values.Max) {
		return false
	}
	// "A * search" and "20 * 30 cm" are no lists.
	return (len(first) > 1 || strings.Contains(rest, " * ")) && (e != vocab.Format || strings.TrimLeft(rest, "0123456789") == rest)
}

// appendStarred adds the members of such a list, which the first release kept whole.
func appendStarred(values []mapper.Value, list mapper.Value) []mapper.Value {
	if list.Use != mapper.Unkeyed {
		released := withoutAuthority(list)
		released.Use = mapper.KeyOnly
		values = append(values, released)
	}
	member := list
	member.Use = mapper.Unkeyed
	for member.Text = range strings.SplitSeq(list.Text, " * ") {
		values = appendWithHierarchy(values, member)
	}
	return values
}
