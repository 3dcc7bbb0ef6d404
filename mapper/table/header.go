package table

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/internal/value/split"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/internal/qualifier"
	"github.com/lodpress/lodpress/vocab"
)

// meaning is what a column holds.
type meaning struct {
	field        vocab.Field
	lang, scheme string
	// educational is set for a schema.org property with no MLR element.
	educational bool
	use         mapper.Use
	// key is above zero for a column of record keys; the highest one is used.
	key int
	// listed is set if the platform divides values at semicolons, though the field's may have their own.
	listed bool
	// weak marks a name that may mean something else, and gives way to a plainer one for the same element.
	weak bool
	// withheld says why the column is not published, though its name is understood.
	withheld string
	// flag is the key of Options.Columns that gave the meaning, if one did.
	flag     string
	exporter exporter
	// part is set if the column holds only a part of the name of person.
	part   namePart
	person string
}

func meaningFor(target input.Target) meaning {
	return meaning{field: target.Field, lang: target.Lang, educational: target.Educational, use: target.Use}
}

// rule returns how the column's cells are divided, given the user's separator.
func (m meaning) rule(separator string) split.Rule {
	if row := fields.WithProperty(m.field.Property); m.educational && row != nil && row.Is(fields.Agent) {
		return split.ForCell(vocab.Field{Element: vocab.Creator}, "", separator)
	} else if m.educational && row != nil && (row.Is(fields.Linguistic) || row.Is(fields.Technical) && row.Part5 == "") {
		return split.ForCell(vocab.Field{Element: vocab.Description}, "", separator)
	}
	if m.educational || m.listed {
		return split.ForCell(vocab.Field{Element: vocab.Subject}, "", separator)
	}
	return split.ForCell(m.field, m.scheme, separator)
}

func (m meaning) maps() bool { return m.field != vocab.Field{} }

func (m meaning) known() bool { return m.maps() || m.key > 0 || m.withheld != "" || m.flag != "" }

// The ranks of key columns.
const (
	keyByName = iota + 1
	keyByID
	keyByFlag
)

// meaningOf returns the meaning of the header in a column, counted from 0.
func meaningOf(header string, column int, options *input.Options) meaning {
	flag, ok := flagFor(header, column, options.Columns)
	if !ok {
		return parseHeader(header)
	}
	// The options were checked before reading began.
	target, _ := input.ParseTarget(options.Columns[flag])
	m := meaningFor(target)
	m.flag = flag
	usual := parseHeader(header)
	if target.Key {
		m = usual
		m.key, m.flag, m.withheld = keyByFlag, flag, ""
	}
	if m.lang == "" {
		_, m.lang = cutLanguage(header)
	}
	if m.field.Element == vocab.Identifier {
		m.scheme = usual.scheme
	}
	if m.maps() {
		m.key, m.exporter = max(m.key, usual.key), usual.exporter
		if m.field.Element.Agent() {
			m.part, m.person = usual.part, usual.person
		}
	}
	return m
}

// flagFor finds the --column for a header: as spelled, in another case or spacing, or by number.
func flagFor(header string, column int, flags map[string]string) (string, bool) {
	if len(flags) == 0 {
		return "", false
	}
	for _, name := range []string{header, numberOf(column)} {
		if _, ok := flags[name]; ok {
			return name, true
		}
	}
	if folded := fold(header); folded != "" {
		for _, name := range slices.Sorted(maps.Keys(flags)) {
			if fold(name) == folded {
				return name, true
			}
		}
	}
	return "", false
}

func numberOf(column int) string { return "#" + strconv.Itoa(column+1) }

func rate(header []string, options *input.Options) tabular.Rating {
	var rating tabular.Rating
	elements := map[vocab.Element]bool{}
	for column, name := range header {
		m := meaningOf(name, column, options)
		if !m.known() || name == "" || m.flag == "" && isForeignIRI(name) {
			continue
		}
		rating.Known++
		if m.flag != "" && m.maps() {
			rating.Describes = true
		}
		if m.field.Element != 0 && !m.weak {
			elements[m.field.Element] = true
		}
	}
	rating.Describes = rating.Describes || elements[vocab.Title] || len(elements) >= 4 ||
		len(elements) >= 2 && (elements[vocab.Description] || elements[vocab.Identifier] || elements[vocab.Creator])
	return rating
}

// newMeaning understands a header that the first release read otherwise or not at all.
func newMeaning(header string) (meaning, bool) {
	if m, ok := newSynonyms()[fold(header)]; ok {
		return m, true
	}
	name, lang := cutLanguage(cutRepeat(header))
	m, ok := newSynonyms()[fold(cutRepeat(name))]
	m.lang = lang
	return m, ok
}

// parseHeader understands a header in any of the spellings that catalogues use.
// Keys depend on its results, so new knowledge belongs in newMeaning.
func parseHeader(header string) meaning {
	const maxLength = 200
	// Databases mark their own fields with an underscore: "_source", "_type".
	if header == "" || len(header) > maxLength || header[0] == '_' && header != "_id" {
		return meaning{}
	}
	header = strings.TrimSpace(strings.Trim(norm.NFKC.String(header), "*:#' "))
	if m := parseName(header); m.known() {
		return m
	}
	// Omeka S adds a data type, or a sign that the values are private.
	if strings.Contains(header, "§private") {
		return meaning{withheld: "marked private"}
	}
	header, _, _ = strings.Cut(header, "^^")
	name, lang := cutLanguage(cutRepeat(header))
	m := parseName(cutRepeat(name))
	if m.maps() && m.key == 0 {
		m.lang = lang
		return m
	}
	return meaning{withheld: m.withheld}
}

// cutRepeat removes what tells repeats of a column apart, as in "Author 2" and "subject.1".
func cutRepeat(header string) string {
	header = strings.TrimSpace(header)
	// After a space, "(es)" is a language.
	if name, plural := strings.CutSuffix(header, "(es)"); plural && strings.HasSuffix(name, "or") {
		return name
	}
	for _, suffix := range []string{"(s)", "(a)", "[]", "[*]", "(required)", "(optional)"} {
		if at := len(header) - len(suffix); at > 0 && strings.EqualFold(header[at:], suffix) {
			return strings.TrimSpace(header[:at])
		}
	}
	unclosed := strings.TrimRight(header, ")]")
	name := strings.TrimRight(unclosed, "0123456789")
	if digits := len(unclosed) - len(name); digits < 1 || digits > 2 {
		return header
	}
	return strings.TrimRight(name, " _-.#([")
}

// cutLanguage takes the language from "title@fr", "dc.title[en_US]", "Title (fr)" and "title_fr".
func cutLanguage(header string) (name, lang string) {
	header = strings.TrimSpace(header)
	if at := len(header) - len("_en_US"); at > 0 && header[at] == '_' && header[at+3] == '_' && commonLanguage(header[at+1:]) != "" {
		return header[:at], header[at+1:]
	}
	for _, marks := range [][2]string{{"@", ""}, {"[", "]"}, {"(", ")"}, {"_", ""}, {".", ""}, {" ", ""}, {"-", ""}} {
		inner, closed := strings.CutSuffix(header, marks[1])
		at := strings.LastIndex(inner, marks[0])
		if !closed || at <= 0 {
			continue
		}
		name, lang = strings.TrimSpace(inner[:at]), strings.TrimSpace(inner[at+1:])
		if explicit := marks[0] == "@" || marks[0] == "["; explicit && input.LooksLikeLanguage(lang) {
			return name, lang
		}
		if code := commonLanguage(lang); code != "" {
			return name, code
		}
	}
	return header, ""
}

// parseName understands a header without language or repeat number.
func parseName(name string) meaning {
	folded := fold(name)
	if m, ok := synonyms()[folded]; ok {
		return m
	}
	if field, ok := vocab.ParseField(name); ok {
		return meaning{field: field}
	}
	for _, set := range []string{"dublin core:", "dublin core :", "dublin core.", "dublin core ", "item type metadata:"} {
		if len(name) > len(set) && strings.EqualFold(name[:len(set)], set) {
			m := parseName(strings.TrimSpace(name[len(set):]))
			m.exporter = omeka
			return m
		}
	}
	if m := drupalColumn(name); m.known() {
		return m
	}
	if m := namePartColumn(folded); m.known() {
		return m
	}
	return parseQualified(name)
}

// isForeignIRI recognises an IRI outside the known vocabularies. In a header it
// names a property, but it does not show a row to be the header, as data is full of them.
func isForeignIRI(name string) bool {
	name = strings.TrimPrefix(name, "<")
	if !strings.HasPrefix(name, "http") && !strings.HasPrefix(name, "urn:") {
		return false
	}
	field, ok := vocab.ParseField(name)
	return ok && field.Element == 0
}

// parseQualified understands schema.element.qualifier, as DSpace writes it.
// Under Dublin Core's own schemas an unknown qualifier only narrows the
// element; elsewhere it may change the meaning, as in "creator.email".
func parseQualified(name string) meaning {
	parts := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == '.' || r == ':' || r == '_' })
	if len(parts) < 2 || len(parts) > 4 || strings.Contains(name, "/") {
		return meaning{}
	}
	dublinCore := slices.Contains([]string{"dc", "dcterms", "dct", "qdc"}, fold(parts[0]))
	if !dublinCore {
		if m := unprefixed(parts, name); m.known() {
			return m
		}
		// Of another schema, only a kind of identifier is certain: cg.identifier.doi.
		if m := synonyms()[fold(strings.Join(parts[1:], ""))]; len(parts) == 3 && parts[1] == "identifier" && m.scheme != "" && strings.Count(name, ".") == 2 {
			return m
		}
		return meaning{}
	}
	parts = parts[1:]
	whole := fold(strings.Join(parts, ""))
	if m, ok := synonyms()[whole]; ok {
		m.weak = false
		return m
	}
	if field, ok := vocab.ParseField(whole); ok {
		return meaning{field: field}
	}
	field, ok := vocab.ParseField(parts[0])
	if !ok || len(parts) != 2 || strings.ContainsAny(parts[1], "[(@ ^") || commonLanguage(parts[1]) != "" {
		return meaning{}
	}
	narrower := fold(parts[1])
	if refined, ok := vocab.ParseField(narrower); ok && refined.Element == field.Element {
		return meaning{field: refined}
	}
	if reason := qualifier.Misleading(field.Element, narrower); reason != "" {
		return meaning{withheld: reason}
	}
	return meaning{field: field}
}

// unprefixed understands "relation.isPartOf" and "date.other", which lack the schema.
func unprefixed(parts []string, name string) meaning {
	field, ok := vocab.ParseField(parts[0])
	if !ok || len(parts) != 2 || strings.ContainsAny(name, ":_") {
		return meaning{}
	}
	if refined, ok := vocab.ParseField(parts[1]); ok && field.Element != 0 && refined.Element == field.Element {
		return meaning{field: refined}
	}
	if parts[1] == "other" || parts[1] == "none" || field.Element == vocab.Identifier && (parts[1] == "ark" || parts[1] == "local") {
		return meaning{field: field}
	}
	return meaning{}
}

// fold drops what differs between spellings of one header.
func fold(name string) string { return text.Fold(name, "_-.'’") }
