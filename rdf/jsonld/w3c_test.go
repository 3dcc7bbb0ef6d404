package jsonld_test

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/turtle"
)

const suiteBase = "https://w3c.github.io/json-ld-api/tests/"

type suiteEntry struct {
	ID                  string `json:"@id"`
	Name, Input, Expect string
	ExpectErrorCode     string
	Option              struct {
		Base, SpecVersion, ProcessingMode, ExpandContext, RDFDirection string
		ProduceGeneralizedRDF                                          bool
	}
}

// applies leaves out the tests of JSON-LD 1.0 and of options that a Reader does not have.
func (e suiteEntry) applies() bool {
	o := e.Option
	return o.SpecVersion != "json-ld-1.0" && o.ProcessingMode != "json-ld-1.0" &&
		o.ExpandContext == "" && o.RDFDirection == "" && !o.ProduceGeneralizedRDF
}

// The W3C's "to RDF" suite comes with json-gold's module.
func TestW3C(t *testing.T) {
	module, err := exec.CommandContext(t.Context(), testenv.Program(t, "go"), "list", "-m", "-f", "{{.Dir}}", "github.com/piprate/json-gold").Output()
	require.NoError(t, err)
	folder := filepath.Join(strings.TrimSpace(string(module)), "ld", "testdata")
	suite, contexts := os.DirFS(folder), make(map[string]string)
	require.NoError(t, fs.WalkDir(suite, "toRdf", func(name string, _ fs.DirEntry, err error) error {
		contexts[suiteBase+name] = filepath.Join(folder, name)
		return err
	}))
	content, err := fs.ReadFile(suite, "toRdf-manifest.jsonld")
	require.NoError(t, err)
	var manifest struct{ Sequence []suiteEntry }
	require.NoError(t, json.Unmarshal(content, &manifest))

	passed := 0
	for _, entry := range manifest.Sequence {
		if !entry.applies() {
			continue
		}
		fault := runEntry(t, suite, entry, contexts)
		if fault == "" {
			passed++
		}
		if reason := departures[entry.ID]; reason != "" {
			assert.NotEmpty(t, fault, "%s passes, but is listed: %s", entry.ID, reason)
		} else if fault != "" {
			t.Errorf("%s (%s): %s", entry.ID, entry.Name, fault)
		}
	}
	assert.Equal(t, 418, passed)
}

const (
	refusesToDrop = "the suite wants something dropped in silence, which is an error here"
	goldAccepts   = "json-gold accepts this invalid context"
	goldRefuses   = "json-gold refuses a term that it should ignore"
	goldMisreads  = "json-gold misapplies this scoped context"
	looseIRI      = "an IRI with two number signs is kept, as the other readers keep it"
)

// departures are the tests that do not pass, and why.
var departures = map[string]string{
	"#te046": refusesToDrop, "#te060": refusesToDrop, "#te068": refusesToDrop, "#te122": refusesToDrop,
	"#tli12": refusesToDrop, "#tli14": refusesToDrop, "#twf01": refusesToDrop, "#twf02": refusesToDrop,
	"#twf03": refusesToDrop, "#twf04": refusesToDrop, "#twf05": refusesToDrop, "#twf07": refusesToDrop,
	"#tc033": goldAccepts, "#tec02": goldAccepts, "#ter52": goldAccepts, "#ter56": goldAccepts, "#tpr28": goldAccepts,
	"#tpr38": goldRefuses, "#tpr39": goldRefuses,
	"#tc037": goldMisreads, "#tc038": goldMisreads, "#tpr43": goldMisreads,
	"#te111": looseIRI, "#te112": looseIRI,
	"#tc031": "json-gold resolves a context's URL against @base, not against the document's base",
}

func runEntry(t *testing.T, suite fs.FS, entry suiteEntry, contexts map[string]string) (fault string) {
	input, err := fs.ReadFile(suite, entry.Input)
	require.NoError(t, err)
	options := jsonld.ReadOptions{Base: entry.Option.Base, Contexts: contexts, UndefinedKey: func(string, rdf.Position) {}}
	if options.Base == "" {
		options.Base = suiteBase + entry.Input
	}
	got, err := rdftest.Collect(jsonld.NewReader(bytes.NewReader(input), options))
	switch {
	case entry.ExpectErrorCode != "" && err == nil:
		return "accepted in spite of: " + entry.ExpectErrorCode
	case entry.ExpectErrorCode == "" && err != nil:
		return err.Error()
	case entry.Expect == "":
		return ""
	}
	want, err := fs.ReadFile(suite, entry.Expect)
	require.NoError(t, err)
	expected, err := rdftest.Collect(turtle.NewReader(bytes.NewReader(want), turtle.ReadOptions{Syntax: turtle.NQuads}))
	if err != nil {
		return "the expected result is not RDF: " + err.Error()
	}
	return rdftest.Diff(expected, got)
}
