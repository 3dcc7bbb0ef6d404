package client

import (
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/net/html"

	"github.com/lodpress/lodpress/internal/base/text"
)

const (
	maxErrorBytes = 64 << 10
	maxErrorRunes = 600
)

// Outcome is what became of a request that failed.
type Outcome uint8

// The outcomes.
const (
	// Refused will fail again. Virtuoso answers a syntax error with 500, so that is a refusal too.
	Refused Outcome = iota
	// Busy was turned away for now.
	Busy
	// Unknown may or may not have been carried out.
	Unknown
	// Pending may still be running in the store.
	Pending
)

// Error is a failed request. It holds no secret.
type Error struct {
	URL string
	// Status is 0 if there was no answer.
	Status  int
	Message string
	Outcome Outcome

	retryAfter time.Duration
}

func (e *Error) Error() string {
	text := e.URL
	if e.Status != 0 {
		text += strings.TrimRight(fmt.Sprintf(" answered %d %s", e.Status, http.StatusText(e.Status)), " ")
	}
	if e.Message != "" {
		text += ": " + e.Message
	}
	return text
}

var outOfTime = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)time limit|took too long|(query|update|operation|execution).{0,40}(timed? ?out|cancel)`)
})

// RanOutOfTime reports whether the store stopped the work at its own time limit,
// as it would again. Fuseki and RDF4J say so with 503 and QLever with 429, as if they were busy.
func (e *Error) RanOutOfTime() bool {
	return (e.Status == http.StatusTooManyRequests || e.Status == http.StatusServiceUnavailable) && outOfTime().MatchString(e.Message)
}

// OutcomeOf returns what became of the request that gave err.
func OutcomeOf(err error) Outcome {
	if failure, ok := errors.AsType[*Error](err); ok {
		return failure.Outcome
	}
	return Refused
}

func (c *Client) transportError(target *url.URL, err error) *Error {
	failure := &Error{URL: display(target), Message: c.tidy(err.Error()), Outcome: Unknown}
	operation, _ := errors.AsType[*net.OpError](err)
	unreachable := operation != nil && (operation.Op == "dial" || operation.Op == "proxyconnect")
	switch {
	case errors.As(err, new(timeoutError)):
		failure.Outcome = Pending
	case unreachable && c.answered.Load():
		failure.Outcome = Busy // The store is restarting; before any answer, the URL is likely wrong.
	case unreachable, errors.As(err, new(*tls.CertificateVerificationError)), errors.As(err, new(tls.RecordHeaderError)):
		failure.Outcome = Refused
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		failure.Message = "the connection was closed without an answer"
	}
	return failure
}

func (c *Client) statusError(target *url.URL, response *http.Response) *Error {
	failure := &Error{URL: display(target), Status: response.StatusCode, Message: c.message(response)}
	switch response.StatusCode {
	case http.StatusRequestTimeout:
		failure.Outcome = Busy
	case http.StatusTooManyRequests, http.StatusServiceUnavailable:
		if response.Header.Get("Retry-After") != "" || !failure.RanOutOfTime() {
			failure.Outcome = Busy
		}
	case http.StatusBadGateway:
		failure.Outcome = Unknown
	case http.StatusGatewayTimeout:
		failure.Outcome = Pending
	case http.StatusInternalServerError:
		// Virtuoso's deadlock passes, but may come after a part has been committed.
		if strings.Contains(failure.Message, "SR172") {
			failure.Outcome = Unknown
		}
	}
	after := response.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(after, 10, 32); err == nil {
		failure.retryAfter = time.Duration(seconds) * time.Second
	} else if date, err := http.ParseTime(after); err == nil {
		failure.retryAfter = time.Until(date)
	}
	return failure
}

// message returns the store's own words from a response's body.
func (c *Client) message(response *http.Response) string {
	body, _ := io.ReadAll(io.LimitReader(response.Body, maxErrorBytes)) // Whatever arrived is worth showing.
	text := string(body)
	var report struct{ Exception, Message, DetailedMessage string }
	if json.Unmarshal(body, &report) == nil && report.Exception+report.Message+report.DetailedMessage != "" {
		text = report.Exception + " " + report.Message + " " + report.DetailedMessage
	} else if strings.Contains(response.Header.Get("Content-Type"), "html") {
		text = pageText(c.credentials.redact(text))
	}
	// Virtuoso ends by repeating the request, and Java by listing its stack.
	text, _, _ = strings.Cut(text, "\nSPARQL query:")
	text, _, _ = strings.Cut(text, "\n\tat ")
	return c.tidy(text)
}

// tidy makes a store's text one short line that is safe to print.
func (c *Client) tidy(value string) string {
	runes := []rune(strings.Join(strings.Fields(c.credentials.redact(value)), " "))
	if len(runes) > maxErrorRunes {
		runes = append(runes[:maxErrorRunes], '…')
	}
	return text.Visible(string(runes))
}

func pageText(page string) string {
	var text strings.Builder
	tokens, hidden := html.NewTokenizer(strings.NewReader(page)), false
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		token := tokens.Token()
		if kind == html.TextToken && !hidden {
			text.WriteString(token.Data + " ")
		}
		hidden = kind == html.StartTagToken && (token.Data == "script" || token.Data == "style" || token.Data == "title")
	}
	return text.String()
}
