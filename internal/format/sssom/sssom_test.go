package sssom

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/value/match"
)

func saved(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func linksOf(t *testing.T, f *File, e match.Element, text string) (links []string) {
	var linker match.Linker
	require.NoError(t, f.Decide(&linker))
	iris, _ := linker.Link(nil, &match.Value{Element: e, Text: text})
	for _, iri := range iris {
		links = append(links, iri.Value())
	}
	return links
}

func TestFilesAsSpreadsheetsSaveThem(t *testing.T) {
	const tabs = "# curie_map:\t\t\r\n#   ex: \"https://e.example/\"\t\t\r\n# license: https://l.example/\r\n" +
		"subject_label\tobject_id\tmapping_justification\r\n\"Köln, Süd\"\tex:1\tsemapv:ManualMappingCuration\r\n\t\t\r\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(tabs)
	windows, _ := charmap.Windows1252.NewEncoder().String(tabs)
	for name, content := range map[string]string{
		"plain.tsv": tabs, "mark.tsv": "\ufeff" + tabs, "unicode.txt": utf16, "ansi.txt": windows,
		"commas.csv": strings.ReplaceAll(tabs, "\t", ","), "semicolons.csv": "sep=;\n" + strings.ReplaceAll(tabs, "\t", ";"),
		"headless.tsv": "Köln, Süd\thttps://e.example/1\nBonn\t\n", "reversed.csv": "uri,note,label\nhttps://e.example/1,sure,\"Köln, Süd\"\n",
	} {
		f, err := Read(saved(t, name, content), "coverage")
		require.NoError(t, err, name)
		assert.Equal(t, []string{"https://e.example/1"}, linksOf(t, f, match.Coverage, "Köln, Süd"), name)
	}
}

func TestWhatARowDecides(t *testing.T) {
	const header = "subject_label\taccept\tobject_id\tpredicate_id\tpredicate_modifier\tmapping_justification\telement\n"
	for row, applied := range map[string]bool{
		"a\t\thttps://e.example/1\t\t\tsemapv:LexicalMatching":                              false,
		"a\t\thttps://e.example/1\t\t\thttps://w3id.org/semapv/vocab/ManualMappingCuration": true,
		"a\t\thttps://e.example/1\t\tNot\tsemapv:ManualMappingCuration":                     false,
		"a\t?\thttps://e.example/1\t\t\tsemapv:ManualMappingCuration":                       false,
		"a\tnone\thttps://e.example/1":                                                      false,
		"a\tx\tsssom:NoTermFound":                                                           false,
		"a\tx\thttps://e.example/1\tskos:broadMatch":                                        true,
		"a\tx\thttps://e.example/1\tskos:narrowMatch":                                       false,
		"a\tx\thttps://e.example/1\t\t\t\tcoverage":                                         false,
	} {
		f, err := Read(saved(t, "m.tsv", header+row), "")
		require.NoError(t, err, row)
		assert.Equal(t, applied, linksOf(t, f, match.Subject, "a") != nil, row)
	}
	for row, fault := range map[string]string{
		"a\tmaybe\thttps://e.example/1": "no answer", "a\tx\t": "object_id is empty", "a\tx\ttides": "no IRI", "a\tx\tjavascript:alert(1)": "curie_map",
		"a\tx\thttps://orcid.org/0000-0002-1825-0098": "check digit", "a\tx\thttps://e.example/1\t\t\t\ttitle": "cannot be matched",
	} {
		_, err := Read(saved(t, "m.tsv", header+row), "")
		assert.ErrorContains(t, err, "m.tsv:2: ", row)
		assert.ErrorContains(t, err, fault, row)
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	dir := t.TempDir()
	proptest.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[#'"=+0-9a-cé<&-]([ ,;."'_x0-9a-c-]{0,8}[0-9a-c"])?`)
		found := map[Name]*String{}
		for _, s := range rapid.SliceOfN(text, 1, 5).Draw(t, "strings") {
			iri := rapid.SampledFrom([]string{"https://e.example/a/1", "https://e.example/a/2/", "urn:x:1", "https://e.example", "http://o.example/a#b,c"}).Draw(t, "iri")
			found[Name{Key: match.Key(s)}] = &String{Value: match.Value{Text: s}, Count: 1, Open: true, Proposals: []match.Proposal{{IRI: iri, Label: s, Score: 0.5}}}
		}
		f := NewFile()
		f.Update(found, match.Matchable)
		var tsv, xlsx bytes.Buffer
		require.NoError(t, f.WriteText(&tsv, '\t'))
		require.NoError(t, f.WriteWorkbook(&xlsx))
		for name, content := range map[string][]byte{"m.tsv": tsv.Bytes(), "m.xlsx": xlsx.Bytes()} {
			path := filepath.Join(dir, name)
			require.NoError(t, os.WriteFile(path, content, 0o600))
			again, err := ReadEarlier(path)
			require.NoError(t, err)
			for _, r := range again.rows {
				s := found[r.name()]
				require.Equal(t, []string{s.Text, s.Proposals[0].IRI}, []string{r.cells[subjectLabel], r.iri.Value()})
			}
			require.Zero(t, again.Update(found, match.Matchable))
			var second bytes.Buffer
			require.NoError(t, again.WriteText(&second, '\t'))
			require.Equal(t, tsv.String(), second.String())
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add("#curie_map:\n#  a: urn:a:\nsubject_label\taccept\tobject_id\nb\tx\ta:1\t\textra\nc\n")
	f.Add("label@en;iri\n#a;https://e.example/1|urn:b:2\n")
	path := filepath.Join(f.TempDir(), "m.tsv")
	f.Fuzz(func(t *testing.T, content string) {
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		_, _ = ReadVocabulary([]string{path}, nil)
		file, err := Read(path, "subject")
		if err != nil {
			return
		}
		rows := len(file.rows)
		file.Update(nil, match.Matchable)
		require.Len(t, file.rows, rows)
		require.NoError(t, file.WriteText(new(bytes.Buffer), '\t'))
	})
}
