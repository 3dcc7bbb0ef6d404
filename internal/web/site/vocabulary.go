package site

import (
	"cmp"
	"context"
	"strings"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline/vocabularies"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/theme"
)

// Vocabulary is for vocabulary.html: a vocabulary with its Terms, shapes with their Turtle, or neither, for the overview.
type Vocabulary struct {
	// All has every vocabulary and set of shapes.
	All     []VocabularyLink
	Summary string
	Terms   []display.Term
	Turtle  string
}

// VocabularyLink leads to a vocabulary.
type VocabularyLink struct {
	Name, Summary, Path string
	IsShapes            bool
}

// vocabularyTitles has the names that are not just the document's in capitals.
var vocabularyTitles = map[string]string{"va2": "VA.2", "ap0002-advice": "AP0002 advice", "isli-shapes": "ISLI shapes"}

func (b *builder) writeVocabularies(context.Context) error {
	documents := vocabularies.All()
	var all []VocabularyLink
	for _, d := range documents {
		name := cmp.Or(vocabularyTitles[d.Name], strings.ToUpper(d.Name))
		all = append(all, VocabularyLink{b.words.Say(name), b.words.Say(display.Capital(d.Summary) + "."), "vocab/" + d.Name, d.IsShapes()})
	}
	for i, d := range documents {
		if err := b.writeVocabulary(d, all[i]); err != nil {
			return err
		}
	}
	return b.writeOverview("vocab", theme.Vocabulary, nil, Page{Title: b.say("Vocabularies"), Vocabulary: &Vocabulary{All: all}})
}

func (b *builder) writeVocabulary(d vocabularies.Document, link VocabularyLink) error {
	statements, err := d.Statements()
	if err != nil {
		return err
	}
	shown := Vocabulary{Summary: link.Summary}
	if d.IsShapes() {
		var turtle strings.Builder
		if err := d.Write(&turtle, syntax.Turtle); err != nil {
			return err
		}
		shown.Turtle = turtle.String()
	} else {
		shown.Terms = b.namer("").Terms(statements)
	}
	h := new(head)
	h.description(display.Value{Text: link.Summary})
	h.describedBy(statements)
	return b.writeOverview(link.Path, theme.Vocabulary, h, Page{Title: display.Value{Text: link.Name, Lang: b.words.Lang()}, Vocabulary: &shown})
}
