package harvest_test

import (
	"compress/gzip"
	"compress/zlib"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/harvest"
	"github.com/lodpress/lodpress/internal/input/oai"
	"github.com/lodpress/lodpress/internal/input/oai/oaitest"
)

func status(code int, headers ...string) fault {
	return func(_ *standIn, w http.ResponseWriter, _ *http.Request) bool {
		for i := 0; i < len(headers); i += 2 {
			w.Header().Set(headers[i], headers[i+1])
		}
		w.WriteHeader(code)
		return true
	}
}

func body(text string) fault {
	return func(_ *standIn, w http.ResponseWriter, _ *http.Request) bool {
		fmt.Fprint(w, text)
		return true
	}
}

func answer(content string) fault {
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		return body(s.Response(r.URL.Query(), content))(s, w, r)
	}
}

// rewrite replaces what a pattern matches in the sound answer.
func rewrite(pattern, with string) fault {
	matcher := regexp.MustCompile(pattern)
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		return body(matcher.ReplaceAllString(s.Answer(r.URL.Query()), with))(s, w, r)
	}
}

// onPage plays a fault at the nth request for records.
func onPage(n int, f fault) fault {
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		return r.FormValue("verb") == "ListRecords" && s.asked("ListRecords") == n && f(s, w, r)
	}
}

// when plays a fault at requests whose query matches.
func when(pattern string, f fault) fault {
	matcher := regexp.MustCompile(pattern)
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		return matcher.MatchString(r.URL.RawQuery) && f(s, w, r)
	}
}

func either(faults ...fault) fault {
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		for _, f := range faults {
			if f(s, w, r) {
				return true
			}
		}
		return false
	}
}

// asking changes the query before the repository sees it.
func asking(pattern, with string) fault {
	matcher := regexp.MustCompile(pattern)
	return func(_ *standIn, _ http.ResponseWriter, r *http.Request) bool {
		r.URL.RawQuery = matcher.ReplaceAllString(r.URL.RawQuery, with)
		return false
	}
}

func packed[W io.WriteCloser](pack func(io.Writer) W) fault {
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		out := pack(w)
		fmt.Fprint(out, s.Answer(r.URL.Query()))
		return out.Close() == nil
	}
}

// poisoned plays a fault whenever the answer would hold the metadata of record 13.
func poisoned(f fault) fault {
	return func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		return strings.Contains(s.Answer(r.URL.Query()), "Title 13<") && f(s, w, r)
	}
}

func emptyPage(s *standIn, w http.ResponseWriter, r *http.Request) bool {
	return answer(fmt.Sprintf("<ListRecords><resumptionToken>e%d</resumptionToken></ListRecords>", len(s.requests)))(s, w, r)
}

// Each is played during a first harvest, and during a later one that brings a change and a deletion.
func TestFaultsThatAreSurvived(t *testing.T) {
	const token = `(<resumptionToken[^>]*>)([^<]+)`
	rejection := answer(oaitest.Error("badArgument"))
	for name, f := range map[string]fault{
		"no last token":            rewrite(`<resumptionToken[^>]*></resumptionToken>`, ""),
		"white space round tokens": rewrite(`(<resumptionToken[^>]*>)([^<]*)`, "$1\n  $2\n"),
		"odd characters in tokens": either(when(`Token=[^a]`, rejection), asking(`a%20b%2B%26`, ""), rewrite(token, "${1}a b+&amp;$2")),
		"tokens not unescaped":     when(`%7C`, status(500)),
		"a token at the end":       either(when(`Token=more`, status(403)), rewrite(`cursor="20" completeListSize="25">`, `cursor="25" completeListSize="25">more`)),
		"empty pages": func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
			return s.asked("ListRecords") < 30 && when(`Records.*Token=(10|e)`, emptyPage)(s, w, r) || asking(`Token=e\d+`, "Token=10|||")(s, w, r)
		},
		"prefix demanded":        either(when(`Token=[^&]*$`, rejection), asking(`(Token=.*)&metadataPrefix.*`, "$1")),
		"a token dies":           either(onPage(3, answer(oaitest.Error("badResumptionToken"))), onPage(4, answer(oaitest.Error("badResumptionToken")))),
		"an unknown code":        onPage(2, answer(oaitest.Error("InternalException"))),
		"502":                    onPage(2, status(502)),
		"429":                    onPage(2, status(429)),
		"an empty answer":        onPage(2, body("")),
		"an answer cut short":    onPage(2, rewrite(`(?s)Title 15.*`, "")),
		"deep pages fail":        when(`Records.*Token=20`, status(504)),
		"a list ends early":      onPage(2, rewrite(token, "$1")),
		"seconds refused":        when(`from=.*Z`, rejection),
		"days refused":           either(when(`from=[\d-]*$`, status(422)), rewrite(`YYYY-MM-DDThh:mm:ssZ`, "unknown")),
		"dates refused":          when(`from=`, rejection),
		"dates ignored":          asking(`&from=.*`, ""),
		"no ListIdentifiers":     either(when(`ListIdentifiers`, answer(oaitest.Error("badVerb"))), rewrite(`persistent`, "no")),
		"no ListMetadataFormats": when(`Formats`, status(500)),
		"gzip unannounced":       packed(gzip.NewWriter),
		"deflate":                packed(zlib.NewWriter),
		"a notice first":         rewrite(`^`, "<br />\n<b>Notice</b>: undefined index<br />\n"),
		"control characters":     rewrite(`</metadata>`, "\x01\x0b</metadata>"),
		"a bare ampersand":       rewrite(`</oai_dc:dc>`, "<dc:subject>R&D < 3</dc:subject>$0"),
		"a lost end tag":         rewrite(`</record>`, ""),
		"prefixed envelope":      either(rewrite(`<(/?)(OAI-PMH|ListRecords|record|header|metadata|identifier|resumptionToken)\b`, "<${1}o:$2")),
		"namespaces on record":   rewrite(`<record>`, `<record xmlns:dc="http://purl.org/dc/elements/1.1/">`),
		"a record inside":        rewrite(`</metadata>`, "$0<about><record><header><identifier>other</identifier></header></record></about>"),
		"no datestamps":          rewrite(`<datestamp>[^<]*</datestamp>`, ""),
		"datestamps as 20210311": rewrite(`<datestamp>(\d+)-(\d+)-(\d+)[^<]*`, "<datestamp>$1$2$3"),
		"a redirect on this host": func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
			return r.URL.Path == "/oai" && status(301, "Location", "/new?"+r.URL.RawQuery)(s, w, r)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, played := newStandIn(t, 25), false
			s.fault = func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
				query := r.URL.RawQuery
				answered := f(s, w, r)
				played = played || answered || query != r.URL.RawQuery
				return answered
			}
			s.harvest(t, harvest.Options{})
			s.assertInStep(t)
			s.put(2, "Changed")
			s.Delete(oaitest.ID(3))
			s.harvest(t, harvest.Options{})
			s.assertInStep(t)
			assert.True(t, played)
		})
	}
}

func TestFaultsThatAreNamed(t *testing.T) {
	for _, test := range []struct {
		message  string
		requests int
		fault    fault
	}{
		{"403 Forbidden", 1, status(403)},
		{"401 Unauthorized", 1, status(401)},
		{"404 Not Found", 1, status(404)},
		{"firewall", 3, onPage(2, body("<!DOCTYPE html><html><title>Just a moment</title><script>a<b</script></html>"))},
		{"firewall", 1, status(503, "Cf-Mitigated", "challenge")},
		{"static repository", 1, body(`<Repository><Identify/></Repository>`)},
		{"503 Service Unavailable (tried 8 times)", 8, status(503)},
		{"asks to wait for 24h", 1, status(503, "Retry-After", "86400")},
		{"redirects do not end", 6, status(302, "Location", "/oai")},
		{`token "10|||" came twice`, 3, asking(`resumptionToken=.*`, "metadataPrefix=oai_dc")},
		{"page 2 repeats", 3, func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
			return either(asking(`resumptionToken=.*`, "x=y"), rewrite(`10\|\|\|`, fmt.Sprint(len(s.requests))))(s, w, r)
		}},
		{"1000 pages in a row", 1002, when(`ListRecords`, emptyPage)},
		{"badResumptionToken", 13, when(`Token`, answer(oaitest.Error("badResumptionToken")))},
		{"cannotDisseminateFormat", 2, when(`ListRecords`, answer(oaitest.Error("cannotDisseminateFormat")))},
		{"500 Internal Server Error", 130, when(`List`, status(500))},
		{"past the limit of 1 MiB", 2, onPage(1, rewrite(`Title`, strings.Repeat("x", 1<<17)))},
	} {
		t.Run(test.message, func(t *testing.T) {
			t.Parallel()
			s := newStandIn(t, 25)
			s.fault, s.prepare = test.fault, func(c *oai.Client) { c.MaxSize = 1 << 20 }
			s.fails(t, harvest.Options{Prefix: "oai_dc"}, test.message)
			assert.LessOrEqual(t, len(s.requests), test.requests)
			_, faults := read(s.dir)
			assert.Len(t, faults, 1)

			s.fault = nil
			s.harvest(t, harvest.Options{})
			s.assertInStep(t)
		})
	}
}

func TestRetryAfterIsHeeded(t *testing.T) {
	s := newStandIn(t, 25)
	s.fault = either(onPage(1, status(503, "Retry-After", "7")),
		onPage(3, status(429, "Date", "Wed, 01 Jan 2020 10:00:00 GMT", "Retry-After", "Wed, 01 Jan 2020 10:02:00 GMT")),
		onPage(5, status(503)), onPage(6, status(503)))
	s.harvest(t, harvest.Options{})
	assert.Equal(t, []time.Duration{7 * time.Second, 2 * time.Minute, time.Second, 2 * time.Second}, s.pauses)
}

func TestARecordThatFailsItsPageIsNamedAndAskedForAgain(t *testing.T) {
	for _, f := range []fault{status(500), rewrite(`Title 13.*`, "Title"), rewrite(`Title 13`, "<![CDATA[")} {
		for _, days := range []bool{false, true} {
			s := newStandIn(t, 40)
			s.Days, s.fault = days, poisoned(f)
			summary := s.harvest(t, harvest.Options{})
			assert.Equal(t, []string{oaitest.ID(13)}, summary.Missed)
			assert.Equal(t, 39, summary.Records)
			s.fault = nil
			assert.Empty(t, s.harvest(t, harvest.Options{}).Missed)
			s.assertInStep(t)
		}
	}
}

func TestASilentServerIsGivenUp(t *testing.T) {
	s := newStandIn(t, 1)
	s.prepare = func(c *oai.Client) { c.Timeout = 20 * time.Millisecond }
	s.fault = func(_ *standIn, _ http.ResponseWriter, r *http.Request) bool { <-r.Context().Done(); return true }
	s.fails(t, harvest.Options{}, "nothing came for 20ms")
}

func TestATokenThatLeadsToNoRecordsRemovesNothing(t *testing.T) {
	s := newStandIn(t, 25)
	s.harvest(t, harvest.Options{})
	s.fault = when(`Token=20`, answer(oaitest.Error("noRecordsMatch")))
	assert.Equal(t, 25, s.harvest(t, harvest.Options{Full: true}).Records)
	assert.Contains(t, s.told, "led to no records")
}

func TestAnErrorIsFoundUnderAnyStatus(t *testing.T) {
	s := newStandIn(t, 3)
	s.harvest(t, harvest.Options{})
	s.fault = when(`from=`, func(s *standIn, w http.ResponseWriter, r *http.Request) bool { return !status(422)(s, w, r) })
	assert.Equal(t, 3, s.harvest(t, harvest.Options{}).Records)
	assert.Len(t, s.requests, 2)
}

func TestRecordsAreKeptAsTheyWereSent(t *testing.T) {
	s := newStandIn(t, 25)
	s.Records[0].Fields = "<dc:title>Caf\xe9 de la mar\xe9e</dc:title>"
	s.Records[11].Fields = "<dc:title  a='1'>A&#x26;B<!-- c --></dc:title>\r\n"
	s.Records[12].Fields = "<dc:title>Broken</dc:titel>"
	s.Records[13].ID, s.Records[14].ID = "", ""
	for range 2 {
		assert.Equal(t, 25, s.harvest(t, harvest.Options{}).Records)
	}
	stored, err := os.ReadFile(filepath.Join(s.dir, input.HarvestRecords))
	require.NoError(t, err)
	for _, want := range []string{"Café de la marée", s.Records[11].Fields, s.Records[12].Fields} {
		assert.Contains(t, string(stored), want)
	}
	records, faults := read(s.dir)
	assert.Len(t, records, 24)
	assert.Len(t, faults, 1)
}

func TestSecretsGoToNoOtherHost(t *testing.T) {
	for _, credentials := range []oai.Credentials{{User: "ada", Secret: "sesame"}, {Secret: "sesame"}, {Header: "X-Api-Key", Secret: "sesame"}} {
		s := newStandIn(t, 3)
		secret := func(r *http.Request) string { return r.Header.Get("Authorization") + r.Header.Get("X-Api-Key") }
		other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			assert.Empty(t, secret(r))
			s.Repository.ServeHTTP(w, r)
		}))
		t.Cleanup(other.Close)
		s.prepare = func(c *oai.Client) { c.Credentials = credentials }
		s.fault = func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
			assert.Contains(t, []string{"Basic YWRhOnNlc2FtZQ==", "Bearer sesame", "sesame"}, secret(r))
			return status(307, "Location", other.URL+"?"+r.URL.RawQuery)(s, w, r)
		}
		s.harvest(t, harvest.Options{})
		s.assertInStep(t)
		s.fault = answer(`<error code="badVerb">not with sesame</error>`)
		s.fails(t, harvest.Options{}, "not with ***")
	}
}

func TestAKeyInTheAddressIsNotStored(t *testing.T) {
	s := newStandIn(t, 3)
	s.url += "?verb=Identify&api_key=sesame"
	s.harvest(t, harvest.Options{})
	assert.Equal(t, "sesame", s.requests[1].Get("api_key"))
	for _, name := range []string{input.HarvestManifest, input.HarvestRecords} {
		stored, err := os.ReadFile(filepath.Join(s.dir, name))
		require.NoError(t, err)
		assert.NotContains(t, string(stored), "sesame")
	}
}
