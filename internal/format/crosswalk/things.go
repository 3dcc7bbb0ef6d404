package crosswalk

import (
	"errors"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/authority"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// namesakes stands in the place of a name that several agents of the record have.
const namesakes = -1

// AddAgent adds a creator, publisher or contributor. A name that comes again,
// for another role or as the contact, stays one agent.
func (b *Builder) AddAgent(n *xmltree.Node, element vocab.Element, v mapper.Value) {
	if v.Text == "" && v.Ref == "" {
		return
	}
	v.Field, v.Line = vocab.Field{Element: element}, n.Line
	name := identity{field: v.Field, text: v.Text}
	place, seen := b.places[name]
	if !seen && element == vocab.Contributor {
		place, seen = b.places[identity{field: vocab.Field{Element: vocab.Creator}, text: v.Text}]
	}
	switch {
	case !seen:
		b.places[name] = len(b.Record.Values)
	case place != namesakes && v.Text != "" && merge(&b.Record.Values[place], &v):
		return
	default:
		b.places[name] = namesakes
	}
	b.Record.Values = append(b.Record.Values, v)
}

// merge reports false if the two may be different people, as two authors called "Wang, Y." are.
func merge(old, v *mapper.Value) bool {
	if old.Ref != "" && v.Ref != "" {
		if old.Ref != v.Ref {
			return false
		}
	} else if v.Element == vocab.Creator && old.Roles == v.Roles {
		return false
	}
	for code := range strings.FieldsSeq(v.Roles) {
		if !strings.Contains(old.Roles, code) {
			old.Roles = strings.TrimSpace(old.Roles + " " + code)
		}
	}
	// The kind stays, since Dataverse guesses one for a contact, often wrongly.
	old.Ref, old.OtherNames = max(old.Ref, v.Ref), max(old.OtherNames, v.OtherNames)
	return true
}

// AgentIRI returns the IRI for an identifier in the element n, if it is of a known kind. Otherwise it tells why not.
func (b *Builder) AgentIRI(n *xmltree.Node, text, scheme string) string {
	id, err := ident.Agent(strings.TrimSpace(text), strings.TrimSpace(scheme))
	switch {
	case errors.Is(err, ident.ErrCheckDigit):
		b.Warn(n, "check-digit", err.Error()+"; the name is published without it")
	case err != nil:
		b.Warn(n, "malformed-identifier", err.Error()+"; the name is published without it")
	case id.Kind == "" && text != "":
		b.Unmapped(strings.TrimSpace(n.Name+" "+scheme), n.Line)
	default:
		return id.IRI.Value()
	}
	return ""
}

// JoinIRIs returns an agent's IRIs as Value.Ref takes them. Of two in one authority file, only the first counts.
func JoinIRIs(iris []string) string {
	const most = 16
	var kept, hosts []string
	for _, iri := range iris {
		_, rest, _ := strings.Cut(iri, "//")
		if host, _, _ := strings.Cut(rest, "/"); iri != "" && len(kept) < most && !slices.Contains(hosts, host) {
			kept, hosts = append(kept, iri), append(hosts, host)
		}
	}
	return strings.Join(kept, "|")
}

// ValueIRI returns the IRI in an element's valueURI, or "". Forms put much else there: a
// bare number, a search, or the address of the whole vocabulary or of a document about it.
func (b *Builder) ValueIRI(n *xmltree.Node) string {
	text := strings.TrimSpace(n.Attr("valueURI"))
	if text == "" {
		return ""
	}
	file := strings.ToLower(n.Attr("authority"))
	for _, start := range [...]string{"", "(" + file + ")", "vocab.getty.edu/" + file + "/"} {
		if iri := authority.IRI(start + text); iri != "" {
			return iri
		}
	}
	isWhole := func(attr string) bool { return strings.TrimRight(n.Attr(attr), "/# ") == strings.TrimRight(text, "/#") }
	id, _ := ident.Reference(text)
	if id.Kind == "" || id.Repaired || ident.Leads(id) != ident.Page || strings.ContainsAny(text, "?|") ||
		authority.IsKnownFile(text) || isWhole("authorityURI") || isWhole("schemeURI") {
		b.Unmapped("a valueURI that names no entry", n.Line)
		return ""
	}
	return id.IRI.Value()
}

// AddConcept adds a value, and makes its text the label of its IRI.
func (b *Builder) AddConcept(n *xmltree.Node, to input.Target, v mapper.Value) {
	b.Add(n, to, v)
	if v.Ref == "" || v.Text == v.Ref {
		return
	}
	if label, ok := authority.Label(v.Ref, v.Text, b.Position(n)); ok {
		b.Record.Statements = append(b.Record.Statements, label)
	}
}

// WebAddress returns text if it is an address on the web, and else "".
func WebAddress(text string) string {
	if text = strings.TrimSpace(text); strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://") {
		return text
	}
	return ""
}

// IsLanguage is false for the codes that say that there is no language, or that it is not known.
func IsLanguage(code string) bool {
	return !slices.Contains([]string{"", "und", "zxx", "xxx"}, Fold(code))
}
