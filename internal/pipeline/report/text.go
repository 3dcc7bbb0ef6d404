package report

import (
	"bufio"
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// problemLimit is how many reading errors are listed for people.
const problemLimit = 20

// textFormat writes the verdict, the counts, and then examples of each rule.
type textFormat struct {
	// first holds a rule's first findings, and spread one for each of its first
	// records. Those tell more, where there are enough of them.
	first, spread examples
}

func newTextFormat(first examples) *textFormat {
	spread := first
	spread.lists = map[*rule]*list{}
	return &textFormat{first, spread}
}

func (t *textFormat) keep(r *rule, o *Outcome, f *Finding) error {
	if t.spread.limit != math.MaxInt && t.spread.count(r) < r.records {
		if err := t.spread.keep(r, o, f); err != nil {
			return err
		}
	}
	return t.first.keep(r, o, f)
}

func (t *textFormat) usePrefixes(prefixes []rdf.Prefix) { t.first.usePrefixes(prefixes) }

func (t *textFormat) shown(r *rule) *list {
	if t.spread.count(r) == t.spread.limit {
		return t.spread.lists[r]
	}
	return t.first.lists[r]
}

type textWriter struct {
	printer
	*Report
	*names
	kept    *textFormat
	sources sources
	// elided is set once a finding has been left out.
	elided bool
}

func (t *textFormat) write(w *bufio.Writer, r *Report) error {
	out := textWriter{printer: printer{w, r.options.Color, r.options.Width}, Report: r, names: t.first.names, kept: t}
	defer out.sources.close()
	out.verdict()
	if err := cmp.Or(out.unreadable(), out.notChecked()); err != nil {
		return err
	}
	rules, advice := r.tally.sorted(false), r.tally.sorted(true)
	out.counts(rules)
	if err := out.details(rules); err != nil {
		return err
	}
	if len(advice) > 0 {
		out.line()
		out.line(out.paint(bold, "Advice"), " (does not change the verdict)")
		out.counts(advice)
		if err := out.details(advice); err != nil {
			return err
		}
	}
	out.closing()
	return nil
}

func (t *textWriter) verdict() {
	head, remarks := t.headline()
	t.prose("", "", t.verdictStyle(), head)
	for _, remark := range remarks {
		t.prose("", "", normal, remark)
	}
}

func (t *textWriter) unreadable() error {
	if t.problems.len == 0 || t.options.ErrorsShown {
		return nil
	}
	t.line()
	t.line(t.paint(bold, "Could not be read"))
	limit := max(problemLimit, t.options.exampleLimit())
	more, err := t.problemsForPeople(limit, func(line string) { t.prose("  ", "    ", normal, line) })
	t.more("  ", more)
	return err
}

func (t *textWriter) notChecked() error {
	if t.skipped.len == 0 {
		return nil
	}
	t.line()
	t.line(t.paint(bold, "Not checked"), " (does not change the verdict)")
	limit := max(problemLimit, t.options.exampleLimit())
	err := each(&t.skipped, limit, func(s skip) { t.prose("  ", "    ", normal, s.text()) })
	t.more("  ", t.skipped.len-limit)
	return err
}

func (t *textWriter) more(indent string, n int) {
	if n > 0 {
		t.line(indent, t.paint(faint, "… and "+text.Number(n)+" more"))
		t.elided = true
	}
}

// counts writes a table of the rules of each set.
func (t *textWriter) counts(sets []*ruleSet) {
	nameWidth, countWidth, extentWidth := 0, 0, 0
	for _, set := range sets {
		for _, r := range set.rules {
			count, unit, _ := strings.Cut(r.extent(), " ")
			nameWidth = max(nameWidth, min(columns(oneLine(r.label())), 40))
			countWidth, extentWidth = max(countWidth, len(count)), max(extentWidth, len(unit))
		}
	}
	for _, set := range sets {
		t.line()
		t.line(t.paint(bold, oneLine(set.title())), ": ", set.extent())
		for _, r := range set.rules {
			count, unit, _ := strings.Cut(r.extent(), " ")
			share := ""
			if r.records > 0 {
				share = percent(r.records, t.tally.records)
			}
			row := "  " + padLeft(count, countWidth) + " " + padRight(unit, extentWidth) + "  " + padLeft(share, 4) + "  "
			gist := gistOf(t.message(r.typicalMessage()))
			if r.varied {
				gist = "for example, " + gist
			}
			gist = clip(gist, t.room(2+nameWidth+len(row)))
			t.line("  ", t.paint(r.style(), padRight(oneLine(r.label()), nameWidth)), row, gist)
		}
	}
}

// gistOf returns the fault from a message of the form "fault: remedy" or "fault; remedy".
func gistOf(message string) string {
	quoted, path := false, false
	for i := 0; i+1 < len(message); i++ {
		switch c := message[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case (c == ';' || c == ':' && !path) && message[i+1] == ' ':
			return message[:i]
		case c == ':':
			path = true // What follows "ex:title: " is the fault.
		}
	}
	return message
}

func (t *textWriter) details(sets []*ruleSet) error {
	for _, set := range sets {
		for _, r := range set.rules {
			t.heading(r, len(sets) > 1)
			kept := t.kept.shown(r)
			if err := each(kept, kept.len, func(e example) { t.example(r, &e) }); err != nil {
				return err
			}
			t.more("  ", r.findings-kept.len)
			if r.findings > kept.len {
				t.commonest(r)
			}
		}
	}
	return nil
}

// commonest shows where one correction would mend many records.
func (t *textWriter) commonest(r *rule) {
	repeated := r.repeatedMessages()
	if len(repeated) == 0 {
		return
	}
	t.line()
	t.line("  Most often:")
	width := len(text.Number(r.messages[repeated[0]]))
	for _, message := range repeated[:min(len(repeated), 5)] {
		count := padLeft(text.Number(r.messages[message]), 4+width) + " × "
		t.line(count, clip(gistOf(t.message(message)), t.room(columns(count))))
	}
}

func (t *textWriter) heading(r *rule, withSet bool) {
	name, rest := oneLine(r.label()), " · "+r.extent()
	if r.loose == 0 && r.findings > r.records {
		rest += ", " + text.Count(r.findings, "finding")
	}
	if withSet {
		rest = " · " + oneLine(r.parent.title()) + rest
	}
	fill := strings.Repeat("─", max(2, min(t.room(0), 78)-4-columns(name+rest)))
	t.line()
	t.line(t.paint(faint, "── "), t.paint(r.style(), name), rest, " ", t.paint(faint, fill))
	if !r.varied && r.message != "" {
		t.prose("", "", normal, t.message(r.message))
		t.line()
	}
}

func (t *textWriter) example(r *rule, e *example) {
	const indent = "      "
	head := t.located(e.Place(), e.Title, 2)
	focus := e.Focus
	if e.Title == "" {
		name := e.Record
		if name == "" {
			name, focus = focus, ""
		}
		head = strings.TrimSpace(head + "  " + name)
	}
	t.line("  ", head)
	if focus != "" {
		t.line(indent, "in ", focus)
	}
	if r.varied {
		t.prose(indent, indent, normal, e.Message)
	}
	if r.needsFault(e) {
		t.line(indent, e.Fault())
	}
	gutter := strconv.Itoa(e.Position.Line) + " │ "
	if source := t.sources.quote(e, t.room(len(indent)+columns(gutter))); source != "" {
		t.line(indent, t.paint(faint, gutter+source))
	}
	t.causes(indent, e.Causes)
}

func (t *textWriter) causes(indent string, causes []example) {
	for i, cause := range causes {
		branch, below := "├─ ", "│  "
		if i == len(causes)-1 {
			branch, below = "└─ ", "   "
		}
		t.prose(indent+branch, indent+below, normal, cause.Message)
		if detail := cause.Detail(); detail != "" {
			t.line(indent, below, t.paint(faint, detail))
		}
		t.causes(indent+below, cause.Causes)
	}
}

// closing repeats the verdict, which a long report has scrolled out of sight.
func (t *textWriter) closing() {
	if len(t.tally.sets) == 0 {
		return
	}
	head, _ := t.headline()
	t.line()
	t.prose("", "", t.verdictStyle(), head)
	if t.elided {
		t.prose("", "", normal, t.options.Reword.apply("To see more, pass Options.Examples N (negative for all), or write an HTML report."))
	}
}
