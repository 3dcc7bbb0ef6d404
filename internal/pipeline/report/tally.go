package report

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/rdf"
)

// severity is one of SHACL's three, the gravest first.
type severity uint8

const (
	violation severity = iota
	warning
	info
)

var severityTerms = [...]rdf.Term{ns.SH.Term("Violation"), ns.SH.Term("Warning"), ns.SH.Term("Info")}

func (s severity) String() string { return [...]string{"Violation", "Warning", "Info"}[s] }

// severityOf takes a severity of a shape's own making for a violation, which
// advice never is.
func severityOf(term rdf.Term, advice bool) severity {
	switch {
	case term == severityTerms[warning]:
		return warning
	case term == severityTerms[info] || advice:
		return info
	}
	return violation
}

// tally holds the counts that every report and the summary are made from.
type tally struct {
	// outcomes numbers the current outcome, so that a rule counts it once.
	outcomes int
	records  int
	// short counts the records that break any rule, violating those of them
	// that have a violation.
	short, violating int
	// findings leaves advice out; loose counts those that belong to no record.
	findings, loose int
	targeted        int
	// untargeted counts the records that no shape applied to. It means nothing
	// if pooled is set: then targets were counted apart from the records.
	untargeted int
	pooled     bool
	// described counts the records that elements apply to, and having those
	// that have each element.
	described int
	having    [16]int
	links     match.Counts

	sets  []*ruleSet
	rules map[ruleKey]*rule
}

// add counts an outcome, whose findings must then go through count.
func (t *tally) add(o *Outcome) {
	t.outcomes++
	t.links.Add(&o.Links)
	t.targeted += o.Targeted
	if o.Subject.IsZero() {
		t.pooled = t.pooled || o.Targeted > 0
		return
	}
	t.records++
	if o.Failed() {
		t.short++
		if violates(o) {
			t.violating++
		}
	} else if o.Targeted == 0 {
		t.untargeted++
	}
	if !o.NoElements {
		t.described++
		for rest := uint16(o.Elements); rest != 0; rest &= rest - 1 {
			t.having[bits.TrailingZeros16(rest)]++
		}
	}
}

func violates(o *Outcome) bool {
	for i := range o.Findings {
		if f := &o.Findings[i]; severityOf(f.Severity, f.Advice) == violation {
			return true
		}
	}
	return false
}

// positionOf returns the most exact place known for a finding.
func positionOf(o *Outcome, f *Finding) rdf.Position {
	if f.Position.Line == 0 && (f.Position.File == "" || f.Position.File == o.Position.File) {
		return o.Position
	}
	return rdf.Position{File: cmp.Or(f.Position.File, o.Position.File), Line: f.Position.Line}
}

// count counts a finding of the outcome last added, and returns its rule.
func (t *tally) count(o *Outcome, f *Finding) *rule {
	key := ruleKey{f.RuleSet, f.Rule, f.Advice, severityOf(f.Severity, f.Advice)}
	r := t.rules[key]
	if r == nil {
		r = t.newRule(key)
		r.message, r.first, r.firstTitle = f.Message, positionOf(o, f), strings.Clone(o.Title)
	}
	r.countMessage(f.Message)
	r.raise(o, t.outcomes)
	r.parent.raise(o, t.outcomes)
	if !f.Advice {
		t.findings++
		if o.Subject.IsZero() {
			t.loose++
		}
	}
	return r
}

func (s *score) raise(o *Outcome, number int) {
	s.findings++
	if o.Subject.IsZero() {
		s.loose++
	} else if s.lastOutcome != number {
		s.records++
		s.lastOutcome = number
	}
}

func (t *tally) newRule(key ruleKey) *rule {
	at := slices.IndexFunc(t.sets, func(s *ruleSet) bool { return s.name == key.set && s.advice == key.advice })
	if at < 0 {
		at = len(t.sets)
		t.sets = append(t.sets, &ruleSet{name: key.set, advice: key.advice})
	}
	r := &rule{ruleKey: key, parent: t.sets[at]}
	r.parent.rules = append(r.parent.rules, r)
	if t.rules == nil {
		t.rules = map[ruleKey]*rule{}
	}
	t.rules[key] = r
	return r
}

// sorted returns the sets of rules, or of advice, in the order they were met.
// Within each, the gravest and then the most often broken rule comes first.
func (t *tally) sorted(advice bool) []*ruleSet {
	var sets []*ruleSet
	for _, set := range t.sets {
		if set.advice != advice {
			continue
		}
		slices.SortFunc(set.rules, func(a, b *rule) int {
			if !advice && a.severity != b.severity {
				return cmp.Compare(a.severity, b.severity)
			}
			return cmp.Or(cmp.Compare(b.records, a.records), cmp.Compare(b.findings, a.findings),
				cmp.Compare(a.name, b.name), cmp.Compare(a.severity, b.severity))
		})
		sets = append(sets, set)
	}
	return sets
}

// unchecked counts the records that are known not to have been checked.
func (t *tally) unchecked() int {
	if t.pooled {
		return 0
	}
	return t.untargeted
}
