// Package mods reads MODS 3 records, alone or in any wrapper, and sorts out
// those of a METS document. The table in crosswalk.tsv turns elements into values.
package mods

import (
	"cmp"
	_ "embed"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

const dialectName = "mods"

func init() {
	xmlrecord.Register(xmlrecord.Dialect{Name: dialectName, Title: "MODS", Opens: opens, Member: isMember, Holds: holds, Read: read, Bundles: metsAt})
}

//go:embed crosswalk.tsv
var tableText string

var table = sync.OnceValue(func() crosswalk.Table { return crosswalk.Parse(tableText) })

func inMODS(n *xmltree.Node) bool {
	return strings.Contains(n.Space, "loc.gov/mods") || n.Prefix() == "mods"
}

func opens(n *xmltree.Node) bool { return n.Is("mods") && inMODS(n) }

// isMember and holds find the records that have no namespace, or their wrapper's,
// and those of older DSpace, which stand in METS with no mods element.
func isMember(n *xmltree.Node) bool {
	return n.Parent.Is("mods") && table()[strings.ToLower(n.Name)] != nil || n.Parent.Is("xmlData") && inMODS(n) && !n.Is("mods") && !n.Is("modsCollection")
}

func holds(n *xmltree.Node, _ bool) bool {
	title := n.Child("titleInfo")
	return title != nil && isMember(title)
}

// conversion is the work of turning one record into values.
type conversion struct {
	*crosswalk.Builder
	elements []crosswalk.Element
	// done holds the elements that were read along with another.
	done map[*xmltree.Node]bool
	// twins holds the names of each altRepGroup.
	twins map[string][]*xmltree.Node
	// titleGroup is the altRepGroup of the leading title.
	titleGroup string
	// dated is set once the record has a date, and scanned if it says that it is of a scan.
	dated, scanned bool
}

// rules are those that crosswalk.tsv names.
var rules = map[string]func(*conversion, crosswalk.Element){
	"text": (*conversion).text, "note": (*conversion).note, "term": (*conversion).term, "extent": (*conversion).extent,
	"title": (*conversion).title, "name": (*conversion).name, "publisher": (*conversion).publisher, "subject": (*conversion).subject,
	"resourceType": (*conversion).resourceType, "language": (*conversion).language, "identifier": (*conversion).identifier,
	"date": (*conversion).date, "onlyDate": (*conversion).onlyDate, "rights": (*conversion).rights, "related": (*conversion).related,
}

func read(n *xmltree.Node, envelope xmlrecord.Envelope) {
	if !n.Is("mods") && !holds(n, true) {
		return // another section of METS, offered because it has the name of one that held MODS
	}
	c := conversion{Builder: crosswalk.NewBuilder(n, envelope), done: map[*xmltree.Node]bool{}}
	if key := keyOf(n); c.Record.Key == "" {
		c.Record.Key = key
	} else if key != "" && key != c.Record.Key {
		c.Record.Aliases = []string{key}
	}
	c.Name = cmp.Or(c.Record.Key, n.Child("identifier").Text())
	c.elements = c.Elements(table(), n)
	c.leaveScanning()
	c.pair()
	c.leadingTitle()
	c.scanned = n.Child("physicalDescription").Child("digitalOrigin").Text() == "reformatted digital"
	for _, e := range c.elements {
		if !c.done[e.Node] {
			rules[e.Rule](&c, e)
		}
	}
	var former *mapper.Record
	if envelope.Key == "" {
		former = envelope.Former(n)
	}
	if len(c.Record.Values) > 0 || former != nil || !n.Parent.Is("xmlData") {
		c.Finish(former, "MODS, such as titleInfo,")
	}
}

// keyOf returns the recordIdentifier of a record or a relatedItem, in the form
// that MARC gives it: "(DLC)00282214". Published IRIs are made of it, so it must never change.
func keyOf(n *xmltree.Node) string {
	for info := range n.Children() {
		if !info.Is("recordInfo") {
			continue
		}
		id := info.Child("recordIdentifier")
		key, source := id.Text(), strings.TrimSpace(id.Attr("source"))
		if key != "" && source != "" && key[0] != '(' {
			return "(" + source + ")" + key
		} else if key != "" {
			return key
		}
	}
	return ""
}

// langOf reads the attribute lang as well as xml:lang. A transliteration is not marked as its language.
func langOf(n *xmltree.Node) string {
	lang := cmp.Or(strings.TrimSpace(n.Attr("lang")), n.Lang)
	if n.Attr("transliteration") != "" || !crosswalk.IsLanguage(lang) {
		return ""
	}
	return lang
}
