package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"
	"time"
)

const (
	maxAttempts  = 5
	maxRedirects = 5
	// maxChallenges allows for a nonce that goes stale just as it is used.
	maxChallenges = 2
	// maxRetryAfter is the longest that a store may ask us to wait.
	maxRetryAfter = 5 * time.Minute
	// refusalGrace is the time to read an answer that came before the store hung up.
	refusalGrace = time.Second
)

// request is a POST that can be sent more than once.
type request struct {
	service *service
	// url is the one of the service's that is being tried, with parameter added.
	url                 *url.URL
	parameter           string
	contentType, accept string
	open                func() io.Reader
	size                int64
	repeat              Repeat
	writes              bool
}

// send returns a successful response, after as many retries as are safe.
func (c *Client) send(ctx context.Context, r request) (*http.Response, error) {
	return r.service.try(func(target *url.URL) (*http.Response, error) {
		r.url = new(*target)
		if r.url.RawQuery != "" && r.parameter != "" {
			r.url.RawQuery += "&"
		}
		r.url.RawQuery += r.parameter
		return c.retry(ctx, r)
	})
}

func (c *Client) retry(ctx context.Context, r request) (*http.Response, error) {
	pause := c.FirstPause
	for attempt := 1; ; attempt++ {
		response, failure := c.attempt(ctx, r)
		switch {
		case failure == nil:
			return response, nil
		case ctx.Err() != nil:
			return nil, context.Cause(ctx)
		case failure.Outcome != Busy && (failure.Outcome != Unknown || r.repeat == AtMostOnce):
			return nil, failure
		case attempt == maxAttempts:
			return nil, fmt.Errorf("%w (tried %d times)", failure, attempt)
		case failure.retryAfter > maxRetryAfter:
			return nil, fmt.Errorf("%w (it asks to wait for %s)", failure, failure.retryAfter.Round(time.Second))
		}
		if err := Sleep(ctx, max(failure.retryAfter, pause+rand.N(pause/4+1))); err != nil {
			return nil, err
		}
		pause *= 2
	}
}

// attempt follows challenges and redirects to an answer.
func (c *Client) attempt(ctx context.Context, r request) (*http.Response, *Error) {
	for challenges, redirects := 0, 0; ; {
		response, err := c.exchange(ctx, r)
		if err != nil {
			return nil, c.transportError(r.url, err)
		}
		c.answered.Store(true)
		if c.Store.Name == "" && strings.HasPrefix(response.Header.Get("Server"), "Virtuoso/") {
			c.isVirtuoso.Store(true)
		}
		if response.StatusCode/100 == 2 {
			return response, nil
		}
		failure := c.statusError(r.url, response)
		response.Body.Close()
		if challenges < maxChallenges && c.credentials.learn(response.Request, response) {
			challenges++
			continue
		}
		next, err := response.Location()
		if err != nil || !repeatsRequest(response.StatusCode) {
			return nil, failure
		}
		if redirects++; redirects > maxRedirects || !c.mayFollow(r, next) {
			failure.Message = "it redirects to " + c.tidy(display(next)) + "; if that is the store, give that URL"
			return nil, failure
		}
		next.User, r.url = nil, next
	}
}

// repeatsRequest includes 301 and 302: made a GET, as browsers do, a write would be lost.
func repeatsRequest(status int) bool {
	return status == http.StatusMovedPermanently || status == http.StatusFound ||
		status == http.StatusTemporaryRedirect || status == http.StatusPermanentRedirect
}

// mayFollow lets only an anonymous query leave the host that the user named.
func (c *Client) mayFollow(r request, next *url.URL) bool {
	upgraded := next.Scheme == "https" && r.url.Port() == "" && strings.EqualFold(next.Host, r.url.Host)
	return upgraded || origin(next) == origin(r.url) || !r.writes && !c.credentials.exist()
}

// exchange makes one round trip, which fails if the store stalls for the time-out.
func (c *Client) exchange(ctx context.Context, r request) (*http.Response, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	timer := time.AfterFunc(c.Timeout, func() { cancel(timeoutError(c.Timeout)) })
	defer timer.Stop()

	post, err := http.NewRequestWithContext(hearingRefusals(ctx), http.MethodPost, r.url.String(), r.open())
	if err == nil {
		// Virtuoso cannot read a chunked body.
		post.ContentLength = r.size
		post.GetBody = func() (io.ReadCloser, error) { return io.NopCloser(r.open()), nil }
		post.Header = http.Header{"Content-Type": {r.contentType}, "Accept": {r.accept}, "User-Agent": {"lodpress"}}
		err = c.credentials.sign(post)
	}
	var response *http.Response
	if err == nil {
		response, err = c.transport.RoundTrip(post)
	}
	if err != nil {
		cancel(err)
		return nil, context.Cause(ctx)
	}
	response.Request = post
	response.Body = &watchedBody{response.Body, timer, c.Timeout, cancel}
	return response, nil
}

// hearingRefusals holds back the failure to write a request. A server that
// refuses one may hang up on its body, and net/http would report the broken
// pipe in place of the answer.
func hearingRefusals(ctx context.Context) context.Context {
	return httptrace.WithClientTrace(ctx, &httptrace.ClientTrace{WroteRequest: func(wrote httptrace.WroteRequestInfo) {
		if wrote.Err != nil {
			_ = Sleep(ctx, refusalGrace) // The context ends once the answer has been read.
		}
	}})
}

type timeoutError time.Duration

func (e timeoutError) Error() string { return "no answer within " + time.Duration(e).String() }

// watchedBody times each Read alone, so that a long answer or a slow reader is no failure.
type watchedBody struct {
	io.ReadCloser
	timer   *time.Timer
	timeout time.Duration
	cancel  context.CancelCauseFunc
}

func (b *watchedBody) Read(p []byte) (int, error) {
	b.timer.Reset(b.timeout)
	n, err := b.ReadCloser.Read(p)
	if !b.timer.Stop() && err != nil && !errors.Is(err, io.EOF) {
		err = timeoutError(b.timeout)
	}
	return n, err
}

func (b *watchedBody) Close() error {
	defer b.cancel(nil)
	return b.ReadCloser.Close()
}

// Sleep waits, unless the context ends first.
func Sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(duration):
		return nil
	}
}
