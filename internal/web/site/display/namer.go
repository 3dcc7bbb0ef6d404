package display

import (
	"cmp"
	"strings"

	"github.com/lodpress/lodpress/internal/base/memo"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/words"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Namer puts terms into words, and links them from one place in the site.
type Namer struct {
	Collection *collection.Collection
	// Root leads from that place to the site's root, as in "../../".
	Root string
	// Words are the site's own; nil is English.
	Words *words.Language
	Media Media
}

// Say returns one of the site's own phrases, given in English.
func (n Namer) Say(phrase string, values ...string) Value {
	text, lang := n.Words.Find(phrase)
	return Value{Text: words.Fill(text, values...), Lang: lang}
}

func literal(term rdf.Term) Value { return Value{Text: term.Value(), Lang: term.Lang()} }

// Page returns a link to a page.
func (n Namer) Page(page *collection.Page) Value {
	value := literal(n.Collection.Label(page.Subject))
	switch {
	case value.Text != "":
	case page.Subject.Kind() == rdf.Blank || page.Kind == collection.Record:
		value = n.Say("Untitled")
	default:
		value.Text = localName(page.Subject.Value())
	}
	value.Href, value.identity = n.Root+PathHref(page.Path), page.Subject.Value()
	value.Note = page.Qualifier
	return value
}

// Property returns the label of a property, linked to its concept if it has one.
func (n Namer) Property(property rdf.Term) Value {
	if r, ok := rows()[property]; ok {
		return n.Say(r.label)
	}
	label := literal(n.Collection.Label(property))
	if label.Text == "" {
		label.Text = spaced(localName(property.Value()))
	} else if !strings.Contains(label.Text, " ") {
		label.Text = spaced(label.Text)
	}
	label.Text = Capital(label.Text)
	// A name from a profile of the user's may mean something else than our phrase of the same spelling.
	if !n.Words.Speaks("en") && !n.Words.Speaks(label.Lang) && ShortName(property.Value()) != property.Value() {
		if said := n.Say(label.Text); n.Words.Speaks(said.Lang) {
			label = said
		} else if role := n.Say(strings.ToLower(label.Text)); n.Words.Speaks(role.Lang) {
			label = Value{Text: Capital(role.Text), Lang: role.Lang}
		}
	}
	label.Href = WebAddress(n.Collection.Concept(property))
	return label
}

// Value shows the object of a statement on the page here. The element may be zero.
func (n Namer) Value(element vocab.Element, predicate, object rdf.Term, here *collection.Page) Value {
	if value, ok := n.coded(element, object); ok {
		return value
	}
	if value, ok := n.amount(predicate, object); ok {
		return value
	}
	if object.Kind() != rdf.Literal {
		return n.thing(element, object, here)
	}
	value := literal(object)
	value.identity, value.Href = value.Text, WebAddress(value.Text)
	if element == vocab.Identifier {
		if id, _ := ident.Parse(value.Text, ""); id.Kind != "" {
			value.identity, value.Href = id.IRI.Value(), WebAddress(id.IRI.Value())
			if id.Kind != ident.URL && id.Kind != ident.URN && !strings.HasPrefix(value.Text, string(id.Kind)) {
				value.Note = string(id.Kind)
			}
		}
	}
	return value
}

// codeLists start the types, versions, access rights and review statuses of institutional repositories.
var codeLists = [...]string{"info:eu-repo/semantics/", string(ns.BIBO) + "status/"}

// coded names a value from one of the code lists.
func (n Namer) coded(element vocab.Element, object rdf.Term) (value Value, ok bool) {
	for _, list := range codeLists {
		if code, isCode := strings.CutPrefix(object.Value(), list); isCode && code != "" && element != vocab.Identifier && !strings.Contains(code, "/") {
			value = n.Say(spaced(code))
			value.identity = object.Value()
			return value, true
		}
	}
	switch text := object.Value(); element {
	case vocab.Type:
		t, known := knownTypes(text)
		if !known {
			return value, false
		}
		name := Capital(t.Label("en"))
		value = n.Say(name)
		value.identity = name
		return value, true
	case vocab.Language:
		language, known := knownLanguages(text)
		if !known {
			return value, false
		}
		name, _, _ := strings.Cut(language.Name, ";")
		said, lang := n.Words.LanguageName(language.Tag, name)
		return Value{Text: Capital(said), Lang: lang, identity: name}, true
	case vocab.Format:
		value.Text, ok = strings.CutPrefix(text, codes.MediaTypeNamespace)
	case vocab.Rights:
		if object.Kind() == rdf.IRI {
			rights, known := knownRights(text)
			if rights.Access {
				rights.Name = Capital(rights.Name)
			}
			value, ok = n.Say(rights.Name), known
			value.Href = WebAddress(text)
		}
	}
	value.identity = value.Text
	return value, ok
}

func (n Namer) thing(element vocab.Element, object rdf.Term, here *collection.Page) Value {
	iri := object.Value()
	own := n.Collection.PageOf(object)
	page := n.Collection.Resolve(object)
	if page == here || element == vocab.Identifier {
		page = own
	}
	if page != nil && (page != here || object == here.Subject) {
		value := n.Page(page)
		if label := n.Collection.Label(object); page == own && object != page.Subject {
			_, fragment, _ := strings.Cut(iri, "#")
			value.Href += "#" + fragment
			if !label.IsZero() {
				value.Text, value.Lang = label.Value(), label.Lang()
			}
		}
		value.identity = iri
		return value
	}
	value := literal(n.Collection.Label(object))
	if value.identity = iri; object.Kind() == rdf.Blank {
		value.Text = cmp.Or(value.Text, n.Words.Say("unnamed"))
		return value
	}
	value.Text, value.Href = cmp.Or(value.Text, ShortName(iri)), WebAddress(iri)
	if element.Agent() && own == nil {
		if id, _ := ident.Parse(iri, ""); id.Kind == ident.ORCID || id.Kind == ident.ISNI || id.Kind == ident.ROR {
			value.Note = string(id.Kind)
		}
	}
	return value
}

// inverses name a relation from the side of what it points to.
var inverses = map[string]string{
	"Part of": "Has part", "Has part": "Part of", "Related": "Related", "Source": "Source of", "References": "Cited by",
	"Is referenced by": "Cites", "Creator": "Creator of", "Contributor": "Contributor to", "Publisher": "Publisher of",
	"Subject": "Subject of", "Requires": "Required by", "Is required by": "Requires", "Replaces": "Replaced by",
	"Is replaced by": "Replaces", "Has version": "Version of", "Is version of": "Has version",
	"Has format": "Format of", "Is format of": "Has format", "Class": "Instance",
}

// Inverse returns the label for the things that point here with a property.
func (n Namer) Inverse(property rdf.Term) Value {
	if inverse, ok := inverses[Namer{Collection: n.Collection}.Property(property).Text]; ok {
		return n.Say(inverse)
	}
	return n.Say("“{1}” of", n.Property(property).Text)
}

var (
	knownRights    = memo.Of(codes.ParseRights)
	knownTypes     = memo.Of(vocab.ParseResourceType)
	knownLanguages = memo.Of(codes.ParseLanguage)
)
