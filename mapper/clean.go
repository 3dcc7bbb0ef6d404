package mapper

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/memo"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/markup"
	"github.com/lodpress/lodpress/rdf"
)

// cleanValues makes each text an MLR string and each language a BCP 47 tag,
// and drops the values that prove empty. Keys are made of its results, so
// better cleaning belongs among the improvements.
func (r *Resource) cleanValues(file string, values []Value) []Value {
	kept := 0
	lastMark, lastTag := "", ""
	for i := range values {
		v := &values[i]
		text, controls := clean.Text(v.Text)
		if controls && v.Use != KeyOnly && !v.givenInMLR() && markup.WithoutNonFiling(text) == text {
			r.notify(rdf.Position{File: file, Line: v.Line}, Warning, "control-characters",
				fmt.Sprintf("control characters in the %s %s were removed or read as Windows-1252", v.Field, quote(text)))
		}
		if v.Use != KeyOnly && looksGarbled(text) {
			r.notify(rdf.Position{File: file, Line: v.Line}, Warning, "garbled-text",
				fmt.Sprintf("the %s %s looks garbled in the source, as UTF-8 is that was once read as Windows-1252; it is published as it stands", v.Field, quote(text)))
		}
		v.Text = text
		if v.Ref != "" {
			v.Ref, _ = clean.Text(v.Ref)
		}
		if v.Text == "" && v.Ref == "" && v.Given == nil {
			continue
		}
		if v.Lang != lastMark {
			var ok bool
			lastMark = v.Lang
			if lastTag, ok = languageTag(v.Lang); !ok && v.Use == KeyOnly {
				lastMark = "" // the warning is left to a value that is published
			} else if !ok {
				r.notify(rdf.Position{File: file, Line: v.Line}, Warning, "language-tag",
					fmt.Sprintf("%s is not a language tag, so the text is published without one; use one such as en or fr-CA", quote(v.Lang)))
			}
		}
		v.Lang = lastTag
		if kept < i {
			values[kept] = *v
		}
		kept++
	}
	clear(values[kept:])
	return values[:kept]
}

var languageTag = memo.Of(codes.LanguageTag)

// looksGarbled finds the traces of accented letters and curly quotes that were decoded twice.
func looksGarbled(text string) bool {
	if strings.IndexByte(text, "Ã"[0]) < 0 {
		return false
	}
	_, after, found := strings.Cut(text, "Ã")
	next, _ := utf8.DecodeRuneInString(after)
	return found && '¡' <= next && next <= '¿' && next != '»' || strings.Contains(text, "â€")
}

// quote returns enough of a value for a message.
func quote(text string) string {
	const maxShown = 60
	count := 0
	for i := range text {
		if count++; count > maxShown {
			text = text[:i] + "…"
			break
		}
	}
	return `"` + text + `"`
}
