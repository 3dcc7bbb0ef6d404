package load_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
	"github.com/lodpress/lodpress/rdf"
)

func onRealEngines(t *testing.T, test func(*testing.T, storetest.Store)) {
	t.Run("Oxigraph", func(t *testing.T) { test(t, storetest.StandIn(t, "oxigraph", storetest.Oxigraph(t))) })
	t.Run("TDB2", func(t *testing.T) { test(t, storetest.Fuseki(t)) })
	t.Run("Virtuoso", func(t *testing.T) { test(t, storetest.Virtuoso(t)) })
}

// syncing is a graph and a state file.
type syncing struct {
	fixture
	state string
}

func newSyncing(t *testing.T, store storetest.Store) syncing {
	return syncing{fixture{t, store, storetest.NewGraph()}, filepath.Join(t.TempDir(), "new", "state")}
}

func (s syncing) with(job load.Job, options load.Sync) load.Job {
	options.State = s.state
	job.Sync, job.BatchSize = &options, 0
	return job
}

// sync returns the numbers of nodes added, changed and removed, and the warnings.
func (s syncing) sync(text string, options load.Sync) ([3]int, string) {
	s.Helper()
	job := s.with(s.job(), options)
	report := s.mustLoad(job, text)
	return [3]int{job.Sync.Added, job.Sync.Changed, job.Sync.Removed}, strings.Join(report.Warnings, "\n")
}

func (s syncing) edit(verb, triples string) {
	require.NoError(s, s.store.Client(s).Change(s.Context(), verb+" DATA { "+client.Within(s.graph, triples)+" }"))
}

func records(n int, edition string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, `:r%d :title "Record %[1]d" ; :by :ada . :ada :name "Ada" . `, i)
	}
	return text.String() + edition
}

func TestSync(t *testing.T) {
	onRealEngines(t, func(t *testing.T, store storetest.Store) {
		s := newSyncing(t, store)
		expect := func(text string, options load.Sync, want [3]int, warning string) {
			t.Helper()
			got, warnings := s.sync(text, options)
			s.holds(text)
			assert.Equal(t, want, got)
			assert.Contains(t, warnings, warning)
			assert.Equal(t, warning == "", warnings == "", warnings)
		}
		expect(records(10, ""), load.Sync{}, [3]int{11, 0, 0}, "")
		awkward := awkwardText
		if store.Name == "oxigraph" { // The stand-in answers in XML, which loses a carriage return.
			awkward = strings.ReplaceAll(awkward, `\r`, "")
		}
		expect(records(9, `:r1 :year "2020"^^xsd:gYear .`+awkward), load.Sync{}, [3]int{5, 1, 1}, "")
		text := records(9, `:r1 :year "2020-01-01"^^xsd:date . :a :title "Plain" . :b :title "B" . :c :title "C" . :d :title "D" . :e :title "E" .`)
		expect(text, load.Sync{AllowLargeDeletion: true}, [3]int{0, 6, 0}, "")

		var sent atomic.Int32
		quiet := s.jobThrough(func(e *storetest.Exchange) bool {
			if e.Triples != "" || e.Update != "" && !strings.Contains(e.Update, ":journal>") {
				sent.Add(1)
			}
			return false
		})
		s.mustLoad(s.with(quiet, load.Sync{}), text)
		assert.Zero(t, sent.Load(), "nothing has changed")

		s.edit("INSERT", `<urn:stranger> <urn:says> "hello" .`)
		expect(text, load.Sync{}, [3]int{0, 0, 1}, "not as the last sync left it")
		s.edit("INSERT", `<http://example.org/b> <http://example.org/title> "Edited" .`)
		s.edit("DELETE", `<http://example.org/b> <http://example.org/title> "B" .`)
		expect(text, load.Sync{FullCheck: true}, [3]int{0, 1, 0}, "")

		// A plain load, or a sync from elsewhere, may leave as many triples as there were.
		other := strings.Replace(text, "Plain", "Other", 1)
		s.mustLoad(s.job(), other)
		expect(text, load.Sync{}, [3]int{0, 1, 0}, "")
		syncing{s.fixture, filepath.Join(t.TempDir(), "state")}.sync(other, load.Sync{})
		expect(text, load.Sync{}, [3]int{0, 1, 0}, "")

		for _, options := range []load.Sync{{}, {FullCheck: true}} {
			_, err := s.load(s.with(s.job(), options), records(2, ""))
			require.ErrorIs(t, err, load.ErrLargeDeletion)
			_, err = s.load(s.with(s.job(), options), strings.ReplaceAll(text, ":r", ":moved"))
			require.ErrorIs(t, err, load.ErrLargeDeletion)
		}
		s.holds(text)

		expect(text+blankText, load.Sync{}, [3]int{}, "blank nodes")
		expect(other+blankText, load.Sync{}, [3]int{0, 1, 0}, "")
		expect(other, load.Sync{AllowLargeDeletion: true}, [3]int{}, "blank nodes")
	})
}

func TestSyncOfTheDefaultGraph(t *testing.T) {
	s := newSyncing(t, storetest.Fuseki(t))
	s.graph = rdf.Term{}
	for _, text := range []string{records(9, oldText), records(8, newText)} {
		_, warnings := s.sync(text, load.Sync{})
		assert.Empty(t, warnings)
		s.holds(text)
	}
}

func TestSyncKeepsOutASecondRun(t *testing.T) {
	s := newSyncing(t, storetest.StandIn(t, "oxigraph", storetest.Oxigraph(t)))
	var second error
	first := s.jobThrough(func(e *storetest.Exchange) bool {
		if e.Triples != "" {
			_, second = s.load(s.with(s.job(), load.Sync{}), newText)
		}
		return false
	})
	s.mustLoad(s.with(first, load.Sync{}), oldText)
	require.ErrorIs(t, second, load.ErrBusy)
	s.holds(oldText)
}

func TestSyncReplacesNoOtherFile(t *testing.T) {
	s := newSyncing(t, storetest.StandIn(t, "", storetest.Memory()))
	s.state = filepath.Join(t.TempDir(), "state")
	for content, want := range map[string]string{"id,title\n": "not the state", `{"format":"lodpress-sync","version":2}`: "newer lodpress"} {
		require.NoError(t, os.WriteFile(s.state, []byte(content), 0o644))
		_, err := s.load(s.with(s.job(), load.Sync{}), oldText)
		require.ErrorContains(t, err, want)
	}
}

// values include those that a store respells, or takes for each other.
var values = []string{
	`"a"`, `"a"@en`, `"a"@en-GB`, `"<html> \"é\"\n\\u0041"`, `:n1`, `<http://example.org/café>`, `1`, `01`, `2`, `1.0`, `true`, `1e0`,
	`"2020"^^xsd:gYear`, `"2020-01-01"^^xsd:date`, `"2020-01-01T00:00:00.10Z"^^xsd:dateTime`, `"PT1H"^^xsd:duration`, `"PT2H"^^xsd:duration`, `"x"^^:own`,
}

// night is the edits of a day, and the request at which that night's first run dies.
type night struct {
	// Edits are a node, a property and a value. One beyond the values is none.
	Edits  [][3]int
	Death  int
	Lands  bool
	Second bool
}

func TestSyncEqualsAFullLoad(t *testing.T) {
	edit := rapid.Custom(func(t *rapid.T) [3]int {
		return [3]int{rapid.IntRange(0, 5).Draw(t, ""), rapid.IntRange(0, 1).Draw(t, ""), rapid.IntRange(0, len(values)+6).Draw(t, "")}
	})
	nights := rapid.Custom(func(t *rapid.T) night {
		return night{rapid.SliceOfN(edit, 3, 8).Draw(t, ""), rapid.IntRange(1, 10).Draw(t, ""), rapid.Bool().Draw(t, ""), rapid.Bool().Draw(t, "")}
	})
	onRealEngines(t, func(t *testing.T, store storetest.Store) {
		s, catalogue := newSyncing(t, store), map[[2]int]int{}
		whole, deaths := fixture{t, store, storetest.NewGraph()}, 0
		for seed := range 12 {
			n := nights.Example(seed)
			for _, e := range n.Edits {
				catalogue[[2]int{e[0], e[1]}] = e[2]
			}
			text := `:home :title "Home" .`
			for slot, value := range catalogue {
				if value < len(values) {
					text += fmt.Sprintf(" :n%d :p%d %s .", slot[0], slot[1], values[value])
				}
			}
			if s.die(text, n) {
				if deaths++; !n.Second {
					continue // The next night finds the graph half changed.
				}
			}
			_, warnings := s.sync(text, load.Sync{AllowLargeDeletion: true})
			require.NotContains(t, warnings, "replaced", "night %d", seed)
			whole.mustLoad(whole.unbatched(), text)
			rdftest.RequireIsomorphic(t, store.Read(t, whole.graph), store.Read(t, s.graph))
		}
		assert.Greater(t, deaths, 3)
	})
}

func (f fixture) unbatched() load.Job {
	job := f.job()
	job.BatchSize = 0
	return job
}

// die runs a sync that is cut off at one of its writes, and reports whether it came that far.
// It may still give up its claim, which spares the next run a wait.
func (s syncing) die(text string, n night) bool {
	ctx, kill := context.WithCancel(s.Context())
	defer kill()
	var writes atomic.Int32
	job := s.jobThrough(func(e *storetest.Exchange) bool {
		isWrite := e.Triples != "" || e.Update != "" && (!strings.Contains(e.Update, ":journal>") || strings.Contains(e.Update, "synced"))
		if !isWrite || int(writes.Add(1)) != n.Death {
			return false
		}
		if n.Lands {
			e.Deliver()
		}
		kill()
		return e.Drop()
	})
	_, err := s.with(job, load.Sync{AllowLargeDeletion: true}).Run(ctx, s.input(text, nil))
	return err != nil
}
