package turtle

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/internal/layout"
)

// speller spells terms, and notes which prefixes that takes.
type speller struct {
	escaper *text.Escaper
	// abbreviate allows bare numbers and booleans.
	abbreviate bool
	// prefixes has the longest namespaces first.
	prefixes []prefixUse
	// starts marks the namespaces by startOf, which rules out most other IRIs.
	starts [256]bool
	// anyStart is set if a namespace is too short for that.
	anyStart bool
	// unescaped is the last text that needed no escape. Each layer states it again.
	unescaped string
	// undeclared are the prefixes that have been used but not yet declared.
	undeclared []rdf.Prefix
}

type prefixUse struct {
	rdf.Prefix
	used bool
}

var stringEscaper = text.NewEscaper(text.Short, text.HighControls, `\u%04X`)

type checkedPrefixes struct {
	given  []rdf.Prefix
	unused speller
}

// lastPrefixes spares the many small documents of a site the checking of the same prefixes.
var lastPrefixes atomic.Pointer[checkedPrefixes]

func newSpeller(options WriteOptions) speller {
	s := speller{escaper: stringEscaper, abbreviate: !options.Syntax.lineBased()}
	if !s.abbreviate {
		return s
	}
	if last := lastPrefixes.Load(); last != nil && slices.Equal(last.given, options.Prefixes) {
		return last.unused.clone()
	}
	s.prefixes = make([]prefixUse, 0, len(options.Prefixes))
	taken := make(map[string]bool, len(options.Prefixes))
	for _, prefix := range options.Prefixes {
		if _, err := rdf.NewIRI(prefix.Namespace); err == nil && isPlainPrefix(prefix.Name) && !taken[prefix.Name] {
			taken[prefix.Name], s.starts[startOf(prefix.Namespace)] = true, true
			s.anyStart = s.anyStart || len(prefix.Namespace) < startLength
			s.prefixes = append(s.prefixes, prefixUse{Prefix: prefix})
		}
	}
	slices.SortStableFunc(s.prefixes, func(a, b prefixUse) int { return len(b.Namespace) - len(a.Namespace) })
	lastPrefixes.Store(&checkedPrefixes{slices.Clone(options.Prefixes), s.clone()})
	return s
}

func (s speller) clone() speller {
	s.prefixes = slices.Clone(s.prefixes)
	return s
}

func isPlainPrefix(name string) bool {
	return name == "" || isLetter(int(name[0])) && isPlainName(name)
}

// isPlainName accepts the local names that need no escape and that parsers
// older than Turtle 1.1 read too.
func isPlainName(name string) bool {
	if name == "" || name[0] == '-' || name[0] == '.' || name[len(name)-1] == '.' {
		return false
	}
	for i := range len(name) {
		if byteClasses[name[i]]&inName == 0 && name[i] != '.' {
			return false
		}
	}
	return true
}

func (s *speller) appendTerm(out []byte, term rdf.Term) []byte {
	switch term.Kind() {
	case rdf.IRI:
		return s.appendIRI(out, term.Value())
	case rdf.Blank:
		return append(append(out, "_:"...), term.Value()...)
	}
	return s.appendLiteral(out, term)
}

const startLength = len("http://purl.or")

func startOf(iri string) byte {
	if len(iri) < startLength {
		return 0
	}
	return iri[7]*59 + iri[8]*23 + iri[11]*5 + iri[13]
}

func (s *speller) appendIRI(out []byte, iri string) []byte {
	for i, possible := 0, s.anyStart || s.starts[startOf(iri)]; possible && i < len(s.prefixes); i++ {
		prefix := &s.prefixes[i]
		if local, ok := layout.LocalName(iri, prefix.Namespace); ok && isPlainName(local) {
			s.use(prefix)
			return append(append(append(out, prefix.Name...), ':'), local...)
		}
	}
	return append(append(append(out, '<'), iri...), '>')
}

func (s *speller) use(prefix *prefixUse) {
	if !prefix.used {
		prefix.used = true
		s.undeclared = append(s.undeclared, prefix.Prefix)
	}
}

func (s *speller) appendLiteral(out []byte, literal rdf.Term) []byte {
	text, lang := literal.Value(), literal.Lang()
	plain := lang != "" || literal.Datatype() == plainString
	if !plain && s.abbreviate && canBeBare(text, literal.Datatype()) {
		return append(out, text...)
	}
	if start := len(out); text == s.unescaped {
		out = append(append(append(out, '"'), text...), '"')
	} else if out = s.escaper.Quote(out, text); len(out)-start == len(text)+len(`""`) {
		s.unescaped = text
	}
	switch {
	case lang != "":
		return append(append(out, '@'), lang...)
	case plain:
		return out
	}
	return s.appendIRI(append(out, "^^"...), literal.Datatype().Value())
}

// isPlainLiteral reports whether a literal is written without its datatype.
func isPlainLiteral(literal rdf.Term) bool {
	return literal.Lang() != "" || literal.Datatype() == plainString
}

// plainString is ns.String, but quicker to compare, since the literals share its very bytes.
var plainString = rdf.NewLiteral("").Datatype()

// canBeBare accepts only the spellings that no parser is tempted to tidy.
func canBeBare(text string, datatype rdf.Term) bool {
	switch datatype {
	case ns.Boolean:
		return text == "true" || text == "false"
	case ns.Integer:
		return layout.IsCanonicalInteger(text)
	case ns.Decimal:
		whole, fraction, _ := strings.Cut(text, ".")
		return layout.IsCanonicalInteger(whole) && fraction != "" && strings.Trim(fraction, "0123456789") == ""
	}
	return false
}

// notePrefixes makes the prefixes of statements due before they are written.
func (s *speller) notePrefixes(statements []rdf.Statement) {
	scratch := make([]byte, 0, 256)
	for i := range statements {
		statement := &statements[i]
		isSame := i > 0 && statement.Subject == statements[i-1].Subject
		for j, term := range [...]rdf.Term{statement.Subject, statement.Object, statement.Graph} {
			if term.Kind() == rdf.IRI && (j > 0 || !isSame) || term.Kind() == rdf.Literal && !isPlainLiteral(term) {
				scratch = s.appendTerm(scratch[:0], term)
			}
		}
		if statement.Predicate != ns.Type {
			scratch = s.appendTerm(scratch[:0], statement.Predicate)
		}
	}
}

// declarations returns the @prefix lines that are due, and an empty line.
func (s *speller) declarations() []byte {
	slices.SortFunc(s.undeclared, func(a, b rdf.Prefix) int { return strings.Compare(a.Name, b.Name) })
	lines := make([]byte, 0, 80*len(s.undeclared))
	for _, prefix := range s.undeclared {
		for _, part := range [...]string{"@prefix ", prefix.Name, ": <", prefix.Namespace, "> .\n"} {
			lines = append(lines, part...)
		}
	}
	s.undeclared = nil
	return append(lines, '\n')
}
