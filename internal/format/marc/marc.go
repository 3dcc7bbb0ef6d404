// Package marc reads MARC 21 bibliographic records: as ISO 2709, as MARCXML and
// as the .mrk text of MarcEdit. Each carrier gives a record of fields, and the
// table in crosswalk.tsv turns those into values.
package marc

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

func init() {
	input.Register(input.Format{Names: []string{"marc"}, Detect: detect, Read: read})
	xmlrecord.Register(xmlrecord.Dialect{Name: "marcxml", Title: "MARC 21", Opens: opens, Member: isField, Holds: holds, Read: readXML})
}

func detect(source *input.Source) input.Fit {
	switch {
	case looksLikeISO2709(source.Head), looksLikeMrk(source.Head):
		return input.Certain
	case source.Ext == ".mrc", source.Ext == ".marc", source.Ext == ".mrk":
		return input.Possible
	}
	return input.NoFit
}

func read(source *input.Source, emit func(input.Item) bool) error {
	f := &file{Source: source, yield: emit}
	readAll := f.readISO2709
	if looksLikeMrk(source.Head) || source.Ext == ".mrk" && !looksLikeISO2709(source.Head) {
		readAll = f.readMrk
	}
	err := readAll()
	if f.unimarc > 0 {
		f.fail(f.firstUNIMARC, fmt.Sprintf("this is UNIMARC, not MARC 21, and %d of the file's records went unread for that reason; export them as MARC 21 or as Dublin Core", f.unimarc))
	}
	for _, notice := range f.remarks.Notices(source.Name) {
		f.Emit(input.Item{Notice: &notice})
	}
	return err
}

// output takes what records become: a file does, or the envelope of an XML record.
type output interface {
	Emit(input.Item)
	Remark(remark xmltree.Remark, line int)
	Unmapped(field string, line int)
	Foreign(format string, line int)
}

// file is the reading of one ISO 2709 or .mrk file.
type file struct {
	*input.Source
	yield   func(input.Item) bool
	stopped bool
	remarks xmltree.Tally

	unimarc, firstUNIMARC int
}

func (f *file) Emit(item input.Item)                   { f.stopped = f.stopped || !f.yield(item) }
func (f *file) Remark(remark xmltree.Remark, line int) { f.remarks.Add(remark, line) }
func (f *file) Unmapped(tag string, line int)          { f.remarks.Add(unmapped.About(tag), line) }

func (f *file) Foreign(_ string, line int) {
	if f.unimarc++; f.unimarc == 1 {
		f.firstUNIMARC = line
	}
}

func (f *file) at(line int) rdf.Position { return rdf.Position{File: f.Name, Line: line} }

func (f *file) fail(line int, message string) {
	f.Emit(input.Item{Err: &rdf.SyntaxError{Position: f.at(line), Message: message}})
}

var (
	unmapped     = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Listed: true, Message: "fields with no MLR element were left out: %s"}
	private      = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Listed: true, Message: "private and local fields were left out: %s"}
	holdings     = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Message: "a MARC holdings record was left out"}
	notBooks     = xmltree.Remark{Kind: "not-bibliographic", Message: "a MARC %s record was left out, since only bibliographic records describe resources"}
	encodedTwice = xmltree.Remark{Kind: "encoding", Message: "text that had been encoded as UTF-8 more than once was repaired"}
)

// otherFormats names the records that leader/06 shows not to be bibliographic.
var otherFormats = map[byte]string{'z': "authority", 'w': "classification", 'q': "community information"}

const subfieldStart = "\x1f"

// record is a MARC record, whatever carried it. Its text is UTF-8.
type record struct {
	position rdf.Position
	leader   string
	fields   []field
}

type field struct {
	tag        string
	indicators [2]byte
	// data is a control field's text, or else the subfields: each is subfieldStart, a code and text.
	data string
	line int
}

func isControl(tag string) bool { return strings.HasPrefix(tag, "00") }

// newField reads a field in which the indicators, if it has any, come first.
func newField(tag, content string, line int) field {
	f := field{tag: tag, data: content, line: line}
	if !isControl(tag) {
		start := strings.Index(content, subfieldStart)
		if start < 0 && len(content) > 2 && utf8.RuneStart(content[2]) {
			content, start = content[:2]+subfieldStart+"a"+content[2:], 2 // the first code was forgotten
		}
		if start < 0 {
			start = len(content)
		}
		f.indicators, f.data = [2]byte{codeAt(content[:start], 0), codeAt(content[:start], 1)}, content[start:]
	}
	return f
}

// codeAt returns a position of a leader or a coded field, and a space for any of the ways to write a blank.
func codeAt(text string, i int) byte {
	if i >= len(text) || strings.IndexByte(`#\^_-`, text[i]) >= 0 {
		return ' '
	}
	return text[i]
}

// subfields yields the code and text of each subfield that is not empty.
func (f *field) subfields() iter.Seq2[byte, string] {
	return func(yield func(byte, string) bool) {
		for rest := f.data; rest != ""; {
			part := rest[1:]
			if end := strings.IndexByte(part, subfieldStart[0]); end >= 0 {
				part = part[:end]
			}
			if rest = rest[1+len(part):]; len(part) < 2 || part[0] >= utf8.RuneSelf {
				continue
			}
			if text := strings.TrimSpace(part[1:]); text != "" && !yield(part[0], text) {
				return
			}
		}
	}
}

// first returns the first subfield with one of the codes, or "".
func (f *field) first(codes string) string {
	for code, text := range f.subfields() {
		if strings.IndexByte(codes, code) >= 0 {
			return text
		}
	}
	return ""
}

// find returns the first field with a tag, or an empty one.
func (r *record) find(tag string) field {
	for i := range r.fields {
		if r.fields[i].tag == tag {
			return r.fields[i]
		}
	}
	return field{}
}

// key returns the control number in the form that other records cite it by:
// "(DLC)00282214". Published IRIs are made of it, so it must never change.
func (r *record) key() string {
	if number := strings.TrimSpace(r.find("001").data); number != "" {
		return r.withAgency(number)
	}
	return ""
}

func (r *record) withAgency(number string) string {
	if agency := strings.TrimSpace(r.find("003").data); agency != "" && number[0] != '(' {
		return "(" + agency + ")" + number
	}
	return number
}

// deliver passes on what the record becomes. Key is the wrapper's name for it, if there is one.
func (r *record) deliver(key string, out output) {
	line := r.position.Line
	fail := func(message string) {
		out.Emit(input.Item{Err: &rdf.SyntaxError{Position: r.position, Message: message}})
	}
	parts := len(r.fields)
	for i := range r.fields {
		f := &r.fields[i]
		if parts += strings.Count(f.data, subfieldStart); int64(parts) > limit.Values.Max {
			fail(limit.Values.Exceeded("this record"))
			return
		}
		var twice bool
		if f.data, twice = mend(f.data); twice {
			out.Remark(encodedTwice, f.line)
		}
	}
	if key == "" {
		key = r.key()
	}
	switch kind := codeAt(r.leader, 6); {
	case r.find("200").tag != "" && r.find("245").tag == "":
		out.Foreign("UNIMARC", line)
	case otherFormats[kind] != "":
		out.Remark(notBooks.About(otherFormats[kind]), line)
	case 'u' <= kind && kind <= 'y':
		out.Remark(holdings, line)
	case codeAt(r.leader, 5) == 'd':
		out.Emit(input.Item{Notice: &mapper.Notice{Position: r.position, Level: mapper.Note, Kind: "deleted", Message: strings.TrimSpace("skipped the deleted record " + key)}})
	default:
		if made := convert(r, key, out); made != nil {
			out.Emit(input.Item{Record: made})
		} else {
			fail(strings.TrimSpace("none of the fields that describe a resource in MARC 21, such as 245, is in the record " + key))
		}
	}
}
