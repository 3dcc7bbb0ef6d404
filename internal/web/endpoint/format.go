package endpoint

import (
	"context"
	"io"
	"iter"
	"net/http"
	"slices"
	"strings"

	"github.com/munnerz/goautoneg"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/query"
	"github.com/lodpress/lodpress/internal/query/function"
	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/rdf"
)

// evaluation is a query that is ready to run.
type evaluation struct {
	ctx     context.Context
	query   *query.Query
	in      query.Input
	asked   *request
	maxSize int64
}

// rows refuses a row that is too large by itself, before a writer copies it:
// many columns can hold one long string at little cost to the query.
func (e evaluation) rows() iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		for row, err := range e.query.Rows(e.ctx, e.in) {
			if rowSize(row) > e.maxSize {
				row, err = nil, resultTooLarge(e.maxSize)
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
	}
}

func rowSize(row []rdf.Term) (size int64) {
	for _, term := range row {
		size += function.Size(term)
	}
	return size
}

// format is a way to send an answer.
type format struct {
	name, label, extension, mediaType string
	// general is a wider media type that clients ask for too.
	general string
	write   func(io.Writer, evaluation) error
}

const pageMediaType = "text/html"

// formatsFor returns the formats of a query form, the default first and the page last.
func formatsFor(form query.Form) []format {
	page := format{name: "html", extension: ".html", mediaType: pageMediaType, write: writeResultPage}
	if form == query.Construct || form == query.Describe {
		return []format{
			graphFormat(syntax.Turtle, "Turtle", "application/x-turtle"), graphFormat(syntax.JSONLD, "JSON-LD", "application/json"),
			graphFormat(syntax.NTriples, "N-Triples", "text/plain"), graphFormat(syntax.RDFXML, "RDF/XML", "application/xml"),
			graphFormat(syntax.TriG, "", ""), graphFormat(syntax.NQuads, "", ""), page,
		}
	}
	return []format{
		tableFormat(results.JSON, "application/json"), tableFormat(results.XML, "application/xml"),
		tableFormat(results.CSV, ""), tableFormat(results.TSV, ""), page,
	}
}

func tableFormat(f *results.Format, general string) format {
	return format{f.Name, strings.ToUpper(f.Name), "." + f.Name, f.MediaType, general, func(w io.Writer, e evaluation) error {
		answer := &results.Results{Variables: e.query.Variables(), Rows: e.rows()}
		if e.query.Form() == query.Ask {
			found, err := e.query.Ask(e.ctx, e.in)
			if err != nil {
				return err
			}
			answer = &results.Results{Boolean: &found}
		}
		return f.Write(w, answer, results.Options{Spreadsheet: e.asked.download})
	}}
}

func graphFormat(s syntax.Syntax, label, general string) format {
	return format{s.Name, label, s.Extension, s.MediaType, general, func(w io.Writer, e evaluation) error {
		// Writers group the statements of one call by subject.
		const batchSize, statementSize = 256 << 10, 64
		writer := s.NewWriter(w)
		var batch []rdf.Statement
		var size int64
		for statement, err := range e.query.Statements(e.ctx, e.in) {
			if err == nil && size > batchSize {
				err, batch, size = writer.Write(batch...), batch[:0], 0
			}
			if err != nil {
				return err
			}
			batch = append(batch, statement)
			size += statementSize + rowSize([]rdf.Term{statement.Subject, statement.Predicate, statement.Object})
		}
		if err := writer.Write(batch...); err != nil {
			return err
		}
		return writer.Close()
	}}
}

// choose returns the format that the client likes best.
func (r *request) choose(formats []format) (format, error) {
	if i := slices.IndexFunc(formats, func(f format) bool { return f.name == r.format }); i >= 0 {
		return formats[i], nil
	}
	if strings.TrimSpace(r.accept) == "" {
		return formats[0], nil
	}
	ranges := goautoneg.ParseAccept(strings.ToLower(r.accept))
	var best format
	var bestScore float64
	var offered []string
	for _, f := range formats {
		if score := f.score(ranges); score > bestScore {
			best, bestScore = f, score
		}
		offered = append(offered, f.mediaType)
	}
	if bestScore == 0 {
		return best, &refusal{http.StatusNotAcceptable, "the answer to this query comes as " + strings.Join(offered, ", ")}
	}
	return best, nil
}

// score is the quality of the most exact range that covers the format, and a
// little more for exactness. goautoneg.Negotiate would ignore "q=0".
func (f format) score(ranges []goautoneg.Accept) float64 {
	major, _, _ := strings.Cut(f.mediaType, "/")
	names := []string{f.mediaType, f.general, major + "/*", "*/*"}
	for rank, name := range names {
		for _, r := range ranges {
			if r.Type+"/"+r.SubType == name {
				return max(0, r.Q) * (1 + float64(len(names)-rank)/1e6)
			}
		}
	}
	return 0
}

// wantsPage reports whether the client is a browser, whatever the query's form.
func (r *request) wantsPage() bool {
	chosen, err := (&request{accept: r.accept}).choose(slices.Concat(formatsFor(query.Select), formatsFor(query.Construct)))
	return r.format == "html" || err == nil && chosen.mediaType == pageMediaType
}
