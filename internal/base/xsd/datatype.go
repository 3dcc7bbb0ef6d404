// Package xsd reads and compares the values of XML Schema 1.1 datatypes, and
// translates the regular expressions of XPath. Datatypes are given by their
// IRIs. As RDF demands, white space around a lexical form makes it invalid.
package xsd

import (
	"regexp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// localName returns the name of an XSD datatype, or "" for any other.
func localName(datatype string) string {
	if name, ok := strings.CutPrefix(datatype, string(ns.XSD)); ok {
		return name
	}
	return ""
}

// Valid reports whether text is a lexical form of the datatype. Any text is
// valid for a datatype that is not known here.
func Valid(text, datatype string) bool {
	name, ok := localName(datatype), true
	switch name {
	case "", "string":
	case "boolean":
		_, ok = ParseBoolean(text)
	case "dateTime", "dateTimeStamp", "date", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay":
		_, ok = ParseTime(text, datatype)
	case "duration", "yearMonthDuration", "dayTimeDuration":
		_, ok = ParseDuration(text, datatype)
	default:
		if form, known := textForms()[name]; known {
			return form.MatchString(text)
		}
		if IsNumeric(datatype) {
			_, ok = ParseNumber(text, datatype)
		}
	}
	return ok
}

var textForms = sync.OnceValue(func() map[string]*regexp.Regexp {
	const b64 = `[A-Za-z0-9+/] ?`
	name := func(first, rest runeSet) string { return first.String() + rest.String() + "*" }
	colon := runeSet{{':', ':'}}
	ncName := name(nameStart.minus(colon), nameChars().minus(colon))
	forms := map[string]*regexp.Regexp{}
	for datatype, pattern := range map[string]string{
		"normalizedString": `[^\t\n\r]*`,
		"token":            `([^ \t\n\r]+( [^ \t\n\r]+)*)?`,
		"language":         `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`,
		"hexBinary":        `([0-9a-fA-F]{2})*`,
		"base64Binary":     `(((` + b64 + `){4})*((` + b64 + `){3}[A-Za-z0-9+/]|(` + b64 + `){2}[AEIMQUYcgkosw048] ?=|` + b64 + `[AQgw] ?= ?=))?`,
		"NMTOKEN":          name(nameChars(), nameChars()),
		"Name":             name(nameStart, nameChars()),
		"NCName":           ncName,
	} {
		forms[datatype] = regexp.MustCompile(`^(?:` + pattern + `)$`)
	}
	return forms
})

// ParseBoolean reads an xsd:boolean.
func ParseBoolean(text string) (value, ok bool) {
	value = text == "true" || text == "1"
	return value, value || text == "false" || text == "0"
}

// Compare orders two literals by value, as SPARQL's < does: numbers, plain
// strings, booleans, and also dates, times and durations of one datatype. It
// returns -1, 0 or 1, and false if the two have no order.
func Compare(a, b rdf.Term) (int, bool) {
	if a.Kind() != rdf.Literal || b.Kind() != rdf.Literal {
		return 0, false
	}
	typeA, typeB := a.Datatype().Value(), b.Datatype().Value()
	if x, ok := ParseNumber(a.Value(), typeA); ok {
		if y, ok := ParseNumber(b.Value(), typeB); ok {
			return x.Compare(y)
		}
	} else if x, ok := ParseTime(a.Value(), typeA); ok {
		if y, ok := ParseTime(b.Value(), typeB); ok {
			return x.Compare(y)
		}
	} else if x, ok := ParseDuration(a.Value(), typeA); ok {
		if y, ok := ParseDuration(b.Value(), typeB); ok {
			return x.Compare(y)
		}
	} else if typeA == typeB {
		switch localName(typeA) {
		case "string":
			return strings.Compare(a.Value(), b.Value()), true
		case "boolean":
			return compareBooleans(a.Value(), b.Value())
		}
	}
	return 0, false
}

func compareBooleans(a, b string) (int, bool) {
	x, okX := ParseBoolean(a)
	y, okY := ParseBoolean(b)
	switch {
	case !okX || !okY:
		return 0, false
	case x == y:
		return 0, true
	case y:
		return -1, true
	}
	return 1, true
}
