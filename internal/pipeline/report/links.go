package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/match"
)

// printLinks says how many of each element's values end as an IRI.
func printLinks(p *printer, links *match.Counts) {
	var parts []string
	for e, count := range links {
		if count.Values > 0 {
			parts = append(parts, fmt.Sprintf("%s %s of %s", match.Element(e), text.Number(int(count.Linked)), text.Number(int(count.Values))))
		}
	}
	if len(parts) > 0 {
		p.prose("", "  ", normal, "Linked: "+strings.Join(parts, ", ")+".")
	}
}

// AddLinks counts links that were found after their records were added.
func (s *Summary) AddLinks(links *match.Counts) { s.tally.links.Add(links) }

// AddLinks counts links that were found after their records were added.
func (r *Report) AddLinks(links *match.Counts) { r.tally.links.Add(links) }

func linkBars(links *match.Counts) (bars []bar) {
	for e, count := range links {
		if linked, values := int(count.Linked), int(count.Values); values > 0 {
			bars = append(bars, newBar(match.Element(e).String(), text.Number(linked)+" of "+text.Number(values), linked, values))
		}
	}
	return bars
}

// writeLinks writes a member of the JSON report, if there is any value to count.
func writeLinks(w io.Writer, links *match.Counts) {
	var members []string
	for e, count := range links {
		if count.Values > 0 {
			members = append(members, fmt.Sprintf(`"%s": {"values": %d, "linked": %d}`, match.Element(e), count.Values, count.Linked))
		}
	}
	if len(members) > 0 {
		fmt.Fprintf(w, ",\n  \"linked\": {\n    %s\n  }", strings.Join(members, ",\n    "))
	}
}
