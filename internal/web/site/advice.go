package site

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/web/site/theme"
	"github.com/lodpress/lodpress/rdf"
)

// Google Dataset Search is reported to want a description of this many characters.
const (
	shortestDescription, longestDescription = 50, 5000

	descriptionRule = "Google Dataset Search is reported to need one of 50 to 5,000 characters"
)

var (
	schemaDataset     = ns.Schema.Term("Dataset")
	schemaDescription = ns.Schema.Term("description")
)

func isDataset(subject rdf.Term, view []rdf.Statement) bool {
	return slices.ContainsFunc(view, func(s rdf.Statement) bool {
		return s.Object == schemaDataset && s.Predicate == ns.Type && s.Subject == subject
	})
}

func suitsDatasetSearch(description string) bool {
	length := utf8.RuneCountInString(description)
	return shortestDescription <= length && length <= longestDescription
}

// unsuited are the datasets whose descriptions a search for datasets may refuse.
type unsuited struct {
	count    int
	examples []string
}

// note takes a record's description in schema.org.
func (u *unsuited) note(subject rdf.Term, view []rdf.Statement) {
	const maxExamples = 3
	if !isDataset(subject, view) {
		return
	}
	found := "none"
	for _, s := range view {
		if s.Predicate == schemaDescription && s.Subject == subject {
			if suitsDatasetSearch(s.Object.Value()) {
				return
			}
			found = text.Count(utf8.RuneCountInString(s.Object.Value()), "character")
		}
	}
	if u.count++; u.count <= maxExamples {
		u.examples = append(u.examples, fmt.Sprintf("<%s> (%s)", subject.Value(), found))
	}
}

// advice says which descriptions of datasets, the site's own among them, have an unsuitable length, and which template does not suit the site.
func (b *builder) advice(options Options) (warnings []string) {
	if options.Compact && options.Templates != "" {
		name := filepath.Join(options.Templates, theme.Resource)
		if own, _ := os.ReadFile(name); bytes.Contains(own, []byte(TurtleFile)) && !bytes.Contains(own, []byte(".Compact")) {
			warnings = append(warnings, fmt.Sprintf("%q links to %s, which Options.Compact leaves out; remove that link", name, TurtleFile))
		}
	}
	if given := b.info.Description.Text; given != "" && !suitsDatasetSearch(given) {
		warnings = append(warnings, fmt.Sprintf("Options.Description has %s; %s", text.Count(utf8.RuneCountInString(given), "character"), descriptionRule))
	}
	if u := b.unsuited; u.count > 0 {
		examples := strings.Join(u.examples, ", ")
		if more := u.count - len(u.examples); more > 0 {
			examples += " and " + text.Number(more) + " more"
		}
		warnings = append(warnings, fmt.Sprintf("check the description of %s; %s: %s", text.Count(u.count, "dataset"), descriptionRule, examples))
	}
	return warnings
}
