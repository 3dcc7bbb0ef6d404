// Package words says a site's own words in its language. The English wording
// is the key to each, and each language is one file that a user can override.
package words

import (
	"cmp"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
)

// Language is the words of one language. A nil Language is English.
type Language struct {
	// Tag is the language's, in BCP 47.
	Tag string `json:"tag"`
	// Phrases has what is translated, by its English.
	Phrases map[string]Forms `json:"phrases"`

	// names and numbers remember the names of languages and the spellings of numbers, which are slow to find.
	names, numbers sync.Map
	// zero is the first of the language's ten digits.
	zero     rune
	findZero sync.Once
}

// Forms has a phrase for each of CLDR's plural categories that it tells apart. There is always "other".
type Forms map[string]string

const other = "other"

var categories = [...]string{plural.Other: other, plural.Zero: "zero", plural.One: "one", plural.Two: "two", plural.Few: "few", plural.Many: "many"}

func (l *Language) orEnglish() *Language {
	if l == nil {
		return english()
	}
	return l
}

func (l *Language) tag() language.Tag { return language.Make(l.Lang()) }

// Lang returns the language's tag.
func (l *Language) Lang() string { return l.orEnglish().Tag }

// Dir is "rtl" for a language that is written from right to left, else "ltr".
func (l *Language) Dir() string {
	switch script, _ := l.tag().Script(); script.String() {
	case "Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm", "Rohg":
		return "rtl"
	}
	return "ltr"
}

// Find returns a phrase and its language, which is English if it is not translated.
func (l *Language) Find(key string) (text, lang string) {
	l = l.orEnglish()
	if text := l.Phrases[key][other]; text != "" {
		return text, l.Tag
	}
	return key, "en"
}

// Say returns a phrase, with the values in the places of {1}, {2} and so on.
func (l *Language) Say(key string, values ...string) string {
	text, _ := l.Find(key)
	return Fill(text, values...)
}

// Fill puts the values in the places of {1}, {2} and so on.
func Fill(text string, values ...string) string {
	if len(values) == 0 {
		return text
	}
	var pairs []string
	for i, value := range values {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", value)
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

// Plural returns the form that goes with a number, such as "{n} records" for the noun "record".
func (l *Language) Plural(n int, noun string) string {
	key := "{n} " + noun
	for _, in := range [...]*Language{l.orEnglish(), english()} {
		if forms := in.Phrases[key]; forms != nil {
			return cmp.Or(forms[categories[plural.Cardinal.MatchPlural(in.tag(), max(n, -n)%10_000_000, 0, 0, 0, 0)]], forms[other])
		}
	}
	if n == 1 {
		return key
	}
	return key + "s"
}

// Count gives "1 record" or "1,200 records".
func (l *Language) Count(n int, noun string) string {
	return strings.ReplaceAll(l.Plural(n, noun), "{n}", l.Number(n))
}

// Number writes a number with the language's digits and separators.
func (l *Language) Number(n int) string {
	// Lists say the same small numbers again and again.
	const mostKept = 10_000
	l = l.orEnglish()
	if known, ok := l.numbers.Load(n); ok {
		return known.(string)
	}
	written := l.Decimal(float64(n), 0)
	if 0 <= n && n < mostKept {
		l.numbers.Store(n, written)
	}
	return written
}

// Decimal is Number with so many places after the point.
func (l *Language) Decimal(n float64, places int) string {
	return message.NewPrinter(l.tag()).Sprint(number.Decimal(n, number.Scale(places)))
}

// Digits writes the digits in a text, such as a year, as the language does.
func (l *Language) Digits(text string) string {
	l = l.orEnglish()
	l.findZero.Do(func() { l.zero, _ = utf8.DecodeRuneInString(l.Number(0)) })
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return l.zero + r - '0'
		}
		return r
	}, text)
}

// Speaks reports whether text with a language tag is in this language, whatever its region.
func (l *Language) Speaks(tag string) bool {
	own, _, _ := strings.Cut(l.Lang(), "-")
	tag, _, _ = strings.Cut(tag, "-")
	return strings.EqualFold(own, tag)
}

// LanguageName names the language with a tag and an English name. A phrase for
// that name goes before the Unicode CLDR, and English stays if neither knows it.
func (l *Language) LanguageName(tag, name string) (text, lang string) {
	l = l.orEnglish()
	if l.Phrases[name] != nil || l.Speaks("en") {
		return l.Find(name)
	}
	code, _, _ := strings.Cut(tag, "-")
	known, ok := l.names.Load(code)
	if !ok {
		known = cldrName(l.tag(), code)
		l.names.Store(code, known)
	}
	if text, _ := known.(string); text != "" {
		return text, l.Tag
	}
	return name, "en"
}

func cldrName(in language.Tag, code string) string {
	// CLDR would name Dari as Persian, and Tagalog as Filipino.
	named, err := language.All.Parse(code)
	if _, _, sure := language.NewMatcher(display.Supported.Tags()).Match(in); err != nil || named.String() != code || sure < language.High {
		return ""
	}
	if namer := display.Languages(in); namer != nil {
		return namer.Name(named)
	}
	return ""
}
