package endpoint

import (
	_ "embed"
	"html/template"
	"io"
	"iter"
	"math"
	"net/http"
	"net/url"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/query"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// pageRows is how many results the page shows. It says so if there are more.
const pageRows = 1000

var (
	//go:embed page.html
	pageSource string
	//go:embed page.css
	pageStyle string
)

// pagePolicy lets the page load only what its site has.
const pagePolicy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; object-src 'none'; form-action 'self'; base-uri 'none'"

// page is what the template shows. It needs no script, and all its links are
// relative, so it works wherever the endpoint is mounted.
type page struct {
	site.Surroundings
	Style    template.CSS
	Query    string
	Dataset  url.Values
	Examples []link
	Prefixes []rdf.Prefix

	Error     string
	Summary   string
	Columns   []string
	Rows      [][]cell
	Downloads []link
}

type link struct{ Text, URL string }

// cell is a term. Note is its language or datatype.
type cell struct{ Text, URL, Lang, Note string }

func newPage(asked *request) *page {
	p := &page{Style: template.CSS(pageStyle), Query: asked.text, Dataset: url.Values{}, Prefixes: vocab.Prefixes()}
	if asked.surroundings != nil {
		p.Surroundings = asked.surroundings()
	}
	if p.Frame == nil {
		p.Style = theme.Style() + p.Style
	}
	if p.Query == "" {
		p.Query = examples[0].query
	}
	for _, name := range asked.from {
		p.Dataset.Add(defaultGraphParameter, name.Value())
	}
	for _, name := range asked.fromNamed {
		p.Dataset.Add(namedGraphParameter, name.Value())
	}
	for _, e := range examples {
		p.Examples = append(p.Examples, link{p.Words.Say(e.title), p.address(e.query)})
	}
	return p
}

func (p *page) address(text string) string {
	return strings.TrimSuffix("?query="+url.QueryEscape(text)+"&"+p.Dataset.Encode(), "&")
}

func (p *page) write(w io.Writer) error {
	parsed, err := theme.Parse(template.New("page"), pageSource, p.Words)
	if err != nil {
		return err
	}
	return parsed.Execute(w, p)
}

func sendPage(w http.ResponseWriter, status int, p *page) error {
	body := &boundedBuffer{max: math.MaxInt64}
	if err := p.write(body); err != nil {
		return err
	}
	send(w, status, pageMediaType, body)
	return nil
}

func writeResultPage(w io.Writer, e evaluation) error {
	p := newPage(e.asked)
	for _, f := range formatsFor(e.query.Form()) {
		if f.label != "" {
			p.Downloads = append(p.Downloads, link{f.label, p.address(p.Query) + "&download&format=" + f.name})
		}
	}
	if err := p.fill(e); err != nil {
		return err
	}
	return p.write(w)
}

func (p *page) fill(e evaluation) error {
	switch e.query.Form() {
	case query.Select:
		p.Columns = e.query.Variables()
		return p.addRows(e.rows(), "row", e.maxSize)
	case query.Ask:
		found, err := e.query.Ask(e.ctx, e.in)
		if p.Summary = p.Words.Say("No: nothing matches."); found {
			p.Summary = p.Words.Say("Yes: there is a match.")
		}
		return err
	}
	p.Columns = []string{p.Words.Say("subject"), p.Words.Say("predicate"), p.Words.Say("object")}
	return p.addRows(func(yield func([]rdf.Term, error) bool) {
		for s, err := range e.query.Statements(e.ctx, e.in) {
			if !yield([]rdf.Term{s.Subject, s.Predicate, s.Object}, err) {
				return
			}
		}
	}, "statement", e.maxSize)
}

func (p *page) addRows(rows iter.Seq2[[]rdf.Term, error], noun string, maxSize int64) error {
	const cellSize = 64
	var size int64
	for row, err := range rows {
		if err != nil {
			return err
		}
		if len(p.Rows) == pageRows {
			p.Summary = p.Words.Say("Only the first {1} are shown. A download has them all.", p.Words.Count(pageRows, noun))
			return nil
		}
		if size += rowSize(row) + cellSize*int64(len(row)); size > maxSize {
			return resultTooLarge(maxSize)
		}
		cells := make([]cell, len(row))
		for i, term := range row {
			cells[i] = p.cell(term)
		}
		p.Rows = append(p.Rows, cells)
	}
	p.Summary = p.Words.Count(len(p.Rows), noun) + "."
	return nil
}

func (p *page) cell(term rdf.Term) cell {
	switch text := term.Value(); {
	case term.Kind() == rdf.IRI && (strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://")):
		return cell{Text: p.shorten(text), URL: text}
	case term.Kind() == rdf.Blank:
		return cell{Text: term.String()}
	case term.Lang() != "":
		return cell{Text: text, Lang: term.Lang(), Note: term.Lang()}
	case term.Kind() == rdf.Literal && term.Datatype() != ns.String:
		return cell{Text: text, Note: p.shorten(term.Datatype().Value())}
	}
	return cell{Text: term.Value()}
}

func (p *page) shorten(iri string) string {
	name, _ := ns.Shorten(iri, p.Prefixes, ns.IsSegment)
	return name
}
