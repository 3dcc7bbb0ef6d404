package rdfxml

import (
	"bytes"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/limit"
)

// entity is a general entity of the internal DTD.
type entity struct {
	text     []byte
	external bool
	// open is set while it is being expanded.
	open bool
}

// cutShort words the end of the input inside something that starts at p.
func (p place) cutShort(err error, what string) error {
	if err == io.EOF { //nolint:errorlint // Only io.EOF itself is the end of the input.
		return p.errorf("the input ends inside the %s that starts here", what)
	}
	return err
}

// doctype reads a document type declaration from after its "<".
func (f *feed) doctype() error {
	_, last, err := f.words()
	for err == nil && last != '>' {
		if last, err = f.next(); err == nil && last == '<' {
			err = f.declaration()
		}
	}
	return err
}

// declaration reads one part of the internal subset from after its "<".
func (f *feed) declaration() error {
	at := f.at
	switch {
	case f.comesNext("!--"):
		return f.skipThrough("-->")
	case f.comesNext("?"):
		return f.skipThrough("?>")
	}
	words, last, err := f.words()
	switch {
	case err != nil:
		return err
	case last != '>' || len(words) < 2 || words[0] == "!ENTITY" && len(words) < 3:
		return at.errorf("invalid declaration in the DOCTYPE")
	case words[0] == "!ENTITY" && words[1] != "%":
		return f.declareEntity(words[1], words[2], at)
	case words[0] == "!ATTLIST" && strings.ContainsAny(strings.Join(words, ""), `"'`):
		return at.errorf("default values for attributes are not supported: write the attributes of <%s> out", words[1])
	}
	return nil
}

// words reads up to a ">" or "[" outside quotes. A quoted word keeps its quotes.
func (f *feed) words() (words []string, last byte, err error) {
	var word []byte
	var quote byte
	for at := f.at; ; {
		b, err := f.next()
		switch {
		case err != nil:
			return nil, 0, err
		case f.read > limit.ValueSize.Max:
			return nil, 0, at.errorf("%s", limit.ValueSize.Exceeded("the DOCTYPE"))
		case quote == 0 && (b == '"' || b == '\''):
			quote = b
		case quote == b:
			quote = 0
		case quote == 0 && (b <= ' ' || b == '>' || b == '['):
			if len(word) > 0 {
				words, word = append(words, string(word)), word[:0]
			}
			if b > ' ' {
				return words, b, nil
			}
			continue
		}
		word = append(word, b)
	}
}

func (f *feed) declareEntity(name, definition string, at place) error {
	e := &entity{external: definition == "SYSTEM" || definition == "PUBLIC"}
	if !e.external {
		quote, last := definition[0], len(definition)-1
		if quote != '"' && quote != '\'' || last == 0 || definition[last] != quote {
			return at.errorf("the value of the entity %s is not in quotes", name)
		}
		e.text = replaceCharacters([]byte(definition[1:last]))
	}
	if f.entities[name] == nil {
		f.entities[name] = e
	}
	return nil
}

// replaceCharacters replaces character references, as XML does where an entity
// is declared. An invalid one is left to be reported where the entity is used.
func replaceCharacters(literal []byte) []byte {
	parts := bytes.Split(literal, []byte("&#"))
	text := bytes.Clone(parts[0])
	for _, part := range parts[1:] {
		number, rest, closed := bytes.Cut(part, []byte(";"))
		base := 10
		if digits, isHex := bytes.CutPrefix(number, []byte("x")); isHex {
			number, base = digits, 16
		}
		if code, err := strconv.ParseUint(string(number), base, 21); err == nil && closed && utf8.ValidRune(rune(code)) {
			text = append(utf8.AppendRune(text, rune(code)), rest...)
		} else {
			text = append(append(text, "&#"...), part...)
		}
	}
	return text
}
