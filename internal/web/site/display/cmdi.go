package display

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	webPage   = ns.FOAF.Term("page")
	accessURL = ns.DCAT.Term("accessURL")
	byteSize  = ns.DCAT.Term("byteSize")
)

// hide passes over a node that its profile does not want displayed, with all its parts.
func (t *tree) hide(term rdf.Term) {
	if n := t.node(term); n != nil && !n.shown {
		n.shown = true
		for _, s := range n.statements {
			if strings.HasPrefix(s.Predicate.Value(), terms.Base) {
				t.hide(s.Object)
			}
		}
	}
}

// labelItem shows a value from a closed vocabulary by the label that its profile gives it.
func (t *tree) labelItem(predicate rdf.Term, value *Value) {
	if value.Text == "" || !strings.HasPrefix(predicate.Value(), terms.Base) || !t.Collection.HasItems(predicate) {
		return
	}
	if label := t.Collection.Label(terms.Item(predicate, value.Text)); !label.IsZero() {
		value.Text, value.Note = label.Value(), value.Text
	}
}

// takeFiles returns the row for a CMDI record's files, and takes from its node what that row says.
func (t *tree) takeFiles(own *node) []entry {
	files := entry{Field{Label: t.Say("Files"), IRI: terms.HasFile.Value()}, row{label: "Files"}}
	var listed map[rdf.Term]bool
	for _, s := range own.statements {
		if s.Predicate != terms.HasFile || t.node(s.Object) == nil {
			continue
		}
		if listed == nil {
			listed = map[rdf.Term]bool{}
		}
		value, address := t.file(s.Object)
		files.Values, listed[s.Object], listed[address] = append(files.Values, value), true, true
	}
	if listed == nil {
		return nil
	}
	known := rows()
	own.statements = slices.DeleteFunc(own.statements, func(s pair) bool {
		return listed[s.Object] && (s.Predicate == terms.HasFile || known[s.Predicate].label == known[vocab.Relation.DCTerms()].label)
	})
	return []entry{files}
}

// file shows a file as a link, with its type and size beside it and its terms of use below.
func (t *tree) file(term rdf.Term) (value Value, address rdf.Term) {
	n := t.node(term)
	n.shown = true
	value.ID, _ = t.fragmentOf(term)
	var kind, size string
	var rest []pair
	for _, s := range n.statements {
		switch s.Predicate {
		case ns.Type:
		case ns.Label:
			value.Text = s.Object.Value()
		case accessURL:
			address = s.Object
		case vocab.Format.DCTerms():
			kind = s.Object.Value()
		case ns.DCTerms.Term("extent"):
			size = s.Object.Value()
		case byteSize:
			size = roundedSize(s.Object.Value())
		default:
			rest = append(rest, s)
		}
	}
	value.Text, value.Href = cmp.Or(value.Text, address.Value(), t.Words.Say("unnamed")), WebAddress(address.Value())
	value.Note = strings.Trim(kind+", "+size, ", ")
	value.Fields, value.more = t.fieldsOf(&node{statements: rest}, rdf.Term{}, 1), t.Words.Say("More")
	return value, address
}

// roundedSize turns "4800000" into "4.8 MB".
func roundedSize(bytes string) string {
	size, err := strconv.ParseFloat(bytes, 64)
	for _, unit := range [...]string{"kB", "MB", "GB", "TB"} {
		if err != nil || size < 1000 {
			break
		}
		if size /= 1000; size < 1000 {
			return strconv.FormatFloat(size, 'f', 1, 64) + " " + unit
		}
	}
	return bytes + " B"
}

// withoutPageAddresses drops schema.org's copy of each web page, which would show as an identifier.
func withoutPageAddresses(statements []pair) []pair {
	var pages []rdf.Term
	for _, s := range statements {
		if s.Predicate == webPage {
			pages = append(pages, s.Object)
		}
	}
	if pages == nil {
		return statements
	}
	return slices.DeleteFunc(slices.Clone(statements), func(s pair) bool { return s.Predicate == schemaURL && slices.Contains(pages, s.Object) })
}

// landingPage returns where a CMDI record says that its resource is presented, or "".
func landingPage(statements []pair) string {
	i := slices.IndexFunc(statements, func(s pair) bool { return s.Predicate == webPage && WebAddress(s.Object.Value()) != "" })
	if i < 0 || !slices.ContainsFunc(statements, func(s pair) bool { return s.Predicate == cmdiRecord }) {
		return ""
	}
	return statements[i].Object.Value()
}
