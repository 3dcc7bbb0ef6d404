package mods

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// mets is one METS document. Its records describe one object and that object's
// parts, some of them in several formats. The map of its structure tells which is which.
type mets struct {
	objectID string
	held     []*held
	// divisions holds the one that each section describes, by the section's ID.
	divisions map[string]*division
	// extras are what METS itself says of the object, and files its originals.
	extras, files []mapper.Value
}

type held struct {
	*mapper.Record
	dialect *xmlrecord.Dialect
	// section is the ID of the dmdSec. The sections of amdSec have none here.
	section string
	// alias is what its parts call it.
	alias  string
	object *division
}

// division is the object or one of its parts.
type division struct {
	// whole is the ID of a section about the next division above it that has one.
	whole string
	// elsewhere is set if it has a METS document of its own, as the series above a volume does.
	elsewhere bool
	// best is the record that is published for it.
	best *held
}

func metsAt(n *xmltree.Node) xmlrecord.Bundle {
	if !n.Is("mets") {
		return nil
	}
	return &mets{objectID: strings.TrimSpace(n.Attr("OBJID")), divisions: map[string]*division{}}
}

func (m *mets) Hold(record *mapper.Record, from *xmltree.Node, dialect *xmlrecord.Dialect) {
	for from != nil && !from.Is("dmdSec") && !from.Is("md") { // METS 2 has md
		from = from.Parent
	}
	m.held = append(m.held, &held{Record: record, dialect: dialect, section: from.Attr("ID")})
}

// mostFiles is more than a deposit has. Past it, the files are the scans of pages.
const mostFiles = 100

var (
	thumbnail = crosswalk.Field("thumbnail")
	file      = crosswalk.Field("file")
	rights    = crosswalk.Field("rights")
)

func (m *mets) Note(n *xmltree.Node) {
	value := func(to input.Target, text string) mapper.Value {
		return mapper.Value{Field: to.Field, Text: text, Use: mapper.Unkeyed, Line: n.Line}
	}
	extra := func(to input.Target, address string) {
		if address != "" && !slices.ContainsFunc(m.extras, func(v mapper.Value) bool { return v.Field == to.Field }) {
			m.extras = append(m.extras, value(to, address))
		}
	}
	switch {
	case n.Is("div"):
		m.divisionOf(n)
	case n.Is("mptr") && n.Parent.Is("div"):
		if d := m.divisionOf(n.Parent); d != nil {
			d.elsewhere = true
		}
	case n.Is("license") && strings.Contains(n.Space, "dfg-viewer.de"):
		extra(rights, crosswalk.WebAddress(n.Text()))
	case n.Is("FLocat") && n.Parent.Is("file"):
		address := crosswalk.WebAddress(cmp.Or(n.Attr("href"), n.Attr("LOCREF")))
		if use := crosswalk.Fold(cmp.Or(n.Parent.Attr("USE"), n.Parent.Parent.Attr("USE"))); strings.Contains(use, "thumb") {
			extra(thumbnail, address)
		} else if use == "original" && address != "" && len(m.files) <= mostFiles {
			m.files = append(m.files, value(file, address))
		}
	}
}

func sectionsOf(div *xmltree.Node) []string {
	return strings.Fields(cmp.Or(div.Attr("DMDID"), div.Attr("MDID")))
}

// divisionOf returns nil for a div that no section describes.
func (m *mets) divisionOf(div *xmltree.Node) *division {
	sections := sectionsOf(div)
	if len(sections) == 0 || int64(len(m.divisions)) > limit.Values.Max {
		return nil
	}
	d := cmp.Or(m.divisions[sections[0]], &division{})
	for above := div.Parent; above.Is("div") && d.whole == ""; above = above.Parent {
		if ids := sectionsOf(above); len(ids) > 0 && ids[0] != sections[0] {
			d.whole = strings.Clone(ids[0])
		}
	}
	for _, id := range sections {
		m.divisions[strings.Clone(id)] = d
	}
	return d
}

func (h *held) rank() int {
	switch {
	case h == nil:
		return 0
	case h.dialect.Early:
		return 1
	case h.dialect.Name == dialectName:
		return 3
	}
	return 2
}

func (h *held) first(element vocab.Element) string {
	for i := range h.Values {
		if v := &h.Values[i]; v.Element == element && v.Use != mapper.KeyOnly {
			return v.Text
		}
	}
	return ""
}

var (
	repeated = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Listed: true, Message: "where METS describes one thing in several formats, these were left out: %s"}
	untitled = xmltree.Remark{Level: mapper.Note, Kind: "unmapped", Message: "a section of METS that describes a part but gives it no title was left out"}
)

func (m *mets) Settle(e xmlrecord.Envelope) {
	main := m.choose()
	if main != nil {
		m.name(main, e.Key)
	}
	for _, h := range m.held {
		switch {
		case main == nil || h.object.best.dialect.Early: // as the first release read them
		case h.rank() < h.object.best.rank():
			e.Remark(repeated.About(h.dialect.Title), h.Position.Line)
			continue
		case h != main && h.first(vocab.Title) == "":
			e.Remark(untitled, h.Position.Line)
			continue
		default:
			m.link(h)
		}
		e.Emit(input.Item{Record: h.Record})
	}
}

// choose finds the best record of each division, and returns that of the object
// itself. It returns nil if all the records are of Early dialects.
func (m *mets) choose() (main *held) {
	standing := func(h *held) int {
		if h == nil || h.dialect.Early {
			return 0
		}
		d, score := m.divisions[h.section], 1
		// Each counts for more than all those after it.
		for _, good := range [...]bool{d == nil || !d.elsewhere, m.isTop(d), h.section != "", h.dialect.Name == dialectName, d != nil && h.first(vocab.Title) != ""} {
			if score *= 2; good {
				score++
			}
		}
		return score
	}
	for _, h := range m.held {
		if standing(h) > standing(main) {
			main = h
		}
	}
	if main == nil {
		return nil
	}
	object := cmp.Or(m.divisions[main.section], &division{})
	object.best = main
	for _, h := range m.held {
		if h.object = cmp.Or(m.divisions[h.section], object); h.rank() > h.object.best.rank() && h.object != object {
			h.object.best = h
		}
	}
	return main
}

// isTop reports whether nothing above a division is described in this document alone.
func (m *mets) isTop(d *division) bool {
	return d == nil || m.divisions[d.whole] == nil || m.divisions[d.whole].elsewhere
}

// name gives each record its key, and the object what METS says of it.
func (m *mets) name(main *held, key string) {
	taken := slices.ContainsFunc(m.held, func(h *held) bool { return h.dialect.Early && h.Key == key && h.object != main.object })
	if key != "" && !taken && key != main.Key {
		if main.Key != "" {
			main.Aliases = append(main.Aliases, main.Key)
		}
		main.Key = key
	}
	if len(m.files) <= mostFiles {
		m.extras = append(m.extras, m.files...)
	}
	if m.isTop(main.object) {
		main.Values = append(main.Values, m.extras...)
	}
	// A chapter has little but its title, and many books have a "Preface".
	stem := cmp.Or(main.Key, main.first(vocab.Identifier), m.objectID, main.first(vocab.Title))
	succeeded := map[*held]bool{}
	for i, h := range m.held {
		name := stem + "#" + cmp.Or(h.section, strconv.Itoa(i))
		if h.Aliases = append(h.Aliases, name); h.Key == "" && h != main && !h.dialect.Early && !h.object.elsewhere && !h.inherits() {
			h.Key = name
		}
		h.alias = name
	}
	for _, h := range m.held {
		if best := h.object.best; h.dialect.Early && !best.dialect.Early && !succeeded[best] {
			succeeded[best] = true
			xmlrecord.Succeed(best.Record, h.Record)
		}
	}
}

// inherits reports whether the record has its IRI from a former one inside it.
func (h *held) inherits() bool {
	return slices.ContainsFunc(h.Values, func(v mapper.Value) bool { return v.Use == mapper.KeyOnly })
}

// link makes a record a part of the one above it.
func (m *mets) link(h *held) {
	whole := m.divisions[h.object.whole]
	if whole == nil || whole.best == nil || whole.best == h {
		return
	}
	h.Values = append(h.Values, mapper.Value{Field: link.IsPartOf, Text: whole.best.alias, Scheme: link.ToFile, Use: mapper.Unkeyed, Line: h.Position.Line})
}
