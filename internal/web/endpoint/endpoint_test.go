package endpoint

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
)

const (
	titles = `SELECT ?title { ?r mlr2:DES0100 ?title } ORDER BY STR(?title) LIMIT 1`
	copied = `CONSTRUCT WHERE { ?r mlr9:DES0200 ?name }`
	// runaway has about 10^14 combinations, and no result until it has seen all.
	runaway = `SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?o ?p . ?q ?r ?s . ?t ?u ?v . ?w ?x ?y . ?a1 ?b1 ?c1 . ?d1 ?e1 ?f1 . ?g1 ?h1 ?i1 . ?j1 ?k1 ?l1 }`
)

type testServer struct {
	*handler
	t   *testing.T
	url string
}

// serve mounts the endpoint below the root, as a proxy might.
func serve(t *testing.T, options Options) testServer {
	var data rdf.Dataset
	for _, s := range rdftest.ReadFile(t, "testdata/catalogue.trig", "") {
		data.Add(s)
	}
	endpoint, mux := New(&data, options), http.NewServeMux()
	mux.Handle("/library/sparql", endpoint)
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	return testServer{endpoint.(*handler), t, server.URL + "/library/sparql"}
}

type reply struct {
	status int
	header http.Header
	body   string
}

func (s testServer) try(ctx context.Context, method, parameters, body string, headers ...string) (reply, error) {
	request, err := http.NewRequestWithContext(ctx, method, s.url+"?"+parameters, strings.NewReader(body))
	if err != nil {
		return reply{}, err
	}
	for i := 0; i < len(headers); i += 2 {
		request.Header.Add(headers[i], headers[i+1])
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	return reply{response.StatusCode, response.Header, string(text)}, err
}

func (s testServer) do(method, parameters, body string, headers ...string) reply {
	got, err := s.try(s.t.Context(), method, parameters, body, headers...)
	require.NoError(s.t, err)
	return got
}

func (s testServer) get(text, accept string) reply {
	return s.do(http.MethodGet, encoded(text), "", "Accept", accept)
}

// startRunaway returns once the query is running.
func (s testServer) startRunaway(ctx context.Context) <-chan reply {
	done := make(chan reply, 1)
	go func() {
		got, _ := s.try(ctx, http.MethodGet, encoded(runaway), "")
		done <- got
	}()
	require.Eventually(s.t, func() bool { return len(s.running) > 0 }, time.Minute, time.Millisecond)
	return done
}

func encoded(text string) string { return "query=" + url.QueryEscape(text) }

func TestThreeWaysToSendAQuery(t *testing.T) {
	s := serve(t, Options{})
	const text = `SELECT ?name { ?p a mlr1:RC0003 ; mlr9:DES0200 ?name FILTER (1+1 = 2 && ?name = "Zoë Example") }`
	for name, got := range map[string]reply{
		"get":            s.get(text, "text/csv"),
		"bare semicolon": s.do(http.MethodGet, strings.ReplaceAll(encoded(text), "%3B", ";"), "", "Accept", "text/csv"),
		"form":           s.do(http.MethodPost, "", encoded(text), "Content-Type", formMediaType, "Accept", "text/csv"),
		"direct":         s.do(http.MethodPost, "", text, "Content-Type", queryMediaType+"; charset=UTF-8", "Accept", "text/csv"),
	} {
		assert.Equal(t, http.StatusOK, got.status, name)
		assert.Equal(t, "name\r\nZoë Example\r\n", got.body, name)
		assert.Equal(t, "*", got.header.Get("Access-Control-Allow-Origin"), name)
		assert.Equal(t, "Accept", got.header.Get("Vary"), name)
	}
	head := s.do(http.MethodHead, encoded(text), "", "Accept", "text/csv")
	assert.Equal(t, "20", head.header.Get("Content-Length"))
}

func TestContentNegotiation(t *testing.T) {
	s := serve(t, Options{})
	for _, c := range []struct{ query, accept, want, holds string }{
		{titles, "", "application/sparql-results+json", `"bindings"`},
		{titles, "*/*", "application/sparql-results+json", `"bindings"`},
		{titles, "application/json", "application/sparql-results+json", `"bindings"`},
		{titles, "Application/SPARQL-Results+XML", "application/sparql-results+xml", `<binding name="title">`},
		{titles, "text/csv;q=0.5, text/tab-separated-values", "text/tab-separated-values", "?title\n"},
		{titles, "application/sparql-results+json;q=0, */*", "application/sparql-results+xml", "<sparql"},
		{titles, "*/*, text/csv", "text/csv", "title\r\n"},
		{titles, "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html", "<table>"},
		{"ASK {}", "", "application/sparql-results+json", "true"},
		{copied, "*/*", "text/turtle", `mlr9:DES0200 "Zoë Example"`},
		{copied, "application/n-triples", "application/n-triples", `DES0200> "Zoë Example" .`},
		{copied, "application/ld+json", "application/ld+json", `"Zoë Example"`},
		{"CONSTRUCT WHERE { ?s <urn:none> ?o }", "application/ld+json", "application/ld+json", "{"},
	} {
		got := s.get(c.query, c.accept)
		assert.Equal(t, c.want+"; charset=utf-8", got.header.Get("Content-Type"), c.accept)
		assert.Contains(t, got.body, c.holds, c.accept)
	}
}

func TestDownloadKeepsFormulasText(t *testing.T) {
	s := serve(t, Options{})
	parameters := encoded(`SELECT ("=1+1" AS ?x) {}`) + "&format=csv"
	assert.Equal(t, "x\r\n=1+1\r\n", s.do(http.MethodGet, parameters, "").body)
	got := s.do(http.MethodGet, parameters+"&download", "", "Accept", "text/html")
	assert.Contains(t, got.body, "'=1+1")
	assert.Equal(t, `attachment; filename="results.csv"`, got.header.Get("Content-Disposition"))
}

func TestDatasetParameters(t *testing.T) {
	s := serve(t, Options{})
	const where = ` { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } } ORDER BY ?o`
	for _, c := range []struct{ from, parameters, want string }{
		{"FROM <urn:graph:a>", "", ",a"},
		{"FROM <urn:graph:a>", "&default-graph-uri=", ",a"},
		{"FROM <urn:graph:a>", "&default-graph-uri=urn:graph:b", ",b"},
		{"", "&default-graph-uri=urn:graph:a&default-graph-uri=urn:graph:b", ",a ,b"},
		{"FROM <urn:graph:a>", "&named-graph-uri=urn:graph:b", "urn:graph:b,b"},
		{"", "&default-graph-uri=urn:graph:none", ""},
	} {
		got := s.do(http.MethodGet, encoded("SELECT ?g ?o "+c.from+where)+c.parameters, "", "Accept", "text/csv")
		assert.Equal(t, strings.Fields("g,o "+c.want), strings.Fields(got.body), c)
	}
}

func TestRefusals(t *testing.T) {
	s := serve(t, Options{MaxQuerySize: 1 << 10, MaxMemory: 1 << 20, MaxResultSize: 64 << 10})
	long := "ASK {} #" + strings.Repeat("x", 1<<10)
	post := func(contentType, body string) reply {
		return s.do(http.MethodPost, "", body, "Content-Type", contentType)
	}
	const product = `{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }`
	for _, c := range []struct {
		got     reply
		status  int
		message string
	}{
		{s.get("", "*/*"), 400, "there is no query"},
		{s.get("SELECT *\n{ ?s ?p }", ""), 400, "line 2, column 9: expected"},
		{s.get("ASK { SERVICE <urn:elsewhere> {} }", ""), 400, "SERVICE is not supported"},
		{s.get("ASK { FILTER <urn:f>(1) }", ""), 400, "the function <urn:f> is not known"},
		{s.get("DROP ALL", ""), 400, "read-only"},
		{post(formMediaType, "update=DROP+ALL"), 400, "read-only"},
		{post("application/sparql-update", "DROP ALL"), 400, "read-only"},
		{s.do(http.MethodGet, "query=ASK{}&query=ASK{}", ""), 400, "more than one query"},
		{s.do(http.MethodGet, "query=%zz", ""), 400, "cannot be read"},
		{s.do(http.MethodGet, "query=ASK{}&named-graph-uri=a", ""), 400, "named-graph-uri: invalid IRI"},
		{s.do(http.MethodPut, "query=ASK{}", ""), 405, "GET or POST"},
		{s.get(titles, "text/turtle"), 406, "application/sparql-results+json"},
		{s.get(titles, "*/*;q=0"), 406, "application/sparql-results+json"},
		{s.get(copied, "application/sparql-results+json"), 406, "text/turtle"},
		{post(queryMediaType, long), 413, "larger than 1 KiB"},
		{post(formMediaType, encoded(strings.Repeat(long, 10))), 413, "larger than 1 KiB"},
		{s.get(long, ""), 414, "larger than 1 KiB"},
		{post("text/plain", "ASK {}"), 415, queryMediaType},
		{post(queryMediaType+"; charset=utf-16", "ASK {}"), 415, "UTF-8"},
		{s.get("SELECT * "+product+" ORDER BY ?c", ""), 500, "more than 1 MiB of memory"},
		{s.get("SELECT * "+product, "text/csv"), 500, "the result is larger than 64 KiB"},
		{s.get("CONSTRUCT { [] ?b ?c, ?f, ?i, ?l } "+product, "application/n-triples"), 500, "the result is larger than 64 KiB"},
	} {
		assert.Equal(t, c.status, c.got.status, c.message)
		assert.Contains(t, c.got.body, c.message)
		assert.Equal(t, "text/plain; charset=utf-8", c.got.header.Get("Content-Type"), c.message)
		assert.Equal(t, "*", c.got.header.Get("Access-Control-Allow-Origin"), c.message)
	}
	assert.Empty(t, s.running)
}

func TestPreflight(t *testing.T) {
	got := serve(t, Options{}).do(http.MethodOptions, "", "", "Origin", "https://app.example", "Access-Control-Request-Method", "POST")
	assert.Equal(t, http.StatusNoContent, got.status)
	assert.Contains(t, got.header.Get("Access-Control-Allow-Methods"), "POST")
	assert.Contains(t, got.header.Get("Access-Control-Allow-Headers"), "Content-Type")
}

func TestRunawayIsStoppedWhileOthersAreAnswered(t *testing.T) {
	s := serve(t, Options{Timeout: 2 * time.Second})
	done := s.startRunaway(t.Context())
	for range 3 {
		assert.Equal(t, http.StatusOK, s.get(titles, "").status)
	}
	assert.Empty(t, done, "the others had to wait for the runaway")
	got := <-done
	assert.Equal(t, http.StatusInternalServerError, got.status)
	assert.Equal(t, "the query was stopped at the time limit of 2s\n", got.body)
}

func TestBusyUntilTheClientLeaves(t *testing.T) {
	s := serve(t, Options{MaxConcurrent: 1, MaxWait: 200 * time.Millisecond, Timeout: time.Hour})
	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	s.startRunaway(ctx)
	got := s.get(titles, "")
	assert.Equal(t, http.StatusServiceUnavailable, got.status)
	assert.NotEmpty(t, got.header.Get("Retry-After"))
	leave()
	require.Eventually(t, func() bool { return len(s.running) == 0 }, time.Minute, time.Millisecond)
	assert.Equal(t, http.StatusOK, s.get(titles, "").status)
}

func TestSPARQLWrapper(t *testing.T) {
	// Debian's packages are for Debian's Python, whichever is first on PATH.
	python := testenv.Program(t, "/usr/bin/python3")
	if exec.CommandContext(t.Context(), python, "-c", "import SPARQLWrapper").Run() != nil {
		testenv.Missing(t, "Debian's python3-sparqlwrapper")
	}
	client := exec.CommandContext(t.Context(), python, "testdata/client.py", serve(t, Options{}).url)
	client.Env = append(client.Environ(), "no_proxy=*", "PYTHONIOENCODING=utf-8")
	out, err := client.CombinedOutput()
	require.NoError(t, err, "%s", out)
	assert.Equal(t, "GET Zoë Example\nPOST Zoë Example\ndirect Zoë Example\nXML Zoë Example\nCSV Zoë Example\nASK True\nTurtle Zoë Example\nRDF/XML Zoë Example\nrefused\n", string(out))
}
