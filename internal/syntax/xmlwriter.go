package syntax

import (
	"bufio"
	"encoding/hex"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/rdf"
)

// xmlWriter writes plain RDF/XML: an rdf:Description for each run of
// statements with one subject.
type xmlWriter struct {
	out *bufio.Writer
	// prefixes gives the names of the namespaces that the root declares.
	prefixes map[string]string
	elements map[rdf.Term]xmlElement
	subject  rdf.Term
	err      error
}

// xmlElement is a property's name, and the declaration that it needs.
type xmlElement struct{ name, declaration string }

func newXMLWriter(w io.Writer, prefixes []rdf.Prefix) *xmlWriter {
	x := &xmlWriter{out: bufio.NewWriterSize(w, 64<<10), prefixes: map[string]string{}, elements: map[rdf.Term]xmlElement{}}
	x.add(xml.Header, "<rdf:RDF")
	taken := map[string]bool{}
	for _, p := range slices.Concat([]rdf.Prefix{{Name: "rdf", Namespace: string(ns.RDF)}}, prefixes) {
		_, err := rdf.NewIRI(p.Namespace)
		usable := err == nil && p.Name != "" && nameStart(p.Name) == 0 && !strings.HasPrefix(strings.ToLower(p.Name), "xml")
		if usable && !taken[p.Name] && x.prefixes[p.Namespace] == "" {
			taken[p.Name], x.prefixes[p.Namespace] = true, p.Name
			x.add("\n   ", x.attribute("xmlns:"+p.Name, p.Namespace))
		}
	}
	x.add(">\n")
	return x
}

func (x *xmlWriter) Write(statements ...rdf.Statement) error {
	for i := 0; i < len(statements) && x.err == nil; i++ {
		x.statement(&statements[i])
	}
	return x.err
}

func (x *xmlWriter) statement(s *rdf.Statement) {
	if !s.Graph.IsZero() {
		x.fail(fmt.Errorf("RDF/XML cannot hold the named graph %s: write N-Quads, TriG or JSON-LD", s.Graph))
	}
	if s.Subject != x.subject {
		x.endDescription()
		x.subject = s.Subject
		x.add("  <rdf:Description", x.node("rdf:about", s.Subject), ">\n")
	}
	element := x.element(s.Predicate)
	x.add("    <", element.name, element.declaration)
	switch o := s.Object; {
	case o.Kind() != rdf.Literal:
		x.add(x.node("rdf:resource", o), "/>\n")
		return
	case o.Lang() != "":
		x.add(x.attribute("xml:lang", o.Lang()))
	case o.Datatype() != ns.String:
		x.add(x.attribute("rdf:datatype", o.Datatype().Value()))
	}
	x.add(">", x.escape(s.Object.Value()), "</", element.name, ">\n")
}

func (x *xmlWriter) endDescription() {
	if !x.subject.IsZero() {
		x.add("  </rdf:Description>\n")
	}
}

func (x *xmlWriter) Close() error {
	x.endDescription()
	if x.add("</rdf:RDF>\n"); x.err != nil {
		return x.err
	}
	return x.out.Flush()
}

// reservedNames mean something else to RDF/XML than a property.
var reservedNames = []string{"RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype", "li", "aboutEach", "aboutEachPrefix", "bagID"}

func (x *xmlWriter) element(property rdf.Term) xmlElement {
	element, ok := x.elements[property]
	if ok {
		return element
	}
	at := nameStart(property.Value())
	namespace, local := property.Value()[:at], property.Value()[at:]
	if local == "" || namespace == string(ns.RDF) && slices.Contains(reservedNames, local) {
		x.fail(fmt.Errorf("RDF/XML has no way to write the property %s: choose another syntax", property))
	}
	if prefix := x.prefixes[namespace]; prefix != "" {
		element.name = prefix + ":" + local
	} else {
		element = xmlElement{local, x.attribute("xmlns", namespace)}
	}
	x.elements[property] = element
	return element
}

// nameStart returns where the longest ending of text starts that every XML
// parser takes for a name. They disagree on letters beyond ASCII.
func nameStart(text string) int {
	start := len(text)
	for i := len(text) - 1; i >= 0; i-- {
		switch c := text[i]; {
		case c == '_' || 'a' <= c|0x20 && c|0x20 <= 'z':
			start = i
		case c != '-' && c != '.' && (c < '0' || c > '9'):
			return start
		}
	}
	return start
}

// node names a resource. A blank node's label need not be an XML name, so it
// gets a letter in front that says whether it had to be encoded.
func (x *xmlWriter) node(attribute string, term rdf.Term) string {
	label := term.Value()
	switch {
	case term.Kind() == rdf.IRI:
		return x.attribute(attribute, label)
	case nameStart("b"+label) == 0:
		return x.attribute("rdf:nodeID", "b"+label)
	}
	return x.attribute("rdf:nodeID", "x"+hex.EncodeToString([]byte(label)))
}

func (x *xmlWriter) attribute(name, value string) string {
	return " " + name + `="` + x.escape(value) + `"`
}

func (x *xmlWriter) escape(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			x.fail(fmt.Errorf("a statement about %s holds %U, which XML cannot carry: choose another syntax", x.subject, r))
		}
	}
	_ = xml.EscapeText(&escaped, []byte(text)) // A Builder does not fail.
	return escaped.String()
}

func (x *xmlWriter) add(parts ...string) {
	for _, part := range parts {
		if x.err == nil {
			_, x.err = x.out.WriteString(part)
		}
	}
}

func (x *xmlWriter) fail(err error) {
	if x.err == nil {
		x.err = err
	}
}
