package types

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for want, texts := range map[string]string{
		"text": "Article|ARTICLES|info:eu-repo/semantics/doctoralThesis|info:eu-repo/semantics/lecture|https://purl.org/coar/resource_type/c_6501|" +
			"http://purl.org/coar/resource_type/R60J-J5BD|doc-type:bookPart|Thèse / Thesis|Thèse ou mémoire / Thesis or Dissertation|" +
			"Artículo revisado por pares|Peer-reviewed Article|Tesis de maestría|Trabajo de grado - Maestría|Yüksek Lisans Tezi|ARAŞTIRMA MAKALESİ|" +
			"Books|Bücher|Texts|journal-article|Article de revue|Master's Theses|Научная статья|کتاب\u200cها|مقاله پژوهشی|1.01 Izvirni znanstveni članek|" +
			"Thesis (Ph.D.)|Bibliographies|letters (correspondence)|学術雑誌論文|Text.Serial.Journal|Text.Thesis.Doctoral|Article dans une revue|School yearbooks|" +
			"http://purl.org/eprint/type/JournalArticle|Collection (editor)|material textual, impresso|Άρθρα σε περιοδικά (με κριτές)|model:periodicalitem",
		"text?":        "lecture|Presentation|Position paper",
		"still image":  "Photographs|black-and-white photographs|Image/StillImage|Image; Photograph|Cartes postales|pocztówki|Fotografías|still images|Image.StillImage|Slides (photographs)|http://vocab.getty.edu/aat/300046300|عكس",
		"image":        "Imagen|Imágenes|Bild|Maps|Topographic maps|image/jpeg",
		"moving image": "Video|Vidéos|motion_picture|videoRecording|Lecture (video)|Audiovisual|Film / Movie",
		"sound":        "Audio|Talking book|audiobook|Recording, oral|sound recording-musical|Enregistrements sonores|Sounds|http://id.loc.gov/vocabulary/resourceTypes/aud",
		"dataset":      "doc-type:ResearchData|info:eu-repo/semantics/dataset|Data sets|Survey data",
		"": "other|info:eu-repo/semantics/other|Learning Object|Poster|plan|Interview|Audio/Video|Book (sound recording)|Video article|" +
			"Supplement to article|Data for thesis|Article processing charge|Cover (book)|text/csv|https://example.org/article|Disk image|Slides|http://id.loc.gov/vocabulary/relators/art|Workflow|Model||/|źródło",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			meaning := Parse(text)
			got := meaning.Term.Label("en")
			if meaning.Usual {
				got += "?"
			}
			assert.Equal(t, want, got, text)
			assert.True(t, meaning.Status.IsZero(), text)
		}
	}
}

func TestVersionsAndReviewStatesAreNoTypes(t *testing.T) {
	for text, want := range map[string]string{
		"info:eu-repo/semantics/publishedVersion":         "info:eu-repo/semantics/publishedVersion",
		"http://purl.org/coar/version/c_ab4af688f83e57aa": "info:eu-repo/semantics/acceptedVersion",
		"Peer reviewed":   "http://purl.org/ontology/bibo/status/peerReviewed",
		"NonPeerReviewed": "http://purl.org/ontology/bibo/status/nonPeerReviewed",
	} {
		assert.Equal(t, want, Parse(text).Status.Value(), text)
		assert.Zero(t, Parse(text).Term, text)
	}
}

func TestEveryWordOfTheTableHasItsMeaning(t *testing.T) {
	for row := range rows(wordList) {
		require.Len(t, row, 3)
		want := meaningOf(row[0])
		require.True(t, want.Term != 0 || !want.Status.IsZero() || row[0] == "none", "no such term: %s", row[0])
		if row[1] == "starts" || row[1] == "ends" {
			continue
		}
		for name := range strings.SplitSeq(row[2], ", ") {
			assert.Equal(t, want, Parse(name), name)
		}
	}
}

func TestNoPreferredLabelOfCOARGetsAnotherTerm(t *testing.T) {
	labels, found := 0, 0
	for row := range rows(coarList) {
		want := Parse("http://purl.org/coar/resource_type/" + row[0])
		require.True(t, want.Known, row[0])
		if row[1] != "prefLabel" || want.Term == 0 {
			continue
		}
		for label := range strings.SplitSeq(row[2], ", ") {
			labels++
			if got := Parse(label).Term; got != 0 {
				found++
				assert.True(t, got == want.Term || Narrower(got, want.Term) || Narrower(want.Term, got), "%s %s: %s", row[0], label, got)
			}
		}
	}
	assert.Greater(t, found, labels*98/100)
}

func FuzzParse(f *testing.F) {
	f.Add("Thèse / Thesis (Ph.D.)")
	f.Fuzz(func(t *testing.T, text string) {
		if meaning := Parse(text); meaning.Term != 0 {
			assert.True(t, meaning.Known && meaning.Status.IsZero())
		}
	})
}
