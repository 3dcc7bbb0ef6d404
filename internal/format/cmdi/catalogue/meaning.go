package catalogue

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/vocab"
)

// meaning is what a declaration says, apart from any record.
type meaning struct {
	known bool
	// name is in lower case, without prefix and separators. key is the end of it that tells what an element is.
	name, key string
	// element, component and part are the roles as an element, as a component, and inside an agent.
	element, component, part role
	// linked is set if a concept gave the element's role, and vague if a vague name did.
	linked, vague bool
	// field is that of element, and holds that of component.
	field, holds vocab.Field
	// bound is set for the start or the end of the time that the resource covers.
	bound role
	privacy
}

func (r *Reader) meaning(n *document.Node) *meaning {
	m := r.meanings.Of(n.Decl)
	if !m.known {
		*m = *r.interpret(n.Decl)
	}
	return m
}

func (r *Reader) interpret(d *profile.Decl) *meaning {
	root := d
	for root.Parent.Parent != nil {
		root = root.Parent
	}
	l, words, own := names(), wordsOf(d.Name), ownWords(root.Name)
	concepts := r.relations.Concepts(d.ConceptLink)
	linked := conceptRole(concepts)
	if linked == ofProject && slices.Contains(own, "project") {
		linked = none // the project is the resource
	}
	repeated := own
	if outer := wordsOf(d.Parent.Name); l.componentRole(outer, own).field() != (vocab.Field{}) {
		repeated = slices.Concat(own, outer)
	}
	m := &meaning{known: true, name: strings.Join(words, ""), key: l.elementKey(words, repeated), element: linked, linked: linked != none, part: l.partRole(words)}
	named := l.elements[m.key]
	// A concept that only says "a name" leaves it to the element's own name to say whose.
	isLoose := linked == properName && named == shortName || (linked == properName || linked == fullName || linked == organisation) && named.isAgent()
	if (!m.linked || isLoose) && !d.IsAttribute() {
		m.element, m.vague = named, l.nearRoot[m.key]
	}
	if m.element == none && !d.IsAttribute() && l.isSomeTitle(words) {
		m.element, m.vague = someTitle, true
	}
	if m.element.field() != (vocab.Field{}) && l.belongsToOther(words, own) {
		m.element = ignored
	}
	switch linked {
	case familyName, givenName, organisation, agentRole:
		m.part = linked
	case fullName, properName:
		m.part = cmp.Or(m.part, fullName) // a name such as orgName or lastName says more
	}
	m.component = componentRole(linked, l.componentRole(words, own))
	m.field, m.holds = m.element.field(), m.component.field()
	m.privacy = privacyOf(d, concepts, words, m)
	m.bound = boundOf(concepts, m.name, strings.Join(stems(wordsOf(d.Parent.Name)), ""))
	return m
}

// componentRole weighs the role of a component's concept against that of its
// name. The concept wins, except that only a name tells whose value it is, as
// DocumentationLanguage does.
func componentRole(linked, named role) role {
	isContainer := linked == wrapper || linked == publication || linked == actor || linked == source
	if !isContainer && (named == otherThing || named == file || named == technical || named == actor) {
		return named
	}
	if linked == none || named == wrapper && !linked.isAgent() && linked.field() != (vocab.Field{}) && !isContainer {
		return named // profiles often link a whole section to the concept of one value in it
	}
	switch linked {
	case fullName, properName, organisation, otherThing, actor:
		if named.isAgent() {
			return named
		}
		if linked != actor {
			return otherThing
		}
	case ofProject, ignored:
		return otherThing
	case title, resourceTitle, shortName, description:
		return wrapper
	case languageCode, languageName:
		return language
	}
	return linked
}
