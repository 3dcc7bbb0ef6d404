package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// relationsIn lists the relations and sources in Turtle, each record by its title: "Page isPartOf Book".
func relationsIn(t *testing.T, output string) []string {
	statements := rdftest.Parse(t, output)
	graph := rdftest.Graph(statements)
	name := func(term rdf.Term) string {
		if titles := graph.Find(term, vocab.Title.DCTerms(), rdf.Term{}); len(titles) > 0 {
			return titles[0].Object.Value()
		}
		return term.String()
	}
	var found []string
	for _, s := range statements {
		property, isDCTerm := strings.CutPrefix(s.Predicate.Value(), string(ns.DCTerms))
		if field, _ := vocab.ParseField(property); isDCTerm && (field.Element == vocab.Relation || field.Element == vocab.Source) {
			found = append(found, name(s.Subject)+" "+property+" "+name(s.Object))
		}
	}
	return found
}

func TestRecordsLinkToEachOther(t *testing.T) {
	t.Parallel()
	book := []string{"Book hasPart Page", "Page isPartOf Book"}
	for _, c := range []struct {
		name, table string
		want        []string
		says        string
	}{
		{"a key", "id,title,parentid\n1,Book,\n2,Page,1", book, ""},
		{"said by both", "id,title,parentid,hasPart\nb,Book,,p\np,Page,b,", book, ""},
		{"a DOI", "title,doi,isPartOf\nBook,10.1234/AB,\nPage,,http://dx.doi.org/10.1234/ab", book, ""},
		{"a Handle", "title,identifier,source\nA,https://hdl.handle.net/123/4,\nB,,hdl:123/4\nC,,123/4", []string{"B source A", "C source A"}, ""},
		{"a URL", "title,url,relation\nA,https://example.org/a%20b,\nB,,http://WWW.Example.org/a%20b/", []string{"B relation A"}, ""},
		{"a Handle in another format", "title,identifier,source\nA,hdl:123/4,\nB,,hdl:123/4@format=imdi", []string{"B source A"}, ""},
		{"a URN at a resolver", "title,identifier,source\nA,urn:nbn:fi:lb-1,\nB,,http://urn.fi/URN:NBN:fi:lb-1", []string{"B source A"}, ""},
		{"a shelfmark", "title,identifier,references\nA,MS 12/3,\nB,,MS 12/3", []string{"B references A"}, ""},
		{"a Drupal node", "id,node_id,title,field_member_of\n1,2,Book,\n2,7,Page,2", book, ""},
		{"a node outside the table", "id,title,field_member_of\n1,Book,\n2,Page,1", nil, `"node/1" names no record`},
		{"a key before an identifier", "id,title,identifier,parentid\nb1,Book,,\nx,Other,b1,\np,Page,,b1", book, ""},
		{"the whole's DOI on a part", "id,title,doi,isPartOf\nb,Book,10.1234/b,\np,Page,10.1234/b,doi:10.1234/b", book, ""},
		{"a shared key", "id,title,parentid\nb,A,\nb,B,\np,Page,b", []string{`Page isPartOf "b"`}, "names several records"},
		{"a shared URL", "id,title,url,source\na,A,https://example.org/a,\nb,B,https://example.org/a,\nc,C,,https://example.org/a", []string{"C source <https://example.org/a>"}, "names several records"},
		{"no such key", "id,title,parentid\np,Page,b", []string{`Page isPartOf "b"`}, `in.csv:2: the isPartOf "b" names no record`},
		{"itself", "id,title,parentid\np,Page,p", []string{`Page isPartOf "p"`}, ""},
		{"a bare number", "id,title,source\n12,A,\n13,B,12", []string{`B source "12"`}, ""},
		{"an ISSN", "title,issn,isPartOf\nA,0378-5955,\nB,,0378-5955", []string{"B isPartOf <urn:issn:0378-5955>"}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			rows := strings.Split(c.table, "\n")
			for i := range 2 {
				result := lodpress(t, "convert", "--base", "https://x.example/", scratchFile(t, "in.csv", strings.Join(rows, "\n")+"\n"))
				assert.ElementsMatch(t, c.want, relationsIn(t, result.stdout), "order %d", i)
				assert.Contains(t, result.stderr, c.says)
				assert.Equal(t, c.says != "", strings.Contains(result.stderr, " names "), result.stderr)
				slices.Reverse(rows[1:])
			}
		})
	}
}

// The rows are many batches, and the wholes come before, among and after their parts.
func TestALongRunIsLinkedAlikeFromAPipeAndWithAnyJobs(t *testing.T) {
	t.Parallel()
	const rows = 900
	table := "id,title,parentid\n"
	var want []string
	for i := range rows {
		parent := ""
		if i >= 200 && i%3 != 0 {
			parent = fmt.Sprint(i * 21 % rows)
			want = append(want, fmt.Sprintf("T%d isPartOf T%s", i, parent), fmt.Sprintf("T%s hasPart T%d", parent, i))
		}
		table += fmt.Sprintf("%d,T%[1]d,%s\n", i, parent)
	}
	output := succeed(t, "convert", "--jobs", "1", scratchFile(t, "in.csv", table))
	got := relationsIn(t, output)
	slices.Sort(got)
	slices.Sort(want)
	assert.Equal(t, want, got)
	piped := lodpressCommand(t, "convert", "--jobs", "7", "-")
	piped.Stdin = strings.NewReader(table)
	assert.Equal(t, output, finish(t, piped).stdout)
}

// In Turtle the relations of so many records come last. In JSON-LD each record stays whole.
func TestRelationsThatComeLastAreTheSame(t *testing.T) {
	t.Parallel()
	const rows = 4500
	var table strings.Builder
	table.WriteString("id,title,doi,parentid,hasPart,source,relation,creator\n")
	for i := range rows {
		cells := []string{fmt.Sprint(i * 21 % rows), fmt.Sprint((i + 1) % rows), fmt.Sprintf("doi:10.1234/%d", i*2), "see also the notes of " + fmt.Sprint(i)}
		for c := range cells {
			if i < 100 || i>>c%2 == 0 {
				cells[c] = ""
			}
		}
		fmt.Fprintf(&table, "%d,T%[1]d,10.1234/%[1]d,%s,A;B;C;D;E;F\n", i, strings.Join(cells, ","))
	}
	input := scratchFile(t, "in.csv", table.String())
	lines := func(args ...string) []string {
		return slices.Sorted(strings.Lines(succeed(t, append([]string{"convert", "--to", "ntriples"}, args...)...)))
	}
	whole := scratchFile(t, "whole.jsonld", succeed(t, "convert", "--to", "jsonld", input))
	require.Equal(t, lines("--as-is", whole), lines(input))

	output := succeed(t, "convert", input)
	assert.Greater(t, strings.Index(output, "dcterms:isPartOf"), strings.LastIndex(output, "dcterms:title"))
}

func TestACMDIHierarchyIsLinked(t *testing.T) {
	t.Parallel()
	folder := filepath.Join("testdata", "hierarchy")
	inTree := func(args ...string) ([]string, string) {
		result := lodpress(t, append([]string{"convert"}, args...)...)
		require.Zero(t, result.status, result.stderr)
		return slices.DeleteFunc(relationsIn(t, result.stdout), func(s string) bool { return strings.HasSuffix(s, `"Zeta Archive"`) }), result.stderr
	}
	var want []string
	for _, n := range []string{"one", "two", "three", "four"} {
		want = append(want, "Zeta Corpus hasPart Session "+n, "Session "+n+" isPartOf Zeta Corpus")
	}
	for _, args := range [][]string{{folder}, {"--base", "https://x.example/", filepath.Join(folder, "sessions"), filepath.Join(folder, "corpus.cmdi")}} {
		got, said := inTree(args...)
		assert.ElementsMatch(t, want, got)
		assert.NotContains(t, said, "names no record")
	}
	got, said := inTree(filepath.Join(folder, "corpus.cmdi"))
	assert.Len(t, got, 3, "addresses stay, and the path goes")
	assert.Contains(t, said, "no-such-record, 4 times")
	assert.Contains(t, said, `corpus.cmdi:7: the hasPart "sessions/s2.cmdi" names no record`)
}

func TestISLIServicesHaveALifetimeAndOneCode(t *testing.T) {
	t.Parallel()
	report, _ := validateAsJSON(t, filepath.Join("testdata", "isli-lifetime"))
	var found []string
	for _, result := range report.Results {
		found = append(found, fmt.Sprint(result.Rule, ":", result.Line))
	}
	assert.ElementsMatch(t, []string{"isli-5:2", "isli-5:3", "isli-6:4", "isli-service:4"}, found)
}
