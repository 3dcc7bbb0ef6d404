package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/isli"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

const (
	linkHeader    = "ISLI,Source Type,source_name,source_name_type,source_fragment,target_type,target_name,target_name_type,allocated,cancelled\n"
	twoServices   = "service_code,service,link_type,source_types,target_types,link_length\n200001,A,shows,Book;film,film|book,4\n200002,B,cites,book,film,4\n"
	bookToFilm    = ",book,978-0-306-40615-7,ISBN,,film,urn:x:film,URI,2020-05-01,"
	bookRespelled = ",book,0306406152,isbn,,film,urn:x:film,URI,2020-05-01,"
	filmToBook    = ",film,urn:x:film,URI,,book,978-0-306-40615-7,ISBN,2020-05-01,"
	firstCode     = "200001-0001-4"
	secondCode    = "200001-0002-3"
)

func linkTable(t *testing.T, rows ...string) string {
	return scratchFile(t, "links.csv", linkHeader+strings.Join(rows, "\n")+"\n")
}

func TestISLIRules(t *testing.T) {
	t.Parallel()
	services := scratchFile(t, "services.csv", twoServices)
	for _, c := range []struct {
		name string
		rows []string
		// want is the rule and line of the one finding, and says is part of its message.
		want, says string
		published  int
	}{
		{"all is well", []string{firstCode + bookToFilm}, "", "", 1},
		{"check digit", []string{"200001-0001-5" + bookToFilm}, "isli-1:2", "give 4", 0},
		{"length", []string{"200001-00005-1" + bookToFilm}, "isli-1:2", "has 5 digits", 0},
		{"rounded", []string{"1.16063E+31" + bookToFilm}, "isli-1:2", "spreadsheet has rounded it; format the column as text", 0},
		{"type outside the list", []string{"200002-0001-3,film,urn:x:a,URI,,film,urn:x:b,URI,,"}, "isli-2:2", "services.csv:3", 1},
		{"a repeated row", []string{firstCode + bookToFilm, firstCode + bookToFilm}, "", "", 1},
		{"the reverse link", []string{firstCode + bookToFilm, secondCode + filmToBook}, "", "", 2},
		{"two services", []string{firstCode + bookToFilm, "200002-0001-3" + bookToFilm}, "", "", 2},
		{"another fragment", []string{firstCode + bookToFilm, secondCode + strings.Replace(bookToFilm, "ISBN,", "ISBN,p. 3", 1)}, "", "", 2},
		{"a new code after cancelling", []string{firstCode + bookToFilm + "2021-01-01", secondCode + bookToFilm}, "", "", 2},
		{"one code, two links", []string{firstCode + bookToFilm, firstCode + filmToBook}, "isli-3:3", "links.csv:2", 1},
		{"one link, two codes", []string{firstCode + bookToFilm, secondCode + bookRespelled}, "isli-3:3", "links.csv:2", 2},
		{"a cancelled code reused", []string{firstCode + bookToFilm + "2021-01-01", firstCode + filmToBook}, "isli-4:3", "never used again", 1},
		{"cancelled on the day", []string{firstCode + bookToFilm + "2020-05-01"}, "", "", 1},
		{"cancelled in that year", []string{firstCode + bookToFilm + "2020"}, "", "", 1},
		{"cancelled a day early", []string{firstCode + bookToFilm + "2020-04-30"}, "isli-5:2", "before it was allocated", 1},
		{"cancelled a year early", []string{firstCode + bookToFilm + "2019"}, "isli-5:2", "before it was allocated", 1},
		{"a right ISMN", []string{firstCode + ",book,M-2306-7118-7,ISMN,,film,10.1234/x,DOI,,"}, "", "", 1},
		{"a wrong ISMN", []string{firstCode + ",book,M-2306-7118-8,ISMN,,film,10.1234/x,DOI,,"}, "isli-6:2", "wrong check digit", 1},
		{"a URL for a DOI", []string{firstCode + ",book,urn:x:a,URI,,film,https://example.org/x,DOI,,"}, "isli-6:2", "not a valid DOI", 1},
		{"words for a URI", []string{firstCode + ",book,urn:x:a,URI,,film,not a uri,URI,,"}, "isli-6:2", "not a valid URI", 1},
		{"an ISBN for a URI", []string{firstCode + ",book,9780306406157,URI,,film,mailto:a@example.org,URI,,"}, "isli-6:2", "source_name", 1},
		{"a URN for a URL", []string{firstCode + ",book,urn:x:a,URN,,film,urn:x:b,URL,,"}, "isli-6:2", "not a valid URL", 1},
		{"a number for a Handle", []string{firstCode + ",book,12345/6,Handle,,film,17,handle,,"}, "isli-6:2", "target_name", 1},
		{"direction marks", []string{"\u200eISLI " + firstCode + "\u200f" + bookToFilm}, "", "", 1},
		{"no target name", []string{firstCode + ",book,urn:x:a,URI,,film,,URI,,"}, "isli-required:2", "target_name", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			table := linkTable(t, c.rows...)
			report, _ := validateAsJSON(t, table, services)
			var found []string
			for _, result := range report.Results {
				found = append(found, fmt.Sprint(result.Rule, ":", result.Line))
				assert.Contains(t, result.Message, c.says)
			}
			assert.Equal(t, c.want, strings.Join(found, " "))
			graph := rdftest.Graph(rdftest.Parse(t, succeed(t, "convert", table, services)))
			assert.Len(t, graph.Find(rdf.Term{}, ns.ISLI.Term("code"), rdf.Term{}), c.published)
		})
	}
}

func TestISLIExample(t *testing.T) {
	t.Parallel()
	const base = "https://data.example.org/"
	services, table, records := example(t, "isli/services.csv"), example(t, "isli/links.csv"), example(t, "dc")
	output := succeed(t, "convert", "--strict", "--base", base, table, records, services)
	statements := rdftest.Parse(t, output)
	rdftest.RequireIsomorphic(t, statements, rdftest.Parse(t, succeed(t, "convert", "--base", base, records, services, table)))
	assert.NotContains(t, output, "press.example")
	assert.Contains(t, succeed(t, "convert", table, "--publish-contacts"), "rights@press.example")

	graph := rdftest.Graph(statements)
	follow := func(from rdf.Term, path ...rdf.Term) rdf.Term {
		for _, property := range path {
			found := graph.Find(from, property, rdf.Term{})
			require.Len(t, found, 1, "%s %s", from, property)
			from = found[0].Object
		}
		return from
	}
	source, target, title := ns.ISLI.Term("source"), ns.ISLI.Term("target"), ns.DCTerms.Term("title")
	partial, cancelled := rdf.MustIRI(base+"isli/20000100014"), rdf.MustIRI(base+"isli/20000100023")
	assert.Len(t, graph.Find(partial, ns.Type, rdf.MustIRI(base+"isli/type/illustrated-by")), 1)
	assert.Equal(t, "Constant acceleration", follow(partial, source, ns.OA.Term("hasSource"), title).Value())
	assert.Equal(t, "t=40,95", follow(partial, target, ns.OA.Term("hasSelector"), ns.Value).Value())
	assert.Equal(t, "true", follow(cancelled, ns.OWL.Term("deprecated")).Value())
	assert.Len(t, graph.Find(rdf.Term{}, rdf.Term{}, follow(cancelled, target)), 1, "a cancelled link has no direct triple")
	assert.Equal(t, "Pupils outside the old schoolhouse", follow(rdf.MustIRI("urn:isbn:9780306406157"), ns.DCTerms.Term("relation"), title).Value())
	recording := rdf.MustIRI(base + "isli/20000200013")
	assert.Equal(t, "BIRDS-12", follow(recording, target, ns.ISLI.Term("name")).Value())
	assert.Len(t, graph.Find(follow(recording, source), ns.DCTerms.Term("isPartOf"), follow(recording, target)), 1)

	defined := rdftest.Graph(isli.Vocabulary())
	for _, s := range statements {
		if strings.HasPrefix(s.Predicate.Value(), string(ns.ISLI)) {
			assert.NotZero(t, defined.ID(s.Predicate), s.Predicate)
		}
	}
	published := scratchFile(t, "links.ttl", output)
	succeed(t, "validate", published)
	rdftest.RequireIsomorphic(t, statements, rdftest.Parse(t, succeed(t, "convert", published)))
}

func TestALinkFindsItsRecordHoweverSpelled(t *testing.T) {
	t.Parallel()
	records := scratchFile(t, "books.csv", "id,title,identifier\nbook,A book,0306406152\n")
	result := lodpress(t, "convert", "--to", "ntriples", "--base", "https://data.example.org/", linkTable(t, firstCode+bookToFilm), records)
	assert.Contains(t, result.stdout, "isli#source> <https://data.example.org/resource/book>")
	assert.Contains(t, result.stderr, "checked only in part")
}

func TestISLIDiff(t *testing.T) {
	t.Parallel()
	old := linkTable(t, firstCode+bookToFilm, secondCode+filmToBook+"2021-01-01")
	for says, rows := range map[string][]string{
		"":        {secondCode + filmToBook + "2021-01-01", "ISLI 20000100014" + bookRespelled + "2022-01-01", "200001-0003-2" + bookToFilm},
		"removed": {firstCode + bookToFilm},
		"changed": {firstCode + strings.Replace(bookToFilm, "x:film", "x:other", 1), secondCode + filmToBook + "2021-01-01"},
		"revived": {firstCode + bookToFilm, secondCode + filmToBook},
	} {
		result := lodpress(t, "isli", "diff", old, linkTable(t, rows...))
		if says == "" {
			assert.Zero(t, result.status, result.stdout)
			assert.Contains(t, result.stderr, "1 added, 1 newly cancelled")
			continue
		}
		assert.Equal(t, 1, result.status, says)
		assert.Contains(t, result.stdout, says+":")
		assert.Contains(t, result.stdout, "isli-4")
	}
	assert.Equal(t, 2, lodpress(t, "isli", "diff", old, example(t, "dc/harvest.xml")).status)
}
