package catalogue

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// agents offers the people and organisations that a component stands for.
func (v *view) agents(n *document.Node, r role, c context) {
	if c.technical || c.file > 0 && r != publisher && r != rightsHolder {
		return
	}
	if r == actor {
		v.actors(n, c)
		return
	}
	for _, value := range v.named(n) {
		v.offer(r, r.field(), value, c)
	}
}

// actors credits those who made the resource. Those who were recorded in it,
// and anyone marked as anonymised, stay out of the catalogue.
func (v *view) actors(n *document.Node, c context) {
	maker, anonymised := false, false
	for i := range n.Children {
		child := &n.Children[i]
		switch m := v.meaning(child); {
		case child.IsComponent() && m.component == actor:
			v.actors(child, c)
		case m.part == agentRole:
			maker = maker || slices.ContainsFunc(wordsOf(child.Text), func(word string) bool { return names().makers[word] })
		case strings.HasPrefix(m.name, "anonymi"):
			anonymised = isAnonymised(child)
		}
	}
	if maker && !anonymised {
		if found := v.parts(n).people(); len(found) > 0 {
			v.offer(contributor, contributor.field(), found[0], c)
		}
	}
}

func isAnonymised(flag *document.Node) bool {
	return flag.Omitted || strings.EqualFold(flag.Text, "true") || strings.EqualFold(flag.Text, "yes") || flag.Text == "1"
}

// relatorRole reads the MARC relator terms of a MODS name. One without any is a creator's.
func relatorRole(name *document.Node) role {
	found := creator
	for i := range name.Children {
		switch strings.ToLower(name.Children[i].Child("roleTerm").Value()) {
		case "":
		case "aut", "author", "cre", "creator", "dis", "dissertant":
			return creator
		case "pbl", "publisher":
			return publisher
		default:
			found = contributor
		}
	}
	return found
}

// nameParts are the elements of one component that name an agent.
type nameParts struct {
	family, given, full, organisations []mapper.Value
	// inner are the components that may name it instead.
	inner []*document.Node
	// ref identifies the agent, and fullFrom is the element that gave the last full name.
	ref, fullFrom string
}

// named returns the agents in a component: by its own elements, else by the
// components in it, else by the organisation that it names.
func (v *view) named(n *document.Node) []mapper.Value {
	p := v.parts(n)
	found := p.people()
	own := len(found) > 0
	for _, inner := range p.inner {
		if !own || v.meaning(inner).component.isAgent() || v.meaning(inner).name == "agent" {
			found = append(found, v.named(inner)...)
		}
	}
	if len(found) == 0 {
		found = inOneLanguage(p.organisations)
	}
	if len(found) == 1 {
		if n.Attr("@type") == "corporate" {
			found[0].Agent = mapper.Organization
		}
		found[0].Ref = cmp.Or(found[0].Ref, p.ref)
	}
	return slices.DeleteFunc(found, func(value mapper.Value) bool { return value.Text == "" })
}

func (v *view) parts(n *document.Node) *nameParts {
	p := &nameParts{ref: absolute(n.Attr("@rdf-about", "@about", "@ref"))}
	ofOrganisation := v.meaning(n).part == organisation || strings.HasPrefix(v.meaning(n).name, "organi")
	for i := range n.Children {
		child := &n.Children[i]
		m := v.meaning(child)
		if child.IsComponent() && child.Prose == "" {
			if m.part == identifier {
				p.identify(child.Children)
			} else if mayNameAgent(m) {
				p.inner = append(p.inner, child)
			}
			continue
		}
		value, ok := valueOf(child, nil, creator)
		switch {
		case m.part == identifier || m.field.Element == vocab.Identifier:
			p.identify(n.Children[i : i+1])
		case !ok || value.Text == "" || child.Attr("@type") == "date" || child.Attr("@type") == "termsOfAddress":
		case m.part == familyName || m.part == fullName && child.Attr("@type") == "family":
			p.family = append(p.family, value)
		case m.part == givenName || m.part == fullName && child.Attr("@type") == "given":
			p.given = append(p.given, value)
		case m.part == organisation || m.part == fullName && ofOrganisation:
			value.Agent = mapper.Organization
			p.organisations = append(p.organisations, value)
		case m.name == "namepart" && len(p.full) > 0:
			p.full[0].Text += ", " + value.Text
		case m.part == fullName || m.element.isAgent():
			p.addFullName(value, child, m)
		}
	}
	return p
}

// addFullName takes a repeated element for a further agent, and a further label or a
// different element for another name of the same one, of which the full name is best.
func (p *nameParts) addFullName(value mapper.Value, n *document.Node, m *meaning) {
	switch {
	case len(p.full) == 0 || n.Ordinal > 1 && n.Name == p.fullFrom && m.name != "label" || m.element.isAgent() && !strings.Contains(m.name, "name"):
		p.full = append(p.full, value)
	case strings.HasSuffix(m.name, "fullname"):
		p.full = []mapper.Value{value}
	default:
		return
	}
	p.fullFrom = n.Name
}

func mayNameAgent(m *meaning) bool {
	for _, word := range [...]string{"person", "persname", "agent", "contact", "organi", "orgname", "institution", "name"} {
		if strings.Contains(m.name, word) {
			return true
		}
	}
	return m.component.isAgent()
}

// identify takes the first value that names an agent for certain.
func (p *nameParts) identify(nodes []document.Node) {
	for i := range nodes {
		p.identify(nodes[i].Children)
		text := cmp.Or(nodes[i].Text, nodes[i].Attr("@rdf-resource"))
		if id, _ := ident.Parse(text, nodes[i].Attr("@type", "@IdentifierType")); p.ref == "" && id.Kind != "" {
			p.ref = id.IRI.Value()
		}
	}
}

// people returns the name that the parts make up, or else the full names.
func (p *nameParts) people() []mapper.Value {
	parts := slices.Concat(inOneLanguage(p.given), inOneLanguage(p.family))
	if len(parts) == 0 || len(p.full) > 0 && (len(p.given) == 0 || len(p.family) == 0) {
		return inOneLanguage(p.full)
	}
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i] = part.Text
	}
	return []mapper.Value{{Text: strings.Join(words, " "), Agent: mapper.NaturalPerson, Use: parts[0].Use, Line: parts[0].Line}}
}

// inOneLanguage drops the translations of a name, which are not further agents.
func inOneLanguage(values []mapper.Value) []mapper.Value {
	if len(values) < 2 {
		return values
	}
	first := values[0].Lang
	return slices.DeleteFunc(slices.Clone(values), func(value mapper.Value) bool { return value.Lang != first })
}
