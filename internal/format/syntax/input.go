package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/jsonld"
	"github.com/lodpress/lodpress/rdf/rdfxml"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// chunkSize is about how many statements an Item holds.
const chunkSize = 1000

// MaxPrefixes is how many are worth keeping: a writer tries each on every IRI.
const MaxPrefixes = 200

func init() {
	for _, member := range []Syntax{Turtle, TriG, NTriples, NQuads} {
		input.Register(input.Format{Names: []string{member.Name}, Detect: member.detect, HoldsControls: true, Read: member.read})
	}
	input.Register(input.Format{Names: []string{RDFXML.Name}, Detect: detectRDFXML, Read: readRDFXML})
	input.Register(input.Format{Names: []string{JSONLD.Name}, Detect: detectJSONLD, Read: readJSONLD})
}

func (s Syntax) detect(source *input.Source) input.Fit {
	if member, _ := familyMember(source); member != s {
		return input.NoFit
	}
	return detectFamily(source)
}

func (s Syntax) read(source *input.Source, emit func(input.Item) bool) error {
	text, _ := content(source)
	options := turtle.ReadOptions{Syntax: s.readAs(source), Name: source.Name, Base: source.Options.Base, BlankPrefix: blankPrefix(source)}
	reader := turtle.NewReader(text, options)
	reader.OnInvalidIRI(tellInvalid(emit))
	return pass(reader, source, emit)
}

// readAs holds a source to the syntax that --from names, and to that of its
// extension unless it is plainly in another. Otherwise all of the family is accepted.
func (s Syntax) readAs(source *input.Source) turtle.Syntax {
	_, said := familyMember(source)
	switch {
	case source.Options.From != "":
		return s.family
	case !said:
		return turtle.Any
	case headParses(source.Head, s.family) || !headParses(source.Head, turtle.Any):
		return s.family
	}
	source.Notify(mapper.Notice{
		Position: rdf.Position{File: source.Name}, Kind: "wrong-extension",
		Message: fmt.Sprintf("this is not %s, as %s says, but a related syntax, and was read as that", s.family, source.Ext),
	})
	return turtle.Any
}

func readRDFXML(source *input.Source, emit func(input.Item) bool) error {
	options := rdfxml.ReadOptions{Name: source.Name, Base: source.Options.Base, BlankPrefix: blankPrefix(source)}
	text, decoded := content(source)
	if decoded {
		options.Encoding = "utf-8"
	}
	reader := rdfxml.NewReader(text, options)
	reader.OnInvalidIRI(tellInvalid(emit))
	return pass(reader, source, emit)
}

func readJSONLD(source *input.Source, emit func(input.Item) bool) error {
	text, _ := content(source)
	options := jsonld.ReadOptions{
		Name: source.Name, Base: source.Options.Base, BlankPrefix: blankPrefix(source), Contexts: source.Options.Contexts,
		InvalidIRI: tellInvalid(emit),
		UndefinedKey: func(key string, position rdf.Position) {
			source.Notify(mapper.Notice{
				Position: position, Kind: "undefined-key",
				Message: fmt.Sprintf("no @context defines the key %q, so its values were left out: define it, or map it to null", key),
			})
		},
		FurtherContext: func(url string, position rdf.Position) {
			source.Notify(mapper.Notice{
				Position: position, Kind: "further-context",
				Message: fmt.Sprintf("the context %s was not fetched, so any keys beyond AMB's are read as schema.org's: save it to a file and pass Options.Contexts %[1]s=FILE", url),
			})
		},
	}
	if source.IsJSONLines() {
		options.InvalidLine = tellInvalid(emit)
	}
	return pass(jsonld.NewReader(text, options), source, emit)
}

// InvalidIRIError is a fault that costs only the statements with one IRI, or one line of JSON Lines, not the rest of the file.
type InvalidIRIError struct{ error }

// Unwrap returns the syntax error.
func (e InvalidIRIError) Unwrap() error { return e.error }

func tellInvalid(emit func(input.Item) bool) func(error) {
	return func(err error) { emit(input.Item{Err: InvalidIRIError{err}}) }
}

// content returns the bytes as they are, since RDF's encoding is not a matter
// for guessing, unless the user or the first bytes name another than UTF-8.
func content(source *input.Source) (text io.Reader, decoded bool) {
	if source.Options.Encoding != "" {
		return source.Text, true
	}
	start := make([]byte, 2)
	n, _ := io.ReadFull(source.Raw, start) // Raw gives its error again.
	if start = start[:n]; bytes.IndexByte(start, 0) >= 0 || string(start) == "\xFF\xFE" || string(start) == "\xFE\xFF" {
		return source.Text, true
	}
	return io.MultiReader(bytes.NewReader(start), source.Raw), false
}

// blankPrefix is empty for the first file, so that one file alone keeps its labels.
func blankPrefix(source *input.Source) string {
	if source.Ordinal == 0 {
		return ""
	}
	return "f" + strconv.Itoa(source.Ordinal) + "_"
}

// keepApart renames a blank node of the first file that looks like one of a later file.
func keepApart(term *rdf.Term) {
	if term.Kind() != rdf.Blank {
		return
	}
	label := term.Value()
	if label[0] == 'f' && strings.HasPrefix(strings.TrimLeft(label[1:], "0123456789"), "_") {
		*term, _ = rdf.NewBlank("f0_" + label) // It was valid without the prefix.
	}
}

// pass emits a reader's statements in chunks, which end between subjects if they can.
func pass(reader rdf.Reader, source *input.Source, emit func(input.Item) bool) error {
	const slack = chunkSize / 8
	var chunk []rdf.Statement
	declared := 0
	emitChunk := func() bool {
		item := input.Item{Statements: chunk}
		if r, ok := reader.(interface{ Prefixes() []rdf.Prefix }); ok && declared < MaxPrefixes {
			if prefixes := r.Prefixes(); len(prefixes) > declared {
				item.Prefixes, declared = prefixes[declared:], len(prefixes)
			}
		}
		return emit(item)
	}
	for {
		s, err := reader.Read()
		if err != nil {
			if len(chunk) > 0 && !emitChunk() || errors.Is(err, io.EOF) {
				return nil
			}
			return err
		}
		if source.Ordinal == 0 {
			keepApart(&s.Subject)
			keepApart(&s.Object)
			keepApart(&s.Graph)
		}
		if n := len(chunk); n >= chunkSize && (n == chunkSize+slack || s.Subject != chunk[n-1].Subject) {
			if !emitChunk() {
				return nil
			}
			chunk = make([]rdf.Statement, 0, chunkSize+slack)
		}
		chunk = append(chunk, s)
	}
}
