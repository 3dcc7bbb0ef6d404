package results

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

type jsonEncoder struct {
	out       output
	variables []string
	started   bool
}

func newJSONEncoder(out output, _ Options) encoder { return &jsonEncoder{out: out} }

func (e *jsonEncoder) boolean(value bool) {
	fmt.Fprintf(e.out, "{\"head\": {}, \"boolean\": %t}\n", value)
}

func (e *jsonEncoder) head(variables []string) {
	e.variables = variables
	e.out.add(`{"head": {"vars": [`)
	for i, name := range variables {
		if i > 0 {
			e.out.add(", ")
		}
		e.quoted("", name)
	}
	e.out.add(`]}, "results": {"bindings": [`)
}

func (e *jsonEncoder) row(terms []rdf.Term) error {
	if e.started {
		e.out.add(",")
	}
	e.started = true
	e.out.add("\n  {")
	separator := ""
	for i, term := range terms {
		if term.IsZero() {
			continue
		}
		e.quoted(separator, e.variables[i])
		e.quoted(`: {"type": `, kindName(term))
		e.quoted(`, "value": `, term.Value())
		if term.Lang() != "" {
			e.quoted(`, "xml:lang": `, term.Lang())
		} else if hasDatatype(term) {
			e.quoted(`, "datatype": `, term.Datatype().Value())
		}
		e.out.add("}")
		separator = ", "
	}
	e.out.add("}")
	return nil
}

var jsonEscaper = text.NewEscaper("\"\\\n", "", `\u%04x`)

// quoted writes before as it is, and value as a JSON string.
func (e *jsonEncoder) quoted(before, value string) {
	e.out.add(before)
	_, _ = e.out.Write(jsonEscaper.Quote(e.out.AvailableBuffer(), value))
}

func (e *jsonEncoder) end()     { e.out.add("\n]}}\n") }
func (e *jsonEncoder) abandon() { e.out.add("\n") }

type jsonReader struct {
	*json.Decoder
	terms   termMaker
	results Results
	// open counts the objects that are still to be closed after the bindings.
	open int
}

func readJSON(r io.Reader, terms termMaker) (*Results, error) {
	reader := &jsonReader{Decoder: json.NewDecoder(r), terms: terms}
	if err := reader.readToRows(); err != nil {
		return nil, malformed("JSON", err)
	}
	return &reader.results, nil
}

// readToRows stops at the first row. Rows that come before the head have to be held.
func (r *jsonReader) readToRows() error {
	if err := r.expect('{'); err != nil {
		return err
	}
	var head *struct{ Vars []string }
	var held json.RawMessage
	for r.More() {
		key, err := r.Token()
		switch {
		case err != nil:
		case key == "head":
			err = r.Decode(&head)
		case key == "boolean":
			err = r.Decode(&r.results.Boolean)
		case key == "results" && head != nil:
			r.open = 2
			return r.startRows(head.Vars)
		case key == "results":
			err = r.Decode(&held)
		default:
			err = r.skip()
		}
		if err != nil {
			return err
		}
	}
	if err := r.expect('}'); err != nil || r.results.Boolean != nil {
		return err
	}
	if head == nil || held == nil {
		return errors.New("the document has neither a head with results nor a boolean")
	}
	r.Decoder, r.open = json.NewDecoder(bytes.NewReader(held)), 1
	return r.startRows(head.Vars)
}

func (r *jsonReader) startRows(variables []string) error {
	if err := r.expect('{'); err != nil {
		return err
	}
	for r.More() {
		key, err := r.Token()
		if err != nil {
			return err
		}
		if key == "bindings" {
			r.results = Results{Variables: variables, Rows: stream(len(variables), r.next)}
			return r.expect('[')
		}
		if err := r.skip(); err != nil {
			return err
		}
	}
	return errors.New("the results have no bindings")
}

func (r *jsonReader) next(row []rdf.Term) error {
	if !r.More() {
		if err := r.finish(); err != nil {
			return malformed("JSON", err)
		}
		return io.EOF
	}
	var bindings map[string]struct {
		Type, Value, Datatype string
		Lang                  string `json:"xml:lang"`
	}
	if err := r.Decode(&bindings); err != nil {
		return malformed("JSON", err)
	}
	for name, b := range bindings {
		term, err := r.terms.term(b.Type, b.Value, b.Lang, b.Datatype)
		if err == nil {
			err = bind(row, r.results.Variables, name, term)
		}
		if err != nil {
			return malformed("JSON", err)
		}
	}
	return nil
}

// finish reads to the end of the document, which shows that no row is missing.
func (r *jsonReader) finish() error {
	if err := r.expect(']'); err != nil {
		return err
	}
	for range r.open {
		for r.More() {
			if _, err := r.Token(); err != nil {
				return err
			}
			if err := r.skip(); err != nil {
				return err
			}
		}
		if err := r.expect('}'); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) skip() error { return r.Decode(new(json.RawMessage)) }

func (r *jsonReader) expect(delimiter json.Delim) error {
	token, err := r.Token()
	if err == nil && token != delimiter {
		err = fmt.Errorf("expected %q at byte %d", delimiter, r.InputOffset())
	}
	return err
}
