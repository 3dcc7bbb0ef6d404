package mods

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/mapper"
)

var (
	spatial  = crosswalk.Field("spatial")
	temporal = crosswalk.Field("temporal")
)

// part is a part of a heading, and the field that it has by itself.
type part struct {
	n  *xmltree.Node
	to input.Target
	mapper.Value
}

// subject reads a heading such as "Tides--Wales", or else a list of terms that only share the element.
func (c *conversion) subject(e crosswalk.Element) {
	parts, iri := c.partsOf(e), c.ValueIRI(e.Node)
	if len(parts) == 0 {
		c.Add(e.Node, e.Target, mapper.Value{Ref: iri})
		return
	}
	if len(parts) == 1 {
		parts[0].Ref = cmp.Or(parts[0].Ref, iri)
	}
	joined := len(parts) > 1 && (iri != "" || isHeading(e, parts))
	if joined {
		heading, to := make([]string, len(parts)), parts[0].to
		for i, p := range parts {
			if heading[i] = p.Text; p.to != to {
				to = e.Target
			}
		}
		// It gets no label, since catalogues often link only the first part of a heading.
		c.Add(e.Node, to, mapper.Value{Text: strings.Join(heading, "--"), Lang: parts[0].Lang, Ref: iri})
		if to != e.Target {
			parts = slices.DeleteFunc(parts, func(p part) bool { return p.Ref == "" })
		}
	}
	for _, p := range parts {
		switch {
		case joined && p.to == e.Target && (p.Ref == "" || p.n.Is("genre")):
		case p.n.Is("hierarchicalGeographic"):
			c.Add(p.n, p.to, p.Value)
		default:
			c.AddConcept(p.n, p.to, p.Value)
		}
	}
}

// wordLists are the authorities whose terms are not put together into headings.
var wordLists = []string{"", "local", "fast", "gnd", "aat", "keyword", "keywords"}

// isHeading is false for a form's one subject element, with all that the depositor typed.
func isHeading(e crosswalk.Element, parts []part) bool {
	if !slices.Contains(wordLists, crosswalk.Fold(e.Attr("authority"))) {
		return true
	}
	topics := 0
	for _, p := range parts {
		if p.Ref != "" || p.n.Attr("authority") != "" {
			return false
		} else if p.to == e.Target && !p.n.Is("genre") && !p.n.Is("titleInfo") {
			topics++
		}
	}
	return topics == 1
}

func (c *conversion) partsOf(e crosswalk.Element) (parts []part) {
	if text := e.OwnText(); text != "" {
		parts = append(parts, part{e.Node, e.Target, mapper.Value{Text: isbd.Trim(text), Lang: langOf(e.Node)}})
	}
	for n := range e.Children() {
		if c.done[n] {
			continue
		}
		p := part{n, e.Target, mapper.Value{Text: isbd.Trim(n.Text()), Lang: cmp.Or(langOf(n), langOf(e.Node))}}
		switch strings.ToLower(n.Name) {
		case "topic", "genre", "occupation":
		case "name":
			p.Text = nameOf(n)
		case "titleinfo":
			p.Text = titleOf(n)
		case "geographic":
			p.to = spatial
		case "hierarchicalgeographic":
			p.to, p.Text = spatial, placeOf(n)
		case "temporal":
			p.to = temporal
			if end := n.Next(); n.Attr("point") == "start" && end.Is("temporal") && end.Attr("point") == "end" {
				p.Text, c.done[end] = dating{start: p.Text, end: end.Text()}.String(), true
			}
		case "cartographics":
			c.cartographics(n)
			continue
		default:
			c.Leave(n, nil)
			continue
		}
		if p.Text != "" {
			p.Ref = c.ValueIRI(n)
			parts = append(parts, p)
		}
	}
	return parts
}

func placeOf(hierarchy *xmltree.Node) string {
	var names []string
	for n := range hierarchy.Children() {
		if name := isbd.Trim(n.Text()); name != "" {
			names = append(names, name)
		}
	}
	return cmp.Or(strings.Join(names, "--"), hierarchy.OwnText())
}

func (c *conversion) cartographics(parent *xmltree.Node) {
	for n := range parent.Children() {
		if north, east, paired := strings.Cut(n.Text(), ","); n.Is("coordinates") && paired {
			c.Point(n, strings.TrimSpace(north), strings.TrimSpace(east))
		} else {
			c.Leave(n, nil)
		}
	}
}
