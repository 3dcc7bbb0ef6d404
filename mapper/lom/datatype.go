package lom

import (
	"iter"
	"strings"
	"unicode"

	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// key returns an element's name as the crosswalk spells it: in lower case,
// without hyphens or underscores.
func key(n *xmltree.Node) string {
	if lower, found := camelCase[n.Name]; found {
		return lower
	}
	return termKey(n.Name)
}

// camelCase saves an allocation for each of the names that IEEE spells so.
var camelCase = func() map[string]string {
	names := map[string]string{}
	for name := range strings.FieldsSeq(`lifeCycle metaMetadata aggregationLevel learningResourceType
		interactivityType interactivityLevel semanticDensity intendedEndUserRole typicalAgeRange typicalLearningTime
		copyrightAndOtherRestrictions taxonPath installationRemarks otherPlatformRequirements`) {
		names[name] = strings.ToLower(name)
	}
	return names
}()

// langStrings yields the texts of a LangString that are not empty, in either
// binding, or the plain text that stands in its place.
func langStrings(n *xmltree.Node) iter.Seq[mapper.Value] {
	return func(yield func(mapper.Value) bool) {
		if n == nil {
			return
		}
		wrapped := false
		for child := range n.Children() {
			if !child.Is("string") && !child.Is("langstring") {
				continue
			}
			wrapped = true
			if text := child.Text(); text != "" && !yield(textOf(child, text)) {
				return
			}
		}
		text := ""
		if wrapped {
			text = n.OwnText()
		} else {
			text = n.Text()
		}
		if text != "" {
			yield(textOf(n, text))
		}
	}
}

func textOf(n *xmltree.Node, text string) mapper.Value {
	lang := n.Attr("language")
	if lang == "" {
		lang = n.Attr("lang")
	}
	if lang == "" && (n.Is("string") || n.Is("langstring")) {
		lang = languageBeside(n)
	}
	if lang == "" {
		lang = n.Lang
	}
	// The German profiles mark a licence with a tag that is no language.
	if strings.HasPrefix(lang, "x-t-") || strings.HasPrefix(lang, "xt-") {
		lang = ""
	}
	return mapper.Value{Text: text, Lang: lang, Line: n.Line}
}

// languageBeside reads <string>…</string><language>…</language>, which the
// data model suggests and some programs write.
func languageBeside(n *xmltree.Node) string {
	if next := n.Next(); next.Is("language") {
		return next.Text()
	}
	return ""
}

// firstString returns the first text of a LangString, or the zero Value.
func firstString(n *xmltree.Node) mapper.Value {
	for value := range langStrings(n) {
		return value
	}
	return mapper.Value{}
}

// vocabulary reads a Vocabulary: a token or an IRI as its value, with the label
// of ScoLOMFR; the id and entry of HS-OER-LOM; or plain text.
func vocabulary(n *xmltree.Node) mapper.Value {
	var value, label mapper.Value
	structured := false
	for child := range n.Children() {
		switch {
		case child.Is("value"), child.Is("id"):
			value, structured = firstString(child), true
		case child.Is("label"), child.Is("entry"):
			label, structured = firstString(child), true
		case child.Is("vocabulary"):
			return vocabulary(child) // as the DTD of IMS has it
		case child.Is("source"):
			structured = true
		}
	}
	if !structured {
		if value = firstString(n); value.Text == "" && n != nil {
			value = mapper.Value{Text: n.Attr("value"), Line: n.Line}
		}
	}
	switch {
	case isIRI(value.Text):
		label.Ref, label.Line = value.Text, value.Line
	case label.Text == "":
		return value
	}
	return label
}

// token returns a Vocabulary's value for comparing: the end of an IRI, in
// lower case, with nothing but letters and digits.
func token(n *xmltree.Node) string {
	text := firstString(n.Child("value")).Text
	if text == "" {
		value := vocabulary(n)
		if text = value.Ref; text == "" {
			text = value.Text
		}
	}
	return termKey(text)
}

// tokenOf returns the token of a child, or of the attribute that ILIAS writes in its place.
func tokenOf(n *xmltree.Node, name string) string {
	if child := n.Child(name); child != nil {
		return token(child)
	}
	return termKey(n.Attr(name))
}

// termKey keeps only the letters and digits of a vocabulary term, or of the last step of its IRI.
func termKey(text string) string {
	if isIRI(text) {
		text = text[strings.LastIndexAny(text, "/#")+1:]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

func isIRI(text string) bool {
	return strings.HasPrefix(text, "http://") || strings.HasPrefix(text, "https://")
}

// identifier reads a catalog and its entry, or the plain text of IMS.
func identifier(n *xmltree.Node) mapper.Value {
	if entry := n.Attr("entry"); entry != "" {
		return mapper.Value{Text: entry, Scheme: n.Attr("catalog"), Line: n.Line}
	}
	catalog := n.Child("catalog")
	if catalog == nil {
		catalog = n.Child("catalogue")
	}
	if entry := n.Child("entry"); entry != nil || catalog != nil {
		n = entry
	}
	value := firstString(n)
	value.Lang, value.Scheme = "", catalog.Text()
	return value
}

// moment reads a DateTime or a Duration, without its description.
func moment(n *xmltree.Node) mapper.Value {
	for child := range n.Children() {
		if child.Is("datetime") || child.Is("duration") {
			return mapper.Value{Text: child.Text(), Line: child.Line}
		}
	}
	if n.Child("description") != nil {
		return mapper.Value{Text: n.OwnText(), Line: n.Line}
	}
	return mapper.Value{Text: n.Text(), Line: n.Line}
}

// isoDuration rewrites the "01:30:00" and "0000-00-00T01:30" of IMS as ISO 8601
// durations, and returns any other text as it is.
func isoDuration(text string) string {
	clock, dated := strings.CutPrefix(text, "0000-00-00T")
	parts := strings.Split(clock, ":")
	if len(parts) != 3 && (!dated || len(parts) != 2) {
		return text
	}
	duration := "PT"
	for i, part := range parts {
		if part == "" || strings.Trim(part, "0123456789") != "" {
			return text
		}
		if part = strings.TrimLeft(part, "0"); part != "" {
			duration += part + "HMS"[i:i+1]
		}
	}
	if duration == "PT" {
		return "PT0S"
	}
	return duration
}
