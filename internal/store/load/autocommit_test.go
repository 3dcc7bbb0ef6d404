package load_test

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/store/load"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
)

// edition is a catalogue of which every other record is the same in all editions.
func edition(number int) string {
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, `:r%d :title "Record %[1]d, edition %d" . `, i, number*(i%2))
	}
	return text.String()
}

func tooLarge(e *exchange) bool {
	verb, _, _ := strings.Cut(e.Update, " ")
	return slices.Contains([]string{"COPY", "DROP", "ADD"}, verb) && e.Answer(500, "Virtuoso 40005 Error SR325: Transaction aborted")
}

// inOneBatch keeps the many triples of an edition quick to send.
func inOneBatch(job load.Job) load.Job {
	job.BatchSize = 0
	return job
}

// republish loads several editions, beside a graph that shares triples with them.
func republish(t *testing.T, store storetest.Store) {
	f, neighbour := newFixture(t, store), newFixture(t, store)
	neighbour.mustLoad(inOneBatch(neighbour.job()), edition(0))
	for number := range 5 {
		f.mustLoad(inOneBatch(f.job()), edition(number))
		f.holdsOnly(edition(number))
		neighbour.holds(edition(0))
	}
}

func TestVirtuosoNeverCommitsACopyAsItGoes(t *testing.T) {
	store := storetest.OwnVirtuoso(t)
	t.Run("too large for one transaction", func(t *testing.T) { republish(t, store.Proxy(t, tooLarge)) })
	t.Run("for a client that comes after that", func(t *testing.T) {
		other := store
		other.Name, other.Endpoint = "", store.Endpoint+"/sparql-auth"
		republish(t, other)
	})
	t.Run("after a client that left it committing", func(t *testing.T) {
		for range 50 {
			require.NoError(t, store.Client(t).Update(t.Context(), "DEFINE sql:log-enable 3 DROP SILENT GRAPH <urn:none>", client.Idempotent))
		}
		republish(t, store)
	})
}

func TestALargeCopyThatFailsHalfWayIsUndone(t *testing.T) {
	f := newFixture(t, storetest.Virtuoso(t))
	_, err := f.load(inOneBatch(f.jobThrough(func(e *exchange) bool {
		fills := strings.Contains(e.Update, "ADD ") && strings.Contains(e.Update, ":staging")
		return fills && e.Answer(500, "disk full") || tooLarge(e)
	})), newText)
	require.ErrorContains(t, err, "disk full; the graph is as it was")
	f.holdsOnly(oldText)
}

func commitsAsItGoes(e *exchange) bool { return strings.HasPrefix(e.Update, "DEFINE sql:log-enable 3") }

func TestNoWriteOverlapsAStepThatCommitsAsItGoes(t *testing.T) {
	f := newFixture(t, storetest.Virtuoso(t))
	var writes, steps atomic.Int32
	var stepping atomic.Bool
	f.store = f.store.Proxy(t, func(e *exchange) bool {
		if e.Update+e.Triples == "" {
			return false
		}
		others := writes.Add(1) - 1
		assert.False(t, stepping.Load(), "during a step: %s", e.Update)
		if commitsAsItGoes(e) {
			assert.Zero(t, others, "beside another write: %s", e.Update)
			stepping.Store(true)
			steps.Add(1)
			time.Sleep(400 * time.Millisecond) // A load without a pulse counts as dead sooner.
		}
		defer stepping.CompareAndSwap(commitsAsItGoes(e), false)
		defer writes.Add(-1)
		if !tooLarge(e) {
			e.Pass()
		}
		return true
	})
	second := make(chan error, 1)
	require.NoError(t, f.during(f.job(), func() {
		go func() {
			for !stepping.Load() && t.Context().Err() == nil {
				time.Sleep(time.Millisecond)
			}
			_, err := f.load(f.job(), blankText)
			second <- err
		}()
	}))
	require.Positive(t, steps.Load())
	require.ErrorIs(t, <-second, load.ErrBusy)
	f.holdsOnly(newText)
}

func TestNothingIsWrittenWhileAStepMayStillRun(t *testing.T) {
	f := newFixture(t, storetest.Virtuoso(t))
	var lost atomic.Bool
	job := f.jobThrough(func(e *exchange) bool {
		assert.False(t, lost.Load() && e.Update != "", "after the step: %s", e.Update)
		if commitsAsItGoes(e) && strings.Contains(e.Update, ":staging") {
			lost.Store(true)
			return e.Drop()
		}
		return tooLarge(e)
	})
	job.Client.Timeout = 1500 * time.Millisecond
	_, err := f.load(job, newText)
	require.ErrorContains(t, err, "its 3 old triples are kept")
	report, err := f.load(f.job(), "")
	require.ErrorIs(t, err, load.ErrEmpty)
	assert.True(t, hasWarning(report, "put back"), report.Warnings)
	f.holdsOnly(oldText)
}
