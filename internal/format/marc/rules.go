package marc

import (
	"cmp"
	"strings"

	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/value/authority"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// rules are those that crosswalk.tsv names.
var rules = map[string]func(*conversion, *field, *row){
	"text": (*conversion).text, "note": (*conversion).note, "each": (*conversion).each, "extent": (*conversion).extent,
	"rights": (*conversion).rights, "original": (*conversion).original, "entry": (*conversion).entry,
	"heading": (*conversion).heading, "place": (*conversion).place, "class": (*conversion).class, "keyword": (*conversion).keyword,
	"person": (*conversion).person, "body": (*conversion).body, "meeting": (*conversion).meeting, "name": (*conversion).name,
	"publication": (*conversion).publication, "date": (*conversion).date, "language": (*conversion).language,
	"isbn": (*conversion).isbn, "issn": (*conversion).issn, "number": (*conversion).number, "address": (*conversion).address,
	"local": (*conversion).local, "unmapped": (*conversion).unmapped,
}

var (
	hasPart                        = fieldNamed("hasPart")
	issued, created, copyrightDate = fieldNamed("issued"), fieldNamed("created"), fieldNamed("dateCopyrighted")
	relation                       = vocab.Field{Element: vocab.Relation}
)

func (c *conversion) local(f *field, _ *row)    { c.out.Remark(private.About(f.tag), f.line) }
func (c *conversion) unmapped(f *field, _ *row) { c.out.Unmapped(f.tag, f.line) }

// text makes one title or name of the subfields.
func (c *conversion) text(f *field, r *row) {
	c.add(f, r.field, mapper.Value{Text: isbd.Trim(f.join(r.subfields))})
}

// note is text that keeps its full stop.
func (c *conversion) note(f *field, r *row) {
	if text := f.join(r.subfields); text != f.first("3") {
		c.add(f, r.field, mapper.Value{Text: isbd.TrimMarks(text)})
	}
}

// each makes a value of each subfield.
func (c *conversion) each(f *field, r *row) {
	for code, text := range f.subfields() {
		if r.subfields[code] != 0 {
			c.add(f, r.field, mapper.Value{Text: isbd.Trim(isbd.WithoutNonFiling(text))})
		}
	}
}

// tradeLabels start what the German book trade puts among keywords, with the field that it is, if any.
var tradeLabels = [...]struct{ start, field string }{
	{"(Keywords)", "subject"}, {"(Zielgruppe)", "audience"}, {"(Lesealter)", "audience"}, {"(Produkt", ""}, {"(Ausgabeart)", ""}, {"(Verkaufsrang)", ""},
}

// keyword is each, but knows that "(Produktform)Hardback" is no subject.
func (c *conversion) keyword(f *field, r *row) {
	for _, label := range tradeLabels {
		if text, found := strings.CutPrefix(f.first("a"), label.start); found && label.field == "" {
			c.unmapped(f, r)
			return
		} else if found {
			c.add(f, fieldNamed(label.field), mapper.Value{Text: isbd.Trim(text)})
			return
		}
	}
	c.each(f, r)
}

// extent passes over the "p. cm." of a book that was catalogued before it was printed.
func (c *conversion) extent(f *field, r *row) {
	text := isbd.Trim(f.join(r.subfields))
	switch strings.TrimSuffix(strings.TrimSuffix(text, "."), " cm") {
	case "p", "p.", "pages", "v", "v.", "volumes":
	default:
		c.add(f, r.field, mapper.Value{Text: text})
	}
}

func (c *conversion) rights(f *field, r *row) {
	c.add(f, r.field, mapper.Value{Text: isbd.TrimMarks(f.join(r.subfields)), Ref: cmp.Or(f.first("u"), webAddress(f.first("01")))})
}

// original prefers the title of what was reproduced to the whole note about it.
func (c *conversion) original(f *field, r *row) {
	c.add(f, r.field, mapper.Value{Text: isbd.Trim(cmp.Or(isbd.WithoutNonFiling(f.first("t")), f.join(r.subfields)))})
}

// entry names another resource by its title, and refers to it by its control number and its ISSN or ISBN.
func (c *conversion) entry(f *field, r *row) {
	v := mapper.Value{Text: isbd.Trim(f.join(r.subfields))}
	if control := f.first("w"); control != "" && !c.twin {
		if v.Ref = c.withAgency(control); v.Text == "" {
			v = mapper.Value{Text: v.Ref, Scheme: link.ToFile} // a bare number is of use only as a link
		}
	}
	c.add(f, r.field, v)
	for code, text := range f.subfields() {
		if code == 'o' {
			c.add(f, r.field, mapper.Value{Text: isbd.TrimMarks(text)})
		} else if scheme := entryNumbers[code]; scheme != "" {
			if id, _ := ident.Parse(leadingNumber(text), scheme); id.Kind != "" {
				c.add(f, r.field, mapper.Value{Ref: id.IRI.Value()})
			}
		}
	}
}

var entryNumbers = map[byte]string{'x': "ISSN", 'z': "ISBN"}

// heading gives a subject its IRI, and labels the IRI where it is sure to name the whole heading.
func (c *conversion) heading(f *field, r *row) {
	v := mapper.Value{Text: isbd.Trim(f.join(r.subfields))}
	if !c.twin {
		v.Ref, _, _ = strings.Cut(authoritiesOf(f), "|")
		for code, text := range f.subfields() {
			// Any vocabulary will do for a subject, but a search is no concept, nor is a mangled number of a known file.
			if v.Ref == "" && (code == '0' || code == '1') && !strings.ContainsAny(text, "?|") && !authority.IsKnownFile(text) {
				v.Ref = webAddress(text)
			}
		}
	}
	c.add(f, r.field, v)
	// Catalogues often link only the first part of a heading. FAST's have no parts of their own.
	if v.Ref != "" && (f.first("tvxyz") == "" && !strings.Contains(v.Text, "--") || strings.Contains(v.Ref, "/fast/")) {
		if label, ok := authority.Label(v.Ref, v.Text, c.at(f.line)); ok {
			c.made.Statements = append(c.made.Statements, label)
		}
	}
}

var placeAlone = layoutOf("a (g")

// place reads a heading such as "Korea--Biography", which is a subject, and only in part a place.
func (c *conversion) place(f *field, r *row) {
	if f.first("vxy") == "" {
		c.heading(f, r)
		return
	}
	c.heading(f, &row{field: vocab.Field{Element: vocab.Subject}, subfields: r.subfields})
	c.add(f, r.field, mapper.Value{Text: isbd.Trim(f.join(placeAlone))})
}

// authoritiesOf returns one IRI from each authority file, divided by "|". Those of
// the thing itself, in $1, come before those of records about it, in $0.
func authoritiesOf(f *field) (iris string) {
	for _, wanted := range [...]byte{'1', '0'} {
		for code, text := range f.subfields() {
			if code != wanted {
				continue
			}
			iri := authority.IRI(text)
			if iris == "" {
				iris = iri
				continue
			}
			_, rest, _ := strings.Cut(iri, "//")
			if host, _, _ := strings.Cut(rest, "/"); !strings.Contains(iris, host) {
				iris += "|" + iri
			}
		}
	}
	return iris
}

func webAddress(text string) string {
	if text = strings.TrimLeft(strings.TrimPrefix(text, "(uri)"), " "); strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://") {
		return strings.TrimSuffix(text, ".")
	}
	return ""
}

var deweyBreaks = strings.NewReplacer("/", "", "'", "")

// class leaves out words such as "[Fic]" and "Microfiche 90", and the marks at which a Dewey number may be shortened.
func (c *conversion) class(f *field, r *row) {
	for code, text := range f.subfields() {
		digit := strings.IndexAny(text, "0123456789")
		if r.subfields[code] == 0 || f.tag != "084" && digit < 0 || f.tag == "050" && digit > len("KPC ") {
			continue
		}
		if f.tag == "082" {
			text = deweyBreaks.Replace(text)
		}
		c.add(f, r.field, mapper.Value{Text: text})
	}
}
