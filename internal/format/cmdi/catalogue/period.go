package catalogue

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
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
	value := mapper.Value{Text: interval(start, end), Line: n.Line}
	if n.Decl.Hidden || isRunningTime(cmp.Or(start, end)) {
		value.Use = mapper.KeyOnly
	}
	v.offer(temporal, temporal.field(), value, c)
	return true
}

func interval(start, end string) string {
	if start == end {
		return start
	}
	return cmp.Or(start, "..") + "/" + cmp.Or(end, "..")
}

const (
	coverageStart role = "start of coverage"
	coverageEnd   role = "end of coverage"
)

var boundRoles = sync.OnceValue(func() map[string]role {
	return index(map[role]string{
		coverageStart: concept.ISOcat + "3654 begin start from min mindate begindate startdate beginyear startyear",
		coverageEnd:   concept.ISOcat + "3655 end to until max maxdate enddate endyear",
	})
})

// boundOf tells a bound of the time coverage by its concept, or by its name and that of its parent.
func boundOf(concepts []string, name, parent string) role {
	for _, c := range concepts {
		if r := boundRoles()[c]; r != none {
			return r
		}
	}
	for _, coverage := range [...]string{"timecoverage", "temporalcoverage"} {
		if rest, ok := strings.CutPrefix(name, coverage); ok || parent == coverage {
			return boundRoles()[rest]
		}
	}
	return none
}

// bounds offers the period whose bounds stand among the other elements of a component.
func (v *view) bounds(n *document.Node, c context) {
	var start, end string
	line := 0
	for i := range n.Children {
		child := &n.Children[i]
		switch bound := v.meaning(child).bound; {
		case bound == none || child.Decl.Hidden || isPlaceholder(child.Text) || isRunningTime(child.Text):
		case bound == coverageStart && start == "":
			start, line = child.Text, child.Line
		case bound == coverageEnd && end == "":
			end, line = child.Text, cmp.Or(line, child.Line)
		}
	}
	if start+end != "" && c.file == 0 && !c.technical {
		v.offer(temporal, temporal.field(), mapper.Value{Text: interval(start, end), Use: mapper.Unkeyed, Line: line}, c)
	}
}

var runningTime = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:\d{1,3}:\d\d[\d:.,\s/–-]*|PT[\d.HMS]+|(?:[\d.,]+ ?(?:h|hrs?|hours?|mins?|minutes?|secs?|seconds?)\.? ?)+)$`)
})

// isRunningTime reports whether text is the length of a recording, or a place in one.
func isRunningTime(text string) bool { return runningTime().MatchString(text) }
