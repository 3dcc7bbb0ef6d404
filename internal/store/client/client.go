// Package client speaks the SPARQL 1.1 Protocol and Graph Store Protocol.
package client

import (
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lodpress/lodpress/rdf"
)

// DefaultTimeout leaves a store the time to copy a large graph.
const DefaultTimeout = 10 * time.Minute

// Options has the fields of sparql.ClientOptions, which describes them.
type Options struct {
	Store                    string
	UpdateURL, GraphStoreURL string
	User, Password           string
	Token                    string
	Timeout                  time.Duration
	Transport                http.RoundTripper
}

// Client talks to one store. It is safe for concurrent use.
type Client struct {
	Store   Store
	Timeout time.Duration
	// FirstPause is the wait before the first retry. Each later one is twice as long.
	FirstPause time.Duration

	query, update, data *service
	transport           http.RoundTripper
	credentials         credentials
	// answered is set once the store is known to exist.
	answered atomic.Bool
	// isVirtuoso is also set when a store of unknown kind says so.
	isVirtuoso atomic.Bool
}

// New returns a client. It sends nothing.
func New(endpoint string, options Options) (*Client, error) {
	store, err := findStore(options.Store)
	if err != nil {
		return nil, err
	}
	if options.Timeout < 0 {
		return nil, errors.New("the time-out is negative")
	}
	c := &Client{
		Store: store, Timeout: cmp.Or(options.Timeout, DefaultTimeout), FirstPause: 500 * time.Millisecond,
		transport:   cmp.Or(options.Transport, http.DefaultTransport),
		credentials: credentials{user: options.User, password: options.Password, token: strings.TrimSpace(options.Token)},
	}
	root, err := c.adopt("endpoint", endpoint)
	if err != nil {
		return nil, err
	}
	c.query, c.update, c.data = store.locate(root, c.credentials.user != "")
	if options.UpdateURL != "" {
		given, err := c.adopt("update URL", options.UpdateURL)
		if err != nil {
			return nil, err
		}
		c.update = serviceAt(given)
	}
	if options.GraphStoreURL != "" {
		given, err := c.adopt("Graph Store URL", options.GraphStoreURL)
		if err != nil {
			return nil, err
		}
		c.data = serviceAt(given)
	}
	c.isVirtuoso.Store(store.Name == "virtuoso")
	return c, nil
}

func (c *Client) adopt(what, text string) (*url.URL, error) {
	parsed, err := parseURL(what, text)
	if err == nil {
		c.credentials.takeFrom(parsed)
	}
	return parsed, err
}

// URLs returns where requests go, without secrets. data is empty if triples go as updates.
func (c *Client) URLs() (query, update, data string) {
	return display(c.query.url()), display(c.update.url()), display(c.data.url())
}

// HasGraphStore reports whether triples are posted as they are, and not within updates.
func (c *Client) HasGraphStore() bool { return c.data != nil }

// Repeat says whether a request may be sent again when it is not known what became of it.
type Repeat bool

// An Idempotent request has the same effect however often it arrives.
const (
	Idempotent Repeat = true
	AtMostOnce Repeat = false
)

// Update runs a SPARQL update.
func (c *Client) Update(ctx context.Context, update string, repeat Repeat) error {
	return c.write(ctx, formRequest(c.update, "update", update, "", repeat))
}

// Insert adds to a graph the size bytes of N-Triples that open gives, as
// AppendTriple writes them.
func (c *Client) Insert(ctx context.Context, graph rdf.Term, open func() io.Reader, size int64, repeat Repeat) error {
	if c.data == nil || graph.IsZero() {
		triples, err := io.ReadAll(open())
		if err != nil {
			return err
		}
		return c.Update(ctx, "INSERT DATA { "+Within(graph, "\n"+string(triples))+" }", repeat)
	}
	return c.write(ctx, request{
		service: c.data, parameter: cmp.Or(c.Store.graphParameter, "graph") + "=" + url.QueryEscape(graph.Value()),
		contentType: cmp.Or(c.Store.mediaType, "text/turtle"), open: open, size: size, repeat: repeat,
	})
}

func (c *Client) write(ctx context.Context, r request) error {
	r.accept, r.writes = "application/sparql-results+json, */*;q=0.5", true
	response, err := c.send(ctx, r)
	if err != nil {
		return err
	}
	// The status has said it all; reading on only frees the connection.
	_, _ = io.Copy(io.Discard, io.LimitReader(response.Body, maxErrorBytes))
	response.Body.Close()
	return nil
}

// formRequest takes more fields, if any, as they stand in a form.
func formRequest(to *service, name, text, more string, repeat Repeat) request {
	form := name + "=" + url.QueryEscape(text)
	if more != "" {
		form += "&" + more
	}
	return request{
		service: to, contentType: "application/x-www-form-urlencoded; charset=UTF-8", repeat: repeat,
		open: func() io.Reader { return strings.NewReader(form) }, size: int64(len(form)),
	}
}
