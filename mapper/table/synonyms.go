package table

import (
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// schemeNames lists the headers for each kind of identifier. Each may also follow "identifier" or "bibo:".
var schemeNames = map[string]string{
	"URI":    "url, urls, uri, link, permalink, lien, @id, item uri, item url, fulltext url, reference url, enlace, ссылка",
	"DOI":    "doi",
	"Handle": "handle, hdl",
	"ISBN":   "isbn, isbn10, isbn13, eisbn",
	"ISSN":   "issn, eissn",
	"ISMN":   "ismn",
	"ISAN":   "isan",
}

const (
	holdsAddresses = "it often holds the e-mail addresses of submitters"
	notPublication = "it tells when the repository took the item in, not when it was published"
)

// synonyms is keyed by folded name. Keys depend on it, so it must not change.
var synonyms = sync.OnceValue(func() map[string]meaning {
	all := map[string]meaning{
		"id": {key: keyByID}, "objectid": {key: keyByID}, "o:id": {key: keyByID},
		"recordid": {key: keyByName}, "itemid": {key: keyByName}, "legacyid": {key: keyByName}, "submissionid": {key: keyByName}, "uuid": {key: keyByName},
		"descriptionprovenance": {withheld: holdsAddresses},
		"dateaccessioned":       {withheld: notPublication},
	}
	for i := range fields.Table {
		row := &fields.Table[i]
		for _, name := range fields.List(row.Headers) {
			m := meaningFor(input.TargetOf(row))
			name, m.weak = strings.CutSuffix(name, "?")
			all[fold(name)] = m
		}
	}
	for scheme, names := range schemeNames {
		for name := range strings.SplitSeq(names, ", ") {
			m := meaning{field: vocab.Field{Element: vocab.Identifier}, scheme: scheme}
			all[fold(name)], all[fold("identifier"+name)], all[fold("bibo:"+name)] = m, m, m
		}
	}
	return all
})

// newSynonyms holds the headers that the first release read otherwise or not at all.
var newSynonyms = sync.OnceValue(func() map[string]meaning {
	all := map[string]meaning{}
	for i := range fields.Table {
		row := &fields.Table[i]
		names := fields.List(row.NewHeaders)
		if row.Unkeyed() {
			names = append(names, row.Name)
		}
		for _, name := range names {
			m := meaningFor(input.TargetOf(row))
			m.use = mapper.Unkeyed
			all[fold(name)] = m
		}
	}
	return all
})

// commonLanguage returns the code of a language that a header names after a
// mere space or underscore. Codes that are also words, such as "id" and "no", are left out.
func commonLanguage(name string) string {
	const languages = "en eng english, fr fre fra french, de ger deu german, es spa spanish, pt por portuguese, it ita italian, " +
		"nl dut nld dutch, ru rus russian, fa fas persian, ar ara arabic, zh zho chinese, ja jpn japanese, ko kor korean, " +
		"pl pol polish, cs cze ces czech, uk ukr ukrainian, sv swe swedish, da dan danish, fi fin finnish, tr tur turkish, " +
		"el ell greek, he heb hebrew, hu hun hungarian, ro ron romanian, cy cym welsh"
	word := strings.ToLower(name)
	if len(word) == 5 && (word[2] == '-' || word[2] == '_') && commonLanguage(word[:2]) != "" {
		return name
	}
	for spellings := range strings.SplitSeq(languages, ", ") {
		for spelling := range strings.SplitSeq(spellings, " ") {
			if spelling == word {
				return spellings[:2]
			}
		}
	}
	return ""
}
