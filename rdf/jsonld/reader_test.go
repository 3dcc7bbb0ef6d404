package jsonld_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
)

func readerWith(options jsonld.ReadOptions) rdftest.NewReader {
	options.Name = "f"
	return func(r io.Reader) rdf.Reader { return jsonld.NewReader(r, options) }
}

var reader = readerWith(jsonld.ReadOptions{})

const sample = "\uFEFF" + `{"@graph": [
  {"z": "é",
   "@id": "x:s",
   "@type": "C",
   "a": [
     1.5,
     {"b": {"@list": [true]},
      "a": {"@value": "v", "@language": "en-gb"}}]},
  {"@id": "x:g", "@graph": {"@id": "_:a b", "z": 12345678901234567890}}
], "@context": {"@vocab": "x:"}}`

func TestOrderAndLinesFollowTheDocument(t *testing.T) {
	var got []string
	for _, s := range reader.MustRead(t, sample) {
		text := strings.NewReplacer("http://www.w3.org/1999/02/22-rdf-syntax-ns#", "", "http://www.w3.org/2001/XMLSchema#", "").Replace(s.String())
		got = append(got, s.Position.String()+" "+text)
	}
	assert.Equal(t, []string{
		`f:2 <x:s> <x:z> "é" .`,
		`f:4 <x:s> <type> <x:C> .`,
		`f:6 <x:s> <x:a> "1.5E0"^^<double> .`,
		`f:7 <x:s> <x:a> _:genid1 .`,
		`f:7 _:genid1 <x:b> _:genid2 .`,
		`f:7 _:genid2 <first> "true"^^<boolean> .`,
		`f:7 _:genid2 <rest> <nil> .`,
		`f:8 _:genid1 <x:a> "v"@en-GB .`,
		`f:9 _:genid-612062 <x:z> "12345678901234567890"^^<integer> <x:g> .`,
	}, got)
}

func TestErrors(t *testing.T) {
	for document, want := range map[string]string{
		"{\n \"é\": 1,\n}":                               `f:3:1: invalid JSON: invalid character '}'`,
		`{"x:p": “x”}`:                                   `f:1:9: invalid JSON: invalid character '“'`,
		"{\"x:p\": [1,\n":                                `f:2:1: invalid JSON: the input ends too soon`,
		"{\"x:p\": \"caf\xE9\"}":                         `f:1:13: the byte 0xE9 is not UTF-8`,
		"{\"x:p\": 1,\n\"x:p\": 2}":                      `f:2: the key "x:p" occurs twice`,
		"{\"x:p\": 1,\n\"title\": 2}":                    `f:2: no @context defines the key "title"`,
		"{\"x:p\": 1,\n\"@id\": \"item\"}":               `f:2: relative IRI "item", and no base IRI to resolve it against: give one with Options.Base`,
		"{\"@type\": \"Book\"}":                          `f:1: relative IRI "Book"`,
		"{\"x:p\": [1,\n{\"@id\": \"http://a/b c\"}]}":   `f:2: invalid IRI "http://a/b c"`,
		`{"x:p": {"@value": "v", "@language": "en_US"}}`: `f:1: invalid language tag "en_us"`,
		`{"x:p": {"@list": [{"@id": 1}]}}`:               `f:1: invalid JSON-LD: this @list`,
		`{"x:p": {"@set": [{"@id": 1}]}}`:                `invalid @id value`,
		`{"x:p": 1e999}`:                                 `f:1: the number 1e999 is out of range`,
		"[{},\n{\"@context\": {\"@protected\": 1}}]":     `f:2: invalid JSON-LD in the object that starts here`,
		"{\"x:p\": {\n\"@context\": \"https://remote.example\", \"name\": 1}}": `f:2: the context https://remote.example is remote, and contexts are never fetched: save it to a file and pass Options.Contexts https://remote.example=FILE`,
		strings.Repeat("[", 1e6): `f:1:257: this bracket is past the nesting depth limit of 256 levels`,
		`["` + strings.Repeat("a", int(limit.ValueSize.Max)+1) + `"]`: `f:1:2: the value that starts here is past the value size limit`,
	} {
		_, err := reader.Read(document)
		assert.ErrorContains(t, err, want)
	}
}

func TestValidIRIsAreKeptExactly(t *testing.T) {
	got := readerWith(jsonld.ReadOptions{Base: "http://example.org/é/"}).MustRead(t,
		`{"@context": {"p": {"@id": "x:p", "@type": "@id"}}, "@id": "café", "p": ["../été", "http://-odd_host/%zz"]}`)
	rdftest.RequireIsomorphic(t, rdftest.Parse(t, `<http://example.org/é/café> <x:p> <http://example.org/été>, <http://-odd_host/%zz> .`), got)
}

func TestUndefinedKeysAreToldOnce(t *testing.T) {
	var told []string
	options := jsonld.ReadOptions{UndefinedKey: func(key string, at rdf.Position) { told = append(told, at.String()+" "+key) }}
	got := readerWith(options).MustRead(t, `{
		"@context": {"skip": null, "C": {"@id": "x:C", "@context": {"own": "x:own"}}, "names": {"@id": "x:n", "@container": "@language"}},
		"@graph": [{"@type": "C", "own": 1, "skip": 2, "names": {"en": "n"}},
		           {"own": {"inner": 3}}, {"own": 4}]}`)
	assert.Len(t, got, 3)
	assert.Equal(t, []string{"f:4 own"}, told)
}

func TestContextsComeOnlyFromTheFilesGiven(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("a context was fetched") }))
	defer server.Close()
	files := make(map[string]string)
	for name, context := range map[string]string{"outer": `["inner", {"b": "x:b"}]`, "inner": `{"a": "x:a"}`, "circle": `"round"`, "round": `["circle"]`} {
		files[server.URL+"/"+name] = filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(files[server.URL+"/"+name], []byte(`{"@context": `+context+`}`), 0o600))
	}
	read := func(url string) ([]rdf.Statement, error) {
		return readerWith(jsonld.ReadOptions{Contexts: files}).Read(`{"@context": ` + strconv.Quote(url) + `, "a": 1, "b": 2}`)
	}
	got, err := read(server.URL + "/outer")
	require.NoError(t, err)
	rdftest.RequireIsomorphic(t, rdftest.Parse(t, `[] <x:a> 1 ; <x:b> 2 .`), got)

	_, err = read(server.URL + "/circle")
	assert.ErrorContains(t, err, "includes itself")
	for _, url := range []string{server.URL + "/other", files[server.URL+"/inner"], "file://" + files[server.URL+"/inner"]} {
		_, err = read(url)
		assert.ErrorContains(t, err, "Options.Contexts "+url+"=FILE")
	}
}

func TestTruncation(t *testing.T) {
	reader.CheckTruncation(t, sample, func(string) bool { return false })
}

func FuzzReader(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(`[{"@context": {"@base": "x:/a", "r": {"@reverse": "x:r"}, "j": {"@id": "x:j", "@type": "@json"}}, "r": {"@id": "b"}, "j": [1e3]}]`))
	f.Add([]byte(`{"@context": {"m": {"@id": "x:m", "@container": ["@graph", "@id"], "@context": {"n": "@nest"}}}, "m": {"x:g": {"n": {"x:p": {"@set": "\u00e9"}}}}}`))
	f.Fuzz(func(t *testing.T, document []byte) {
		if got, valid := reader.CheckAnyInput(t, document); valid {
			rdftest.RequireIsomorphic(t, got, reader.MustRead(t, writer.Write(t, got)))
		}
	})
}

// The time per statement should not grow with the number of records or of values.
func BenchmarkReader(b *testing.B) {
	for _, count := range []int{1000, 10000} {
		b.Run("records="+strconv.Itoa(count), func(b *testing.B) { reader.Benchmark(b, writer.Write(b, rdftest.Records(count)...)) })
		b.Run("values="+strconv.Itoa(10*count), func(b *testing.B) {
			values := make([]string, 10*count)
			for i := range values {
				values[i] = strconv.Itoa(i)
			}
			reader.Benchmark(b, `{"x:p": [`+strings.Join(values, ",")+`]}`)
		})
	}
}
