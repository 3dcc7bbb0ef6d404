package function

import (
	"encoding/hex"
	"hash"
	"io"
	"math"
	"net/url"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// like returns text in the language of model.
func like(model rdf.Term, text string) rdf.Term { return ns.Tagged(text, model.Lang()) }

// compatible reports whether b can be looked for in a (SPARQL 1.1, section 17.4.3.1.2).
func compatible(a, b rdf.Term) bool {
	return isText(a) && isText(b) && (b.Lang() == "" || a.Lang() == b.Lang())
}

func strLen(_ *Env, args []rdf.Term) rdf.Term {
	if !isText(args[0]) {
		return none
	}
	return Integer(int64(utf8.RuneCountInString(args[0].Value())))
}

// substr follows fn:substring, which counts from 1 and rounds its positions.
func substr(env *Env, args []rdf.Term) rdf.Term {
	bounds := [2]float64{1, math.Inf(1)}
	for i, arg := range args[1:] {
		n, ok := env.number(arg)
		if !ok || !isText(args[0]) {
			return none
		}
		bounds[i] = roundFloat(n.Float64())
	}
	if len(args) == 3 {
		bounds[1] += bounds[0]
	}
	text, from, to, position := args[0].Value(), -1, 0, 0.0
	for at, r := range text {
		if position++; !(position < bounds[1]) {
			break
		}
		if position >= bounds[0] {
			if to = at + utf8.RuneLen(r); from < 0 {
				from = at
			}
		}
	}
	return part(args[0], text[max(from, 0):to])
}

// part is like for a piece of the model's text. It is copied, since a few
// bytes must not keep a long string alive that the budget no longer counts.
func part(model rdf.Term, text string) rdf.Term { return like(model, strings.Clone(text)) }

func upperCase(env *Env, args []rdf.Term) rdf.Term {
	return changeCase(env, args[0], strings.ToUpper, cases.Upper)
}

func lowerCase(env *Env, args []rdf.Term) rdf.Term {
	return changeCase(env, args[0], strings.ToLower, cases.Lower)
}

// changeCase uses Unicode's full mappings, in which "ß" becomes "SS".
func changeCase(env *Env, t rdf.Term, ascii func(string) string, full func(language.Tag, ...cases.Option) cases.Caser) rdf.Term {
	text := t.Value()
	switch {
	case !isText(t) || !env.Fits(3*int64(len(text))):
		return none
	case isASCII(text):
		return like(t, ascii(text))
	}
	return like(t, full(language.Und).String(text))
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func textTest(test func(text, part string) bool) Call {
	return func(_ *Env, args []rdf.Term) rdf.Term {
		if !compatible(args[0], args[1]) {
			return none
		}
		return Boolean(test(args[0].Value(), args[1].Value()))
	}
}

func strBefore(_ *Env, args []rdf.Term) rdf.Term {
	before, _, found := strings.Cut(args[0].Value(), args[1].Value())
	return side(args, before, found)
}

func strAfter(_ *Env, args []rdf.Term) rdf.Term {
	_, after, found := strings.Cut(args[0].Value(), args[1].Value())
	return side(args, after, found)
}

func side(args []rdf.Term, text string, found bool) rdf.Term {
	switch {
	case !compatible(args[0], args[1]):
		return none
	case !found:
		return rdf.NewLiteral("")
	}
	return part(args[0], text)
}

func encodeForURI(env *Env, args []rdf.Term) rdf.Term {
	if !isText(args[0]) || !env.Fits(3*int64(len(args[0].Value()))) {
		return none
	}
	return rdf.NewLiteral(strings.ReplaceAll(url.QueryEscape(args[0].Value()), "+", "%20"))
}

func concat(env *Env, args []rdf.Term) rdf.Term {
	size, language := 0, ""
	for i, arg := range args {
		if !isText(arg) {
			return none
		}
		if size += len(arg.Value()); i == 0 {
			language = arg.Lang()
		} else if arg.Lang() != language {
			language = ""
		}
	}
	if !env.Fits(int64(size)) {
		return none
	}
	var text strings.Builder
	text.Grow(size)
	for _, arg := range args {
		text.WriteString(arg.Value())
	}
	return ns.Tagged(text.String(), language)
}

// langMatches is the basic filtering of RFC 4647.
func langMatches(_ *Env, args []rdf.Term) rdf.Term {
	tag, wanted := args[0].Value(), args[1].Value()
	switch {
	case !IsString(args[0]) || !IsString(args[1]):
		return none
	case wanted == "*":
		return Boolean(tag != "")
	case len(tag) > len(wanted) && tag[len(wanted)] == '-':
		tag = tag[:len(wanted)]
	}
	return Boolean(strings.EqualFold(tag, wanted))
}

func digest(newHash func() hash.Hash) Call {
	return func(_ *Env, args []rdf.Term) rdf.Term {
		if !IsString(args[0]) {
			return none
		}
		h := newHash()
		_, _ = io.WriteString(h, args[0].Value()) // a hash never fails
		return rdf.NewLiteral(hex.EncodeToString(h.Sum(nil)))
	}
}
