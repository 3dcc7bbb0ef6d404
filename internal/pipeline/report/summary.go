package report

import (
	"bufio"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
)

// summaryRules is how many rules of each set a summary names.
const summaryRules = 6

// Summary is the short account with which a command ends. The zero value is
// ready for use. It is not safe for concurrent use.
type Summary struct {
	// Records and Failed count the records added, and those that fall short.
	Records, Failed int
	// Triples is how many were written, and LeftOut how many records were not
	// because they fall short. The caller sets both.
	Triples, LeftOut int
	// Verbose shows up to a thousand notices of each kind, not just the first few.
	// Advice shows the notices of that level. Set both before the first notice.
	Verbose, Advice bool
	// Color, Width and Reword are as in Options.
	Color  bool
	Width  int
	Reword Reword

	tally   tally
	notices []*noticeGroup
}

// Add counts an outcome. The outcome is not kept.
func (s *Summary) Add(o *Outcome) {
	records, short := s.tally.records, s.tally.short
	s.tally.add(o)
	s.Records += s.tally.records - records
	s.Failed += s.tally.short - short
	for i := range o.Findings {
		if f := &o.Findings[i]; !f.Advice {
			s.tally.count(o, f)
		}
	}
}

// FallsShort reports whether any rule was broken, within a record or outside.
func (s *Summary) FallsShort() bool { return s.tally.findings > 0 }

// Write writes the notices, and then the counts and the rules that were broken.
func (s *Summary) Write(w io.Writer) error {
	p := &printer{bufio.NewWriter(w), s.Color, s.Width}
	if s.printNotices(p) {
		p.line()
	}
	printLinks(p, &s.tally.links)
	p.prose("", "", bold, s.totals())
	if s.FallsShort() {
		names, sets := newNames(nil), s.tally.sorted(false)
		for _, set := range sets {
			printRules(p, names, set, len(sets) > 1)
		}
		p.prose("", "", normal, "Run `lodpress validate` on the same input for the full report.")
	}
	return p.w.Flush()
}

func (s *Summary) totals() string {
	value := text.Count(s.Records, "record")
	switch {
	case s.Triples > 0 && s.Records == 0:
		value = text.Count(s.Triples, "triple")
	case s.Triples > 0:
		value += ", " + text.Count(s.Triples, "triple")
	}
	switch t := &s.tally; {
	case s.Failed > 0:
		value += "; " + text.Number(s.Failed) + text.Agree(s.Failed, " falls short", " fall short")
		if s.LeftOut == s.Failed {
			return value + text.Agree(s.LeftOut, " and was", " and were") + " left out."
		}
	case t.findings > 0:
		value += "; " + text.Count(t.findings, "finding") + " outside any record"
	case s.Records > 0 && t.targeted > 0 && t.unchecked() == 0:
		value += text.Agree(s.Records, "; the record conforms", "; all conform")
	}
	if s.LeftOut > 0 {
		value += "; " + text.Number(s.LeftOut) + " left out"
	}
	return value + "."
}

func printRules(p *printer, names *names, set *ruleSet, withTitle bool) {
	if withTitle {
		p.line(oneLine(set.title()), ": ", set.extent())
	}
	shown := set.rules
	if len(shown) > summaryRules+1 {
		shown = shown[:summaryRules]
	}
	for _, r := range shown {
		const indent = "      "
		p.line("  ", p.paint(r.style(), oneLine(r.label())), " · ", r.extent())
		p.prose(indent, indent, normal, names.message(r.message))
		if where := p.located(text.Visible(r.first.String()), shortTitle(r.firstTitle, 60), len(indent)+7); where != "" {
			p.line(indent, text.Agree(r.findings, "", "first: "), where)
		}
	}
	if rest := set.rules[len(shown):]; len(rest) > 0 {
		labels := make([]string, len(rest))
		for i, r := range rest {
			labels[i] = oneLine(r.label())
		}
		p.prose("  ", "    ", normal, "… and "+text.Count(len(rest), "more rule")+": "+clip(strings.Join(labels, ", "), 200))
	}
}
