package load_test

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
	"github.com/lodpress/lodpress/rdf"
)

const (
	prefixes = "@prefix : <http://example.org/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> . "
	oldText  = `:a :title "Old" . :b :title "Older" . :c :title "Oldest" .`
	// newText has as many triples as oldText, so that a count cannot tell them apart.
	newText = `:a :title "New" . :b :title "Newer" . :c :title "Newest" .`

	awkwardText = `:a :title "دانش\u200Cنامه"@fa-IR, "😀 𝔘", "say \"no\" \\ \\\" \\u0022 \\U0001F600", "<html><body>hi</body></html>",
			"a\nb\r\n\tc", "\" } } ; DROP ALL ; #", "", "50% + 1 & more" ;
		:year "2020"^^xsd:gYear ; :day "2020-01-02"^^xsd:date ; :count 7 ; :link <http://example.org/café?a=1&b=%20#x> .
		:b :title "Twice" . :c :title "Other" . :d :title "More" . :e :title "Still more" . :b :title "Twice" .`
	blankText = `:a :part _:x, _:Y-é . :b :title "Between" . :c :title "them" . :d :list ("1" "2" "3") .
		_:x :title "X" ; :next _:z . _:Y-é :title "Y" . _:z :next _:x . [] :title "Same" . [] :title "Same" .`
)

// fixture is one graph in one store.
type fixture struct {
	*testing.T
	store storetest.Store
	graph rdf.Term
}

// newFixture gives a graph that holds oldText.
func newFixture(t *testing.T, store storetest.Store) fixture {
	f := fixture{t, store, storetest.NewGraph()}
	f.mustLoad(f.job(), oldText)
	return f
}

func inMemory(t *testing.T, name string) fixture {
	return newFixture(t, storetest.StandIn(t, name, storetest.Memory()))
}

func (f fixture) job() load.Job {
	job := load.Job{Client: f.store.Client(f), Graph: f.graph, DefaultGraph: f.graph.IsZero(), BatchSize: 2, Pulse: 20 * time.Millisecond}
	if f.store.Slow {
		job.Pulse = 2 * time.Second
	}
	return job
}

// jobThrough returns a job whose requests pass an interceptor.
func (f fixture) jobThrough(intercept func(*storetest.Exchange) bool) load.Job {
	f.store = f.store.Proxy(f, intercept)
	return f.job()
}

func (f fixture) parse(text string) []rdf.Statement { return rdftest.Parse(f, prefixes+text) }

func (f fixture) input(text string, end error) iter.Seq2[rdf.Statement, error] {
	statements := f.parse(text)
	return func(yield func(rdf.Statement, error) bool) {
		for _, s := range statements {
			if !yield(s, nil) {
				return
			}
		}
		if end != nil {
			yield(rdf.Statement{}, end)
		}
	}
}

func (f fixture) load(job load.Job, text string) (load.Report, error) {
	return job.Run(f.Context(), f.input(text, nil))
}

func (f fixture) mustLoad(job load.Job, text string) load.Report {
	f.Helper()
	report, err := f.load(job, text)
	require.NoError(f, err)
	return report
}

func (f fixture) holds(text string) {
	f.Helper()
	rdftest.RequireIsomorphic(f, f.parse(text), f.store.Read(f, f.graph))
}

// holdsOnly also wants no working graph left.
func (f fixture) holdsOnly(text string) {
	f.Helper()
	f.holds(text)
	require.Empty(f, f.store.WorkingGraphs(f, f.graph))
}

func TestContract(t *testing.T) {
	for _, name := range append(client.StoreNames(), "") {
		t.Run("stand-in "+name, func(t *testing.T) { contract(t, storetest.StandIn(t, name, storetest.Memory())) })
	}
	t.Run("Oxigraph's engine", func(t *testing.T) { contract(t, storetest.StandIn(t, "oxigraph", storetest.Oxigraph(t))) })
	t.Run("Oxigraph's engine by updates", func(t *testing.T) { contract(t, storetest.StandIn(t, "", storetest.Oxigraph(t))) })
	t.Run("TDB2", func(t *testing.T) { contract(t, storetest.Fuseki(t)) })
	t.Run("Virtuoso", func(t *testing.T) { contract(t, storetest.Virtuoso(t)) })
}

func contract(t *testing.T, store storetest.Store) {
	f, neighbour := newFixture(t, store), newFixture(t, store)
	f.holdsOnly(oldText)

	assert.Equal(t, load.Report{Triples: 16, Batches: 9, Before: 3, After: 16}, f.mustLoad(f.job(), awkwardText))
	f.holdsOnly(awkwardText)
	for range 2 {
		f.mustLoad(f.job(), blankText)
		f.holdsOnly(blankText)
	}

	appending := f.job()
	appending.Append = true
	const more = `:b :title "Between", "Added" . :e :part [ :title "E" ] .`
	report := f.mustLoad(appending, more)
	assert.Equal(t, 3, report.After-report.Before)
	f.holdsOnly(blankText + more)

	broken := errors.New("line 9 is broken")
	_, err := f.job().Run(t.Context(), f.input(newText, broken))
	require.ErrorIs(t, err, broken)
	_, err = f.load(f.job(), "")
	require.ErrorIs(t, err, load.ErrEmpty)
	if store.User+store.Token != "" {
		stranger := f
		stranger.store.Password, stranger.store.Token = "wrong", "wrong"
		_, err = f.load(stranger.job(), newText)
		require.ErrorContains(t, err, "401 Unauthorized")
	}
	f.holdsOnly(blankText + more)

	emptying := f.job()
	emptying.AllowEmpty = true
	f.mustLoad(emptying, "")
	f.holdsOnly("")
	neighbour.holdsOnly(oldText)
}

func TestVirtuosoByUpdatesAlone(t *testing.T) {
	store := storetest.Virtuoso(t)
	store.Name, store.Endpoint = "", store.Endpoint+"/sparql-auth"
	f := newFixture(t, store)
	var text strings.Builder
	for i := range 1200 {
		fmt.Fprintf(&text, ":r%d :title \"Title %d\" .", i, i)
	}
	job := f.job()
	job.BatchSize = 0
	assert.Equal(t, 3, f.mustLoad(job, awkwardText+text.String()).Batches)
	f.holdsOnly(awkwardText + text.String())
}

// Behind a proxy that hides its name, Virtuoso gets the updates that are meant for any store.
func TestVirtuosoUnrecognised(t *testing.T) {
	store := storetest.Virtuoso(t)
	store.Name, store.Endpoint = "", store.Endpoint+"/sparql-auth"
	f := newFixture(t, store.Proxy(t, func(e *storetest.Exchange) bool {
		assert.NotContains(t, e.Update, "COPY")
		e.Header().Set("Server", "proxy")
		return false
	}))
	f.mustLoad(f.job(), awkwardText)
	f.holdsOnly(awkwardText)
}

const equalValues = `:a :title "A" ; :n 1, 01, 1.0, 1e0, true, "1"^^xsd:int, 2, 0, "none"^^xsd:integer, "P1M"^^xsd:duration ;
	:t "2020"^^xsd:gYear, "2020-01-01"^^xsd:date, "2020-01-01T00:00:00Z"^^xsd:dateTime, "2020-01-01T02:00:00+02:00"^^xsd:dateTime ;
	:d "PT1H"^^xsd:duration, "PT60M"^^xsd:duration .`

func TestLiteralsMergedByValue(t *testing.T) {
	for name, start := range map[string]func(*testing.T) storetest.Store{
		"Virtuoso": func(t *testing.T) storetest.Store { return storetest.Virtuoso(t) },
		"Oxigraph": func(t *testing.T) storetest.Store { return storetest.StandIn(t, "oxigraph", storetest.Oxigraph(t)) },
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, start(t))
			// What merging might explain must not hide a loss.
			for _, lost := range []string{`"A"`, `"2"^^`} {
				lossy := f.jobThrough(func(e *storetest.Exchange) bool { return strings.Contains(e.Triples, lost) && e.Answer(200, "") })
				lossy.BatchSize = 1
				_, err := f.load(lossy, `:a :title "A" ; :n 1, 01, 2 .`)
				require.ErrorContains(t, err, "accepted 4 triples but holds 2")
			}
			report := f.mustLoad(f.job(), equalValues)
			assert.Less(t, report.After, report.Triples)
			assert.Contains(t, report.Warnings[len(report.Warnings)-1], "merged literals of equal value")
		})
	}
}

// docs/stores.md lists these.
func TestWhatVirtuosoRewrites(t *testing.T) {
	f := newFixture(t, storetest.Virtuoso(t))
	var given, kept string
	for i, pair := range [][2]string{
		{`01`, `1`}, {`1.50`, `1.5`}, {`"1"^^xsd:boolean`, `true`},
		{`0.12345678901234567890`, `0.123456789012346`},
		{`"2020-01-02T03:04:05+00:00"^^xsd:dateTime`, `"2020-01-02T03:04:05Z"^^xsd:dateTime`},
		{`"2020-01-02T03:04:05.123456789Z"^^xsd:dateTime`, `"2020-01-02T03:04:05.123456Z"^^xsd:dateTime`},
		{`"-0500"^^xsd:gYear`, `"-500"^^xsd:gYear`},
		{`"PT60M"^^xsd:duration`, `"PT1H"^^xsd:duration`},
		{`"many"^^xsd:integer`, `0`}, {`"2020"^^xsd:date`, `"2020-01-01"^^xsd:date`},
	} {
		given += fmt.Sprintf(":r%d :p %s .\n", i, pair[0])
		kept += fmt.Sprintf(":r%d :p %s .\n", i, pair[1])
	}
	report := f.mustLoad(f.job(), given)
	f.holds(kept)
	require.Len(t, report.Warnings, 1)
	assert.Contains(t, report.Warnings[0], `the input has 3, such as "PT60M"`)
}

func TestNamedGraphsNeedConsent(t *testing.T) {
	f := inMemory(t, "fuseki")
	text := f.graph.String() + " { :a :title \"Own\" }\n :other { :b :title \"Other\" }"
	_, err := f.load(f.job(), text)
	require.ErrorIs(t, err, load.ErrNamedGraph)
	assert.Regexp(t, `2: .*<http://example.org/other>`, err.Error())
	f.holdsOnly(oldText)

	job := f.job()
	job.MergeGraphs = true
	f.mustLoad(job, text)
	f.holdsOnly(`:a :title "Own" . :b :title "Other" .`)
}

func TestADryRunSendsNothing(t *testing.T) {
	f := inMemory(t, "fuseki")
	job := f.jobThrough(func(*storetest.Exchange) bool { return assert.Fail(t, "a request was sent") })
	job.DryRun = true
	report := f.mustLoad(job, `:a :list (1 2) . :a :title "A", "A" .`)
	assert.Equal(t, load.Report{Triples: 6, Batches: 2, Warnings: []string{"blank nodes tie 5 triples together, which have to go in one request"}}, report)
}

func TestProgress(t *testing.T) {
	f := inMemory(t, "fuseki")
	var seen []string
	job := f.job()
	job.Progress = func(stage string, done, total int) { seen = append(seen, fmt.Sprint(stage, " ", done, "/", total)) }
	f.mustLoad(job, newText)
	assert.Equal(t, []string{"sending 0/3", "sending 2/3", "sending 3/3", "checking 0/0", "publishing 0/0", "cleaning up 0/0"}, seen)
}

func TestRefusesWhatIsNotRDF(t *testing.T) {
	f := inMemory(t, "fuseki")
	for _, bad := range []rdf.Statement{{}, {Subject: rdf.NewLiteral("x"), Predicate: f.graph, Object: f.graph}} {
		_, err := f.job().Run(t.Context(), func(yield func(rdf.Statement, error) bool) { yield(bad, nil) })
		require.ErrorContains(t, err, "not an RDF triple")
	}
	job := f.job()
	job.Graph = rdf.NewLiteral("} DROP ALL")
	_, err := f.load(job, newText)
	require.ErrorContains(t, err, "named by an IRI")
}

func hasWarning(report load.Report, text string) bool {
	return slices.ContainsFunc(report.Warnings, func(warning string) bool { return strings.Contains(warning, text) })
}
