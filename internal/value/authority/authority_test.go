package authority

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestIRI(t *testing.T) {
	for text, want := range map[string]string{
		"(DE-588)4020945-3":                    "https://d-nb.info/gnd/4020945-3",
		"(uri) http://d-nb.info/gnd/11851552X": "https://d-nb.info/gnd/11851552X",
		"(OCoLC)fst01150702":                   "http://id.worldcat.org/fast/1150702",
		"(DLC)n  79021164":                     "http://id.loc.gov/authorities/names/n79021164",
		"https://id.loc.gov/authorities/subjects/sh85135282.html": "http://id.loc.gov/authorities/subjects/sh85135282",
		"https://viaf.org/viaf/123/":                              "http://viaf.org/viaf/123",
		"https://www.wikidata.org/wiki/Q42":                       "http://www.wikidata.org/entity/Q42",
		"http://viaf.org/viaf/sourceID/DNB|118515527":             "",
		"https://catalogue.example.org/search?q=(DE-588)1234":     "",
		"(DE-101)118515527":                                       "",
		"http://id.loc.gov/authorities/subjects/sh85007":          "",
		"(DE-588)": "",
	} {
		assert.Equal(t, want, IRI(text), text)
	}
}
