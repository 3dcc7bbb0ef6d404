package mods

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/mapper"
)

// leaveScanning takes out the originInfo of a scan, as German libraries marked it before there was an eventType.
func (c *conversion) leaveScanning() {
	scans := map[*xmltree.Node]bool{}
	for _, e := range c.elements {
		if e.Is("edition") && e.Text() == "[Electronic ed.]" {
			scans[e.Parent] = true
			c.Unmapped("originInfo of the electronic edition", e.Parent.Line)
		}
	}
	c.elements = slices.DeleteFunc(c.elements, func(e crosswalk.Element) bool { return scans[e.Parent] })
}

// onlyDate is for the day of capture, which is mostly that of a scan, and so no date of the work.
func (c *conversion) onlyDate(e crosswalk.Element) {
	if c.dated || c.scanned {
		c.Leave(e.Node, nil)
	} else {
		c.date(e)
	}
}

// dating is one date or period, from one element or from two.
type dating struct {
	n          *xmltree.Node
	start, end string
	qualifier  string
	// coded is set if the source wrote it for programs.
	coded bool
}

// date reads all the dates of one kind in an originInfo together, since they are often one date in several forms.
func (c *conversion) date(e crosswalk.Element) {
	var all []dating
	open := -1
	for n, left := e.Node, nearby; n != nil && left > 0; n, left = n.Next(), left-1 {
		if n.Name != e.Name || n.Attr("type") != e.Attr("type") || c.done[n] || n != e.Node && n.Attr("shareable") == "no" {
			continue
		}
		c.done[n] = true
		d := dating{n: n, start: dateText(n), qualifier: crosswalk.Fold(n.Attr("qualifier")), coded: n.Attr("encoding") != "" || n.Attr("point") != ""}
		switch point := crosswalk.Fold(n.Attr("point")); {
		case d.start == "":
		case point == "end" && open >= 0:
			all[open].end, all[open].qualifier, open = d.start, cmp.Or(all[open].qualifier, d.qualifier), -1
		case point == "end":
			d.start, d.end = "..", d.start
			all = append(all, d)
		default:
			if point == "start" || open < 0 && d.coded {
				open = len(all)
			}
			all = append(all, d)
		}
	}
	for i, d := range all {
		if !isOutdone(all, i) {
			c.Add(d.n, e.Target, mapper.Value{Text: d.String()})
			c.dated = true
		}
	}
}

// nearby bounds the elements that are compared with each other, so that a huge record takes no longer for each.
const nearby = 16

// dateText drops the blanks of MARC's field 008, as in "1835^^^^", and dates that are all blanks.
func dateText(n *xmltree.Node) string {
	text := isbd.Trim(strings.TrimRight(n.Text(), "^#|\\ "))
	if strings.Trim(text, "u0-") == "" {
		return ""
	}
	if year := strings.Trim(text, "[]c©. "); len(year) == 4 && strings.Trim(year, "0123456789") == "" {
		return year
	}
	return text
}

// String keeps the cataloguer's doubt, so that no program takes a guess for a fact.
func (d dating) String() string {
	between := "/"
	doubted := d.qualifier == "approximate" || d.qualifier == "questionable"
	if doubted && len(d.start) == 4 && len(d.end) == 4 {
		between = "-"
	}
	text := d.start
	if d.end == "9999" || d.end == "open" {
		text += "/.."
	} else if d.end != "" && d.end != d.start {
		text += between + d.end
	}
	switch {
	case !doubted || strings.Trim(text, "0123456789-/.") != "":
		return text
	case d.qualifier == "approximate":
		return "ca. " + text
	}
	return text + "?"
}

// exact returns the date in ISO 8601, or "" if it is not one for certain.
func (d dating) exact() string {
	text := d.String()
	start, open := strings.CutSuffix(text, "/..")
	date, _ := dates.Parse(start, "")
	if open && date.Kind != 0 {
		return text
	}
	return date.Text
}

// isOutdone reports whether another form says the same as all[i], and says it better.
func isOutdone(all []dating, i int) bool {
	if len(all) == 1 {
		return false
	}
	d, own := all[i], all[i].exact()
	for j, other := range all {
		switch better := other.exact(); {
		case i == j:
		case own == "" && better == "":
			if d.coded && !other.coded { // "19uu" beside "[19--]"
				return true
			}
		case own == "":
			if !d.coded && other.coded || d.coded && !other.coded && strings.Contains(d.start, "u") { // "MDCCCX" beside "1810"
				return true
			}
		case strings.HasPrefix(better, own) && (better != own || j < i):
			return true
		}
	}
	return false
}
