package server_test

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/web/endpoint"
	"github.com/lodpress/lodpress/internal/web/server"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

const (
	record  = "resource/10-5072-tides-lab--tbsgy24gps44"
	browser = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"
)

// start returns the address of the home page.
func start(t *testing.T, dir string, options server.Options) string {
	handler, err := server.New(dir, options)
	require.NoError(t, err)
	s := httptest.NewServer(handler)
	t.Cleanup(s.Close)
	return s.URL + handler.Path()
}

type answer struct {
	status int
	header http.Header
	// at is the address after redirects.
	at   *url.URL
	body string
}

// ask sends a request with headers, given as name and value in turn.
func ask(t *testing.T, method, address string, headers ...string) answer {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, address, nil)
	require.NoError(t, err)
	for pair := range slices.Chunk(headers, 2) {
		request.Header.Set(pair[0], pair[1])
	}
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return answer{response.StatusCode, response.Header, response.Request.URL, string(body)}
}

func get(t *testing.T, address, accept string) answer {
	t.Helper()
	return ask(t, http.MethodGet, address, "Accept", accept)
}

func everyIRIAnswers(plan sitetest.Plan, home string) func(*testing.T) {
	return func(t *testing.T) {
		about := map[string][]rdf.Statement{}
		for _, s := range plan.Convert(t) {
			if rest, ok := strings.CutPrefix(s.Subject.Value(), sitetest.Base); ok {
				document, _, _ := strings.Cut(rest, "#")
				about[document] = append(about[document], s)
			}
		}
		// These two are files of the site's own, and clients remove the dots of the third.
		delete(about, "assets/site.css")
		delete(about, "concept/wetlands/index.html")
		delete(about, "a/%2E%2E/%2E%2E/%2E%2E/escaped")
		require.Greater(t, len(about), 30)
		for document, want := range about {
			page := get(t, home+document, browser)
			require.Equal(t, http.StatusOK, page.status, document)
			assert.Contains(t, page.body, "<h1", document)
			assert.True(t, strings.HasSuffix(page.at.Path, "/"), document)

			turtle := sitetest.Turtle(t, []byte(get(t, home+document, "text/turtle").body))
			rdftest.RequireIsomorphic(t, turtle, sitetest.Turtle(t, []byte(get(t, home+document, "application/n-triples").body)))
			rdftest.RequireIsomorphic(t, turtle, rdftest.ReadAll(t, jsonld.NewReader(strings.NewReader(get(t, home+document, "application/ld+json").body), jsonld.ReadOptions{})))
			if document != "" { // the home page also describes the dataset
				rdftest.RequireIsomorphic(t, want, slices.DeleteFunc(turtle, func(s rdf.Statement) bool { return !strings.HasPrefix(s.Subject.Value(), sitetest.Base) }))
			}
		}
	}
}

func TestCompactSite(t *testing.T) {
	plan := sitetest.Examples(t)
	plan.Compact = true
	home := start(t, plan.Build(t), server.Options{})
	t.Run("every minted IRI answers as convert does", everyIRIAnswers(plan, home))

	page := get(t, home+record, browser)
	for file, mediaType := range map[string]string{"index.ttl": "text/turtle", "index.jsonld": "application/ld+json"} {
		assert.Contains(t, page.header.Values("Link"), "<"+file+`>; rel="describedby"; type="`+mediaType+`"`)
		made := get(t, home+record+"/"+file, "")
		assert.Contains(t, made.header.Get("Content-Type"), mediaType)
		assert.Equal(t, get(t, home+record, mediaType).body, made.body)
		assert.Equal(t, http.StatusNotModified, ask(t, http.MethodGet, home+record+"/"+file, "If-None-Match", made.header.Get("ETag")).status)
	}
	assert.Equal(t, http.StatusNotFound, get(t, home+"browse/index.ttl", "").status)
	assert.Equal(t, http.StatusNotAcceptable, get(t, home+"browse/", "text/turtle").status)
	assert.Contains(t, get(t, home+"sparql?query="+url.QueryEscape("ASK { ?s ?p ?o }"), "application/sparql-results+json").body, "true")
}

func TestExamples(t *testing.T) {
	plan := sitetest.Examples(t)
	dir := plan.Build(t)
	home := start(t, dir, server.Options{})

	t.Run("every minted IRI answers as convert does", everyIRIAnswers(plan, home))

	t.Run("negotiation", func(t *testing.T) {
		for accept, want := range map[string]string{
			"": "text/html", "*/*": "text/html", "TEXT/Turtle": "text/turtle", "application/json": "application/ld+json",
			"text/html;q=0.5, text/turtle": "text/turtle",
			"application/rdf+xml,text/rdf+n3;q=0.9,application/xhtml+xml;q=0.5, */*;q=0.1": "text/turtle",
			"text/html;q=0, */*":                     "text/turtle",
			"text/turtle, */*":                       "text/turtle",
			"application/rdf+xml, text/turtle;q=0.1": "text/turtle",
			`application/ld+json;profile="http://www.w3.org/ns/json-ld#compacted"`: "application/ld+json",
		} {
			got := get(t, home+record, accept)
			assert.Equal(t, want, strings.TrimSuffix(got.header.Get("Content-Type"), "; charset=utf-8"), accept)
			assert.Equal(t, "Accept", got.header.Get("Vary"))
		}
		assert.Equal(t, http.StatusNotAcceptable, get(t, home+record, "image/png").status)
		assert.Equal(t, http.StatusNotAcceptable, get(t, home+"data/", "text/turtle").status)
		assert.Contains(t, get(t, home+".well-known/void", "").header.Get("Content-Type"), "text/turtle")
		assert.Equal(t, home+"?q=x", get(t, strings.TrimSuffix(home, "/")+"?q=x", browser).at.String())
		assert.Contains(t, get(t, strings.TrimSuffix(home, sitetest.Prefix)+"/"+record, browser).body, "two tides", "behind a proxy that strips the path")
	})

	t.Run("headers", func(t *testing.T) {
		var tags []string
		for _, accept := range []string{browser, "text/turtle", "application/ld+json", "application/n-triples"} {
			got := get(t, home+record, accept)
			tags = append(tags, got.header.Get("ETag"))
			assert.Equal(t, http.StatusNotModified, ask(t, http.MethodGet, home+record, "Accept", accept, "If-None-Match", got.header.Get("ETag")).status)
			assert.Equal(t, "*", got.header.Get("Access-Control-Allow-Origin"))
			links := got.header.Values("Link")
			assert.Subset(t, links, []string{`<https://doi.org/10.5072/tides-lab>; rel="cite-as"`, `<https://orcid.org/0000-0002-1825-0097>; rel="author"`})
			target, parameters, _ := strings.Cut(links[1][1:], ">")
			assert.Equal(t, `; rel="describedby"; type="text/turtle"`, parameters)
			described, err := got.at.Parse(target)
			require.NoError(t, err)
			assert.Equal(t, home+record+"/index.ttl", described.String())
		}
		assert.Len(t, slices.Compact(slices.Sorted(slices.Values(tags))), 4)
		assert.Equal(t, http.StatusNoContent, ask(t, http.MethodOptions, home+record).status)
		assert.Equal(t, http.StatusMethodNotAllowed, ask(t, http.MethodPut, home+record).status)
		assert.Equal(t, "\x1f\x8b", ask(t, http.MethodGet, home+"data/dump.nt.gz", "Range", "bytes=0-1").body)
	})

	t.Run("nothing else is reachable", func(t *testing.T) {
		for _, name := range []string{"../secret", ".env", "assets/.env", ".well-known/.env"} {
			require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("secret"), 0o666))
		}
		for link, target := range map[string]string{"out": "../secret", "up": "..", "in": ".env"} {
			require.NoError(t, os.Symlink(target, filepath.Join(dir, link)))
		}
		for _, path := range []string{"../secret", "%2e%2e/secret", "..%2fsecret", `..%5Csecret`, "assets/../../secret", "/secret", "out", "up/secret", "in",
			".env", "%2eenv", "assets/.env", ".well-known/.env", ".well-known/../.env", ".lodpress-site", "assets/", "resource/", "index.html%00"} {
			assert.Equal(t, http.StatusNotFound, get(t, home+path, "").status, path)
		}
		assert.Contains(t, get(t, home+"nowhere", browser).body, "Page not found")
	})
}

func TestSPARQLFollowsRebuilds(t *testing.T) {
	titled := func(title string) sitetest.Plan {
		return sitetest.For(sitetest.Write(t, "in.csv", "id,title\na,"+title+"\n"))
	}
	dir := titled("Tides").Build(t)
	query := "sparql?query=" + url.QueryEscape("SELECT ?title { <resource/a> dcterms:title ?title }")

	home := start(t, dir, server.Options{})
	assert.Equal(t, "title\r\nTides\r\n", get(t, home+query, "text/csv").body)
	_, err := titled("Rain").Try(t.Context(), dir)
	require.NoError(t, err)
	assert.Equal(t, "title\r\nRain\r\n", get(t, home+query, "text/csv").body)
	assert.Contains(t, get(t, home, browser).body, `href="./sparql"`)
	assert.Contains(t, get(t, home+"data/", browser).body, `href="./../sparql"`)

	home = start(t, dir, server.Options{SPARQL: endpoint.Options{MaxResultSize: 4}})
	assert.Equal(t, http.StatusInternalServerError, get(t, home+query, "text/csv").status)
	home = start(t, dir, server.Options{NoSPARQL: true})
	assert.Equal(t, http.StatusNotFound, get(t, home+query, "text/csv").status)
	assert.NotContains(t, get(t, home, browser).body, `href="./sparql"`)
}

func TestShutdownLetsARequestFinish(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	closed := make(chan struct{})
	ctx, stop := context.WithCancel(t.Context())
	done := make(chan error)
	go func() {
		done <- server.Serve(ctx, &watchedListener{listener, closed}, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			stop()
			<-closed
			_, _ = io.WriteString(w, "finished")
		}), nil)
	}()
	assert.Equal(t, "finished", get(t, server.Origin(listener), "").body)
	assert.NoError(t, <-done)
}

type watchedListener struct {
	net.Listener
	closed chan struct{}
}

func (l *watchedListener) Close() error {
	close(l.closed)
	return l.Listener.Close()
}
