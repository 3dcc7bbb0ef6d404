package jsonld

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/lodpress/lodpress/internal/base/iri"
)

// place is where an object and its values stand in the source.
type place struct {
	line int
	// properties are keyed by IRI or keyword.
	properties map[string]*propertyPlace
}

type propertyPlace struct {
	// order counts the object's keys from 1.
	order int
	// lines has the line of each value.
	lines []int
}

// survey turns source text into what json-gold expands. On the way it notes
// what expansion forgets: lines, order, and the keys that it passes over.
//
// For that it follows the contexts, though more loosely than json-gold does:
// it lets every scoped context propagate.
type survey struct {
	reader *Reader
	// places are keyed by JSON pointer.
	places map[string]*place
	// contextFault is the first embedded context that failed, which says more
	// than the error that json-gold then gives.
	contextFault error
}

var pointerEscaper = strings.NewReplacer("~", "~0", "/", "~1")

func (s *survey) object(members []member, line int, context *ld.Context, pointer string) (jsonObject, error) {
	outer := s.embeddedContext(members, context)
	context = typeScoped(members, outer)
	object := make(jsonObject, len(members))
	here := &place{line: line, properties: make(map[string]*propertyPlace, len(members))}
	s.places[pointer] = here
	for i, m := range members {
		property := expandKey(context, m.key)
		if err := s.checkDefined(m, property, context); err != nil {
			return nil, err
		}
		value, err := s.memberValue(m, property, context, pointer+"/"+pointerEscaper.Replace(m.key))
		if err != nil {
			return nil, err
		}
		object[m.key] = value
		here.note(property, i+1, m.value)
	}
	return object, nil
}

func (p *place) note(property string, order int, value jsonValue) {
	known := p.properties[property]
	if known == nil {
		known = &propertyPlace{order: order}
		p.properties[property] = known
	} else {
		// json-gold joins two keys for one property in an order of its own.
		known.lines = known.lines[:min(1, len(known.lines))]
		return
	}
	for item := range value.items() {
		known.lines = append(known.lines, item.line)
	}
}

func expandKey(context *ld.Context, key string) string {
	if term := context.GetTermDefinition(key); term != nil {
		return term.ID
	}
	property, _ := context.ExpandIri(key, false, true, nil, nil) // Only defining a term can fail.
	return property
}

func (s *survey) embeddedContext(members []member, context *ld.Context) *ld.Context {
	i := indexOfKey(members, "@context")
	if i < 0 {
		return context
	}
	inner, err := s.reader.apply(context, members[i].value)
	if err == nil {
		return inner
	}
	if s.contextFault == nil {
		s.contextFault = err
	}
	return context
}

func typeScoped(members []member, outer *ld.Context) *ld.Context {
	context := outer
	for _, m := range members {
		if term := outer.GetTermDefinition(m.key); m.key != "@type" && (term == nil || term.ID != "@type") {
			continue
		}
		for class := range m.value.items() {
			if class.isString() {
				context = scoped(context, outer.GetTermDefinition(class.string()))
			}
		}
	}
	return context
}

// scoped applies the context that a term brings with it, if any.
func scoped(context *ld.Context, term *ld.TermDefinition) *ld.Context {
	if term == nil || !term.HasContext {
		return context
	}
	// Parse honours protection, which a scoped context may override.
	unprotected := ld.CopyContext(context)
	clear(unprotected.Protected)
	for name, definition := range unprotected.TermDefinitions {
		if definition != nil && definition.Protected {
			open := *definition
			open.Protected, unprotected.TermDefinitions[name] = false, &open
		}
	}
	if inner, err := unprotected.Parse(term.Context); err == nil {
		return inner
	}
	return context
}

func isProperty(expanded string) bool {
	return strings.Contains(expanded, ":") || ld.IsKeyword(expanded)
}

func (s *survey) checkDefined(m member, property string, context *ld.Context) error {
	r := s.reader
	if _, onPurpose := context.TermDefinitions[m.key]; onPurpose || isProperty(property) || r.undefined[m.key] {
		return nil
	}
	if s.contextFault != nil {
		// The key is undefined because its context failed.
		return s.contextFault
	}
	if r.options.UndefinedKey == nil {
		return r.errorAt(m.value.line, "no @context defines the key %q, so its value would be lost", m.key)
	}
	r.undefined[m.key] = true
	r.options.UndefinedKey(m.key, r.position(m.value.line))
	return nil
}

func (s *survey) memberValue(m member, property string, context *ld.Context, pointer string) (any, error) {
	term := context.GetTermDefinition(m.key)
	switch {
	case property == "@value" && !m.value.isObject() && !m.value.isArray():
		return scalar(m.value), nil
	case property == "@value" || property == "@context" || !isProperty(property) || term != nil && term.Type == "@json":
		return m.value.decode(), nil
	}
	v := valueSurvey{s, scoped(context, term), property == "@id" || term != nil && term.Type == "@id"}
	if term != nil && m.value.isObject() && slices.ContainsFunc(term.Container, isMapContainer) {
		return v.indexMap(m.value, pointer)
	}
	return v.value(m.value, pointer)
}

func isMapContainer(container string) bool {
	return container == "@language" || container == "@index" || container == "@id" || container == "@type"
}

// valueSurvey is a survey of the values of one key.
type valueSurvey struct {
	*survey
	context     *ld.Context
	isReference bool
}

func (v valueSurvey) value(value jsonValue, pointer string) (any, error) {
	switch {
	case value.isArray():
		return v.array(value, pointer)
	case value.isString() && v.isReference:
		return resolveExactly(v.context, value.string()), nil
	case !value.isObject():
		return scalar(value), nil
	}
	members, err := v.reader.distinctMembers(value)
	if err != nil {
		return nil, err
	}
	if len(members) == 1 && members[0].key == "@set" {
		// It means no more than an array, and json-gold swallows the errors inside it.
		return v.array(members[0].value, pointer)
	}
	return v.object(members, value.line, v.context, pointer)
}

func (v valueSurvey) array(array jsonValue, pointer string) ([]any, error) {
	values := []any{}
	for item := range array.items() {
		value, err := v.value(item, pointer+"/"+strconv.Itoa(len(values)))
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// indexMap reads an object whose keys are data, such as languages.
func (v valueSurvey) indexMap(value jsonValue, pointer string) (jsonObject, error) {
	members, err := v.reader.distinctMembers(value)
	object := make(jsonObject, len(members))
	for i := 0; i < len(members) && err == nil; i++ {
		m, inner := members[i], v
		inner.context = scoped(v.context, v.context.GetTermDefinition(m.key))
		object[m.key], err = inner.array(m.value, pointer+"/"+pointerEscaper.Replace(m.key))
	}
	return object, err
}

// scalar keeps a number's digits, which a float64 might not hold.
func scalar(value jsonValue) any {
	switch value.text[0] {
	case '"':
		return value.string()
	case 't', 'f', 'n':
		return value.decode()
	}
	return json.Number(value.text)
}

// resolveExactly resolves a relative reference where json-gold, which goes
// through net/url, would percent-encode it and so give another IRI.
func resolveExactly(context *ld.Context, ref string) string {
	base := context.Values.Base
	if base == "" || iri.IsAbsolute(ref) || strings.HasPrefix(ref, "@") {
		return ref
	}
	if prefix, _, ok := strings.Cut(ref, ":"); ok && (prefix == "_" || context.GetTermDefinition(prefix) != nil) {
		return ref
	}
	if exact := iri.Resolve(base, ref); exact != ld.Resolve(base, ref) {
		return exact
	}
	return ref
}
