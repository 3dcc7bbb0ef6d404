package mapper

import (
	"slices"
	"strconv"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/internal/value/people"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	authorList      = ns.BIBO.Term("authorList")
	contributorList = ns.BIBO.Term("contributorList")
	foafName        = ns.FOAF.Term("name")
	foafClasses     = [...]rdf.Term{NaturalPerson: ns.FOAF.Term("Person"), Organization: ns.FOAF.Term("Organization")}
)

// agentList is the creators, publishers or contributors so far, in order.
type agentList struct {
	members []rdf.Term
	// identified holds the members that have an IRI of their own and so can recur.
	identified map[rdf.Term]bool
}

func (l *agentList) add(member rdf.Term, identified bool) {
	if identified {
		if l.identified[member] {
			return
		}
		if l.identified == nil {
			l.identified = map[rdf.Term]bool{}
		}
		l.identified[member] = true
	}
	l.members = append(l.members, member)
}

var firstPartNames = sync.OnceValue(func() (names *[vocab.Contributor + 1][16]string) {
	names = new([vocab.Contributor + 1][16]string)
	for _, e := range [...]vocab.Element{vocab.Creator, vocab.Publisher, vocab.Contributor} {
		for place := range names[e] {
			names[e][place] = e.String() + "-" + strconv.Itoa(place)
		}
	}
	return names
})

// partName returns "creator-1" and the like.
func partName(e vocab.Element, place int) string {
	if names := &firstPartNames()[e]; place < len(names) {
		return names[place]
	}
	return e.String() + "-" + strconv.Itoa(place)
}

func namesNobody(v *Value) bool {
	return v.Ref == "" && v.Roles == "" && (v.Given == nil || !v.givenInMLR() && v.Given.Object.Kind() == rdf.Literal) && people.IsNobody(v.Text)
}

func (d *description) agent(v *Value) {
	list := &d.agents[v.Element]
	who := d.identityOf(v)
	var node rdf.Term
	if len(who.iris) > 0 {
		node = who.iris[0]
	}
	// "Unknown" is no Person. It stays text, which the profile does not allow beside Persons.
	nobody := namesNobody(v) && !d.options.AP0001 && has(d.record.Values, v.Field)
	if nobody && firstWhere(d.record.Values, func(other *Value) bool { return other.Element == v.Element && !namesNobody(other) }) >= 0 {
		d.notify(d.at, Note, "placeholder", "the "+v.Element.String()+" "+quote(v.Text)+" was left out, since it names none")
		return
	}
	if nobody {
		d.layers &^= SchemaOrg // in which every name has a node
	}
	if d.options.AP0001 || nobody || v.givenInMLR() && v.Given.Object.Kind() == rdf.Literal {
		literal := d.text(v)
		d.literal(v, literal)
		list.add(literal, true)
		d.noteAgent(v, rdf.Term{})
		return
	}
	identified := !node.IsZero()
	if !identified {
		node = mint.Part(d.Subject, partName(v.Element, len(list.members)+1))
	}
	list.add(node, identified)
	d.noteAgent(v, node)
	d.mlr(v.Element, v.Element.NonLiteral(), node, rdf.Term{})
	d.dcterms(v, node)
	d.schema(v, node)

	if d.writes(MLR) {
		d.add(node, ns.Type, vocab.Person)
	}
	if v.Agent == NaturalPerson || v.Agent == Organization {
		if d.writes(DCTerms) {
			d.add(node, ns.Type, foafClasses[v.Agent])
		}
		if d.writes(SchemaOrg) {
			d.add(node, ns.Type, schemaClasses[v.Agent])
		}
	}
	if v.Roles != "" || v.OtherNames != "" {
		defer d.rolesAndNames(v, node) // after the name that leads
	}
	defer d.agentDetails(v, node, who)
	if who.name == "" {
		return
	}
	literal := ns.Tagged(who.name, v.Lang)
	if d.writes(MLR) {
		d.add(node, vocab.PersonName, literal)
	}
	if d.writes(DCTerms) {
		d.add(node, foafName, literal)
	}
	if d.writes(SchemaOrg) {
		d.add(node, schemaName, literal)
	}
}

// agentOrder keeps the order of two or more agents in an rdf:Seq.
func (d *description) agentOrder(e vocab.Element, property rdf.Term, name string) {
	members := d.agents[e].members
	if len(members) < 2 || slices.ContainsFunc(d.record.Statements, func(s rdf.Statement) bool {
		return s.Predicate == property && d.own(s.Subject) == d.Subject
	}) {
		return
	}
	list := mint.Part(d.Subject, name)
	d.say(property, list)
	d.add(list, ns.Type, ns.Seq)
	for i, member := range members {
		d.add(list, ns.Member(i+1), member)
	}
}
