package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

// jsonFormat writes every finding, one to a line, in input order.
type jsonFormat struct {
	results list
	buffer  []byte
}

func (j *jsonFormat) keep(_ *rule, o *Outcome, f *Finding) error {
	b := j.buffer[:0]
	if j.results.len > 0 {
		b = append(b, ',')
	}
	b = appendResult(append(b, "\n    {"...), &f.Result, positionOf(o, f), f.Advice)
	b = appendMember(b, "title", o.Title)
	b = appendMember(b, "ruleSet", f.RuleSet)
	b = strconv.AppendBool(append(b, `, "advice": `...), f.Advice)
	j.buffer = append(appendCauses(b, f.Causes, f.Advice), '}')
	j.results.add(j.buffer)
	return nil
}

func appendResult(b []byte, r *shapes.Result, at rdf.Position, advice bool) []byte {
	b = quoteJSON(append(b, `"focus": `...), plain(r.Focus))
	b = appendMember(b, "rule", r.Rule)
	b = appendMember(b, "severity", severityOf(r.Severity, advice).String())
	b = appendMember(b, "message", r.Message)
	b = appendMember(b, "path", r.Path.String())
	b = appendMember(b, "value", plain(r.Value))
	b = appendMember(b, "file", at.File)
	return strconv.AppendInt(append(b, `, "line": `...), int64(at.Line), 10)
}

func appendCauses(b []byte, causes []shapes.Result, advice bool) []byte {
	if len(causes) == 0 {
		return b
	}
	for i := range causes {
		if i == 0 {
			b = append(b, `, "causes": [{`...)
		} else {
			b = append(b, ", {"...)
		}
		b = appendResult(b, &causes[i], causes[i].Position, advice)
		b = append(appendCauses(b, causes[i].Causes, advice), '}')
	}
	return append(b, ']')
}

func appendMember(b []byte, name, value string) []byte {
	return quoteJSON(append(append(append(b, `, "`...), name...), `": `...), value)
}

// plain returns an IRI or a literal's text as it is, and a blank node as "_:label".
func plain(term rdf.Term) string {
	if term.Kind() == rdf.Blank {
		return term.String()
	}
	return term.Value()
}

// Unlike encoding/json, this escapes every character that could steer a terminal.
var jsonEscaper = text.NewEscaper(text.Short, text.Steering, `\u%04X`)

func quoteJSON(b []byte, value string) []byte {
	return jsonEscaper.Quote(b, strings.ToValidUTF8(value, "\uFFFD"))
}

func (j *jsonFormat) write(w *bufio.Writer, r *Report) error {
	fmt.Fprintf(w, "{\n  \"conforms\": %t,\n  \"records\": %d,\n  \"failed\": %d,\n  \"results\": [",
		r.Verdict() == Conforms, r.tally.records, r.tally.violating)
	if _, err := io.Copy(w, j.results.reader()); err != nil {
		return err
	}
	if j.results.len > 0 {
		fmt.Fprint(w, "\n  ")
	}
	fmt.Fprint(w, "]")

	separator := ""
	writeError := func(message string) {
		fmt.Fprintf(w, "%s\n    %s", cmp.Or(separator, ",\n  \"errors\": ["), quoteJSON(nil, message))
		separator = ","
	}
	if r.Verdict() == NothingChecked {
		writeError(nothingChecked)
	}
	if err := each(&r.problems, r.problems.len, writeError); err != nil {
		return err
	}
	if separator != "" {
		fmt.Fprint(w, "\n  ]")
	}
	before := ",\n  \"skipped\": ["
	err := each(&r.skipped, r.skipped.len, func(s skip) {
		fmt.Fprintf(w, "%s\n    %s", before, s.appendJSON(nil))
		before = ","
	})
	if r.skipped.len > 0 {
		fmt.Fprint(w, "\n  ]")
	}
	writeLinks(w, &r.tally.links)
	fmt.Fprint(w, "\n}\n")
	return err
}

// usePrefixes does nothing: programs get whole IRIs.
func (*jsonFormat) usePrefixes([]rdf.Prefix) {}
