// Package rdf holds RDF terms, statements and an indexed graph. Its
// subpackages read and write the RDF syntaxes.
//
// A Term can only be made through a constructor that checks it, so every Term
// can be written in every syntax.
package rdf

import (
	"fmt"
	"strings"
	"sync/atomic"
	"unique"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Kind tells the three sorts of term apart.
type Kind uint8

// The kinds of term. None is the kind of the zero Term.
const (
	None Kind = iota
	IRI
	Blank
	Literal
)

// Term is an IRI, a blank node or a literal. Terms are compared with ==.
// The zero Term stands for "no term".
type Term struct {
	form  unique.Handle[form]
	value string
}

// form is what many terms share. Interning it keeps a Term at three words.
type form struct {
	kind     Kind
	datatype string
	lang     string
}

const (
	xsdNamespace  = "http://www.w3.org/2001/XMLSchema#"
	xsdString     = xsdNamespace + "string"
	rdfLangString = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"
)

var (
	noForm     unique.Handle[form]
	iriForm    = unique.Make(form{kind: IRI})
	blankForm  = unique.Make(form{kind: Blank})
	stringForm = unique.Make(form{kind: Literal, datatype: xsdString})
)

// NewIRI returns the term for an absolute IRI. It refuses a relative reference
// and the characters that no RDF syntax allows in an IRI.
func NewIRI(iri string) (Term, error) {
	if err := checkIRI(iri); err != nil {
		return Term{}, err
	}
	return Term{iriForm, iri}, nil
}

// MustIRI is NewIRI for constants. It panics if the IRI is invalid.
func MustIRI(iri string) Term {
	term, err := NewIRI(iri)
	if err != nil {
		panic(err)
	}
	return term
}

// NewBlank returns the blank node with the given label, which is written
// without "_:" and must be a valid label in Turtle.
func NewBlank(label string) (Term, error) {
	if !validBlankLabel(label) {
		return Term{}, fmt.Errorf("invalid blank node label %q", label)
	}
	return Term{blankForm, label}, nil
}

// NewLiteral returns a plain string. Bytes that are not UTF-8 become U+FFFD.
func NewLiteral(text string) Term {
	return Term{stringForm, validText(text)}
}

// NewLangLiteral returns a string in a language, or a plain string if lang is
// empty. The tag is put in its conventional case ("en-US"), so that tags that
// differ only in case give equal terms.
func NewLangLiteral(text, lang string) (Term, error) {
	if lang == "" {
		return NewLiteral(text), nil
	}
	recent := recentSlot(lang)
	if known := recent.Load(); known != nil && known.Value().lang == lang {
		return Term{*known, validText(text)}, nil
	}
	tag, ok := canonicalLang(lang)
	if !ok {
		return Term{}, fmt.Errorf("invalid language tag %q", lang)
	}
	made := unique.Make(form{Literal, rdfLangString, tag})
	recent.Store(&made)
	return Term{made, validText(text)}, nil
}

// recentForms spares most literals the search of package unique.
var recentForms [256]atomic.Pointer[unique.Handle[form]]

func recentSlot(name string) *atomic.Pointer[unique.Handle[form]] {
	return &recentForms[name[0]*31+name[len(name)-1]+byte(len(name))*7]
}

// NewTypedLiteral returns a literal of the given datatype. The text need not
// be a value of that datatype: RDF allows ill-typed literals.
func NewTypedLiteral(text string, datatype Term) (Term, error) {
	switch {
	case datatype.form != iriForm:
		return Term{}, fmt.Errorf("datatype %s is not an IRI", datatype)
	case datatype.value == xsdString:
		return NewLiteral(text), nil
	case datatype.value == rdfLangString:
		return Term{}, fmt.Errorf("literal %q is an rdf:langString but has no language tag", text)
	}
	recent := recentSlot(datatype.value)
	if known := recent.Load(); known != nil && known.Value().datatype == datatype.value {
		return Term{*known, validText(text)}, nil
	}
	made := unique.Make(form{kind: Literal, datatype: datatype.value})
	recent.Store(&made)
	return Term{made, validText(text)}, nil
}

func validText(s string) string {
	if text.IsUTF8(s) {
		return s
	}
	return strings.ToValidUTF8(s, "\uFFFD")
}

// Kind reports which sort of term t is.
func (t Term) Kind() Kind {
	switch t.form {
	case iriForm:
		return IRI
	case blankForm:
		return Blank
	case noForm:
		return None
	}
	return Literal
}

// IsZero reports whether t is the zero Term.
func (t Term) IsZero() bool { return t.form == noForm }

// Value returns the IRI, the blank node's label or the literal's text.
func (t Term) Value() string { return t.value }

// Lang returns a literal's language tag, or "".
func (t Term) Lang() string {
	if t.IsZero() {
		return ""
	}
	return t.form.Value().lang
}

// Datatype returns a literal's datatype, which is xsd:string for a plain
// string and rdf:langString for a tagged one. Other terms give the zero Term.
func (t Term) Datatype() Term {
	if t.Kind() != Literal {
		return Term{}
	}
	return Term{iriForm, t.form.Value().datatype}
}

var literalEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

// String returns the term as N-Triples writes it, and "" for the zero Term.
func (t Term) String() string {
	switch t.form {
	case noForm:
		return ""
	case iriForm:
		return "<" + t.value + ">"
	case blankForm:
		return "_:" + t.value
	}
	quoted := `"` + literalEscaper.Replace(t.value) + `"`
	switch form := t.form.Value(); {
	case form.lang != "":
		return quoted + "@" + form.lang
	case t.form != stringForm:
		return quoted + "^^<" + form.datatype + ">"
	}
	return quoted
}
