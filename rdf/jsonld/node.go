package jsonld

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// nodeSpeller spells node objects.
type nodeSpeller struct {
	context    *outputContext
	escaper    *text.Escaper
	escapeIRIs bool
	// full is set while the context is switched off and IRIs are written whole.
	full bool
	// misread is set when an IRI was written that the context would change.
	misread bool
}

// newline returns a comma, a line end and the indentation of a depth.
func newline(depth int) string { return ",\n              "[:2+2*depth] }

// appendNode appends a node object that stands at the given depth. JSON-LD has
// no escape for an IRI that looks compact, so a node with one drops the context.
func (s *nodeSpeller) appendNode(out []byte, node *layout.Node, depth int) []byte {
	start := len(out)
	s.misread = false
	out = s.appendMembers(append(out, '{'), node, depth)
	if s.misread {
		s.full = true
		out = s.appendMembers(appendNullContext(out[:start+1], depth), node, depth)
		s.full = false
	}
	return append(append(out, newline(depth)[1:]...), '}')
}

func appendNullContext(out []byte, depth int) []byte {
	return append(append(out, newline(depth + 1)[1:]...), `"@context": null,`...)
}

func (s *nodeSpeller) appendID(out []byte, id rdf.Term, depth int) []byte {
	return s.appendResource(append(append(out, newline(depth + 1)[1:]...), `"@id": `...), id)
}

func (s *nodeSpeller) appendMembers(out []byte, node *layout.Node, depth int) []byte {
	out = s.appendID(out, node.Subject, depth)
	for _, property := range node.Properties {
		out = append(out, newline(depth+1)...)
		var isReference bool
		if property.Predicate == ns.Type && !slices.ContainsFunc(property.Objects, isLiteral) {
			out, isReference = append(out, `"@type": `...), true
		} else {
			out, isReference = s.appendKey(out, property)
		}
		out = s.appendValues(out, property.Objects, isReference, depth+1)
	}
	return out
}

func isLiteral(term rdf.Term) bool { return term.Kind() == rdf.Literal }

func (s *nodeSpeller) appendKey(out []byte, property *layout.Property) (_ []byte, isReference bool) {
	if s.full {
		return append(s.appendResource(out, property.Predicate), ": "...), false
	}
	if property.Spelling != "" {
		return append(out, property.Spelling...), property.IsReference
	}
	start := len(out)
	if term := s.context.terms[property.Predicate.Value()]; term != nil {
		term.used, property.IsReference = true, term.isReference
		out = s.escaper.Quote(out, term.name)
	} else {
		out = s.appendResource(out, property.Predicate)
	}
	if out = append(out, ": "...); !s.misread {
		property.Spelling = string(out[start:])
	}
	return out, property.IsReference
}

func (s *nodeSpeller) appendValues(out []byte, values []rdf.Term, isReference bool, depth int) []byte {
	if len(values) == 1 {
		return s.appendValue(out, values[0], isReference)
	}
	out = append(out, '[')
	separator := newline(depth + 1)[1:]
	for _, value := range values {
		out = s.appendValue(append(out, separator...), value, isReference)
		separator = newline(depth + 1)
	}
	return append(append(out, newline(depth)[1:]...), ']')
}

func (s *nodeSpeller) appendValue(out []byte, value rdf.Term, isReference bool) []byte {
	switch {
	case isLiteral(value):
		return s.appendLiteral(out, value, isReference)
	case isReference:
		return s.appendResource(out, value)
	}
	return append(s.appendResource(append(out, `{"@id": `...), value), '}')
}

func (s *nodeSpeller) appendLiteral(out []byte, literal rdf.Term, isReference bool) []byte {
	text, lang, datatype := literal.Value(), literal.Lang(), literal.Datatype()
	switch {
	case datatype == ns.String && !isReference:
		return s.escaper.Quote(out, text)
	case isNative(text, datatype):
		return append(out, text...)
	}
	out = s.escaper.Quote(append(out, `{"@value": `...), text)
	if lang != "" {
		out = append(append(append(out, `, "@language": "`...), lang...), '"')
	} else if datatype != ns.String {
		out = s.appendResource(append(out, `, "@type": `...), datatype)
	}
	return append(out, '}')
}

// isNative reports whether a JSON number or boolean reads back as this very literal.
func isNative(text string, datatype rdf.Term) bool {
	const exactDigits = 15 // What a float64 holds.
	return datatype == ns.Boolean && (text == "true" || text == "false") ||
		datatype == ns.Integer && len(text) <= exactDigits && layout.IsCanonicalInteger(text)
}

func (s *nodeSpeller) appendResource(out []byte, resource rdf.Term) []byte {
	out = append(out, '"')
	text := resource.Value()
	if resource.Kind() == rdf.Blank {
		out = append(out, "_:"...)
	} else if !s.full {
		var prefix *definition
		if prefix, text = s.context.compact(text); prefix != nil {
			out = append(s.escaper.Append(out, prefix.name), ':')
		} else if s.context.misreads(text) {
			s.misread = true
		}
	}
	if s.escapeIRIs {
		return append(s.escaper.Append(out, text), '"')
	}
	return append(append(out, text...), '"')
}
