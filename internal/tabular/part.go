package tabular

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/charset"
	"github.com/lodpress/lodpress/internal/limit"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// part steps through the tags of one XML file in a workbook. Programs write
// these, so it needs neither a tree nor repairs, but it must keep all spaces.
type part struct {
	buffer
	io.Closer
	// name is the current tag's local name, and attributes what follows it.
	// Both are valid until the next step.
	name, attributes []byte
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
	return &part{buffer: newBuffer(text, 16<<10), Closer: content}, nil
}

// opens reports whether the current tag starts an element of that name.
func (p *part) opens(name string) bool { return !p.closing && string(p.name) == name }

// closes reports whether the current tag ends an element of that name.
func (p *part) closes(name string) bool { return (p.closing || p.empty) && string(p.name) == name }

// next moves to the next tag.
func (p *part) next() bool {
	for p.text = p.text[:0]; p.fault == nil; {
		start, end := p.findTag()
		if int64(len(p.text)+start) > limit.ValueSize.Max || end < 0 && int64(len(p.data)) > 2*limit.ValueSize.Max {
			p.fault = errors.New(limit.ValueSize.Exceeded("a cell"))
			break
		}
		if end < 0 {
			if !p.fill() {
				if !p.atEOF() {
					p.fault = p.err
				}
				break
			}
			continue
		}
		tag := p.data[start+1 : end]
		p.text, p.data = append(p.text, p.data[:start]...), p.data[end+1:]
		if section, ok := bytes.CutPrefix(tag, []byte("![CDATA[")); ok {
			p.text = append(p.text, html.EscapeString(string(section[:len(section)-2]))...)
		} else if len(tag) > 0 && tag[0] != '!' && tag[0] != '?' {
			p.split(tag)
			return true
		}
	}
	return false
}

// findTag returns the places of the next "<" and of its ">", or -1 for the latter if data ends first.
func (p *part) findTag() (start, end int) {
	data := p.data
	if len(data) == 0 || data[0] != '<' {
		if start = bytes.IndexByte(data, '<'); start < 0 {
			return len(data), -1
		}
	}
	if rest := data[start:]; len(rest) > 2 && rest[1] == '!' {
		for _, marks := range [][2]string{{"<!--", "-->"}, {"<![CDATA[", "]]>"}} {
			if bytes.HasPrefix(rest, []byte(marks[0])) {
				if i := bytes.Index(rest, []byte(marks[1])); i >= 0 {
					return start, start + i + 2
				}
				return start, -1
			}
		}
	}
	var quote byte
	for i := start + 1; i < len(data); i++ {
		switch b := data[i]; {
		case b > '>':
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '>':
			return start, i
		case b == '"' || b == '\'':
			quote = b
		}
	}
	return start, -1
}

func (p *part) split(tag []byte) {
	if p.closing = tag[0] == '/'; p.closing {
		tag = tag[1:]
	}
	if p.empty = len(tag) > 0 && tag[len(tag)-1] == '/'; p.empty {
		tag = tag[:len(tag)-1]
	}
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	p.name, p.attributes = tag[start:end], tag[end:]
}

// cutAttribute takes the first attribute from text. Its name comes without a prefix.
func cutAttribute(text []byte) (name, value, rest []byte) {
	start, open := 0, 0
	for ; open < len(text) && text[open] != '"' && text[open] != '\''; open++ {
		if text[open] == ':' || text[open] <= ' ' && start == open {
			start = open + 1
		}
	}
	if open == len(text) {
		return nil, nil, nil
	}
	end := open
	for end > start && (text[end-1] == '=' || text[end-1] <= ' ') {
		end--
	}
	length := bytes.IndexByte(text[open+1:], text[open])
	if length < 0 {
		return nil, nil, nil
	}
	return text[start:end], text[open+1 : open+1+length], text[open+2+length:]
}

// attribute returns the value of the current tag's attribute with a local name, or "".
func (p *part) attribute(wanted string) string {
	for rest := p.attributes; len(rest) > 0; {
		var name, value []byte
		if name, value, rest = cutAttribute(rest); string(name) == wanted {
			return unescape(value)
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
		case string(p.name) == "rPh":
			phonetic = !p.closing && !p.empty
		case !p.closing || string(p.name) != "t" || phonetic:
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
