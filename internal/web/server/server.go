// Package server serves a built site over HTTP: each IRI answers in the syntax
// that is asked for, and /sparql answers queries over the site's dump.
package server

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/lodpress/lodpress/internal/web/endpoint"
	"github.com/lodpress/lodpress/internal/web/site/folder"
)

// Options are a Server's settings. The zero value is useful.
type Options struct {
	NoSPARQL bool
	// SPARQL holds the endpoint's limits.
	SPARQL endpoint.Options
}

// Server is the http.Handler for a site. It follows rebuilds of the site.
type Server struct {
	dir     string
	options Options

	mutex sync.Mutex
	// manifest is the version of that file which addresses come from.
	manifest  fs.FileInfo
	addresses *addresses

	dataset dataset
}

// addresses says where the site's IRIs are.
type addresses struct {
	base string
	// prefix is the path of the base, with both its slashes.
	prefix string
	// moved gives the page for a path at which it could not be.
	moved map[string]string
}

// New returns the Server for the site in dir.
func New(dir string, options Options) (*Server, error) {
	s := &Server{dir: dir, options: options, dataset: dataset{loading: make(chan struct{}, 1)}}
	if !folder.IsSite(dir) {
		return nil, fmt.Errorf("%s is not a site that lodpress built", dir)
	}
	_, err := s.currentAddresses()
	return s, err
}

// Path returns the path of the home page.
func (s *Server) Path() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return (&url.URL{Path: s.addresses.prefix}).EscapedPath()
}

func sameVersion(a, b fs.FileInfo) bool {
	return a != nil && b != nil && os.SameFile(a, b) && a.ModTime().Equal(b.ModTime())
}

// currentAddresses returns the last good addresses, also with an error.
func (s *Server) currentAddresses() (*addresses, error) {
	info, err := os.Stat(filepath.Join(s.dir, folder.ManifestName))
	s.mutex.Lock()
	defer s.mutex.Unlock()
	// A running build appends to the manifest all the time, and ends by replacing it.
	if err != nil || s.manifest != nil && os.SameFile(s.manifest, info) && (sameVersion(s.manifest, info) || folder.IsBusy(s.dir)) {
		return s.addresses, err
	}
	read, err := folder.ReadAddresses(s.dir)
	if err != nil {
		return s.addresses, err
	}
	a := &addresses{base: read.Base, prefix: "/", moved: map[string]string{}}
	if base, err := url.Parse(read.Base); err == nil && strings.HasSuffix(base.Path, "/") {
		a.prefix = base.Path
	}
	for iri, path := range read.Moved {
		if own, err := url.Parse("/./" + strings.TrimPrefix(iri, read.Base)); err == nil {
			a.moved[movedKey(strings.TrimPrefix(own.Path, "/./"), own.RawQuery)] = path
		}
	}
	s.manifest, s.addresses = info, a
	return a, nil
}

func movedKey(path, query string) string { return path + "?" + query }

const (
	methods = "GET, HEAD, OPTIONS"

	readHeaderTime = 10 * time.Second
	readTime       = time.Minute
	idleTime       = 2 * time.Minute
	// shutdownTime is how long the requests in hand get to finish.
	shutdownTime = 10 * time.Second
)

// ServeHTTP serves the site under the path of its base and, for a proxy that strips that path, at the root.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	a, _ := s.currentAddresses()
	path, underBase := strings.CutPrefix(r.URL.Path, a.prefix)
	if !underBase {
		path = strings.TrimPrefix(r.URL.Path, "/")
	}
	header := w.Header()
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("X-Content-Type-Options", "nosniff")
	if path == "sparql" && !s.options.NoSPARQL {
		s.serveSPARQL(w, r, a.base)
		return
	}
	header.Set("Access-Control-Expose-Headers", "Content-Location, ETag, Link")
	switch r.Method {
	case http.MethodGet, http.MethodHead:
		s.serveSite(&deadlineWriter{w}, r, a, path)
	case http.MethodOptions:
		header.Set("Allow", methods)
		header.Set("Access-Control-Allow-Methods", methods)
		header.Set("Access-Control-Allow-Headers", "Accept, If-None-Match, If-Modified-Since, Range")
		header.Set("Access-Control-Max-Age", "86400")
		w.WriteHeader(http.StatusNoContent)
	default:
		header.Set("Allow", methods)
		http.Error(w, "this site is read-only", http.StatusMethodNotAllowed)
	}
}

// deadlineWriter gives each piece of a response its own time limit, so that a
// large dump reaches a slow client but a stalled client is dropped.
type deadlineWriter struct{ http.ResponseWriter }

func (w *deadlineWriter) Write(data []byte) (int, error) {
	_ = http.NewResponseController(w.ResponseWriter).SetWriteDeadline(time.Now().Add(readTime)) // not every writer has deadlines
	return w.ResponseWriter.Write(data)
}

// Serve answers on the listener until ctx ends, and then lets the requests in hand finish.
func Serve(ctx context.Context, listener net.Listener, handler http.Handler, errorLog *log.Logger) error {
	const maxHeaderBytes = 512 << 10 // a query may come in the address
	server := &http.Server{
		Handler: handler, ErrorLog: errorLog, MaxHeaderBytes: maxHeaderBytes,
		ReadHeaderTimeout: readHeaderTime, ReadTimeout: readTime, WriteTimeout: readTime, IdleTimeout: idleTime,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
	defer cancel()
	if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

// Origin returns the address at which a browser on this machine reaches a listener, with no path.
func Origin(listener net.Listener) string {
	if address, ok := listener.Addr().(*net.TCPAddr); ok && address.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", address.Port)
	}
	return (&url.URL{Scheme: "http", Host: listener.Addr().String()}).String()
}
