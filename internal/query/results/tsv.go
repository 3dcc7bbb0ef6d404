package results

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

type tsvEncoder struct{ out output }

func newTSVEncoder(out output, _ Options) encoder { return tsvEncoder{out} }

func (e tsvEncoder) boolean(value bool) { fmt.Fprintf(e.out, "%t\n", value) }

func (e tsvEncoder) head(variables []string) {
	if len(variables) > 0 {
		e.out.add("?" + strings.Join(variables, "\t?"))
	}
	e.out.add("\n")
}

func (e tsvEncoder) row(terms []rdf.Term) error {
	for i, term := range terms {
		if i > 0 {
			e.out.add("\t")
		}
		if isBare(term) {
			e.out.add(term.Value())
		} else {
			e.out.add(strings.ReplaceAll(term.String(), "\t", `\t`))
		}
	}
	e.out.add("\n")
	return nil
}

func (e tsvEncoder) end()     {}
func (e tsvEncoder) abandon() { e.out.add(unfinished) }

type tsvReader struct {
	in    *bufio.Reader
	terms termMaker
	line  int
}

func readTSV(r io.Reader, terms termMaker) (*Results, error) {
	reader := &tsvReader{in: bufio.NewReader(r), terms: terms}
	header, err := reader.readLine()
	if err != nil {
		return nil, malformed("TSV", err)
	}
	if header == "true" || header == "false" {
		return &Results{Boolean: new(header == "true")}, nil
	}
	var variables []string
	for field := range strings.FieldsFuncSeq(header, func(r rune) bool { return r == '\t' }) {
		name, ok := strings.CutPrefix(field, "?")
		if !ok {
			return nil, malformed("TSV", fmt.Errorf("line 1: %.40q is not a variable", field))
		}
		variables = append(variables, name)
	}
	return &Results{Variables: variables, Rows: stream(len(variables), reader.next)}, nil
}

func (r *tsvReader) readLine() (string, error) {
	line, err := r.in.ReadString('\n')
	if errors.Is(err, io.EOF) && line != "" {
		err = nil
	}
	r.line++
	return strings.TrimRight(line, "\r\n"), err
}

func (r *tsvReader) next(row []rdf.Term) error {
	line, err := r.readLine()
	if errors.Is(err, io.EOF) {
		return io.EOF
	}
	if err == nil {
		err = r.parseRow(line, row)
	}
	if err != nil {
		return malformed("TSV", fmt.Errorf("line %d: %w", r.line, err))
	}
	return nil
}

func (r *tsvReader) parseRow(line string, row []rdf.Term) (err error) {
	if line == "" && len(row) == 0 {
		return nil
	}
	fields := strings.Split(line, "\t")
	if len(fields) != len(row) {
		return fmt.Errorf("%d values for %d variables", len(fields), len(row))
	}
	for i, field := range fields {
		if row[i], err = r.parseTerm(field); err != nil {
			return err
		}
	}
	return nil
}

func (r *tsvReader) parseTerm(field string) (rdf.Term, error) {
	switch {
	case field == "":
		return rdf.Term{}, nil
	case strings.HasPrefix(field, "_:"):
		return blank(field[2:])
	case field[0] == '"' || field[0] == '\'':
		return r.parseLiteral(field)
	}
	if text, ok := bracketed(field); ok {
		return r.terms.iri(text)
	}
	if datatype := bareDatatype(field); !datatype.IsZero() {
		return rdf.NewTypedLiteral(field, datatype)
	}
	return rdf.Term{}, fmt.Errorf("%.40q is not a term", field)
}

func (r *tsvReader) parseLiteral(field string) (rdf.Term, error) {
	text, rest, ok := unescapeUntil(field[1:], field[0])
	lang, tagged := strings.CutPrefix(rest, "@")
	datatype, typed := bracketed(strings.TrimPrefix(rest, "^^"))
	switch {
	case ok && (rest == "" || tagged):
		return r.terms.literal(text, lang, "")
	case ok && typed:
		return r.terms.literal(text, "", datatype)
	}
	return rdf.Term{}, fmt.Errorf("%.40q is not a literal", field)
}

func bracketed(field string) (string, bool) {
	inner, opened := strings.CutPrefix(field, "<")
	text, rest, closed := unescapeUntil(inner, '>')
	return text, opened && closed && rest == ""
}

// unescapeUntil decodes Turtle's escapes up to the closing byte, and returns what follows it.
func unescapeUntil(field string, closing byte) (text, rest string, ok bool) {
	var decoded strings.Builder
	for field != "" {
		switch {
		case field[0] == closing:
			return decoded.String(), field[1:], true
		case field[0] != '\\':
			decoded.WriteByte(field[0])
			field = field[1:]
		case len(field) < 2 || !strings.Contains(`tbnrf"'\uU`, field[1:2]):
			return "", "", false
		default:
			r, _, tail, err := strconv.UnquoteChar(field, field[1])
			if err != nil {
				return "", "", false
			}
			decoded.WriteRune(r)
			field = tail
		}
	}
	return "", "", false
}
