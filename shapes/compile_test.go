package shapes

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// requireRefused checks that a shape is refused for what stands on its second line.
func requireRefused(t *testing.T, text, message string) {
	t.Helper()
	_, err := Compile(namedGraph(t, "shapes", "ex:S sh:targetClass ex:C ;\n"+text+" ."))
	var fault *rdf.SyntaxError
	require.ErrorAs(t, err, &fault, text)
	assert.Equal(t, "shapes.ttl:2", fault.Position.String(), text)
	assert.Contains(t, fault.Message, message, text)
}

func TestIllFormedShapesAreRefused(t *testing.T) {
	doubling := "sh:path _:p0 . _:p40 sh:inversePath ex:p"
	for i := range 40 {
		doubling += fmt.Sprintf(" . _:p%d sh:alternativePath ( _:p%d _:p%[2]d )", i, i+1)
	}
	for text, message := range map[string]string{
		`sh:property [ sh:path ex:p ; sh:mincount 1 ]`: "sh:mincount is not a term of SHACL 1.0 (did you mean sh:minCount?)",
		`sh:property [ sh:pth ex:p ]`:                  "sh:pth is not a term",
		`a sh:Nodeshape`:                               "did you mean sh:NodeShape?",
		`<https://www.w3.org/ns/shacl#class> ex:C`:     "whose namespace is http://www.w3.org/ns/shacl#",
		`sh:rule [ a sh:TripleRule ]`:                  "rules (SHACL Advanced Features) are not supported",
		`. ex:T sh:target []`:                          "custom targets",
		`sh:js []`:                                     "JavaScript",
		`. ex: sh:entailment ex:RDFS`:                  "entailment regimes are not supported",

		`sh:pattern "(a"`:                           `invalid regular expression "(a": missing closing )`,
		`sh:pattern "(a)\\1"`:                       "back-references",
		`sh:pattern "a" ; sh:flags "g"`:             "unknown flag",
		`sh:pattern ex:p`:                           "sh:pattern needs a string",
		`sh:path ex:p ; sh:minCount "1"`:            `sh:minCount needs a whole number of 0 or more, not "1"`,
		`sh:path ex:p ; sh:maxCount -1`:             "a whole number",
		`sh:path ex:p ; sh:maxCount 1, 2`:           "sh:maxCount may have only one value",
		`sh:minCount 1`:                             "belongs in a property shape",
		`sh:class "C"`:                              "sh:class needs an IRI",
		`sh:nodeKind sh:Iri`:                        "sh:nodeKind needs sh:IRI, ",
		`sh:closed "true"`:                          "true or false",
		`sh:minInclusive ex:zero`:                   "a literal",
		`sh:severity sh:Error`:                      "sh:Violation, sh:Warning",
		`sh:message 1`:                              "a string",
		`sh:languageIn ( ex:en )`:                   "sh:languageIn needs a string",
		`sh:targetNode []`:                          "an IRI or a literal",
		`sh:not "x"`:                                "sh:not needs a shape",
		`sh:node [ sh:path ex:p ]`:                  "use sh:property",
		`sh:property [ sh:class ex:C ]`:             "needs a shape with a sh:path",
		`a sh:NodeShape ; sh:path ex:p`:             "cannot have a sh:path",
		`. ex:T a sh:PropertyShape`:                 "needs a sh:path",
		`sh:node ex:T . ex: owl:imports ex:library`: "is not defined, and imports such as <https://example.org/library> are not fetched",

		`sh:in ex:a`: "a well-formed list",
		`sh:in _:l . _:l rdf:first 1 ; rdf:rest _:l`: "runs in a circle",
		`sh:path "p"`:                          "a property or a path",
		`sh:path ()`:                           "a property or a path",
		`sh:path []`:                           "exactly one of",
		`sh:path ( ex:p )`:                     "at least two members",
		`sh:path _:p . _:p sh:inversePath _:p`: "contains itself",
		doubling:                               "too many parts",
	} {
		requireRefused(t, text, message)
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		`ex: owl:imports ex:library .`:                              "owl:imports <https://example.org/library> is not fetched",
		`ex:S sh:node ex:T .`:                                       "the shape <https://example.org/T> is not defined",
		`ex:S sh:closed "1"^^xsd:boolean .`:                         "write true",
		`ex:S sh:path ex:p ; sh:qualifiedValueShape [] .`:           "has no effect",
		`ex:datum sh:shape ex:S .`:                                  "sh:shape is not a term",
		`ex: owl:imports ex:library . ex:library a owl:Ontology .`:  "",
		`ex:S sh:deactivated true ; sh:rule [] ; sh:pattern "(" . `: "",
	} {
		warnings := compile(t, text).Warnings()
		if want == "" {
			assert.Empty(t, warnings, text)
		} else if assert.Len(t, warnings, 1, text) {
			assert.Contains(t, warnings[0], "shapes.ttl:1: ")
			assert.Contains(t, warnings[0], want)
		}
	}
}

// Shapes made of random statements are either refused or can be run on themselves.
func TestRandomShapes(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	properties := strings.Fields("path path inversePath zeroOrMorePath alternativePath targetClass targetSubjectsOf targetObjectsOf flags")
	for _, core := range coreComponents {
		properties = append(properties, core.parameter)
	}
	values := strings.Fields(`ex:a ex:a ex:b ex:b _:c _:d _:c (ex:a_:c) (ex:b) () sh:path sh:IRI 1 true "a"`)
	pick := func(words []string) string { return words[random.IntN(len(words))] }
	failing := 0
	for range 5000 {
		text := "ex:a sh:targetNode ex:a, ex:b, 1 . ex:b sh:path ex:a ; ex:a ex:a, ex:b ."
		for range 1 + random.IntN(4) {
			text += fmt.Sprintf(" %s sh:%s %s .", pick(values[:7]), pick(properties), strings.Replace(pick(values), "a_", "a _", 1))
		}
		g := graph(t, text)
		compiled, err := Compile(g)
		if err != nil {
			require.ErrorContains(t, err, "data.ttl:1: ", text)
			continue
		}
		report, err := compiled.Validate(t.Context(), g)
		if err != nil {
			require.ErrorContains(t, err, "there is no verdict", text)
		} else if !report.Conforms() {
			failing++
			requireExplained(t, report.Results)
			rdftest.WriteAll(t, turtle.NewWriter(io.Discard, turtle.WriteOptions{}), report.Statements())
		}
	}
	assert.Greater(t, failing, 50)
}
