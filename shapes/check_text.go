package shapes

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

// eachText is eachValue for the text of a literal or an IRI. A blank node has none, and fails.
func eachText(complaint string, accepts func(text string) bool) check {
	return eachValue(complaint, func(r *run, value rdf.ID) bool {
		term := r.term(value)
		return term.Kind() != rdf.Blank && accepts(term.Value())
	})
}

func minLengthCheck(_ *shape, p parameter) check {
	least := p.count()
	return eachText("is not text of at least "+text.PlainCount(least, "character"), func(value string) bool {
		return utf8.RuneCountInString(value) >= least
	})
}

func maxLengthCheck(_ *shape, p parameter) check {
	most := p.count()
	return eachText("is not text of at most "+text.PlainCount(most, "character"), func(value string) bool {
		return utf8.RuneCountInString(value) <= most
	})
}

func patternCheck(s *shape, p parameter) check {
	var flags string
	if given, ok := p.one(s.node, sh("flags")); ok {
		flags = given.text()
	}
	matcher, err := xsd.CompileMatcher(p.text(), flags)
	if err != nil {
		p.refuse("sh:pattern: " + err.Error())
		return nil
	}
	return eachText("does not match the pattern "+shorten(p.Object), matcher.MatchString)
}

// languageMatches is the basic filtering of RFC 4647.
func languageMatches(tag, languageRange string) bool {
	n := len(languageRange)
	if tag == "" || languageRange == "*" {
		return tag != ""
	}
	return (len(tag) == n || len(tag) > n && tag[n] == '-') && strings.EqualFold(tag[:n], languageRange)
}

func languageInCheck(_ *shape, p parameter) check {
	members := p.members()
	var ranges []string
	for _, member := range members {
		ranges = append(ranges, member.text())
	}
	return eachValue("is not in one of the languages "+listOf(objects(members)), func(r *run, value rdf.ID) bool {
		tag := r.term(value).Lang()
		return slices.ContainsFunc(ranges, func(languageRange string) bool { return languageMatches(tag, languageRange) })
	})
}

func uniqueLangCheck(_ *shape, p parameter) check {
	if !p.isTrue() {
		return nil
	}
	return func(r *run, s scope) bool {
		ok, uses := true, map[string]int{}
		for _, value := range s.values {
			tag := r.term(value).Lang()
			if uses[tag]++; tag != "" && uses[tag] == 2 {
				ok = r.fail(s, fault{complaint: "has more than one value in the language " + tag, near: value})
			}
		}
		return ok
	}
}
