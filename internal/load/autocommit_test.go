package load_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/load"
	"github.com/lodpress/lodpress/internal/protocol"
	"github.com/lodpress/lodpress/internal/storetest"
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

// quiet sends no pulses: a write that overlaps a step that commits as it goes
// can upset Virtuoso, as docs/stores.md says.
func quiet(job load.Job) load.Job {
	job.Pulse, job.BatchSize = time.Hour, 0
	return job
}

// republish loads several editions, beside a graph that shares triples with them.
func republish(t *testing.T, store storetest.Store) {
	f, neighbour := newFixture(t, store), newFixture(t, store)
	neighbour.mustLoad(quiet(neighbour.job()), edition(0))
	for number := range 5 {
		f.mustLoad(quiet(f.job()), edition(number))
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
			require.NoError(t, store.Client(t).Update(t.Context(), "DEFINE sql:log-enable 3 DROP SILENT GRAPH <urn:none>", protocol.Idempotent))
		}
		republish(t, store)
	})
}

func TestALargeCopyThatFailsHalfWayIsUndone(t *testing.T) {
	f := newFixture(t, storetest.Virtuoso(t))
	_, err := f.load(quiet(f.jobThrough(func(e *exchange) bool {
		fills := strings.Contains(e.Update, "ADD ") && strings.Contains(e.Update, ":staging")
		return fills && e.Answer(500, "disk full") || tooLarge(e)
	})), newText)
	require.ErrorContains(t, err, "disk full; the graph is as it was")
	f.holdsOnly(oldText)
}
