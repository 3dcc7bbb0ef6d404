package results

import (
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// unfinished opens a quotation that never closes, which no CSV or TSV reader
// takes for a whole document.
const unfinished = `"unfinished: an error ended these results`

// csvEncoder does its own quoting, because encoding/csv changes the line ends
// within a value when it ends rows with CRLF.
type csvEncoder struct {
	out         output
	spreadsheet bool
}

func newCSVEncoder(out output, options Options) encoder {
	return &csvEncoder{out, options.Spreadsheet}
}

func (e *csvEncoder) boolean(value bool) { fmt.Fprintf(e.out, "%t\r\n", value) }

func (e *csvEncoder) head(variables []string) {
	names := make([]rdf.Term, len(variables))
	for i, name := range variables {
		names[i] = rdf.NewLiteral(name)
	}
	_ = e.row(names) // CSV can carry any row.
}

func (e *csvEncoder) row(terms []rdf.Term) error {
	for i, term := range terms {
		if i > 0 {
			e.out.add(",")
		}
		text := term.Value()
		if term.Kind() == rdf.Blank {
			text = term.String()
		} else if e.spreadsheet && isFormula(term) {
			text = "'" + text
		}
		// Where the semicolon parts cells, a formula could start after one.
		if strings.ContainsAny(text, ",\"\r\n") || e.spreadsheet && strings.ContainsAny(text, ";\t") {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		e.out.add(text)
	}
	e.out.add("\r\n")
	return nil
}

func isFormula(term rdf.Term) bool {
	text := term.Value()
	if text == "" || !strings.Contains("=+-@\t\r", text[:1]) {
		return false
	}
	isNumber := hasDatatype(term) && !bareDatatype(text).IsZero()
	return !isNumber
}

func (e *csvEncoder) end()     {}
func (e *csvEncoder) abandon() { e.out.add(unfinished) }
