package protocol

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"strings"
)

// Store is what is known of a kind of store. The zero Store follows the standards.
type Store struct {
	Name string
	// Atomic is set if an update is one transaction, so that a failed one changes nothing.
	Atomic bool
	// RewritesLiterals is set if some literals come back with another value
	// or in a form that their datatype does not allow.
	RewritesLiterals bool

	// The paths below the endpoint. That for queries by a known user may differ.
	query, userQuery, update, data string
	// other are more paths by which people know the endpoint.
	other []string
	// graphParameter and mediaType are used for posting triples, if they are not the standard ones.
	graphParameter, mediaType string
	// graphPragma goes before an update of whole graphs.
	graphPragma string
}

const nTriples = "application/n-triples"

var stores = []Store{
	{
		Name: "virtuoso", RewritesLiterals: true, graphPragma: InOneTransaction,
		query: "/sparql", userQuery: "/sparql-auth", update: "/sparql-auth", data: "/sparql-graph-crud-auth",
		other: []string{"/sparql-graph-crud"},
	},
	// A dataset's own URL takes queries whatever its query service is called.
	{Name: "fuseki", Atomic: true, update: "/update", data: "/data", other: []string{"/sparql", "/query"}, mediaType: nTriples},
	{Name: "oxigraph", Atomic: true, query: "/query", update: "/update", data: "/store", other: []string{"/sparql"}, mediaType: nTriples},
	{Name: "rdf4j", Atomic: true, update: "/statements", data: "/rdf-graphs/service", mediaType: nTriples},
	{Name: "graphdb", Atomic: true, update: "/statements", data: "/rdf-graphs/service", mediaType: nTriples},
	// Blazegraph reads N-Triples as ASCII, and Turtle as UTF-8 only if it is told to.
	{Name: "blazegraph", query: "/sparql", update: "/sparql", data: "/sparql", graphParameter: "context-uri", mediaType: "text/turtle; charset=utf-8"},
	{Name: "qlever"},
}

// StoreNames returns the names that Options.Store accepts.
func StoreNames() []string {
	names := make([]string, len(stores))
	for i, store := range stores {
		names[i] = store.Name
	}
	return names
}

func findStore(name string) (Store, error) {
	if name == "" {
		return Store{}, nil
	}
	for _, store := range stores {
		if strings.EqualFold(store.Name, name) {
			return store, nil
		}
	}
	return Store{}, fmt.Errorf("unknown store %q: the known ones are %s", name, strings.Join(StoreNames(), ", "))
}

// locate derives the store's URLs from its root, or from any one of them. A
// store of unknown kind has no URL for data.
func (s Store) locate(endpoint *url.URL, hasUser bool) (query, update, data *url.URL) {
	if s.Name == "" {
		return endpoint, endpoint, nil
	}
	root := s.root(strings.TrimRight(endpoint.EscapedPath(), "/"))
	below := func(path string) *url.URL {
		located := *endpoint
		located.RawPath = cmp.Or(root+path, "/")
		located.Path, _ = url.PathUnescape(located.RawPath) // It was escaped by net/url.
		return &located
	}
	if hasUser && s.userQuery != "" {
		s.query = s.userQuery
	}
	return below(s.query), below(s.update), below(s.data)
}

func (s Store) root(path string) string {
	for _, known := range append([]string{s.query, s.update, s.data}, s.other...) {
		root, found := strings.CutSuffix(path, known)
		// Where the root names a dataset, the dataset itself may be called "data".
		isDataset := s.query == "" && (root == "" || strings.HasSuffix(root, "/repositories"))
		if found && known != "" && !isDataset {
			return root
		}
	}
	return path
}

// parseURL never repeats the URL in its error, as it may hold a password.
func parseURL(what, text string) (*url.URL, error) {
	parsed, err := url.Parse(text)
	if err != nil || parsed.Hostname() == "" || parsed.Fragment != "" || parsed.Scheme != "http" && parsed.Scheme != "https" {
		return nil, errors.New("the " + what + " is not a URL such as http://localhost:8890/sparql")
	}
	return parsed, nil
}

// display leaves out the parts of a URL that can hold a secret.
func display(u *url.URL) string {
	if u == nil {
		return ""
	}
	return u.Scheme + "://" + u.Host + u.EscapedPath()
}
