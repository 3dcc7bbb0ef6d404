package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
)

const awkwardRecords = `identifier,title,description,rights,language
a-1,جزر و مد 🌊,"<html><body>Say ""no"" to C:\users\u0022</body></html>",CC0,fa
a-2,Rivers,Where they go,CC0,en
`

// storeGraph is a graph in a store, as the program reaches it.
type storeGraph struct {
	storetest.Store
	graph rdf.Term
}

func (g storeGraph) command(t *testing.T, args ...string) *exec.Cmd {
	cmd := lodpressCommand(t, append(args, "--endpoint", g.Endpoint, "--store", g.Name, "--user", g.User)...)
	cmd.Env = append(os.Environ(), "LODPRESS_PASSWORD="+g.Password, "LODPRESS_TOKEN="+g.Token)
	return cmd
}

func (g storeGraph) loadCommand(t *testing.T, args ...string) *exec.Cmd {
	return g.command(t, append([]string{"load", "--graph", g.graph.Value()}, args...)...)
}

func (g storeGraph) load(t *testing.T, status int, args ...string) ran {
	t.Helper()
	result := finish(t, g.loadCommand(t, args...))
	require.Equal(t, status, result.status, result.stderr)
	return result
}

func (g storeGraph) through(t *testing.T, intercept func(*storetest.Exchange) bool) storeGraph {
	return storeGraph{g.Proxy(t, intercept), g.graph}
}

// holds demands that the graph is what convert makes of the arguments.
func (g storeGraph) holds(t *testing.T, args ...string) {
	t.Helper()
	converted := lodpress(t, append([]string{"convert", "--to", "ntriples"}, args...)...)
	want := rdftest.Parse(t, converted.stdout)
	require.NotEmpty(t, want, converted.stderr)
	rdftest.RequireIsomorphic(t, respell(want), respell(g.Read(t, g.graph)))
}

var trailingZeros = regexp.MustCompile(`(?:(\.\d*[1-9])|\.)0+(\D|$)`)

// respell gives one spelling to equal times and to equal floats, which Virtuoso keeps by value.
func respell(statements []rdf.Statement) []rdf.Statement {
	for i, s := range statements {
		switch text, datatype := s.Object.Value(), s.Object.Datatype(); datatype {
		case ns.DateTime:
			statements[i].Object = ns.Typed(trailingZeros.ReplaceAllString(text, "$1$2"), datatype)
		case ns.XSD.Term("float"):
			if value, err := strconv.ParseFloat(text, 32); err == nil {
				statements[i].Object = ns.Typed(strconv.FormatFloat(value, 'g', -1, 32), datatype)
			}
		}
	}
	return statements
}

func TestLoadTheCorpusIntoVirtuoso(t *testing.T) {
	g := storeGraph{storetest.Virtuoso(t), storetest.NewGraph()}
	// The corpus has files that cannot be read, hence --keep-going and exit status 2.
	args := []string{"--keep-going", scratchFile(t, "awkward.csv", awkwardRecords)}
	for _, folder := range []string{"lom", "dc", "csv", "cmdi", "mlr"} {
		args = append(args, testenv.Shared(t, "corpus/"+folder))
	}
	for range 2 {
		assert.Contains(t, g.load(t, 2, append(args, "--batch-size", "5000")...).stderr, "Loaded "+g.graph.String())
		g.holds(t, args...)
		assert.Empty(t, g.WorkingGraphs(t, g.graph))
	}
}

func TestAFailedLoadLeavesTheOldGraphInVirtuoso(t *testing.T) {
	store, old, next := storetest.Virtuoso(t), example(t, "dc"), scratchFile(t, "next.csv", awkwardRecords)
	for name, fail := range map[string]func(*testing.T, storeGraph){
		"wrong password": func(t *testing.T, g storeGraph) {
			g.Password = "not-the-password"
			stderr := g.load(t, 2, next).stderr
			assert.Regexp(t, `(?s)401 Unauthorized.*LODPRESS_PASSWORD`, stderr)
			assert.NotContains(t, stderr, g.Password)
		},
		"bad file half-way": func(t *testing.T, g storeGraph) {
			bad := scratchFile(t, "bad.ttl", "<urn:a> <urn:b> 1 .\n<urn:a> <urn:b> \"unclosed .\n")
			assert.Regexp(t, `(?s)bad.ttl:2.*the graph is unchanged`, g.load(t, 2, next, bad, example(t, "lom"), "--batch-size", "1").stderr)
		},
		"dropped connection": func(t *testing.T, g storeGraph) {
			g = g.through(t, func(e *storetest.Exchange) bool { return strings.Contains(e.Triples, "Rivers") && e.Drop() })
			assert.Regexp(t, `sending batch .* closed without an answer`, g.load(t, 2, next, "--batch-size", "5").stderr)
		},
		"200 but nothing stored": func(t *testing.T, g storeGraph) {
			g = g.through(t, func(e *storetest.Exchange) bool { return e.Triples != "" && e.Answer(200, "") })
			assert.Contains(t, g.load(t, 2, next).stderr, "but holds 0 of them")
		},
		"killed loader": func(t *testing.T, g storeGraph) { killWhileSending(t, g, next) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel() // They mostly wait.
			g := storeGraph{store, storetest.NewGraph()}
			g.load(t, 0, old)
			fail(t, g)
			g.holds(t, old)
			g.load(t, 0, next)
			g.holds(t, next)
			assert.Empty(t, g.WorkingGraphs(t, g.graph))
		})
	}
}

func killWhileSending(t *testing.T, g storeGraph, input string) {
	var batches atomic.Int32
	halfWay, killed := make(chan struct{}), make(chan struct{})
	cmd := g.through(t, func(e *storetest.Exchange) bool {
		if e.Triples != "" && batches.Add(1) == 4 {
			close(halfWay)
			<-killed
		}
		return false
	}).loadCommand(t, input, "--batch-size", "2")
	require.NoError(t, cmd.Start())
	go func() {
		defer close(killed)
		_ = cmd.Wait()
	}()
	select {
	case <-halfWay:
		require.NoError(t, cmd.Process.Kill())
	case <-killed:
		require.Fail(t, "the loader ended by itself")
	}
	<-killed
	require.Len(t, g.WorkingGraphs(t, g.graph), 2, "a journal and a staging graph")
}

func TestLoadFlags(t *testing.T) {
	g := storeGraph{storetest.StandIn(t, "qlever", storetest.Memory()), storetest.NewGraph()}
	first, second := example(t, "lom"), scratchFile(t, "second.csv", awkwardRecords)
	assert.Equal(t, ran{}, g.load(t, 0, first, "--quiet"))

	assert.Regexp(t, `(?s)send \d+ triples in 1 request.*replace the graph`, g.load(t, 0, second, "--dry-run").stdout)
	empty := scratchFile(t, "empty.ttl", "@prefix : <urn:> .\n")
	assert.Contains(t, g.load(t, 2, empty).stderr, "--allow-empty")
	short := scratchFile(t, "short.csv", "identifier,title\nb-1,No rights\n")
	assert.Contains(t, g.load(t, 1, short, "--strict").stderr, "the graph is unchanged")
	onlyTerms := scratchFile(t, "short.cmdi", "<CMD><Header><MdProfile>clarin.eu:cr1:p_9000000000001</MdProfile></Header><Resources/><Components><FieldRecording/></Components></CMD>")
	assert.Contains(t, g.load(t, 1, onlyTerms, "--cmdi-profiles", example(t, "cmdi/profiles"), "--strict").stderr, "the graph is unchanged")
	quads := scratchFile(t, "quads.nq", "<urn:a> <urn:b> <urn:c> <urn:other> .\n")
	assert.Regexp(t, `(?s)quads.nq:1: .*<urn:other>.*--merge-graphs`, g.load(t, 2, quads, "--as-is").stderr)
	g.holds(t, first)

	g.load(t, 0, second, "--append")
	g.holds(t, first, second)
	g.load(t, 1, first, short, "--strict")
	g.holds(t, first)
	g.load(t, 0, quads, "--as-is", "--merge-graphs")
	assert.Len(t, g.Read(t, g.graph), 1)
	g.load(t, 0, empty, "--allow-empty")
	assert.Empty(t, g.Read(t, g.graph))
}

func TestLoadSync(t *testing.T) {
	g := storeGraph{storetest.StandIn(t, "oxigraph", storetest.Oxigraph(t)), storetest.NewGraph()}
	lessons, more := example(t, "lom"), scratchFile(t, "more.csv", awkwardRecords)
	sync := []string{"--sync", "--sync-state", filepath.Join(t.TempDir(), "state")}
	g.load(t, 0, append(sync, lessons)...)
	assert.Contains(t, g.load(t, 0, append(sync, lessons, "--dry-run")...).stdout, "0 nodes added, 0 changed, 0 removed")
	assert.Regexp(t, `Synced: [1-9] nodes added`, g.load(t, 0, append(sync, lessons, more)...).stderr)
	assert.Regexp(t, `(?s)large share.*unchanged.*--allow-large-deletion`, g.load(t, 2, append(sync, more)...).stderr)
	g.holds(t, lessons, more)
	g.load(t, 0, append(sync, more, "--allow-large-deletion", "--full-check")...)
	g.holds(t, more)
}

func TestLoadByExplicitURLs(t *testing.T) {
	g := storeGraph{storetest.StandIn(t, "oxigraph", storetest.Memory()), storetest.NewGraph()}
	succeed(t, "load", example(t, "dc"), "--graph", g.graph.Value(),
		"--endpoint", g.Endpoint+"/query", "--update-url", g.Endpoint+"/update", "--graph-store-url", g.Endpoint+"/store")
	g.holds(t, example(t, "dc"))
}

func TestShardsGoThroughVirtuososBulkLoader(t *testing.T) {
	g := storeGraph{storetest.Virtuoso(t), rdf.MustIRI("https://data.example.org/from-shards")}
	inputs := []string{example(t, "dc"), scratchFile(t, "awkward.csv", awkwardRecords), scratchFile(t, "list.ttl", `<urn:a> <urn:b> ("x" "y") .`)}
	dir := filepath.Join(t.TempDir(), "shards")
	succeed(t, append([]string{"convert", "--shard-size", "30", "--graph", g.graph.Value(), "-o", dir}, inputs...)...)
	storetest.BulkLoad(t, dir, "part-*.nq.gz")
	g.holds(t, inputs...)
}

func TestLoadIntoFusekiSaysWhereQueriesFindIt(t *testing.T) {
	g, input := storeGraph{storetest.Fuseki(t), storetest.NewGraph()}, scratchFile(t, "awkward.csv", awkwardRecords)
	query := regexp.MustCompile(`SELECT .*`).FindString(g.load(t, 0, input).stderr)
	assert.Greater(t, strings.Count(finish(t, g.command(t, "query", query, "--results", "tsv")).stdout, "\n"), 10)

	loaded := finish(t, g.command(t, "load", input, "--graph", "default"))
	require.Zero(t, loaded.status, loaded.stderr)
	assert.Contains(t, loaded.stderr, "Loaded the default graph, which had 0 triples")
	storeGraph{Store: g.Store}.holds(t, input)
}
