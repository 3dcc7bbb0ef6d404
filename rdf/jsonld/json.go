package jsonld

import (
	"bytes"
	"encoding/json"
	"errors"
	"iter"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// jsonValue is the text of a value in a document that is known to be valid,
// and the line where it starts. encoding/json keeps neither lines nor order.
type jsonValue struct {
	text []byte
	line int
}

// parseJSON checks a document that starts on a line, and returns its value.
func parseJSON(name string, document []byte, line int) (jsonValue, error) {
	document = bytes.TrimPrefix(document, []byte("\uFEFF"))
	if offset, fault := findFault(document); fault != "" {
		before := document[:offset]
		return jsonValue{}, &rdf.SyntaxError{
			Position: rdf.Position{File: name, Line: line + countLines(before)},
			Column:   1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]),
			Message:  fault,
		}
	}
	rest := jsonValue{document, line}
	return rest.cut(), nil
}

func countLines(text []byte) int { return bytes.Count(text, []byte("\n")) }

func findFault(document []byte) (offset int, fault string) {
	if offset, fault = findExcess(document); fault != "" {
		return offset, fault
	}
	for valid := utf8.Valid(document); !valid; {
		r, size := utf8.DecodeRune(document[offset:])
		if r == utf8.RuneError && size == 1 {
			return offset, message.NotUTF8(document[offset])
		}
		offset += size
	}
	var syntax *json.SyntaxError
	if json.Valid(document) || !errors.As(json.Unmarshal(document, new(json.RawMessage)), &syntax) {
		return 0, ""
	}
	if strings.HasPrefix(syntax.Error(), "unexpected end") {
		return len(document), "invalid JSON: the input ends too soon"
	}
	offset, fault = max(0, int(syntax.Offset)-1), syntax.Error()
	// Package json names only a character's first byte.
	if r, size := utf8.DecodeRune(document[offset:]); size > 1 {
		fault = strings.Replace(fault, strconv.QuoteRune(rune(document[offset])), strconv.QuoteRune(r), 1)
	}
	return offset, "invalid JSON: " + fault
}

// findExcess looks for what is past a limit.
func findExcess(document []byte) (offset int, fault string) {
	var depth int64
	for i := 0; i < len(document); i++ {
		switch document[i] {
		case '[', '{':
			if depth++; depth > limit.NestingDepth.Max {
				return i, limit.NestingDepth.Exceeded("this bracket")
			}
		case ']', '}':
			depth--
		case '"':
			n := stringLength(document[i:])
			if int64(n-len(`""`)) > limit.ValueSize.Max {
				return i, limit.ValueSize.Exceeded("the value that starts here")
			}
			i += n - 1
		}
	}
	return 0, ""
}

func stringLength(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

func valueLength(text []byte) int {
	switch text[0] {
	case '"':
		return stringLength(text)
	case '[', '{':
		for i, depth := 0, 0; ; i++ {
			switch text[i] {
			case '"':
				i += stringLength(text[i:]) - 1
			case '[', '{':
				depth++
			case ']', '}':
				if depth--; depth == 0 {
					return i + 1
				}
			}
		}
	}
	if n := bytes.IndexAny(text, ", \t\r\n"); n >= 0 {
		return n
	}
	return len(text)
}

// cut takes the first value off a run of values. Its text is nil if none is left.
func (v *jsonValue) cut() jsonValue {
	rest := bytes.TrimLeft(v.text, ",: \t\r\n")
	if len(rest) == 0 {
		return jsonValue{}
	}
	n := valueLength(rest)
	first := jsonValue{rest[:n], v.line + countLines(v.text[:len(v.text)-len(rest)])}
	*v = jsonValue{rest[n:], first.line + countLines(first.text)}
	return first
}

func (v jsonValue) isObject() bool { return v.text[0] == '{' }
func (v jsonValue) isArray() bool  { return v.text[0] == '[' }
func (v jsonValue) isString() bool { return v.text[0] == '"' }
func (v jsonValue) isNull() bool   { return v.text[0] == 'n' }

// inside returns the run of values between an object's or array's brackets.
func (v jsonValue) inside() jsonValue { return jsonValue{v.text[1 : len(v.text)-1], v.line} }

// items yields the elements of an array, or else the value itself.
func (v jsonValue) items() iter.Seq[jsonValue] {
	return func(yield func(jsonValue) bool) {
		rest := v
		if v.isArray() {
			rest = v.inside()
		}
		for item := rest.cut(); item.text != nil && yield(item); {
			item = rest.cut()
		}
	}
}

// member is one entry of an object.
type member struct {
	key   string
	value jsonValue
}

func (v jsonValue) members() []member {
	var members []member
	rest := v.inside()
	for key := rest.cut(); key.text != nil; key = rest.cut() {
		members = append(members, member{key.string(), rest.cut()})
	}
	return members
}

func (v jsonValue) string() string {
	if bytes.IndexByte(v.text, '\\') < 0 {
		return string(v.inside().text)
	}
	text, _ := v.decode().(string)
	return text
}

// decode returns the value as encoding/json gives it.
func (v jsonValue) decode() (value any) {
	_ = json.Unmarshal(v.text, &value) // The text is valid; a number out of range becomes nil.
	return value
}
