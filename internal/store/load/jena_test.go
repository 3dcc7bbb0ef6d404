package load_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
	"github.com/lodpress/lodpress/rdf"
)

// catalogue has enough triples to span many of TDB2's blocks. Each edition edits, adds and drops some records.
func catalogue(edition int) string {
	random := rand.New(rand.NewPCG(uint64(edition), 0))
	var text strings.Builder
	for i := edition * 5; i < 200+edition*8; i++ {
		fmt.Fprintf(&text, `:r%d a :Book ; :title "Title %[1]d, printing %d"@en ; :by :author%d ; :pages %d ; :about :topic%d .`+"\n",
			i, random.IntN(10)/9*edition, i%70, 100+i, random.IntN(3))
	}
	return text.String()
}

func TestReplacementsOnTDB2ReadBackExactly(t *testing.T) {
	replace := func(t *testing.T, name string, setup storetest.JenaSetup, times int) {
		f := fixture{t, storetest.StandIn(t, name, storetest.Jena(t, setup, "")), storetest.NewGraph()}
		for edition := range 1 + times {
			f.mustLoad(inOneBatch(f.job()), catalogue(edition))
			f.holdsOnly(catalogue(edition))
		}
	}
	t.Run("fuseki", func(t *testing.T) { replace(t, "fuseki", storetest.OnDisk, 10) })
	t.Run("of unknown kind", func(t *testing.T) { replace(t, "", storetest.Plain, 1) })
}

func TestAppendsOnTDB2ReadBackExactly(t *testing.T) {
	f, all := newFixture(t, storetest.Fuseki(t)), oldText
	job := inOneBatch(f.job())
	job.Append = true
	for edition := range 3 {
		f.mustLoad(job, catalogue(edition*20))
		all += catalogue(edition * 20)
		f.holdsOnly(all)
	}
}

func TestTheDefaultGraph(t *testing.T) {
	for name, start := range map[string]func(*testing.T) storetest.Store{
		"TDB2": func(t *testing.T) storetest.Store { return storetest.Fuseki(t) },
		"TDB2 by updates": func(t *testing.T) storetest.Store {
			return storetest.StandIn(t, "", storetest.Jena(t, storetest.Plain, ""))
		},
		"Oxigraph": func(t *testing.T) storetest.Store { return storetest.StandIn(t, "oxigraph", storetest.Oxigraph(t)) },
	} {
		t.Run(name, func(t *testing.T) {
			neighbour := newFixture(t, start(t))
			f := fixture{t, neighbour.store, rdf.Term{}}
			for _, text := range []string{oldText, blankText} {
				f.mustLoad(inOneBatch(f.job()), text)
				f.holdsOnly(text)
			}
			job := inOneBatch(f.job())
			job.Append = true
			f.mustLoad(job, newText)
			f.holdsOnly(blankText + newText)
			job.Append, job.AllowEmpty = false, true
			f.mustLoad(job, "")
			f.holdsOnly("")
			neighbour.holdsOnly(oldText)
		})
	}
}

func TestADefaultGraphThatShowsAllGraphsIsRefused(t *testing.T) {
	for name, start := range map[string]func(*testing.T) storetest.Store{
		"TDB2": func(t *testing.T) storetest.Store {
			return storetest.StandIn(t, "fuseki", storetest.Jena(t, storetest.Union, ""))
		},
		"Virtuoso": func(t *testing.T) storetest.Store { return storetest.Virtuoso(t) },
	} {
		t.Run(name, func(t *testing.T) {
			neighbour := newFixture(t, start(t))
			f := fixture{t, neighbour.store, rdf.Term{}}
			_, err := f.load(f.job(), newText)
			require.ErrorIs(t, err, load.ErrUnion)
			assert.Empty(t, f.store.WorkingGraphs(t, f.graph))
			neighbour.holdsOnly(oldText)
		})
	}
}

const schema = prefixes + `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
	:title rdfs:domain :Work ; rdfs:subPropertyOf :label . :Book rdfs:subClassOf :Work .`

func TestAStoreThatInfersInEveryGraph(t *testing.T) {
	for _, name := range []string{"fuseki", ""} {
		f := newFixture(t, storetest.StandIn(t, name, storetest.Jena(t, storetest.RDFS, schema)))
		const (
			text     = `:a a :Book ; :title "A" ; :pages 007 ; :part _:p . _:p :title "Part" . :b :title "B" .`
			inferred = `:a a :Work ; :label "A" . _:p a :Work ; :label "Part" . :b a :Work ; :label "B" .`
		)
		whole := strings.Replace(text, "007", "7", 1) + inferred
		report := f.mustLoad(f.job(), text)
		assert.True(t, hasWarning(report, "infers triples of its own"), report.Warnings)
		f.holdsOnly(whole)

		// What is inferred must not hide a loss.
		lossy := f.jobThrough(func(e *exchange) bool { return strings.Contains(e.Update+e.Triples, "Newest") && e.Answer(200, "") })
		_, err := f.load(lossy, newText)
		require.ErrorContains(t, err, "lacks 1 of the 3 that were sent; the graph is unchanged")

		job := f.job()
		job.Append = true
		f.mustLoad(job, `:c :title "C" .`)
		f.holdsOnly(whole + `:c a :Work ; :title "C" ; :label "C" .`)
	}
}

func TestAStoreThatInfersInTheDefaultGraphAlone(t *testing.T) {
	f := fixture{t, storetest.StandIn(t, "fuseki", storetest.Jena(t, storetest.Reasoner, schema)), rdf.Term{}}
	for _, text := range []string{oldText, newText, newText} {
		report := f.mustLoad(f.job(), text)
		assert.True(t, hasWarning(report, "infers triples of its own"), report.Warnings)
	}
	got := fmt.Sprint(f.store.Read(t, f.graph))
	assert.Contains(t, got, `<http://example.org/label> "Newest"`)
	assert.NotContains(t, got, "Old")
	assert.NotContains(t, got, "urn:lodpress")
}

func TestOldTriplesAreNotTakenForInferredOnes(t *testing.T) {
	f := inMemory(t, "fuseki")
	_, err := f.load(f.jobThrough(func(e *exchange) bool { return isSwap(e) && e.Answer(200, "") }), `:a :title "Old" .`)
	require.ErrorContains(t, err, "did not carry it out")
	f.holds(oldText)
}

func TestRDF4JIsAskedToLeaveOutWhatItInfers(t *testing.T) {
	f := inMemory(t, "rdf4j")
	f.mustLoad(f.jobThrough(func(e *exchange) bool {
		if e.Form.Has("query") || isSwap(e) {
			assert.Equal(t, "false", e.Form.Get("infer"), e.Form)
		}
		return false
	}), newText)
}
