package mapper_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// These IRIs are published. If this test fails, mend the code, not the test.
func TestMintedIRIsNeverChange(t *testing.T) {
	for _, c := range []struct {
		record          *mapper.Record
		slug, unslugged string
	}{
		{record("item_7", "title=T"), "item_7", "urn:uuid:5bba7c34-4450-5675-bc53-c3091a4a2b7a"},
		{record("oai:example.org:Item/7", "identifier=https://example.org/7", "identifier=doi:10.1234/Seven"), "oai-example-org-item-7--i2jmnwhgclr4", "https://doi.org/10.1234/Seven"},
		{record("", "identifier=0378-5955", "identifier=hdl:4242/7"), "4242-7--q3c22i3z2djn", "https://hdl.handle.net/4242/7"},
		{record("", "identifier=-", "identifier=content/index.html", "identifier=shelf-12"), "shelf-12", "urn:uuid:7549d73b-6c29-5e4b-8a58-8b6d297dc489"},
		{record("", "title@en=Rain", "creator=A", "creator=B"), "ab6e8f4924aa98471369", "urn:uuid:33d617da-2521-5fdf-adb7-4f63ba89e871"},
	} {
		assert.Equal(t, base+"resource/"+c.slug, newMapper(t, mapper.Options{Base: "https://data.example.org"}).Map(c.record).Subject.Value())
		assert.Equal(t, c.unslugged, newMapper(t, mapper.Options{}).Map(c.record).Subject.Value())
	}
}

func TestAnIRIDependsOnContentAlone(t *testing.T) {
	plain := newMapper(t, mapper.Options{}).Map(record("", "title@en=Café", "subject=x"))
	respelled := record("", "subject=x ", "title@eng=Cafe\u0301", "rights=")
	respelled.Position.File = "other.xml"
	options := mapper.Options{Lang: "de", Defaults: record("", "identifier=10.1234/all").Values}
	assert.Equal(t, plain.Subject, newMapper(t, options).Map(respelled).Subject)
}

func TestRecordsWithOneKey(t *testing.T) {
	for _, options := range []mapper.Options{{}, {Base: base}} {
		m := newMapper(t, options)
		first := m.Map(record("k", "identifier=10.1234/a", "creator=A", "creator=B"))
		same := m.Map(record("k", "creator=A", "creator=B", "identifier=10.1234/a"))
		reordered := record("k", "identifier=10.1234/a", "creator=B", "creator=A")
		reordered.Position.Line = 9
		other, otherAgain := m.Map(reordered), m.Map(reordered)

		assert.False(t, first.Repeat)
		assert.True(t, same.Repeat)
		assert.Equal(t, first.Subject, same.Subject)
		assert.False(t, other.Repeat)
		assert.NotEqual(t, first.Subject, other.Subject)
		assert.Regexp(t, `^in.csv:9: .* same key "k" as the one at in.csv:1 `, other.Notices[0].String())
		assert.True(t, otherAgain.Repeat)
		assert.Equal(t, other.Subject, otherAgain.Subject)
	}
}

func TestAWarningNamesTheRightFile(t *testing.T) {
	m := newMapper(t, mapper.Options{})
	places := []rdf.Position{{File: "a", Line: 90}, {File: "a", Line: 3}, {File: "b"}, {File: "c", Line: 7}, {File: "a", Line: 1}}
	for _, at := range places {
		m.Map(&mapper.Record{Key: at.String(), Position: at})
	}
	for _, at := range places {
		assert.Contains(t, m.Map(record(at.String(), "title=Other")).Notices[0].Message, "the one at "+at.String()+" but")
	}
}

func TestRecordsThatShareTheirDOIAreNotMerged(t *testing.T) {
	m := newMapper(t, mapper.Options{})
	first, second := m.Map(record("a", "identifier=10.1234/x")), m.Map(record("b", "identifier=10.1234/x"))
	assert.Equal(t, "https://doi.org/10.1234/x", first.Subject.Value())
	assert.Contains(t, second.Subject.Value(), "urn:uuid:")
	assert.False(t, second.Repeat)
	assert.Equal(t, []string{"shared-key"}, kinds(second))
}

func TestASharedIdentifierDoesNotMakeTwoRecordsTheSame(t *testing.T) {
	for _, options := range []mapper.Options{{Layers: mapper.DCTerms}, {Layers: mapper.DCTerms, Base: base}} {
		m := newMapper(t, options)
		m.Map(record("a", "identifier=https://example.org/"))
		requireGraph(t, `<> dcterms:identifier "https://example.org/" ; rdfs:seeAlso <https://example.org/> .`, m.Map(record("b", "identifier=https://example.org/")))
	}
}

func TestARecordFromRDFIsNotMergedInSilence(t *testing.T) {
	m := newMapper(t, mapper.Options{Base: base})
	minted := m.Map(record("k", "title=New", "identifier=10.1234/x"))
	assert.Equal(t, []string{"shared-key"}, kinds(m.Map(&mapper.Record{Subject: minted.Subject})))
	assert.Empty(t, m.Map(&mapper.Record{Subject: rdf.MustIRI("https://doi.org/10.1234/x")}).Notices)
}

func TestAnIRIDoesNotDependOnBlankLabels(t *testing.T) {
	withBlank := func(label string) rdf.Term {
		node, _ := rdf.NewBlank(label)
		statement := rdf.Statement{Subject: rdf.MustIRI(mapper.Self), Predicate: rdf.MustIRI("urn:x:p"), Object: node}
		return newMapper(t, mapper.Options{}).Map(&mapper.Record{Statements: []rdf.Statement{statement}}).Subject
	}
	assert.Equal(t, withBlank("b1"), withBlank("f2_b1"))
}
