package sparql

import (
	"context"
	"net/http"
	"time"

	"github.com/lodpress/lodpress/internal/store/client"
)

// ClientOptions are the settings of a Client. With the zero value, queries and
// updates both go to the endpoint, without credentials.
type ClientOptions struct {
	// Store is the kind of store: "virtuoso", "fuseki", "oxigraph", "rdf4j",
	// "graphdb", "blazegraph" or "qlever". The endpoint is then the URL of the
	// server, dataset or repository, and the other URLs follow from it.
	Store string
	// UpdateURL and GraphStoreURL take the place of the derived ones. Without
	// a Graph Store, a Loader sends its triples as updates.
	UpdateURL, GraphStoreURL string
	// User and Password answer a Basic or Digest challenge. They may also stand in the endpoint's URL.
	User, Password string
	// Token is sent as a Bearer token if there is no User.
	Token string
	// Timeout is how long the store may keep a request waiting; 0 means ten minutes.
	Timeout time.Duration
	// Transport makes the requests; nil means http.DefaultTransport.
	Transport http.RoundTripper
}

// Client talks to a store by the SPARQL 1.1 Protocol. It retries a few times
// where that is safe, keeps secrets out of its errors, and never follows a
// redirect to another host with them. It is safe for concurrent use.
type Client struct{ protocol *client.Client }

// NewClient returns a client of the endpoint. It sends nothing.
func NewClient(endpoint string, options ClientOptions) (*Client, error) {
	client, err := client.New(endpoint, client.Options(options))
	if err != nil {
		return nil, err
	}
	return &Client{client}, nil
}

// URLs returns where the client sends its requests, without the parts that can
// hold a secret. graphStore is empty if there is none.
func (c *Client) URLs() (query, update, graphStore string) { return c.protocol.URLs() }

// Query runs a query of any form. The connection is held until the Rows or
// Statements have been ranged over, or the context ends.
func (c *Client) Query(ctx context.Context, query string) (*Results, error) {
	answer, err := c.protocol.Query(ctx, query)
	return (*Results)(answer), err
}

// Update runs an update. It is never sent twice unless the store has turned it away.
func (c *Client) Update(ctx context.Context, update string) error {
	return c.protocol.Update(ctx, update, client.AtMostOnce)
}
