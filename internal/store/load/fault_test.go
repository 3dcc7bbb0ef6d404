package load_test

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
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

type exchange = storetest.Exchange

// onBoth runs a test on a stand-in that is given a backup, and on Virtuoso.
func onBoth(t *testing.T, test func(f fixture)) {
	t.Run("stand-in", func(t *testing.T) { test(inMemory(t, "qlever")) })
	t.Run("Virtuoso", func(t *testing.T) { test(newFixture(t, storetest.Virtuoso(t))) })
}

func isSwap(e *exchange) bool {
	return strings.Contains(e.Update, ":staging") && (strings.HasPrefix(e.Update, "COPY") || strings.Contains(e.Update, "; INSERT"))
}

func isPulse(e *exchange) bool { return strings.Contains(e.Update, "urn:lodpress:pulse") }

// tear leaves the graph as a copy does that stops after clearing it.
func (f fixture) tear() {
	assert.NoError(f, f.store.Client(f).Drop(f.Context(), f.graph))
}

func TestAFaultLeavesTheOldGraph(t *testing.T) {
	onBoth(t, func(f fixture) {
		for message, fault := range map[string]func(*exchange) bool{
			"accepted 3 triples but holds 0": func(e *exchange) bool { return e.Triples != "" && e.Answer(200, "") },
			"accepted 3 triples but holds 2": func(e *exchange) bool { return strings.Contains(e.Triples, "Newest") && e.Answer(200, "") },
			"a query does not find it":       func(e *exchange) bool { return e.Update != "" && e.Answer(200, "") },
			"batch 2 of 2: .* closed without an answer .tried 5 times": func(e *exchange) bool {
				return strings.Contains(e.Triples, "Newest") && e.Drop()
			},
			"saving the old graph: .*no room": func(e *exchange) bool {
				return strings.HasPrefix(e.Update, "COPY") && e.Answer(500, "no room")
			},
			"did not carry it out; the graph is as it was": func(e *exchange) bool { return isSwap(e) && e.Answer(200, "") },
			"disk full; the graph is as it was": func(e *exchange) bool {
				if isSwap(e) {
					f.tear()
				}
				return isSwap(e) && e.Answer(500, "disk full")
			},
		} {
			_, err := f.load(f.jobThrough(fault), newText)
			require.Error(f, err, message)
			require.Regexp(f, message, err.Error())
			f.holdsOnly(oldText)
		}
		f.mustLoad(f.job(), newText)
		f.holdsOnly(newText)
	})
}

func TestAStagingGraphThatCannotBeDroppedIsLeftToTheNextLoad(t *testing.T) {
	f := inMemory(t, "fuseki")
	report := f.mustLoad(f.jobThrough(func(e *exchange) bool {
		return strings.HasPrefix(e.Update, "DROP") && !isSwap(e) && e.Answer(500, "too slow")
	}), newText)
	assert.True(t, hasWarning(report, "too slow"), report.Warnings)
	next := f.job()
	next.Progress = func(stage string, _, _ int) { assert.NotEqual(t, load.Waiting, stage) }
	f.mustLoad(next, oldText)
	f.holdsOnly(oldText)
}

func TestAnAppendIsVerified(t *testing.T) {
	onBoth(t, func(f fixture) {
		job := f.jobThrough(func(e *exchange) bool { return strings.HasPrefix(e.Update, "ADD") && e.Answer(200, "") })
		job.Append = true
		_, err := f.load(job, newText)
		require.ErrorContains(f, err, "did not carry it out")
		f.holdsOnly(oldText)
	})
}

// Each request in turn is carried out, and its answer lost.
func TestAnyOneAnswerMayBeLost(t *testing.T) {
	const text = `:a :part [ :title "Part" ] . :b :part [ :title "Part" ] . :c :title "C" .`
	onBoth(t, func(f fixture) {
		for _, appending := range []bool{false, true} {
			for lost, seen := int32(1), int32(1); lost <= seen; lost++ {
				var requests atomic.Int32
				job := f.jobThrough(func(e *exchange) bool {
					if e.Update+e.Triples == "" || isPulse(e) || requests.Add(1) != lost {
						return false
					}
					e.Deliver()
					return e.Drop()
				})
				job.Append = appending
				f.mustLoad(job, text)
				f.holdsOnly(text + map[bool]string{true: oldText}[appending])
				f.mustLoad(f.job(), oldText)
				seen = requests.Load()
			}
		}
	})
}

// The loader is cut off after each of its requests in turn, as if it were killed.
func TestALoadMayDieAtAnyPoint(t *testing.T) {
	for _, name := range []string{"qlever", "oxigraph"} {
		f := inMemory(t, name)
		for last, survived := int32(0), false; !survived; last++ {
			var requests atomic.Int32
			_, err := f.load(f.jobThrough(func(e *exchange) bool {
				if !isPulse(e) {
					requests.Add(1)
				}
				return requests.Load() > last && e.Answer(http.StatusGone, "")
			}), newText)
			survived = requests.Load() <= last
			got := f.store.Read(t, f.graph)
			require.True(t, rdftest.Isomorphic(f.parse(newText), got) || err != nil && rdftest.Isomorphic(f.parse(oldText), got),
				"after %d requests: %v", last, got)
			f.mustLoad(f.job(), oldText)
			f.holdsOnly(oldText)
		}
	}
}

// dieInSwap leaves the graph torn, with nobody to restore it.
func (f fixture) dieInSwap() {
	var dead atomic.Bool
	_, err := f.load(f.jobThrough(func(e *exchange) bool {
		if isSwap(e) && !dead.Swap(true) {
			f.tear()
		}
		return dead.Load() && e.Answer(http.StatusGone, "")
	}), newText)
	require.Error(f, err)
	require.Regexp(f, "its 3 old triples are kept in <urn:lodpress:.*:backup>", err.Error())
	f.holds("")
}

func TestTheNextLoadMendsATornSwap(t *testing.T) {
	onBoth(t, func(f fixture) {
		f.dieInSwap()
		report, err := f.load(f.job(), "")
		require.ErrorIs(f, err, load.ErrEmpty)
		assert.True(f, hasWarning(report, "3 old triples were put back"), report.Warnings)
		f.holdsOnly(oldText)
	})
}

func TestAGraphThatSomebodyHasMendedIsLeftAlone(t *testing.T) { onBoth(t, mendByHand) }

func mendByHand(f fixture) {
	t := f.T
	f.dieInSwap()
	const mended = `<urn:a> <urn:b> "by hand" .`
	require.NoError(t, f.store.Client(t).Update(t.Context(), fmt.Sprintf("INSERT DATA { GRAPH %s { %s } }", f.graph, mended), client.AtMostOnce))
	job := f.job()
	job.Append = true
	report := f.mustLoad(job, newText)
	f.holds(mended + newText)
	// Nothing shows that the graph is whole, so the backup stays until it is replaced.
	assert.True(t, hasWarning(report, ":backup> until a load replaces the graph"), report.Warnings)
	f.keeps(":backup", oldText)
	f.mustLoad(f.job(), newText)
	f.holdsOnly(newText)
}

func TestASwapOutlastsAGatewayTimeOut(t *testing.T) {
	f := inMemory(t, "qlever")
	var swap atomic.Pointer[exchange]
	var looks atomic.Int32
	f.mustLoad(f.jobThrough(func(e *exchange) bool {
		if isSwap(e) {
			assert.Nil(t, swap.Swap(e), "the copy was sent again")
			return e.Answer(http.StatusGatewayTimeout, "")
		}
		if late := swap.Load(); late != nil && e.Update == "" && looks.Add(1) == 5 {
			late.Deliver()
		}
		return false
	}), newText)
	f.holdsOnly(newText)
}

func TestACopyThatArrivesLateFindsItsSource(t *testing.T) {
	for _, name := range []string{"qlever", "oxigraph"} {
		f := inMemory(t, name)
		var swap atomic.Pointer[exchange]
		job := f.jobThrough(func(e *exchange) bool {
			return isSwap(e) && swap.Swap(e) == nil && e.Answer(http.StatusGatewayTimeout, "")
		})
		job.Client.Timeout = time.Second
		_, err := f.load(job, newText)
		require.ErrorContains(t, err, "504")
		swap.Load().Deliver()
		f.holds(newText)
		f.mustLoad(f.job(), oldText)
		f.holdsOnly(oldText)
	}
}

func TestCancelling(t *testing.T) {
	for stage, want := range map[string]string{"sending": oldText, "swapping": newText} {
		f := inMemory(t, "qlever")
		ctx, cancel := context.WithCancel(t.Context())
		_, err := f.jobThrough(func(e *exchange) bool {
			if stage == "sending" && e.Triples != "" {
				cancel()
				return e.Drop()
			}
			if isSwap(e) {
				cancel()
			}
			return false
		}).Run(ctx, f.input(newText, nil))
		cancel()
		assert.Equal(t, want == oldText, err != nil, err)
		f.holdsOnly(want)
	}
}

// during runs a load that calls meanwhile once it has claimed the graph.
func (f fixture) during(job load.Job, meanwhile func()) error {
	_, err := job.Run(f.Context(), func(yield func(rdf.Statement, error) bool) {
		meanwhile()
		f.input(newText, nil)(yield)
	})
	return err
}

func TestASecondLoadGivesWay(t *testing.T) {
	onBoth(t, func(f fixture) {
		require.NoError(f, f.during(f.job(), func() {
			second := f.job()
			second.Pulse = 2 * time.Second
			_, err := f.load(second, blankText)
			require.ErrorIs(f, err, load.ErrBusy)
		}))
		f.holdsOnly(newText)
	})
}

func TestALoadThatWasTakenForDeadStops(t *testing.T) {
	onBoth(t, func(f fixture) {
		silent := f.job()
		silent.Pulse = time.Hour
		require.ErrorIs(f, f.during(silent, func() { f.mustLoad(f.job(), blankText) }), load.ErrBusy)
		f.holdsOnly(blankText)
	})
}

func TestLoadsThatStartTogetherNeverMix(t *testing.T) {
	f := inMemory(t, "qlever")
	texts := []string{newText, blankText, awkwardText}
	failures := make([]error, len(texts))
	var group sync.WaitGroup
	for i, text := range texts {
		job := f.job()
		job.Pulse = time.Second
		group.Go(func() { _, failures[i] = f.load(job, text) })
	}
	group.Wait()
	got := f.store.Read(t, f.graph)
	winner := slices.IndexFunc(texts, func(text string) bool { return rdftest.Isomorphic(f.parse(text), got) })
	require.GreaterOrEqual(t, winner, 0, failures)
	require.NoError(t, failures[winner])
	f.holdsOnly(texts[winner])
}

func TestADamagedJournalDropsNoOtherGraph(t *testing.T) {
	f := inMemory(t, "qlever")
	other := newFixture(t, f.store)
	require.NoError(t, f.during(f.job(), func() {
		journal := f.store.WorkingGraphs(t, f.graph)[0]
		note := fmt.Sprintf("INSERT DATA { GRAPH <%s> { <%[1]s> <urn:lodpress:uses> %s } }", journal, other.graph)
		require.NoError(t, f.store.Client(t).Update(t.Context(), note, client.AtMostOnce))
	}))
	other.holds(oldText)
}
