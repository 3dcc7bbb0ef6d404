package collection

import (
	"path"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// qualifying are the properties that tell records with one title apart, the best first.
var qualifying = []rdf.Term{
	ns.DCTerms.Term("alternative"), ns.DCTerms.Term("issued"), ns.DCTerms.Term("created"), ns.DCTerms.Term("date"), ns.DCTerms.Term("identifier"),
}

// qualifyNamesakes gives a Qualifier to each record whose title another has too.
func (c *Collection) qualifyNamesakes() error {
	first, namesakes := make(map[key]*Page, len(c.Pages)), map[*Page][]*Page{}
	for _, page := range c.Pages {
		if page.Kind != Record {
			continue
		}
		title := keyOf(c.Label(page.Subject))
		if earlier := first[title]; earlier != nil {
			namesakes[earlier] = append(namesakes[earlier], page)
		} else {
			first[title] = page
		}
	}
	for page, others := range namesakes {
		if err := c.qualify(append(others, page)); err != nil {
			return err
		}
	}
	return nil
}

// qualify gives each page the best of its values that no other has, or else the end of its address.
func (c *Collection) qualify(pages []*Page) error {
	const maxLength = 100
	texts, uses := make([][]string, len(pages)), map[string]int{}
	var memory []rdf.Statement
	for i, page := range pages {
		memory = memory[:0]
		for _, number := range page.own {
			if _, err := c.read(c.chunks[number].view, &memory); err != nil {
				return err
			}
		}
		for _, property := range qualifying {
			for _, s := range memory {
				if text := s.Object.Value(); s.Predicate == property && s.Subject == page.Subject && len(text) <= maxLength && !slices.Contains(texts[i], text) {
					text = strings.Clone(text)
					texts[i] = append(texts[i], text)
					uses[text]++
				}
			}
		}
	}
	for i, page := range pages {
		page.Qualifier = path.Base(page.Path)
		if _, hash, isMinted := strings.Cut(page.Qualifier, "--"); isMinted && hash != "" {
			page.Qualifier = hash
		}
		if j := slices.IndexFunc(texts[i], func(text string) bool { return uses[text] == 1 }); j >= 0 {
			page.Qualifier = texts[i][j]
		}
	}
	return nil
}
