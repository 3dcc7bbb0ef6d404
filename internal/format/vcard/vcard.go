// Package vcard finds who is named in the vCards of LOM records. Few of them
// are valid, and a strict parser refuses or misreads those that are indented or
// stand on one line. Contact details are never returned.
package vcard

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/mapper"
)

const begin = "BEGIN:VCARD"

// Agent is a person or an organization. At least one of Name and Ref is set.
type Agent struct {
	Name string
	// Ref is the agent's IRI at ORCID, ROR, ISNI, the GND or Wikidata.
	Ref  string
	Kind mapper.AgentKind
}

// Agents returns the agent of each card in text, which may also be a plain name.
func Agents(text string) []Agent {
	text = strings.TrimSpace(text)
	// Some programs escape a CDATA section, or wrap one in another.
	if inner, found := strings.CutPrefix(text, "<![CDATA["); found {
		text = strings.TrimSpace(strings.TrimSuffix(inner, "]]>"))
	}
	if !isCard(text) {
		return plain(text)
	}
	var agents []Agent
	var current card
	for _, p := range append(properties(text), property{name: "END"}) {
		if p.name != "BEGIN" && p.name != "END" {
			current.add(p)
			continue
		}
		if agent := current.agent(); agent.Name != "" || agent.Ref != "" {
			agents = append(agents, agent)
		}
		current = card{}
	}
	return agents
}

func isCard(text string) bool {
	if name, _ := leadingName(text); isKnown(name) || isWanted(strings.ToUpper(name)) {
		return true
	}
	upper := strings.ToUpper(text)
	return strings.Contains(upper, ":VCARD") || strings.Contains(upper, ": VCARD")
}

func plain(text string) []Agent {
	if !strings.ContainsAny(text, " \n") {
		if ref := identify([]string{text}, 0, false); ref != "" {
			return []Agent{{Ref: ref}}
		}
	}
	if name := asName(text); name != "" {
		return []Agent{{Name: name}}
	}
	return nil
}

// card holds the properties that say who is meant.
type card struct {
	formatted, structured, org []string
	kind                       mapper.AgentKind
	links                      []string
}

func isWanted(name string) bool {
	return name == "FN" || name == "N" || name == "ORG" || name == "URL" || name == "UID"
}

func (c *card) add(p property) {
	switch p.name {
	case "FN":
		keepFirst(&c.formatted, p)
	case "N":
		keepFirst(&c.structured, p)
	case "ORG":
		keepFirst(&c.org, p)
	case "URL", "UID", "X-ROR", "X-GND-URI", "X-WIKIDATA", "X-ISNI", "X-ORCID":
		link := strings.TrimSpace(strings.ReplaceAll(p.decoded(), `\`, ""))
		if p.name == "X-ORCID" && link != "" && !strings.Contains(link, "/") {
			link = "https://orcid.org/" + link
		}
		c.links = append(c.links, strings.Replace(link, "https://www.wikidata.org/wiki/Q", "http://www.wikidata.org/entity/Q", 1))
	case "KIND", "X-ABSHOWAS", "X-ADDRESSBOOKSERVER-KIND":
		switch strings.ToLower(strings.TrimSpace(p.value)) {
		case "individual":
			c.kind = mapper.NaturalPerson
		case "org", "organization", "organisation", "company", "group":
			c.kind = mapper.Organization
		}
	}
}

// keepFirst stores a property's components, unless they are empty or not the first.
func keepFirst(store *[]string, p property) {
	if *store != nil {
		return
	}
	parts := components(p.decoded())
	for i, part := range parts {
		parts[i] = asName(part)
	}
	if slices.ContainsFunc(parts, func(part string) bool { return part != "" }) {
		*store = parts
	}
}

// The components of N.
const (
	family = iota
	given
	additional
)

func (c *card) part(i int) string {
	if i < len(c.structured) {
		return c.structured[i]
	}
	return ""
}

func (c *card) agent() Agent {
	agent := Agent{Name: c.ownName(), Kind: c.kind}
	org := join(c.org, ", ")
	switch {
	case agent.Name == "" && org != "":
		agent.Name, agent.Kind = org, mapper.Organization
	case agent.Kind != 0:
	case org != "" && (strings.EqualFold(agent.Name, org) || strings.EqualFold(agent.Name, c.org[0])):
		agent.Kind = mapper.Organization
	case c.part(family) != "" && c.part(given) != "" && c.part(family) != c.part(given):
		agent.Kind = mapper.NaturalPerson
	}
	agent.Ref = identify(c.links, agent.Kind, org != "")
	return agent
}

func (c *card) ownName() string {
	if c.formatted == nil {
		return join([]string{c.part(given), c.part(additional), c.part(family)}, " ")
	}
	// Some editors let components of N spill over into FN: "Ada Lind;Ada".
	if len(c.formatted) == 2 && strings.Contains(c.formatted[0], c.formatted[1]) {
		return c.formatted[0]
	}
	return join(c.formatted, "; ")
}

func join(parts []string, separator string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	filled := slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" })
	return strings.Join(slices.Compact(filled), separator)
}

// authorities are in order of preference. A kind limits one to agents of that kind.
var authorities = []struct {
	start string
	kind  mapper.AgentKind
}{
	{"orcid.org/", mapper.NaturalPerson},
	{"ror.org/", mapper.Organization},
	{"isni.org/", 0},
	{"d-nb.info/gnd/", 0},
	{"wikidata.org/entity/", mapper.Organization},
}

// identify picks the link that identifies the agent. A home page does not, as
// colleagues share it, and neither does the identifier of a person's employer.
func identify(links []string, kind mapper.AgentKind, affiliated bool) string {
	if kind == 0 && affiliated {
		kind = mapper.NaturalPerson
	}
	for _, authority := range authorities {
		if authority.kind != 0 && kind != 0 && authority.kind != kind {
			continue
		}
		for _, link := range links {
			address := strings.TrimPrefix(strings.TrimPrefix(link, "https://"), "http://")
			id, found := strings.CutPrefix(strings.TrimPrefix(address, "www."), authority.start)
			if found && id != "" && address == link {
				return "https://" + link
			} else if found && id != "" {
				return link
			}
		}
	}
	return ""
}
