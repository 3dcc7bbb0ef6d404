// Package document reads a CMDI record into a tree, and matches it to its profile.
package document

import (
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/rdf"
)

// Format is the value of --from for CMDI.
const Format = "cmdi"

func init() {
	xmlrecord.Register(xmlrecord.Dialect{Name: Format, Title: "CMDI", Opens: opens, Read: read, Early: true})
}

// Document is one record.
type Document struct {
	Position rdf.Position
	// WrapperKey is the OAI identifier, if the record came with one.
	WrapperKey string
	// ProfileIDs are those that the record names, the most trusted first.
	ProfileIDs []string
	// Root is the CMD element.
	Root Node

	// isVersion12 is set if the envelope has the namespace of CMDI 1.2.
	isVersion12 bool
	store       store
}

// Route carries the documents that are read.
const Route input.Route[*Document] = Format

// Node is an element or an attribute.
type Node struct {
	// Name is the local name, after "@" for an attribute.
	Name string
	// Text is clean. Lang is the xml:lang in force, as written.
	Text, Lang string
	// Prose is the text with that of the children, for an element that mixes the two.
	Prose string
	Line  int
	// Reserved is set for an attribute in the namespace of XML or of CMDI's envelope.
	Reserved bool
	// Omitted is set for a node that was emptied, so as not to be published.
	Omitted         bool
	Attrs, Children []Node

	// Bind sets the rest. Ordinal counts from 1 among the Count siblings of one name.
	Decl           *profile.Decl
	Ordinal, Count int

	link *link
}

const schemaInstance = "http://www.w3.org/2001/XMLSchema-instance"

func isEnvelopeSpace(space string) bool {
	return strings.Contains(space, "clarin.eu/cmd") && !strings.Contains(space, "/profiles/")
}

// opens also takes early records, which have no namespace.
func opens(n *xmltree.Node) bool {
	return n.Is("CMD") && (isEnvelopeSpace(n.Space) || n.Attr("CMDVersion") != "" || n.Name == "CMD" && (n.Space == "" || n.Parent.Is("metadata")))
}

func read(n *xmltree.Node, envelope xmlrecord.Envelope) {
	position := envelope.Position(n)
	if n.Child("Components") == nil && n.Child("Header") == nil {
		envelope.Emit(input.Item{Err: &rdf.SyntaxError{Position: position, Message: "this CMDI record has neither Header nor Components"}})
		return
	}
	d := &Document{Position: position, WrapperKey: envelope.Key, ProfileIDs: profileIDs(n), isVersion12: strings.HasSuffix(n.Space, "clarin.eu/cmd/1")}
	c := copier{Envelope: envelope, store: &d.store}
	c.attrNames, _ = attrNames.Get().(map[string]string)
	c.element(&d.Root, n)
	attrNames.Put(c.attrNames)
	envelope.Emit(Route.Item(d))
}

func profileIDs(record *xmltree.Node) []string {
	named := record.Child("Header").Child("MdProfile").Text()
	places := []string{named}
	for root := range record.Child("Components").Children() {
		places = append(places, root.Space)
	}
	var ids []string
	for _, place := range append(places, record.Attr("schemaLocation"), record.Attr("noNamespaceSchemaLocation")) {
		if len(ids) > 0 && strings.Contains(place, ids[0]) {
			continue
		}
		if id := profile.FindID(place); id != "" && !slices.Contains(ids, id) {
			ids = append(ids, strings.Clone(id))
		}
	}
	if named != "" && profile.FindID(named) == "" {
		ids = append(ids, strings.Clone(named)) // a profile outside the registry, or junk
	}
	return ids
}

type copier struct {
	xmlrecord.Envelope
	*store
	attrNames map[string]string
}

var controlCharacters = xmltree.Remark{Kind: "control-characters", Message: "control characters in %s were removed or read as Windows-1252"}

func (c *copier) clean(text string, in *xmltree.Node) string {
	c.size += len(text)
	text, controls := clean.Text(text)
	if controls {
		c.Remark(controlCharacters.About(in.Name), in.Line)
	}
	return text
}

func (c *copier) element(to *Node, n *xmltree.Node) {
	to.Name, to.Lang, to.Line = n.Name, n.Lang, n.Line
	if len(n.Attrs) > 0 {
		to.Attrs = c.take(len(n.Attrs))
	}
	for _, a := range n.Attrs {
		if a.Space != schemaInstance {
			reserved := a.Space == xmltree.XMLSpace || isEnvelopeSpace(a.Space)
			to.Attrs = append(to.Attrs, Node{Name: c.attrName(a.Name), Text: c.clean(a.Value, n), Line: n.Line, Reserved: reserved})
		}
	}
	if n.Leaf() {
		to.Text = c.clean(n.Text(), n)
		return
	}
	count, flat := 0, true
	for child := range n.Children() {
		count, flat = count+1, flat && child.Leaf()
	}
	if to.Text = c.clean(n.OwnText(), n); to.Text != "" && flat {
		to.Prose, _ = clean.Text(n.Text())
	}
	to.Children = c.take(count)
	for child := range n.Children() {
		to.Children = to.Children[:len(to.Children)+1]
		c.element(&to.Children[len(to.Children)-1], child)
	}
}

func find(nodes []Node, name string) *Node {
	for i := range nodes {
		if own := nodes[i].Name; len(own) == len(name) && (own == name || strings.EqualFold(own, name)) {
			return &nodes[i]
		}
	}
	return nil
}

// Child returns the first child with a name, whatever its case. It may be called on nil.
func (n *Node) Child(name string) *Node {
	if n == nil {
		return nil
	}
	return find(n.Children, name)
}

// All returns the children. It may be called on nil.
func (n *Node) All() []Node {
	if n == nil {
		return nil
	}
	return n.Children
}

// Value returns the text. It may be called on nil.
func (n *Node) Value() string {
	if n == nil {
		return ""
	}
	if n.Prose != "" {
		return n.Prose
	}
	return n.Text
}

// Attr returns the first value that one of the attributes has; each name starts with "@".
func (n *Node) Attr(names ...string) string {
	if n == nil || len(n.Attrs) == 0 {
		return ""
	}
	for _, name := range names {
		if value := find(n.Attrs, name).Value(); value != "" {
			return value
		}
	}
	return ""
}

// IsComponent reports whether a bound node is a component, by its declaration or else by its content.
func (n *Node) IsComponent() bool {
	return n.Decl.Kind == profile.Component || n.Decl.Kind == profile.Undeclared && len(n.Children) > 0
}

// IsLang reports whether a node is an xml:lang.
func (n *Node) IsLang() bool { return n.Reserved && n.Name == "@lang" }

// Language returns the language of the text as written: its xml:lang, or else
// what one of the attributes says that profiles declare in its place.
func (n *Node) Language() string {
	for i := range n.Attrs {
		if n.Attrs[i].IsLang() {
			return n.Lang
		}
	}
	if mark := n.Attr("@lang", "@LanguageId"); mark != "" {
		if language, ok := codes.ParseLanguage(mark); ok {
			return language.Tag
		}
	}
	return n.Lang
}

// Digest names a record by the names and values in its components and proxies.
// Published IRIs depend on it, so it must never change.
func (d *Document) Digest() string {
	sum := sha256.New()
	for _, proxy := range d.Proxies() {
		proxy.Child("ResourceRef").digest(sum)
	}
	d.Root.Child("Components").digest(sum)
	return hex.EncodeToString(sum.Sum(nil)[:10])
}

func (n *Node) digest(sum hash.Hash) {
	if n == nil {
		return
	}
	_, _ = io.WriteString(sum, "<"+n.Name+"\x00"+n.Text+"\x00") // a hash never fails
	attrs := slices.SortedFunc(slices.Values(n.Attrs), func(a, b Node) int { return strings.Compare(a.Name, b.Name) })
	for _, nodes := range [...][]Node{attrs, n.Children} {
		for i := range nodes {
			nodes[i].digest(sum)
		}
	}
	sum.Write([]byte{'>'})
}

// Proxies returns the ResourceProxy elements.
func (d *Document) Proxies() []Node {
	return d.Root.Child("Resources").Child("ResourceProxyList").All()
}

// Header returns the text of an element of the header.
func (d *Document) Header(name string) string { return d.Root.Child("Header").Child(name).Value() }
