package rdfa

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Read returns the statements that Embed has put into a page, by subject. It is no reader of RDFa in general.
func Read(page io.Reader) ([]rdf.Statement, error) {
	r := reader{prefixes: maps.Clone(builtIn)}
	tokens := html.NewTokenizer(page)
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if kind != html.StartTagToken {
			continue
		}
		tag, _ := tokens.TagName()
		name, attributes := string(tag), attributesOf(tokens)
		if name == "body" {
			for pair := range slices.Chunk(fields(attributes["prefix"]), 2) {
				r.prefixes[strings.TrimSuffix(pair[0], ":")] = pair[len(pair)-1]
			}
		}
		if name == "bdi" && attributes["about"] != "" && tokens.Next() == html.TextToken {
			attributes["content"] = string(tokens.Text())
		}
		if err := r.take(name, attributes); err != nil {
			return nil, err
		}
	}
	if err := tokens.Err(); !errors.Is(err, io.EOF) {
		return nil, err
	}
	places := map[rdf.Term]int{}
	for i, s := range slices.Backward(r.statements) {
		places[s.Subject] = i
	}
	slices.SortStableFunc(r.statements, func(a, b rdf.Statement) int { return places[a.Subject] - places[b.Subject] })
	return r.statements, nil
}

type reader struct {
	prefixes map[string]string
	// holder is the subject of the hidden paragraph that is open.
	holder     rdf.Term
	statements []rdf.Statement
}

// fields splits at plain spaces alone, since an IRI may hold others.
func fields(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' })
}

func (r *reader) take(tag string, attributes map[string]string) (err error) {
	subject := r.holder
	if about := attributes["about"]; about != "" {
		if subject, err = r.term(about); err != nil {
			return err
		}
	} else if tag != "meta" && tag != "link" || subject.IsZero() {
		r.holder = rdf.Term{}
		return nil // such as a template's own tags for social media
	}
	if tag == "p" {
		r.holder = subject
	}
	for _, name := range fields(attributes["typeof"]) {
		class, err := r.term(name)
		if err != nil {
			return err
		}
		r.statements = append(r.statements, rdf.Statement{Subject: subject, Predicate: ns.Type, Object: class})
	}
	for _, name := range fields(attributes["property"]) {
		predicate, predicateErr := r.term(name)
		object, objectErr := r.object(attributes)
		if err := cmp.Or(predicateErr, objectErr); err != nil {
			return err
		}
		r.statements = append(r.statements, rdf.Statement{Subject: subject, Predicate: predicate, Object: object})
	}
	return nil
}

func (r *reader) object(attributes map[string]string) (rdf.Term, error) {
	switch text := attributes["content"]; {
	case attributes["resource"] != "":
		return r.term(attributes["resource"])
	case attributes["href"] != "":
		return rdf.NewIRI(attributes["href"])
	case attributes["lang"] != "":
		return rdf.NewLangLiteral(text, attributes["lang"])
	case attributes["datatype"] == "":
		return rdf.NewLiteral(text), nil
	}
	datatype, err := r.term(attributes["datatype"])
	if err != nil {
		return rdf.Term{}, err
	}
	return rdf.NewTypedLiteral(attributes["content"], datatype)
}

func (r *reader) term(name string) (rdf.Term, error) {
	prefix, rest, _ := strings.Cut(name, ":")
	if prefix == "_" {
		return rdf.NewBlank(rest)
	} else if namespace, ok := r.prefixes[prefix]; ok {
		return rdf.NewIRI(namespace + rest)
	}
	return rdf.NewIRI(name)
}
