package client

import (
	"errors"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
)

// service is where a store takes queries, updates or triples. Where its
// configuration decides that, there are several URLs to try.
type service struct {
	urls []*url.URL
	// found is the index of the URL that last answered.
	found atomic.Int32
}

func serviceAt(urls ...*url.URL) *service { return &service{urls: urls} }

// url is nil for a service that the store lacks.
func (s *service) url() *url.URL {
	if s == nil {
		return nil
	}
	return s.urls[s.found.Load()]
}

// try sends a request to each URL in turn until one is there. If none is, the error is that of the first.
func (s *service) try(send func(*url.URL) (*http.Response, error)) (*http.Response, error) {
	var first error
	for i := int(s.found.Load()); i < len(s.urls); i++ {
		response, err := send(s.urls[i])
		if err == nil {
			s.found.Store(int32(i))
		}
		if !isAbsent(err) {
			return response, err
		}
		if first == nil {
			first = err
		}
	}
	return nil, first
}

func isAbsent(err error) bool {
	failure, ok := errors.AsType[*Error](err)
	return ok && (failure.Status == http.StatusNotFound || failure.Status == http.StatusMethodNotAllowed ||
		failure.Status == http.StatusBadRequest && strings.Contains(failure.Message, "No endpoint"))
}
