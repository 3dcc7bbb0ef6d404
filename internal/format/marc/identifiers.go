package marc

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func (c *conversion) isbn(f *field, r *row) { c.standardNumber(f, r, "ISBN") }
func (c *conversion) issn(f *field, r *row) { c.standardNumber(f, r, "ISSN") }

func (c *conversion) standardNumber(f *field, r *row, scheme string) {
	for code, text := range f.subfields() {
		if r.subfields[code] != 0 {
			c.add(f, r.field, mapper.Value{Text: leadingNumber(text), Scheme: scheme})
		}
	}
}

// leadingNumber returns the ISBN or ISSN in text such as "0-19-852663-6 (pbk.) :".
func leadingNumber(text string) string {
	text = strings.TrimLeft(text, "ISBN: ")
	end, digits := 0, 0
	for ; end < len(text); end++ {
		b := text[end]
		whole := digits == 13 || digits == 10 && !strings.HasPrefix(text, "97")
		if isDigit(b) || b|0x20 == 'x' && digits > 0 {
			digits++
		} else if b != '-' && (b != ' ' || whole || digits == 8 && end == 9) {
			break
		}
	}
	return strings.TrimRight(text[:end], " -")
}

// numberSchemes are the kinds of number in field 024, by its first indicator.
var numberSchemes = map[byte]string{'0': "ISRC", '1': "UPC", '2': "ISMN", '3': "EAN", '4': "SICI"}

func (c *conversion) number(f *field, r *row) {
	v := mapper.Value{Text: isbd.TrimMarks(f.first("a")), Scheme: numberSchemes[f.indicators[0]]}
	if v.Scheme == "" {
		v.Scheme = f.first("2")
	}
	v.Text, _, _ = strings.Cut(v.Text, " (")
	c.add(f, r.field, v)
}

// controlNumbers publishes the record's own number, and notes all by which other records may cite it.
func (c *conversion) controlNumbers() {
	key, control := c.key(), c.find("001")
	if key != "" && key != c.made.Key {
		c.made.Aliases = append(c.made.Aliases, key)
	}
	for i := range c.fields {
		if f := &c.fields[i]; f.tag == "035" {
			if other := f.first("a"); strings.HasPrefix(other, "(") && other != key {
				c.made.Aliases = append(c.made.Aliases, other)
			}
		}
	}
	// A number that only looks like an ISBN must not be linked as one.
	if key != "" && key[0] != '(' {
		if id, err := ident.Parse(key, ""); err != nil || id.Kind == ident.ISBN || id.Kind == ident.ISSN {
			return
		}
	}
	c.add(&control, vocab.Field{Element: vocab.Identifier}, mapper.Value{Text: key})
}

var (
	// aboutWords show, in a link's label, that it leads to something about the resource or to a part of it.
	aboutWords = []string{"contents", "cover", "description", "sample", "excerpt", "biograph", "review", "summary", "abstract",
		"finding aid", "thumbnail", "preview", "publisher information", "inhalt", "klappentext", "rezension", "leseprobe", "umschlag", "table des mati", "couverture", "sommaire"}
	wholeWords = []string{"full text", "fulltext", "full-text", "volltext", "texte intégral", "texto completo"}
	linkLabel  = layoutOf("3 x y z")
)

// address takes a link for the resource's own only if nothing in the field says otherwise.
func (c *conversion) address(f *field, r *row) {
	label := strings.ToLower(f.join(linkLabel))
	has := func(words []string) bool {
		return slices.ContainsFunc(words, func(word string) bool {
			at := strings.Index(label, word)
			return at == 0 || at > 0 && !isLetter(label[at-1])
		})
	}
	to := r.field
	switch kind := f.indicators[1]; {
	case kind == '2' || kind == '3' || kind == '4':
		to = relation
	case has(wholeWords):
	case has(aboutWords), kind != '0' && f.first("3") != "":
		to = relation
	}
	for code, text := range f.subfields() {
		if code == 'u' {
			c.add(f, to, mapper.Value{Text: text})
		} else if code == 'q' && to == r.field {
			c.add(f, vocab.Field{Element: vocab.Format}, mapper.Value{Text: text})
		}
	}
}
