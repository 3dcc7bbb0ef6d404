package sparql_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generator makes up data and queries over a small vocabulary, so that most
// patterns match. It keeps to what SPARQL defines exactly.
type generator struct {
	*rand.Rand
	fresh int
}

const generatedPrologue = "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"

var (
	generatedNodes     = []string{":n1", ":n2", ":n3", ":n4", ":n5"}
	generatedVariables = []string{"?a", "?b", "?c", "?d"}
	// No two have the same text or value, so sorting by STR has one outcome.
	generatedLiterals = []string{"0", "1", "2", "-7", "2.5", `""`, `"ab"`, `"Bé a"`, `"abc"@en`, `"bc"@en-gb`, `"é"@fr`}
)

func (g *generator) oneOf(choices ...string) string { return choices[g.IntN(len(choices))] }
func (g *generator) variable() string               { return g.oneOf(generatedVariables...) }
func (g *generator) predicate() string              { return g.oneOf(":p", ":q", ":r") }

func (g *generator) constant() string {
	return g.oneOf(g.oneOf(generatedNodes...), g.oneOf(generatedLiterals...))
}

// expand picks a template and fills each of its «holes».
func (g *generator) expand(depth int, templates ...string) string {
	var out strings.Builder
	for rest := g.oneOf(templates...); ; {
		before, after, found := strings.Cut(rest, "«")
		if out.WriteString(before); !found {
			return out.String()
		}
		var hole string
		hole, rest, _ = strings.Cut(after, "»")
		out.WriteString(g.fill(hole, depth-1))
	}
}

func (g *generator) fill(hole string, depth int) string {
	switch hole {
	case "var":
		return g.variable()
	case "new":
		g.fresh++
		return fmt.Sprint("?v", g.fresh)
	case "node":
		return g.oneOf(generatedNodes...)
	case "term":
		return g.constant()
	case "link":
		return g.predicate()
	case "path":
		return g.path(depth)
	case "any path":
		return g.anyPath(depth)
	case "edge":
		return g.edge()
	case "triple":
		return g.triple()
	case "group":
		return g.group(depth)
	case "test":
		return g.test(depth)
	case "number":
		return g.number(depth)
	case "text":
		return g.text(depth)
	case "value":
		return g.value(depth)
	}
	panic("unknown hole " + hole)
}

func (g *generator) data() string {
	var text strings.Builder
	for graph, size := range []int{30, 8, 8} {
		text.WriteString([]string{"", ":n1", ":n2"}[graph] + " {\n")
		// Every node is in every graph: Oxigraph gives no empty path at a constant that is not.
		text.WriteString(":n1 :s :n2, :n3, :n4, :n5 .\n")
		for range size {
			text.WriteString(g.expand(0, "«node» «link» «node» .\n", "«node» «link» «term» .\n"))
		}
		text.WriteString("}\n")
	}
	return generatedPrologue + text.String()
}

func (g *generator) query() string {
	const total = " ORDER BY STR(?a) DESC(STR(?b)) STR(?c) STR(?d)"
	return generatedPrologue + g.expand(4,
		"SELECT * «group»", "SELECT * «group»", "SELECT * «group»",
		"SELECT DISTINCT ?a ?b «group»",
		"SELECT * FROM :n1 FROM NAMED :n2 «group»",
		"SELECT ?a ?b ?c ?d «group»"+total+" LIMIT 7 OFFSET 2",
		"SELECT DISTINCT ?a ?b ?c ?d «group»"+total+" LIMIT 5",
		"SELECT ?a (COUNT(*) AS ?n) (COUNT(DISTINCT ?b) AS ?m) «group» GROUP BY ?a",
		"SELECT ?a (SUM(?b) AS ?sum) (AVG(?b) AS ?mean) (MIN(?b) AS ?least) (MAX(?b) AS ?most) { ?a ?c ?b FILTER isNumeric(?b) «group» } GROUP BY ?a HAVING (COUNT(*) > 1)",
		"SELECT ?k (STRLEN(GROUP_CONCAT(COALESCE(STR(?b), '-'); SEPARATOR='..')) AS ?n) «group» GROUP BY (isIRI(?a) AS ?k)",
		"SELECT ?a ?b («value» AS ?x) («value» AS ?y) { ?c :p ?a . ?d :q ?b }",
		"SELECT * «group» VALUES ?a { «node» «term» }",
		"ASK «group»",
		"CONSTRUCT { ?a :p ?b . ?c ?d ?a } «group»",
	)
}

func (g *generator) group(depth int) string {
	elements := make([]string, 1+g.IntN(3))
	for i := range elements {
		elements[i] = g.element(depth)
	}
	return "{ " + strings.Join(elements, " ") + " }"
}

func (g *generator) element(depth int) string {
	if depth <= 0 || g.IntN(5) < 2 {
		return g.triple()
	}
	return g.expand(depth,
		"OPTIONAL «group»", "OPTIONAL { «triple» FILTER («test») }", "MINUS «group»", "«group»", "«group» UNION «group»",
		"FILTER («test»)", "FILTER («test»)", "FILTER EXISTS { «edge» }", "FILTER NOT EXISTS { «edge» «edge» }",
		"FILTER NOT EXISTS { «edge» FILTER («test») }",
		"BIND («value» AS «new»)", "BIND (EXISTS { «edge» } AS «new»)", "{ BIND («term» AS «var») }", "{ ?a «link» ?b BIND (COALESCE(?d, ?b) AS ?c) }",
		"VALUES «var» { «term» «node» }", "VALUES (?a ?c) { («node» UNDEF) (UNDEF «term») («node» «node») }",
		"GRAPH «var» { «edge» }", "GRAPH «node» { «triple» OPTIONAL { «triple» } }",
		// Without LIMIT, Oxigraph lets an outer filter see what a subquery does not project.
		"{ SELECT ?a ?c «group» LIMIT 999999 }", "{ SELECT DISTINCT «var» «group» LIMIT 999999 }",
		"{ SELECT ?b (COUNT(*) AS ?d) «group» GROUP BY ?b }",
		"{ SELECT DISTINCT ?a ?b { ?a «any path» ?b } }", "{ SELECT ?a «group» ORDER BY STR(?a) LIMIT 3 }",
	)
}

func (g *generator) triple() string {
	return g.expand(3, "«edge»", "«edge»", "«edge»", g.oneOf("«var» «path» «var» .", "«node» «path» «var» .", "«var» «path» «node» ."))
}

// edge has no path. In EXISTS and GRAPH ?g, Oxigraph loses or repeats solutions of paths.
func (g *generator) edge() string {
	return g.expand(0,
		"«var» «link» «var» .", "«var» «link» «var» .", "«var» «link» «var» .", "?a «link» ?b .", "?b «link» ?c .",
		"«var» «link» «term» .", "«node» «link» «var» .", "«var» «var» «var» .", "«var» «link» [ «link» «var» ] .",
	)
}

func (g *generator) path(depth int) string {
	if depth <= 0 {
		return g.predicate()
	}
	return g.expand(depth, "«link»", "^(«path»)", "(«path»/«path»)", "(«any path»)*", "(«any path»)+", "(«any path»)?")
}

// anyPath adds "|" and "!". Oxigraph drops some of their repeated solutions,
// which SPARQL keeps, so they are used only where repeats do not count.
func (g *generator) anyPath(depth int) string {
	return g.expand(depth, "«path»", "«path»", "(«path»|«path»)", "(«path»/(«link»|^«link»))", "!«link»", "!(«link»|^«link»)")
}

func (g *generator) value(depth int) string {
	return g.expand(depth+1, "«var»", "«term»", "«number»", "(xsd:double(«number») + 1)", "«text»", "(«test»)", "COALESCE(«var», «term»)", "IF(«test», «var», «term»)", "DATATYPE(«var»)")
}

func (g *generator) test(depth int) string {
	if depth <= 0 {
		return g.expand(0, "BOUND(«var»)", "!BOUND(«var»)", "«var» = «term»", "«var» != «var»", "isIRI(«var»)")
	}
	return g.expand(depth,
		"«test»", "(«test» || «test»)", "(«test» && «test»)", "!(«test»)", "«var» = «var»", "sameTerm(«var», «term»)",
		"«var» IN («term», «node»)", "«var» NOT IN («term», «var»)",
		// "+ 0" because Oxigraph orders any term, even an IRI, against itself.
		"«number» + 0 < «number»", "«number» + 0 >= «number»", "STR(«var») < STR(«var»)",
		"isLiteral(«var»)", "isNumeric(«var»)", "CONTAINS(«text», «text»)", "STRSTARTS(«text», «text»)", "STRENDS(«text», «text»)",
		`REGEX(«text», "^a|c$")`, `REGEX(«text», "B", "i")`, `LANGMATCHES(LANG(«var»), "en")`,
	)
}

func (g *generator) number(depth int) string {
	if depth <= 0 {
		return g.oneOf(g.variable(), "1", "3", "0.5")
	}
	return g.expand(depth, "«var»", "(«number» + «number»)", "(«number» - «number»)", "(«number» * 3)", "(«number» / 4)", "-(«number»)",
		"ABS(«number»)", "ROUND(«number»)", "CEIL(«number»)", "FLOOR(«number»)", "STRLEN(«text»)", "xsd:integer(«number»)")
}

func (g *generator) text(depth int) string {
	if depth <= 0 {
		return g.oneOf(g.variable(), "STR("+g.variable()+")", `"b"`, `"a"@en`)
	}
	return g.expand(depth, "«var»", "CONCAT(«text», «text»)", "UCASE(«text»)", "LCASE(«text»)", "SUBSTR(«text», 2)", "SUBSTR(«text», 1, 2)",
		"STRBEFORE(«text», «text»)", "STRAFTER(«text», «text»)", "ENCODE_FOR_URI(«text»)", `REPLACE(«text», "(a)|b", "[$1]")`, "MD5(«text»)", "xsd:string(«var»)")
}
