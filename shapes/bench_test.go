package shapes

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// sampleRecord returns a conforming record in both layers. NUMBER stands for its number.
func sampleRecord(t testing.TB) []rdf.Statement {
	text := "<https://example.org/resource/NUMBER> a mlr1:RC0002"
	for _, value := range [][3]string{
		{"mlr2:DES0100", "title", `"Constant acceleration on an inclined plane, part NUMBER"@en`},
		{"mlr2:DES1600", "creator", `<https://example.org/resource/NUMBER#creator-1>, <https://example.org/resource/NUMBER#creator-2>`},
		{"mlr2:DES0300", "subject", `"physics"@en, "mechanics"@en, "motion"@en`},
		{"mlr2:DES0400", "description", `"Lesson NUMBER.` + strings.Repeat(" A ball rolls down a slope while pupils time it.", 6) + `"@en`},
		{"mlr2:DES0500", "publisher", `"Example University Press"`},
		{"mlr3:DES0401", "date", `"1985-04-12"^^xsd:date`},
		{"mlr3:DES0301", "type", `va2:T005`},
		{"mlr2:DES0900", "format", `"text/html"`},
		{"mlr2:DES1000", "identifier", `"10.1234/motion-NUMBER", "https://example.org/lessons/NUMBER"`},
		{"mlr2:DES1200", "language", `"eng"`},
		{"mlr2:DES2200", "relation", `ex:course`},
		{"mlr2:DES2300", "license", `<https://creativecommons.org/licenses/by/4.0/>`},
	} {
		text += fmt.Sprintf(" ;\n%s %s ; dcterms:%s %[2]s", value[0], value[2], value[1])
	}
	for i, name := range []string{"Ada Example", "Bo Sample"} {
		text += fmt.Sprintf(" .\n<https://example.org/resource/NUMBER#creator-%d> a mlr1:RC0003 ; mlr9:DES0200 %q ; foaf:name %[2]q", i+1, name)
	}
	return slices.Collect(graph(t, text+" .").All())
}

func withoutRights(record []rdf.Statement) []rdf.Statement {
	return slices.DeleteFunc(record, func(s rdf.Statement) bool { return s.Predicate == vocab.Rights.NonLiteral() })
}

func refill(g *rdf.Graph, statements []rdf.Statement) *rdf.Graph {
	g.Reset()
	for _, s := range statements {
		g.Add(s)
	}
	return g
}

// harvest returns many numbered copies of a record.
func harvest(record []rdf.Statement, count int) (statements []rdf.Statement) {
	for i := range count {
		number := func(term rdf.Term) rdf.Term {
			text := strings.Replace(term.Value(), "NUMBER", fmt.Sprint(i), 1)
			switch {
			case text == term.Value():
				return term
			case term.Kind() == rdf.IRI:
				return rdf.MustIRI(text)
			}
			return rdf.NewLiteral(text)
		}
		for _, s := range record {
			s.Subject, s.Object, s.Position.Line = number(s.Subject), number(s.Object), s.Position.Line+i*len(record)
			statements = append(statements, s)
		}
	}
	return statements
}

func BenchmarkRecord(b *testing.B) {
	compiled, g := profile(b, "ap0002"), new(rdf.Graph)
	b.Run("fill only", func(b *testing.B) {
		record := sampleRecord(b)
		for b.Loop() {
			refill(g, record)
		}
	})
	for results, record := range [][]rdf.Statement{sampleRecord(b), withoutRights(sampleRecord(b))} {
		b.Run(fmt.Sprintf("fill and validate, %d results", results), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if report, err := compiled.Validate(b.Context(), refill(g, record)); err != nil || len(report.Results) != results {
					b.Fatal(report, err)
				}
			}
		})
	}
}

// BenchmarkHarvest includes the sorting of the graph's index.
func BenchmarkHarvest(b *testing.B) {
	const records = 100_000
	record := slices.DeleteFunc(sampleRecord(b), func(s rdf.Statement) bool {
		_, isMLR := strings.CutPrefix(s.Predicate.Value(), "http://purl.iso.org/")
		return !isMLR && s.Object != vocab.LearningResource && s.Object != vocab.Person
	})
	for results, record := range [][]rdf.Statement{record, withoutRights(slices.Clone(record))} {
		b.Run(fmt.Sprintf("%d triples, %d results", records*len(record), records*results), func(b *testing.B) {
			statements := harvest(record, records)
			g, first := refill(new(rdf.Graph), statements), statements[0]
			for b.Loop() {
				g.Add(first)
				report, err := profile(b, "ap0002").Validate(b.Context(), g)
				require.NoError(b, err)
				require.Len(b, report.Results, records*results)
			}
		})
	}
}

func BenchmarkCompileProfile(b *testing.B) {
	for b.Loop() {
		_, err := compileProfile("ap0002")
		require.NoError(b, err)
	}
}
