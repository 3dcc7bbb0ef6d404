package mapper_test

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// noLongerBorrowed name a file or a site, not a record. docs/upgrading.md tells of this correction.
var noLongerBorrowed = []string{
	"https://doi.org/", "https://example.org", "https://example.org/", "http://localhost:8080/7",
	"https://example.org/7/paper.pdf", "https://example.org/7/thumbnail.jpg", "https://example.org/a%20b.pdf",
}

// Release 3508cce computed the file's IRIs. If this test fails, mend the code, not the file.
func TestEverySpellingKeepsItsReleasedIRI(t *testing.T) {
	table, err := os.ReadFile("testdata/released-keys.tsv")
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(table)), "\n")[1:]
	require.NotEmpty(t, rows)
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		text, err := strconv.Unquote(cells[2])
		require.NoError(t, err)
		identifier := vocab.Field{Element: vocab.Identifier}
		var r mapper.Record
		switch field, _ := vocab.ParseField(cells[0]); cells[0] {
		case "key":
			r.Key = text
		case "reference":
			r.Values = []mapper.Value{{Field: identifier, Ref: text}}
		case "identifier":
			r.Values = []mapper.Value{{Field: identifier, Text: text, Scheme: cells[1]}}
		default:
			r.Values = []mapper.Value{{Field: field, Text: text, Lang: cells[1]}}
		}
		assert.Equal(t, base+"resource/"+cells[3], newMapper(t, mapper.Options{Base: base}).Map(&r).Subject.Value(), row)
		if slices.Contains(noLongerBorrowed, cells[4]) {
			cells[4] = mint.UUID("resource", cells[4]).Value()
		}
		assert.Equal(t, cells[4], newMapper(t, mapper.Options{}).Map(&r).Subject.Value(), row)
	}
}

// with puts further values, of one Use, before those of a record.
func with(r *mapper.Record, use mapper.Use, lines ...string) *mapper.Record {
	added := record("", lines...).Values
	for i := range added {
		added[i].Use = use
	}
	r.Values = append(added, r.Values...)
	return r
}

func note(text string) []rdf.Statement {
	return []rdf.Statement{{Subject: rdf.MustIRI(mapper.Self), Predicate: rdf.MustIRI("urn:x:note"), Object: rdf.NewLiteral(text)}}
}

func TestMarkedContentMovesNoIRI(t *testing.T) {
	for _, options := range []mapper.Options{{Layers: mapper.DCTerms}, {Layers: mapper.DCTerms, Base: base}} {
		for _, identifier := range []string{"identifier=", "identifier=shelf 7", "identifier=https://example.org/thumbnail.jpg"} {
			released := record("", "title=Rain &amp; snow\x01", "creator=A; B", identifier, "creator=C")
			released.Statements = note("old")
			now := with(record("", "creator=C"), mapper.KeyOnly, "title=Rain &amp; snow\x01", "creator=A; B", identifier)
			now = with(now, mapper.Unkeyed, "title=Rain & snow", "creator=A", "creator=B", "identifier=10.1234/new")
			now.KeyOnly, now.Unkeyed = note("old"), note("new")

			got := newMapper(t, options).Map(now)
			assert.Equal(t, newMapper(t, options).Map(released).Subject, got.Subject)
			assert.Equal(t, "Rain & snow", got.Title)
			assert.Empty(t, got.Notices)
			requireGraph(t, `<> dcterms:title "Rain & snow" ; dcterms:identifier "10.1234/new" ; owl:sameAs <https://doi.org/10.1234/new> ;
				<urn:x:note> "new" ; dcterms:creator <#creator-1>, <#creator-2>, <#creator-3> ; bibo:authorList <#creators> .
				<#creators> a rdf:Seq ; rdf:_1 <#creator-1> ; rdf:_2 <#creator-2> ; rdf:_3 <#creator-3> .
				<#creator-1> foaf:name "A" . <#creator-2> foaf:name "B" . <#creator-3> foaf:name "C" .`, got)
		}
	}
}

func TestRecordsThatDifferOnlyInUnkeyedContentAreAllKept(t *testing.T) {
	for _, options := range []mapper.Options{{}, {Base: base}} {
		for _, line := range []string{"title=Rain", "identifier=10.1234/a"} {
			m := newMapper(t, options)
			about := func(subject string) mapper.Resource {
				return m.Map(with(record("", line), mapper.Unkeyed, "subject="+subject))
			}
			first, second, firstAgain, secondAgain := about("x"), about("y"), about("x"), about("y")
			noted := with(record("", line), mapper.Unkeyed, "subject=x")
			noted.Unkeyed = note("more")
			third := m.Map(noted)

			assert.Equal(t, newMapper(t, options).Map(record("", line)).Subject, first.Subject)
			assert.Len(t, map[rdf.Term]bool{first.Subject: true, second.Subject: true, third.Subject: true}, 3)
			assert.Equal(t, []string{"shared-key"}, kinds(second))
			assert.Equal(t, []bool{false, false, false, true, true}, []bool{first.Repeat, second.Repeat, third.Repeat, firstAgain.Repeat, secondAgain.Repeat})
			assert.Equal(t, []rdf.Term{first.Subject, second.Subject}, []rdf.Term{firstAgain.Subject, secondAgain.Subject})
		}
	}
}

func TestAnUnkeyedIdentifierIsTheSameAsOneRecordOnly(t *testing.T) {
	for _, uses := range [][2]mapper.Use{{mapper.Unkeyed, mapper.Unkeyed}, {0, mapper.Unkeyed}, {mapper.Unkeyed, 0}} {
		m := newMapper(t, mapper.Options{Layers: mapper.DCTerms, Base: base})
		for i, link := range []string{"owl:sameAs", "rdfs:seeAlso"} {
			got := m.Map(with(record(link), uses[i], "identifier=10.1234/x"))
			requireGraph(t, `<> dcterms:identifier "10.1234/x" ; `+link+` <https://doi.org/10.1234/x> .`, got)
		}
	}
	m := newMapper(t, mapper.Options{})
	m.Map(with(record("a"), mapper.Unkeyed, "identifier=10.1234/x"))
	assert.Equal(t, "https://doi.org/10.1234/x", m.Map(record("b", "identifier=10.1234/x")).Subject.Value())
}
