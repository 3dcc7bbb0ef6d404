package table

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// leftOut is the columns that are not published, sorted by what can be said of them.
type leftOut struct {
	near, unknown, withheld, empty []string
	// example is a flag that would publish one of them.
	example string
}

// End lists the columns that were left out.
func (r *recorder) End() {
	const listed = 100
	var out leftOut
	seen := map[string]bool{}
	for i, c := range r.columns {
		header := r.table.Header[i]
		if c.maps() || c.now != nil || c.key > 0 || c.flag != "" || header == "" && !c.used {
			continue
		}
		name, flag := spelled(header), header
		if header == "" || len(header) > 80 || strings.ContainsFunc(header, unicode.IsControl) {
			flag = numberOf(i)
		}
		if header == "" {
			name = flag + " (column " + tabular.ColumnName(i) + ", without a header)"
		}
		if !seen[flag] && len(seen) < listed {
			out.add(c, name, flag, nearest(header))
		}
		seen[flag] = true
	}
	if len(seen) == 0 {
		return
	}
	count := "1 column was"
	if len(seen) > 1 {
		count = fmt.Sprintf("%d columns were", len(seen))
	}
	// The flag comes first, since a long message may be cut.
	message := fmt.Sprintf("%s left out; to publish one, give it an element or a property's IRI, as in %s.", count, cmp.Or(out.example, columnFlag("HEADER", "ELEMENT"))) +
		sentence("Nearest element", out.near) + sentence("No near element", out.unknown) + sentence("On purpose", out.withheld) + sentence("Empty", out.empty)
	if len(seen) > listed {
		message += fmt.Sprintf(" And %d more.", len(seen)-listed)
	}
	r.table.Notify(r.table.Line, mapper.Warning, "unmapped-columns", message)
}

func (l *leftOut) add(c column, name, flag, element string) {
	switch {
	case c.withheld != "":
		l.withheld = append(l.withheld, name+" ("+c.withheld+")")
	case element != "":
		if len(l.near) == 0 {
			l.example = columnFlag(flag, element)
		}
		l.near = append(l.near, name+" → "+element)
	case !c.used:
		l.empty = append(l.empty, name)
	default:
		if l.example == "" && !aboutPerson(flag) {
			l.example = columnFlag(flag, "ELEMENT")
		}
		l.unknown = append(l.unknown, name)
	}
}

func sentence(label string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return " " + label + ": " + strings.Join(names, ", ") + "."
}

// spelled quotes a header unless it is one plain word.
func spelled(header string) string {
	if len(header) <= 80 && !strings.ContainsFunc(header, func(r rune) bool { return r == ',' || r == ' ' || !unicode.IsPrint(r) }) {
		return header
	}
	return fmt.Sprintf("%.80q", header)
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
	return "name the columns after elements, or map them with settings such as " + flag
}

// columnFlag returns a setting of Columns, quoted so that it can be pasted into a shell.
func columnFlag(header, target string) string {
	argument := header + "=" + target
	plain := func(r rune) bool {
		return r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("_-.:/=@", r))
	}
	if strings.TrimFunc(argument, plain) != "" {
		argument = "'" + strings.ReplaceAll(argument, "'", `'\''`) + "'"
	}
	return "Options.Columns " + argument
}

// hints are words that suggest a field but are too loose to be mapped unasked.
var hints = map[string]string{
	"location": "spatial", "place": "spatial", "country": "spatial", "region": "spatial", "subregion": "spatial", "city": "spatial",
	"lat": "latitude", "lon": "longitude", "lng": "longitude", "period": "temporal",
	"collection": "isPartOf", "series": "isPartOf", "journal": "isPartOf", "parent": "isPartOf",
	"note": "description", "notes": "description", "comment": "description", "comments": "description", "transcript": "description", "caption": "description",
	"category": "subject", "theme": "subject", "discipline": "subject", "writer": "creator", "institution": "publisher",
	"filename": "file", "number": "identifier", "pages": "extent", "size": "extent", "duration": "extent",
	"eventactors": "creator", "sourcetitle": "isPartOf", "publicationtitle": "isPartOf", "containertitle": "isPartOf", "text": "description",
	"level": "educationLevel", "grade": "educationLevel",
}

// nearest returns the field that a header most likely means, if there is one.
func nearest(header string) string {
	if header == "" || len(header) > 80 || strings.HasSuffix(header, "?") || aboutPerson(header) {
		return ""
	}
	name, _ := cutLanguage(strings.TrimPrefix(header, "Item Type Metadata:"))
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
		// Among other words, a short one is too near to too many: "near" is no "year".
		if len(word) < 5 && word != name {
			continue
		}
		if field := misspelt(fold(word)); field != "" {
			return field
		}
	}
	return ""
}

// aboutPerson knows headers such as "author1_email", which must not be offered as a creator.
func aboutPerson(header string) bool {
	folded := fold(header)
	return slices.ContainsFunc([]string{"mail", "phone", "affiliation", "orcid", "iscorporate"}, func(word string) bool { return strings.Contains(folded, word) }) ||
		strings.HasPrefix(folded, "author") && strings.HasSuffix(folded, "institution")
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
