package jsonld

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/piprate/json-gold/ld"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/blank"
	"github.com/lodpress/lodpress/rdf/internal/message"
)

// ReadOptions are the settings of a Reader.
type ReadOptions struct {
	// Name is what positions and errors call the input.
	Name string
	// Base resolves relative IRIs unless the document sets its own. Without a
	// base, a relative IRI is an error.
	Base string
	// BlankPrefix starts every blank node label, which keeps the blank nodes
	// of different documents apart.
	BlankPrefix string
	// InvalidIRI, if set, is told of each invalid IRI, and reading goes on
	// without the statements that use it. Otherwise it is an error.
	InvalidIRI func(error)
	// Contexts maps the URL of a context to the file that holds it. Those of
	// schema.org and AMB are built in. Any other remote context is an error.
	Contexts map[string]string
	// FurtherContext, if set, is told of a remote context that stands beside
	// AMB's and has no file, and reading goes on without it.
	FurtherContext func(url string, position rdf.Position)
	// InvalidLine, if set, says that the input is JSON Lines: a document on each
	// line. It is told of each invalid one, and reading goes on with the next.
	InvalidLine func(error)
	// UndefinedKey is told, once each, of the keys that no context defines.
	// JSON-LD passes over such a key and its value. If UndefinedKey is nil,
	// the key is an error instead.
	UndefinedKey func(key string, position rdf.Position)
}

// Reader reads statements in document order. It holds the document's text, and
// has json-gold expand one top-level node at a time.
//
// Where JSON-LD lets a processor drop a statement, as for an invalid IRI or
// language tag, a Reader returns an error.
type Reader struct {
	source  io.Reader
	options ReadOptions
	gold    *ld.JsonLdOptions
	blanks  blank.Labels
	invalid message.InvalidIRIs
	// lines is set for JSON Lines.
	lines *lines

	// stack holds the arrays of nodes that are being read.
	stack []nodeRun
	// lastContext saves processing a context that every node repeats.
	lastContext appliedContext
	undefined   map[string]bool

	statements []rdf.Statement
	next       int
	err        error
}

// nodeRun is what is left of an array of nodes, and what applies to them.
type nodeRun struct {
	rest    jsonValue
	context *ld.Context
	graph   rdf.Term
	// isDocument is set for the document's one top-level object.
	isDocument bool
}

type appliedContext struct {
	outer, result *ld.Context
	text          string
}

// NewReader returns a Reader of UTF-8 text, which may start with a byte-order mark.
func NewReader(r io.Reader, options ReadOptions) *Reader {
	reader := &Reader{source: r, options: options, gold: ld.NewJsonLdOptions(options.Base), undefined: make(map[string]bool)}
	reader.gold.DocumentLoader = &localLoader{files: options.Contexts, loaded: make(map[string]any)}
	reader.invalid.Tell = options.InvalidIRI
	if options.InvalidLine != nil {
		reader.source, reader.lines = nil, newLines(r, ld.NewContext(nil, reader.gold))
	}
	reader.blanks, reader.err = blank.NewLabels(options.BlankPrefix)
	return reader
}

// Read returns the next statement, or io.EOF after the last. Invalid input
// gives an [*rdf.SyntaxError]. After an error, every call returns it again.
func (r *Reader) Read() (rdf.Statement, error) {
	for r.err == nil {
		if r.next < len(r.statements) {
			if r.next++; r.invalid.Spoils(&r.statements[r.next-1]) {
				continue
			}
			return r.statements[r.next-1], nil
		}
		r.statements, r.next = r.statements[:0], 0
		if r.lines != nil {
			r.err = r.readLine()
		} else {
			r.err = r.advance()
		}
	}
	return rdf.Statement{}, r.err
}

func (r *Reader) advance() error {
	if r.source != nil {
		return r.begin()
	}
	if len(r.stack) == 0 {
		return io.EOF
	}
	run := &r.stack[len(r.stack)-1]
	if value := run.rest.cut(); value.text != nil {
		return r.topLevel(value, *run)
	}
	r.stack = r.stack[:len(r.stack)-1]
	return nil
}

func (r *Reader) begin() error {
	content, err := io.ReadAll(r.source)
	r.source = nil
	if err != nil {
		return fmt.Errorf("%s: %w", r.position(1+countLines(content)), err)
	}
	document, err := parseJSON(r.options.Name, content, 1)
	if err != nil {
		return err
	}
	r.stack = append(r.stack, nodeRun{rest: document, context: ld.NewContext(nil, r.gold), isDocument: true})
	return nil
}

// topLevel reads a value that stands directly in the document or in a graph.
func (r *Reader) topLevel(value jsonValue, in nodeRun) (err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = r.errorAt(value.line, "invalid JSON-LD in the object that starts here (%v)", failure)
		}
	}()
	switch {
	case value.isNull():
		return nil
	case value.isArray():
		r.stack = append(r.stack, nodeRun{rest: value.inside(), context: in.context, graph: in.graph})
		return nil
	case !value.isObject():
		return r.errorAt(value.line, "expected a node object, found %.40s", value.text)
	}
	members, err := r.distinctMembers(value)
	if err != nil {
		return err
	}
	context := in.context
	if i := indexOfKey(members, "@context"); i >= 0 {
		if context, err = r.apply(context, members[i].value); err != nil {
			return err
		}
		// A context that does not propagate has to be left for json-gold to apply.
		if context.RevertToPreviousContext() == context {
			members, in.context = slices.Delete(members, i, i+1), context
		}
	}
	if opened, err := r.openGraph(members, in); opened || err != nil {
		return err
	}
	return r.readNode(members, value.line, in)
}

func indexOfKey(members []member, key string) int {
	return slices.IndexFunc(members, func(m member) bool { return m.key == key })
}

func (r *Reader) distinctMembers(object jsonValue) ([]member, error) {
	members := object.members()
	seen := make(map[string]bool, len(members))
	for _, m := range members {
		if seen[m.key] {
			return nil, r.errorAt(m.value.line, "the key %q occurs twice in one object: put its values in one array", m.key)
		}
		seen[m.key] = true
	}
	return members, nil
}

func (r *Reader) apply(outer *ld.Context, context jsonValue) (*ld.Context, error) {
	if last := r.lastContext; last.outer == outer && last.text == string(context.text) {
		return last.result, nil
	}
	result, err := outer.Parse(r.withoutFurtherContexts(context))
	if err != nil {
		return nil, r.goldError(context.line, "invalid @context", err)
	}
	r.lastContext = appliedContext{outer, result, string(context.text)}
	return result, nil
}

// openGraph takes on an object that is only a graph, with or without a name,
// so that its nodes need not be expanded all at once.
func (r *Reader) openGraph(members []member, in nodeRun) (opened bool, err error) {
	graph, id := indexOfKey(members, "@graph"), indexOfKey(members, "@id")
	switch {
	case graph < 0:
		return false, nil
	case len(members) == 2 && id >= 0 && members[id].value.isString():
		name, _ := in.context.ExpandIri(resolveExactly(in.context, members[id].value.string()), true, false, nil, nil)
		if in.graph, err = r.resource(name, members[id].value.line); err != nil {
			return false, err
		}
	case len(members) > 1 || !in.isDocument:
		return false, nil
	}
	r.stack = append(r.stack, nodeRun{rest: members[graph].value, context: in.context, graph: in.graph})
	return true, nil
}

func (r *Reader) readNode(members []member, line int, in nodeRun) error {
	s := survey{reader: r, places: make(map[string]*place)}
	node, err := s.object(members, line, in.context, "")
	if err != nil {
		return err
	}
	e := emitter{reader: r, places: make(map[uintptr]*place), graph: in.graph}
	r.gold.ExpandedElementHandler = func(pointer string, expanded any) {
		e.places[identity(expanded)] = s.places[pointer]
	}
	expanded, err := ld.NewJsonLdApi().Expand(in.context, "", node, r.gold, false, nil)
	switch {
	case err != nil && s.contextFault != nil:
		return s.contextFault
	case err != nil:
		return r.goldError(line, "invalid JSON-LD in the object that starts here", err)
	case expanded == nil:
		return nil
	}
	if object, _ := expanded.(jsonObject); in.isDocument && len(object) == 1 && object["@graph"] != nil {
		expanded = object["@graph"]
	}
	return e.nodes(expanded, line)
}

func (r *Reader) position(line int) rdf.Position {
	return rdf.Position{File: r.options.Name, Line: line}
}

func (r *Reader) errorAt(line int, format string, args ...any) error {
	return &rdf.SyntaxError{Position: r.position(line), Message: fmt.Sprintf(format, args...)}
}

func (r *Reader) goldError(line int, heading string, err error) error {
	var own *contextError
	if errors.As(err, &own) {
		return r.errorAt(line, "%v", own)
	}
	return r.errorAt(line, "%s: %v", heading, err)
}
