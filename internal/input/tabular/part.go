package tabular

import (
	"bufio"
	"errors"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/charset"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// part steps through the tags of one XML file in a workbook. Programs write
// these, so it needs no tree and tells of no repairs, but it must keep all spaces.
type part struct {
	scanner *xmlscan.Scanner
	io.Closer
	// name is the current tag's local name.
	name string
	// closing is set for </a>, and empty for <a/>.
	closing, empty bool
	// text is what stood before the tag, with its references unresolved.
	text []byte
	// fault is why next returned false, unless the file just ended.
	fault error
}

var errDamaged = errors.New("the workbook is damaged; open it in a spreadsheet program and save it again")

func openPart(source *input.Source, path string) (*part, error) {
	content, err := source.Workbook.Open(path)
	if err != nil {
		return nil, err
	}
	raw := bufio.NewReaderSize(content, 16)
	start, _ := raw.Peek(4)
	text := charset.NewReader(raw, start, "utf-8", func(int, string) {
		source.Notify(mapper.Notice{Position: rdf.Position{File: source.Name}, Kind: "encoding", Message: "the workbook holds bytes that are no characters; see that its text is not garbled"})
	})
	scanner := xmlscan.New(text, path, func(xmlscan.Fault, string, int, int) {})
	scanner.Verbatim = true
	return &part{scanner: scanner, Closer: content}, nil
}

// opens reports whether the current tag starts an element of that name.
func (p *part) opens(name string) bool { return !p.closing && p.name == name }

// closes reports whether the current tag ends an element of that name.
func (p *part) closes(name string) bool { return (p.closing || p.empty) && p.name == name }

// next moves to the next tag.
func (p *part) next() bool {
	for p.text = p.text[:0]; p.fault == nil; {
		switch kind, err := p.scanner.Next(); {
		case kind == xmlscan.EndOfInput:
			p.fault = p.scanner.Failure()
			return false
		case err != nil && !strings.Contains(err.Error(), limit.ValueSize.Name):
			p.fault = errDamaged
		case err != nil || kind == xmlscan.CharData && int64(len(p.text)+len(p.scanner.Text)) > limit.ValueSize.Max:
			p.fault = errors.New(limit.ValueSize.Exceeded("a cell"))
		case kind == xmlscan.CharData && p.scanner.Raw()[0] == '<':
			p.text = append(p.text, html.EscapeString(p.scanner.Text)...)
		case kind == xmlscan.CharData:
			p.text = append(p.text, p.scanner.Text...)
		default:
			p.name, p.closing = localName(p.scanner.Name), kind == xmlscan.EndTag
			p.empty = !p.closing && p.scanner.SelfClosing
			return true
		}
	}
	return false
}

func localName(name string) string { return name[strings.LastIndexByte(name, ':')+1:] }

// attribute returns the value of the current tag's attribute with a local name, or "".
func (p *part) attribute(wanted string) string {
	for _, a := range p.scanner.Attrs {
		if !p.closing && localName(a.Name) == wanted {
			return unescape([]byte(a.Value))
		}
	}
	return ""
}

// richText reads to the end of the string element that has just opened, and
// returns its runs of text without their phonetic readings.
func (p *part) richText(element string) (string, error) {
	var joined strings.Builder
	first, phonetic := "", false
	for !p.closes(element) {
		if !p.next() {
			return "", p.cutShort()
		}
		switch {
		case p.name == "rPh":
			phonetic = !p.closing && !p.empty
		case !p.closing || p.name != "t" || phonetic:
		case first == "":
			first = unescape(p.text)
		case int64(len(first)+joined.Len()+len(p.text)) > limit.ValueSize.Max:
			return "", errors.New(limit.ValueSize.Exceeded("a cell"))
		default:
			joined.WriteString(unescape(p.text))
		}
	}
	return first + joined.String(), nil
}

// cutShort is the error for an end that comes too early.
func (p *part) cutShort() error {
	if p.fault != nil {
		return p.fault
	}
	return errDamaged
}

// unescape resolves XML's references, and Excel's own, such as _x000D_.
func unescape(raw []byte) string {
	text := html.UnescapeString(string(raw))
	if !strings.Contains(text, "_x") {
		return text
	}
	const length = len("_x000D_")
	var units []uint16
	for len(text) > 0 {
		if len(text) >= length && text[:2] == "_x" && text[length-1] == '_' {
			if unit, err := strconv.ParseUint(text[2:length-1], 16, 16); err == nil {
				units, text = append(units, uint16(unit)), text[length:]
				continue
			}
		}
		r, size := utf8.DecodeRuneInString(text)
		units, text = utf16.AppendRune(units, r), text[size:]
	}
	return string(utf16.Decode(units))
}

// eachTag calls visit at each tag of a small part, such as the list of sheets.
func eachTag(source *input.Source, path string, visit func(*part)) error {
	p, err := openPart(source, path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	defer p.Close()
	for tags := int64(0); p.next(); tags++ {
		if tags > 8*limit.Values.Max {
			return errors.New(limit.Values.Exceeded(path))
		}
		visit(p)
	}
	return p.fault
}
