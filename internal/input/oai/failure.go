package oai

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Kind says what may help after a Failure.
type Kind uint8

const (
	// Final means that the server is to be left alone.
	Final Kind = iota
	// Busy means that it asks for a pause, and Unreachable that it gave no answer at all.
	Busy
	Unreachable
	// BadPage means that it failed at this request, and may manage a smaller one.
	BadPage
	// Rejected means that it found fault with the request. Code says which.
	Rejected
)

// The protocol's error codes that a harvester acts on.
const (
	BadArgument = "badArgument"
	BadToken    = "badResumptionToken"
	NoRecords   = "noRecordsMatch"
	NoSuchID    = "idDoesNotExist"
	NoFormat    = "cannotDisseminateFormat"
	NoSets      = "noSetHierarchy"
)

var codes = []string{BadArgument, BadToken, NoRecords, NoSuchID, NoFormat, NoSets, "badVerb", "noMetadataFormats"}

// Failure is why a request gave no answer of use.
type Failure struct {
	Kind Kind
	Code string
	// Status is that of HTTP, if it was an error.
	Status  int
	message string
	wait    time.Duration
}

func (f *Failure) Error() string { return f.message }

// Is reports whether err is a Failure of one of some kinds.
func Is(err error, kinds ...Kind) bool {
	f, ok := errors.AsType[*Failure](err)
	return ok && slices.Contains(kinds, f.Kind)
}

// Has reports whether err is a rejection with one of some codes.
func Has(err error, codes ...string) bool {
	f, ok := errors.AsType[*Failure](err)
	return ok && slices.Contains(codes, f.Code)
}

func failure(kind Kind, message string) *Failure { return &Failure{Kind: kind, message: message} }

const firewall = "a firewall may be keeping programs out; ask the repository to let your harvest through"

// byStatus judges an answer that is not worth reading, or returns nil.
func byStatus(r *http.Response) (f *Failure) {
	switch {
	case r.Header.Get("Cf-Mitigated") != "", r.Header.Get("X-Amzn-Waf-Action") != "":
		f = failure(Final, "it answered with a challenge for browsers: "+firewall)
	case r.StatusCode == http.StatusForbidden:
		f = failure(Final, "it answered 403 Forbidden, so no more was asked; "+firewall)
	case r.StatusCode == http.StatusUnauthorized:
		f = failure(Final, "it answered 401 Unauthorized")
	case r.StatusCode == http.StatusServiceUnavailable, r.StatusCode == http.StatusTooManyRequests:
		f = failure(Busy, "it answered "+statusText(r))
		f.wait = retryAfter(r.Header)
	default:
		return nil
	}
	f.Status = r.StatusCode
	return f
}

func statusText(r *http.Response) string {
	return strings.TrimSpace(fmt.Sprint(r.StatusCode, " ", http.StatusText(r.StatusCode)))
}

// retryAfter measures a date against the server's clock.
func retryAfter(header http.Header) time.Duration {
	value := strings.TrimSpace(header.Get("Retry-After"))
	if seconds, err := strconv.ParseInt(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(seconds) * time.Second
	}
	then, err := http.ParseTime(value)
	if err != nil {
		return 0
	}
	if now, err := http.ParseTime(header.Get("Date")); err == nil {
		return then.Sub(now)
	}
	return time.Until(then)
}

// byContent judges what was read of an answer, or returns nil if it is sound.
func byContent(r *http.Response, verb string, response *Response, err error) *Failure {
	root, foreign := errors.AsType[notOAI](err)
	_, large := errors.AsType[tooLarge](err)
	switch status := r.StatusCode; {
	case err == nil && response.Code != "":
		f := failure(BadPage, strings.TrimSuffix(fmt.Sprintf("it answered with the OAI-PMH error %.80s: %.300s", response.Code, strings.Join(strings.Fields(response.Message), " ")), ": "))
		if i := slices.IndexFunc(codes, func(code string) bool { return strings.EqualFold(code, response.Code) }); i >= 0 {
			f.Kind, f.Code = Rejected, codes[i]
		}
		return f
	case status == http.StatusBadRequest, status == http.StatusUnprocessableEntity:
		return &Failure{Kind: Rejected, Code: BadArgument, Status: status, message: "it answered " + statusText(r)}
	case status >= 500, status == http.StatusRequestTimeout:
		return &Failure{Kind: BadPage, Status: status, message: "it answered " + statusText(r)}
	case status >= 300:
		return &Failure{Status: status, message: "it answered " + statusText(r) + "; check the address"}
	case large:
		return failure(Final, err.Error())
	case foreign && root == "repository":
		return failure(Final, "it is a static repository, which is one file; download it and give it as an input")
	case foreign && (root == "html" || root == "head" || root == "script" || root == "meta"):
		return failure(Final, "it answered with a web page, not with OAI-PMH; check the address, or "+firewall)
	case foreign:
		return failure(BadPage, "its answer is not OAI-PMH")
	case err != nil:
		return failure(BadPage, "its answer is broken: "+strings.Replace(err.Error(), "line:", "line ", 1))
	case response.Verb != verb:
		return failure(Final, "it answered "+verb+" as if it were "+response.Verb)
	}
	return nil
}

func byTransport(err error) *Failure {
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	name, _ := errors.AsType[*net.DNSError](err)
	operation, _ := errors.AsType[*net.OpError](err)
	switch {
	case untrusted, name != nil && name.IsNotFound:
		return failure(Final, err.Error())
	case operation != nil && operation.Op != "read":
		return failure(Unreachable, err.Error())
	}
	return failure(BadPage, "it gave no answer: "+err.Error())
}
