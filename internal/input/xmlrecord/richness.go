package xmlrecord

import (
	_ "embed"
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmltree"
)

//go:embed richness.tsv
var richness string

// Richness returns the title of the dialect that reads the metadata format with
// a namespace, and a rank that is higher for richer formats. Both are zero if
// no registered dialect reads it.
func Richness(namespace string) (title string, rank int) {
	rank = strings.Count(richness, "\n") + 1
	for row := range strings.Lines(richness) {
		rank--
		space, element, isRow := strings.Cut(strings.TrimSpace(row), "\t")
		if !isRow || !strings.HasPrefix(bareSpace(namespace), bareSpace(space)) {
			continue
		}
		if inner, name, wrapped := strings.Cut(element, "}"); wrapped {
			space, element = inner[1:], name
		}
		if dialect := readerOf(space, element); dialect != nil {
			return dialect.Title, rank
		}
	}
	return "", 0
}

func bareSpace(namespace string) string {
	bare := strings.ToLower(strings.TrimSpace(namespace))
	for _, start := range []string{"http://", "https://", "www."} {
		bare = strings.TrimPrefix(bare, start)
	}
	return strings.TrimRight(bare, "/#")
}

// readerOf returns the dialect that takes an element for a record, or nil.
func readerOf(space, element string) *Dialect {
	holder, _, err := xmltree.Parse(strings.NewReader(`<metadata><`+element+` xmlns="`+space+`"/></metadata>`), "")
	for _, dialect := range dialects {
		if err == nil && dialect.Opens(holder.Child(element)) {
			return dialect
		}
	}
	return nil
}
