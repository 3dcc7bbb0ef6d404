package codes

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestParseLanguage(t *testing.T) {
	for text, want := range map[string]string{
		"en": "eng en", "ENG": "eng en", "fre": "fra fr", "fra-CA": "fra fr-CA", "en_US": "eng en-US", "chi": "zho zh",
		"cmn": "cmn cmn", "Czech": "ces cs", "Mandarin Chinese": "cmn cmn", "Ewe": "ewe ee", "Lao": "lao lo", "فارسی": "fas fa",
		"zh-Hant-TW": "zho zh-Hant-TW", "es-419": "spa es-419", "ISO639-3:nld": "nld nl", "Greek": "ell el",
		"English[eng]": "eng en", "pt_BR (Portuguese)": "por pt", "Castellano": "spa es",
		"http://id.loc.gov/vocabulary/iso639-2/ger": "deu de", "http://lexvo.org/id/iso639-3/yue": "yue yue",
	} {
		language, ok := ParseLanguage(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, language.Code+" "+language.Tag, text)
	}
	for _, text := range []string{"", "jp", "other", "Span", "no-title", "n/a", "en-", "en-U$", "none", "unknown", "English (fre)"} {
		_, ok := ParseLanguage(text)
		assert.False(t, ok, text)
	}
	english, _ := ParseLanguage("en")
	mandarin, _ := ParseLanguage("cmn")
	assert.Equal(t, "http://id.loc.gov/vocabulary/iso639-2/eng", english.IRI.Value())
	assert.Equal(t, "http://lexvo.org/id/iso639-3/cmn", mandarin.IRI.Value())
}

func TestLanguageTag(t *testing.T) {
	for mark, want := range map[string]string{
		"eng": "en", "fra-CA": "fr-CA", "en_us": "en-US", "x-none": "", "NONE": "", "und": "", "cat-valencia": "ca-valencia",
		"qaa": "qaa", "x-local": "x-local", "http://id.loc.gov/vocabulary/iso639-1/fr": "fr",
	} {
		tag, ok := LanguageTag(mark)
		assert.True(t, ok, mark)
		assert.Equal(t, want, tag, mark)
	}
	for _, mark := range []string{"not a tag", "unknown", "12", "e", "en-waytoolongsubtag"} {
		_, ok := LanguageTag(mark)
		assert.False(t, ok, mark)
	}
}

func TestMediaType(t *testing.T) {
	for text, want := range map[string]string{
		"Application/PDF": "application/pdf", "text/html; charset=utf-8": "text/html", MediaTypeNamespace + "image/png": "image/png",
		"http://purl.org/NET/mediatypes/text/html": "text/html",
		"Image/JPG": "image/jpeg", "audio/mp3": "audio/mpeg", ".pdf": "application/pdf", "PDF": "application/pdf",
		"mp4": "", "audio/wav": "", "a.pdf": "", "": "", "application/x-made-up": "", "image/png; image/gif": "", "12 pages": "",
	} {
		iri, ok := MediaType(text)
		if assert.Equal(t, want != "", ok, text) && ok {
			assert.Equal(t, MediaTypeNamespace+want, iri.Value())
		}
	}
}

func TestParseRights(t *testing.T) {
	const cc = "https://creativecommons.org/"
	for text, want := range map[string]string{
		"http://creativecommons.org/licenses/by/4.0":                  cc + "licenses/by/4.0/",
		"https://creativecommons.org/licenses/by-sa/3.0/de/legalcode": cc + "licenses/by-sa/3.0/de/",
		"https://creativecommons.org/licenses/by-nc/4.0/deed.fr":      cc + "licenses/by-nc/4.0/",
		"CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/)":    cc + "licenses/by/4.0/",
		"Creative Commons Attribution-ShareAlike 4.0 International":   cc + "licenses/by-sa/4.0/",
		"Attribution-NonCommercial 4.0 International (CC BY-NC 4.0)":  cc + "licenses/by-nc/4.0/",
		"CC BY-NC-ND 4.0": cc + "licenses/by-nc-nd/4.0/",
		"CC-BY-3.0-IGO":   cc + "licenses/by/3.0/igo/",
		"CCBY4.0":         cc + "licenses/by/4.0/",
		"https://spdx.org/licenses/CC-BY-SA-4.0.html":                                           cc + "licenses/by-sa/4.0/",
		"https://creativecommons.org/licenses/by-nd-nc/1.0/":                                    cc + "licenses/by-nd-nc/1.0/",
		"Attribution-NoDerivs 3.0 United States":                                                cc + "licenses/by-nd/3.0/us/",
		"Atribución-NoComercial-CompartirIgual 3.0 España":                                      cc + "licenses/by-nc-sa/3.0/es/",
		"Attribution - Pas d’Utilisation Commerciale 4.0 International":                         cc + "licenses/by-nc/4.0/",
		"CC Attribution - http://creativecommons.org/licenses/by/4.0":                           cc + "licenses/by/4.0/",
		"This work is licensed under a Creative Commons Attribution 4.0 International License.": cc + "licenses/by/4.0/",
		"This work is licensed under CC BY 4.0, except for the maps":                            "",
		"CC Attribution - http://creativecommons.org/licenses/by-nc/4.0":                        "",
		"CC BY 3.0 - http://creativecommons.org/licenses/by/4.0":                                "",
		"Attribution 4.0 United States":                                                         "",
		"CC0":                                                                                   cc + "publicdomain/zero/1.0/",
		"https://rightsstatements.org/page/NoC-US/1.0/?language=en":                             "http://rightsstatements.org/vocab/NoC-US/1.0/",
		"In Copyright":              "http://rightsstatements.org/vocab/InC/1.0/",
		"CC-BY":                     "",
		"not CC BY 4.0":             "",
		"CC BY 4.0 or CC BY-SA 3.0": "",
		"Metadata is under https://creativecommons.org/licenses/by/4.0/": "",
		"https://creativecommons.org/licenses/by/9.0/":                   "",
		"https://example.org/creativecommons.org/licenses/by/4.0/":       "",
	} {
		rights, ok := ParseRights(text)
		if assert.Equal(t, want != "", ok, text) && ok {
			assert.Equal(t, want, rights.IRI.Value(), text)
		}
	}
}

func TestEveryListedMediaTypeIsFound(t *testing.T) {
	for name := range strings.FieldsSeq(mediaTypeList) {
		iri, _ := MediaType(strings.ToUpper(name))
		assert.Equal(t, MediaTypeNamespace+name, iri.Value())
	}
}

func TestOtherMediaNamesLeadToRegisteredOnes(t *testing.T) {
	for other, name := range registeredNames() {
		iri, _ := MediaType(other)
		assert.Equal(t, MediaTypeNamespace+name, iri.Value())
		_, registered := findMediaType(other)
		assert.False(t, registered, other)
	}
}
