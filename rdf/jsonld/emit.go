package jsonld

import (
	"cmp"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/piprate/json-gold/ld"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// emitter turns expanded JSON-LD into statements. json-gold's own step for
// that sorts them, takes quadratic time over the values of a property, and
// drops valid IRIs that it does not take for URLs.
type emitter struct {
	reader *Reader
	// places are keyed by the identity of an expanded object.
	places map[uintptr]*place
	graph  rdf.Term
}

func identity(object any) uintptr { return reflect.ValueOf(object).Pointer() }

// link is a statement that lacks its object, or if reverse is set its subject.
type link struct {
	node, predicate rdf.Term
	reverse         bool
}

func (e emitter) emit(from link, other rdf.Term, line int) {
	if from.node.IsZero() {
		return
	}
	s := rdf.Statement{Subject: from.node, Predicate: from.predicate, Object: other, Graph: e.graph, Position: e.reader.position(line)}
	if from.reverse {
		s.Subject, s.Object = s.Object, s.Subject
	}
	e.reader.statements = append(e.reader.statements, s)
}

// nodes emits nodes that nothing links to.
func (e emitter) nodes(nodes any, line int) error {
	for _, node := range ld.Arrayify(nodes) {
		if node == nil {
			continue
		}
		if err := e.value(link{}, node, line); err != nil {
			return err
		}
	}
	return nil
}

func (e emitter) value(from link, value any, line int) error {
	object, ok := value.(jsonObject)
	if !ok {
		// This is what json-gold leaves of a list with an error in it.
		return e.reader.errorAt(line, "invalid JSON-LD: this @list holds something that cannot be expanded")
	}
	if members, isList := object["@list"]; isList {
		return e.list(from, ld.Arrayify(members), line)
	}
	if _, isValue := object["@value"]; !isValue {
		return e.node(from, object, line)
	}
	literal, err := e.reader.literal(object, line)
	e.emit(from, literal, line)
	return err
}

func (e emitter) list(from link, members []any, line int) error {
	for _, member := range members {
		cell := e.reader.blanks.Fresh()
		e.emit(from, cell, line)
		if err := e.value(link{node: cell, predicate: ns.First}, member, line); err != nil {
			return err
		}
		from = link{node: cell, predicate: ns.Rest}
	}
	e.emit(from, ns.Nil, line)
	return nil
}

func (e emitter) node(from link, object jsonObject, line int) (err error) {
	at := e.placeOf(object, line)
	var subject rdf.Term
	if id, ok := object["@id"].(string); !ok {
		subject = e.reader.blanks.Fresh()
	} else if subject, err = e.reader.resource(id, at.lineOf("@id", 0, 1)); err != nil {
		return err
	}
	e.emit(from, subject, at.line)
	for _, key := range at.inOrder(object) {
		switch value := object[key]; key {
		case "@type":
			err = e.types(subject, ld.Arrayify(value), at)
		case "@graph":
			err = emitter{e.reader, e.places, subject}.nodes(value, at.line)
		case "@included":
			err = e.nodes(value, at.line)
		case "@reverse":
			err = e.reverse(subject, value, at)
		default:
			err = e.property(link{node: subject}, key, value, at)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (e emitter) types(subject rdf.Term, classes []any, at *place) error {
	for i, class := range classes {
		name, _ := class.(string)
		line := at.lineOf("@type", i, len(classes))
		object, err := e.reader.resource(name, line)
		if err != nil {
			return err
		}
		e.emit(link{node: subject, predicate: ns.Type}, object, line)
	}
	return nil
}

func (e emitter) reverse(object rdf.Term, value any, at *place) error {
	properties, _ := value.(jsonObject)
	for _, key := range at.inOrder(properties) {
		if err := e.property(link{node: object, reverse: true}, key, properties[key], at); err != nil {
			return err
		}
	}
	return nil
}

func (e emitter) property(from link, key string, value any, at *place) (err error) {
	switch {
	case key == "@set":
		return e.reader.errorAt(at.line, "invalid JSON-LD: @set cannot stand beside other keys")
	case ld.IsKeyword(key):
		return nil
	case strings.HasPrefix(key, "_:"):
		return e.reader.errorAt(at.lineOf(key, 0, 1), "the property %s is a blank node, which RDF does not allow", key)
	}
	if from.predicate, err = e.reader.resource(key, at.lineOf(key, 0, 1)); err != nil {
		return err
	}
	values := ld.Arrayify(value)
	for i, value := range values {
		if err := e.value(from, value, at.lineOf(key, i, len(values))); err != nil {
			return err
		}
	}
	return nil
}

func (e emitter) placeOf(object jsonObject, line int) *place {
	if at := e.places[identity(object)]; at != nil {
		return at
	}
	return &place{line: line}
}

// lineOf returns the line of value i of n, or else the nearest that is known.
func (p *place) lineOf(key string, i, n int) int {
	switch known := p.properties[key]; {
	case known == nil || len(known.lines) == 0:
		return p.line
	case len(known.lines) == n:
		return known.lines[i]
	default:
		return known.lines[0]
	}
}

// inOrder returns an expanded object's keys in the order of the source.
func (p *place) inOrder(object jsonObject) []string {
	order := func(key string) int {
		if known := p.properties[key]; known != nil {
			return known.order
		}
		return math.MaxInt
	}
	return slices.SortedFunc(maps.Keys(object), func(a, b string) int {
		return cmp.Or(cmp.Compare(order(a), order(b)), strings.Compare(a, b))
	})
}

// resource returns the term for an expanded identifier.
func (r *Reader) resource(id string, line int) (rdf.Term, error) {
	if label, isBlank := strings.CutPrefix(id, "_:"); isBlank {
		if r.lines != nil {
			label = strconv.Itoa(r.lines.number) + "_" + label // each line is a document
		}
		return r.blanks.Named(label), nil
	}
	term, err := rdf.NewIRI(id)
	switch {
	case err == nil:
		return term, nil
	case !iri.IsAbsolute(id) && r.options.Base == "":
		return r.invalid.Pass(r.errorAt(line, "%s", message.NoBase(id)))
	}
	return r.invalid.Pass(r.errorAt(line, "%v", err))
}
