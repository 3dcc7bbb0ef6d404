package storetest

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/store/client"
)

// Exchange is a request on its way to a store.
type Exchange struct {
	// Update is the text of an update, less the pragma that is usual for Virtuoso,
	// and Triples the body of a post to a Graph Store.
	Update, Triples string
	// Form has all fields of a query or an update.
	Form url.Values

	writer  http.ResponseWriter
	request *http.Request
	body    []byte
	store   *url.URL
}

// Proxy returns the store as seen through a proxy. Each request goes to
// intercept, which reports whether it has dealt with it; if not, it is passed on.
func (s Store) Proxy(t testing.TB, intercept func(*Exchange) bool) Store {
	t.Helper()
	store, err := url.Parse(s.Endpoint)
	require.NoError(t, err)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		if err != nil {
			return
		}
		e := &Exchange{writer: w, request: r, body: body, store: store}
		if strings.Contains(r.Header.Get("Content-Type"), "form") {
			e.Form, _ = url.ParseQuery(string(body))
			e.Update = strings.TrimPrefix(e.Form.Get("update"), client.InOneTransaction)
		} else {
			e.Triples = string(body)
		}
		if !intercept(e) {
			e.Pass()
		}
	}))
	t.Cleanup(server.Close)
	s.Endpoint = server.URL + store.Path
	return s
}

// Deliver sends the request to the store, and keeps the answer from the client.
func (e *Exchange) Deliver() (status int, header http.Header, body []byte) {
	request, err := http.NewRequest(e.request.Method, "http://"+e.store.Host+e.request.URL.RequestURI(), bytes.NewReader(e.body))
	if err != nil {
		return http.StatusBadGateway, http.Header{}, []byte(err.Error())
	}
	request.Header, request.Close = e.request.Header, true
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return http.StatusBadGateway, http.Header{}, []byte(err.Error())
	}
	defer response.Body.Close()
	body, _ = io.ReadAll(response.Body) // The client sees that it is short.
	return response.StatusCode, response.Header, body
}

// Pass sends the request to the store, and its answer to the client.
func (e *Exchange) Pass() {
	status, header, body := e.Deliver()
	maps.Copy(header, e.Header())
	maps.Copy(e.Header(), header)
	e.Answer(status, string(body))
}

// Header returns the header of the answer. What is set here takes the place of the store's own.
func (e *Exchange) Header() http.Header { return e.writer.Header() }

// Answer answers in the store's place. It returns true, for an interceptor to return.
func (e *Exchange) Answer(status int, text string) bool {
	e.writer.WriteHeader(status)
	_, _ = io.WriteString(e.writer, text) // The client may have gone.
	return true
}

// Drop closes the connection without an answer. It does not return.
func (e *Exchange) Drop() bool { panic(http.ErrAbortHandler) }
