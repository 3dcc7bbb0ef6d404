package mods

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/authority"
	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/internal/value/relator"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

var agentKinds = map[string]mapper.AgentKind{"personal": mapper.NaturalPerson, "corporate": mapper.Organization}

// pair finds the names that are one agent's in several scripts. As in MARC, the group 00 joins nothing.
func (c *conversion) pair() {
	for _, e := range c.elements {
		if group := e.Attr("altRepGroup"); e.Rule == "name" && strings.Trim(group, "0 ") != "" {
			if c.twins == nil {
				c.twins = map[string][]*xmltree.Node{}
			}
			c.twins[group] = append(c.twins[group], e.Node)
		}
	}
}

func (c *conversion) name(e crosswalk.Element) {
	forms := c.twins[e.Attr("altRepGroup")]
	if forms == nil {
		forms = []*xmltree.Node{e.Node}
	}
	var roles relator.Set
	var names, iris []string
	usual, kind := e.Target.Field.Element, mapper.AgentKind(0)
	for _, form := range forms {
		c.done[form] = true
		if name := nameOf(form); name != "" {
			names = append(names, name)
		}
		if form.Attr("usage") == "primary" && usual == vocab.Contributor {
			usual = vocab.Creator
		}
		kind = max(kind, agentKinds[crosswalk.Fold(form.Attr("type"))])
		iris = append(iris, c.ValueIRI(form), authority.IRI(form.Attr("href")))
		for n := range form.Children() {
			switch {
			case n.Is("role"):
				addRoles(&roles, n)
			case n.Is("nameIdentifier") && n.Attr("invalid") != "yes":
				iris = append(iris, c.AgentIRI(n, n.Text(), n.Attr("type")))
			case !n.Is("namePart") && !n.Is("displayForm"):
				c.Leave(n, nil)
			}
		}
	}
	element := roles.Element(usual)
	if element == 0 {
		c.Private(e.Node, "name of "+relator.Find(roles.Codes).Term)
		return
	}
	v := mapper.Value{Ref: crosswalk.JoinIRIs(iris), Agent: kind, Roles: roles.Codes}
	if len(names) > 0 {
		v.Text, v.OtherNames = names[0], strings.Join(names[1:], "\n")
	}
	if element != vocab.Publisher || !isbd.IsUnknown(v.Text) {
		c.AddAgent(e.Node, element, v)
	}
}

// addRoles takes a code before the words beside it, which may be a looser name for the same role.
func addRoles(roles *relator.Set, role *xmltree.Node) {
	coded := false
	for term := range role.Children() {
		if roles.Add(term.Attr("valueURI")) || term.Attr("type") == "code" && roles.Add(term.Text()) {
			coded = true
		}
	}
	if coded {
		return
	}
	roles.Add(role.OwnText())
	for term := range role.Children() {
		if !roles.Add(term.Text()) {
			for word := range strings.FieldsFuncSeq(term.Text(), func(r rune) bool { return r == ',' || r == ';' }) {
				roles.Add(word)
			}
		}
	}
}

var partTypes = []string{"", "family", "given", "termsofaddress", "date"}

// nameOf writes a name as a heading: "Family, Given, Sir, 1900-1980".
func nameOf(name *xmltree.Node) string {
	var parts [5][]string
	for n := range name.Children() {
		if text := n.Text(); n.Is("namePart") && text != "" {
			i := max(0, slices.Index(partTypes, crosswalk.Fold(n.Attr("type"))))
			parts[i] = append(parts[i], text)
		}
	}
	whole, family, given := parts[0], strings.Join(parts[1], " "), strings.Join(parts[2], " ")
	var p phrase
	if len(whole) == 0 && (family == "" || given == "") {
		if shown := cmp.Or(name.Child("displayForm").Text(), name.OwnText()); shown != "" || family+given == "" {
			return isbd.Trim(isbd.WithoutNonFiling(shown))
		}
	}
	between := " "
	if kind := crosswalk.Fold(name.Attr("type")); kind == "corporate" || kind == "conference" {
		between = ". "
	}
	// Some systems give the whole name and its parts too.
	untyped := strings.Join(whole, " ")
	if !strings.Contains(untyped, family) {
		p.add("", family)
		between = ", "
	}
	if family == "" || given == "" || p.Len() == 0 {
		for _, part := range whole {
			p.add(between, part)
		}
	}
	for _, part := range slices.Concat([]string{given}, parts[3], parts[4]) {
		if p.Len() > 0 && isNumeral(part) {
			p.add(" ", part)
		} else if len(p.String()) > 1<<10 || !strings.Contains(p.String(), part) || part == given && len(whole) == 0 {
			p.add(", ", part)
		}
	}
	return isbd.Trim(p.String())
}

// isNumeral knows the number of a ruler, which follows the name with no comma.
func isNumeral(part string) bool {
	number, _, _ := strings.Cut(part, ",")
	return number != "" && strings.Trim(number, "IVX") == ""
}

// publisher passes over "[s.n.]", and the maker of what was never published.
func (c *conversion) publisher(e crosswalk.Element) {
	name := isbd.Trim(isbd.Unbracket(isbd.Trim(e.Text())))
	if crosswalk.Fold(e.Parent.Attr("eventType")) == "production" {
		c.Leave(e.Node, nil)
	} else if !isbd.IsUnknown(name) {
		c.AddAgent(e.Node, vocab.Publisher, mapper.Value{Text: name, Ref: c.ValueIRI(e.Node)})
	}
}
