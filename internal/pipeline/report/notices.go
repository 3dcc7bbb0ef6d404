package report

import (
	"bufio"
	"io"
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
)

const (
	// A kind with up to allNotices different messages shows them all; one with
	// more shows fewNotices.
	allNotices     = 10
	fewNotices     = 3
	verboseNotices = 1000
	noticeWidth    = 1000
)

// listedNotes are the kinds of note that one line cannot stand for, since each
// tells of another profile, table or file.
var listedNotes = []string{"cmdi-profile", "unmapped", "unmapped-columns", "skipped-file"}

// noticeGroup counts the notices of one kind and level, and keeps the first.
type noticeGroup struct {
	kind    string
	level   mapper.Level
	count   int
	samples []noticeSample
	// overflowed is set if a notice matched no sample and found no room.
	overflowed bool
}

// noticeSample is the first notice with some message, and how many had it.
type noticeSample struct {
	mapper.Notice
	count int
}

// Notice counts a notice.
func (s *Summary) Notice(n mapper.Notice) {
	if n.Level == mapper.Advice && !s.Advice {
		return
	}
	at := slices.IndexFunc(s.notices, func(g *noticeGroup) bool { return g.kind == n.Kind && g.level == n.Level })
	if at < 0 {
		at = len(s.notices)
		s.notices = append(s.notices, &noticeGroup{kind: n.Kind, level: n.Level})
	}
	s.notices[at].add(n, s.Verbose)
}

func (g *noticeGroup) add(n mapper.Notice, verbose bool) {
	g.count++
	room := verboseNotices
	if !verbose {
		room = allNotices
		for i := range g.samples {
			if g.samples[i].Message == n.Message {
				g.samples[i].count++
				return
			}
		}
	}
	if len(g.samples) >= room {
		g.overflowed = true
		return
	}
	g.samples = append(g.samples, noticeSample{n, 1})
}

// WriteNotices writes the notices alone: warnings, then notes, then advice.
func (s *Summary) WriteNotices(w io.Writer) error {
	p := &printer{bufio.NewWriter(w), s.Color, s.Width}
	s.printNotices(p)
	return p.w.Flush()
}

func (s *Summary) printNotices(p *printer) (printed bool) {
	slices.SortStableFunc(s.notices, func(a, b *noticeGroup) int { return int(a.level) - int(b.level) })
	for _, g := range s.notices {
		g.print(p, s.Verbose, s.Reword)
	}
	return len(s.notices) > 0
}

func (g *noticeGroup) print(p *printer, verbose bool, reword Reword) {
	word, tone := "warning", yellow
	switch g.level {
	case mapper.Note:
		word, tone = "note", faint
	case mapper.Advice:
		word, tone = "advice", cyan
	}
	label, indent := p.paint(tone, word+":")+" ", padRight("", len(word)+2)
	if g.count == 1 {
		p.prose(label, indent, normal, g.samples[0].text())
		return
	}
	if !verbose && (len(g.samples) == 1 || g.level == mapper.Note && !slices.Contains(listedNotes, g.kind)) {
		p.prose(label, indent, normal, g.samples[0].text()+" (and "+text.Number(g.count-1)+" more like it)")
		return
	}
	p.line(label, oneLine(g.kind), ", ", text.Number(g.count), " times")
	shown, rest := g.samples, g.count
	if g.overflowed && !verbose {
		shown = shown[:fewNotices]
	}
	for _, sample := range shown {
		value := sample.text()
		if sample.count > 1 {
			value += " (and " + text.Number(sample.count-1) + " more like it)"
		}
		p.prose("  ", "    ", normal, value)
		rest -= sample.count
	}
	if rest > 0 {
		hint := reword.apply(" (Options.Verbose shows more)")
		if verbose {
			hint = ""
		}
		p.line("  ", p.paint(faint, "… and "+text.Number(rest)+" more"+hint))
	}
}

func (s *noticeSample) text() string {
	n := s.Notice
	n.Message = clip(oneLine(n.Message), noticeWidth)
	return text.Visible(n.String())
}
