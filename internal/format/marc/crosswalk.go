package marc

import (
	"cmp"
	_ "embed"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/internal/value/types"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

//go:embed crosswalk.tsv
var crosswalkTable string

// row is a row of crosswalk.tsv.
type row struct {
	indicators [2]string
	field      vocab.Field
	rule       func(*conversion, *field, *row)
	subfields  *layout
}

// layout holds, for each subfield that is read, the mark that goes before it or else a space.
type layout [utf8.RuneSelf]byte

func layoutOf(subfields string) *layout {
	l := new(layout)
	for item := range strings.FieldsSeq(subfields) {
		item = " " + item
		l[item[len(item)-1]] = item[len(item)-2]
	}
	return l
}

func rowsOf(table string) (rows [][]string) {
	for line := range strings.Lines(table) {
		if line[0] != '#' {
			rows = append(rows, strings.Split(strings.TrimRight(line, "\r\n"), "\t"))
		}
	}
	return rows
}

// crosswalk holds the rows for each tag.
var crosswalk = sync.OnceValue(func() *[1000][]*row {
	var byTag [1000][]*row
	for _, cells := range rowsOf(crosswalkTable) {
		first, second, _ := strings.Cut(strings.ReplaceAll(cells[1], "_", "\x00"), " ")
		r := &row{indicators: [2]string{strings.ReplaceAll(first, "\x00", " "), strings.ReplaceAll(second, "\x00", " ")}, rule: rules[cells[3]]}
		if cells[2] != "-" {
			r.field, r.subfields = fieldNamed(cells[2]), layoutOf(cells[4])
		}
		fits := func(place, digit int) bool { return cells[0][place] == 'X' || int(cells[0][place]-'0') == digit }
		for tag := range byTag {
			if fits(0, tag/100) && fits(1, tag/10%10) && fits(2, tag%10) {
				byTag[tag] = append(byTag[tag], r)
			}
		}
	}
	return &byTag
})

func fieldNamed(name string) vocab.Field {
	field, known := vocab.ParseField(name)
	if !known {
		panic("marc: no field " + name)
	}
	return field
}

func rowFor(f *field) *row {
	tag := number(f.tag)
	if len(f.tag) != 3 || tag < 0 {
		return nil
	}
	for _, r := range crosswalk()[tag] {
		fits := func(i int) bool {
			return r.indicators[i] == "*" || strings.IndexByte(r.indicators[i], f.indicators[i]) >= 0
		}
		if fits(0) && fits(1) {
			return r
		}
	}
	return nil
}

// conversion is the work of turning one record into values.
type conversion struct {
	*record
	made *mapper.Record
	out  output
	// fixed is field 008.
	fixed field
	// twins holds the 880 fields, by the tag and number that pair each with another field.
	twins map[string][]*field
	// twin is set while the field in hand repeats another in its own script.
	twin bool
	// dated is set once the record has its date of publication.
	dated bool
}

// convert returns nil for a record that says nothing of a resource.
func convert(r *record, key string, out output) *mapper.Record {
	c := conversion{record: r, out: out, fixed: r.find("008")}
	c.made = &mapper.Record{Position: r.position, Key: key, Values: input.NewValues(len(r.fields) + 2)}
	c.pair()
	c.fixedDates()
	c.fixedLanguage()
	c.resourceType()
	coded := len(c.made.Values)
	for turn := range 3 {
		for i := range r.fields {
			if f := &r.fields[i]; turnOf(f.tag) == turn && !isControl(f.tag) && f.tag != "" {
				c.field(f)
			}
		}
	}
	if len(c.made.Values) == coded {
		return nil
	}
	c.controlNumbers()
	return c.made
}

// turnOf puts the title before other titles, the summary before notes and subjects
// before class numbers, since lists and search engines show the first of each.
func turnOf(tag string) int {
	switch {
	case tag == "245" || tag == "520":
		return 0
	case tag >= "050" && tag < "100":
		return 2
	}
	return 1
}

// pair takes each 880 out of the fields and gives it to the one that it repeats.
// One without a partner stays, under the tag that it names.
func (c *conversion) pair() {
	var partners map[string]bool
	for i := range c.fields {
		f := &c.fields[i]
		if f.tag != "880" {
			continue
		}
		if partners == nil {
			partners, c.twins = map[string]bool{}, map[string][]*field{}
			for j := range c.fields {
				if tag, pair := c.fields[j].linkage(); tag == "880" && pair != "" {
					partners[c.fields[j].tag+pair] = true
				}
			}
		}
		if tag, pair := f.linkage(); partners[tag+pair] {
			twin := *f
			twin.tag, f.tag = tag, ""
			c.twins[tag+pair] = append(c.twins[tag+pair], &twin)
		} else if tag != "" && !isControl(tag) {
			f.tag = tag
		}
	}
}

// linkage reads $6, as in "100-01/(3/r". The pair is "" if it is 00.
func (f *field) linkage() (tag, pair string) {
	link, _, _ := strings.Cut(f.first("6"), "/")
	if tag, pair, _ = strings.Cut(link, "-"); len(tag) != 3 {
		return "", ""
	}
	pair = strings.TrimLeft(pair, "0")
	return tag, pair[:len(pair)-len(strings.TrimLeft(pair, "0123456789"))]
}

// takeTwins returns the fields that repeat f in other scripts, once.
func (c *conversion) takeTwins(f *field) []*field {
	if len(c.twins) == 0 {
		return nil
	}
	_, pair := f.linkage()
	twins := c.twins[f.tag+pair]
	delete(c.twins, f.tag+pair)
	return twins
}

func (c *conversion) field(f *field) {
	r := rowFor(f)
	switch {
	case r == nil:
		c.unmapped(f, r)
	// $5 names the one library whose copy a note or a name is about.
	case (r.field.Element == vocab.Description || f.tag[0] == '7' || f.tag == "655") && f.first("5") != "":
		c.local(f, r)
	default:
		before := len(c.made.Values)
		r.rule(c, f, r)
		if twins := c.takeTwins(f); r.subfields != nil && !r.field.Element.Agent() {
			c.twin = true
			for _, twin := range twins {
				r.rule(c, twin, r)
			}
			c.twin = false
		}
		c.checkCharacters(f, c.made.Values[min(before, len(c.made.Values)):])
	}
}

func (c *conversion) checkCharacters(f *field, values []mapper.Value) {
	for i := range values {
		if v := &values[i]; strings.Contains(v.Text, "\ufffd") || strings.Contains(v.OtherNames, "\ufffd") {
			c.out.Emit(input.Item{Notice: &mapper.Notice{Position: c.at(v.Line), Kind: "encoding",
				Message: strings.TrimSpace(fmt.Sprintf("a code that stands for no character is in field %s, or its 880, of the record %s", f.tag, c.made.Key))}})
			return
		}
	}
}

func (c *conversion) at(line int) rdf.Position {
	return rdf.Position{File: c.position.File, Line: line}
}

// nearby bounds the search for a repeated value, so that a huge record takes no longer for each.
const nearby = 64

// add adds a value of the field f, unless it is empty or one of the last few.
func (c *conversion) add(f *field, to vocab.Field, v mapper.Value) {
	v.Field, v.Line = to, cmp.Or(f.line, c.position.Line)
	if to.Element == vocab.Type && f.tag != "" {
		v.Scheme = types.Genre
	}
	values := c.made.Values
	for i := max(0, len(values)-nearby); i < len(values); i++ {
		if old := &values[i]; old.Text == v.Text && old.Element == v.Element && old.Ref == v.Ref && (old.Field == to || old.Field == vocab.Field{Element: vocab.Title}) && !to.Element.Agent() {
			return
		}
	}
	if v.Text != "" || v.Ref != "" {
		c.made.Values = append(values, v)
	}
}

var separators = [utf8.RuneSelf]string{':': " : ", ';': " ; ", '/': " / ", '.': ". ", ',': ", ", ' ': " "}

// join returns the subfields of a layout as one text, with its last punctuation still on.
func (f *field) join(l *layout) string {
	var first string
	var out []byte
	// passed is the mark that ended a subfield which is not read: "$h [map] = $b".
	var passed byte
	for code, text := range f.subfields() {
		mark := l[code]
		if mark == 0 {
			passed = text[len(text)-1]
			continue
		}
		if text = isbd.WithoutNonFiling(text); text == "" {
			continue
		}
		if first == "" {
			first, passed = text, 0
			continue
		}
		if out == nil {
			out = append(make([]byte, 0, len(f.data)+16), first...)
		}
		last, _ := utf8.DecodeLastRune(out)
		switch {
		case mark == '-':
			// Only the end is looked at, so that a long field takes no longer for each part.
			tail := max(0, len(out)-64)
			for tail > 0 && !utf8.RuneStart(out[tail]) {
				tail--
			}
			end := strings.TrimLeft(string(out[tail:]), " ")
			out = append(append(out[:len(out)-len(end)], isbd.Trim(end)...), "--"...)
		case mark == '(' && text[0] != '(':
			out, text = append(out, " ("...), isbd.Trim(text)+")"
		case mark == '(', strings.ContainsRune(",:;/=،؛，：；／．", last), strings.ContainsRune("(=:;", rune(text[0])),
			last == '.' && (mark != ',' || code != 'd') && (mark != ':' || code != 'b' || isbd.Trim(first) != first), last == '-' && mark != ',', mark == '.' && (last == '?' || last == '!'):
			out = append(out, ' ')
		case mark == ':' && (passed == '=' || passed == ';'):
			out = append(out, ' ', passed, ' ')
		default:
			out = append(out, separators[mark]...)
		}
		out, passed = append(out, text...), 0
	}
	if out == nil {
		return first
	}
	return string(out)
}
