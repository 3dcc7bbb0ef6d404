package report

import (
	"strconv"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// skip is a file or a sheet that may hold records and was not checked.
type skip struct {
	File, Message string
	Line          int
}

func (s skip) position() rdf.Position { return rdf.Position{File: s.File, Line: s.Line} }

func (s skip) text() string {
	return oneLine(mapper.Notice{Position: s.position(), Message: s.Message}.String())
}

func (s skip) appendJSON(b []byte) []byte {
	b = quoteJSON(append(b, `{"file": `...), s.File)
	b = strconv.AppendInt(append(b, `, "line": `...), int64(s.Line), 10)
	return append(appendMember(b, "message", s.Message), '}')
}

// AddNotices keeps those that tell of a file, a sheet or a column that was left out. They do not change the verdict.
func (r *Report) AddNotices(notices []mapper.Notice) {
	for _, n := range notices {
		if r.values != nil {
			r.values.notice(n)
		}
		if n.Level == mapper.Warning && (n.Kind == "skipped-file" || n.Kind == "skipped-sheet") {
			r.skipped.add(skip{n.Position.File, r.options.Reword.apply(n.Message), n.Position.Line}.appendJSON(nil))
		}
	}
}
