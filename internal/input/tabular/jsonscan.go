package tabular

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// node is a JSON value.
type node struct {
	// key is its name, if it is a member of an object.
	key string
	// text is a string, or a number or truth value as written. It is empty for null.
	text     string
	children []node
	line     int
	// bracket is '{' or '[', or zero for all else.
	bracket byte
	// spent is set once the records in it have been passed on.
	spent bool
}

// jsonScanner reads JSON token by token. Unlike encoding/json it knows lines,
// keeps repeated keys and their order, and bounds the size of a value.
type jsonScanner struct {
	buffer
	table *Table
	line  int
	// oneLine is set for JSON Lines, where a value ends with its line.
	oneLine bool
	// keys holds each key once, so that rows share their strings.
	keys map[string]string
}

func (s *jsonScanner) fault(message string) error { return s.table.fault(s.line, message) }

// unexpected is the error for what is at the start of data.
func (s *jsonScanner) unexpected(wanted string) error {
	switch r, _ := utf8.DecodeRune(s.data); {
	case len(s.data) == 0 && !s.atEOF():
		return s.err
	case len(s.data) == 0:
		return s.fault("the JSON is cut short: the file ends where " + wanted + " should be")
	case r == '\n' || r == '\r':
		return s.fault("this is not JSON: the line ends where " + wanted + " should be")
	default:
		return s.fault(fmt.Sprintf("this is not JSON: %q stands where %s should be", r, wanted))
	}
}

// peek skips white space and returns the next byte, or zero at the end.
func (s *jsonScanner) peek(crossLines bool) byte {
	for {
		if len(s.data) < 3 && !s.fill() && len(s.data) == 0 {
			return 0
		}
		switch b := s.data[0]; {
		case b > ' ' && b < utf8.RuneSelf:
			return b
		case b == ' ', b == '\t', b == 0x1e, b == 0x1a: // the last two stand before a record and at the end of a file
			s.data = s.data[1:]
		case (b == '\n' || b == '\r') && crossLines:
			s.data = s.data[lineEnd(s.data):]
			s.line++
		case bytes.HasPrefix(s.data, []byte("\ufeff")):
			s.data = s.data[3:]
		case bytes.HasPrefix(s.data, []byte("\u00a0")):
			s.data = s.data[2:]
		default:
			return b
		}
	}
}

// upcoming is peek inside a value.
func (s *jsonScanner) upcoming() byte { return s.peek(!s.oneLine) }

// accept consumes b if it comes next.
func (s *jsonScanner) accept(b byte) bool {
	if s.upcoming() != b {
		return false
	}
	s.data = s.data[1:]
	return true
}

// quoted consumes the string that starts data, and returns it with its quotes.
func (s *jsonScanner) quoted() (raw []byte, escaped bool, err error) {
	for at := 1; ; {
		data := s.data
		for at < len(data) && data[at] != '"' && data[at] != '\\' && data[at] >= ' ' {
			at++
		}
		switch {
		case int64(at-1) > limit.ValueSize.Max:
			return nil, false, s.fault(limit.ValueSize.Exceeded("this string"))
		case at >= len(data):
			if !s.fill() {
				s.data = nil
				return nil, false, s.unexpected("a closing quote")
			}
		case data[at] == '"':
			s.data = data[at+1:]
			return data[:at+1], escaped, nil
		case data[at] == '\\':
			at, escaped = at+2, true
		case data[at] == '\n' || data[at] == '\r':
			s.data = data[at:]
			return nil, false, s.unexpected("a closing quote")
		default:
			at, escaped = at+1, true
		}
	}
}

func (s *jsonScanner) text() (string, error) {
	raw, escaped, err := s.quoted()
	if err != nil {
		return "", err
	}
	if escaped {
		return s.unescape(raw)
	}
	return string(raw[1 : len(raw)-1]), nil
}

// unescape lets control characters through, since they are cleaned up later.
func (s *jsonScanner) unescape(raw []byte) (text string, err error) {
	if bytes.ContainsFunc(raw, func(r rune) bool { return r < ' ' }) {
		var strict []byte
		for _, b := range raw {
			if b < ' ' {
				strict = fmt.Appendf(strict, `\u%04x`, b)
			} else {
				strict = append(strict, b)
			}
		}
		raw = strict
	}
	if json.Unmarshal(raw, &text) != nil {
		return "", s.fault(`this is not JSON: a string holds a backslash that escapes nothing; write it as \\`)
	}
	return text, nil
}

// key consumes a member's name and its colon.
func (s *jsonScanner) key() (string, error) {
	if s.upcoming() != '"' {
		return "", s.unexpected("a name in double quotes")
	}
	raw, escaped, err := s.quoted()
	if err != nil {
		return "", err
	}
	key, known := s.keys[string(raw)]
	if !known {
		if key = string(raw[1 : len(raw)-1]); escaped {
			if key, err = s.unescape(raw); err != nil {
				return "", err
			}
		}
		if len(s.keys) < 1024 && len(raw) < 256 {
			s.keys[string(raw)] = key
		}
	}
	if !s.accept(':') {
		return "", s.unexpected("a colon")
	}
	return key, nil
}

// word consumes a number, a truth value or null.
func (s *jsonScanner) word() (string, error) {
	end := 0
	for int64(end) <= limit.ValueSize.Max && (end < len(s.data) || s.fill()) && strings.IndexByte(",]} \t\r\n", s.data[end]) < 0 {
		end++
	}
	word := s.data[:end]
	switch text := string(word); {
	case int64(end) > limit.ValueSize.Max:
		return "", s.fault(limit.ValueSize.Exceeded("this value"))
	case text == "null", text == "NaN": // Python writes the second for an empty cell
		s.data = s.data[end:]
		return "", nil
	case text == "true", text == "false", end > 0 && strings.Trim(text, "0123456789+-.eE") == "" && strings.ContainsAny(text, "0123456789"):
		s.data = s.data[end:]
		return text, nil
	}
	return "", s.unexpected("a value")
}
