package query

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// metered is a context that ends after so many looks at it. A run looks after
// a fixed amount of work, so this measures work without a clock.
type metered struct {
	context.Context
	left int
}

func (m *metered) Err() error {
	if m.left--; m.left < 0 {
		return context.Canceled
	}
	return nil
}

func allow(looks int) *metered { return &metered{context.Background(), looks} }

// repeatedly binds ?v0 to first, and each next variable to step of the one before, written as "?v".
func repeatedly(first, step string, times int) string {
	text := "BIND (" + first + " AS ?v0)"
	for i := range times {
		text += fmt.Sprintf(" BIND (%s AS ?v%d)", strings.ReplaceAll(step, "?v", fmt.Sprint("?v", i)), i+1)
	}
	return text
}

const product = `?a :value ?b . ?c :value ?d . ?e :value ?f . ?g :value ?h`

func TestEndlessWorkCanBeCancelled(t *testing.T) {
	in := Input{Dataset: chain(t, 3000)}
	for _, text := range []string{
		`SELECT * { ` + product + ` FILTER (?b + ?d + ?f + ?h < 0) }`,
		`SELECT * { ` + product + ` } OFFSET 9999999999999`,
		`SELECT * { ` + product + ` } ORDER BY ?h LIMIT 1`,
		`SELECT DISTINCT ?none { ` + product + ` }`,
		`SELECT (COUNT(*) AS ?n) { ` + product + ` }`,
		`SELECT * { FILTER NOT EXISTS { ` + product + ` FILTER (?b + ?d + ?f + ?h < 0) } }`,
		`SELECT * { OPTIONAL { ` + product + ` FILTER (?b + ?d + ?f + ?h < 0) } }`,
		`SELECT * { ?a (((:next|^:next)*/:next*)*/:none)+ ?b }`,
		`SELECT (COUNT(*) AS ?n) { ` + strings.Repeat(`{} UNION {} `, 60) + `}`,
		`SELECT (COUNT(*) AS ?n) { ` + strings.Repeat(`VALUES () { () () } `, 60) + `}`,
		`SELECT (REPLACE(?v18, "a*b|a", "") AS ?r) { ` + repeatedly(`"a"`, "CONCAT(?v, ?v)", 18) + ` }`,
	} {
		_, err := answer(allow(100), mustParse(t, text), in)
		assert.ErrorIs(t, err, context.Canceled, text)
	}
}

// Wherever a run is cut off, be it in a sort, a path or a table, it gives an
// error and before that only rows of the true answer.
func TestCancellingNeverGivesAWrongRow(t *testing.T) {
	in := Input{Dataset: chain(t, 700)}
	for _, text := range []string{
		`SELECT ?v { ?s :value ?v } ORDER BY MD5(STR(?v))`,
		`SELECT ?s ?n { ?s :value ?v OPTIONAL { SELECT ?s (COUNT(*) AS ?n) { ?s :next? ?o } GROUP BY ?s } }`,
		`SELECT ?s (EXISTS { ?s :next* :n5 } AS ?e) { ?s :value ?v FILTER (?v > 600) }`,
		`SELECT ?s { ?s :value ?v MINUS { ?x :next ?y OPTIONAL { ?s :next ?x } } }`,
	} {
		q, counter := mustParse(t, text), allow(1<<30)
		all, err := answer(counter, q, in)
		require.NoError(t, err)
		want := strings.Split(all, "; ")
		for looks := range 1<<30 - counter.left {
			var last error
			i := 0
			for row, err := range q.Rows(allow(looks), in) {
				if last = err; err == nil {
					require.Equal(t, want[i], brief(row...), text)
					i++
				}
			}
			require.ErrorIs(t, last, context.Canceled, text)
		}
	}
}

func TestMemoryBudgetEndsInAnError(t *testing.T) {
	in := Input{Dataset: chain(t, 20_000), MaxMemory: 128 << 10}
	long := `"` + strings.Repeat("a", 2000) + `"`
	for _, text := range []string{
		`SELECT * { ?s :value ?v } ORDER BY ?v`,
		`SELECT DISTINCT * { ?s ?p ?o }`,
		`SELECT ?s { ?s ?p ?o } GROUP BY ?s`,
		`SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ?p ?o }`,
		`SELECT (GROUP_CONCAT(?o) AS ?all) { ?s ?p ?o }`,
		`SELECT * { :n0 :next ?s OPTIONAL { SELECT * { ?s ?p ?o } } }`,
		`SELECT * { :n0 :next ?s MINUS { ?a ?b ?c } }`,
		`SELECT * { :n0 :next* ?o }`,
		`CONSTRUCT WHERE { ?s ?p ?o }`,
		`SELECT ?none { ` + repeatedly(`"a"`, "CONCAT(?v, ?v)", 60) + ` }`,
		`SELECT ?none { ` + repeatedly(`"aa"`, `REPLACE(?v, "a", ?v)`, 10) + ` }`,
		`SELECT ?none { ` + repeatedly(`"a"`, `REPLACE(?v, ".+", "$0$0$0")`, 40) + ` }`,
		`SELECT * { FILTER (COALESCE(REPLACE(` + long + `, "a", ` + long + `), true)) }`,
		`SELECT ?none { ` + repeatedly(`99`, "?v * ?v", 60) + ` }`,
		`SELECT ?none { ` + repeatedly(`0.1`, "?v * ?v", 60) + ` }`,
		`SELECT * { FILTER (` + strings.Repeat("9", 20_000) + ` > 1) }`,
		`SELECT * { FILTER REGEX("a", "` + strings.Repeat("a{1000}", 1000) + `") }`,
	} {
		_, err := answer(t.Context(), mustParse(t, text), in)
		assert.ErrorIs(t, err, ErrTooCostly, "%.100s", text)
	}
}

func TestStreamingNeedsLittleMemory(t *testing.T) {
	assertAnswers(t, Input{Dataset: chain(t, 20_000), MaxMemory: 128 << 10}, map[string]string{
		`SELECT ?v { ?s :value ?v } ORDER BY DESC(?v) LIMIT 2`:                        "19999; 19998",
		`SELECT (COUNT(?t) AS ?n) { ?s :value ?v BIND (CONCAT("x", STR(?v)) AS ?t) }`: "20000",
		`SELECT (COUNT(*) AS ?n) { SELECT * { ?s ?p ?o } }`:                           "40000",
		`SELECT (COUNT(*) AS ?n) { ?s :value ?v ; :next? ?o }`:                        "40000",
	})
}

// A poor order of patterns, or a late filter, would need thousands of times the work allowed.
func TestLittleWorkIsDone(t *testing.T) {
	in := Input{Dataset: chain(t, 20_000)}
	for text, want := range map[string]string{
		`SELECT ?a { ?a :next ?b . ?c :next ?d . ?b :next ?c . ?d :value 9 }`:       ":n6",
		`SELECT ?a { { ?a :next ?b } UNION { ?b :next ?a } ?b :value 9 }`:           ":n8; :n10",
		`SELECT ?v { ?a :value ?v } VALUES ?a { :n9 }`:                              "9",
		`SELECT ?v { ?a :value ?v FILTER (?a = :n9) }`:                              "9",
		`SELECT ?a { ?a :next+ ?b . ?b :value 1 }`:                                  ":n0",
		`SELECT ?a { ?a :value 9 OPTIONAL { ` + product + ` } FILTER (?a != :n9) }`: "",
		`SELECT ?b { ` + product + ` } LIMIT 1`:                                     "0",
		`SELECT ?b { { SELECT ?b { ` + product + ` } } } LIMIT 1`:                   "0",
	} {
		got, err := answer(allow(2), mustParse(t, text), in)
		assert.NoError(t, err, text)
		assert.Equal(t, want, got, text)
	}
}

func TestLongestQueriesRun(t *testing.T) {
	assertAnswers(t, Input{Dataset: chain(t, 1)}, map[string]string{
		`SELECT (0` + strings.Repeat(" + 1", 24_000) + ` AS ?n) {}`:                           "24000",
		`SELECT ?v { ?s :value ?v ` + strings.Repeat("OPTIONAL { ?s :next ?o } ", 8000) + `}`: "0",
		`SELECT ?v ` + strings.Repeat("{ ?s :value ?v ", 250) + strings.Repeat("}", 250):      "0",
	})
}

func TestRegularExpressionsThatAreSlowToCompile(t *testing.T) {
	for _, pattern := range []string{strings.Repeat("[a-\uFFFD]", 300), strings.Repeat(`\\w`, 300), strings.Repeat("a", 70_000)} {
		_, err := answer(t.Context(), mustParse(t, `SELECT * { FILTER REGEX("a", "`+pattern+`", "i") }`), Input{})
		assert.ErrorIs(t, err, ErrTooCostly)
	}
}

// FuzzRun asserts that whatever parses also runs, and in the same way twice.
func FuzzRun(f *testing.F) {
	f.Add(`SELECT DISTINCT ?a (SUM(?v / 3) AS ?n) { ?a :p+/!:q ?b OPTIONAL { ?b :q ?v } MINUS { ?b :p 1 } } GROUP BY ?a ORDER BY ?n LIMIT 2`)
	f.Add(`CONSTRUCT { [] ?p ?x } { GRAPH ?g { ?s ?p ?o } BIND (REPLACE(SUBSTR(STR(?o), 1, 2), "(.)", "$1") AS ?x) FILTER EXISTS { SELECT * { ?s ?p 1 } } }`)
	f.Add(`DESCRIBE * FROM :g { { VALUES (?a ?b) { (:a UNDEF) } } UNION { ?a ?p ?b FILTER (xsd:integer(?b) IN (1, ROUND(-2.5e0))) } }`)
	in := Input{Dataset: dataset(f, `:a :p :b, 1 . :b :p :a ; :q 2.5, "é"@fr . :g { :a :p 1, [] }`), MaxMemory: 1 << 20}
	f.Fuzz(func(t *testing.T, text string) {
		q, err := Parse(text, "", testPrefixes)
		if err != nil || q.Form() == Ask || regexp.MustCompile(`(?i)RAND|UUID|NOW|\\u`).MatchString(text) {
			return
		}
		first, firstErr := answer(allow(20), q, in)
		second, secondErr := answer(allow(20), mustParse(t, text), in)
		require.Equal(t, first, second)
		require.Equal(t, firstErr, secondErr)
	})
}

func TestUnsupportedIsAnErrorAndNotAnEmptyAnswer(t *testing.T) {
	for _, text := range []string{`SELECT * { FILTER :f(1) }`, `SELECT * { FILTER REGEX("aa", "(a)\\1") }`, `SELECT * { FILTER REGEX("a", "a{2000}") }`} {
		_, err := answer(t.Context(), mustParse(t, text), Input{})
		assert.ErrorIs(t, err, ErrUnsupported, text)
	}
}
