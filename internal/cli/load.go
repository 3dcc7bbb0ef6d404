package cli

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/rdf"
)

// Load is a run of the command load.
type Load struct {
	Connection Connection
	Graph      string
	Loader     load.Job
	// Sync is used if Syncs is set.
	Sync  load.Sync
	Syncs bool
}

// Run loads what the settings publish. The error gives the exit status.
func (l *Load) Run(ctx context.Context, settings Settings, stdout io.Writer) error {
	if err := l.prepare(); err != nil {
		return err
	}
	run, err := New(settings)
	if err != nil {
		return err
	}
	report, err := l.load(ctx, run, settings)
	if errors.Is(err, load.ErrEmpty) {
		// The summary says why there is nothing, and --strict has its own exit status.
		if verdict := run.Finish(); verdict != nil {
			fmt.Fprintln(settings.Stderr, "lodpress:", err)
			return verdict
		}
	}
	if err != nil {
		return l.Connection.advise(err)
	}
	verdict := run.Finish()
	if l.Loader.DryRun {
		if _, err := io.WriteString(stdout, l.plan(report)); err != nil {
			return err
		}
	} else if !settings.Quiet {
		fmt.Fprintf(settings.Stderr, "Loaded %s, which had %s and now has %d.\n", l.graphName(), text.PlainCount(report.Before, "triple"), report.After)
		if l.Syncs && !l.Sync.Replaced {
			fmt.Fprintf(settings.Stderr, "Synced: %s.\n", l.syncCounts())
		}
		fmt.Fprint(settings.Stderr, l.howToQuery())
	}
	return verdict
}

func (l *Load) graphName() string {
	if l.Loader.DefaultGraph {
		return "the default graph"
	}
	return l.Loader.Graph.String()
}

// howToQuery is for stores in which a query sees a named graph only if it names it.
func (l *Load) howToQuery() string {
	if l.Loader.DefaultGraph {
		return ""
	}
	hint := fmt.Sprintf("To query it, name the graph: SELECT * WHERE { GRAPH %s { ?s ?p ?o } } LIMIT 10\n", l.Loader.Graph)
	if store := strings.ToLower(l.Connection.Store); store == "fuseki" || store == "oxigraph" {
		hint += "A query that names no graph looks in the default graph, which --graph default loads.\n"
	}
	return hint
}

func (l *Load) prepare() (err error) {
	if l.Connection.Endpoint == "" || l.Graph == "" {
		return errors.New("say where to load with --endpoint URL and --graph IRI")
	}
	if strings.EqualFold(l.Graph, "default") {
		l.Loader.DefaultGraph = true
	} else if l.Loader.Graph, err = rdf.NewIRI(l.Graph); err != nil {
		return fmt.Errorf("--graph: %w", err)
	}
	if l.Loader.Client, err = client.New(l.Connection.Endpoint, client.Options(l.Connection.withSecrets())); err != nil {
		return err
	}
	return l.prepareSync()
}

func (l *Load) prepareSync() error {
	if !l.Syncs {
		if l.Sync.FullCheck {
			return errors.New("--full-check goes with --sync")
		}
		return nil
	}
	if l.Loader.Sync = &l.Sync; l.Sync.State != "" {
		return nil
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return fmt.Errorf("%w; name a file for the state with --sync-state", err)
	}
	_, update, _ := l.Loader.Client.URLs()
	l.Sync.State = filepath.Join(cache, "lodpress", fmt.Sprintf("sync-%.12x.txt", sha256.Sum256([]byte(update+" "+l.graphName()))))
	return nil
}

func (l *Load) syncCounts() string {
	return fmt.Sprintf("%s added, %s changed, %s removed", text.Count(l.Sync.Added, "node"), text.Number(l.Sync.Changed), text.Number(l.Sync.Removed))
}

func (l *Load) load(ctx context.Context, run *Job, settings Settings) (load.Report, error) {
	if settings.Quiet {
		return l.Loader.Run(ctx, l.published(ctx, run))
	}
	width, _ := Terminal(settings.Stderr)
	status := &statusLine{out: settings.Stderr, terminal: width > 0}
	l.Loader.Progress = status.show
	report, err := l.Loader.Run(ctx, l.published(ctx, run))
	status.clear()
	for _, warning := range report.Warnings {
		fmt.Fprintln(settings.Stderr, "warning:", text.Harmless(warning))
	}
	return report, err
}

// published yields the statements of a run, and last its failure.
func (l *Load) published(ctx context.Context, run *Job) iter.Seq2[rdf.Statement, error] {
	return func(yield func(rdf.Statement, error) bool) {
		stopped := false
		err := run.Publish(ctx, func(r *pipeline.Result) error {
			for _, statement := range r.Statements {
				if stopped = !yield(statement, nil); stopped {
					return context.Canceled
				}
			}
			return nil
		})
		if err == nil && run.Summary.Triples > 0 && run.NothingLeft() && !l.Loader.AllowEmpty && !l.Loader.Append {
			err = load.ErrEmpty
		}
		if err != nil && !stopped {
			yield(rdf.Statement{}, err)
		}
	}
}

func (l *Load) plan(report load.Report) string {
	if l.Syncs {
		return fmt.Sprintf("This is a dry run: the store was not contacted. By %s, a sync would find %s.\n", l.Sync.State, l.syncCounts())
	}
	query, update, data := l.Loader.Client.URLs()
	if data == "" {
		data = update + ", as INSERT DATA"
	}
	graph := l.graphName()
	if !l.Loader.DefaultGraph {
		graph = "the graph " + graph
	}
	last := "replace " + graph + " with it"
	if l.Loader.Append {
		last = "add it to " + graph
	}
	return strings.Join([]string{
		"This is a dry run: the store was not contacted. A load would",
		fmt.Sprintf("  1. send %s in %s to a staging graph, at %s", text.PlainCount(report.Triples, "triple"), text.PlainCount(report.Batches, "request"), data),
		"  2. count the staging graph, at " + query,
		"  3. " + last + ", at " + update,
		"  4. check the result and drop the staging graph\n",
	}, "\n")
}

// statusLine shows the stage of a load on a terminal. A log gets only the stages that are out of the ordinary.
type statusLine struct {
	out      io.Writer
	terminal bool
	shown    int
}

func (s *statusLine) show(stage string, done, total int) {
	s.clear()
	switch {
	case stage == load.Waiting || stage == load.Restoring:
		fmt.Fprintln(s.out, stage+" ...")
	case s.terminal && total > 0:
		s.shown, _ = fmt.Fprintf(s.out, "%s: %d of %d triples (%d%%)", stage, done, total, done*100/total)
	case s.terminal:
		s.shown, _ = fmt.Fprint(s.out, stage+" ...")
	}
}

func (s *statusLine) clear() {
	if s.shown > 0 {
		fmt.Fprintf(s.out, "\r%*s\r", s.shown, "")
		s.shown = 0
	}
}
