// Package mapper turns catalogue records into RDF. Its subpackages read
// records from the formats that catalogues use.
//
// # Frozen keys
//
// A record's IRI comes from its Key, else from an identifier, else from a digest
// of its values and statements. The digest also tells apart records with one
// key. Published IRIs must not move, so all three are computed from what the
// first release read, cleaned as that release cleaned it. A reader of one of
// that release's formats therefore sets Key as it did, and marks all else:
//
//   - A value that the release did not read is [Unkeyed].
//   - A value that it read, but that is not to be published, is [KeyOnly].
//   - A value that is now split, respelled or put in another field is both: the
//     old reading stays as KeyOnly, and the new ones are Unkeyed.
//   - Statements go to [Record.Unkeyed] and [Record.KeyOnly] in the same way.
//
// What needs no knowledge of the source is better done after minting, by a step
// in the list of improvements that [Mapper.Describe] runs. Steps need no marks.
//
// Of records that differ only in what is unkeyed, the first keeps the IRI. Each
// other one gets a new IRI and a warning, as records with one key do.
package mapper

import (
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Record is the description of one resource, as its source gives it. Readers
// only say which text belongs to which field. Cleaning the text, and
// recognising dates, languages and identifiers in it, is the Mapper's work.
type Record struct {
	// Position is where the record starts.
	Position rdf.Position
	// Key is the source's own name for the record: its OAI identifier, self
	// link or id column. It may be empty.
	Key string
	// Aliases are further names by which other records may refer to this one.
	// They are not published, and have no part in the IRI.
	Aliases []string
	// Subject is the resource's IRI, if it has one. Otherwise one is minted.
	Subject rdf.Term
	// Values are in the order of the source, which for creators and
	// contributors is their order of importance.
	Values []Value
	// Educational holds values that belong to none of the fifteen elements, but
	// to schema.org or to Part 5. They are written only with those layers.
	Educational []Value
	// Statements are published with the record as they are, except that the
	// record's IRI takes the place of Self in any IRI that starts with Self.
	Statements []rdf.Statement
	// Unkeyed are published like Statements, but have no part in the IRI.
	// KeyOnly have a part in it, but are not published.
	Unkeyed, KeyOnly []rdf.Statement

	// improved is set once Describe has improved the values.
	improved bool
}

// Self stands for a record's own IRI in Record.Statements, alone or followed
// by "#" and a fragment.
const Self = "urn:x-lodpress:self"

// Value is one value of a field.
type Value struct {
	vocab.Field
	// Text is the value as written. For a creator, publisher or contributor
	// it is the name.
	Text string
	// Lang is the language of Text, in whatever spelling the source uses.
	Lang string
	// Scheme is the kind of code that the source says Text is, such as
	// "ISBN", "DOI" or "URI".
	Scheme string
	// Ref identifies the thing that Text names, if the source does: an IRI,
	// or an identifier such as an ORCID. Either of the two may be empty. An
	// agent may have several identifiers, divided by "|".
	Ref string
	// Roles says what a creator, publisher or contributor did, as MARC relator
	// codes divided by spaces: "edt trl". OtherNames holds its name in other
	// scripts, one to a line. Neither has a part in the record's IRI.
	Roles, OtherNames string
	// Agent is set if the source says what a creator, publisher or contributor is.
	Agent AgentKind
	// Use limits what the value is used for.
	Use Use
	// Group is the same for values that belong together, as do the role, the
	// names and the date of one contribution. It has no part in the record's IRI.
	Group uint32
	// Line is the value's line in the record's file.
	Line int
	// Given is set if the value was read from RDF.
	Given *Given

	// affiliations, one to a line, are those that stood beside an agent's name.
	affiliations string
}

// isPlain reports whether the value is of an element, and of no narrower field.
func (v *Value) isPlain(e vocab.Element) bool { return v.Element == e && v.Property.IsZero() }

// Use says what a value is for. With the zero Use it is published, and has a
// part in the record's IRI.
type Use uint8

const (
	// Unkeyed is published, but has no part in the record's IRI.
	Unkeyed Use = iota + 1
	// KeyOnly has a part in the record's IRI, but is not published.
	KeyOnly
)

// Given is how an RDF source states a value. The Mapper keeps the statement as
// it is if Property belongs to the profile being written, and it keeps an
// Object that is a resource.
type Given struct {
	Property, Object rdf.Term
	// Layers are those in which the record's Statements hold the value already.
	Layers Layers
}

// AgentKind tells people from organizations.
type AgentKind uint8

// The kinds of agent. The zero AgentKind means that the source does not say.
const (
	NaturalPerson AgentKind = iota + 1
	Organization
)

// Reader is a stream of records. Read returns io.EOF after the last one. After
// any other error it may be called again: it goes on with the next record that
// can be read, or returns io.EOF.
type Reader interface {
	Read() (*Record, error)
}

// ReadOptions are the settings that the readers share. The zero value is useful.
type ReadOptions struct {
	// Name is what positions and messages call the input.
	Name string
	// Encoding names the character encoding. If empty, it is detected.
	Encoding string
	// Notify, if set, is told what was repaired, guessed or left out.
	Notify func(Notice)
}

// Notice tells of something that was repaired, guessed, doubted or left out.
type Notice struct {
	Position rdf.Position
	Level    Level
	// Kind is a short fixed name for notices of this sort, such as "check-digit".
	Kind string
	// Message is for the cataloguer, and says what to do where anything can be done.
	Message string
	// Value is set if the notice is about a type, language, date, licence or identifier that was not recognised.
	Value string
}

// String returns the position and the message.
func (n Notice) String() string {
	if place := n.Position.String(); place != "" {
		return place + ": " + n.Message
	}
	return n.Message
}

// Level says how much a Notice matters.
type Level uint8

const (
	// Warning is for what a cataloguer should look at.
	Warning Level = iota
	// Note is for what is in order but worth counting, such as a deleted record.
	Note
	// Advice is for what could be better, and is shown only on request.
	Advice
)
