package function

import (
	"strings"

	"github.com/google/uuid"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

var (
	trueTerm  = ns.Typed("true", ns.Boolean)
	falseTerm = ns.Typed("false", ns.Boolean)
)

// Boolean returns an xsd:boolean.
func Boolean(b bool) rdf.Term {
	if b {
		return trueTerm
	}
	return falseTerm
}

// IsString reports whether t is a string without a language.
func IsString(t rdf.Term) bool { return t.Datatype() == ns.String }

// isText reports whether t is a string, with or without a language.
func isText(t rdf.Term) bool { return t.Lang() != "" || IsString(t) }

// typeName returns the name of a literal's XSD datatype, or "".
func typeName(t rdf.Term) string {
	if name, ok := strings.CutPrefix(t.Datatype().Value(), string(ns.XSD)); ok {
		return name
	}
	return ""
}

func orNone(t rdf.Term, err error) rdf.Term {
	if err != nil {
		return none
	}
	return t
}

func sameTerm(_ *Env, args []rdf.Term) rdf.Term { return Boolean(args[0] == args[1]) }

func isKind(kind rdf.Kind) Call {
	return func(_ *Env, args []rdf.Term) rdf.Term { return Boolean(args[0].Kind() == kind) }
}

func isNumeric(env *Env, args []rdf.Term) rdf.Term {
	_, ok := env.number(args[0])
	return Boolean(ok)
}

func str(_ *Env, args []rdf.Term) rdf.Term {
	if args[0].Kind() == rdf.Blank {
		return none
	}
	return rdf.NewLiteral(args[0].Value())
}

func lang(_ *Env, args []rdf.Term) rdf.Term {
	if args[0].Kind() != rdf.Literal {
		return none
	}
	return rdf.NewLiteral(args[0].Lang())
}

func datatype(_ *Env, args []rdf.Term) rdf.Term { return args[0].Datatype() }

func makeIRI(env *Env, args []rdf.Term) rdf.Term {
	text := args[0].Value()
	switch {
	case args[0].Kind() == rdf.IRI:
		return args[0]
	case !IsString(args[0]):
		return none
	case env.Base != "" && !iri.IsAbsolute(text):
		text = iri.Resolve(env.Base, text)
	}
	return orNone(rdf.NewIRI(text))
}

func strDT(_ *Env, args []rdf.Term) rdf.Term {
	if !IsString(args[0]) {
		return none
	}
	return orNone(rdf.NewTypedLiteral(args[0].Value(), args[1]))
}

func strLang(_ *Env, args []rdf.Term) rdf.Term {
	if !IsString(args[0]) || !IsString(args[1]) || args[1].Value() == "" {
		return none
	}
	return orNone(rdf.NewLangLiteral(args[0].Value(), args[1].Value()))
}

func uuidIRI(*Env, []rdf.Term) rdf.Term    { return rdf.MustIRI(uuid.New().URN()) }
func uuidString(*Env, []rdf.Term) rdf.Term { return rdf.NewLiteral(uuid.NewString()) }

// Size returns the bytes of text in a term.
func Size(t rdf.Term) int64 {
	size := len(t.Value())
	if t.Kind() == rdf.Literal {
		// A query can make up a datatype or a language of any length.
		size += len(t.Lang()) + max(0, len(t.Datatype().Value())-len(ns.LangString.Value()))
	}
	return int64(size)
}
