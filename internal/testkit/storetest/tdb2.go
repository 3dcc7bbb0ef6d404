package storetest

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/testkit/jena"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

//go:embed Tdb2.java
var tdb2Source []byte

// JenaSetup is a way to configure a dataset of Fuseki.
type JenaSetup string

// The setups.
const (
	// Plain is TDB2 with its blocks in memory, as it is in the setups below but OnDisk.
	Plain JenaSetup = "plain"
	// OnDisk is TDB2 as it is deployed. Each write waits for the disk.
	OnDisk JenaSetup = "disk"
	// Union has the union of the named graphs for its default graph.
	Union JenaSetup = "union"
	// RDFS infers in every graph.
	RDFS JenaSetup = "rdfs"
	// Reasoner infers in the default graph alone, and keeps its graphs in memory.
	Reasoner JenaSetup = "reasoner"
)

// Fuseki returns the Fuseki stand-in with an empty database of Jena's real TDB2 behind it.
func Fuseki(t testing.TB) Store {
	t.Helper()
	return StandIn(t, "fuseki", Jena(t, Plain, ""))
}

// Jena returns an empty dataset with Jena's own query and update engines. A
// setup that infers does so by the schema, which is Turtle. All datasets of a
// test binary share one Java process.
func Jena(t testing.TB, setup JenaSetup, schema string) Engine {
	t.Helper()
	testenv.Program(t, "javac") // The program is run from its source.
	testenv.Jena(t, "Tdb2")
	process, err := sharedJava()
	require.NoError(t, err)
	d := jenaDataset{process, t.TempDir()}
	_, err = d.call(string(setup), "", schema)
	require.NoError(t, err)
	t.Cleanup(func() {
		_, err := d.call("close", "", "")
		require.NoError(t, err)
	})
	return d
}

// java ends when its input closes, which it does however our process ends.
type java struct {
	mutex   sync.Mutex
	calls   *json.Encoder
	replies *json.Decoder
}

var sharedJava = sync.OnceValues(func() (*java, error) {
	scratch, err := os.MkdirTemp("", "lodpress-jena-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	source := filepath.Join(scratch, "Tdb2.java")
	cmd, err := jena.Command(context.Background(), scratch, source)
	if err != nil {
		return nil, err
	}
	cmd.Env = append(os.Environ(), "JAVA_TOOL_OPTIONS=-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
	var complaints strings.Builder
	cmd.Stderr = &complaints
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, os.WriteFile(source, tdb2Source, 0o600)); err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	process := &java{calls: json.NewEncoder(in), replies: json.NewDecoder(out)}
	// After its first answer, Java has read all that it needs of the scratch folder.
	if _, err := (jenaDataset{java: process}).call("ready", "", ""); err != nil {
		err = errors.Join(err, in.Close(), cmd.Wait())
		return nil, fmt.Errorf("starting Jena: %w\n%s", err, &complaints)
	}
	return process, nil
})

type jenaDataset struct {
	*java
	folder string
}

func (d jenaDataset) call(verb, graph, text string) (string, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	var reply struct{ Answer, Error string }
	err := errors.Join(d.calls.Encode(struct{ Dataset, Verb, Graph, Text string }{d.folder, verb, graph, text}), d.replies.Decode(&reply))
	if reply.Error != "" {
		err = errors.New(reply.Error)
	}
	return reply.Answer, err
}

func (d jenaDataset) Query(query string) (mediaType, answer string, err error) {
	mediaType = "application/sparql-results+json"
	if client.ReturnsGraph(query) {
		mediaType = "text/turtle"
	}
	answer, err = d.call("query", "", query)
	return mediaType, answer, err
}

func (d jenaDataset) Update(update string) error {
	_, err := d.call("update", "", update)
	return err
}

func (d jenaDataset) Post(graph, turtle string) error {
	_, err := d.call("post", graph, turtle)
	return err
}
