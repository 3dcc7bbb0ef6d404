package query

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

var (
	testPrefixes = []rdf.Prefix{{Namespace: "a:"}, {Name: "xsd", Namespace: string(ns.XSD)}}
	shortener    = strings.NewReplacer("<a:", ":", "^^<"+string(ns.XSD), "^^", ">", "")
)

func dataset(t testing.TB, trig string) *rdf.Dataset {
	var data rdf.Dataset
	for _, s := range rdftest.Parse(t, "@prefix : <a:> .\n"+trig) {
		data.Add(s)
	}
	return &data
}

// chain links :n0 to :n1 and so on by :next, and gives each node its number as :value.
func chain(t testing.TB, length int) *rdf.Dataset {
	var text strings.Builder
	for i := range length {
		fmt.Fprintf(&text, ":n%d :next :n%d ; :value %d .\n", i, i+1, i)
	}
	return dataset(t, text.String())
}

func mustParse(t testing.TB, text string) *Query {
	q, err := Parse(text, "", testPrefixes)
	require.NoError(t, err, text)
	return q
}

func brief(terms ...rdf.Term) string {
	texts := make([]string, len(terms))
	for i, term := range terms {
		switch texts[i] = shortener.Replace(term.String()); {
		case term.IsZero():
			texts[i] = "-"
		case term.Datatype() == ns.Integer || term.Datatype() == ns.Boolean:
			texts[i] = term.Value()
		}
	}
	return strings.Join(texts, " ")
}

// answer gives the rows or statements, joined by "; ".
func answer(ctx context.Context, q *Query, in Input) (string, error) {
	var lines []string
	if q.Form() == Select {
		for row, err := range q.Rows(ctx, in) {
			if err != nil {
				return "", err
			}
			lines = append(lines, brief(row...))
		}
	} else {
		for s, err := range q.Statements(ctx, in) {
			if err != nil {
				return "", err
			}
			lines = append(lines, brief(s.Subject, s.Predicate, s.Object))
		}
	}
	return strings.Join(lines, "; "), nil
}

func assertAnswers(t *testing.T, in Input, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got, err := answer(t.Context(), mustParse(t, text), in)
		if assert.NoError(t, err, text) {
			assert.Equal(t, want, got, text)
		}
	}
}

func TestScopes(t *testing.T) {
	assertAnswers(t, Input{Dataset: dataset(t, `:a :p 1 ; :q 2 . :b :p 3 .`)}, map[string]string{
		`SELECT ?s { ?s :p 1 { FILTER BOUND(?s) } }`:                                                                   "",
		`SELECT ?s ?t { ?s :p 1 { ?x :p ?y BIND(?s AS ?t) } }`:                                                         ":a -; :a -",
		`SELECT ?s ?x { ?s :q ?v { ?x :p ?y OPTIONAL { ?x :p ?v } } }`:                                                 "",
		`SELECT ?s { { SELECT ?s { ?s :p ?v } } FILTER BOUND(?v) }`:                                                    "",
		`SELECT ?s { { SELECT ?s { ?s :p ?v } } FILTER EXISTS { :a :q ?v } }`:                                          ":a; :b",
		`SELECT ?s { ?s :p ?v FILTER EXISTS { { FILTER (?v = 3) } } }`:                                                 ":b",
		`SELECT ?s { ?s :p ?v FILTER EXISTS { SELECT ?s { ?s :q [] } } }`:                                              ":a",
		`SELECT ?s { ?s :p 3 { ?x :p 1 FILTER EXISTS { ?s :q 2 } } }`:                                                  ":b",
		`SELECT ?e { BIND (EXISTS { ?s :q 2 } AS ?e) ?s :p 3 }`:                                                        "true",
		`SELECT ?s { ?s :p ?v MINUS { ?x :q ?y } }`:                                                                    ":a; :b",
		`SELECT ?s { ?s :p ?v MINUS { ?x :q ?y OPTIONAL { ?s :q ?y } } }`:                                              ":b",
		`SELECT ?s ?w { ?s :p ?v OPTIONAL { { SELECT ?w { ?x :p ?w } LIMIT 1 } } }`:                                    ":a 1; :b 1",
		`SELECT (COUNT(DISTINCT ?u) AS ?n) { ?s :p ?v OPTIONAL { SELECT (UUID() AS ?u) {} } }`:                         "1",
		`SELECT (COUNT(DISTINCT *) AS ?n) { ?s ?p [] . [] :p [] }`:                                                     "3",
		`SELECT ?s { ?s :p ?v FILTER (?v = 1.0) }`:                                                                     ":a",
		`SELECT ?s { ?s :p ?v FILTER (?s IN (:b, :b, :c)) }`:                                                           ":b",
		`SELECT ?s { ?s :p ?v } LIMIT 99999999999999999999 OFFSET 1`:                                                   ":b",
		`SELECT (MIN(?w) AS ?a) (MAX(?w) AS ?b) (SUM(?w) AS ?c) (SAMPLE(?w) AS ?d) { ?s :p ?v OPTIONAL { ?s :q ?w } }`: "- 2 - 2",
	})
}

func TestPaths(t *testing.T) {
	assertAnswers(t, Input{Dataset: dataset(t, `:a :p :b ; :q :b . :b :p :a .`)}, map[string]string{
		`SELECT ?o { :a :p|:q ?o }`:                                ":b; :b",
		`SELECT ?o { :a !:r ?o }`:                                  ":b; :b",
		`SELECT ?o { :a (:p|:q)+ ?o }`:                             ":b; :a",
		`SELECT ?s { ?s (:q/:p)+ ?s }`:                             ":a",
		`SELECT ?o { :z :p* ?o }`:                                  ":z",
		`SELECT ?o { BIND(:z AS ?s) ?s :p* ?o }`:                   "",
		`SELECT ?s { BIND(:z AS ?s) FILTER EXISTS { ?s :p* ?o } }`: ":z",
	})
	assertAnswers(t, Input{Dataset: chain(t, 20_000)}, map[string]string{`SELECT (COUNT(*) AS ?n) { :n0 :next+ ?o }`: "20000"})
}

func TestDatasets(t *testing.T) {
	assertAnswers(t, Input{Dataset: dataset(t, `:a :p 0 . :g { :a :p 1, 2 } :h { :a :p 2, 3 }`)}, map[string]string{
		`SELECT ?o { ?s ?p ?o }`:                                            "0",
		`SELECT ?o FROM :g FROM :h FROM :g { ?s ?p ?o }`:                    "1; 2; 3",
		`SELECT ?o FROM <file:testdata/none.ttl> { ?s ?p ?o }`:              "",
		`SELECT ?g FROM :g { GRAPH ?g {} }`:                                 "",
		`SELECT ?o FROM NAMED :h { GRAPH :g { ?s ?p ?o } }`:                 "",
		`SELECT ?g ?o { GRAPH ?g { ?s ?p 2 } ?s ?p ?o }`:                    ":g 0; :h 0",
		`SELECT ?g ?n { GRAPH ?g { SELECT (SUM(?o) AS ?n) { ?s ?p ?o } } }`: ":g 3; :h 5",
	})
	assertAnswers(t, Input{}, map[string]string{`SELECT (COUNT(*) AS ?n) { ?s ?p ?o }`: "0"})
}

func TestConstructAndDescribe(t *testing.T) {
	assertAnswers(t, Input{Dataset: dataset(t, `:a :p _:q1 ; :q :b . _:q1 :p _:q1 . :b :p 1 .`)}, map[string]string{
		`DESCRIBE :a`:                                           ":a :p _:q1; :a :q :b; _:q1 :p _:q1",
		`DESCRIBE :b ?s { ?s :none ?o }`:                        ":b :p 1",
		`DESCRIBE * { ?s :p 1 . [] :q ?s }`:                     ":b :p 1",
		`CONSTRUCT { :x :y :z } { ?s ?p ?o }`:                   ":x :y :z",
		`CONSTRUCT { ?o :p 2 . :a ?o 2 } { :b :p ?o }`:          "",
		`CONSTRUCT { [] :p ?p } { :a ?p ?o } ORDER BY DESC(?p)`: "_:q2 :p :q; _:q3 :p :p",
	})
}

func TestOrder(t *testing.T) {
	assertAnswers(t, Input{}, map[string]string{
		`SELECT ?v { VALUES ?v { "b" 10 "a"@en :i UNDEF 9.5 "a" } } ORDER BY ?v`:                                                                `-; :i; "9.5"^^decimal; 10; "a"; "a"@en; "b"`,
		`SELECT ?v { VALUES ?v { 9007199254740993 9007199254740992 } } ORDER BY ?v`:                                                             "9007199254740992; 9007199254740993",
		`SELECT ?k { VALUES (?v ?k) { (1.0 2) (1 3) (1e0 1) } } ORDER BY ?v ?k`:                                                                 "1; 2; 3",
		`SELECT ?k { VALUES (?v ?k) { ("2001-01-01T00:00:00.5Z"^^xsd:dateTime 2) ("2001-01-01T05:00:00+05:00"^^xsd:dateTime 1) } } ORDER BY ?v`: "1; 2",
	})
}

func TestTopRowsAreThoseOfAFullSort(t *testing.T) {
	in := Input{Dataset: chain(t, 3000)}
	for _, text := range []string{
		`SELECT ?v { ?s :value ?v } ORDER BY DESC(?v)`,
		`SELECT ?v { ?s :value ?v } ORDER BY SUBSTR(MD5(STR(?v)), 1, 1)`,
		`SELECT DISTINCT (SUBSTR(MD5(STR(?v)), 1, 2) AS ?k) { ?s :value ?v } ORDER BY DESC(?v)`,
		`SELECT DISTINCT (FLOOR(?v / 100) AS ?k) { ?s :value ?v } ORDER BY DESC(?k)`,
	} {
		all, err := answer(t.Context(), mustParse(t, text), in)
		require.NoError(t, err)
		assertAnswers(t, in, map[string]string{text + " OFFSET 3 LIMIT 20": strings.Join(strings.Split(all, "; ")[3:23], "; ")})
	}
}

func TestRunsAtTheSameTimeAgree(t *testing.T) {
	const text = `SELECT ?k (GROUP_CONCAT(?v) AS ?all) { ?s :next+/:value ?v FILTER REGEX(STR(?s), "1$") } GROUP BY (STRLEN(STR(?v)) AS ?k)`
	want, err := answer(t.Context(), mustParse(t, text), Input{Dataset: chain(t, 120)})
	require.NoError(t, err)
	require.NotEmpty(t, want)
	q, in := mustParse(t, text), Input{Dataset: chain(t, 120)}
	var runs sync.WaitGroup
	for range 8 {
		runs.Go(func() {
			got, err := answer(t.Context(), q, in)
			assert.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
	runs.Wait()
}

func TestPreBinding(t *testing.T) {
	shapes := dataset(t, `:other :first 0 . :shape :allows 1, 5 .`).Graph(rdf.Term{})
	in := Input{
		Graph: dataset(t, `:a :p 1, 2 . :b :p 3 .`).Graph(rdf.Term{}),
		Extra: NamedGraph{rdf.MustIRI("a:shapes"), shapes},
		Bindings: []Binding{
			{"this", rdf.MustIRI("a:a")}, {"value", rdf.NewLiteral("new")}, {"unused", rdf.NewLiteral("")},
			{"shapesGraph", rdf.MustIRI("a:shapes")}, {"currentShape", rdf.MustIRI("a:shape")},
		},
	}
	assertAnswers(t, in, map[string]string{
		`SELECT $this $value {}`:                                                     `:a "new"`,
		`SELECT ?v { { FILTER BOUND($this) } $this :p ?v }`:                          "1; 2",
		`SELECT $this { { FILTER (false) } UNION { FILTER ($this = :a) } }`:          ":a",
		`SELECT ?that { { BIND ($this AS ?that) } }`:                                 ":a",
		`SELECT ?n { SELECT $this (COUNT(*) AS ?n) { $this :p [] } GROUP BY $this }`: "2",
		`SELECT ?x { SELECT $this ($currentShape AS ?x) {} }`:                        ":shape",
		`SELECT ?x { $value :p* ?x }`:                                                `"new"`,
		`SELECT ?v { GRAPH $shapesGraph { $currentShape :allows ?v } }`:              "1; 5",
		`SELECT ?v { $this :p ?v GRAPH $shapesGraph { ?s :allows ?v } }`:             "1",
		`SELECT ?v { $this :p ?v FILTER NOT EXISTS { GRAPH ?g { ?s ?p ?v } } }`:      "2",
	})
}

func TestCheckPreBinding(t *testing.T) {
	for text, want := range map[string]string{
		`ASK { FILTER (1 && EXISTS { ?a ?b ?c MINUS {} }) }`: "MINUS",
		`ASK { OPTIONAL { VALUES ?a { 1 } } }`:               "VALUES",
		`ASK {} VALUES ?a { 1 }`:                             "VALUES",
		`ASK { BIND (1 AS $this) }`:                          "AS cannot assign",
		`SELECT (1 AS $this) {}`:                             "AS cannot assign",
		`ASK {} GROUP BY (1 AS $shapesGraph)`:                "AS cannot assign",
		`ASK { SELECT ?a { $this ?p ?a } }`:                  "must project",
		`ASK { SELECT * { FILTER BOUND($this) } }`:           "must project",
	} {
		assert.ErrorContains(t, mustParse(t, text).CheckPreBinding("this", "shapesGraph"), want, text)
	}
	for _, text := range []string{`SELECT ?a { BIND ($this AS ?a) }`, `ASK { SELECT * { $this ?p ?o } }`, `ASK { SELECT $this {} }`} {
		assert.NoError(t, mustParse(t, text).CheckPreBinding("this", "shapesGraph"), text)
	}
}

func BenchmarkPreBoundRun(b *testing.B) {
	q := mustParse(b, `SELECT $this ?v { $this :next/:value ?v FILTER (?v < 0) }`)
	in := Input{Dataset: chain(b, 1000), Bindings: []Binding{{"this", rdf.MustIRI("a:n7")}}}
	b.ReportAllocs()
	for b.Loop() {
		for row, err := range q.Rows(b.Context(), in) {
			b.Fatal("no row is expected", row, err)
		}
	}
}
