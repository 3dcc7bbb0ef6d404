package vcard

import (
	"iter"
	"strings"
)

// property is one line of a card, unfolded but not yet decoded.
type property struct {
	// name and params are in upper case.
	name, params, value string
}

func (p property) quotedPrintable() bool { return strings.Contains(p.params, "QUOTED-PRINTABLE") }

// isKnown reports whether name, in upper case, is a property of vCard or one
// that people write in its place.
func isKnown(name string) bool {
	switch name {
	case "BEGIN", "END", "VERSION", "KIND", "FN", "N", "NICKNAME", "ORG", "TITLE", "ROLE", "URL", "UID",
		"EMAIL", "TEL", "ADR", "LABEL", "IMPP", "GEO", "TZ", "PHOTO", "LOGO", "SOUND", "KEY", "NOTE", "REV",
		"BDAY", "GENDER", "LANG", "CLASS", "CATEGORIES", "PRODID", "PROFILE", "SOURCE", "NAME", "MAILER",
		"AGENT", "SORT-STRING", "ANNIVERSARY", "MEMBER", "RELATED",
		"MAIL", "E-MAIL", "PHONE", "MOBILE", "FAX", "ADDRESS":
		return true
	}
	return strings.HasPrefix(name, "X-")
}

// leadingName returns the property name that text starts with, without its
// group, and where the name ends. The name is empty if there is none.
func leadingName(text string) (name string, end int) {
	const maxLength = 40
	start := 0
	for ; end < min(len(text), maxLength); end++ {
		switch c := text[end]; {
		case c == ':' || c == ';':
			return text[start:end], end
		case c == '.' && start == 0:
			start = end + 1
		case c != '-' && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z'):
			return "", 0
		}
	}
	return "", 0
}

// layout is how a card's properties are parted, where not by line ends.
type layout struct {
	anyCase, runTogether bool
}

// properties unfolds text. Indentation does not prove a fold, since many cards
// are indented along with the XML around them.
func properties(text string) []property {
	text, how := restoreLineEnds(text)
	found := make([]property, 0, 12)
	var value []byte
	indent := 0
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		content := strings.TrimLeft(line, " \t")
		depth := len(line) - len(content)
		name, _ := leadingName(content)
		if len(found) > 0 && !isKnown(strings.ToUpper(name)) && (name == "" || depth > indent) {
			last := &found[len(found)-1]
			if isWanted(last.name) {
				if value == nil {
					value = []byte(last.value)
				}
				value = unfold(value, last.quotedPrintable(), line, depth-indent)
			}
			continue
		}
		if value != nil {
			found[len(found)-1].value, value = string(value), nil
		}
		indent = depth
		for piece := range how.split(content) {
			found = append(found, parseProperty(piece))
		}
	}
	if value != nil {
		found[len(found)-1].value = string(value)
	}
	return found
}

// unfold joins a line to the value before it, which it is deeper than by extra.
func unfold(value []byte, quotedPrintable bool, line string, extra int) []byte {
	content := strings.TrimLeft(line, " \t")
	switch last := len(value) - 1; {
	case quotedPrintable && last >= 0 && value[last] == '=':
		return append(value[:last], line[len(line)-len(content)-max(extra, 0):]...)
	case extra == 1:
		return append(value, content...)
	case extra <= 0 && strings.ContainsAny(content, "@0123456789"):
		// Neither a fold nor the rest of a name: it may be an address.
		return value
	}
	return append(append(value, ' '), content...)
}

// restoreLineEnds undoes the ways in which line ends get written as something else.
func restoreLineEnds(text string) (string, layout) {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	if !hasPrefixFold(text, begin) {
		return text, layout{}
	}
	rest := text[len(begin):]
	for _, written := range []string{`\r\n`, `\n`, `\N`, "<br>", "<br/>", "<br />", "&#13;&#10;", "&#10;"} {
		if strings.HasPrefix(strings.TrimLeft(rest, " "), written) {
			return strings.ReplaceAll(text, written, "\n"), layout{}
		}
	}
	firstLine, _, _ := strings.Cut(rest, "\n")
	oneLine := strings.TrimSpace(firstLine) != ""
	return text, layout{anyCase: oneLine && text[1] == 'e', runTogether: oneLine && rest[0] > ' '}
}

// split yields the properties that stand on one line.
func (how layout) split(line string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := 0
		_, i := leadingName(line)
		for i++; i < len(line); i++ {
			if !how.runTogether && line[i-1] > ' ' {
				continue
			}
			name, length := leadingName(line[i:])
			if how.anyCase {
				name = strings.ToUpper(name)
			}
			// A lone "N;" is more likely an initial than a property with parameters.
			if !isKnown(name) || how.runTogether && length > len(name) || name == "N" && !isNameProperty(line[i:]) {
				continue
			}
			if !yield(line[start:i]) {
				return
			}
			start, i = i, i+length
		}
		yield(line[start:])
	}
}

func isNameProperty(text string) bool {
	head, _, _ := strings.Cut(text[:min(len(text), 80)], ":")
	return len(head) == 1 || strings.Contains(head, "=") && !strings.Contains(head, " ")
}

func parseProperty(line string) property {
	name, end := leadingName(line)
	params, value, _ := strings.Cut(line[end:], ":")
	return property{name: strings.ToUpper(name), params: strings.ToUpper(params), value: value}
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}
