package client

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"slices"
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
	// otherQueries are more paths that may take queries, and other more by which people know the endpoint.
	otherQueries, other []string
	// configurable is set if the store may lack any of its paths, and do that work at its root.
	configurable bool
	// graphParameter and mediaType are used for posting triples, if they are not the standard ones.
	graphParameter, mediaType string
	// copies is set if COPY and ADD can be relied on.
	copies bool
	// noInference is the field of a form that leaves out inferred triples.
	noInference string
}

const nTriples = "application/n-triples"

var stores = []Store{
	{
		Name: "virtuoso", RewritesLiterals: true, copies: true,
		query: "/sparql", userQuery: "/sparql-auth", update: "/sparql-auth", data: "/sparql-graph-crud-auth",
		other: []string{"/sparql-graph-crud"},
	},
	{
		Name: "fuseki", Atomic: true, configurable: true, mediaType: nTriples,
		query: "/query", otherQueries: []string{"/sparql"}, update: "/update", data: "/data",
	},
	{
		Name: "oxigraph", Atomic: true, copies: true, mediaType: nTriples,
		query: "/query", otherQueries: []string{"/sparql"}, update: "/update", data: "/store",
	},
	repository("rdf4j"),
	repository("graphdb"),
	// Blazegraph reads N-Triples as ASCII, and Turtle as UTF-8 only if it is told to.
	{
		Name: "blazegraph", copies: true, graphParameter: "context-uri", mediaType: "text/turtle; charset=utf-8",
		query: "/sparql", update: "/sparql", data: "/sparql",
	},
	{Name: "qlever", copies: true},
}

func repository(name string) Store {
	return Store{
		Name: name, Atomic: true, copies: true, noInference: "infer=false", mediaType: nTriples,
		update: "/statements", data: "/rdf-graphs/service",
	}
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
func (s Store) locate(endpoint *url.URL, hasUser bool) (query, update, data *service) {
	if s.Name == "" {
		return serviceAt(endpoint), serviceAt(endpoint), nil
	}
	given := strings.TrimRight(endpoint.EscapedPath(), "/")
	root := s.root(given)
	below := func(paths ...string) *service {
		if s.configurable {
			paths = append(paths, "")
		}
		found := new(service)
		for _, path := range paths {
			located := *endpoint
			located.RawPath = cmp.Or(root+path, "/")
			located.Path, _ = url.PathUnescape(located.RawPath) // It was escaped by net/url.
			found.urls = append(found.urls, &located)
		}
		return found
	}
	queries := append([]string{s.query}, s.otherQueries...)
	if hasUser && s.userQuery != "" {
		queries = []string{s.userQuery}
	} else if i := slices.Index(queries, given[len(root):]); i > 0 {
		queries[0], queries[i] = queries[i], queries[0] // What the user spelled out comes first.
	}
	return below(queries...), below(s.update), below(s.data)
}

func (s Store) root(path string) string {
	for _, known := range slices.Concat([]string{s.query, s.update, s.data}, s.otherQueries, s.other) {
		root, found := strings.CutSuffix(path, known)
		// Where the root names a dataset, the dataset itself may be called "data".
		isDataset := (s.query == "" || s.configurable) && (root == "" || strings.HasSuffix(root, "/repositories"))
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
