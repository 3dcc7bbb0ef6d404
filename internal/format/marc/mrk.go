package marc

import (
	"bufio"
	"bytes"
	_ "embed"
	"encoding/hex"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/format/marc/marc8"
	"github.com/lodpress/lodpress/rdf"
)

func looksLikeMrk(head []byte) bool {
	head = bytes.ReplaceAll(bytes.TrimSpace(head[:min(len(head), 4096)]), []byte("\u00a0"), []byte(" "))
	return bytes.HasPrefix(head, []byte("=LDR ")) || bytes.HasPrefix(head, []byte("=0")) && bytes.Contains(head, []byte("=245 "))
}

// mrkLine is a field as written, with the lines that continue it.
type mrkLine struct {
	tag   string
	parts []string
	line  int
}

// readMrk reads records of lines such as "=245  10$aTitle". A leader starts the
// next record, and so does a control field after an empty line.
func (f *file) readMrk() error {
	in, end := bufio.NewReader(f.Text), byte('\n')
	if !bytes.Contains(f.Head, []byte("\n")) {
		end = '\r'
	}
	var lines []mrkLine
	size, count, afterGap, broken, found := 0, 0, false, false, false
	finish := func() {
		if !broken && len(lines) > 0 {
			f.mrkRecord(lines).deliver("", f)
		}
		lines, size, count, broken = lines[:0], 0, 0, false
	}
	for line := 1; !f.stopped; line++ {
		text, err := readThrough(in, end)
		if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, errTooLong) {
			return err
		}
		text = strings.Trim(strings.TrimLeft(strings.ReplaceAll(text, "\u00a0", " "), padding), "\r\n\x1a")
		isField := len(text) >= 4 && text[0] == '=' && isPlain(text[:4]) && (len(text) == 4 || text[4] == ' ' || text[4] == '\t')
		if isField && (text[1:4] == "LDR" || text[1:4] == "000" || afterGap && isControl(text[1:4]) && len(lines) > 0 && !isControl(lines[len(lines)-1].tag) && lines[len(lines)-1].tag != "LDR") {
			finish()
		}
		size, count, found = size+len(text), count+1, found || isField
		switch {
		case broken:
		case errors.Is(err, errTooLong) || int64(size) > limit.RecordSize.Max:
			f.fail(line, errTooLong.Error())
			broken = true
		case text == "":
			count--
		case int64(count) > limit.Values.Max:
			f.fail(line, limit.Values.Exceeded("this record"))
			broken = true
		case isField:
			lines = append(lines, mrkLine{text[1:4], []string{afterTag(text)}, line})
		case len(lines) > 0 && !afterGap && text[0] != '=':
			lines[len(lines)-1].parts = append(lines[len(lines)-1].parts, text)
		case !found && !bytes.Contains(f.Head, []byte("=245 ")):
			return &rdf.SyntaxError{Position: f.at(line), Message: "this is not .mrk, whose lines start as in \"=245  10$a\""}
		default:
			f.fail(line, fmt.Sprintf("the line %.40q is no field, and was left out; a field starts as in \"=245  10$a\"", text))
		}
		if afterGap = text == ""; errors.Is(err, io.EOF) {
			finish()
			break
		}
	}
	return nil
}

// afterTag returns a line's content, which two spaces should part from the tag.
func afterTag(text string) string {
	content := strings.TrimLeft(text[4:], " \t")
	if at := strings.IndexByte(text, '$'); at >= 7 && at-2 < len(text)-len(content) && !isControl(text[1:4]) {
		return text[at-2:] // blank indicators are written as spaces
	}
	return content
}

func (f *file) mrkRecord(lines []mrkLine) *record {
	r := &record{position: f.at(lines[0].line), fields: make([]field, 0, len(lines))}
	for _, l := range lines {
		switch content := strings.Join(l.parts, " "); {
		case l.tag == "LDR" || l.tag == "000":
			r.leader = paddedLeader(content)
		case l.tag == "008":
			r.fields = append(r.fields, newField(l.tag, padded008(strings.ReplaceAll(content, `\`, " ")), l.line))
		case isControl(l.tag):
			r.fields = append(r.fields, newField(l.tag, expand(strings.ReplaceAll(content, `\`, " ")), l.line))
		default:
			r.fields = append(r.fields, newField(l.tag, expand(strings.ReplaceAll(content, "$", subfieldStart)), l.line))
		}
	}
	return r
}

//go:embed mnemonics.tsv
var mnemonicTable string

var mnemonics = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for _, row := range rowsOf(mnemonicTable) {
		codes[row[0]] = row[1]
	}
	return codes
})

// expand reads the names in braces, such as {acute}, and the MARC-8 that they spell.
func expand(text string) string {
	if strings.IndexByte(text, '{') < 0 && !hasEscapes(text) {
		return text
	}
	// The dollar sign of an escape sequence starts no subfield.
	text = strings.NewReplacer("{esc}"+subfieldStart, "\x1b$", "\x1b"+subfieldStart, "\x1b$").Replace(text)
	decoder := marc8.NewDecoder()
	var pending []byte
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		code := []byte(text[:1])
		if r == '{' {
			if name, _, closed := strings.Cut(text[1:min(len(text), 12)], "}"); closed {
				if named, unicode := mnemonic(name); named != nil || unicode != 0 {
					code, r, size = named, unicode, len(name)+2
				}
			}
		}
		if text = text[size:]; r < utf8.RuneSelf && code != nil {
			pending = append(pending, code...)
			continue
		}
		decoder.Write(string(pending))
		decoder.Put(r)
		pending = pending[:0]
	}
	decoder.Write(string(pending))
	return decoder.String()
}

// mnemonic returns the byte of MARC-8 that a name stands for, or else its character, or neither.
func mnemonic(name string) ([]byte, rune) {
	digits, known := mnemonics()[name]
	if known || len(name) == 2 && name[0] >= '8' && name == strings.ToUpper(name) {
		if !known {
			digits = name
		}
		if code, err := hex.DecodeString(digits); err == nil {
			return code, 0
		}
	}
	// MarcEdit also writes whole letters, by their names in HTML: {eacute}.
	if letter := []rune(html.UnescapeString("&" + name + ";")); len(letter) == 1 && len(name) > 4 || len(letter) == 1 && strings.HasSuffix(name, "uml") {
		return nil, max(letter[0], ' ')
	}
	return nil, 0
}
