package client

import (
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func newClient(t *testing.T, endpoint string, options Options) *Client {
	client, err := New(endpoint, options)
	require.NoError(t, err)
	client.FirstPause = time.Millisecond
	return client
}

func answerYes(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/sparql-results+json")
	fmt.Fprint(w, `{"head": {}, "boolean": true}`)
}

func TestURLsFollowFromAnyURLOfTheStore(t *testing.T) {
	const host = "http://store.example"
	for _, c := range []struct{ store, given, want string }{
		{"virtuoso", " / /sparql /sparql-auth/ /sparql-graph-crud", "/sparql /sparql-auth /sparql-graph-crud-auth"},
		{"Fuseki", "/a%2Fb /a%2Fb/query /a%2Fb/data", "/a%2Fb/query /a%2Fb/update /a%2Fb/data"},
		{"fuseki", "/books/sparql", "/books/sparql /books/update /books/data"},
		{"fuseki", "/data /data/data", "/data/query /data/update /data/data"},
		{"oxigraph", " /query", "/query /update /store"},
		{"graphdb", "/repositories/r /repositories/r/statements", "/repositories/r /repositories/r/statements /repositories/r/rdf-graphs/service"},
		{"blazegraph", "/bigdata /bigdata/sparql", "/bigdata/sparql /bigdata/sparql /bigdata/sparql"},
		{"qlever", " /", "/ / /"},
		{"", "/sparql/", "/sparql/ /sparql/ "},
	} {
		for path := range strings.SplitSeq(c.given, " ") {
			query, update, data := newClient(t, host+path, Options{Store: c.store}).URLs()
			assert.Equal(t, c.want, strings.ReplaceAll(query+" "+update+" "+data, host, ""), "%s %s", c.store, path)
		}
	}
}

func TestBadSettings(t *testing.T) {
	for _, endpoint := range []string{"", "localhost:8890", "ftp://store.example", "http://me:s3cret/x@store.example", "http://me:1#s3cret@store.example"} {
		_, err := New(endpoint, Options{})
		require.ErrorContains(t, err, "not a URL", endpoint)
		assert.NotContains(t, err.Error(), "s3cret")
	}
	_, err := New("http://store.example", Options{Store: "virtuos"})
	assert.ErrorContains(t, err, "virtuoso, fuseki")
}

func TestSecretsStayOutOfErrors(t *testing.T) {
	const secret = `s3cret <&"`
	echo := serve(t, func(w http.ResponseWriter, r *http.Request) {
		_, password, _ := r.BasicAuth()
		w.WriteHeader(http.StatusUnauthorized)
		fmt.Fprintf(w, "refused %s %s %q %s", r.Header.Get("Authorization"), password, password, r.URL)
	})
	for _, client := range []*Client{
		newClient(t, echo, Options{User: "me", Password: secret}),
		newClient(t, echo, Options{Token: secret}),
		newClient(t, strings.Replace(echo, "//", "//"+url.UserPassword("me", secret).String()+"@", 1), Options{}),
		newClient(t, echo+"/?access-token="+url.QueryEscape(secret), Options{}),
	} {
		err := client.Update(t.Context(), "DROP ALL", AtMostOnce)
		require.ErrorContains(t, err, "***")
		assert.NotContains(t, err.Error(), "s3cret")
		assert.NotContains(t, err.Error(), base64.StdEncoding.EncodeToString([]byte("me:s3cret")))
	}
}

func TestAStoreThatWantsDigestNeverSeesThePassword(t *testing.T) {
	for _, algorithm := range []string{"MD5", "unheard-of"} {
		endpoint := serve(t, func(w http.ResponseWriter, r *http.Request) {
			assert.NotContains(t, r.Header.Get("Authorization"), "Basic")
			w.Header().Set("WWW-Authenticate", `Digest realm="r", nonce="n", qop="auth", algorithm=`+algorithm)
			w.WriteHeader(http.StatusUnauthorized)
		})
		_, err := newClient(t, endpoint, Options{User: "me", Password: "s3cret"}).Query(t.Context(), "ASK {}")
		assert.ErrorContains(t, err, "401")
	}
}

func TestRedirects(t *testing.T) {
	var visits atomic.Int32
	elsewhere := serve(t, func(w http.ResponseWriter, r *http.Request) {
		visits.Add(1)
		assert.Empty(t, r.Header.Get("Authorization"))
		answerYes(w)
	})
	home := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if target, ok := map[string]string{"/away": elsewhere, "/moved": "/here", "/loop": "/loop"}[r.URL.Path]; ok {
			http.Redirect(w, r, target, http.StatusFound)
			return
		}
		assert.Equal(t, "DROP ALL", r.PostFormValue("update"))
		assert.Equal(t, "Bearer s3cret", r.Header.Get("Authorization"))
	})
	signed := Options{Token: "s3cret"}
	assert.NoError(t, newClient(t, home+"/moved", signed).Update(t.Context(), "DROP ALL", AtMostOnce))
	assert.ErrorContains(t, newClient(t, home+"/loop", signed).Update(t.Context(), "DROP ALL", AtMostOnce), "redirects to")
	assert.ErrorContains(t, newClient(t, home+"/away", Options{}).Update(t.Context(), "DROP ALL", AtMostOnce), "redirects to "+elsewhere)
	_, err := newClient(t, home+"/away", signed).Query(t.Context(), "ASK {}")
	assert.ErrorContains(t, err, "redirects to "+elsewhere)
	assert.Zero(t, visits.Load())

	answer, err := newClient(t, home+"/away", Options{}).Query(t.Context(), "ASK {}")
	require.NoError(t, err)
	assert.True(t, *answer.Boolean)
}

func TestRetries(t *testing.T) {
	const dropped = 0
	for _, c := range []struct {
		status   int
		repeat   Repeat
		attempts int32
	}{
		{503, AtMostOnce, 5}, {429, AtMostOnce, 5},
		{502, Idempotent, 5}, {502, AtMostOnce, 1}, {dropped, Idempotent, 5}, {dropped, AtMostOnce, 1},
		{500, Idempotent, 1}, {400, Idempotent, 1}, {504, Idempotent, 1},
	} {
		var attempts atomic.Int32
		endpoint := serve(t, func(w http.ResponseWriter, _ *http.Request) {
			if attempts.Add(1); c.status == dropped {
				panic(http.ErrAbortHandler)
			}
			w.WriteHeader(c.status)
		})
		require.Error(t, newClient(t, endpoint, Options{}).Update(t.Context(), "DROP ALL", c.repeat))
		assert.Equal(t, c.attempts, attempts.Load(), "%+v", c)
	}
}

func TestARefusalIsHeardThoughTheStoreHangsUpOnTheBody(t *testing.T) {
	refuse := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		connection, _, err := http.NewResponseController(w).Hijack()
		if assert.NoError(t, err) {
			fmt.Fprint(connection, "HTTP/1.1 413 Too Large\r\nContent-Length: 12\r\n\r\nat most 1 MB")
			connection.Close()
		}
	})
	update := strings.Repeat("a", 8<<20)
	for _, server := range []*httptest.Server{httptest.NewServer(refuse), httptest.NewTLSServer(refuse)} {
		t.Cleanup(server.Close)
		client := newClient(t, server.URL, Options{Transport: server.Client().Transport})
		for range 10 {
			require.ErrorContains(t, client.Update(t.Context(), update, AtMostOnce), "answered 413 Request Entity Too Large: at most 1 MB")
		}
	}
}

func TestRetryAfter(t *testing.T) {
	var opens atomic.Pointer[time.Time]
	endpoint := serve(t, func(w http.ResponseWriter, r *http.Request) {
		opens.CompareAndSwap(nil, new(time.Now().Add(time.Second)))
		if after := r.URL.Query().Get("after"); after != "1" || time.Now().Before(*opens.Load()) {
			w.Header().Set("Retry-After", after)
			w.WriteHeader(http.StatusTooManyRequests)
		}
	})
	assert.NoError(t, newClient(t, endpoint+"?after=1", Options{}).Update(t.Context(), "DROP ALL", AtMostOnce))
	tomorrow := url.QueryEscape(time.Now().Add(24 * time.Hour).UTC().Format(http.TimeFormat))
	assert.ErrorContains(t, newClient(t, endpoint+"?after="+tomorrow, Options{}).Update(t.Context(), "DROP ALL", AtMostOnce), "asks to wait for 2")
}

func drain(t *testing.T, client *Client) (rows int, err error) {
	answer, err := client.Query(t.Context(), "SELECT * { ?s ?p ?o }")
	if err != nil {
		return 0, err
	}
	for _, err := range answer.Rows {
		if err != nil {
			return rows, err
		}
		rows++
	}
	return rows, nil
}

func TestAStalledStoreTimesOut(t *testing.T) {
	for _, start := range []string{"", "?s\n<urn:a>\n"} {
		endpoint := serve(t, func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.Copy(io.Discard, r.Body)
			if start != "" {
				w.Header().Set("Content-Type", "text/tab-separated-values")
				fmt.Fprint(w, start)
				assert.NoError(t, http.NewResponseController(w).Flush())
			}
			<-r.Context().Done()
		})
		_, err := drain(t, newClient(t, endpoint, Options{Timeout: 200 * time.Millisecond}))
		assert.ErrorContains(t, err, "no answer within 200ms")
	}
}

func TestAPartialAnswerEndsInAnError(t *testing.T) {
	for name, value := range map[string]string{"X-SPARQL-MaxRows": "1", "X-SQL-State": "S1TAT"} {
		rows, err := drain(t, newClient(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/tab-separated-values")
			w.Header().Set(name, value)
			fmt.Fprint(w, "?s\n<urn:a>\n")
		}), Options{}))
		assert.Equal(t, 1, rows)
		assert.Error(t, err)
	}
}

func TestErrorsCarryTheStoresWords(t *testing.T) {
	for _, c := range []struct {
		status                int
		mediaType, body, want string
	}{
		{400, "text/plain", "Bad\n token \x1b[2J\n\nSPARQL query:\nSELECT", `answered 400 Bad Request: Bad token \u001B[2J`},
		{500, "text/html", "<html><title>Oops</title><style>p{}</style><h3>Error 22007</h3><xmp>no <a</xmp>", "Error: Error 22007 no <a"},
		{400, "application/json", `{"exception": "Invalid query", "query": "SELECT"}`, "Request: Invalid query"},
		{200, "text/html", "<p>Sign in</p>", `the answer is "text/html" and not the result of a query: Sign in`},
	} {
		_, err := drain(t, newClient(t, serve(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", c.mediaType)
			w.WriteHeader(c.status)
			fmt.Fprint(w, c.body)
		}), Options{}))
		require.Error(t, err)
		assert.True(t, strings.HasSuffix(err.Error(), c.want), err.Error())
	}
}
