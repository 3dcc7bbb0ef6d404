package link

import (
	"slices"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Link is a mention and the record that it names. An inverse has only a Field
// and a Line. If To is the zero Term, the mention is only taken away.
type Link struct {
	Mention
	To rdf.Term
}

// Writer puts links among a record's statements, in the layers and the profile
// of a mapping. It learns how from the Mapper itself.
type Writer struct {
	options mapper.Options
	forms   map[vocab.Field]*form
}

// form is how a field's values are stated.
type form struct {
	// predicates has those for text and those for things.
	predicates []rdf.Term
	// link has the statements for a thing. A literal stands for its IRI as a string.
	link []rdf.Statement
}

// NewWriter takes options that a Mapper has accepted.
func NewWriter(options mapper.Options) *Writer {
	return &Writer{mapper.Options{AP0001: options.AP0001, Layers: options.Layers}, map[vocab.Field]*form{}}
}

func (w *Writer) formOf(field vocab.Field) *form {
	const thing, words = "https://example.org/thing", "some words"
	if f := w.forms[field]; f != nil {
		return f
	}
	f := new(form)
	m, _ := mapper.New(w.options) // nothing in them can be wrong
	for _, s := range m.Map(&mapper.Record{Values: []mapper.Value{{Field: field, Ref: thing}, {Field: field, Text: words}}}).Statements {
		switch s.Object.Value() {
		case thing:
			f.link = append(f.link, s)
			fallthrough
		case words:
			f.predicates = append(f.predicates, s.Predicate)
		}
	}
	w.forms[field] = f
	return f
}

// Write returns the statements of the record at a position, with each link
// stated once, in the place of the name that it was found by.
func (w *Writer) Write(statements []rdf.Statement, subject rdf.Term, at rdf.Position, links []Link) []rdf.Statement {
	type naming struct{ predicate, name string }
	type pair struct{ predicate, object rdf.Term }
	replaced, missing := map[naming]bool{}, map[pair]bool{}
	each := func(use func(*Link, pair)) {
		for i := range links {
			l := &links[i]
			for _, s := range w.formOf(l.Field).link {
				switch {
				case l.To.IsZero():
				case s.Object.Kind() == rdf.Literal:
					use(l, pair{s.Predicate, rdf.NewLiteral(l.To.Value())})
				default:
					use(l, pair{s.Predicate, l.To})
				}
			}
		}
	}
	each(func(_ *Link, p pair) { missing[p] = true })
	for i := range links {
		if l := &links[i]; l.Text != "" && !l.Kept {
			for _, predicate := range w.formOf(l.Field).predicates {
				replaced[naming{predicate.Value(), l.published()}] = true
			}
		}
	}
	statements = slices.DeleteFunc(statements, func(s rdf.Statement) bool {
		if s.Subject != subject {
			return false
		}
		if p := (pair{s.Predicate, s.Object}); missing[p] {
			missing[p] = false
			return false
		}
		return replaced[naming{s.Predicate.Value(), s.Object.Value()}]
	})
	each(func(l *Link, p pair) {
		if missing[p] {
			missing[p] = false
			statements = append(statements, rdf.Statement{Subject: subject, Predicate: p.predicate, Object: p.object, Position: rdf.Position{File: at.File, Line: max(l.Line, at.Line)}})
		}
	})
	return statements
}

// Take moves to taken those of a record's statements that a link in a field may
// replace or repeat, and returns the others.
func (w *Writer) Take(taken *[]rdf.Statement, statements []rdf.Statement, subject rdf.Term, field vocab.Field) []rdf.Statement {
	predicates, kept := w.formOf(field).predicates, 0
	for i := range statements {
		if s := &statements[i]; s.Subject == subject && slices.Contains(predicates, s.Predicate) {
			*taken = append(*taken, *s)
		} else if kept++; kept <= i {
			statements[kept-1] = *s
		}
	}
	return statements[:kept]
}

// published returns the text or the IRI that the Mapper has stated for a mention.
func (m *Mention) published() string {
	if m.IRI != "" {
		return m.IRI
	}
	return m.Text
}
