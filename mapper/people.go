package mapper

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/people"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var schemaAffiliation = ns.Schema.Term("affiliation")

// readPeople parts names from the identifiers and affiliations that stand in their text.
func (d *description) readPeople() {
	values := d.record.Values
	needsReading := func(v *Value) bool {
		return v.Element.Agent() && v.Given == nil && v.Ref == "" && !people.Plain(v.Text)
	}
	first := firstWhere(values, needsReading)
	if first < 0 {
		return
	}
	// Most values name one, who takes the value's place. So the rest is moved only after a list.
	read, inPlace := values[:first], true
	var buffer [2]Value
	for i := first; i < len(values); i++ {
		named := values[i : i+1]
		if needsReading(&values[i]) {
			named = d.appendPeople(buffer[:0], values[i])
		}
		if inPlace && len(read)+len(named) > i+1 {
			read, inPlace = append(make([]Value, 0, len(values)+len(named)), read...), false
		}
		read = append(read, named...)
	}
	if d.record.Values = read; inPlace {
		clear(values[len(read):])
	}
}

func (d *description) appendPeople(values []Value, v Value) []Value {
	defer func(at rdf.Position) { d.at = at }(d.at)
	if v.Line != 0 {
		d.at.Line = v.Line
	}
	reading, found := people.Read(v.Text)
	for _, fault := range reading.Faults {
		d.checked(ident.Identifier{}, fault)
	}
	// A place of publication, or a body and its parts, is no person with an affiliation.
	if !found || (v.Element == vocab.Publisher || v.Agent == Organization) && slices.ContainsFunc(reading.People, func(p people.Person) bool { return len(p.Affiliations) > 0 }) {
		reading.People, reading.Unplaced = []people.Person{{Name: v.Text}}, nil
	}
	for _, id := range reading.Unplaced {
		d.warn("unplaced-identifier", id.IRI.Value()+" was left out, since it is not certain whose it is in "+quote(v.Text)+`; give each person a value of their own, as "Name|||identifier"`)
	}
	if reading.HadEmail {
		d.notify(d.at, Note, "email-in-name", "an e-mail address after a name was left out")
	}
	if len(reading.People) > 1 {
		v.OtherNames = ""
		d.notify(d.at, Note, "split-names", "lists of names in one value were divided")
	}
	for _, p := range reading.People {
		if people.IsNumber(p.Name) {
			d.warn("numbered-agent", "the "+v.Element.String()+" "+quote(p.Name)+" was left out, since it is a number, such as a platform's id for a name; give the name itself")
			continue
		}
		refs := make([]string, len(p.IDs))
		for i, id := range p.IDs {
			refs[i] = id.IRI.Value()
		}
		v.Text, v.Ref, v.affiliations = p.Name, strings.Join(refs, refSeparator), strings.Join(p.Affiliations, "\n")
		values = append(values, v)
	}
	return values
}

// refSeparator divides the identifiers of one agent in Value.Ref.
const refSeparator = "|"

// identity is what names an agent.
type identity struct {
	name string
	// iris are all the agent's, the best first.
	iris []rdf.Term
	// page is a web page that stands in the place of a name. It is not the agent itself.
	page rdf.Term
}

func (d *description) identityOf(v *Value) identity {
	who := identity{name: v.Text}
	if v.Given != nil && v.Given.Object.Kind() != rdf.Literal {
		who.iris = []rdf.Term{v.Given.Object}
		return who
	}
	for rest := v.Ref; rest != ""; {
		var ref string
		ref, rest, _ = strings.Cut(rest, refSeparator)
		id, err := ident.Agent(ref, v.Scheme)
		if id.Kind == "" && err == nil {
			id, err = ident.Reference(strings.TrimSpace(ref))
		}
		switch {
		case d.checked(id, err).Kind == "" || slices.Contains(who.iris, id.IRI):
		case id.Kind == ident.ORCID:
			who.iris = slices.Insert(who.iris, 0, id.IRI)
		case len(who.iris) == 0 || id.Kind != ident.URL && id.Kind != ident.URN:
			who.iris = append(who.iris, id.IRI)
		}
	}
	if v.Text == "" && len(who.iris) == 0 {
		who.name = v.Ref
	}
	if v.Ref == "" && !people.Plain(v.Text) {
		// Defaults and the literals of RDF are not improved, but may have an identifier too.
		if reading, found := people.Read(v.Text); found && len(reading.People) == 1 && len(reading.People[0].IDs) > 0 {
			who.name = reading.People[0].Name
			for _, id := range reading.People[0].IDs {
				who.iris = append(who.iris, id.IRI)
			}
		}
	}
	if strings.HasPrefix(who.name, "www.") && !strings.Contains(who.name, " ") {
		who.name = "http://" + who.name
	}
	if startsLikeURL(who.name) {
		if id, err := ident.Parse(who.name, ""); id.Kind != "" {
			who.name, who.page = "", id.IRI
		} else if err != nil {
			who.name = "" // an identifier that is wrong, as has been told
		}
	}
	return who
}

// agentDetails states an agent's further identifiers, its page and its affiliations.
func (d *description) agentDetails(v *Value, node rdf.Term, who identity) {
	for _, iri := range who.iris {
		if iri == node {
			continue
		}
		if d.add(node, ns.SameAs, iri); d.writes(SchemaOrg) {
			d.add(node, ns.Schema.Term("sameAs"), iri)
		}
	}
	if !who.page.IsZero() && who.page != node {
		d.add(node, seeAlso, who.page)
	}
	if d.writes(DCTerms | SchemaOrg) {
		for affiliation := range strings.Lines(v.affiliations) {
			d.add(node, schemaAffiliation, rdf.NewLiteral(strings.TrimSpace(affiliation)))
		}
	}
}
