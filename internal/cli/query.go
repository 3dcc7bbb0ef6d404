package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"
	"strings"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/sparql"
	"github.com/lodpress/lodpress/vocab"
)

// Query is a run of the command query.
type Query struct {
	Connection Connection
	// Results and To are the values of the flags.
	Results, To string
}

// answerWriter writes an answer in the form that the user has chosen.
type answerWriter func(io.Writer, *sparql.Results) error

// Run answers the query from the endpoint if there is one, and else from the
// inputs. The error gives the exit status.
func (q *Query) Run(ctx context.Context, argument string, settings Settings, stdout io.Writer) error {
	if q.Connection.Endpoint == "" && len(settings.Inputs) == 0 {
		return errors.New("nothing to query: name an INPUT after the query, or pass --endpoint URL")
	}
	query, err := readQuery(argument, settings)
	if err != nil {
		return err
	}
	if query.path != "" {
		settings.Reads = append(settings.Reads, Source{Role: "the query", Path: query.path})
	}
	if q.Connection.Endpoint != "" {
		return q.Connection.advise(q.askEndpoint(ctx, query, settings, stdout))
	}
	return q.askInputs(ctx, query, settings, stdout)
}

func (q *Query) askEndpoint(ctx context.Context, query queryText, settings Settings, stdout io.Writer) error {
	write, kind, err := q.writer(query, settings.Output)
	if err != nil {
		return err
	}
	store, err := sparql.NewClient(q.Connection.Endpoint, q.Connection.withSecrets())
	if err != nil {
		return err
	}
	return settings.WriteOutput(kind, stdout, func(w io.Writer) error {
		answer, err := store.Query(ctx, client.DeclarePrefixes(query.text, vocab.Prefixes()))
		if err != nil {
			return err
		}
		return write(w, answer)
	})
}

func (q *Query) askInputs(ctx context.Context, query queryText, settings Settings, stdout io.Writer) error {
	parsed, err := sparql.Parse(query.text, sparql.ParseOptions{Base: settings.Pipeline.Mapping.Base, Prefixes: vocab.Prefixes()})
	if err != nil {
		return query.pointAt(err)
	}
	write, kind, err := q.writer(query, settings.Output)
	if err != nil {
		return err
	}
	run, err := New(settings)
	if err != nil {
		return err
	}
	err = run.WriteOutput(kind, stdout, func(w io.Writer) error {
		data, err := gather(ctx, run)
		if err != nil {
			return err
		}
		ctx, cancel := q.limitTime(ctx)
		defer cancel()
		answer, err := parsed.Run(ctx, data, sparql.RunOptions{})
		if err != nil {
			return query.pointAt(err)
		}
		return write(w, answer)
	})
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("the query took longer than --timeout %s", q.Connection.Timeout)
	} else if err != nil {
		return err
	}
	return run.Finish()
}

func (q *Query) limitTime(ctx context.Context) (context.Context, context.CancelFunc) {
	if q.Connection.Timeout == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, q.Connection.Timeout)
}

func gather(ctx context.Context, run *Job) (*rdf.Dataset, error) {
	data := new(rdf.Dataset)
	return data, run.Publish(ctx, func(r *pipeline.Result) error {
		for _, statement := range r.Statements {
			statement.Position = rdf.Position{} // No answer needs it, and it takes room.
			data.Add(statement)
		}
		return nil
	})
}

// writer settles the output's form before any work is done.
func (q *Query) writer(query queryText, output string) (write answerWriter, kind string, err error) {
	if client.ReturnsGraph(query.text) {
		if q.Results != "" {
			return nil, "", errors.New("CONSTRUCT and DESCRIBE give a graph: choose its syntax with --to, not --results")
		}
		to, err := OutputSyntax(q.To, output, syntax.Turtle)
		return func(w io.Writer, answer *sparql.Results) error { return writeGraph(to.NewWriter(w), answer.Statements) }, to.Name, err
	}
	if q.To != "" {
		return nil, "", errors.New("SELECT and ASK give no graph: choose their format with --results, not --to")
	}
	format, err := q.format(output)
	if err != nil {
		return nil, "", err
	}
	return func(w io.Writer, answer *sparql.Results) error {
		return format.Write(w, (*results.Results)(answer), results.Options{Prefixes: vocab.Prefixes(), Spreadsheet: true})
	}, format.Name, nil
}

// FormatNames returns the values of --results.
func FormatNames() (names []string) {
	for _, format := range results.Formats() {
		names = append(names, format.Name)
	}
	return names
}

func (q *Query) format(output string) (*results.Format, error) {
	if q.Results == "" {
		uncompressed := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(output), ".gz"), ".zst")
		if format := results.ByExtension(filepath.Ext(uncompressed)); format != nil {
			return format, nil
		}
		return results.Table, nil
	}
	if format := results.ByName(strings.ToLower(q.Results)); format != nil {
		return format, nil
	}
	return nil, fmt.Errorf("--results: unknown format %q; choose among %s", q.Results, strings.Join(FormatNames(), ", "))
}

// writeGraph passes the statements on many at a time, which lets a writer group them by subject.
func writeGraph(to rdf.Writer, statements iter.Seq2[rdf.Statement, error]) error {
	group := make([]rdf.Statement, 0, 4096)
	for statement, err := range statements {
		if err != nil {
			return err
		}
		if group = append(group, statement); len(group) == cap(group) {
			if err := to.Write(group...); err != nil {
				return err
			}
			group = group[:0]
		}
	}
	if err := to.Write(group...); err != nil {
		return err
	}
	return to.Close()
}
