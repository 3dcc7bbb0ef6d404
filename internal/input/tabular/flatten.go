package tabular

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
)

// flattener turns a JSON object into cells. A nested member's column is named by its path, as in "creator.email".
type flattener struct {
	header  *[]string
	options *input.Options
	columns map[string]int
	// known remembers which keys are understood as headers.
	known   map[string]bool
	cells   []Cell
	tooWide bool
}

// The keys that have a meaning in the shape of a record, each list in order of preference.
var (
	groupNames = []string{"metadata", "fields", "_source", "attributes", "properties", "record", "dc", "dublin_core", "dublinCore", "element_texts"}
	textNames  = []string{"value", "@value", "text", "name", "display_name", "label", "title", "subject", "identifier", "code", "literal", "o:label", "display_title"}
	langNames  = []string{"lang", "language", "@language", "xml:lang"}
	refNames   = []string{"orcid", "ORCID", "@id", "uri", "url", "id", "authority"}
	typeNames  = []string{"scheme", "type", "@type", "nameType", "identifierType"}
	fieldNames = []string{"key", "field", "element", "property", "name", "label"}
	// bookkeeping is what DSpace and Omeka S note beside each value.
	bookkeeping = []string{"place", "confidence", "property_id", "property_label", "is_public"}
)

func (f *flattener) isKnown(key string) bool {
	known, seen := f.known[key]
	if !seen {
		known = key != "" && claimOf([]string{key}, f.options).Known > 0
		if int64(len(f.known)) < limit.Columns.Max && len(key) < 256 {
			f.known[key] = known
		}
	}
	return known
}

func (f *flattener) flatten(object *node) []Cell {
	f.cells = f.cells[:0]
	f.members("", object)
	return f.cells
}

func (f *flattener) members(prefix string, object *node) {
	for i := range object.children {
		child := &object.children[i]
		f.value(joinPath(prefix, child.key), child)
	}
}

func joinPath(prefix, key string) string {
	const maxLength = 512
	if key = strings.TrimSpace(key[:min(len(key), maxLength)]); prefix == "" {
		return key
	}
	if len(prefix) > maxLength {
		return prefix
	}
	return prefix + "." + key
}

func (f *flattener) value(name string, n *node) {
	switch {
	case n.bracket == 0:
		f.add(name, n, nil)
	case n.bracket == '[':
		for i := range n.children {
			f.value(name, &n.children[i])
		}
	case f.isKnown(name):
		f.fieldObject(name, n)
	case slices.Contains(groupNames, name):
		if field, value, ok := asPair(n); ok {
			f.pair(field, value, n)
		} else {
			f.members("", n)
		}
	case member(n, "value", "@value") != nil && member(n, "key", "field") == nil:
		f.fieldObject(name, n)
	default:
		if field, value, ok := asPair(n); ok && (name == "" || f.isKnown(field)) {
			f.pair(field, value, n)
		} else {
			f.members(name, n)
		}
	}
}

func (f *flattener) add(name string, n *node, detail *Detail) {
	column, ok := f.columns[name]
	if !ok {
		if column = len(*f.header); int64(column) == limit.Columns.Max {
			f.tooWide = true
			return
		}
		f.columns[name], *f.header = column, append(*f.header, name)
	}
	if !isBlank(n.text) || detail != nil && detail.Ref != "" {
		f.cells = append(f.cells, Cell{Column: column, Line: n.line, Text: n.text, Detail: detail})
	}
}

// member returns the first of the named members that is there and is not null or empty.
func member(object *node, names ...string) *node {
	for _, name := range names {
		for i := range object.children {
			if child := &object.children[i]; child.key == name && (child.text != "" || len(child.children) > 0) {
				return child
			}
		}
	}
	return nil
}

// asPair reads {"key": "dc.title", "value": …}, and Omeka's {"element": {"name": "Title"}, "text": …}.
func asPair(object *node) (field string, value *node, ok bool) {
	name := member(object, fieldNames...)
	if at := slices.IndexFunc(object.children, func(c node) bool { return c.key == "value" || c.key == "values" || c.key == "text" }); at >= 0 {
		value = &object.children[at]
	}
	if name != nil && name.bracket == '{' {
		name = member(name, "name")
	}
	if name == nil || name.text == "" || value == nil {
		return "", nil, false
	}
	field = joinPath("", name.text)
	if qualifier := member(object, "qualifier"); qualifier != nil && qualifier.text != "none" && name.key == "element" {
		field = joinPath("dc."+field, qualifier.text)
	}
	return field, value, true
}

func (f *flattener) pair(field string, value, object *node) {
	if lang := member(object, langNames...); lang != nil && value.bracket == 0 {
		f.add(field, value, &Detail{Lang: lang.text})
	} else {
		f.value(field, value)
	}
}

// fieldObject reads an object that stands for a value of a field, or for one in each of several languages.
func (f *flattener) fieldObject(name string, object *node) {
	if isLanguageMap(object) {
		for i := range object.children {
			child := &object.children[i]
			for _, leaf := range appendLeaves(nil, child, 0) {
				f.add(name, &node{text: leaf.Text, line: leaf.Line}, &Detail{Lang: child.key})
			}
		}
		return
	}
	if public := member(object, "is_public"); public != nil && public.text == "false" {
		name += " §private"
	}
	text, used := textOf(object)
	detail := &Detail{}
	take := func(into *string, n *node) {
		if n != nil && n.bracket == 0 {
			*into, used = n.text, append(used, n)
		}
	}
	take(&detail.Ref, refOf(object))
	if text == nil && detail.Ref == "" {
		f.members(name, object)
		return
	}
	take(&detail.Lang, member(object, langNames...))
	take(&detail.Type, member(object, typeNames...))
	switch {
	case text == nil:
		f.add(name, &node{text: detail.Ref, line: object.line}, &Detail{Type: detail.Type})
	case text.bracket == 0:
		f.add(name, text, detail)
	default:
		f.value(name, text)
	}
	for i := range object.children {
		if child := &object.children[i]; !slices.Contains(used, child) && !slices.Contains(bookkeeping, child.key) && (child.text != "" || child.bracket != 0) {
			// The slash keeps "dc.creator" with "role" from passing for a qualified element.
			f.value(name+"/"+joinPath("", child.key), child)
		}
	}
}

// textOf returns an object's text, and the members that it was taken from.
func textOf(object *node) (text *node, used []*node) {
	family := member(object, "family", "familyName", "family_name", "lastName", "last_name")
	given := member(object, "given", "givenName", "given_name", "firstName", "first_name")
	used = []*node{family, given}
	switch text = member(object, textNames...); {
	case text != nil:
		return text, append(used, text)
	case family != nil && given != nil:
		return &node{text: family.text + ", " + given.text, line: family.line}, used
	case family != nil:
	case len(object.children) == 1 && object.children[0].key == "id" && isCode(object.children[0].text):
		return &object.children[0], []*node{&object.children[0]}
	default:
		if parts := member(object, "date-parts"); parts != nil {
			return &node{text: citationDate(parts), line: parts.line}, []*node{parts}
		}
	}
	return family, used[:1]
}

// isCode tells a term such as "cc-by-4.0" or "eng" from a number or a UUID in the source's database.
func isCode(id string) bool {
	return len(id) < len("123e4567e89b12d3a456426614174000") && id != "" && id[0] > '9' && !strings.Contains(id, ":")
}

// citationDate reads [[2020, 3, 5]], the date or the range of CSL-JSON and Crossref.
func citationDate(parts *node) string {
	var ends []string
	for i := range parts.children {
		var numbers []string
		for _, leaf := range appendLeaves(nil, &parts.children[i], 0) {
			numbers = append(numbers, strings.Repeat("0", max(2-len(leaf.Text), 0))+leaf.Text)
		}
		ends = append(ends, strings.Join(numbers, "-"))
	}
	return strings.Join(ends, "/")
}

// refOf passes over an id that is only a key in the source's database.
func refOf(object *node) *node {
	for _, name := range refNames {
		if ref := member(object, name); ref != nil && (strings.EqualFold(name, "orcid") || strings.Contains(ref.text, "://") || strings.HasPrefix(ref.text, "urn:")) {
			return ref
		}
	}
	return nil
}

func isLanguageMap(object *node) bool {
	notLanguages := []string{"id", "url", "uri", "urn", "doi", "key", "ref", "day", "end", "to", "min", "max", "ror", "tag", "src", "alt", "val", "raw", "iso", "lat", "lon", "lng"}
	return len(object.children) > 0 && !slices.ContainsFunc(object.children, func(child node) bool {
		first, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(child.key), "_", "-"), "-")
		return child.key != "none" && (child.bracket == '{' || !input.LooksLikeLanguage(child.key) || slices.Contains(notLanguages, first))
	})
}
