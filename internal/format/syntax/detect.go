package syntax

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// turtleSpace is white space and comments.
const turtleSpace = `^(?:\s|#[^\r\n]*[\r\n])*`

var (
	jsonLDKey  = pattern(`"@(?:context|graph|id)"\s*:`)
	markupSign = pattern(`^\s*<[?!]|</[\pL_][\pL\d_.:-]*>|["\s]/>`)
	// turtleStart is how no other format starts.
	turtleStart = pattern(turtleSpace + `(?:@prefix\s|@base\s*<|(?i:prefix\s+\S*:\s*<|base\s*<)|(?:<[a-zA-Z][\w+.-]*://[^>\n]*>|_:\S+)\s+(?:<\w+:|a\s))`)
	// onlyComments matches a head that ends before the first statement.
	onlyComments = pattern(turtleSpace + `(?:#[^\r\n]*)?$`)
	// subjectStart is how a statement may start.
	subjectStart = pattern(turtleSpace + `(?:[<\[({@]|[\pL\d_.-]*:|(?i:prefix|base|graph)\s)`)
)

func detectJSONLD(source *input.Source) input.Fit {
	isJSON, byName := startsAsJSON(source.Head), source.Ext == JSONLD.Extension
	switch {
	case isJSON && (byName || jsonLDKey().Match(source.Head)):
		return input.Certain
	case byName:
		return input.Possible
	}
	return input.NoFit
}

func detectRDFXML(source *input.Source) input.Fit {
	switch {
	case bytes.Contains(source.Head, []byte(ns.RDF)) && hasRDFRoot(source.Head):
		return input.Certain
	case source.Ext == ".rdf" || source.Ext == ".owl" || source.Ext == ".rdfs":
		return input.Possible
	}
	return input.NoFit
}

// hasRDFRoot reports whether the root is rdf:RDF, or a node element that stands in for it.
func hasRDFRoot(head []byte) bool {
	head = bytes.TrimSpace(head)
	if bytes.HasPrefix(head, []byte("<?xml")) {
		// Head is UTF-8 by now, whatever this says.
		_, head, _ = bytes.Cut(head, []byte("?>"))
	}
	decoder := xml.NewDecoder(bytes.NewReader(head))
	decoder.Strict = false
	for {
		token, err := decoder.Token()
		if text, isText := token.(xml.CharData); err != nil || isText && len(bytes.TrimSpace(text)) > 0 {
			return false
		}
		if root, ok := token.(xml.StartElement); ok {
			return root.Name.Local == "RDF" || root.Name == xml.Name{Space: string(ns.RDF), Local: "Description"} ||
				slices.ContainsFunc(root.Attr, func(a xml.Attr) bool { return a.Name == xml.Name{Space: string(ns.RDF), Local: "about"} })
		}
	}
}

// familyMember returns the member of the Turtle family that a source is said
// to be in, by its extension or else by --from.
func familyMember(source *input.Source) (member Syntax, said bool) {
	if member, ok := ByExtension(source.Ext); ok && member != JSONLD {
		return member, true
	}
	if from := source.Options.From; from != "" { // every file of a folder comes here
		if member, err := ByName(from); err == nil && member != JSONLD {
			return member, true
		}
	}
	return Turtle, false
}

// detectFamily says how sure it is that a source is in the Turtle family.
func detectFamily(source *input.Source) input.Fit {
	member, _ := ByExtension(source.Ext)
	byName := member != Syntax{} && member != JSONLD || source.Ext == ".n3"
	switch head := source.Head; {
	case bytes.HasPrefix(head, []byte("<?xml")):
	case turtleStart().Match(head), byName && onlyComments().Match(head):
		return input.Certain
	case !subjectStart().Match(head) || startsAsJSON(head):
	case headParses(head, turtle.Any):
		return input.Certain
	case byName && !markupSign().Match(head):
		return input.Likely
	}
	if byName {
		return input.Possible
	}
	return input.NoFit
}

// headParses reports whether the start of a file is whole statements in a
// syntax. One triple proves little, since XML may start with <a><b><c>.
func headParses(head []byte, syntax turtle.Syntax) bool {
	const headSize = 64 << 10
	var text io.Reader = bytes.NewReader(head)
	if len(head) >= headSize {
		text = io.MultiReader(text, cutOff{})
	}
	reader := turtle.NewReader(text, turtle.ReadOptions{Syntax: syntax, Base: "file:///"})
	for count := 0; ; count++ {
		if _, err := reader.Read(); err != nil {
			return count > 0 && errors.Is(err, io.EOF) || count > 1 && !errors.As(err, new(*rdf.SyntaxError))
		}
	}
}

// cutOff stands for the rest of a file after its head.
type cutOff struct{}

func (cutOff) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

// startsAsJSON knows an object, perhaps in arrays, that starts with a key or is empty.
func startsAsJSON(head []byte) bool {
	const space = " \t\n\f\r"
	inside, isObject := bytes.CutPrefix(bytes.TrimLeft(head, space+"["), []byte("{"))
	inside = bytes.TrimLeft(inside, space)
	return isObject && len(inside) > 0 && (inside[0] == '"' || inside[0] == '}')
}
