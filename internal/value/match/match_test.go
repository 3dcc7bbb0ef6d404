package match

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

const base = "https://t.example/"

func vocabularyOf(t testing.TB, text string) *Vocabulary {
	const prefixes = `@prefix s: <http://www.w3.org/2004/02/skos/core#> . @prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
		@prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <` + base + `> .`
	reader, builder := turtle.NewReader(strings.NewReader(prefixes+text), turtle.ReadOptions{}), NewBuilder()
	for {
		s, err := reader.Read()
		if errors.Is(err, io.EOF) {
			require.True(t, builder.EndFile())
			return builder.Vocabulary()
		}
		require.NoError(t, err)
		builder.Add(&s)
	}
}

func linked(l *Linker, value Value) string {
	iris, _ := l.Link(nil, &value)
	var names []string
	for _, iri := range iris {
		names = append(names, strings.TrimPrefix(iri.Value(), base))
	}
	return strings.Join(names, " ")
}

func TestOnlyCertainMatchesAreLinked(t *testing.T) {
	var l Linker
	l.Vocabularies[Subject] = vocabularyOf(t, `
		:scheme a s:ConceptScheme ; s:prefLabel "Topics" .  :maker foaf:name "Maker" .
		:present a s:Concept ; s:prefLabel "gift"@en .  :poison s:prefLabel "Gift"@de .
		:street s:prefLabel "Straße, große"@de ; s:notation "625.7", "1914", "12" .
		:road s:prefLabel "road" ; s:altLabel "way" .  :way s:prefLabel "way" .
		:c s:prefLabel "C" .  :who s:prefLabel "World Health Organization" ; s:altLabel "WHO" .
		:old s:prefLabel "road", "lane" ; owl:deprecated true .
		:species s:prefLabel "species"@en, "Art"@de ; s:altLabel "Spezies"@de .
		:cologne xl:prefLabel [ xl:literalForm "Köln"@de ] .`)
	for value, want := range map[Value]string{
		{Text: "gift"}: "", {Text: "gift", Lang: "de-AT"}: "poison", {Text: "GIFT", Lang: "en"}: "present",
		{Text: "STRASSE – große."}: "street", {Text: "Straße, große", Lang: "en"}: "street",
		{Text: "625.7"}: "street", {Text: "625 7"}: "", {Text: "625.7", Scheme: "UDC"}: "", {Text: "1914"}: "", {Text: "12"}: "",
		{Text: "way"}: "way", {Text: "ｒｏａｄ"}: "road", {Text: "roads"}: "", {Text: "lane"}: "",
		{Text: "art", Lang: "en"}: "", {Text: "Art", Lang: "de"}: "species", {Text: "Spezies", Lang: "en"}: "species", {Text: "Köln", Lang: "en"}: "cologne",
		{Text: "C#"}: "", {Text: "C++"}: "", {Text: "WHO"}: "who", {Text: "who"}: "",
		{Text: "Ko\u0308ln"}: "cologne", {Text: "Koln"}: "", {Text: "Topics"}: "", {Text: "Maker"}: "", {Text: "?"}: "",
	} {
		assert.Equal(t, want, linked(&l, value), "%+v", value)
	}
}

func TestNoPersonIsLinkedByName(t *testing.T) {
	var l Linker
	v := vocabularyOf(t, `:ada s:prefLabel "Ada Church", "Church, Ada (Harbour University)" . :uni s:prefLabel "Harbour University" .
		:acme a foaf:Organization ; foaf:name "Acme Works" . :one s:prefLabel "Tidewater" . :solo a foaf:Person ; foaf:name "Colette" .`)
	l.Vocabularies[Creator], l.Vocabularies[Publisher] = v, v
	for value, want := range map[Value]string{
		{Element: Creator, Text: "Ada Church"}: "", {Element: Publisher, Text: "Ada Church"}: "", {Element: Publisher, Text: "Colette"}: "",
		{Element: Creator, Text: "Church, Ada (Harbour University)"}: "", {Element: Creator, Text: "Tidewater"}: "",
		{Element: Creator, Text: "Acme Works", Person: true}: "", {Element: Creator, Text: "Tidewater", Organization: true}: "one",
		{Element: Creator, Text: "Harbour University"}: "uni", {Element: Creator, Text: "Acme Works"}: "acme", {Element: Publisher, Text: "Tidewater"}: "one",
	} {
		assert.Equal(t, want, linked(&l, value), "%+v", value)
	}
}

func TestDecisionsOverrideTheVocabulary(t *testing.T) {
	var l Linker
	l.Vocabularies[Subject] = vocabularyOf(t, `:a s:prefLabel "one", "two", "three" .`)
	iri := func(name string) rdf.Term { return rdf.MustIRI(base + name) }
	for _, d := range []Decision{
		{Text: "one", IRI: iri("a"), Rejected: true}, {Text: "two"}, {Text: "three", IRI: iri("b")}, {Text: "three", IRI: iri("c")},
		{Text: "US", IRI: iri("usa")}, {Text: "us", IRI: iri("we")},
	} {
		require.NoError(t, l.Decide(Subject, d))
	}
	for text, want := range map[string]string{"one": "", "Two": "", "Three.": "b c", "US": "usa", "us": "we", "Us": ""} {
		assert.Equal(t, want, linked(&l, Value{Text: text}), text)
	}
	assert.Error(t, l.Decide(Subject, Decision{Text: "one", IRI: iri("a")}))
	assert.Error(t, l.Decide(Subject, Decision{Text: "two", IRI: iri("a")}))
}

func TestACircleOfConceptsIsDescribedOnce(t *testing.T) {
	v := vocabularyOf(t, `:a s:prefLabel "a" ; s:broader :b ; s:narrower :b . :b s:prefLabel "b" ; s:broader :a .`)
	c, done := Concept{v, v.find(base + "a")}, Described{}
	assert.Len(t, c.Describe(nil, done, rdf.Position{}), 4)
	assert.Empty(t, c.Describe(nil, done, rdf.Position{}))
}

const topics = `
	:sea s:prefLabel "Oceanography"@en, "Meereskunde"@de ; s:narrower :tide, :wave .
	:tide s:prefLabel "tides"@en, "Gezeiten"@de .  :wave s:prefLabel "Waves/Surf (without tides)"@en .
	:maths s:prefLabel "Mathematik"@de .  :cologne s:prefLabel "Köln"@de .  :ships s:prefLabel "Корабли"@ru .`

func TestProposals(t *testing.T) {
	ranker := NewIndex(vocabularyOf(t, topics)).NewRanker()
	for text, want := range map[string]string{
		"tide": "tide sea", "Gezeitenkraftwerk": "tide sea", "surfing": "wave sea", "Ozeanografie": "sea",
		"linear algebra": "maths", "Koeln": "cologne", "корабля": "ships", "zzyzx": "", "–": "",
	} {
		var names []string
		for _, p := range ranker.Propose(&Value{Text: text}) {
			names = append(names, strings.TrimPrefix(p.IRI, base))
		}
		assert.Equal(t, want, strings.Join(names, " "), text)
	}
	assert.Equal(t, Proposal{base + "tide", "Gezeiten", "Meereskunde", 1}, ranker.Propose(&Value{Text: "tides", Lang: "de"})[0])
}

func TestSpellingsOfANameAreOneFamily(t *testing.T) {
	for _, name := range []string{"Anna Mueller", "Muller, A. (1950-)", "Dr. Anna B. Müller", "Müller A", "MÜLLER, Anna, 1950-2020"} {
		assert.Equal(t, Family(Creator, "Müller, Anna"), Family(Creator, name), name)
	}
	assert.NotEqual(t, Family(Creator, "Müller, Anna"), Family(Creator, "Müller, Bert"))
}

func FuzzPropose(f *testing.F) {
	ranker := NewIndex(vocabularyOf(f, topics)).NewRanker()
	f.Add("Tides & waves (without ẞ), \u0301 яя")
	f.Fuzz(func(t *testing.T, text string) {
		for _, e := range []Element{Subject, Creator} {
			value := &Value{Element: e, Text: strings.ToValidUTF8(text, "")}
			proposals := ranker.Propose(value)
			require.Equal(t, proposals, ranker.Propose(value), "an earlier string left a trace")
			Family(e, value.Text)
			for i, p := range proposals {
				require.True(t, p.Score > 0 && p.Score <= 1 && (i == 0 || p.Score <= proposals[i-1].Score), proposals)
			}
		}
	})
}
