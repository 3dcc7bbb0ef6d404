package rdfrecord_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/format/rdfrecord"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func readWorks(t *testing.T, turtle string) (*rdfrecord.Index, []*mapper.Record) {
	const prefixes = "@base <https://example.org/> . @prefix : <http://schema.org/> . @prefix dc: <http://purl.org/dc/terms/> .\n"
	index := rdfrecord.New(rdftest.Graph(rdftest.Parse(t, prefixes+strings.ReplaceAll(turtle, ";", ";\n"))))
	var records []*mapper.Record
	for head := range index.Heads() {
		records = append(records, index.Record(head))
	}
	return index, records
}

func TestWhichWorksAreRecords(t *testing.T) {
	for _, c := range [][2]string{
		{`<a> a :Course; :name "A" .`, "A"},
		{`<a> a <https://schema.org/Book>; <https://schema.org/name> "A" .`, "A"},
		{`<a> :name "A"; <http://purl.org/dcx/lrmi-terms/typicalAgeRange> "7-9" .`, "A"},
		{`<a> a :Person; :name "A" . <b> a :WebSite; :name "B" . <c> :name "C" .`, ""},
		{`<a> a :Book; :name "A"; :isPartOf <b> . <b> a :BookSeries; :name "B"; :license <l> .`, "A"},
		{`<a> a :Book; :name "A"; :isPartOf <b> . <b> a :BookSeries; :name "B"; :description "More" .`, "A B"},
		{`<a> a :Book; :name "A"; :isPartOf <b> . <b> a :BookSeries; :name "B"; :hasPart <a> .`, "A B"},
		{`<a> a :Book; :name "A"; :image <b> . <b> a :ImageObject; :name "B"; :description "More" .`, "A"},
		{`<a> a :Book; :name "A"; :citation [ a :Book; :name "B"; :description "More" ] .`, "A"},
		{`<p> a :WebPage; :name "P"; :mainEntity [ a :Course; :name "A" ] .`, "A"},
		{`[] a :ItemList; :itemListElement [ a :ListItem; :item [ a :Course; :name "A" ] ], [ a :Course; :name "B" ] .`, "A B"},
		{`<a> dc:title "A"; dc:creator "C" . <b> a :Dataset; :name "B"; :description "More" .`, "A"},
	} {
		var titles []string
		_, records := readWorks(t, c[0])
		for _, record := range records {
			for _, v := range record.Values {
				if v.Element == vocab.Title {
					titles = append(titles, v.Text)
				}
			}
		}
		assert.Equal(t, c[1], strings.Join(titles, " "), c[0])
	}
}

func TestAWorkGivesValuesAndKeepsItsStatements(t *testing.T) {
	index, records := readWorks(t, `<list> :itemListElement [ a :VideoObject; :headline "Knots"; :keywords "rope, sea";
		:author [ a :CollegeOrUniversity; :name "Harbour" ]; :translator "Ada"; :inLanguage [ :name "Deutsch"; :alternateName "de" ];
		:identifier [ :propertyID "DOI"; :value "10.1234/k" ]; :uploadDate "2020" ] .`)
	var values []string
	for _, v := range records[0].Values {
		values = append(values, strings.TrimSpace(v.String()+" "+v.Text+" "+v.Scheme+v.Roles))
	}
	assert.Equal(t, []string{"type video", "title Knots", "subject rope", "subject sea", "creator Harbour", "contributor Ada trl", "language de", "identifier 10.1234/k DOI", "issued 2020"}, values)
	assert.Equal(t, mapper.Organization, records[0].Values[4].Agent)
	assert.Len(t, records[0].Statements, 14)
	// The list leads to the IRI that the work is given.
	assert.Equal(t, mapper.Self, records[0].Unkeyed[0].Object.Value())
	for statements := range index.Rest() {
		assert.Empty(t, statements)
	}
}
