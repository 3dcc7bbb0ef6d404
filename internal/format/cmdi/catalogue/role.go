package catalogue

import (
	"strings"
	"sync"

	"github.com/lodpress/lodpress/vocab"
)

// role is what an element or a component is to a catalogue: the name of a
// Dublin Core term, or one of the constants below.
type role string

// The roles that stand for no term, or for one only in some places.
const (
	none role = ""
	// ignored is for what is known to be of no use, whatever it is called.
	ignored role = "-"

	// shortName is the title if there is no other, and else an alternative one.
	shortName     role = "name"
	resourceTitle role = "resource title"
	// someTitle has a name that only ends in "title", and is the title if nothing else is.
	someTitle    role = "some title"
	languageCode role = "language code"
	languageName role = "language name"
	mediaKind    role = "media kind"
	continent    role = "continent"
	placeCode    role = "place code"
	size         role = "size"
	unit         role = "unit"
	pid          role = "pid"
	webPage      role = "web page"
	// provider is the publisher if there is no other.
	provider role = "provider"

	// properName is that of whatever stands around it.
	properName   role = "proper name"
	fullName     role = "full name"
	familyName   role = "family name"
	givenName    role = "given name"
	organisation role = "organisation"
	agentRole    role = "role"
	// personal and ofProject mark the component around them as a person or a project.
	personal  role = "personal"
	ofProject role = "of a project"

	// These are for components alone.
	wrapper     role = "wrapper"
	publication role = "publication statement"
	actor       role = "actor"
	file        role = "file"
	technical   role = "technical"
	otherThing  role = "other thing"
)

// The terms that the rules name.
const (
	title        role = "title"
	alternative  role = "alternative"
	description  role = "description"
	creator      role = "creator"
	contributor  role = "contributor"
	publisher    role = "publisher"
	rightsHolder role = "rightsHolder"
	subject      role = "subject"
	date         role = "date"
	issued       role = "issued"
	created      role = "created"
	resourceType role = "type"
	format       role = "format"
	extent       role = "extent"
	identifier   role = "identifier"
	source       role = "source"
	language     role = "language"
	relation     role = "relation"
	spatial      role = "spatial"
	temporal     role = "temporal"
	license      role = "license"
	accessRights role = "accessRights"
)

var termOf = map[role]role{
	shortName: title, resourceTitle: title, someTitle: title, languageCode: language, languageName: language, mediaKind: resourceType,
	continent: spatial, placeCode: spatial, size: extent, pid: identifier, webPage: relation, provider: publisher,
}

var fields = sync.OnceValue(func() map[role]vocab.Field {
	byRole := map[role]vocab.Field{}
	for _, field := range vocab.Fields() {
		byRole[role(field.String())] = field
	}
	for r, term := range termOf {
		byRole[r] = byRole[term]
	}
	return byRole
})

// field returns where the values of a role go, or the zero Field.
func (r role) field() vocab.Field { return fields()[r] }

func (r role) isAgent() bool {
	return r == creator || r == contributor || r == publisher || r == provider || r == rightsHolder || r == actor
}

// index turns a table of roles and their space-separated keys around.
func index(table map[role]string) map[string]role {
	roles := map[string]role{}
	for r, keys := range table {
		for key := range strings.FieldsSeq(keys) {
			roles[key] = r
		}
	}
	return roles
}

func set(words string) map[string]bool {
	members := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		members[word] = true
	}
	return members
}
