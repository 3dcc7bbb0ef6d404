package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"mime"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// Turtle comes before N-Triples, in which Virtuoso writes durations as bare numbers.
const (
	acceptRows  = "application/sparql-results+json, application/sparql-results+xml;q=0.9, text/tab-separated-values;q=0.5"
	acceptGraph = "text/turtle, application/n-triples;q=0.9"
)

var graphTypes = []string{
	"text/turtle", "application/x-turtle", "application/turtle", "text/n3", "text/rdf+n3",
	"application/n-triples", "application/n-quads", "application/trig", "text/plain",
}

// Query runs a query. The connection is held until the rows or statements have
// been ranged over, or the context ends.
func (c *Client) Query(ctx context.Context, query string) (*results.Results, error) {
	return c.ask(ctx, query, "")
}

func (c *Client) ask(ctx context.Context, query, moreFields string) (*results.Results, error) {
	r := formRequest(c.query, "query", query, moreFields, Idempotent)
	if r.accept = acceptRows; ReturnsGraph(query) {
		r.accept = acceptGraph
	}
	return c.answer(ctx, r)
}

func (c *Client) answer(ctx context.Context, r request) (*results.Results, error) {
	response, err := c.send(ctx, r)
	if err != nil {
		return nil, err
	}
	answer, err := c.read(response, r.accept != acceptRows)
	if err != nil || answer.Boolean != nil {
		response.Body.Close()
	}
	return answer, err
}

func (c *Client) read(response *http.Response, wantsGraph bool) (*results.Results, error) {
	base := display(c.query.url())
	mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	if wantsGraph && slices.Contains(graphTypes, mediaType) {
		reader := turtle.NewReader(response.Body, turtle.ReadOptions{Syntax: turtle.Any, Base: base})
		return &results.Results{Statements: closing(c, response, Statements(reader))}, nil
	}
	format := results.ByMediaType(mediaType)
	if format == nil || wantsGraph {
		return nil, c.answerError(fmt.Errorf("the answer is %q and not the result of a query: %.200s", mediaType, c.message(response)))
	}
	answer, err := format.Read(response.Body, base)
	if err != nil {
		return nil, c.answerError(err)
	}
	if answer.Rows != nil {
		answer.Rows = closing(c, response, answer.Rows)
	}
	if slices.Equal(answer.Variables, []string{"__ASK_RETVAL"}) {
		return virtuosoBoolean(answer)
	}
	return answer, nil
}

// QuickTriples returns all that a pattern binds to ?s, ?p and ?o, or reports false.
// It is for Virtuoso, which writes N-Triples several times as fast as rows, but
// cuts them off at its limit without saying so.
func (c *Client) QuickTriples(ctx context.Context, pattern string) (triples []rdf.Statement, ok bool) {
	if !c.isVirtuoso.Load() {
		return nil, false
	}
	r := formRequest(c.query, "query", "CONSTRUCT { ?s ?p ?o } WHERE { "+pattern+" }", c.Store.noInference, Idempotent)
	r.accept = "text/plain"
	answer, err := c.answer(ctx, r)
	if err != nil {
		return nil, false
	}
	for triple, err := range answer.Statements {
		if err != nil {
			return nil, false
		}
		triples = append(triples, triple)
	}
	count, err := c.Count(ctx, pattern)
	return triples, err == nil && count == len(triples)
}

// virtuosoBoolean reads an answer to ASK that came as a table.
func virtuosoBoolean(table *results.Results) (*results.Results, error) {
	yes := false
	for row, err := range table.Rows {
		if err != nil {
			return nil, err
		}
		yes = row[0].Value() == "1"
	}
	return &results.Results{Boolean: &yes}, nil
}

// Statements yields what a reader gives, up to its first error.
func Statements(reader rdf.Reader) iter.Seq2[rdf.Statement, error] {
	return func(yield func(rdf.Statement, error) bool) {
		for {
			statement, err := reader.Read()
			if errors.Is(err, io.EOF) || !yield(statement, err) || err != nil {
				return
			}
		}
	}
}

// closing closes the response after its items, and ends them with an error if
// the store has said that they are not all.
func closing[T rdf.Statement | []rdf.Term](c *Client, response *http.Response, items iter.Seq2[T, error]) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		defer response.Body.Close()
		failure := cutShort(response.Header)
		for item, err := range items {
			if err != nil {
				failure = err
				break
			}
			if !yield(item, nil) {
				return
			}
		}
		var none T
		if ctx := response.Request.Context(); failure != nil && errors.Is(failure, context.Canceled) {
			yield(none, context.Cause(ctx))
		} else if failure != nil {
			yield(none, c.answerError(failure))
		}
	}
}

// cutShort reads the headers by which Virtuoso marks a partial answer, which has the status 200.
func cutShort(header http.Header) error {
	if header.Get("X-SQL-State") == "S1TAT" {
		return errors.New("the store ran out of time and gave a partial answer")
	}
	if rows := header.Get("X-SPARQL-MaxRows"); rows != "" {
		return fmt.Errorf(rowLimit+" %s rows: ask for fewer at a time with LIMIT and OFFSET", rows)
	}
	return nil
}

const rowLimit = "the store stopped at its limit of"

// TooManyRows reports whether an answer ended at the store's limit on rows.
func TooManyRows(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && strings.HasPrefix(failure.Message, rowLimit)
}

func (c *Client) answerError(err error) *Error {
	return &Error{URL: display(c.query.url()), Message: c.tidy(err.Error())}
}

// Count returns the number of solutions of a graph pattern.
func (c *Client) Count(ctx context.Context, pattern string) (int, error) {
	rows, err := c.Select(ctx, "SELECT (COUNT(*) AS ?n) WHERE { "+pattern+" }", "n")
	if err != nil || len(rows) == 0 || rows[0][0].IsZero() { // With nothing to count, some stores give no row or no value.
		return 0, err
	}
	count, err := strconv.Atoi(rows[0][0].Value())
	if err != nil {
		return 0, c.answerError(fmt.Errorf("a count is %q", rows[0][0].Value()))
	}
	return count, nil
}

// Select returns all Rows of a query with a small answer.
func (c *Client) Select(ctx context.Context, query string, variables ...string) ([][]rdf.Term, error) {
	var rows [][]rdf.Term
	for row, err := range c.Rows(ctx, query, variables...) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, slices.Clone(row))
	}
	return rows, nil
}

// Rows yields the answer to a query, whose variables must be the given ones.
// A store that can leave out what it infers is asked to.
func (c *Client) Rows(ctx context.Context, query string, variables ...string) iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		answer, err := c.ask(ctx, query, c.Store.noInference)
		switch {
		case err != nil:
			yield(nil, err)
		case answer.Rows == nil || !slices.Equal(answer.Variables, variables):
			yield(nil, c.answerError(errors.New("the answer does not fit the query")))
		default:
			answer.Rows(yield)
		}
	}
}
