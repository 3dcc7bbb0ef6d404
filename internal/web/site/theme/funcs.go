package theme

import (
	"encoding/json"
	"html"
	"html/template"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/web/words"
)

// plainPhrase finds {{t "…"}}, {{lang}} and {{dir}}, which are the same on every page.
var plainPhrase = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{\{(?:t "([^"\\\n]*)"|lang|dir)\}\}`) })

// Parse reads a template that speaks a language. Phrases without values are put in at once, so they cost a page nothing.
func Parse(into *template.Template, source string, l *words.Language) (*template.Template, error) {
	escape := func(text string) string { return strings.ReplaceAll(html.EscapeString(text), "{", "&#123;") }
	source = plainPhrase().ReplaceAllStringFunc(source, func(action string) string {
		switch action {
		case "{{lang}}":
			return l.Lang()
		case "{{dir}}":
			return l.Dir()
		}
		return escape(l.Say(plainPhrase().FindStringSubmatch(action)[1]))
	})
	return into.Funcs(funcs(l)).Parse(source)
}

func funcs(l *words.Language) template.FuncMap {
	return template.FuncMap{
		"lang": l.Lang, "dir": l.Dir, "number": l.Number, "count": l.Count,
		// t fills a phrase with markup; text and code make that of a string.
		"t": func(key string, values ...template.HTML) template.HTML {
			markup := make([]string, len(values))
			for i, value := range values {
				markup[i] = string(value)
			}
			return template.HTML(words.Fill(html.EscapeString(l.Say(key)), markup...))
		},
		"text": func(text string) template.HTML { return template.HTML(html.EscapeString(text)) },
		"code": func(text string) template.HTML { return template.HTML("<code>" + html.EscapeString(text) + "</code>") },
		// figure is count with the number in bold.
		"figure": func(n int, noun string) template.HTML {
			return template.HTML(strings.ReplaceAll(html.EscapeString(l.Plural(n, noun)), "{n}", "<b>"+l.Number(n)+"</b>"))
		},
	}
}

var quoted = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\bt\(("(?:[^"\\]|\\.)*")`) })

// phrasesOf returns, as JSON, the phrases that a script asks for with t("…").
func phrasesOf(script []byte, l *words.Language) (string, error) {
	phrases := map[string]words.Forms{}
	for _, match := range quoted().FindAllSubmatch(script, -1) {
		if key, err := strconv.Unquote(string(match[1])); err == nil && l.Phrases[key] != nil {
			phrases[key] = l.Phrases[key]
		}
	}
	encoded, err := json.Marshal(phrases)
	return string(encoded), err
}
