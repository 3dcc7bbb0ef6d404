package site

import (
	"bytes"
	"context"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/rdf"
)

const (
	void ns.Namespace = "http://rdfs.org/ns/void#"
	dcat ns.Namespace = "http://www.w3.org/ns/dcat#"

	// VoIDPath is where programs look for the description of the dataset.
	VoIDPath = ".well-known/void"
)

var datasetPrefixes = []rdf.Prefix{{Name: "void", Namespace: string(void)}, {Name: "dcat", Namespace: string(dcat)}}

// Data is for data.html.
type Data struct {
	Triples int
	Dumps   []Dump
	// Example is the IRI of the first record, if that is under the base.
	Example string
}

// Dump is the whole dataset in one syntax.
type Dump struct{ Label, Href, Size string }

func (b *builder) data(root string) *Data {
	data := &Data{Triples: b.collection.Triples}
	for _, d := range b.dumps {
		data.Dumps = append(data.Dumps, Dump{d.label, root + DumpPath(d.syntax), b.size(d.bytes)})
	}
	for _, page := range b.catalogue.entries {
		// It goes into a command line, so nothing in it may mean anything to a shell.
		if page.Subject.Value() == b.info.Base+page.Path && !strings.ContainsAny(page.Path, "$&;()'![]") {
			data.Example = page.Subject.Value()
			break
		}
	}
	return data
}

func (b *builder) size(bytes int) string {
	if bytes < 1e6 {
		return b.words.Say("{1} kB", b.words.Number((bytes+999)/1000))
	}
	return b.words.Say("{1} MB", b.words.Decimal(float64(bytes)/1e6, 1))
}

func (b *builder) writeData(context.Context) error {
	var turtle bytes.Buffer
	if err := writeAll(syntax.Turtle.NewWriterWith(&turtle, datasetPrefixes), b.describeDataset()); err != nil {
		return err
	}
	// Many hosts hide the first, or give it no media type.
	for _, name := range []string{VoIDPath, "void.ttl"} {
		if err := b.folder.Write(name, turtle.Bytes()); err != nil {
			return err
		}
	}
	return b.writeOverview("data", theme.Data, nil, Page{Title: b.say("Use the data"), Data: b.data("../")})
}

// facts collects statements about one subject after another. It skips an empty object.
type facts struct {
	subject    rdf.Term
	statements []rdf.Statement
}

func (f *facts) about(subject rdf.Term, classes ...rdf.Term) {
	f.subject = subject
	for _, class := range classes {
		f.add(ns.Type, class)
	}
}

func (f *facts) add(predicate, object rdf.Term) {
	if object.Value() != "" {
		f.statements = append(f.statements, rdf.Statement{Subject: f.subject, Predicate: predicate, Object: object})
	}
}

func iriOrNone(text string) rdf.Term {
	term, _ := rdf.NewIRI(text)
	return term
}

func taggedText(v display.Value) rdf.Term { return ns.Tagged(v.Text, v.Lang) }
func integer(n int) rdf.Term              { return ns.Typed(strconv.Itoa(n), ns.Integer) }

func (b *builder) iri(rest string) rdf.Term { return rdf.MustIRI(b.info.Base + rest) }

func (b *builder) publisher() rdf.Term {
	if b.info.Publisher.Text == "" || b.info.Publisher.Href != "" {
		return iriOrNone(b.info.Publisher.Href)
	}
	return b.iri("#publisher")
}

// summary is the description that was given, or else one made of facts.
func (b *builder) summary() display.Value {
	if b.info.Description.Text != "" {
		return b.info.Description
	}
	return b.say("A catalogue of {1}, published as linked open data.", b.words.Count(len(b.catalogue.entries), b.catalogue.noun()))
}

// describeDataset describes the dataset in VoID and DCAT.
func (b *builder) describeDataset() []rdf.Statement {
	var f facts
	dataset, licence := b.iri("#dataset"), iriOrNone(b.info.License.Href)
	common := func() {
		f.add(ns.DCTerms.Term("title"), taggedText(b.info.Title))
		f.add(ns.DCTerms.Term("description"), taggedText(b.summary()))
		f.add(ns.DCTerms.Term("publisher"), b.publisher())
		f.add(ns.DCTerms.Term("license"), licence)
	}
	f.about(dataset, void.Term("Dataset"), dcat.Term("Dataset"))
	common()
	f.add(dcat.Term("landingPage"), b.iri(""))
	f.add(void.Term("uriSpace"), rdf.NewLiteral(b.info.Base))
	f.add(void.Term("triples"), integer(b.collection.Triples))
	f.add(void.Term("entities"), integer(len(b.collection.Pages)))
	f.add(void.Term("exampleResource"), iriOrNone(b.data("").Example))
	for _, namespace := range b.collection.Namespaces() {
		f.add(void.Term("vocabulary"), iriOrNone(strings.TrimSuffix(namespace, "#")))
	}
	for _, d := range b.dumps {
		f.about(dataset)
		f.add(void.Term("dataDump"), b.iri(DumpPath(d.syntax)))
		f.add(dcat.Term("distribution"), b.iri("#dump-"+d.syntax.Name))
		f.about(b.iri("#dump-"+d.syntax.Name), dcat.Term("Distribution"))
		f.add(ns.DCTerms.Term("title"), ns.Tagged(d.label, "en"))
		f.add(ns.DCTerms.Term("license"), licence)
		f.add(dcat.Term("accessURL"), b.iri("data/"))
		f.add(dcat.Term("downloadURL"), b.iri(DumpPath(d.syntax)))
		f.add(dcat.Term("mediaType"), rdf.MustIRI(codes.MediaTypeNamespace+d.syntax.MediaType))
		f.add(dcat.Term("compressFormat"), rdf.MustIRI(codes.MediaTypeNamespace+"application/gzip"))
		f.add(dcat.Term("byteSize"), ns.Typed(strconv.Itoa(d.bytes), ns.XSD.Term("nonNegativeInteger")))
	}
	f.about(b.iri("#catalog"), dcat.Term("Catalog"))
	common()
	f.add(ns.FOAF.Term("homepage"), b.iri(""))
	f.add(dcat.Term("dataset"), dataset)
	if b.publisher() == b.iri("#publisher") {
		f.about(b.publisher(), ns.FOAF.Term("Agent"))
		f.add(ns.FOAF.Term("name"), taggedText(b.info.Publisher))
	}
	return f.statements
}

// datasetForSearchEngines describes the dataset in schema.org.
func (b *builder) datasetForSearchEngines() []rdf.Statement {
	var f facts
	schema := ns.Schema.Term
	f.about(b.iri("#dataset"), schema("Dataset"))
	f.add(schema("name"), rdf.NewLiteral(b.info.Title.Text))
	f.add(schema("description"), rdf.NewLiteral(b.summary().Text))
	f.add(schema("url"), b.iri(""))
	f.add(schema("license"), iriOrNone(b.info.License.Href))
	f.add(schema("publisher"), b.publisher())
	for _, d := range b.dumps {
		f.about(b.iri("#dataset"))
		f.add(schema("distribution"), b.iri("#dump-"+d.syntax.Name))
		f.about(b.iri("#dump-"+d.syntax.Name), schema("DataDownload"))
		f.add(schema("name"), rdf.NewLiteral(d.label))
		f.add(schema("encodingFormat"), rdf.NewLiteral("application/gzip"))
		f.add(schema("contentUrl"), b.iri(DumpPath(d.syntax)))
	}
	if b.publisher() == b.iri("#publisher") {
		f.about(b.publisher())
		f.add(schema("name"), rdf.NewLiteral(b.info.Publisher.Text))
	}
	return f.statements
}
