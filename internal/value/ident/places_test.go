package ident_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/value/ident"
)

func TestWhatAnIdentifierLeadsTo(t *testing.T) {
	const site = "https://example.org"
	for want, texts := range map[ident.Target][]string{
		ident.Page: {site + "/481/", site + "/?p=12", site + "/#/item/3", site + "/course/index.html", site + "/article/view/12", site + "/abs/1302.5341",
			site + "/wiki/File:Pier.jpg", site + "/ark:/99999/fk4a", site + "/covers-of-books", site + "/files/a/index.html", site + "/document/12", site + "/article/view/12/",
			"10.1234/a.pdf", "hdl:2062/31"},
		ident.Elsewhere: {site, site + "/", site + "/index.php", site + "/en/", site + ":8080/jspui/", "http://localhost:8080/handle/1/2", "hdl:123456789/17",
			"http://creativecommons.org/licenses/by/4.0/", "http://www.scopus.com/inward/citedby.url?scp=1"},
		ident.File: {site + "/481/1/Paper.PDF", site + "/a.docx?sequence=1", site + "/a.pdf#page=2", site + "/bitstream/handle/1/2/thesis", site + "/article/download/12/34",
			site + "/cgi/viewcontent.cgi?article=1", site + "/bitstreams/0a/download", site + "/get?name=a.pdf", site + "/download.php?id=3", site + "/ark:/99999/fk4a/f1.pdf",
			site + "/context/a/article/1/type/native/viewcontent", site + "/doi/pdf/10.1234/a", site + "/iiif/a/manifest",
			site + "/pdf/1302.5341", site + "/hal-01/document", site + "/records/1/files/a.nc", site + "/article/view/12/34", site + "/uc?export=download&id=1"},
		ident.Picture:   {site + "/files/original/a.jpg"},
		ident.Thumbnail: {site + "/thumb/9.jpg", site + "/utils/getthumbnail/collection/a/id/1", site + "/a:1/datastream/TN/view", site + "/ark:/99999/fk4a.thumbnail", site + "/1/thumbnail.jpg"},
	} {
		for _, text := range texts {
			id, err := ident.Work(text, "")
			require.NoError(t, err)
			require.NotEmpty(t, id.Kind, text)
			assert.Equal(t, want, ident.Leads(id), text)
		}
	}
}

func TestARKs(t *testing.T) {
	for text, want := range map[string]string{
		"ark:/99999/fk4a": "https://n2t.net/ark:/99999/fk4a", "ARK:99999/fk4a": "https://n2t.net/ark:/99999/fk4a",
		"https://example.org/ark:/99999/fk4a": "https://example.org/ark:/99999/fk4a", "Ark: the story": "", "ark:/99999/": "",
	} {
		id, err := ident.Work(text, "")
		require.NoError(t, err)
		assert.Equal(t, want, id.IRI.Value(), text)
		assert.Equal(t, want != "", id.Kind == ident.ARK, text)
	}
}

func TestEverySpellingOfAnAgentsIdentifierGivesOneIRI(t *testing.T) {
	for want, spellings := range map[string][][2]string{
		"https://d-nb.info/gnd/123456789X":                 {{"http://d-nb.info/gnd/123456789X"}, {"(DE-588)123456789X"}, {"gnd:123456789X"}, {"123456789X", "GND"}},
		"http://viaf.org/viaf/24602065":                    {{"https://viaf.org/viaf/24602065/"}, {"24602065", "VIAF"}},
		"http://www.wikidata.org/entity/Q42":               {{"https://www.wikidata.org/wiki/Q42"}, {"Q42", "Wikidata"}},
		"http://id.loc.gov/authorities/names/no0000000001": {{"https://id.loc.gov/authorities/names/no0000000001.html"}},
		"https://orcid.org/0000-0002-1825-0097":            {{"(orcid)0000-0002-1825-0097"}, {"0000000218250097", "ORCID"}, {"(uri)http://orcid.org/0000-0002-1825-0097"}},
		"https://ror.org/02mhbdp94":                        {{"02mhbdp94", "ROR"}},
		"":                                                 {{"24602065"}, {"https://example.org/search?q=24602065"}, {"10.1234/a"}},
	} {
		for _, s := range spellings {
			id, err := ident.Agent(s[0], s[1])
			require.NoError(t, err)
			assert.Equal(t, want, id.IRI.Value(), s[0])
		}
	}
}
