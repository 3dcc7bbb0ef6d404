package catalogue

import (
	"cmp"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/mapper"
)

func isStart(name string) bool {
	return strings.HasPrefix(name, "start") || strings.HasPrefix(name, "begin")
}

func isBound(name string) bool { return isStart(name) || strings.HasPrefix(name, "end") }

// isUndatedTime reports whether a component tells when something happened by its labels alone.
func isUndatedTime(n *document.Node) bool {
	return strings.EqualFold(n.Name, "when") && n.Child("date").Value() == "" && n.Child("year").Value() == ""
}

// period offers the time that a component gives by its bounds alone, as an
// ISO 8601 interval, and reports whether it did.
func (v *view) period(n *document.Node, c context) bool {
	var start, end string
	for i := range n.Children {
		child := &n.Children[i]
		name, text := v.meaning(child).name, cmp.Or(child.Text, child.Child("date").Value(), child.Child("year").Value())
		switch {
		case isPlaceholder(text):
		case isStart(name):
			start = text
		case isBound(name):
			end = text
		default:
			return false
		}
	}
	if start == "" && end == "" || c.file > 0 || c.technical {
		return false
	}
	if start != end {
		start = cmp.Or(start, "..") + "/" + cmp.Or(end, "..")
	}
	v.offer(temporal, temporal.field(), mapper.Value{Text: start, Line: n.Line}, c)
	return true
}
