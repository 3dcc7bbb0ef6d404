// Package xmlrecord is the XML input format. It finds records in whatever wraps
// them (OAI-PMH and SRU responses, manifests, lists, wrappers of no standard)
// and hands each to its dialect.
package xmlrecord

import (
	"bytes"
	"slices"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Dialect is one kind of XML record.
type Dialect struct {
	// Name is the value of --from that reads this dialect alone: "lom".
	Name string
	// Title is what messages call it: "LOM".
	Title string
	// Opens reports whether an element is a record, by its start tag and its
	// ancestors. Nothing inside such an element is offered to any dialect.
	Opens func(*xmltree.Node) bool
	// Member and Holds are for dialects whose records may stand in an element
	// of any name; both may be nil. Member reports, by its start tag, whether
	// an element is a field of such a record.
	Member func(*xmltree.Node) bool
	// Holds reports whether a whole element with no record inside is itself
	// one. Expected is set where the context promises metadata.
	Holds func(element *xmltree.Node, expected bool) bool
	// Read emits the items of one record. The nodes are valid only until it
	// returns, but their strings may be kept.
	Read func(record *xmltree.Node, envelope Envelope)
	// Bundles returns the Bundle that a start tag begins, or nil. It may be nil itself.
	Bundles func(*xmltree.Node) Bundle
	// Early is set if the first release read the dialect, so that its records' IRIs are promised.
	Early bool
}

var dialects []*Dialect

// Register adds a dialect. It is called from init.
func Register(dialect Dialect) {
	dialects = append(dialects, &dialect)
	// It fits as well as "xml" does, which wins the tie unless --from says otherwise.
	input.Register(input.Format{
		Names:  []string{dialect.Name},
		Detect: detect,
		Read: func(source *input.Source, emit func(input.Item) bool) error {
			return read(source, []*Dialect{&dialect}, emit)
		},
	})
}

func init() {
	input.Register(input.Format{
		Names:  []string{"xml"},
		Detect: detect,
		Read:   func(source *input.Source, emit func(input.Item) bool) error { return read(source, dialects, emit) },
	})
}

// Envelope is what surrounds a record: its wrapper and its file.
type Envelope struct {
	// Key is the wrapper's name for the record, such as its OAI identifier.
	Key    string
	Source *input.Source
	walk   *walk
}

// Position returns where an element starts.
func (e Envelope) Position(n *xmltree.Node) rdf.Position { return e.walk.position(n) }

// Emit passes on an item.
func (e Envelope) Emit(item input.Item) { e.walk.emit(item) }

// Remark counts something that is told once, at the end of the file.
func (e Envelope) Remark(remark xmltree.Remark, line int) { e.walk.decoder.Remarks.Add(remark, line) }

var unmapped = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Listed: true, Message: "fields with no MLR element were left out: %s"}

// Unmapped counts a value that is left out because its field has no place.
func (e Envelope) Unmapped(field string, line int) { e.Remark(unmapped.About(field), line) }

// detect is never Certain, which leaves rdf:RDF to the reader of RDF/XML.
func detect(source *input.Source) input.Fit {
	head := bytes.TrimLeft(source.Head, " \t\r\n\x00")
	switch {
	case slices.Contains([]string{".xsd", ".xsl", ".xslt", ".svg", ".dtd", ".js", ".css", ".php"}, source.Ext):
		if !source.Named || !startsWithTag(head) {
			return input.NoFit
		}
		return input.Possible
	case startsWithTag(head), source.Ext == ".xml" && bytes.Contains(head, []byte("<")):
		return input.Likely
	case source.Ext == ".xml":
		return input.Possible
	case bytes.Contains(head, []byte("\n<?xml ")), bytes.Contains(head, []byte("\n<OAI-PMH")):
		// A server's notice, or the headers of a response, come first.
		return input.Possible
	}
	return input.NoFit
}

// startsWithTag tells XML from Turtle and N-Triples, which may start with <IRI>.
func startsWithTag(head []byte) bool {
	if len(head) < 2 || head[0] != '<' {
		return false
	}
	if head[1] == '?' || head[1] == '!' {
		return true
	}
	end := bytes.IndexAny(head, " \t\r\n>")
	if end < 0 {
		return false
	}
	name := bytes.TrimSuffix(head[1:end], []byte("/"))
	if len(name) == 0 || bytes.ContainsAny(name, "/#<") || bytes.Count(name, []byte(":")) > 1 {
		return false
	}
	return head[end] != '>' || bytes.Contains(head, []byte("</")) || bytes.Contains(head, []byte("/>"))
}
