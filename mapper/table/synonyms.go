package table

import (
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/vocab"
)

// fieldNames lists the other headers for each field, besides those that
// vocab.ParseField knows. One that ends in "?" is weak.
var fieldNames = map[string]string{
	"title":       "titles, main title, item title, document title, article title, resource title, book title?, name?, titel, título, titolo, tytuł, název, название, заголовок, наименование",
	"alternative": "alternative title, alternate title, other title, translated title, title alternative, title translated, subtitle, sous-titre, alt title, subtítulo, untertitel",
	"creator": "creators, author, authors, author name, creator name, contributor author, photographer, artist, composer, " +
		"auteur, auteurs, autor, autores, autoren, autore, autori, autora, créateurs, creador, criador, urheber, verfasser, автор, авторы, نویسنده, پدیدآورنده, مؤلف",
	"subject": "subjects, keyword, keywords, tag, tags, topic, topics, subject heading, subject headings, author keywords, manual tags, automatic tags, subject access points, disciplines, " +
		"sujets, mot-clé, mots-clés, mots-clefs, schlagwörter, schlagworte, palabras clave, palavras-chave, materia, materias, tema, temas, asunto, assunto, assuntos, thema, stichwörter, soggetto, parole chiave, onderwerp, trefwoorden, тема, ключевые слова, کلیدواژه, کلیدواژه\u200cها",
	"description":           "descriptions, summary, scope and content, beschrijving, beschreibung, descripción, descrição, descrizione, توضیحات, شرح",
	"abstract":              "description abstract, résumé, resumen, resumo, zusammenfassung, abstract note, аннотация, چکیده",
	"tableOfContents":       "description table of contents",
	"publisher":             "publishers, publisher name, verlag, editorial, editora, editore, uitgever, publisher digital, digital publisher, издательство",
	"contributor":           "contributors, editor, editors, translator, illustrator, advisor, interviewer, interviewee, linked agent, colaborador, colaboradores, contributeurs, участник",
	"date":                  "dates, year?, année?, год?, سال?, datum, fecha, año?, ano?, anno?, jahr?, jaar?, event dates, date original",
	"issued":                "date issued, issue date, publication date, date published, date of publication, publication year, date de publication, date de parution, année de publication, fecha de publicación, año de publicación, data de publicação, erscheinungsjahr, erscheinungsdatum, дата публикации, год издания, تاریخ انتشار",
	"created":               "date created, creation date, date de création, дата создания",
	"modified":              "date modified",
	"dateCopyrighted":       "date copyright, copyright date",
	"type":                  "types, resource type?, resource class, item type?, document type, material type, genre access points, type de document, tipo de documento, tipo de recurso, genre, typ, tipo",
	"format":                "formats, file format, formato, media type?, mime type, format mime type",
	"extent":                "format extent, extent and medium",
	"medium":                "format medium",
	"identifier":            "identifiers, call number, shelfmark, accession number, identifier other, source identifier, local identifier, original identifier, identificador, identificatore",
	"bibliographicCitation": "citation, identifier citation",
	"source":                "sources, fuente, fonte, quelle",
	"language":              "languages, lang, language code, language iso, langues, sprache, idioma, taal, language of original document, lingua",
	"relation":              "relations, related resource, related resources, related url, relación, relação",
	"isPartOf":              "parent id, part of, relation is part of series",
	"spatial":               "spatial coverage, coverage spatial, place access points, geographic subject, based near",
	"temporal":              "temporal coverage, coverage temporal, temporal subject",
	"rights":                "rights statement, rights uri, rights url, copyright, rechte, derechos, direitos, diritti, rechten, reproduction conditions",
	"license":               "licenses, licences, license url, licence url, license uri, licence uri, rights license, lizenz, licencia, licença, licenza, licentie, distribution license, лицензия, مجوز",
	"coverage":              "cobertura, copertura",
	"accessRights":          "access conditions",
	"rightsHolder":          "rights holder, copyright holder",
}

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

// synonyms is keyed by folded name.
var synonyms = sync.OnceValue(func() map[string]meaning {
	all := map[string]meaning{
		"id": {key: keyByID}, "objectid": {key: keyByID}, "o:id": {key: keyByID},
		"recordid": {key: keyByName}, "itemid": {key: keyByName}, "legacyid": {key: keyByName}, "submissionid": {key: keyByName}, "uuid": {key: keyByName},
		"descriptionprovenance": {withheld: holdsAddresses},
		"dateaccessioned":       {withheld: notPublication},
	}
	for target, names := range fieldNames {
		field, _ := vocab.ParseField(target)
		for name := range strings.SplitSeq(names, ", ") {
			name, weak := strings.CutSuffix(name, "?")
			all[fold(name)] = meaning{field: field, weak: weak}
		}
	}
	for scheme, names := range schemeNames {
		for name := range strings.SplitSeq(names, ", ") {
			m := meaning{field: vocab.Field{Element: vocab.Identifier}, scheme: scheme}
			all[fold(name)], all[fold("identifier"+name)], all[fold("bibo:"+name)] = m, m, m
		}
	}
	for _, name := range []string{"learningResourceType", "educationalLevel", "typicalAgeRange", "timeRequired", "interactivityType"} {
		all[fold(name)] = meaning{field: vocab.Field{Property: ns.Schema.Term(name)}, educational: true}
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
