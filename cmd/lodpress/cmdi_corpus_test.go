package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html/charset"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

func cmdiCorpus(t *testing.T, path string) string {
	return filepath.Join(testenv.Shared(t, "corpus/cmdi"), path)
}

// cmdiValue is a text or an attribute of a record, as encoding/xml reads it.
type cmdiValue struct{ path, text, lang string }

func cmdiValues(t *testing.T, file string) []cmdiValue {
	content, err := os.ReadFile(file)
	require.NoError(t, err)
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = charset.NewReaderLabel
	var values []cmdiValue
	keep := func(v cmdiValue) {
		if v.text, _ = clean.Text(v.text); v.text != "" && strings.Contains(v.path, "/CMD") {
			values = append(values, v)
		}
	}
	open := []cmdiValue{{}}
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return values
		}
		require.NoError(t, err)
		switch top := len(open) - 1; token := token.(type) {
		case xml.StartElement:
			element := cmdiValue{path: open[top].path + "/" + token.Name.Local, lang: open[top].lang}
			for _, a := range token.Attr {
				switch {
				case a.Name.Local == "lang" && strings.Contains(a.Name.Space, "/XML/"):
					element.lang, _ = codes.LanguageTag(a.Value)
				case a.Name.Local == "xmlns" || a.Name.Space == "xmlns" || strings.HasSuffix(a.Name.Space, "XMLSchema-instance"):
				case a.Name.Local == "ref":
					for id := range strings.FieldsSeq(a.Value) {
						keep(cmdiValue{path: element.path + "/@ref", text: id})
					}
				default:
					keep(cmdiValue{path: element.path + "/@" + a.Name.Local, text: a.Value})
				}
			}
			open = append(open, element)
		case xml.CharData:
			open[top].text += string(token)
		case xml.EndElement:
			keep(open[top])
			open = open[:top]
		}
	}
}

func TestCMDICorpus(t *testing.T) {
	t.Parallel()
	table, err := os.ReadFile(cmdiCorpus(t, "EXPECTED.tsv"))
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(table)), "\n")[1:]
	require.NotEmpty(t, rows)
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		name, _, _ := strings.Cut(cells[0], "#")
		values := cmdiValues(t, cmdiCorpus(t, name))
		runs := [][]string{nil}
		if cells[3] != "-" {
			runs = append(runs, []string{"--cmdi-profiles", cmdiCorpus(t, "profiles")})
		}
		for _, flags := range runs {
			t.Run(cells[0], func(t *testing.T) {
				statements := rdftest.Parse(t, succeed(t, append([]string{"convert", cmdiCorpus(t, name)}, flags...)...))
				assertNoValueIsLost(t, values, statements)
				assertOthersKeepTheirValues(t, values, statements)
				var titles []string
				for _, s := range rdftest.Graph(statements).Find(rdf.Term{}, vocab.Title.DCTerms(), rdf.Term{}) {
					titles = append(titles, s.Object.Value())
				}
				if want, _ := clean.Text(cells[5]); want == "-" {
					assert.Empty(t, titles)
				} else {
					assert.Contains(t, titles, want)
				}
			})
		}
	}
}

// assertNoValueIsLost looks in the whole-record layer alone.
func assertNoValueIsLost(t *testing.T, values []cmdiValue, statements []rdf.Statement) {
	published := map[[2]string]bool{}
	for _, s := range statements {
		if strings.Contains(s.Subject.Value(), "#cmd/") || strings.Contains(s.Subject.Value(), "#record") {
			published[[2]string{s.Object.Value(), ""}], published[[2]string{s.Object.Value(), s.Object.Lang()}] = true, true
		}
	}
	require.NotEmpty(t, values)
	for _, v := range values {
		assert.True(t, published[[2]string{v.text, v.lang}], "%v is lost", v)
	}
}

// assertOthersKeepTheirValues checks that no title, description or language of
// the resource stands in the record only under an actor, a project or a contact.
func assertOthersKeepTheirValues(t *testing.T, values []cmdiValue, statements []rdf.Statement) {
	own := map[string]bool{}
	for _, v := range values {
		steps := strings.Split(strings.ToLower(v.path), "/")
		if !slices.ContainsFunc(steps, func(s string) bool {
			return strings.Contains(s, "actor") || strings.Contains(s, "project") || strings.Contains(s, "contact")
		}) {
			language, _ := codes.ParseLanguage(v.text)
			own[v.text], own[language.Code] = true, true
		}
	}
	for _, s := range statements {
		if slices.Contains([]rdf.Term{vocab.Title.Literal(), vocab.Description.Literal(), vocab.Language.Literal()}, s.Predicate) {
			assert.True(t, own[s.Object.Value()], "%s is not the resource's", s)
		}
	}
}

func TestCMDIFormsAgree(t *testing.T) {
	t.Parallel()
	convert := func(record, profile string) []rdf.Statement {
		content, err := os.ReadFile(cmdiCorpus(t, "profiles/"+profile))
		require.NoError(t, err)
		dir := filepath.Dir(scratchFile(t, "any-name", string(content)))
		statements := rdftest.Parse(t, succeed(t, "convert", cmdiCorpus(t, "records/"+record), "--cmdi-profiles", dir))
		require.NotEmpty(t, rdftest.Graph(statements).Find(rdf.Term{}, terms.ConceptLink, rdf.Term{}))
		// The files of one profile differ in age, and the latest has given an attribute a concept link.
		return slices.DeleteFunc(statements, func(s rdf.Statement) bool {
			return s.Predicate == terms.Version || strings.Contains(s.Subject.Value(), "#@")
		})
	}
	const olac, tei = "OLAC-DcmiTerms.p_1288172614026.", "teiHeader.p_1380106710826."
	want := convert("olac-rosetta-11.xml", olac+"ccsl11.xml")
	assert.Empty(t, rdftest.Diff(want, convert("olac-rosetta-12.xml", olac+"ccsl12.xml")))
	assert.Empty(t, rdftest.Diff(want, convert("olac-rosetta-12.xml", olac+"cmdi12.xsd")))
	for _, record := range []string{"tei-worldviews.xml", "tei-clarindk-sundhed.xml"} {
		assert.Empty(t, rdftest.Diff(convert(record, tei+"ccsl11.xml"), convert(record, tei+"cmdi12.xsd")), record)
	}
}

func TestCMDICorpusAsOneGraph(t *testing.T) {
	t.Parallel()
	output := succeed(t, "convert", cmdiCorpus(t, "records"), "--cmdi-profiles", cmdiCorpus(t, "profiles"), "--to", "ntriples")
	statements, data := rdftest.Parse(t, output), scratchFile(t, "data.nt", output)
	assert.Empty(t, rdftest.Diff(statements, rdftest.Parse(t, succeed(t, "convert", data))), "converting again")

	labels := map[rdf.Term]int{}
	for _, s := range statements {
		require.False(t, s.Subject.Kind() == rdf.Blank || s.Object.Kind() == rdf.Blank, s)
		if s.Predicate == ns.Label {
			labels[s.Subject]++
		}
		for _, term := range []rdf.Term{s.Predicate, s.Object} {
			if strings.HasPrefix(term.Value(), terms.Base) {
				require.Equal(t, 1, labels[term], "%s must have its label once, before its use", term)
			}
		}
	}

	found := succeed(t, "query", `SELECT ?property ?value { ?property <`+terms.Concept.Value()+`> <http://www.isocat.org/datcat/DC-2482> .
		?node ?property ?object . ?object <`+ns.Value.Value()+`>? ?value FILTER isLiteral(?value) }`, data, "--results", "csv")
	for _, want := range []string{"#code,ces", "#Id,ISO639-3:wbp", "#iso-639-3-code,aaa", "#edm-language,de"} {
		assert.Contains(t, found, want)
	}
}
