// Package endpoint answers SPARQL queries over HTTP, by the SPARQL 1.1
// Protocol, and shows browsers a page on which to write them.
//
// An answer is put together in full before any of it is sent, so a query that
// meets a limit gets an error status and never a part of its result.
package endpoint

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime"
	"strconv"
	"sync"
	"time"

	"github.com/lodpress/lodpress/internal/query"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// The limits that a zero field of Options stands for.
const (
	DefaultTimeout       = 30 * time.Second
	DefaultMaxWait       = 5 * time.Second
	DefaultMaxMemory     = 256 << 20
	DefaultMaxQuerySize  = 256 << 10
	DefaultMaxResultSize = 64 << 20
)

// Options holds the limits of an endpoint. Sizes are in bytes.
type Options struct {
	// Base resolves the relative IRIs of a query that has no BASE.
	Base string
	// Timeout bounds the work on one query.
	Timeout time.Duration
	// MaxMemory is what one query may hold, beside the data and its result.
	MaxMemory     int64
	MaxQuerySize  int64
	MaxResultSize int64
	// MaxConcurrent is how many queries run at once: by default one for each
	// processor, and at least 4. Others wait up to MaxWait for their turn.
	MaxConcurrent int
	MaxWait       time.Duration
	// Expect, if set, is told how many bytes the queries may hold together.
	Expect func(bytes float64)
	// Surroundings, if set, gives the page the look and language of the site that it stands in.
	Surroundings func() site.Surroundings
}

const (
	// transferTime bounds how long a client may take to send or receive.
	transferTime = time.Minute
	// smallResult is the size up to which a slow reader holds up no other query.
	smallResult = 1 << 20
)

type handler struct {
	Options
	data    *rdf.Dataset
	running chan struct{}
}

// New returns the endpoint for data, which must not change afterwards. It
// answers at whatever path it is mounted on.
func New(data *rdf.Dataset, options Options) http.Handler {
	options.Timeout = cmp.Or(options.Timeout, DefaultTimeout)
	options.MaxWait = cmp.Or(options.MaxWait, DefaultMaxWait)
	options.MaxMemory = cmp.Or(options.MaxMemory, DefaultMaxMemory)
	options.MaxQuerySize = cmp.Or(options.MaxQuerySize, DefaultMaxQuerySize)
	options.MaxResultSize = cmp.Or(options.MaxResultSize, DefaultMaxResultSize)
	if options.MaxConcurrent <= 0 {
		options.MaxConcurrent = max(4, runtime.GOMAXPROCS(0))
	}
	if options.Expect != nil {
		options.Expect(float64(options.MaxConcurrent)*float64(options.MaxMemory) + float64(options.MaxResultSize))
	}
	return &handler{options, data, make(chan struct{}, options.MaxConcurrent)}
}

// refusal is an error with its HTTP status.
type refusal struct {
	status  int
	message string
}

func (r *refusal) Error() string { return r.message }

const methods = "GET, HEAD, POST, OPTIONS"

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("X-Content-Type-Options", "nosniff")
	header.Add("Vary", "Accept")
	switch r.Method {
	case http.MethodGet, http.MethodHead, http.MethodPost:
		asked, err := h.read(w, r)
		if err == nil {
			err = h.answer(r.Context(), w, asked)
		}
		if err != nil {
			refuse(w, asked, err)
		}
	case http.MethodOptions:
		header.Set("Allow", methods)
		header.Set("Access-Control-Allow-Methods", methods)
		header.Set("Access-Control-Allow-Headers", "Accept, Content-Type")
		header.Set("Access-Control-Max-Age", "86400")
		w.WriteHeader(http.StatusNoContent)
	default:
		header.Set("Allow", methods)
		http.Error(w, "send a query by GET or POST; this data is read-only", http.StatusMethodNotAllowed)
	}
}

func (h *handler) answer(ctx context.Context, w http.ResponseWriter, asked *request) error {
	if asked.text == "" {
		if !asked.wantsPage() {
			return &refusal{http.StatusBadRequest, `there is no query: send one in the parameter "query"`}
		}
		return sendPage(w, http.StatusOK, newPage(asked))
	}
	leave, err := h.takeTurn(ctx)
	if err != nil {
		return err
	}
	defer leave()
	q, err := query.Parse(asked.text, h.Base, vocab.Prefixes())
	if err != nil {
		return err
	}
	format, err := asked.choose(formatsFor(q.Form()))
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeoutCause(ctx, h.Timeout, fmt.Errorf("the query was stopped at the time limit of %s", h.Timeout))
	defer cancel()
	in := query.Input{Dataset: h.data, From: asked.from, FromNamed: asked.fromNamed, MaxMemory: h.MaxMemory}
	body := &boundedBuffer{max: h.MaxResultSize}
	if err := format.write(body, evaluation{ctx, q, in, asked, h.MaxResultSize}); err != nil {
		return err
	}
	if body.size <= smallResult {
		leave()
	}
	if asked.download {
		w.Header().Set("Content-Disposition", `attachment; filename="results`+format.extension+`"`)
	}
	send(w, http.StatusOK, format.mediaType, body)
	return nil
}

// takeTurn waits until a query may run, and returns the function that ends its turn.
func (h *handler) takeTurn(ctx context.Context) (func(), error) {
	select {
	case h.running <- struct{}{}:
		return sync.OnceFunc(func() { <-h.running }), nil
	case <-time.After(h.MaxWait):
		return nil, &refusal{http.StatusServiceUnavailable, "too many queries are running; try again shortly"}
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
}

func send(w http.ResponseWriter, status int, mediaType string, body *boundedBuffer) {
	w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
	w.Header().Set("Content-Length", strconv.FormatInt(body.size, 10))
	if mediaType == pageMediaType {
		w.Header().Set("Content-Security-Policy", pagePolicy)
	}
	// Not every ResponseWriter has deadlines, and a client that is gone needs no report.
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(transferTime))
	w.WriteHeader(status)
	_, _ = body.chunks.WriteTo(w)
}

func refuse(w http.ResponseWriter, asked *request, err error) {
	// The protocol gives 500 to a query that fails or that the service will not finish.
	status, message := http.StatusInternalServerError, err.Error()
	if refused, ok := errors.AsType[*refusal](err); ok {
		status = refused.status
	} else if fault, ok := errors.AsType[*rdf.SyntaxError](err); ok {
		status, message = http.StatusBadRequest, fmt.Sprintf("line %d, column %d: %s", fault.Position.Line, fault.Column, fault.Message)
	} else if errors.Is(err, query.ErrUnsupported) {
		status = http.StatusBadRequest
	}
	if status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "5")
	}
	page := newPage(asked)
	page.Error = message
	if !asked.wantsPage() || sendPage(w, status, page) != nil {
		http.Error(w, message, status)
	}
}
