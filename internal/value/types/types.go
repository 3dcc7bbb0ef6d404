// Package types recognises what catalogues call the types of resources, and
// finds their terms in VA.2. The words are in words.tsv and coar.tsv.
package types

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Meaning is what a type value says. The zero Meaning is that of an unknown word.
type Meaning struct {
	// Known is set even for a word that settles no term, such as "other".
	Known bool
	// Term is zero if the word settles none.
	Term vocab.ResourceType
	// Usual is set if Term is only the usual medium: a lecture may be a video.
	Usual bool
	// Status is set for a version or a review state, which is no type.
	Status rdf.Term
}

// Genre is the scheme of a type that says what a resource holds, and so names only
// its usual medium: a novel may be a recording, and portraits may be in a book.
const Genre = "genre/form"

// Parse reads one type: a word or phrase, a name or IRI from a vocabulary, or
// one type said in several ways, as in "Thèse / Thesis" or "Article (refereed)".
func Parse(text string) Meaning {
	const maxLength = 300
	if term, ok := vocab.ParseResourceType(text); ok {
		return Meaning{Known: true, Term: term}
	}
	if len(text) > maxLength {
		return Meaning{}
	}
	if name, found := localName(text); found {
		meaning := lookUp(wordsOf(name))
		// COAR and OpenAIRE define a lecture as a text.
		meaning.Usual = meaning.Usual && !strings.Contains(text, "coar") && !strings.HasPrefix(text, "info:")
		return meaning
	}
	if strings.Contains(text, "://") {
		return Meaning{}
	}
	if meaning := lookUp(wordsOf(text)); meaning.Known {
		return meaning
	}
	return parts(text)
}

// namespaces are those whose local names are words or codes of the tables.
var namespaces = []string{
	"info:eu-repo/semantics/", "info:ar-repo/semantics/", "purl.org/info:eu-repo/semantics/", "eu-repo/semantics/", "doc-type:", "status-type:",
	"purl.org/coar/resource_type/", "purl.org/coar/version/", "vocabularies.coar-repositories.org/resource_types/", "coar:",
	"purl.org/eprint/type/", "purl.org/eprint/status/", "purl.org/dc/dcmitype/", "purl.org/ontology/bibo/", "bibo:",
	"purl.org/spar/fabio/", "schema.org/", "schema:", "w3id.org/kim/hcrt/",
	"id.loc.gov/vocabulary/", "vocab.getty.edu/page/", "vocab.getty.edu/", "purl.org/redcol/",
}

func localName(text string) (name string, found bool) {
	if !strings.ContainsAny(text, ":/") {
		return "", false
	}
	text = strings.TrimPrefix(strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(text), "https://"), "http://"), "www.")
	for _, namespace := range namespaces {
		if name, found = strings.CutPrefix(text, namespace); found {
			return name, true
		}
	}
	return "", false
}

var dividers = strings.NewReplacer(" - ", "/", " – ", "/", "--", "/", ". ", "/")

// parts reads a value whose parts must agree. A part may be unknown, as a
// translation or a detail is, but a detail alone settles nothing.
func parts(text string) Meaning {
	if text = dividers.Replace(text); !strings.Contains(text, " ") {
		text = strings.ReplaceAll(text, ".", "/") // as in "Text.Thesis.Doctoral"
	}
	detail := strings.IndexAny(text, "([")
	var whole Meaning
	at := 0
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("/|=:;,()[]>", r) }) {
		at += strings.Index(text[at:], part)
		words := wordsOf(part)
		meaning := lookUp(words)
		if !meaning.Known {
			meaning = phrase(words)
		}
		switch {
		case meaning.Term == 0:
		case whole.Term == 0 && detail > 0 && at > detail:
			return Meaning{}
		case whole.Term == 0, whole.Usual && !meaning.Usual, Narrower(meaning.Term, whole.Term):
			whole = meaning
		case meaning.Term != whole.Term && !meaning.Usual && !Narrower(whole.Term, meaning.Term):
			return Meaning{}
		}
		at += len(part)
	}
	return whole
}

// Narrower reports whether a is a kind of b: still and moving images are images.
func Narrower(a, b vocab.ResourceType) bool {
	return b == Image && (a == StillImage || a == MovingImage)
}

// The terms that callers reason about.
const (
	Collection  vocab.ResourceType = 1
	Image       vocab.ResourceType = 4
	MovingImage vocab.ResourceType = 6
	Sound       vocab.ResourceType = 10
	StillImage  vocab.ResourceType = 11
	Text        vocab.ResourceType = 12
)

// links show that a phrase's last word is not what it names, as in "supplement to article".
var links = strings.Fields("of for to from in on with about without no not dans en su oder de du des d del da do di pour para zu zum zur fur von mit к для")

// phrase reads words of which the first or last settles the type, unless another speaks against it.
func phrase(words []string) Meaning {
	const maxWords = 8
	if len(words) < 2 || len(words) > maxWords {
		return Meaning{}
	}
	table, last := ownWords(), len(words)-1
	meaning, others := table.ends.get(stemsKey(words[last:])), words[:last]
	if !meaning.Known || slices.ContainsFunc(others, func(word string) bool { return slices.Contains(links, word) }) {
		meaning, others = table.starts.get(stemsKey(words[:1])), words[1:]
		// In English the first word only qualifies, as in "article processing charge".
		if words[0] == "article" && !slices.Contains(links, words[1]) && !strings.HasSuffix(words[1], "ique") {
			return Meaning{}
		}
	}
	for i := range others {
		if other := lookUp(others[i : i+1]); other.Term != 0 && !other.Usual && other.Term != meaning.Term && !Narrower(meaning.Term, other.Term) {
			return Meaning{}
		}
	}
	return meaning
}
