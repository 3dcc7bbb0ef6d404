package parse

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
)

var testPrefixes = []rdf.Prefix{{Name: "", Namespace: "a:"}}

func TestTrees(t *testing.T) {
	for text, want := range map[string]string{
		`ask{?s a :b.}`:                         `?s <rdf#type> <a:b> .`,
		`ASK { ?s :p 1.FILTER(?s) }`:            `?s <a:p> "1"^^<xsd#integer> . FILTER (?s)`,
		`ASK { ?s :p true.?s :a.b :c\.. }`:      `?s <a:p> "true"^^<xsd#boolean> . ?s <a:a.b> <a:c.> .`,
		`ASK { $s :p?$o ; :q? ?o ;; }`:          `?s <a:p>? ?o . ?s <a:q>? ?o .`,
		`ASK { ?s ^:p*/:q|!^:r ?o }`:            `?s ((^(<a:p>*))/<a:q>)|(!(^<a:r>)) ?o .`,
		`ASK { [] :p _:b0 }`:                    `_:b0 <a:p> _:b1 .`,
		`ASK { ?\u0061 :\u0070 "\u0022\\u41" }`: `?a <a:p> "\"\\u41" .`,
		`ASK { ?s :p '''a'b"''' , "c"@EN-gb }`:  `?s <a:p> "a'b\"" . ?s <a:p> "c"@en-GB .`,
		`ASK { FILTER(?a -2*?b<?c) }`:           `FILTER (((?a) - (("2"^^<xsd#integer>) * (?b))) < (?c))`,
		`ASK { FILTER(!?a||?b&&?c) }`:           `FILTER ((!(?a)) || ((?b) && (?c)))`,
		`PREFIX : <b:> ASK { :s :p :%41 }`:      `<b:s> <b:p> <b:%41> .`,
		"\uFEFFASK { # }\r ?s ?p ?o }":          `?s ?p ?o .`,
	} {
		q, err := Query(text, "", testPrefixes)
		require.NoError(t, err, text)
		short := strings.NewReplacer("http://www.w3.org/2001/XMLSchema", "xsd", "http://www.w3.org/1999/02/22-rdf-syntax-ns", "rdf")
		assert.Equal(t, "{ "+want+" }", short.Replace(printPattern(q.Select.Where)), text)
	}
}

func TestErrorsPointAtTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "line 1:1: expected SELECT, ASK, CONSTRUCT or DESCRIBE, found the end of the query",
		"ASK {\r\n\r'é' :p }":                    `line 3:8: expected a variable, an IRI, a literal or a blank node, found "}"`,
		"ASK { ?s :p ?o\n?s :p ?o }":             `line 2:1: expected ".", ";" or ","`,
		"ASK { ?s x:p ?o }":                      `line 1:10: the prefix "x:" is not declared`,
		"ASK { ?s <p> ?o }":                      "line 1:10: <p> is a relative IRI",
		"ASK { ?s <a:b c> ?o }":                  "hold no space",
		"ASK { ?s :p 'a\n' }":                    "line 1:13: this string is not closed",
		`ASK { FILTER REGEX(?s, "\d") }`:         `line 1:25: unknown escape`,
		`ASK { ?s :p "\uD800" }`:                 "line 1:14: ",
		"ASK { ?s :p '\xff' }":                   "line 1:14: the query is not UTF-8",
		"ASK { SERVICE <a:b> {} }":               "line 1:7: SERVICE is not supported",
		"PREFIX x: <a:> INSERT DATA {}":          "line 1:16: INSERT begins an update",
		"ASK { FILTER STRLEN(1, 2) }":            "line 1:14: the number of arguments of STRLEN must be 1, not 2",
		"ASK { FILTER (COUNT(*) > 1) }":          "line 1:15: COUNT can be used only in",
		"SELECT (SUM(MAX(?a)) AS ?b) {}":         "line 1:13: MAX can be used only in",
		"SELECT ?a ?b { ?a :p ?b } GROUP BY ?a":  "line 1:11: ?b must be in GROUP BY",
		"SELECT (1 AS ?a) { ?a :p ?b }":          "line 1:8: AS needs a new variable",
		"ASK { ?a :p ?b BIND(1 AS ?a) }":         "line 1:16: AS needs a new variable",
		"ASK { ?a :p ?b } GROUP BY (1 AS ?a)":    "line 1:27: AS needs a new variable",
		"SELECT (1 AS ?a) {} VALUES ?a {2}":      "line 1:8: AS needs a new variable",
		"ASK { _:a :p 1 OPTIONAL { _:a :p 2 } }": "line 1:27: the blank node _:a is used in two",
		"ASK { VALUES (?a ?b) { (1) } }":         "line 1:24: this row of VALUES",
		"ASK {} LIMIT -1":                        "line 1:14: expected a whole number",
	} {
		_, err := Query(text, "", testPrefixes)
		assert.ErrorContains(t, err, want, text)
	}
}

func TestLimits(t *testing.T) {
	const many = 100_000
	for start, repeated := range map[string]string{
		"ASK ": "{", "ASK { FILTER ": "(", "ASK { FILTER": " STR(", "ASK { ?s ": "(", "ASK { ?s :p ": "[ :p ", "ASK { ?s :q ": "(",
		"ASK {": "FILTER EXISTS {", "": "SELECT * {", "ASK { FILTER (": "1 IN (",
	} {
		_, err := Query(start+strings.Repeat(repeated, many), "", testPrefixes)
		assert.ErrorContains(t, err, "nesting depth", start+repeated)
	}
	_, err := Query("ASK { FILTER (1"+strings.Repeat(" + 1", many)+") }", "", nil)
	assert.ErrorContains(t, err, "tokens")
	var wide strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&wide, "?s :p ?o%d . ", i)
	}
	_, err = Query(strings.Repeat("SELECT * {", 200)+wide.String()+strings.Repeat("}", 200), "", testPrefixes)
	assert.ErrorContains(t, err, "tokens")
	_, err = Query("PREFIX : <a:"+strings.Repeat("x", many)+"> ASK { VALUES ?a {"+strings.Repeat(" :", many)+"} }", "", nil)
	assert.ErrorContains(t, err, "value size")
	_, err = Query("ASK { VALUES ?a {"+strings.Repeat(" 1", many)+"} }", "", nil)
	assert.NoError(t, err)
}

func FuzzQuery(f *testing.F) {
	for _, seed := range []string{
		`BASE <http://example.org/a/> PREFIX x: <../b#> SELECT DISTINCT ?a (SUM(DISTINCT ?b) + -1.5e3 AS ?c) FROM <g> FROM NAMED x:h
		WHERE { ?a x:p\-q [ a (1 +2.0 _:l) ], "x\n"@en-us ; ?p '''y'''^^x:t } GROUP BY ?a (STR(?p) AS ?q) HAVING (COUNT(*) > 1)
		ORDER BY DESC(?c) ?a OFFSET 1 LIMIT 2 VALUES ?a { UNDEF true }`,
		`CONSTRUCT { _:a :p ?b } { { ?b ^:p/(:q|!(a|^:r))+ ?c } UNION { GRAPH ?g { ?b :p* () } } OPTIONAL { BIND(?b * 2 / 3 AS ?d) } MINUS { ?b :p? [] } }`,
		`ASK { FILTER (NOT EXISTS { ?a :p ?b } || !BOUND(?a) && ?a NOT IN (1, :f(?b)) && REGEX(?a, "\u00e9", "i")) VALUES (?a $b) { (1 :a) } }`,
		`DESCRIBE ?a :b { SELECT REDUCED ?a (GROUP_CONCAT(?b; SEPARATOR="|") AS ?c) {} GROUP BY ?a } # end`,
		`CONSTRUCT WHERE { ?a :p "b" }`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		first, err := Query(text, "", testPrefixes)
		if err != nil {
			fault, ok := errors.AsType[*rdf.SyntaxError](err)
			require.True(t, ok && fault.Position.Line > 0 && fault.Column > 0 && fault.Column <= len(text)+1, err)
			return
		}
		printed := printQuery(first)
		second, err := Query(printed, "", nil)
		if err != nil && (strings.Contains(err.Error(), "nesting depth") || strings.Contains(err.Error(), "tokens")) {
			return // the brackets that printing adds can pass a limit
		}
		require.NoError(t, err, printed)
		require.Equal(t, first, second, printed)
	})
}
