package isli

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/outcome"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

// RuleSet is what reports call the rules of this package and of isli-shapes.
const RuleSet = "isli"

// The rules.
const (
	ruleForm      = "isli-1"
	ruleTypes     = "isli-2"
	ruleUnique    = "isli-3"
	rulePermanent = "isli-4"
	ruleDates     = "isli-5"
	ruleNames     = "isli-6"
	ruleService   = "isli-service"
)

// Entry is what a row becomes.
type Entry struct {
	outcome.Outcome
	// Statements is empty for a row that cannot be published.
	Statements []rdf.Statement
	Notices    []mapper.Notice
}

var (
	violation = ns.SH.Term("Violation")
	isTrue    = ns.Typed("true", ns.Boolean)
)

func newEntry(row *Row, subject rdf.Term, title string) Entry {
	return Entry{Outcome: outcome.Outcome{Subject: subject, Title: title, Position: row.position, NoElements: true, Targeted: 1}}
}

func (e *Entry) fail(rule, value, message string) {
	result := shapes.Result{Focus: e.Subject, Severity: violation, Rule: rule, Message: message, Position: e.Position,
		Shape: ns.Lodpress.Term("isli-shapes#" + rule), Component: ns.Lodpress.Term("isli-shapes#TableRule")}
	if value != "" {
		result.Value = rdf.NewLiteral(value)
	}
	e.Findings = append(e.Findings, outcome.Finding{Result: result, RuleSet: RuleSet})
}

// refuse records a fault for which the row is not published.
func (e *Entry) refuse(rule, value, message string) {
	e.fail(rule, value, message)
	e.notify(mapper.Warning, "isli-left-out", "the row of "+e.Title+" is left out: "+message)
}

func (e *Entry) notify(level mapper.Level, kind, message string) {
	e.Notices = append(e.Notices, mapper.Notice{Position: e.Position, Level: level, Kind: kind, Message: message})
}

func (e *Entry) add(subject, predicate, object rdf.Term) {
	e.Statements = append(e.Statements, rdf.Statement{Subject: subject, Predicate: predicate, Object: object, Position: e.Position})
}

// addText states a cell, unless it is empty.
func (e *Entry) addText(subject, predicate rdf.Term, text string) {
	if text != "" {
		e.add(subject, predicate, rdf.NewLiteral(text))
	}
}

// addAdministration states what links and services both have. It returns the
// dates of allocation and cancellation, as far as they are known.
func (e *Entry) addAdministration(row *Row, options *Options) (start, end string) {
	cells := &row.cells
	e.addText(e.Subject, term["registrant"], cells[registrant])
	if options.Contacts {
		e.addText(e.Subject, term["contact"], cells[contact])
	} else if cells[contact] != "" {
		e.notify(mapper.Note, "isli-contact", "the contact is not published; Options.Contacts would")
	}
	if cells[registrant] == "" && !row.isService {
		e.notify(mapper.Warning, "isli-administration", "the link has no registrant")
	}
	if cells[allocated] == "" {
		e.notify(mapper.Warning, "isli-administration", "the date of allocation is missing")
	}
	start = e.addDate("allocated", cells[allocated], options.DateOrder)
	e.addText(e.Subject, term["cancellationReason"], cells[cancellationReason])
	if !row.isCancelled() {
		if cells[cancellationReason] != "" {
			e.notify(mapper.Warning, "isli-administration", "there is a reason for cancellation but no date under cancelled, so the code counts as live")
		}
		return start, ""
	}
	e.add(e.Subject, deprecated, isTrue)
	switch strings.ToLower(cells[cancelled]) {
	case "yes", "y", "true", "1", "x":
		e.notify(mapper.Warning, "isli-administration", "the date of cancellation is missing")
		return start, ""
	}
	// The shapes compare two days; SHACL cannot compare a year with a day.
	end = e.addDate("cancelled", cells[cancelled], options.DateOrder)
	if min(len(start), len(end)) < dayLength && isBefore(end, start) {
		e.fail(ruleDates, end, "cancelled before it was allocated: correct one of the two dates")
	}
	return start, end
}

// isBefore reports whether a year, month or day is certainly before another.
func isBefore(a, b string) bool {
	n := min(len(a), len(b))
	return a[:n] < b[:n]
}

const dayLength = len("2006-01-02")

var dateTypes = map[dates.Kind]rdf.Term{dates.Year: ns.GYear, dates.Month: ns.GYearMonth, dates.Day: ns.Date, dates.Time: ns.Date}

// addDate states a date as exactly as to the day, and returns it if it is one.
func (e *Entry) addDate(name, text string, order dates.Order) string {
	date, err := dates.Parse(text, order)
	if datatype, ok := dateTypes[date.Kind]; ok {
		day := date.Text[:min(len(date.Text), dayLength)]
		e.add(e.Subject, term[name], ns.Typed(day, datatype))
		return day
	}
	if text != "" {
		reason := "write it as YYYY-MM-DD"
		if err != nil {
			reason = err.Error()
		}
		e.notify(mapper.Warning, "invalid-date", `the date "`+text+`" under `+name+" stays a string, and rule 5 was not checked: "+reason)
		e.addText(e.Subject, term[name], text)
	}
	return ""
}
