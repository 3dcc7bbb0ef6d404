package mapper

import (
	"strings"

	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/markup"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// plainText takes HTML and non-filing marks out of the values.
func (d *description) plainText() {
	for _, values := range [...]*[]Value{&d.record.Values, &d.record.Educational} {
		*values = deleteWhere(*values, func(v *Value) bool {
			d.makePlain(v)
			return isEmpty(v)
		})
	}
}

func isEmpty(v *Value) bool { return v.Text == "" && v.Ref == "" && v.Given == nil }

func (d *description) makePlain(v *Value) {
	// An identifier is published as the key has it, unless it is a citation.
	if !markup.MayBeIn(v.Text) || v.givenInMLR() || v.Element == vocab.Identifier && !strings.Contains(v.Text, " ") {
		return
	}
	unmarked := markup.WithoutNonFiling(v.Text)
	plain, links := markup.Plain(unmarked)
	if plain == v.Text {
		return
	}
	if plain != unmarked {
		d.notify(rdf.Position{File: d.record.Position.File, Line: v.Line}, Note, "markup", "HTML tags or entities in a value were turned into plain text")
	}
	v.Text, _ = clean.Text(plain)
	switch {
	case v.Ref != "" || len(links) == 0:
	case v.Element == vocab.Rights:
		if rights, ok := codes.FindRights(v.Text + " (" + strings.Join(links, " ") + ")"); ok {
			v.Ref = rights.IRI.Value()
		}
	case len(links) == 1 && startsLikeURL(links[0]) && (v.Text == "" || v.Element == vocab.Relation || v.Element == vocab.Source):
		v.Ref = links[0]
	}
}
