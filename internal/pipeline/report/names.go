package report

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
	"github.com/lodpress/lodpress/vocab"
)

// valueWidth is how much of a literal is shown.
const valueWidth = 100

// names writes terms and paths for people.
type names struct {
	prefixes []rdf.Prefix
	// elements gives the plain name of each MLR property, by IRI and by prefixed name.
	elements map[string]string
	// mention matches what a path or a message holds: a quoted value, an IRI in
	// brackets or the prefixed name of an MLR property.
	mention *regexp.Regexp
}

func newNames(extra []rdf.Prefix) *names {
	n := &names{
		prefixes: append(vocab.Prefixes(), extra...),
		elements: map[string]string{},
		mention:  regexp.MustCompile(`"(?:[^"\\]|\\.)*"|<[a-z]+:[^<>\s]+>|\(?\bmlr\d:DES\d{4}\b`),
	}
	n.usePrefixes(nil)
	for _, p := range vocab.Properties() {
		name := p.Element.String()
		if p.Element == 0 || strings.HasPrefix(p.Identifier, "ISO_IEC_19788-3:2011:AMD") {
			name = words(p.Name)
		}
		n.elements[p.IRI.Value()], n.elements[n.iri(p.IRI.Value())] = name, name
	}
	return n
}

// usePrefixes adds the prefixes whose name and namespace are both new, and puts
// those first that shorten an IRI most.
func (n *names) usePrefixes(prefixes []rdf.Prefix) {
	for _, p := range prefixes {
		clashes := func(known rdf.Prefix) bool { return known.Name == p.Name || known.Namespace == p.Namespace }
		if p.Namespace != "" && !slices.ContainsFunc(n.prefixes, clashes) {
			n.prefixes = append(n.prefixes, p)
		}
	}
	slices.SortStableFunc(n.prefixes, func(a, b rdf.Prefix) int {
		return (len(a.Name) - len(a.Namespace)) - (len(b.Name) - len(b.Namespace))
	})
}

// words turns "calendarDate" into "calendar date".
func words(camel string) string {
	var out strings.Builder
	for _, r := range camel {
		if unicode.IsUpper(r) {
			out.WriteByte(' ')
		}
		out.WriteRune(unicode.ToLower(r))
	}
	return out.String()
}

// iri returns a prefixed name if there is one, and else the IRI in brackets.
func (n *names) iri(iri string) string {
	if name, ok := ns.Shorten(iri, n.prefixes, ns.IsSegment); ok && len(name) < len(iri)+len("<>") {
		return name
	}
	return "<" + iri + ">"
}

// property is iri, with the element's name in front: "title (mlr2:DES0100)".
func (n *names) property(iri string) string {
	if element, ok := n.elements[iri]; ok {
		return element + " (" + n.iri(iri) + ")"
	}
	return n.iri(iri)
}

func (n *names) path(path shapes.Path) string {
	value := path.String()
	if value == "" {
		return ""
	}
	if !strings.Contains(value, "<") {
		return text.Visible(n.property(value))
	}
	return n.message(value)
}

// message makes a message one harmless line, shortens the IRIs in it and
// names its elements.
func (n *names) message(text string) string {
	if strings.Contains(text, "<") || strings.Contains(text, ":DES") {
		text = n.mention.ReplaceAllStringFunc(text, n.explain)
	}
	return oneLine(text)
}

func (n *names) explain(mention string) string {
	if mention[0] == '<' {
		return n.property(mention[1 : len(mention)-1])
	}
	if element, ok := n.elements[mention]; ok {
		return element + " (" + mention + ")"
	}
	return mention
}

func (n *names) term(term rdf.Term) string {
	switch term.Kind() {
	case rdf.IRI:
		return text.Visible(clip(n.iri(term.Value()), 3*valueWidth))
	case rdf.Literal:
		// A control character is likely to be the fault, so it is kept in view.
		value := term.Value()
		quoted := `"` + text.Visible(excerpt(value, strings.IndexFunc(value, unicode.IsControl), valueWidth)) + `"`
		if term.Lang() != "" {
			return quoted + "@" + term.Lang()
		}
		if datatype := term.Datatype(); datatype != ns.String {
			return quoted + "^^" + text.Visible(n.iri(datatype.Value()))
		}
		return quoted
	}
	return text.Visible(term.String())
}
