package report

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/palette"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/vocab"
)

const (
	// pageLimit is how many findings a page lists, so that a browser stays quick.
	pageLimit = 5000
	// unfolded is how many findings of a rule show before "Show more".
	unfolded = 5
)

var (
	//go:embed page/report.html
	pageTemplate string
	//go:embed page/report.css
	pageStyle string
	//go:embed page/report.js
	pageScript string
)

// htmlFormat writes one page that needs no other file.
type htmlFormat struct{ examples }

// page is what the template shows.
type page struct {
	Policy string
	Style  template.CSS
	Script template.JS

	// Tone is "good", "bad" or "open".
	Tone, Headline, Inputs string
	Remarks                []string
	Figures                []figure
	Problems               []string
	MoreProblems           int
	Skipped                []string
	MoreSkipped            int
	Rules, Advice          []pageSet
	// Elements is empty if they apply to none of the records.
	Elements  []bar
	Described int
	// Links has the share of each element's values that end as an IRI.
	Links []bar
	// Values were not recognised. Gaps tell of columns left out, and of elements that a default could fill.
	Values []pageValues
	Gaps   []string
	// Listed findings are on the page, out of Findings.
	Listed, Findings int
}

type figure struct{ Label, Value, Tone string }

// bar is a share of the records.
type bar struct {
	Name, Count, Percent string
	// Length is the bar's length in percent.
	Length string
}

type pageSet struct {
	Title, Extent string
	Rules         []pageRule
}

type pageRule struct {
	bar
	ID, Set, Tone, Message string
	Varied                 bool
	First, Folded          []pageFinding
	// Unlisted counts the findings for which the page has no room.
	Unlisted int
}

type pageFinding struct {
	example
	Source string
}

func (h *htmlFormat) write(w *bufio.Writer, r *Report) error {
	layout, err := template.New("page").Funcs(template.FuncMap{"number": text.Number, "plural": text.Count, "reword": r.options.Reword.apply}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	p := newPage(r)
	if p.MoreProblems, err = r.problemsForPeople(problemLimit*10, func(line string) { p.Problems = append(p.Problems, line) }); err != nil {
		return err
	}
	if err := each(&r.skipped, problemLimit*10, func(s skip) { p.Skipped = append(p.Skipped, s.text()) }); err != nil {
		return err
	}
	p.MoreSkipped = r.skipped.len - len(p.Skipped)

	lister := pageLister{examples: &h.examples, page: p, records: r.tally.records, share: h.fairShare()}
	defer lister.sources.close()
	if p.Rules, err = lister.sets(r.tally.sorted(false)); err != nil {
		return err
	}
	if p.Advice, err = lister.sets(r.tally.sorted(true)); err != nil {
		return err
	}
	return layout.Execute(w, p)
}

func newPage(r *Report) *page {
	t := &r.tally
	p := &page{
		Policy: fmt.Sprintf("default-src 'none'; style-src %s; script-src %s; img-src data:; base-uri 'none'; form-action 'none'",
			digest(lineFeeds(palette.CSS+pageStyle)), digest(lineFeeds(pageScript))),
		Style:     template.CSS(lineFeeds(palette.CSS + pageStyle)),
		Script:    template.JS(lineFeeds(pageScript)),
		Tone:      map[style]string{green: "good", red: "bad", yellow: "open"}[r.verdictStyle()],
		Inputs:    listInputs(r.options.Inputs),
		Described: t.described,
		Links:     linkBars(&t.links),
	}
	p.Headline, p.Remarks = r.headline()
	r.values.fill(p, t, r.options.Reword)
	if t.records > 0 && t.targeted > 0 {
		conforming := t.records - t.short - t.unchecked()
		middle := figure{text.Agree(conforming, "conforms", "conform"), text.Number(conforming), toneIf(conforming > 0, "good")}
		if t.pooled && t.untargeted > 0 {
			// Which of the other records were checked is not known.
			middle = figure{text.Agree(t.targeted, "node checked", "nodes checked"), text.Number(t.targeted), ""}
		}
		p.Figures = []figure{
			{text.Agree(t.records, "record read", "records read"), text.Number(t.records), ""},
			middle,
			{text.Agree(t.short, "falls short", "fall short"), text.Number(t.short), toneIf(t.short > 0, "bad")},
		}
	}
	if t.described > 0 {
		for _, e := range vocab.Elements() {
			p.Elements = append(p.Elements, newBar(e.String(), text.Number(t.having[e]), t.having[e], t.described))
		}
	}
	return p
}

func toneIf(condition bool, tone string) string {
	if condition {
		return tone
	}
	return ""
}

// lineFeeds undoes a checkout with CRLF, since a browser hashes the text without CR.
func lineFeeds(text string) string { return strings.ReplaceAll(text, "\r", "") }

func digest(inline string) string {
	sum := sha256.Sum256([]byte(inline))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

func listInputs(inputs []string) string {
	const shown = 3
	if len(inputs) <= shown+1 {
		return text.Visible(strings.Join(inputs, ", "))
	}
	return text.Visible(strings.Join(inputs[:shown], ", ")) + " and " + text.Number(len(inputs)-shown) + " more"
}

func newBar(name, count string, part, whole int) bar {
	length := 0.0
	if part > 0 {
		length = max(1, 100*float64(part)/float64(whole))
	}
	return bar{name, count, percent(part, whole), strconv.FormatFloat(length, 'f', 1, 64)}
}

// fairShare returns the most findings that one rule may list, so that a rule
// which every record breaks does not crowd out the rare ones.
func (h *htmlFormat) fairShare() int {
	var sizes []int
	for _, kept := range h.lists {
		sizes = append(sizes, kept.len)
	}
	slices.Sort(sizes)
	room := pageLimit
	for i, size := range sizes {
		if share := room / (len(sizes) - i); size > share {
			return max(share, 1)
		}
		room -= size
	}
	return pageLimit
}

// pageLister fills a page with rules and their findings.
type pageLister struct {
	*examples
	page           *page
	sources        sources
	records, share int
	lastID         int
}

func (l *pageLister) sets(sets []*ruleSet) ([]pageSet, error) {
	var listed []pageSet
	for _, set := range sets {
		s := pageSet{Title: oneLine(set.title()), Extent: set.extent()}
		for _, r := range set.rules {
			rule, err := l.rule(r)
			if err != nil {
				return nil, err
			}
			s.Rules = append(s.Rules, rule)
		}
		listed = append(listed, s)
	}
	return listed, nil
}

func (l *pageLister) rule(r *rule) (pageRule, error) {
	var findings []pageFinding
	err := each(l.lists[r], l.share, func(e example) {
		if !r.varied {
			e.Message = ""
		}
		if !r.needsFault(&e) {
			e.Path = ""
		}
		findings = append(findings, pageFinding{e, l.sources.quote(&e, titleWidth)})
	})
	l.lastID++
	l.page.Listed += len(findings)
	l.page.Findings += r.findings
	first := len(findings)
	if first > unfolded+2 {
		first = unfolded
	}
	rule := pageRule{
		bar:      newBar(oneLine(r.label()), r.extent(), r.records, l.records),
		ID:       "rule-" + strconv.Itoa(l.lastID),
		Set:      oneLine(r.parent.title()),
		Tone:     map[style]string{red: "bad", yellow: "open", bold: "hint"}[r.style()],
		Message:  l.message(r.typicalMessage()),
		Varied:   r.varied,
		First:    findings[:first],
		Folded:   findings[first:],
		Unlisted: r.findings - len(findings),
	}
	if r.records == 0 {
		rule.Percent = ""
	}
	return rule, err
}
