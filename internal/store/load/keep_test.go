package load_test

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/rdf"
)

// keeps wants one working graph whose name has the role, and the text in it.
func (f fixture) keeps(role, text string) {
	f.Helper()
	names := slices.DeleteFunc(f.store.WorkingGraphs(f, f.graph), func(name string) bool { return !strings.Contains(name, role) })
	require.Len(f, names, 1)
	fixture{f.T, f.store, rdf.MustIRI(names[0])}.holds(text)
}

func (f fixture) update(format string, args ...any) {
	assert.NoError(f, f.store.Client(f).Update(f.Context(), fmt.Sprintf(format, args...), client.AtMostOnce))
}

func TestACopyThatLosesTriplesKeepsItsSource(t *testing.T) {
	f := inMemory(t, "fuseki")
	for range 2 {
		_, err := f.load(f.jobThrough(func(e *exchange) bool {
			if !isSwap(e) {
				return false
			}
			e.Deliver()
			f.update(`DELETE DATA { GRAPH %s { <http://example.org/a> <http://example.org/title> "New" . } }`, f.graph)
			return e.Answer(200, "")
		}), newText)
		require.Error(t, err)
		assert.Regexp(t, "may be incomplete: .* now has 2; the 3 new triples are kept in <urn:lodpress:.*:staging1>", err.Error())
		f.keeps(":staging", newText)
	}
	report, err := f.load(f.job(), "")
	require.ErrorIs(t, err, load.ErrEmpty)
	assert.True(t, hasWarning(report, "a whole copy of 3 triples is kept"), report.Warnings)
	f.keeps(":staging", newText)

	assert.Empty(t, f.mustLoad(f.job(), oldText).Warnings)
	f.holdsOnly(oldText)
}

func TestARefusedCopyLeavesNothingBehind(t *testing.T) {
	f := inMemory(t, "fuseki")
	_, err := f.load(f.jobThrough(func(e *exchange) bool { return isSwap(e) && e.Answer(http.StatusForbidden, "") }), newText)
	require.ErrorContains(t, err, "the graph still has 3 triples")
	f.holdsOnly(oldText)
}

// With unchanged data, the graph looks finished before the copy has begun.
func TestALateCopyOfUnchangedDataFindsItsSource(t *testing.T) {
	for _, name := range []string{"qlever", "fuseki"} {
		f := inMemory(t, name)
		var swap atomic.Pointer[exchange]
		f.mustLoad(f.jobThrough(func(e *exchange) bool {
			return isSwap(e) && swap.Swap(e) == nil && e.Answer(http.StatusGatewayTimeout, "")
		}), oldText)
		swap.Load().Deliver()
		f.holds(oldText)
	}
}

func TestALoadThatWasTakenForDeadRestoresNothing(t *testing.T) {
	f := inMemory(t, "qlever")
	silent := f.jobThrough(func(e *exchange) bool {
		if isSwap(e) {
			_, err := f.load(f.job(), blankText)
			assert.NoError(t, err)
		}
		return isSwap(e) && e.Answer(500, "no source")
	})
	silent.Pulse = time.Hour
	_, err := f.load(silent, newText)
	require.Error(t, err)
	f.holds(blankText)
}

// The journal is spelled out, as the first release leaves it when killed in its copy.
func TestAJournalOfTheFirstReleaseIsMended(t *testing.T) {
	f := inMemory(t, "qlever")
	prefix := fmt.Sprintf("urn:lodpress:%.8x:", sha256.Sum256([]byte(f.graph.Value())))
	f.update("COPY %s TO <%srun:backup>", f.graph, prefix)
	f.update(`INSERT DATA { GRAPH <%srun:staging1> { <urn:a> <urn:b> "new" . } }`, prefix)
	f.update(`INSERT DATA { GRAPH <%[1]sjournal> { <%[1]srun> <urn:lodpress:claims> %[2]s ; <urn:lodpress:pulse> "7" ;
		<urn:lodpress:uses> <%[1]srun:staging1>, <%[1]srun:backup> ;
		<urn:lodpress:swaps> <%[1]srun:staging1> ; <urn:lodpress:saved> "3" . } }`, prefix, f.graph)
	f.tear()
	_, err := f.load(f.job(), "")
	require.ErrorIs(t, err, load.ErrEmpty)
	f.holdsOnly(oldText)
}

func TestNamesThatAreNoGraphToLoad(t *testing.T) {
	f := inMemory(t, "fuseki")
	for name, want := range map[string]string{"urn:lodpress:0:journal": "the loader's own", "urn:x-arq:UnionGraph": "all graphs together"} {
		job := f.job()
		job.Graph = rdf.MustIRI(name)
		_, err := f.load(job, newText)
		require.ErrorContains(t, err, want)
	}
}
