package catalogue

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	private "github.com/lodpress/lodpress/internal/format/personal"
)

// participants are the roles of those who were recorded, with their codes among the MARC relators.
var participants = sync.OnceValue(func() map[string]bool {
	return set(`actor participant speaker informant signer interviewee interviewer consultant responder respondent singer performer
		narrator storyteller learner child pupil patient sprecher spreker locuteur spk ive ivr sng prf nrt stl rth`)
})

// privacy is what a declaration says of people.
type privacy struct {
	private.Name
	// person is set for a component that describes one. participant is set for
	// what is named after one, as Speaker and InformantName are.
	person, participant bool
}

var personalConcepts = map[string]private.Kinds{
	"2521": private.Contact, "2505": private.Contact, "2461": private.Contact, "2455": private.Contact,
	"2550": private.Birth, "2551": private.Birth, "2555": private.Trait, "2560": private.Trait,
}

func privacyOf(d *profile.Decl, concepts, words []string, m *meaning) privacy {
	p := privacy{Name: private.ReadName(d.Name)}
	for _, c := range concepts {
		if kind := personalConcepts[strings.TrimPrefix(c, concept.ISOcat)]; kind != 0 && p.Kind == 0 {
			p.Kind = kind
		}
	}
	stemmed := stems(words)
	p.person = m.component.isAgent() || slices.ContainsFunc(stemmed, func(word string) bool {
		return word == "person" || word == "agent" || word == "contact" || word == "user" || word == "licensor" || m.name == "communicationinfo"
	})
	if len(stemmed) > 0 && stemmed[0] != "child" { // a child is mostly a node's
		rest := strings.Join(stemmed[1:], "")
		p.participant = participants()[stemmed[0]] && (rest == "" || rest == "code" || rest == "id" || names().parts[rest].isName())
	}
	return p
}

func (r role) isName() bool { return r == fullName || r == familyName || r == givenName }

// Personal is the personal data in one record.
type Personal struct {
	// Kinds leaves out of account what holds only a placeholder.
	Kinds private.Kinds
	*Reader
	nodes []*document.Node
	// inText is set if other text holds contact details.
	inText             bool
	names, makersNames []string
}

// Personal finds the personal data in a bound record. Unless it is to be omitted, only the Kinds are complete.
func (r *Reader) Personal(d *document.Document, toOmit bool) *Personal {
	p := &Personal{Reader: r}
	roots := d.Root.Child("Components").All()
	for i := range roots {
		root := &roots[i]
		// A record may be about a speaker alone.
		if r.meaning(root).component == actor && endsInParticipant(root.Name) {
			p.actor(root, false)
		} else {
			p.search(root, r.meaning(root).person, false)
		}
	}
	if p.inText = (toOmit || p.Kinds&private.Contact == 0) && holdsContacts(&d.Root); p.inText {
		p.Kinds |= private.Contact
	}
	return p
}

func holdsContacts(n *document.Node) bool {
	if text := n.Value(); n.Text != "" && private.WithoutContacts(text) != text {
		return true
	}
	for i := range n.Attrs {
		if holdsContacts(&n.Attrs[i]) {
			return true
		}
	}
	for i := range n.Children {
		if holdsContacts(&n.Children[i]) {
			return true
		}
	}
	return false
}

func endsInParticipant(name string) bool {
	words := stems(wordsOf(name))
	return len(words) > 0 && participants()[words[len(words)-1]]
}

func eachText(n *document.Node, visit func(*document.Node)) {
	if n.Text != "" {
		visit(n)
	}
	for i := range n.Attrs {
		eachText(&n.Attrs[i], visit)
	}
	for i := range n.Children {
		eachText(&n.Children[i], visit)
	}
}

// search looks through the content of n, which may be part of a person, and of one who is credited.
func (p *Personal) search(n *document.Node, inPerson, credited bool) {
	for i := 0; i < len(n.Children) && !inPerson; i++ {
		part := p.meaning(&n.Children[i]).part
		inPerson = part == familyName || part == givenName
	}
	for _, nodes := range [...][]document.Node{n.Attrs, n.Children} {
		for i := range nodes {
			child := &nodes[i]
			m := p.meaning(child)
			isLeaf := len(child.Attrs)+len(child.Children) == 0
			var maker, participant bool
			if !isLeaf {
				maker, participant = p.rolesOf(child)
			}
			switch isComponent := child.IsComponent() && child.Prose == ""; {
			case child.Reserved:
			case m.Kind != 0 && (inPerson || !m.OfPerson):
				p.drop(child, m.Kind)
			case m.name == "address":
				p.drop(child, 0) // a recording is often made at someone's home
			case isComponent && (m.component == actor || m.participant || !maker && (participant || !inPerson && !m.person && p.hasAgeAndTrait(child))):
				p.actor(child, credited && !participant)
			case !isComponent && !maker && (participant || m.participant && isName(child.Value())):
				p.dropName(child)
			default:
				if m.element.isAgent() || credited && m.part.isName() {
					p.makersNames = append(p.makersNames, child.Text)
				}
				if !isLeaf {
					p.search(child, inPerson || m.person, credited || m.component.isAgent())
				}
			}
		}
	}
}

// hasAgeAndTrait knows a person under any name, such as the Subject of an experiment.
func (p *Personal) hasAgeAndTrait(n *document.Node) bool {
	const both = private.Birth | private.Trait
	var kinds private.Kinds
	for i := range n.Children {
		kinds |= p.meaning(&n.Children[i]).Kind
	}
	return kinds&both == both
}

// rolesOf reads the roles that a node's attributes and children give it.
func (p *Personal) rolesOf(n *document.Node) (maker, participant bool) {
	read := func(text string) {
		for _, word := range wordsOf(text) {
			maker = maker || names().makers[word] || word == "aut" || word == "cre"
			participant = participant || participants()[word]
		}
	}
	for i := range n.Attrs {
		if m := p.meaning(&n.Attrs[i]); m.part == agentRole || m.name == "code" && p.meaning(n).element == contributor {
			read(n.Attrs[i].Text)
		}
	}
	for i := range n.Children {
		if child := &n.Children[i]; p.meaning(child).part == agentRole || p.meaning(child).name == "roles" {
			eachText(child, func(role *document.Node) { read(role.Text) })
		}
	}
	return maker, participant
}

// actor keeps a maker's name and organisation, and of anyone else only the role.
func (p *Personal) actor(n *document.Node, credited bool) {
	maker, _ := p.rolesOf(n)
	p.within(n, (maker || credited) && !slices.ContainsFunc(n.Children, func(child document.Node) bool {
		return strings.HasPrefix(p.meaning(&child).name, "anonymi") && isAnonymised(&child)
	}))
}

func (p *Personal) within(n *document.Node, maker bool) {
	for i := range n.Attrs {
		if a := &n.Attrs[i]; !a.Reserved && a.Name != "@ComponentId" && a.Name != "@ref" && p.meaning(a).part != agentRole && (!maker || p.meaning(a).Kind != 0) {
			p.drop(a, p.meaning(a).Kind)
		}
	}
	if n.Text != "" && !maker {
		p.dropName(n)
	}
	for i := range n.Children {
		child := &n.Children[i]
		switch m := p.meaning(child); {
		case m.Kind != 0:
			p.drop(child, m.Kind)
		case m.part == agentRole || m.name == "roles" || strings.HasPrefix(m.name, "anonymi") || m.name == "actortype":
		case strings.Contains(m.name, "lang"):
			p.drop(child, 0)
		case !maker && strings.Contains(m.name, "contact"):
			p.drop(child, private.Contact) // it mostly names a researcher, who may stay in other places
		case child.IsComponent() && (m.component == actor || m.participant):
			_, participant := p.rolesOf(child)
			p.actor(child, maker && !participant)
		case child.IsComponent() && (mayNameAgent(m) || m.person || m.name == "affiliation"):
			p.within(child, maker)
		case maker && m.part != none:
			p.makersNames = append(p.makersNames, child.Text)
		case maker:
			p.drop(child, 0)
		case m.part.isName() || m.participant:
			p.dropName(child)
		default:
			p.drop(child, private.Participant)
		}
	}
}

func (p *Personal) drop(n *document.Node, kind private.Kinds) {
	p.nodes = append(p.nodes, n)
	eachText(n, func(part *document.Node) {
		if p.Kinds&kind != kind && !part.Reserved && part.Name != "@ComponentId" && !isPlaceholder(part.Text) && part.Text != "true" && part.Text != "false" {
			p.Kinds |= kind
		}
	})
}

func (p *Personal) dropName(n *document.Node) {
	p.drop(n, private.Participant)
	if name := n.Value(); isName(name) && !participants()[strings.ToLower(name)] {
		p.names = append(p.names, name)
		if family, given, inverted := strings.Cut(name, ", "); inverted {
			p.names = append(p.names, given+" "+family)
		}
	}
}

// isName tells a name from a count, a flag, an initial and a placeholder.
func isName(text string) bool {
	return len(text) > 2 && strings.ContainsFunc(text, unicode.IsLetter) && text != "true" && text != "false" && !isPlaceholder(text)
}
