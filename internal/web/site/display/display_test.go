package display

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/rdf"
)

func TestWording(t *testing.T) {
	for got, want := range map[string]string{
		spaced("sourceNameType"): "Source name type", spaced("projectURL"): "Project URL", spaced("ISBN_13"): "ISBN 13",
		Namer{}.spellDuration("PT01H30M0S"): "1 hour 30 minutes", Namer{}.spellDuration("P2M"): "2 months", Namer{}.spellDuration("an hour"): "",
		Value{Text: "one two, three"}.Clip(10).Text: "one two…", Value{Text: "абвгд"}.Clip(3).Text: "абв…", Value{Text: "абв"}.Clip(3).Text: "абв",
		Value{Text: "12. درس a"}.Dir(): "rtl", Value{Text: "«Урок» درس"}.Dir(): "ltr",
	} {
		assert.Equal(t, want, got)
	}
}

func TestOnlyWebAddressesBecomeLinks(t *testing.T) {
	for _, text := range []string{"javascript:alert(1)//http://", " https://example.org", "https://example.org and more", "data:text/html,x", "//example.org", "http://"} {
		assert.Empty(t, WebAddress(text), text)
	}
	assert.Equal(t, "HTTP://example.org/é", WebAddress("HTTP://example.org/é"))
}

func TestCreatorsKeepTheirOrderAndComeOnce(t *testing.T) {
	subject := rdf.MustIRI("https://example.org/it")
	statements := rdftest.Parse(t, `PREFIX d: <http://purl.org/dc/terms/> PREFIX r: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX f: <http://xmlns.com/foaf/0.1/>
		<https://example.org/it> d:creator _:c, _:b, _:a, "Ann" ; <http://schema.org/creator> [ <http://schema.org/name> "Ann" ] ;
			<http://purl.org/ontology/bibo/authorList> [ r:_3 _:c ; r:_1 _:b ; r:_2 _:a ] ; d:created "c. 1890" ; d:issued "1902-03" .
		_:a f:name "Ann" . _:b f:name "Li Wei" . _:c f:name "Li Wei" .`)
	c := collection.New("https://example.org/")
	defer c.Close()
	require.NoError(t, c.Add(subject, statements, statements))
	require.NoError(t, c.Finish(func(string) bool { return false }))

	r := Namer{Collection: c}.Resource(c.PageOf(subject), statements)
	const liWei = `<li><a href="?name=Li+Wei"><bdi lang="">Li Wei</bdi></a></li>`
	assert.EqualValues(t, liWei+`<li><a href="?name=Ann"><bdi lang="">Ann</bdi></a></li>`+liWei, r.Creators.Items())
	assert.Equal(t, 1902, r.Year)
	assert.Empty(t, r.Further)
	assert.True(t, r.Untitled)
}
