package storetest

import (
	"encoding/json"
	"errors"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

const oxigraphScript = `
const oxigraph = require(process.argv[1]);
const store = new oxigraph.Store();
require("readline").createInterface({input: process.stdin}).on("line", line => {
	const call = JSON.parse(line), reply = {};
	try {
		if (call.Format) reply.Answer = store.query(call.Text, {results_format: call.Format});
		else if (call.Graph) store.load(call.Text, {format: "text/turtle", to_graph_name: oxigraph.namedNode(call.Graph)});
		else store.update(call.Text);
	} catch (error) {
		reply.Error = String(error);
	}
	console.log(JSON.stringify(reply));
});`

type oxigraph struct {
	calls   *json.Encoder
	replies *json.Decoder
}

type oxigraphCall struct{ Text, Format, Graph string }

// Oxigraph returns Oxigraph's own engine, run by Node: a judge of our SPARQL that is not ours.
func Oxigraph(t testing.TB) Engine {
	t.Helper()
	node := exec.Command(testenv.Program(t, "node"), "-e", oxigraphScript, testenv.NodeModule(t, "oxigraph"))
	in, err := node.StdinPipe()
	require.NoError(t, err)
	out, err := node.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, node.Start())
	t.Cleanup(func() { require.NoError(t, errors.Join(in.Close(), node.Wait())) })
	return oxigraph{json.NewEncoder(in), json.NewDecoder(out)}
}

func (o oxigraph) call(call oxigraphCall) (string, error) {
	var reply struct{ Answer, Error string }
	err := errors.Join(o.calls.Encode(call), o.replies.Decode(&reply))
	if reply.Error != "" {
		err = errors.New(reply.Error)
	}
	return reply.Answer, err
}

func (o oxigraph) Query(query string) (mediaType, answer string, err error) {
	mediaType = "application/sparql-results+xml"
	if client.ReturnsGraph(query) {
		mediaType = "text/turtle"
	}
	answer, err = o.call(oxigraphCall{Text: query, Format: mediaType})
	return mediaType, answer, err
}

func (o oxigraph) Update(update string) error {
	_, err := o.call(oxigraphCall{Text: update})
	return err
}

func (o oxigraph) Post(graph, turtle string) error {
	_, err := o.call(oxigraphCall{Text: turtle, Graph: graph})
	return err
}
