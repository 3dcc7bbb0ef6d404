package report

import "github.com/lodpress/lodpress/internal/base/text"

const nothingChecked = "Nothing was checked: no node was targeted."

// headline returns the verdict in a sentence, and the sentences that qualify it.
func (r *Report) headline() (string, []string) {
	t, allow := &r.tally, r.options.Reword.apply("Options.AllowEmpty")
	switch verdict := r.Verdict(); {
	case verdict == Incomplete:
		head := "The check is incomplete: " + text.Count(r.problems.len, "error") + " in reading the input."
		switch {
		case t.findings > 0:
			return head, append([]string{"In what could be read, " + t.shortfall(false)}, t.remarks()...)
		case t.records > 0 && t.targeted > 0:
			return head, append([]string{"No fault was found in the " + text.Count(t.records, "record") + " that could be read."}, t.remarks()...)
		}
		return head, nil
	case verdict == FallsShort:
		return t.shortfall(true), t.remarks()
	case t.targeted > 0:
		return t.conformance(), t.remarks()
	case verdict == Conforms:
		return nothingChecked, []string{allow + " accepts that."}
	case t.records > 0:
		return nothingChecked, []string{text.Count(t.records, "record") + text.Agree(t.records, " was", " were") +
			" read, but no shape applies. Compare the shapes' targets with the data, or pass " + allow + " to accept this."}
	}
	return nothingChecked, []string{"The input holds no record, and no node that a shape applies to. " +
		"Check the input and the shapes' targets, or pass " + allow + " to accept this."}
}

func (t *tally) conformance() string {
	switch checked := t.records - t.unchecked(); {
	case checked == 0 || t.pooled && t.untargeted > 0:
		return "The data conforms: " + text.Count(t.targeted, "node") + " checked."
	case checked < t.records:
		return text.Count(checked, "record") + text.Agree(checked, " conforms.", " conform.")
	case checked == 1:
		return "1 record checked: it conforms."
	}
	return "All " + text.Count(t.records, "record") + " conform."
}

// shortfall says how much breaks a rule, as a sentence or as the end of one.
func (t *tally) shortfall(sentence bool) string {
	if t.short > 0 {
		return text.Number(t.short) + " of " + text.Count(t.records, "record") + text.Agree(t.short, " falls short.", " fall short.")
	}
	rest := " data falls short: " + text.Count(t.findings, "finding") + " in " + text.Count(t.targeted, "node") + " checked."
	if sentence {
		return "The" + rest
	}
	return "the" + rest
}

func (t *tally) remarks() []string {
	var remarks []string
	if mild := t.short - t.violating; mild > 0 {
		remarks = append(remarks, text.Count(mild, "record")+text.Agree(mild, " has", " have")+" no violation, only warnings or information.")
	}
	if t.short > 0 && t.loose > 0 {
		remarks = append(remarks, text.Count(t.loose, "more finding")+text.Agree(t.loose, " belongs", " belong")+" to no record.")
	}
	if t.pooled && t.untargeted > 0 && t.short == 0 {
		remarks = append(remarks, text.Count(t.records, "record")+text.Agree(t.records, " was", " were")+" read.")
	}
	if n := t.unchecked(); n > 0 && t.targeted > 0 {
		remarks = append(remarks, text.Count(n, "record")+text.Agree(n, " was", " were")+" not checked: no shape applies.")
	}
	return remarks
}

func (r *Report) verdictStyle() style {
	switch {
	case r.Verdict() == FallsShort:
		return red
	case r.Verdict() == Conforms && r.tally.targeted > 0:
		return green
	}
	return yellow
}
