package profile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/input/charset"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// AnyURI is the one datatype that every text is a value of.
var AnyURI = ns.XSD.Term("anyURI")

// maxDeclarations bounds a profile whose components include one another many times over.
const maxDeclarations = 200_000

// Source is a parsed file that holds a profile or a component.
type Source struct {
	file string
	root *xmltree.Node
}

// Parse reads specification XML or an XSD.
func Parse(r io.Reader, file string) (*Source, error) {
	root, _, err := xmltree.Parse(decode(r), file)
	if err != nil {
		return nil, err
	}
	s := &Source{file, root}
	if !isSpecification(root) && !root.Is("schema") {
		return nil, s.fault(root, fmt.Sprintf("this is no CMDI profile: its root element is <%.80s>, not <ComponentSpec> or <xs:schema>", root.Tag()))
	}
	return s, nil
}

func parseFile(path string) (*Source, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Parse(file, path)
}

func decode(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	start, _ := buffered.Peek(buffered.Size()) // a read error comes again
	return charset.NewReader(buffered, start, "", func(int, string) {})
}

func isSpecification(root *xmltree.Node) bool {
	return root.Is("ComponentSpec") || root.Is("CMD_ComponentSpec")
}

func headerOf(root *xmltree.Node) *xmltree.Node {
	return cmp.Or(root.Child("Header"), root.Child("annotation").Child("appinfo").Child("Header"))
}

func idOf(root *xmltree.Node) string {
	return strings.Clone(cmp.Or(headerOf(root).Child("ID").Text(), FindID(root.Attr("targetNamespace"))))
}

// ID returns the id that the file gives its profile or component, or "".
func (s *Source) ID() string { return idOf(s.root) }

// Check reports what is wrong in the file, apart from the components that it refers to.
func (s *Source) Check() error {
	_, err := (*Folder)(nil).build(s)
	return err
}

func (s *Source) fault(at *xmltree.Node, message string) error {
	return &rdf.SyntaxError{Position: rdf.Position{File: s.file, Line: at.Line}, Message: message}
}

// builder makes one Profile.
type builder struct {
	folder *Folder
	// source is the file in hand, and open the ids of the components being expanded.
	source  *Source
	open    []string
	count   int
	depth   int
	notices []mapper.Notice
	err     error
}

// build resolves a file's references to components in the folder. A nil Folder leaves them empty.
func (f *Folder) build(source *Source) (*Profile, error) {
	header := headerOf(source.root)
	p := &Profile{
		ID: source.ID(), Name: cleanText(header.Child("Name")), Description: cleanText(header.Child("Description")),
		Status: strings.ToLower(cleanText(header.Child("Status"))), Successor: cleanText(header.Child("Successor")), File: source.file,
	}
	b := builder{folder: f, source: source, open: []string{p.ID}}
	var root *Decl
	if isSpecification(source.root) {
		root = b.specification()
	} else {
		root = b.schema()
	}
	if b.err != nil {
		return nil, b.err
	}
	root.Min, root.Max = 1, 1
	p.Name, p.Notices = cmp.Or(p.Name, root.Name), b.notices
	p.Top = &Decl{Class: IRI(p.ID), Children: []*Decl{root}}
	p.Top.settle()
	return p, nil
}

func cleanText(n *xmltree.Node) string {
	cleaned, _ := clean.Text(n.Text())
	return cleaned
}

func (b *builder) fail(at *xmltree.Node, message string) {
	if b.err == nil {
		b.err = b.source.fault(at, message)
	}
}

func (b *builder) warn(at *xmltree.Node, message string) {
	b.notices = append(b.notices, mapper.Notice{Position: rdf.Position{File: b.source.file, Line: at.Line}, Kind: "profile-pattern", Message: message})
}

// enter guards each step down the tree, and reports whether to take it. The caller decrements depth.
func (b *builder) enter(at *xmltree.Node) bool {
	if b.depth++; int64(b.depth) > limit.NestingDepth.Max {
		b.fail(at, limit.NestingDepth.Exceeded("this profile"))
	}
	return b.err == nil
}

func (b *builder) declare(kind Kind, at *xmltree.Node, name, conceptLink string) *Decl {
	if name = strings.TrimSpace(name); name == "" {
		b.fail(at, "<"+at.Tag()+"> has no name")
	}
	if b.count++; b.count > maxDeclarations {
		b.fail(at, fmt.Sprintf("the profile declares more than %d components, elements and attributes", maxDeclarations))
	}
	d := &Decl{Kind: kind, Name: name, ConceptLink: strings.TrimSpace(conceptLink), Min: 1, Max: 1, Hidden: isTrue(at.Attr("hide"))}
	if kind == Attribute {
		d.Name, d.Min = "@"+name, 0
	}
	return d
}

func (b *builder) cardinality(d *Decl, at *xmltree.Node, least, most string) {
	number := func(attribute string) int {
		written := cmp.Or(strings.TrimSpace(at.Attr(attribute)), "1")
		n, err := strconv.ParseUint(written, 10, 30)
		if attribute == most && (strings.EqualFold(written, "unbounded") || errors.Is(err, strconv.ErrRange)) {
			return Unbounded
		}
		if err != nil {
			b.fail(at, fmt.Sprintf("%s=%.40q is not a cardinality", attribute, written))
		}
		return int(n)
	}
	if d.Min, d.Max = number(least), number(most); d.Min > d.Max {
		b.fail(at, fmt.Sprintf("the %s of %s is above its %s", least, d.Name, most))
	}
}

// datatype returns the term for a type of XML Schema, or the zero Term for one whose values are strings.
func datatype(name string) rdf.Term {
	switch name = localName(name); name {
	case "boolean", "anyURI", "date", "dateTime", "time", "duration", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay":
	default:
		if !xsd.IsNumeric(string(ns.XSD) + name) {
			return rdf.Term{}
		}
	}
	return ns.XSD.Term(name)
}

func localName(name string) string {
	return strings.TrimSpace(name[strings.LastIndexByte(name, ':')+1:])
}

func (s *Scheme) addItem(written, link, label string) {
	item, _ := clean.Text(written)
	s.Items = append(s.Items, item)
	if link = strings.TrimSpace(link); link != "" {
		if s.Links == nil {
			s.Links = map[string]string{}
		}
		s.Links[item] = link
	}
	// The registry's lists of languages repeat the code after the name.
	label, _ = clean.Text(label)
	if label = strings.TrimSuffix(label, " ("+item+")"); label != "" && label != item {
		if s.Labels == nil {
			s.Labels = map[string]string{}
		}
		s.Labels[item] = label
	}
}

func (b *builder) addPattern(s *Scheme, at *xmltree.Node, pattern string) {
	if _, err := xsd.CompileRegexp(anchored(pattern), ""); err != nil {
		b.warn(at, err.Error()+"; values are not checked against it")
		return
	}
	if s.Pattern != "" {
		pattern = s.Pattern + "|" + pattern
	}
	s.Pattern = pattern
}

// anchored turns a pattern of XML Schema, which matches whole values and takes
// ^ and $ as plain characters, into one of SHACL.
func anchored(pattern string) string {
	var out strings.Builder
	classes, escaped := 0, false
	for _, r := range pattern {
		switch {
		case escaped || r == '\\':
			escaped = !escaped
		case r == '[':
			classes++
		case r == ']' && classes > 0:
			classes--
		case classes == 0 && (r == '^' || r == '$'):
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return "^(" + out.String() + ")$"
}
