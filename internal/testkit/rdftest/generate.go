package rdftest

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Prefixes are those that the IRIs of Statements and Record play on.
func Prefixes() []rdf.Prefix {
	return []rdf.Prefix{
		{Name: "ex", Namespace: "http://example.org/"},
		{Name: "", Namespace: "http://example.org/empty#"},
		{Name: "dc", Namespace: string(ns.DCTerms)},
		{Name: "mlr2", Namespace: string(ns.MLR2)},
		{Name: "rdf", Namespace: string(ns.RDF)},
		{Name: "xsd", Namespace: string(ns.XSD)},
	}
}

func joined(most int, pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, most), func(chosen []string) string { return strings.Join(chosen, "") })
}

func awkwardIRIs() *rapid.Generator[rdf.Term] {
	starts := rapid.SampledFrom([]string{"http://example.org/", "http://example.org/empty#", string(ns.DCTerms), string(ns.RDF), "dc:", "title:", "urn:x:"})
	ends := joined(3, "a", "title", "type", "_1", "7", "-", ".x", "x.", ":", "//", "%41", "é", "&", "@", "~", "(")
	iris := rapid.Custom(func(t *rapid.T) rdf.Term { return rdf.MustIRI(starts.Draw(t, "start") + ends.Draw(t, "end")) })
	// json-gold, as a peer, drops an IRI whose host net/url refuses, such as dc://%41.
	return iris.Filter(func(iri rdf.Term) bool {
		_, err := url.Parse(iri.Value())
		return err == nil
	})
}

func awkwardLiterals() *rapid.Generator[rdf.Term] {
	texts := rapid.OneOf(
		joined(4, "a", `"`, `'`, `\`, "\n", "\r", "\t", "\x01", "\x7f", "\u0085", "\u00a0", "\u2028", "😀", "</script>", "&", "dc:x", "@id", " "),
		joined(3, "0", "1", "-", "+", ".", "e", "E3", "true", "false", "9007199254740993"),
	)
	datatypes := rapid.OneOf(rapid.SampledFrom([]rdf.Term{ns.String, ns.Integer, ns.Decimal, ns.Double, ns.Boolean, ns.Date}), awkwardIRIs())
	return rapid.Custom(func(t *rapid.T) rdf.Term {
		text := texts.Draw(t, "text")
		if lang := rapid.SampledFrom([]string{"", "", "", "fr", "zh-Hant-TW"}).Draw(t, "lang"); lang != "" {
			return ns.Tagged(text, lang)
		}
		return ns.Typed(text, datatypes.Draw(t, "datatype"))
	})
}

// Statements generates statements that are awkward to write, in the batches of
// several calls to Write. Subjects, predicates and graphs recur.
func Statements(namedGraphs bool) *rapid.Generator[[][]rdf.Statement] {
	blanks := rapid.Map(rapid.SampledFrom([]string{"x", "1", "a.b", "é-", "genid1"}), func(label string) rdf.Term {
		node, _ := rdf.NewBlank(label) // These are valid.
		return node
	})
	resources := rapid.OneOf(awkwardIRIs(), blanks)
	objects := rapid.OneOf(resources, awkwardLiterals())
	usual := rapid.SampledFrom([]rdf.Term{ns.Type, ns.DCTerms.Term("title"), ns.DCTerms.Term("creator")})
	return rapid.Custom(func(t *rapid.T) [][]rdf.Statement {
		subjects := rapid.SampledFrom(rapid.SliceOfN(resources, 1, 12).Draw(t, "subjects"))
		graphs := []rdf.Term{{}}
		if namedGraphs {
			graphs = append(graphs, rapid.SliceOfN(resources, 0, 2).Draw(t, "graphs")...)
		}
		statements := rapid.Custom(func(t *rapid.T) rdf.Statement {
			return rdf.Statement{
				Subject: subjects.Draw(t, "subject"), Predicate: rapid.OneOf(usual, awkwardIRIs()).Draw(t, "predicate"),
				Object: objects.Draw(t, "object"), Graph: rapid.SampledFrom(graphs).Draw(t, "graph"),
			}
		})
		return rapid.SliceOfN(rapid.SliceOfN(statements, 0, 20), 0, 5).Draw(t, "batches")
	})
}

// Record returns 40 statements like those of a mapped catalogue record, for benchmarks.
func Record(n int) []rdf.Statement {
	resource := rdf.MustIRI(fmt.Sprintf("https://data.example.org/resource/%012d", n))
	person := rdf.MustIRI(fmt.Sprintf("https://data.example.org/person/%012d", n%997))
	values := []rdf.Term{
		ns.Tagged(fmt.Sprintf("An introduction to tidal energy, part %d", n), "en"), person,
		ns.Tagged("énergie marémotrice", "fr"), ns.Tagged("oceanography", "en"), ns.Tagged(fmt.Sprint("subject ", n%211), "en"),
		ns.Tagged(fmt.Sprintf("Lesson %d. ", n)+strings.Repeat("How the tides are turned into power, with exercises. ", 4), "en"),
		rdf.NewLiteral("Harbour Town Polytechnic"), rdf.NewLiteral("Quill, Odile"), ns.Typed(fmt.Sprintf("%d-03-14", 1990+n%30), ns.Date),
		ns.VA2.Term("T011"), rdf.NewLiteral("application/pdf"), rdf.NewLiteral(fmt.Sprint("oai:example.org:", n)), rdf.NewLiteral("Tides, volume 2"),
		rdf.NewLiteral("en"), rdf.MustIRI(fmt.Sprint("https://example.org/course/", n/10)), rdf.NewLiteral("North Sea"),
		rdf.MustIRI("https://creativecommons.org/licenses/by/4.0/"), ns.Typed("12", ns.Integer),
	}
	names := strings.Fields("title creator subject subject subject description publisher contributor date type format identifier source language relation coverage rights extent")
	record := []rdf.Statement{{Subject: resource, Predicate: ns.Type, Object: ns.MLR1.Term("RC0002")}}
	for i, value := range values {
		record = append(record,
			rdf.Statement{Subject: resource, Predicate: ns.MLR2.Term(fmt.Sprintf("DES%02d00", 1+slices.Index(names, names[i]))), Object: value},
			rdf.Statement{Subject: resource, Predicate: ns.DCTerms.Term(names[i]), Object: value})
	}
	name := rdf.NewLiteral(fmt.Sprint("Marlowe, Ines ", n%997))
	return append(record,
		rdf.Statement{Subject: person, Predicate: ns.Type, Object: ns.MLR1.Term("RC0003")},
		rdf.Statement{Subject: person, Predicate: ns.MLR9.Term("DES0200"), Object: name},
		rdf.Statement{Subject: person, Predicate: ns.Label, Object: name})
}

// Records returns the first n of Record.
func Records(n int) [][]rdf.Statement {
	records := make([][]rdf.Statement, n)
	for i := range records {
		records[i] = Record(i)
	}
	return records
}
