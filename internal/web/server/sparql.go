package server

import (
	"context"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/endpoint"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// dataset is the site's dump, loaded when the first query needs it and again when it has changed.
type dataset struct {
	// loading is held by the one request that looks at the dump.
	loading  chan struct{}
	version  fs.FileInfo
	endpoint http.Handler
}

func (s *Server) serveSPARQL(w http.ResponseWriter, r *http.Request, base string) {
	// The endpoint sets its own deadline once it has an answer.
	_ = http.NewResponseController(w).SetWriteDeadline(time.Time{})
	handler, err := s.currentEndpoint(r.Context(), base)
	if err != nil {
		http.Error(w, "the data cannot be loaded: "+err.Error(), http.StatusServiceUnavailable)
		return
	}
	handler.ServeHTTP(w, r)
}

func (s *Server) currentEndpoint(ctx context.Context, base string) (http.Handler, error) {
	d := &s.dataset
	select {
	case d.loading <- struct{}{}:
		defer func() { <-d.loading }()
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	}
	name := site.DumpPath(syntax.Turtle)
	file, err := os.OpenInRoot(s.dir, name)
	if err != nil {
		return nil, fmt.Errorf("the site has no %s", name)
	}
	defer file.Close()
	version, err := file.Stat()
	if err != nil || sameVersion(version, d.version) {
		return d.endpoint, err
	}
	d.version, d.endpoint = nil, nil // so that two copies need not fit in memory
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	data := new(rdf.Dataset)
	if err := data.AddAll(turtle.NewReader(text, turtle.ReadOptions{Name: name})); err != nil {
		return nil, err
	}
	options := s.options.SPARQL
	options.Base = base
	// Without the site's surroundings, the page has plain ones of its own.
	options.Surroundings = func() site.Surroundings {
		surroundings, _ := site.ReadSurroundings(s.dir)
		return surroundings
	}
	d.version, d.endpoint = version, endpoint.New(data, options)
	return d.endpoint, nil
}
