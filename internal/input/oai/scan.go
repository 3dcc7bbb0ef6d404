package oai

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/xmlscan"
)

const (
	space    = "http://www.openarchives.org/OAI/2.0/"
	xsiSpace = "http://www.w3.org/2001/XMLSchema-instance"
	// Root is the start tag under which any record's XML means what it did in its response.
	Root = `<OAI-PMH xmlns="` + space + `" xmlns:xsi="` + xsiSpace + `">`
)

// Record is a record of a response, or a header of ListIdentifiers.
type Record struct {
	ID, Datestamp string
	Deleted       bool
	// Start and End are its place in the text that was scanned.
	Start, End int64

	tag string
	// inherited are the attributes of the elements around it that it depends on.
	inherited string
	unclosed  bool
}

// Envelope is all that a response says beside its records.
type Envelope struct {
	Date string
	// Verb is the name of the element that holds the answer.
	Verb string
	// Code and Message are those of an error.
	Code, Message string
	Token         string
	// Cursor and Size are those of the token, or -1.
	Cursor, Size int
	// Items hold the fields of Identify, or of each format or set.
	Items []map[string]string
}

// notOAI is the fault of a text with no OAI-PMH element. Its value is the first tag, if any.
type notOAI string

func (notOAI) Error() string { return "it is not an OAI-PMH response" }

// The depths of elements.
const (
	atRoot = iota + 1
	atVerb
	atItem
)

// scan follows the nesting of tags alone, so that a fault inside one record costs no other.
type scan struct {
	*xmlscan.Scanner
	Envelope
	each func(Record)
	open []string
	// outer has the attributes that records inherit.
	outer []xmlscan.Attr
	// record is open if its tag is set.
	record      Record
	hasMetadata bool
	// headerDepth is that of the record's header while it is open.
	headerDepth int
	text        []byte
	answered    bool
}

// Scan reads a response in UTF-8, and calls each with its records.
func Scan(r io.Reader, name string, each func(Record)) (Envelope, error) {
	s := &scan{Scanner: xmlscan.New(r, name, func(xmlscan.Fault, string, int, int) {}), each: each}
	s.Verbatim, s.Cursor, s.Size = true, -1, -1
	if err := s.findRoot(); err != nil {
		return s.Envelope, err
	}
	for len(s.open) > 0 {
		kind, err := s.Next()
		switch {
		case err != nil:
		case kind == xmlscan.StartTag:
			err = s.start()
		case kind == xmlscan.EndTag:
			err = s.end(s.Name)
		case kind == xmlscan.CharData:
			s.addText()
		case s.answered && len(s.open) == atRoot:
			return s.Envelope, nil
		default:
			err = s.Error("it is cut short")
		}
		if err != nil {
			return s.Envelope, err
		}
	}
	if !s.answered {
		return s.Envelope, s.Error("it holds neither an answer nor an error")
	}
	return s.Envelope, nil
}

// findRoot passes over the notices that some servers print first.
func (s *scan) findRoot() error {
	first := ""
	for {
		switch kind, err := s.Next(); {
		case err != nil && errors.Is(err, s.Failure()):
			return err
		case err != nil, kind == xmlscan.EndOfInput:
			return notOAI(first)
		case kind != xmlscan.StartTag:
		case local(s.Name) == "OAI-PMH":
			s.outer = []xmlscan.Attr{{Name: "xmlns"}}
			return s.start()
		default:
			first = cmp.Or(first, strings.ToLower(local(s.Name)))
		}
	}
}

func local(tag string) string { return tag[strings.IndexByte(tag, ':')+1:] }

func (s *scan) attr(name string) string {
	if i := slices.IndexFunc(s.Attrs, func(a xmlscan.Attr) bool { return a.Name == name }); i >= 0 {
		return strings.TrimSpace(s.Attrs[i].Value)
	}
	return ""
}

func (s *scan) number(name string) int {
	if n, err := strconv.Atoi(s.attr(name)); err == nil {
		return n
	}
	return -1
}

func (s *scan) start() error {
	name, at := local(s.Name), s.Offset()-int64(len(s.Raw()))
	if len(s.open) == atItem && s.record.tag != "" && (name == "resumptionToken" || s.Name == s.record.tag && (s.hasMetadata || s.record.Deleted)) {
		s.open = s.open[:atVerb]
		s.endRecord(at, true)
	}
	s.open, s.text = append(s.open, s.Name), s.text[:0]
	switch depth := len(s.open); {
	case int64(depth) > 64*limit.NestingDepth.Max: // each <br> that is never closed counts here
		return s.Error(limit.NestingDepth.Exceeded("<" + xmlscan.Brief(s.Name) + ">"))
	case s.record.tag != "":
		s.inRecord(name, depth)
	case depth == atRoot:
		s.inherit()
	case name == "resumptionToken" && depth <= atItem:
		s.Cursor, s.Size = s.number("cursor"), s.number("completeListSize")
	case depth == atVerb && name == "error":
		s.Code = strings.Clone(cmp.Or(s.Code, s.attr("code"), "without a code"))
	case depth == atVerb && (name == "GetRecord" || name == "Identify" || strings.HasPrefix(name, "List")):
		s.Verb = name
		s.inherit()
		if name == "Identify" {
			s.Items = append(s.Items, map[string]string{})
		}
	case depth == atItem && (name == "metadataFormat" || name == "set"):
		s.Items = append(s.Items, map[string]string{})
	case depth == atItem && (name == "record" || name == "header"):
		s.record, s.hasMetadata = Record{Start: at, tag: s.Name, inherited: s.inheritance(), Deleted: s.saysDeleted()}, false
		s.inRecord(name, depth)
	case depth > atItem && name == "record" && s.Verb == "ListRecords":
		return s.Error(fmt.Sprintf("a record stands inside <%s>", xmlscan.Brief(s.open[depth-2])))
	}
	if s.SelfClosing {
		return s.end(s.Name)
	}
	return nil
}

func (s *scan) saysDeleted() bool { return strings.EqualFold(s.attr("status"), "deleted") }

func (s *scan) inRecord(name string, depth int) {
	switch {
	case depth > atItem+1:
	case name == "header" && !s.hasMetadata:
		s.headerDepth, s.record.Deleted = depth, s.record.Deleted || s.saysDeleted()
	case name == "metadata":
		s.hasMetadata = true
	}
}

func (s *scan) inherit() {
	for _, a := range s.Attrs {
		if strings.HasPrefix(a.Name, "xmlns") || a.Name == "xml:lang" || a.Name == "xml:base" {
			s.outer = slices.DeleteFunc(s.outer, func(b xmlscan.Attr) bool { return b.Name == a.Name })
			if (a.Name != "xmlns" || a.Value != space) && (a.Name != "xmlns:xsi" || a.Value != xsiSpace) {
				s.outer = append(s.outer, a)
			}
		}
	}
}

func (s *scan) inheritance() (attributes string) {
	for _, a := range s.outer {
		if !slices.ContainsFunc(s.Attrs, func(own xmlscan.Attr) bool { return own.Name == a.Name }) {
			attributes += " " + a.Name + `="` + html.EscapeString(html.UnescapeString(a.Value)) + `"`
		}
	}
	return attributes
}

func (s *scan) addText() {
	const maxText = 1 << 20
	if s.record.tag != "" && s.headerDepth == 0 || len(s.text) > maxText {
		return
	}
	text := s.Text
	if strings.Contains(text, "&") && !strings.HasPrefix(s.Raw(), "<![") {
		resolving := s.Nested(text, 1)
		if _, err := resolving.Next(); err == nil {
			text = resolving.Text
		}
	}
	s.text = append(s.text, text...)
}

func (s *scan) takeText() string { return strings.TrimSpace(string(s.text)) }

// end closes the innermost element of a name, and whatever was left open in it.
func (s *scan) end(tag string) error {
	depth := len(s.open)
	for depth > 0 && s.open[depth-1] != tag {
		depth--
	}
	if depth == 0 {
		return nil
	}
	if s.record.tag != "" && depth < atItem {
		if len(s.open) > atItem {
			return s.Error(fmt.Sprintf("the record %q breaks off", s.record.ID))
		}
		s.endRecord(s.Offset()-int64(len(s.Raw())), true)
	}
	s.open = s.open[:depth-1]
	switch name := local(tag); {
	case s.record.tag != "":
		s.endInRecord(name, depth)
	case name == "resumptionToken" && depth <= atItem:
		s.Token = s.takeText()
	case depth == atVerb && name == "responseDate":
		s.Date = s.takeText()
	case depth == atVerb && name == "error":
		s.Message, s.answered = cmp.Or(s.Message, s.takeText()), true
	case depth <= atVerb:
		s.answered = s.answered || s.Verb != ""
	case len(s.Items) > 0 && depth <= atItem+1:
		if item := s.Items[len(s.Items)-1]; item[name] == "" {
			item[strings.Clone(name)] = s.takeText()
		}
	}
	return nil
}

func (s *scan) endInRecord(name string, depth int) {
	switch {
	case depth == atItem:
		s.endRecord(s.Offset(), false)
	case depth <= s.headerDepth:
		s.headerDepth = 0
	case s.headerDepth == 0:
	case name == "identifier":
		s.record.ID = s.takeText()
	case name == "datestamp":
		s.record.Datestamp = s.takeText()
	}
}

func (s *scan) endRecord(end int64, unclosed bool) {
	s.record.End, s.record.unclosed = end, unclosed
	s.record.tag = keptTag(s.record.tag)
	s.each(s.record)
	s.record, s.headerDepth = Record{}, 0
}

// keptTag returns a tag that keeps no block of the input in memory.
func keptTag(tag string) string {
	if tag == "record" {
		return "record"
	}
	return strings.Clone(tag)
}
