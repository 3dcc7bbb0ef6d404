// Package codes recognises the values of code lists: languages, media types
// and licences. The lists are read on first use.
package codes

//go:generate go run generate.go

import (
	"cmp"
	_ "embed"
	"strings"
	"sync"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/rdf"
)

// Language is a language of ISO 639.
type Language struct {
	// Code is the terminology code of ISO 639-2 if there is one, else that of ISO 639-3.
	Code string
	// Tag is the BCP 47 tag, with the script and region that the source gave.
	Tag string
	// Name is the English name.
	Name string
	// IRI is the Library of Congress's for ISO 639-2, else Lexvo's.
	IRI rdf.Term
}

// Each line holds the code, the two-letter code, the bibliographic code and the names.
var (
	//go:embed iso639-2.tsv
	part2List string
	//go:embed iso639-3.tsv
	part3List string
)

// otherNames are the names that languages have in themselves and in their neighbours,
// usual English names that the lists lack, and withdrawn codes.
var otherNames = map[string]string{
	"ara": "العربية;عربی;arabe", "cat": "català;catalán", "ces": "čeština", "dan": "dansk", "deu": "deutsch;allemand;alemán;alemão;tedesco;duits;немецкий",
	"ell": "greek;modern greek;ελληνικά", "eng": "anglais;englisch;inglés;ingles;inglês;inglese;engels;английский;انگلیسی",
	"fas": "farsi;فارسی;persan", "fin": "suomi", "fra": "français;francais;französisch;francés;francês;francese;frans;французский", "heb": "עברית;iw",
	"hun": "magyar", "ita": "italiano;italien", "jpn": "日本語;japonais", "kor": "한국어",
	"nld": "nederlands;néerlandais", "nor": "norsk", "pol": "polski", "por": "português;portugues;portugués;portugais",
	"rus": "русский;russe", "slv": "slovene", "spa": "español;espanol;castellano;espagnol;espanhol;spanisch;spagnolo", "swe": "svenska",
	"tur": "türkçe", "ukr": "українська", "zho": "中文;chinois",
}

// languageIndex holds no pointers but its texts, since the collector would
// follow tens of thousands of them again and again.
type languageIndex struct {
	list, namespace string
	// lines has, by the hash of a code or a name, the offset of its line.
	lines map[uint64]int32
}

// ambiguous stands for the line of a name that two languages have.
const ambiguous = -1

var (
	part2Languages = sync.OnceValue(func() *languageIndex {
		index := indexLanguages(part2List, "http://id.loc.gov/vocabulary/iso639-2/")
		for code, names := range otherNames {
			for name := range strings.SplitSeq(names, ";") {
				index.lines[xxh3.HashString(name)] = index.lines[xxh3.HashString(code)]
			}
		}
		return index
	})
	part3Languages = sync.OnceValue(func() *languageIndex {
		return indexLanguages(part3List, "http://lexvo.org/id/iso639-3/")
	})
)

func indexLanguages(list, namespace string) *languageIndex {
	lines := make(map[uint64]int32, 2*strings.Count(list, "\n"))
	at := int32(0)
	for line := range strings.Lines(list) {
		codes, names := fieldsOf(line)
		for _, code := range codes {
			if code != "" {
				lines[xxh3.HashString(code)] = at
			}
		}
		for name := range strings.SplitSeq(strings.ToLower(names), ";") {
			switch other, taken := lines[xxh3.HashString(name)]; {
			case len(name) <= 3 && codes[1] == "": // it cannot be told from a code
			case !taken:
				lines[xxh3.HashString(name)] = at
			case other != at && len(name) > 3:
				lines[xxh3.HashString(name)] = ambiguous
			}
		}
		at += int32(len(line))
	}
	return &languageIndex{list, namespace, lines}
}

// fieldsOf reads the line that text starts with.
func fieldsOf(text string) (codes [3]string, names string) {
	for i := range codes {
		codes[i], text, _ = strings.Cut(text, "\t")
	}
	names, _, _ = strings.Cut(text, "\n")
	return codes, strings.TrimSpace(names)
}

func (x *languageIndex) find(text string) (Language, bool) {
	at, known := x.lines[xxh3.HashString(text)]
	if !known || at == ambiguous {
		return Language{}, false
	}
	codes, names := fieldsOf(x.list[at:])
	name, _, _ := strings.Cut(names, ";")
	return Language{Code: codes[0], Tag: cmp.Or(codes[1], codes[0]), Name: name, IRI: rdf.MustIRI(x.namespace + codes[0])}, true
}

var languageNamespaces = []string{
	"id.loc.gov/vocabulary/iso639-1/", "id.loc.gov/vocabulary/iso639-2/", "id.loc.gov/vocabulary/languages/",
	"lexvo.org/id/iso639-1/", "lexvo.org/id/iso639-3/", "iso639-3.sil.org/code/",
	"publications.europa.eu/resource/authority/language/",
	"iso639-1:", "iso639-2:", "iso639-3:", "iso639:", "rfc1766:x-iso639-3-", "rfc1766:",
}

// ParseLanguage finds a language by a code of any part of ISO 639, a language
// tag or locale ("en_US"), an IRI, or its name.
func ParseLanguage(text string) (Language, bool) {
	text = strings.ToLower(text)
	if strings.Contains(text, ":") {
		text = withoutWebPrefix(text)
		for _, namespace := range languageNamespaces {
			text = strings.TrimPrefix(text, namespace)
		}
		text = strings.TrimSuffix(text, ".html")
	}
	if language, ok := part2Languages().find(text); ok {
		return language, true
	}
	if cut := strings.IndexAny(text, "-_"); (cut == 2 || cut == 3) && plausibleSubtags(text[cut+1:]) {
		if language, ok := ParseLanguage(text[:cut]); ok {
			language.Tag = conventionalCase(language.Tag + "-" + strings.ReplaceAll(text[cut+1:], "_", "-"))
			return language, language.Tag != ""
		}
	}
	if language, ok := part3Languages().find(text); ok {
		return language, true
	}
	return namedTwice(text)
}

// namedTwice reads "English [eng]" and "en (English)", whose halves must agree.
func namedTwice(text string) (Language, bool) {
	open := strings.IndexAny(text, "[(")
	if open < 0 || strings.LastIndexAny(text, "[(") != open {
		return Language{}, false
	}
	first, known := ParseLanguage(strings.TrimSpace(text[:open]))
	second, _ := ParseLanguage(strings.Trim(text[open:], "[]() "))
	if !known || first.Code != second.Code {
		return Language{}, false
	}
	return second, true
}

// plausibleSubtags reports whether text starts as a script, a region, a
// numbered variant or an extension does, so that "no-title" is not Norwegian.
func plausibleSubtags(text string) bool {
	first := text
	if cut := strings.IndexAny(text, "-_"); cut >= 0 {
		first = text[:cut]
	}
	switch len(first) {
	case 1:
		return len(text) > 2
	case 2:
		return true
	case 4:
		return first[0] <= '9' || strings.Contains("arab cyrl deva grek hans hant hebr jpan kore latn", first)
	}
	return first != "" && first[0] <= '9'
}

// conventionalCase returns tag as RDF writes it, or "" if it is malformed.
func conventionalCase(tag string) string {
	for subtag := range strings.SplitSeq(tag, "-") {
		if len(subtag) > 8 {
			return ""
		}
	}
	literal, _ := rdf.NewLangLiteral("", tag)
	return literal.Lang()
}

// LanguageTag turns a language as a source marks it on text into a BCP 47
// tag. The tag is empty for the marks that mean "no language", and when ok is
// false, which means that the mark is neither a language nor a well-formed tag.
func LanguageTag(mark string) (tag string, ok bool) {
	mark = strings.TrimSpace(mark)
	switch strings.ToLower(mark) {
	case "", "x-none", "none", "und", "x-default", "*":
		return "", true
	}
	if language, ok := ParseLanguage(mark); ok {
		if language.Code == "und" {
			return "", true
		}
		return language.Tag, true
	}
	mark = strings.ReplaceAll(mark, "_", "-")
	if primary, rest, _ := strings.Cut(mark, "-"); len(primary) <= 3 && (len(primary) > 1 || rest != "") {
		if language, ok := ParseLanguage(primary); ok {
			mark = language.Tag + mark[len(primary):]
		}
		tag = conventionalCase(mark)
	}
	return tag, tag != ""
}

// withoutWebPrefix drops the scheme and "www." from a lower-case URL.
func withoutWebPrefix(url string) string {
	url = strings.TrimPrefix(strings.TrimPrefix(url, "https://"), "http://")
	return strings.TrimPrefix(url, "www.")
}
