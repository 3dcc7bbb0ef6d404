package relator

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// After returns the role that ends a name, if any, and the name without it. The role may stand
// in brackets or, if bare is set, as in "Lind, Oskar, editor" and "Lind, Oskar (1901-1980). Traducteur".
func After(text string, bare bool) (name string, role *Role) {
	at := len(text) - 2
	if strings.HasSuffix(text, ")") || strings.HasSuffix(text, "]") {
		if at = strings.LastIndexAny(text, "(["); at > 0 {
			name, role = strings.TrimRight(text[:at], " ,"), InBrackets(text[at+1:len(text)-1])
		}
	} else if bare {
		for at > 0 && (text[at+1] != ' ' || text[at] != ',' && text[at] != '.' && (text[at] != '-' || text[at-1] > '9')) {
			at--
		}
		if at > 0 {
			name, role = afterMark(text[:at], text[at], text[at+2:])
		}
	}
	if name == "" {
		return "", nil
	}
	return name, role
}

func afterMark(name string, mark byte, word string) (string, *Role) {
	first, _ := utf8.DecodeRuneInString(word)
	end := name[len(name)-1]
	var role *Role
	switch {
	case mark != '.':
		// With a capital, or after a name that has none, it may be a given name.
		if !unicode.IsLower(first) || !strings.ContainsFunc(name, unicode.IsUpper) {
			return "", nil
		}
		if role = InBrackets(word); mark == '-' {
			name += "-" // "Lind, Oskar, 1950- author"
		}
	case end == ')' || end == '.' || '0' <= end && end <= '9':
		role = InBrackets(strings.ToLower(word))
	case endsInWholeWord(name):
		// After an initial it is a family name, and in English the office of a body: "Leith. Printer".
		if role = InBrackets(strings.ToLower(word)); role != nil && strings.EqualFold(strings.TrimSuffix(word, "."), role.Term) {
			role = nil
		}
	}
	if role != nil && strings.EqualFold(word, "dir.") {
		role = nil // as often that of a book or a thesis as of a film
	}
	return name, role
}

// endsInWholeWord tells a name from initials and titles, which have a full stop of their own.
func endsInWholeWord(name string) bool {
	last := name[strings.LastIndexByte(name, ' ')+1:]
	length := utf8.RuneCountInString(last)
	return !strings.Contains(last, ".") && (length > len("Profa") || length >= len("Jean") && strings.Contains(name, ","))
}
