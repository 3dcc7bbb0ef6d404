// Package oai asks an OAI-PMH repository one question at a time, politely, and
// cuts its answers into records.
package oai

import (
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
)

const (
	maxAttempts = 4
	// maxBusy is how often in a row a server may ask for a pause, and maxWait for how long.
	maxBusy      = 8
	maxWait      = time.Hour
	maxRedirects = 5
	// maxStalls bounds a whole answer, in time-outs, so that one that trickles ends too.
	maxStalls = 12
	hidden    = "***"
)

// Credentials go to the host that the user named, and to no other. The secret is
// the password of User, or else the value of Header, or else a Bearer token.
type Credentials struct{ User, Header, Secret string }

// Client is for one repository and one goroutine.
type Client struct {
	Credentials
	UserAgent string
	// Timeout is how long the server may be silent.
	Timeout time.Duration
	// MaxSize bounds the bytes of an answer, unpacked.
	MaxSize int64
	// Sleep waits before a request is tried again.
	Sleep func(ctx context.Context, pause time.Duration, why error) error
	// Prefix and Set are those of a request that was given as the address.
	Prefix, Set string
	// Recoded is set once an answer was not in the encoding that it declared.
	Recoded bool

	base      *url.URL
	inAddress []string
	transport *http.Transport
}

// NewClient takes a repository's base URL, or a whole request to it.
func NewClient(address string) (*Client, error) {
	base, err := url.Parse(strings.TrimSpace(address))
	switch {
	case err != nil || base.Scheme != "http" && base.Scheme != "https" || base.Host == "":
		return nil, errors.New("give the repository's address in full, such as https://repository.example.org/oai")
	case base.User != nil:
		return nil, errors.New("the address holds a user or a password; name the user with Options.User, and put the password in the environment")
	}
	c := &Client{UserAgent: "lodpress", Timeout: 5 * time.Minute, MaxSize: 1 << 30, Sleep: Sleep, base: base}
	c.transport = &http.Transport{Proxy: http.ProxyFromEnvironment, DisableCompression: true, IdleConnTimeout: time.Minute}
	query := base.Query()
	c.Prefix, c.Set = query.Get("metadataPrefix"), query.Get("set")
	var kept []string
	for pair := range strings.SplitSeq(base.RawQuery, "&") {
		name, value, _ := strings.Cut(pair, "=")
		if slices.Contains([]string{"", "verb", "metadataPrefix", "set", "from", "until", "identifier", "resumptionToken"}, name) {
			continue
		}
		kept = append(kept, pair)
		if slices.ContainsFunc([]string{"token", "key", "pass", "secret"}, func(word string) bool { return strings.Contains(strings.ToLower(name), word) }) {
			if value == hidden {
				return nil, fmt.Errorf("give the address again: its %s is not stored", name)
			}
			c.inAddress = append(c.inAddress, value, query.Get(name))
		}
	}
	base.RawQuery, base.Fragment, base.ForceQuery = strings.Join(kept, "&"), "", false
	return c, nil
}

// Close ends the connection.
func (c *Client) Close() { c.transport.CloseIdleConnections() }

// Address returns the base URL, without any key that it holds.
func (c *Client) Address() string {
	address := c.base.String()
	for _, secret := range c.inAddress {
		if secret != "" {
			address = strings.ReplaceAll(address, "="+secret, "="+hidden)
		}
	}
	return address
}

func (c *Client) redact(text string) string {
	secrets := append([]string{c.Secret}, c.inAddress...)
	if c.User != "" {
		secrets = append(secrets, base64.RawStdEncoding.EncodeToString([]byte(c.User+":"+c.Secret)))
	}
	for _, secret := range secrets {
		if secret != "" {
			text = strings.NewReplacer(secret, hidden, url.QueryEscape(secret), hidden).Replace(text)
		}
	}
	return text
}

// Request is a question to the repository.
type Request struct {
	Verb string
	// Arguments are names and values in turn. Those with no value are left out.
	Arguments []string
	// Plain escapes as little as can be, for servers that do not unescape.
	Plain bool
	// Brief gives up on a failing page after a second attempt.
	Brief bool
}

// Query returns the request as it stands in a URL.
func (r Request) Query() string {
	query := "verb=" + r.Verb
	for pair := range slices.Chunk(r.Arguments, 2) {
		if pair[1] == "" {
			continue
		}
		value := strings.ReplaceAll(url.QueryEscape(pair[1]), "+", "%20")
		if r.Plain {
			value = leastEscaped(pair[1])
		}
		query += "&" + pair[0] + "=" + value
	}
	return query
}

func leastEscaped(value string) string {
	var escaped []byte
	for _, c := range []byte(value) {
		if c <= ' ' || c >= 0x7f || c == '#' {
			escaped = fmt.Appendf(escaped, "%%%02X", c)
		} else {
			escaped = append(escaped, c)
		}
	}
	return string(escaped)
}

// Ask returns a sound answer, after as many attempts as are polite. Its error
// is a *Failure, unless the context has ended.
func (c *Client) Ask(ctx context.Context, r Request) (*Response, error) {
	for attempt, pause := 1, time.Second; ; attempt, pause = attempt+1, 2*pause {
		response, f := c.attempt(ctx, r)
		if f == nil {
			return response, nil
		}
		f.message = c.redact(f.message)
		switch {
		case ctx.Err() != nil:
			return nil, context.Cause(ctx)
		case f.Kind == Final, f.Kind == Rejected:
			return nil, f
		case f.wait > maxWait:
			f.message += fmt.Sprintf(" and asks to wait for %s", f.wait)
			return nil, f
		case attempt == maxBusy, f.Kind != Busy && attempt >= maxAttempts, f.Kind == BadPage && r.Brief && attempt > 1:
			f.message += fmt.Sprintf(" (tried %d times)", attempt)
			return nil, f
		}
		wait := pause
		if f.wait > 0 {
			wait = f.wait
		}
		if err := c.Sleep(ctx, wait, f); err != nil {
			return nil, err
		}
	}
}

// Sleep waits, unless the context ends first.
func Sleep(ctx context.Context, pause time.Duration, _ error) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(pause):
		return nil
	}
}

func (c *Client) attempt(ctx context.Context, r Request) (*Response, *Failure) {
	ctx, stop := context.WithTimeoutCause(ctx, maxStalls*c.Timeout, fmt.Errorf("it had not ended after %s", maxStalls*c.Timeout))
	defer stop()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(c.Timeout, func() { cancel(fmt.Errorf("nothing came for %s", c.Timeout)) })
	defer silence.Stop()

	target := *c.base
	target.RawQuery = strings.TrimPrefix(target.RawQuery+"&"+r.Query(), "&")
	answer, f := c.get(ctx, &target)
	if f != nil {
		return nil, f
	}
	defer answer.Body.Close()
	if f := byStatus(answer); f != nil {
		return nil, f
	}
	response, err := c.read(watched{answer.Body, silence, c.Timeout}, answer.Header.Get("Content-Encoding"))
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if f := byContent(answer, r.Verb, response, err); f != nil {
		if response != nil {
			response.Close()
		}
		return nil, f
	}
	if date, err := http.ParseTime(answer.Header.Get("Date")); err == nil {
		response.Date = cmp.Or(response.Date, date.Format(time.RFC3339))
	}
	return response, nil
}

// get follows redirects to an answer.
func (c *Client) get(ctx context.Context, target *url.URL) (*http.Response, *Failure) {
	for range maxRedirects + 1 {
		request := (&http.Request{Method: http.MethodGet, URL: target, Header: http.Header{
			"User-Agent": {c.UserAgent}, "Accept": {"text/xml, application/xml, */*;q=0.5"}, "Accept-Encoding": {"gzip, identity"},
		}}).WithContext(ctx)
		if c.trusts(target) {
			c.sign(request)
		} else if slices.ContainsFunc(c.inAddress, func(secret string) bool { return secret != "" && strings.Contains(target.RawQuery, secret) }) {
			return nil, failure(Final, "it redirects to "+target.Host+" with the key in the address; if that is the repository, give its address")
		}
		answer, err := c.transport.RoundTrip(request)
		if err != nil {
			return nil, byTransport(cmp.Or(context.Cause(ctx), err))
		}
		next, _ := answer.Location() // nil if there is none
		if answer.StatusCode/100 != 3 || next == nil {
			return answer, nil
		}
		answer.Body.Close()
		next.User, target = nil, next
	}
	return nil, failure(Final, "its redirects do not end")
}

// trusts reports whether a URL is on the server that the user named, or is its https form.
func (c *Client) trusts(u *url.URL) bool {
	return strings.EqualFold(u.Host, c.base.Host) && (u.Scheme == c.base.Scheme || u.Scheme == "https")
}

func (c *Client) sign(r *http.Request) {
	switch {
	case c.User != "":
		r.SetBasicAuth(c.User, c.Secret)
	case c.Secret == "":
	case c.Header != "":
		r.Header.Set(c.Header, c.Secret)
	default:
		r.Header.Set("Authorization", "Bearer "+c.Secret)
	}
}

// watched times each Read alone, so that a long answer is no failure.
type watched struct {
	io.Reader
	silence *time.Timer
	timeout time.Duration
}

func (w watched) Read(p []byte) (int, error) {
	w.silence.Reset(w.timeout)
	return w.Reader.Read(p)
}
