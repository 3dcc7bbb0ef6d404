package table

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/tabular"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// End lists the columns that were left out.
func (r *recorder) End() {
	const listed = 100
	var entries []string
	seen := map[string]bool{}
	plain := ""
	for i, c := range r.columns {
		header := r.table.Header[i]
		if c.maps() || c.key > 0 || c.flag != "" || header == "" && !c.used {
			continue
		}
		name, flag := fmt.Sprintf("%.80q", header), header
		if header == "" {
			name = "column " + tabular.ColumnName(i) + " without a header"
		}
		if header == "" || len(header) > 80 || strings.ContainsFunc(header, unicode.IsControl) {
			flag = numberOf(i)
		}
		if seen[flag] {
			continue
		}
		if seen[flag] = true; len(entries) == listed {
			continue
		}
		if c.withheld != "" {
			name += " (" + c.withheld + ")"
		} else if element := nearest(header); element != "" {
			name += fmt.Sprintf(" (nearest is %s: %s)", element, columnFlag(flag, element))
		} else {
			plain = cmp.Or(plain, flag)
		}
		entries = append(entries, name)
	}
	if len(entries) == 0 {
		return
	}
	if len(seen) > listed {
		entries = append(entries, fmt.Sprintf("and %d more", len(seen)-listed))
	}
	r.table.Notify(r.table.Line, mapper.Warning, "unmapped-columns", fmt.Sprintf("columns left out: %s; to publish one, use %s with an element's name or a property's IRI, or with - to leave it out in silence",
		strings.Join(entries, ", "), columnFlag(cmp.Or(plain, "HEADER"), "ELEMENT")))
}

// advise says what to do about a header of which nothing is understood.
func advise(header []string) string {
	flag := columnFlag(fmt.Sprintf("%.80s", strings.Join(strings.Fields(header[0]), " ")), "title")
	for _, name := range header {
		if element := nearest(name); element != "" {
			flag = columnFlag(strings.Join(strings.Fields(name), " "), element)
			break
		}
	}
	return "name the columns after elements, or map them with flags such as " + flag
}

// columnFlag returns a --column flag that can be pasted into a shell.
func columnFlag(header, target string) string {
	argument := header + "=" + target
	plain := func(r rune) bool {
		return r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_-.:/=@", r))
	}
	if strings.TrimFunc(argument, plain) != "" {
		argument = "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
	}
	return "--column " + argument
}

// hints are words that suggest a field but are too loose to be mapped unasked.
var hints = map[string]string{
	"location": "spatial", "place": "spatial", "country": "spatial", "region": "spatial", "subregion": "spatial", "city": "spatial",
	"latitude": "schema:latitude", "longitude": "schema:longitude", "period": "temporal",
	"collection": "isPartOf", "series": "isPartOf", "journal": "isPartOf", "parent": "isPartOf",
	"note": "description", "notes": "description", "comment": "description", "comments": "description", "transcript": "description", "caption": "description",
	"category": "subject", "theme": "subject", "discipline": "subject", "writer": "creator", "institution": "publisher",
	"filename": "identifier", "objectlocation": "identifier", "number": "identifier", "pages": "extent", "size": "extent", "duration": "extent",
	"level": "educationLevel", "grade": "educationLevel",
}

// nearest returns the field that a header most likely means, if there is one.
func nearest(header string) string {
	if header == "" || len(header) > 80 {
		return ""
	}
	name, _ := cutLanguage(header)
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	// The last word is most often the noun: "object_location", "cg.coverage.country".
	slices.Reverse(words)
	words = slices.Insert(words, 0, name)
	for _, word := range words {
		if hint := hints[fold(word)]; hint != "" {
			return hint
		}
		if m := parseName(word); m.field.Element != 0 {
			return m.field.String()
		}
	}
	for _, word := range words {
		if field := misspelt(fold(word)); field != "" {
			return field
		}
	}
	return ""
}

// misspelt returns the field with a name that is a slip of the keyboard away from word.
func misspelt(word string) string {
	letters := []rune(word)
	best, allowed := "", min(len(letters)/4, 2)
	try := func(name string, field vocab.Field) {
		if field.Element == 0 || max(len(name)-len(word), len(word)-len(name)) > 2*allowed {
			return
		}
		if d := distance(letters, []rune(name)); d <= allowed {
			best, allowed = field.String(), d-1
		}
	}
	for _, field := range vocab.Fields() {
		try(fold(field.String()), field)
	}
	for _, name := range slices.Sorted(maps.Keys(synonyms())) {
		try(name, synonyms()[name].field)
	}
	return best
}

// distance counts the letters to add, drop, change or swap to turn a into b.
func distance(a, b []rune) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			change := above[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
