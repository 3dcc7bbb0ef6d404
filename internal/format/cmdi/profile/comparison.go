package profile

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
)

// Lines words the comparison for people.
func (c Comparison) Lines() []string {
	var lines []string
	say := func(parts ...string) { lines = append(lines, strings.Join(parts, "")) }
	heading := func(value string, entries int) {
		if entries > 0 {
			lines = append(lines, "", fmt.Sprintf("%s (%d)", value, entries))
		}
	}
	say("A: ", c.A.Name, " (", c.A.ID, "), ", text.PlainCount(c.A.Elements, "element"))
	say("B: ", c.B.Name, " (", c.B.ID, "), ", text.PlainCount(c.B.Elements, "element"))
	say()
	say(c.A.verdict("A", "B"))
	say(c.B.verdict("B", "A"))
	say("They have ", text.PlainCount(c.Common, "element"), " in common.")
	heading("Declared differently", len(c.Differences))
	for _, d := range c.Differences {
		aspect := d.Aspect
		if aspect == "items" {
			aspect = "items that the other lacks"
		}
		say("  ", d.Path, ", ", aspect, ": ", cmp.Or(d.A, "none"), " in A; ", cmp.Or(d.B, "none"), " in B")
	}
	heading("Corresponding by concept", len(c.Correspondences))
	for _, shared := range c.Correspondences {
		say("  ", shared.Concept)
		say("    A: ", firstFew(shared.A))
		say("    B: ", firstFew(shared.B))
	}
	for i, side := range [...]Side{c.A, c.B} {
		heading("Only in "+"AB"[i:i+1], len(side.Only))
		for _, path := range side.Only {
			say("  ", path)
		}
	}
	return lines
}

func (s Side) verdict(own, other string) string {
	switch {
	case s.Contained:
		return fmt.Sprintf("All elements of %s occur in %s.", own, other)
	case s.ContainedByConcept:
		return fmt.Sprintf("All elements of %s occur in %s by concept, but not all at the same path.", own, other)
	}
	return fmt.Sprintf("Not all elements of %s occur in %s.", own, other)
}
