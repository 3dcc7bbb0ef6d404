package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// refusedByAjv returns a line for each line of JSON that AMB's own schemas refuse.
func refusedByAjv(t *testing.T, lines string) string {
	t.Helper()
	modules := filepath.Dir(testenv.NodeModule(t, "ajv"))
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "node"), "testdata/amb/check.js", modules, testenv.Shared(t, "reference/amb/schemas"))
	cmd.Stdin = strings.NewReader(lines)
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, string(output))
	return string(output)
}

func ambExamples(t *testing.T, kind string, count int) map[string]map[string]any {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "reference/amb/examples"), kind, "*.json"))
	require.Len(t, paths, count)
	examples := map[string]map[string]any{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		examples[path] = parseAMB(t, string(content))
	}
	return examples
}

func parseAMB(t *testing.T, text string) (document map[string]any) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(text), &document), text)
	return document
}

func TestAjvRefusesTheInvalidExamplesOfAMB(t *testing.T) {
	t.Parallel()
	var lines strings.Builder
	for _, example := range ambExamples(t, "invalid", 35) {
		require.NoError(t, json.NewEncoder(&lines).Encode(example))
	}
	assert.Equal(t, 35, strings.Count(refusedByAjv(t, lines.String()), "\n"))
}

func TestEveryCorpusRecordWithATitleHasValidAMB(t *testing.T) {
	t.Parallel()
	args := []string{"convert", testenv.Shared(t, "corpus"), "--keep-going", "-q", "--base", "https://data.example.org/"}
	graph := rdftest.Graph(rdftest.Parse(t, lodpress(t, args...).stdout))
	want := map[string]bool{}
	for _, s := range graph.Find(rdf.Term{}, ns.Type, vocab.LearningResource) {
		if len(graph.Find(s.Subject, vocab.Title.Literal(), rdf.Term{})) > 0 {
			want[s.Subject.Value()] = true
		}
	}
	require.Greater(t, len(want), 1700)

	lines := lodpress(t, append(args, "--to", "amb")...).stdout
	got := map[string]bool{}
	for line := range strings.Lines(lines) {
		got[parseAMB(t, line)["id"].(string)] = true
	}
	assert.Equal(t, want, got)
	assert.Empty(t, refusedByAjv(t, lines+lodpress(t, append(args[:4:4], "--to", "amb", "--lang", "en")...).stdout))
}

// assertHolds checks that got has all of want, and may only add keys to an object.
func assertHolds(t *testing.T, want, got any, path string) {
	t.Helper()
	switch want := want.(type) {
	case map[string]any:
		object, _ := got.(map[string]any)
		for key, value := range want {
			assertHolds(t, value, object[key], path+" "+key)
		}
	case []any:
		items, _ := got.([]any)
		if strings.HasSuffix(path, " type") {
			assert.ElementsMatch(t, want, items, path)
		} else if assert.Len(t, items, len(want), path) {
			for i := range want {
				assertHolds(t, want[i], items[i], path)
			}
		}
	default:
		assert.Equal(t, want, got, path)
	}
}

func TestTheExamplesOfAMBComeBackIntact(t *testing.T) {
	t.Parallel()
	var lines strings.Builder
	for path, example := range ambExamples(t, "valid", 33) {
		line := succeed(t, "convert", path, "--to", "amb")
		lines.WriteString(line)
		delete(example, "@context")
		// Of a part or a whole, AMB defines only the id, the type and the name.
		for _, key := range []string{"isPartOf", "hasPart"} {
			relatives, _ := example[key].([]any)
			for _, relative := range relatives {
				delete(relative.(map[string]any), "creator")
				delete(relative.(map[string]any), "license")
			}
		}
		assertHolds(t, example, parseAMB(t, line), filepath.Base(path))
	}
	assert.Empty(t, refusedByAjv(t, lines.String()))
}

func TestAwkwardValuesGiveValidAMB(t *testing.T) {
	t.Parallel()
	path := scratchFile(t, "in.jsonl", `{"@context": "https://schema.org", "@type": "Book", "@id": "https://example.org/bücher/[1]?a=100%#x#y", "name": {"@value": "Ὀδύσσεια", "@language": "grc"}, "inLanguage": ["grc", "sh", "pt-BR"], "dateCreated": "2021-02-30", "duration": "PT", "isAccessibleForFree": "perhaps", "license": "https://opensource.org/licenses/MIT-0", "encoding": {"contentUrl": "https://example.org/ä.pdf", "contentSize": "2 MB", "encodingFormat": "PDF"}, "teaches": {"@id": "https://example.org/c", "name": {"@value": "x", "@language": "gsw"}}}`)
	line := succeed(t, "convert", path, "--to", "amb")
	assert.Empty(t, refusedByAjv(t, line))
	assert.JSONEq(t, `{"@context": ["https://w3id.org/kim/amb/context.jsonld", {"@language": "de"}, {"@language": "grc"}],
		"id": "https://example.org/b%C3%BCcher/%5B1%5D?a=100%25#x%23y", "type": ["LearningResource", "Book"], "name": "Ὀδύσσεια", "inLanguage": ["pt"],
		"learningResourceType": [{"id": "https://w3id.org/kim/hcrt/text", "type": "Concept", "prefLabel": {"de": "Textdokument", "en": "Text"}}],
		"teaches": [{"id": "https://example.org/c", "type": "Concept"}], "encoding": [{"type": "MediaObject", "contentUrl": "https://example.org/%C3%A4.pdf"}]}`, line)
}

func TestThePageOnAMBIsTrue(t *testing.T) {
	t.Parallel()
	followPage(t, readPage(t, "docs/amb.md"), t.TempDir())
}
