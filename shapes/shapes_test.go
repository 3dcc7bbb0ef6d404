package shapes

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

// outline writes a line for each result, with its causes indented below it.
func outline(results []Result, indent string) (lines []string) {
	for _, r := range results {
		line := fmt.Sprintf("%s%s [%s] %s", indent, r.Position, r.Rule, r.Message)
		lines = append(lines, strings.ReplaceAll(line, string(ex), ""))
		lines = append(lines, outline(r.Causes, indent+"  ")...)
	}
	return lines
}

func TestResultsSayWhatAndWhere(t *testing.T) {
	const data = `ex:shelf ex:holds ex:book .
		ex:book ex:year "MCMX" ;
			ex:title "Tides"@en ,
				"Ebb"@en ;
			ex:author ex:ada .
		ex:ada ex:born 1990 ;
			ex:name 7 .`
	for shape, want := range map[string][]string{
		`sh:property [ sh:path ex:isbn ; sh:minCount 1 ]`:                        {"data.ttl:2 [isbn-minCount] <isbn> needs at least 1 value"},
		`sh:property [ sh:path ex:title ; sh:maxCount 1 ; sh:name "one title" ]`: {"data.ttl:4 [one title] <title> may have at most 1 value"},
		`sh:property [ sh:path ex:title ; sh:uniqueLang true ]`:                  {"data.ttl:4 [title-uniqueLang] <title> has more than one value in the language en"},
		`sh:class ex:Book ; sh:message "pas un livre"@fr, "no book"@en-GB`:       {"data.ttl:2 [S-class] no book"},
		`sh:targetNode ex:lost ; sh:in ( ex:book )`:                              {"shapes.ttl:1 [S-in] <lost> is not one of <book>"},
		`sh:targetObjectsOf ex:name ; sh:nodeKind sh:IRI`:                        {`data.ttl:7 [S-nodeKind] "7"^^xsd:integer is not an IRI`},
		`sh:closed true ; sh:ignoredProperties ( ex:year ex:title )`: {
			"data.ttl:5 [S-closed] <author>: <ada> is not allowed, because the shape is closed and lacks this property"},
		`sh:property [ sh:path ( ex:author ex:born ) ; sh:maxInclusive 1900 ]`: {
			`data.ttl:6 [maxInclusive] <author>/<born>: "1990"^^xsd:integer is not at most "1900"^^xsd:integer`},
		`sh:property [ sh:path [ sh:inversePath ( ex:holds [ sh:zeroOrOnePath ex:part ] ) ] ; sh:class ex:Room ]`: {
			"data.ttl:1 [class] ^(<holds>/(<part>?)): <shelf> is not an instance of <Room>"},
		`sh:property [ sh:path [ sh:alternativePath ( ex:title ex:year ) ] ; sh:languageIn ( "en" ) ]`: {
			`data.ttl:2 [languageIn] <year>: "MCMX" is not in one of the languages "en"`},
		`sh:property [ sh:path ex:year ; sh:or ( [ sh:datatype xsd:gYear ] [ sh:pattern "^[0-9]+$" ] ) ]`: {
			`data.ttl:2 [year-or] <year>: "MCMX" fits none of 2 alternatives`,
			`  data.ttl:2 [datatype] "MCMX" is not a valid xsd:gYear`,
			`  data.ttl:2 [pattern] "MCMX" does not match the pattern "^[0-9]+$"`},
		`sh:xone ( [ sh:path ex:author ; sh:node ex:Named ] )`: {
			"data.ttl:2 [S-xone] <book> fits none of 1 alternative",
			"  data.ttl:5 [author-node] <author>: <ada> does not conform to the shape <Named>",
			`    data.ttl:7 [name-datatype] <name>: "7"^^xsd:integer is not a valid xsd:string`},
		`sh:and ( [ sh:nodeKind sh:IRI ] [ sh:hasValue ex:map ] )`: {
			"data.ttl:2 [S-and] <book> does not conform to all of 2 shapes",
			"  data.ttl:2 [hasValue] <book> is not <map>"},
		`sh:property [ sh:path ex:author ; sh:qualifiedValueShape ex:Named ; sh:qualifiedMinCount 1 ]`: {
			"data.ttl:2 [author-qualifiedMinCount] <author> needs at least 1 value conforming to the shape <Named>",
			`  data.ttl:7 [name-datatype] <name>: "7"^^xsd:integer is not a valid xsd:string`},
	} {
		compiled := compile(t, "ex:S sh:targetNode ex:book ; "+shape+" . ex:Named sh:property [ sh:path ex:name ; sh:datatype xsd:string ] .")
		assert.Equal(t, want, outline(validate(t, compiled, data).Results, ""), shape)
	}
}

func TestTargetedCountsEachNodeOnce(t *testing.T) {
	compiled := compile(t, `ex:A sh:targetClass ex:Work ; sh:targetSubjectsOf ex:title . ex:B sh:targetClass ex:Book .`)
	assert.Equal(t, 2, validate(t, compiled, `ex:Book rdfs:subClassOf ex:Work . ex:Work rdfs:subClassOf ex:Book .
		ex:a a ex:Book ; ex:title "A", "B" . ex:b a ex:Work . ex:c a ex:Map .`).Targeted)
	assert.Equal(t, Report{}, validate(t, compiled, `ex:c a ex:Map .`))
	assert.Equal(t, Report{}, validate(t, compiled, ``))
}

func TestStatements(t *testing.T) {
	compiled := compile(t, `ex:S sh:targetSubjectsOf ex:p ; sh:path [ sh:alternativePath ( ex:p ex:q ) ] ;
		sh:node ex:T ; sh:severity sh:Info ; sh:message "wrong"@en, "faux"@fr . ex:T sh:nodeKind sh:IRI .`)
	// The data's own blank node must stay apart from those of the report.
	data := rdftest.Graph([]rdf.Statement{{Subject: blank("report1"), Predicate: ex.Term("p"), Object: rdf.NewLiteral("x")}})
	report, err := compiled.Validate(t.Context(), data)
	require.NoError(t, err)
	rdftest.RequireIsomorphic(t, rdftest.Parse(t, prologue()+`[] a sh:ValidationReport ; sh:conforms false ; sh:result [
		a sh:ValidationResult ; sh:focusNode [] ; sh:value "x" ; sh:resultPath [ sh:alternativePath ( ex:p ex:q ) ] ;
		sh:resultSeverity sh:Info ; sh:resultMessage "wrong"@en, "faux"@fr ;
		sh:sourceShape ex:S ; sh:sourceConstraintComponent sh:NodeConstraintComponent ;
		sh:detail [ a sh:ValidationResult ; sh:focusNode "x" ; sh:value "x" ; sh:resultSeverity sh:Violation ;
			sh:resultMessage '"x" is not an IRI' ; sh:sourceShape ex:T ; sh:sourceConstraintComponent sh:NodeKindConstraintComponent ] ] .`),
		report.Statements())

	first, second := report.Results[0].Statements(ex.Term("r1")), report.Results[0].Statements(ex.Term("r2"))
	assert.Equal(t, len(first)+len(second), rdftest.Graph(slices.Concat(first, second)).Len())
}

const linkedShape = `ex:S sh:targetSubjectsOf ex:next ; sh:property [ sh:path ex:next ; sh:node ex:S ], [ sh:path ex:bad ; sh:maxCount 0 ] .`

func node(i int) rdf.Term { return ex.Term(fmt.Sprint("n", i)) }

func link(g *rdf.Graph, from int, property string, to int) {
	g.Add(rdf.Statement{Subject: node(from), Predicate: ex.Term(property), Object: node(to)})
}

func faulted(t *testing.T, compiled *Shapes, g *rdf.Graph) map[rdf.Term]bool {
	t.Helper()
	report, err := compiled.Validate(t.Context(), g)
	require.NoError(t, err)
	nodes := map[rdf.Term]bool{}
	for _, result := range report.Results {
		nodes[result.Focus] = true
		require.LessOrEqual(t, len(outline(result.Causes, "")), maxCauses)
	}
	return nodes
}

func TestRecursionFaultsTheNodesThatReachAFault(t *testing.T) {
	compiled, random := compile(t, linkedShape), rand.New(rand.NewPCG(5, 6))
	for range 200 {
		const size = 12
		g, want := new(rdf.Graph), map[rdf.Term]bool{node(0): true}
		link(g, 0, "next", 1)
		link(g, 0, "bad", 0)
		for range random.IntN(2 * size) {
			link(g, random.IntN(size), "next", random.IntN(size))
		}
		for range size {
			for s := range g.All() {
				if want[s.Object] {
					want[s.Subject] = true
				}
			}
		}
		require.Equal(t, want, faulted(t, compiled, g))
	}
}

func TestRecursionOnLargeGraphs(t *testing.T) {
	const length = 50_000
	chain := new(rdf.Graph)
	for i := range length {
		link(chain, i, "next", i+1)
		link(chain, i+1, "next", i)
	}
	assert.Empty(t, faulted(t, compile(t, linkedShape), chain))
	link(chain, length, "bad", 0)
	fromFirst := strings.Replace(linkedShape, "sh:targetSubjectsOf ex:next", "sh:targetNode ex:n0", 1)
	assert.Len(t, faulted(t, compile(t, fromFirst), chain), 1)
	nestedProperty := `ex:S sh:targetNode ex:n0 ; sh:property ex:P . ex:P sh:path ex:next ; sh:property ex:P, [ sh:path ex:bad ; sh:maxCount 0 ] .`
	assert.Equal(t, map[rdf.Term]bool{node(length): true}, faulted(t, compile(t, nestedProperty), chain))

	const size = 30
	clique := new(rdf.Graph)
	for i := range size * size {
		link(clique, i/size, "next", i%size)
	}
	assert.Empty(t, faulted(t, compile(t, linkedShape), clique))
	link(clique, size-1, "bad", 0)
	assert.Len(t, faulted(t, compile(t, linkedShape), clique), size)
}

func TestRecursionThroughNegation(t *testing.T) {
	compiled := compile(t, `ex:S sh:targetSubjectsOf ex:next ; sh:property [ sh:path ex:next ; sh:not ex:S ] .`)
	assert.Equal(t, map[rdf.Term]bool{node(0): true, node(2): true},
		faulted(t, compiled, graph(t, `ex:n0 ex:next ex:n1 . ex:n1 ex:next ex:n2 . ex:n2 ex:next ex:n3 .`)))
	_, err := compiled.Validate(t.Context(), graph(t, `ex:n0 ex:next ex:n0 .`))
	assert.ErrorContains(t, err, "shapes.ttl:1: there is no verdict on <https://example.org/n0>")
}

func TestShapesThatDoubleAtEachLevel(t *testing.T) {
	text := "ex:s0 sh:targetNode ex:n0 . ex:s60 sh:class ex:C ."
	for i := range 60 {
		text += fmt.Sprintf("ex:s%d sh:or ( ex:s%d ex:s%[2]d ) .", i, i+1)
	}
	assert.Len(t, faulted(t, compile(t, text), new(rdf.Graph)), 1)
}

func TestLargeGraphGivesTheResultsOfItsRecordsInOrder(t *testing.T) {
	record := append(withoutRights(sampleRecord(t)), sampleRecord(t)[0])
	record[len(record)-1].Predicate = ns.MLR2.Term("DES0100")
	statements, compiled := harvest(record, 3*batchSize), profile(t, "ap0002")

	var records sync.WaitGroup
	reports := make([]Report, 3*batchSize)
	for i := range reports {
		records.Go(func() {
			reports[i], _ = compiled.Validate(t.Context(), refill(new(rdf.Graph), statements[i*len(record):][:len(record)]))
		})
	}
	records.Wait()
	var want Report
	for _, report := range reports {
		want = Report{want.Targeted + report.Targeted, append(want.Results, report.Results...)}
	}
	require.Len(t, want.Results, 2*len(reports))

	got, err := compiled.Validate(t.Context(), refill(new(rdf.Graph), statements))
	require.NoError(t, err)
	assert.Equal(t, want.Targeted, got.Targeted)
	assert.Equal(t, outline(want.Results, ""), outline(got.Results, ""))
}

// lateCancel is a context that ends once it has been asked.
type lateCancel struct {
	context.Context
	cancel func()
}

func (c lateCancel) Err() error {
	defer c.cancel()
	return c.Context.Err()
}

func TestCancelledRunHasNoVerdict(t *testing.T) {
	for _, records := range []int{100, 3 * batchSize} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := profile(t, "ap0002").Validate(lateCancel{ctx, cancel}, refill(new(rdf.Graph), harvest(sampleRecord(t), records)))
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func TestExamplesInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../docs/shacl.md")
	require.NoError(t, err)
	var found []string
	for _, block := range strings.Split(string(manual), "```turtle")[1:] {
		text, _, _ := strings.Cut(block, "```")
		report := validate(t, compile(t, text), `ex:a a mlr1:RC0002 ; mlr2:DES0100 "Tides"@en ; mlr2:DES1000 "1" . ex:b mlr2:DES1000 "1" .`)
		found = append(found, outline(report.Results, "")...)
	}
	assert.Equal(t, []string{
		"data.ttl:1 [french-title] no title in French: add one",
		`  data.ttl:1 [languageIn] "Tides"@en is not in one of the languages "fr"`,
		"data.ttl:1 [unique-identifier] the identifier 1 is also that of <b>",
	}, found)
}

func TestMuchLinkedNodeIsCheckedOnce(t *testing.T) {
	compiled := compile(t, `ex:Part sh:targetSubjectsOf ex:in ; sh:path ex:in ; sh:node ex:Whole .
		ex:Whole sh:property [ sh:path ex:has ; sh:nodeKind sh:IRI ], [ sh:path ex:title ; sh:minCount 1 ] .`)
	const parts = 2000
	g := new(rdf.Graph)
	for i := 1; i <= parts; i++ {
		link(g, i, "in", 0)
		link(g, 0, "has", i)
	}
	r := &run{ctx: t.Context()}
	r.bind(g, compiled.constants, nil)
	compiled.check(r, compiled.targets.find(r))
	assert.Less(t, r.work, 10*parts)
	require.Len(t, r.results, parts)
	assert.Equal(t, []string{"title-minCount"}, rules(r.results[parts-1].Causes))
}
