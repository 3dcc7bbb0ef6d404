package personal

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Screen finds personal data in records of any format. It is not safe for concurrent use.
type Screen struct {
	// Omit makes it leave out what it finds.
	Omit       bool
	properties map[string]Kinds
}

// aboutPeople are parts of the IRIs of vocabularies in which an address or a gender is a person's.
var aboutPeople = []string{"xmlns.com/foaf/", "vcard", "schema.org/", "w3.org/ns/person", "w3.org/ns/locn", "/lodpress/cmdi/"}

func (s *Screen) kindOf(property rdf.Term) Kinds {
	const maxKept = 10_000
	iri := property.Value()
	if isContactInMLR(iri) {
		return Contact
	}
	if iri == "" || strings.HasPrefix(iri, "http://purl.") && !strings.HasPrefix(iri, "http://purl.org/vocab/") {
		return 0 // MLR and Dublin Core, which most statements use
	}
	kind, known := s.properties[iri]
	if known {
		return kind
	}
	local := iri[strings.LastIndexAny(iri, "/#:")+1:]
	name := ReadName(local)
	// An age is a person's, but a typicalAgeRange is not.
	_, isWhole := names()[strings.TrimPrefix(strings.Join(text.NameWords(local), ""), "has")]
	if !name.OfPerson || isWhole && slices.ContainsFunc(aboutPeople, func(part string) bool { return strings.Contains(iri, part) }) {
		kind = name.Kind
	}
	if iri == string(ns.ISLI)+"contact" {
		kind = Contact
	}
	if s.properties == nil || len(s.properties) >= maxKept {
		s.properties = map[string]Kinds{}
	}
	s.properties[strings.Clone(iri)] = kind
	return kind
}

// isContactInMLR knows the addresses, places, accounts and telephones of Part 9, which its draft numbered otherwise.
func isContactInMLR(iri string) bool {
	const draft = "http://standards.iso.org/iso-iec/19788/-9/ed-1/en/DES"
	if number, found := strings.CutPrefix(iri, string(ns.MLR9)+"DES"); found {
		return number >= "0500" && number != "0800"
	}
	if len(iri) != len(draft)+4 || !strings.EqualFold(iri[:len(draft)], draft) {
		return false
	}
	number := iri[len(draft):]
	return number == "0700" || number == "0800" || number >= "1100"
}

func isContactIRI(iri string) bool {
	return len(iri) > len("mailto:") && (iri[6] == ':' && strings.EqualFold(iri[:6], "mailto") || iri[3] == ':' && strings.EqualFold(iri[:3], "tel"))
}

// Record screens a record that has its IRI already, and returns what it found.
func (s *Screen) Record(record *mapper.Record) (found Kinds) {
	found = s.participants(record)
	for _, values := range [...]*[]mapper.Value{&record.Values, &record.Educational} {
		var here Kinds
		for i := range *values {
			here |= s.value(&(*values)[i])
		}
		if found |= here; here != 0 && s.Omit {
			*values = slices.DeleteFunc(*values, func(v mapper.Value) bool { return v.Text == "" && v.Ref == "" && v.Given == nil })
		}
	}
	return found | s.Statements(&record.Statements)
}

func (s *Screen) value(v *mapper.Value) Kinds {
	if v.Property.IsZero() && v.Ref == "" && v.Given == nil && v.OtherNames == "" && !clueStarts.In(v.Text) && !s.Omit {
		return 0
	}
	if kind := s.kindOf(v.Property); kind != 0 {
		if s.Omit {
			*v = mapper.Value{}
		}
		return kind
	}
	// The framework and the code of an alignment are published too.
	if strings.HasPrefix(v.Property.Value(), string(fields.Alignment)) && WithoutContacts(v.Scheme+" "+v.Ref) != v.Scheme+" "+v.Ref {
		if s.Omit {
			*v = mapper.Value{}
		}
		return Contact
	}
	if !s.Omit && v.Ref == "" && v.Given == nil && v.OtherNames == "" && !showsContacts(v.Text) {
		return 0
	}
	text, others := WithoutContacts(v.Text), WithoutContacts(v.OtherNames)
	isLink := isContactIRI(v.Ref) || v.Given != nil && isContactIRI(v.Given.Object.Value())
	if text == v.Text && others == v.OtherNames && !isLink {
		return 0
	}
	if !s.Omit {
		return Contact
	}
	if text != v.Text && (isName(v) || v.Element == vocab.Identifier || CloseGaps(text) == "") {
		text = CloseGaps(text)
	}
	if isLink || v.Given != nil && v.Given.Object.Kind() == rdf.Literal {
		v.Given = nil // it is stated anew, without the address
	}
	if isLink {
		v.Ref = ""
	}
	if v.Text = text; others != v.OtherNames {
		v.OtherNames = ""
	}
	return Contact
}

func isName(v *mapper.Value) bool {
	row := fields.WithProperty(v.Property)
	return v.Element.Agent() || row != nil && row.Is(fields.Agent)
}

// Statements screens statements, and returns what it found. To leave some out, it makes a new slice.
func (s *Screen) Statements(statements *[]rdf.Statement) (found Kinds) {
	for i := range *statements {
		kind, _ := s.statement(&(*statements)[i])
		found |= kind
	}
	if found == 0 || !s.Omit {
		return found
	}
	var kept []rdf.Statement
	var gone []rdf.Term
	for _, statement := range *statements {
		kind, object := s.statement(&statement)
		if !object.IsZero() {
			statement.Object = object
			kept = append(kept, statement)
		} else if o := statement.Object; o.Kind() == rdf.Blank || o.Kind() == rdf.IRI && s.kindOf(statement.Predicate) != 0 && (kind == Contact || strings.Contains(o.Value(), "#cmd/")) {
			gone = append(gone, o)
		}
	}
	*statements = withoutNodes(kept, gone)
	return found
}

// statement returns what a statement holds, and the object that may be published, if any.
func (s *Screen) statement(statement *rdf.Statement) (Kinds, rdf.Term) {
	object := statement.Object
	if kind := s.kindOf(statement.Predicate); kind != 0 {
		return kind, rdf.Term{}
	}
	if isContactIRI(statement.Subject.Value()) || object.Kind() == rdf.IRI && isContactIRI(object.Value()) {
		return Contact, rdf.Term{}
	}
	if object.Kind() != rdf.Literal {
		return 0, object
	}
	switch text := WithoutContacts(object.Value()); {
	case text == object.Value():
		return 0, object
	case CloseGaps(text) == "":
		return Contact, rdf.Term{}
	default:
		return Contact, ns.Tagged(text, object.Lang())
	}
}

// withoutNodes drops what is said of some nodes, such as the parts of an address, and of the blank nodes below them.
func withoutNodes(statements []rdf.Statement, nodes []rdf.Term) []rdf.Statement {
	below, gone := map[rdf.Term][]rdf.Term{}, map[rdf.Term]bool{}
	for _, s := range statements {
		if s.Object.Kind() == rdf.Blank {
			below[s.Subject] = append(below[s.Subject], s.Object)
		}
	}
	for ; len(nodes) > 0; nodes = nodes[1:] {
		if !gone[nodes[0]] {
			gone[nodes[0]], nodes = true, append(nodes, below[nodes[0]]...)
		}
	}
	return slices.DeleteFunc(statements, func(s rdf.Statement) bool { return gone[s.Subject] })
}
