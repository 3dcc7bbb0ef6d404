package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// messageLimit is how many different messages of one rule are counted.
const messageLimit = 500

// score counts the findings of a rule or of a rule set.
type score struct {
	records, findings int
	// loose counts the findings that belong to no record.
	loose       int
	lastOutcome int
}

type ruleSet struct {
	score
	name   string
	advice bool
	rules  []*rule
}

type ruleKey struct {
	set, name string
	advice    bool
	severity  severity
}

type rule struct {
	ruleKey
	score
	parent *ruleSet
	// message is that of the first finding; varied is set if another differs.
	message string
	varied  bool
	// messages counts each message of a varied rule. It is dropped if they are too many.
	messages map[string]int
	// first and firstTitle say where the first finding is.
	first      rdf.Position
	firstTitle string
}

// countMessage must be called before the finding is counted.
func (r *rule) countMessage(message string) {
	if !r.varied && message != r.message {
		r.varied, r.messages = true, map[string]int{r.message: r.findings}
	}
	if r.messages == nil {
		return
	}
	if r.messages[message]++; len(r.messages) > messageLimit {
		r.messages = nil
	}
}

// repeatedMessages returns those that a varied rule gave more than once, the most frequent first.
func (r *rule) repeatedMessages() []string {
	var repeated []string
	for message, count := range r.messages {
		if count > 1 {
			repeated = append(repeated, message)
		}
	}
	slices.SortFunc(repeated, func(a, b string) int { return cmp.Or(r.messages[b]-r.messages[a], cmp.Compare(a, b)) })
	return repeated
}

func (r *rule) typicalMessage() string {
	if repeated := r.repeatedMessages(); len(repeated) > 0 {
		return repeated[0]
	}
	return r.message
}

// extent says how widely a rule is broken: "12 records", or "3 findings" in
// data that has no records.
func (s *score) extent() string {
	switch {
	case s.records == 0:
		return text.Count(s.findings, "finding")
	case s.loose > 0:
		return text.Count(s.records, "record") + " and " + text.Count(s.loose, "other finding")
	}
	return text.Count(s.records, "record")
}

// label returns the rule's name, with its severity unless that is the usual one.
func (r *rule) label() string {
	name := cmp.Or(r.name, "unnamed rule")
	if r.severity == violation || r.advice {
		return name
	}
	return name + " (" + strings.ToLower(r.severity.String()) + ")"
}

// title returns the heading of a rule set.
func (s *ruleSet) title() string {
	switch s.name {
	case "ap0001", "ap0002":
		return "MLR profile " + strings.ToUpper(s.name)
	case "ap0002-advice":
		return "Best practice for AP0002"
	case "isli":
		return "ISLI links"
	case "":
		if s.advice {
			return "Values"
		}
		return "Rules"
	}
	return s.name
}

// needsFault reports whether an example's path and value add to its message.
// The MLR profiles name a missing element in the message itself.
func (r *rule) needsFault(e *example) bool {
	return e.Value != "" || e.Path != "" && !strings.HasPrefix(r.set, "ap000")
}
