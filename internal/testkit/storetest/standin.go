package storetest

import (
	"io"
	"mime"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/icholy/digest"
	"github.com/stretchr/testify/require"
)

// Engine holds a stand-in's data and runs its SPARQL. It gets one call at a time.
type Engine interface {
	Query(query string) (mediaType, answer string, err error)
	Update(update string) error
	Post(graph, turtle string) error
}

// behaviour is how a store behaves by its documentation. It is written apart from
// the client's presets, so that the two check each other.
type behaviour struct {
	// root is the path that a user would give; the others are whole paths.
	root, query, otherQuery, update, data string
	// pragma may go before an update.
	pragma         string
	graphParameter string
	auth           string
	written        int
	// sized refuses a chunked body, and sniffs one that has <html> in it.
	sized, sniffs bool
	// latin1 misreads a body that does not name its character set.
	latin1 bool
}

var behaviours = map[string]behaviour{
	"": {root: "/sparql", query: "/sparql", update: "/sparql", written: http.StatusNoContent},
	"virtuoso": {
		query: "/sparql-auth", update: "/sparql-auth", data: "/sparql-graph-crud-auth", graphParameter: "graph",
		pragma: "DEFINE sql:log-enable 1 ",
		auth:   "Digest", written: http.StatusOK, sized: true, sniffs: true,
	},
	// These are the named endpoints of Fuseki's example configuration for TDB2.
	"fuseki": {
		root: "/books", query: "/books/query", otherQuery: "/books/sparql", update: "/books/update", data: "/books/data", graphParameter: "graph",
		auth: "Basic", written: http.StatusOK,
	},
	"oxigraph": {query: "/query", update: "/update", data: "/store", graphParameter: "graph", written: http.StatusNoContent},
	"rdf4j":    repository("/rdf4j-server/repositories/books"),
	"graphdb":  repository("/repositories/books"),
	"blazegraph": {
		root: "/blazegraph/namespace/kb", query: "/blazegraph/namespace/kb/sparql", update: "/blazegraph/namespace/kb/sparql",
		data: "/blazegraph/namespace/kb/sparql", graphParameter: "context-uri", written: http.StatusOK, latin1: true,
	},
	"qlever": {query: "/", update: "/", data: "/", graphParameter: "graph", auth: "Bearer", written: http.StatusOK},
}

func repository(root string) behaviour {
	return behaviour{
		root: root, query: root, update: root + "/statements", data: root + "/rdf-graphs/service", graphParameter: "graph",
		auth: "Basic", written: http.StatusNoContent,
	}
}

type standIn struct {
	behaviour
	Store
	mutex  sync.Mutex
	engine Engine
}

// StandIn starts a server that behaves as the named store does. Without a name,
// it has queries and updates at one URL, and no Graph Store.
func StandIn(t testing.TB, name string, engine Engine) Store {
	t.Helper()
	require.Contains(t, behaviours, name)
	s := &standIn{behaviour: behaviours[name], Store: Store{Name: name}, engine: engine}
	_, s.Slow = engine.(jenaDataset)
	switch s.auth {
	case "Basic", "Digest":
		s.User, s.Password = "editor", "pass word&7"
	case "Bearer":
		s.Token = "token-93c1"
	}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.Endpoint = server.URL + s.root
	return s.Store
}

func (s *standIn) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !s.authorised(r) {
		w.Header().Set("WWW-Authenticate", s.auth+` realm="store", nonce="6f1d", qop="auth"`)
		http.Error(w, "who are you?", http.StatusUnauthorized)
		return
	}
	graph := r.URL.Query().Get(s.graphParameter)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch {
	case r.URL.Path == s.data && graph != "":
		s.post(w, r, graph)
	case r.URL.Path == s.update && r.PostFormValue("update") != "":
		s.acknowledge(w, s.engine.Update(strings.TrimPrefix(r.PostFormValue("update"), s.pragma)))
	case (r.URL.Path == s.query || r.URL.Path == s.otherQuery) && r.FormValue("query") != "":
		s.answer(w, r)
	case r.URL.Path == s.root:
		http.Error(w, "No endpoint for request", http.StatusBadRequest)
	default:
		http.NotFound(w, r)
	}
}

func (s *standIn) authorised(r *http.Request) bool {
	header := r.Header.Get("Authorization")
	switch s.auth {
	case "Basic":
		user, password, _ := r.BasicAuth()
		return user == s.User && password == s.Password
	case "Bearer":
		return header == "Bearer "+s.Token
	case "Digest":
		given, err := digest.ParseCredentials(header)
		if err != nil {
			return false
		}
		want, err := digest.Digest(&digest.Challenge{Realm: "store", Nonce: "6f1d", QOP: []string{"auth"}}, digest.Options{
			Method: r.Method, URI: r.RequestURI, Count: given.Nc, Cnonce: given.Cnonce, Username: s.User, Password: s.Password,
		})
		return err == nil && given.Response == want.Response
	}
	return true
}

func (s *standIn) answer(w http.ResponseWriter, r *http.Request) {
	mediaType, answer, err := s.engine.Query(r.FormValue("query"))
	switch {
	case err != nil:
		http.Error(w, err.Error(), http.StatusBadRequest)
	case !strings.Contains(r.Header.Get("Accept"), mediaType):
		http.Error(w, "only "+mediaType, http.StatusNotAcceptable)
	default:
		w.Header().Set("Content-Type", mediaType)
		_, _ = io.WriteString(w, answer) // The client may have gone.
	}
}

func (s *standIn) post(w http.ResponseWriter, r *http.Request, graph string) {
	body, err := io.ReadAll(r.Body)
	mediaType, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	text := string(body)
	if s.latin1 && !strings.EqualFold(parameters["charset"], "utf-8") {
		text = strings.Map(func(r rune) rune { return min(r, 0xFF) }, text)
	}
	switch {
	case err != nil, s.sized && r.ContentLength < 0, s.sniffs && strings.Contains(text, "<html>"):
		http.Error(w, "cannot read the body", http.StatusInternalServerError)
	case !slices.Contains([]string{"text/turtle", "application/n-triples"}, mediaType):
		http.Error(w, "unknown syntax", http.StatusUnsupportedMediaType)
	default:
		s.acknowledge(w, s.engine.Post(graph, text))
	}
}

func (s *standIn) acknowledge(w http.ResponseWriter, err error) {
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	w.WriteHeader(s.written)
}
