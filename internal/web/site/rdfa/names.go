package rdfa

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// builtIn are prefixes of RDFa's initial context, which need no declaration.
var builtIn = map[string]string{
	"dcterms": "http://purl.org/dc/terms/", "foaf": "http://xmlns.com/foaf/0.1/", "owl": "http://www.w3.org/2002/07/owl#",
	"rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
	"schema": "http://schema.org/", "skos": "http://www.w3.org/2004/02/skos/core#", "xsd": "http://www.w3.org/2001/XMLSchema#",
}

var usualPrefixes = sync.OnceValue(vocab.Prefixes)

// names shortens IRIs, and remembers the prefixes that it has used.
type names struct {
	own  rdf.Prefix
	used []rdf.Prefix
}

func newNames(own rdf.Term) names {
	// Some parsers percent-encode a namespace, even one that is encoded.
	if own.Kind() != rdf.IRI || strings.ContainsFunc(own.Value(), func(r rune) bool { return r == '%' || r > '~' }) {
		return names{}
	}
	return names{own: rdf.Prefix{Name: "r", Namespace: own.Value()}}
}

// isPlainAddress reports whether no parser takes an IRI for a short name, or changes it as it resolves it.
func isPlainAddress(iri string) bool {
	return (strings.HasPrefix(iri, "http://") || strings.HasPrefix(iri, "https://")) && !strings.Contains(iri, "/.")
}

// of returns the name of an IRI or a blank node.
func (n *names) of(term rdf.Term) string {
	iri := term.Value()
	if term.Kind() == rdf.Blank {
		return "_:" + iri
	}
	if rest, ok := strings.CutPrefix(iri, n.own.Namespace); ok && n.own.Name != "" && (rest == "" || rest[0] == '#') {
		return n.use(n.own, iri)
	}
	for _, prefix := range usualPrefixes() {
		if rest, ok := strings.CutPrefix(iri, prefix.Namespace); ok && !strings.ContainsAny(rest, "/:") {
			return n.use(prefix, iri)
		}
	}
	if isPlainAddress(iri) {
		return iri
	}
	// The scheme may be some prefix's name, so it gets a prefix itself.
	scheme, rest, _ := strings.Cut(iri, ":")
	start := scheme + ":" + rest[:len(rest)-len(strings.TrimLeft(rest, "/"))]
	if i := slices.IndexFunc(n.used, func(p rdf.Prefix) bool { return p.Namespace == start }); i >= 0 {
		return n.use(n.used[i], iri)
	}
	return n.use(rdf.Prefix{Name: "u" + strconv.Itoa(len(n.used)), Namespace: start}, iri)
}

func (n *names) use(prefix rdf.Prefix, iri string) string {
	if builtIn[prefix.Name] != prefix.Namespace && !slices.Contains(n.used, prefix) {
		n.used = append(n.used, prefix)
	}
	return prefix.Name + ":" + iri[len(prefix.Namespace):]
}

// declarations returns the attribute that declares the prefixes.
func (n *names) declarations() string {
	parts := make([]string, len(n.used))
	for i, prefix := range n.used {
		parts[i] = prefix.Name + ": " + prefix.Namespace
	}
	return attribute("prefix", strings.Join(parts, " "))
}
