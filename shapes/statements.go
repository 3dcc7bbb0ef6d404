package shapes

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Statements returns the report as a standard sh:ValidationReport.
func (r Report) Statements() []rdf.Statement {
	label := "report"
	for usesLabel(r.Results, label) {
		label += "_"
	}
	report := blank(label)
	statements := []rdf.Statement{
		{Subject: report, Predicate: ns.Type, Object: sh("ValidationReport")},
		{Subject: report, Predicate: sh("conforms"), Object: ns.Typed(strconv.FormatBool(r.Conforms()), ns.Boolean)},
	}
	var details []rdf.Statement
	for i, result := range r.Results {
		node := blank(label + strconv.Itoa(i+1))
		statements = append(statements, rdf.Statement{Subject: report, Predicate: sh("result"), Object: node})
		details = append(details, result.Statements(node)...)
	}
	return append(statements, details...)
}

// usesLabel reports whether a blank node of the results has a label that begins so.
func usesLabel(results []Result, start string) bool {
	for i := range results {
		r := &results[i]
		for _, term := range [...]rdf.Term{r.Focus, r.Value, r.Shape, r.constraint} {
			if term.Kind() == rdf.Blank && strings.HasPrefix(term.Value(), start) {
				return true
			}
		}
		if usesLabel(r.Causes, start) {
			return true
		}
	}
	return false
}

// Statements describes node as this sh:ValidationResult, with its causes as
// sh:detail. The blank nodes of causes and paths take their labels from node,
// so the results of one report can be written one at a time.
func (r Result) Statements(node rdf.Term) []rdf.Statement {
	d := description{label: node.Value()}
	if node.Kind() != rdf.Blank {
		d.label = fmt.Sprintf("r%.12x", sha256.Sum256([]byte(node.Value())))
	}
	d.result(node, &r)
	return d.statements
}

// description collects the statements of one result.
type description struct {
	statements []rdf.Statement
	label      string
	blanks     int
}

// blank returns the blank node with a label that is known to be valid.
func blank(label string) rdf.Term {
	node, _ := rdf.NewBlank(label)
	return node
}

func (d *description) newNode() rdf.Term {
	d.blanks++
	return blank(d.label + "-" + strconv.Itoa(d.blanks))
}

// add adds a statement, unless it has no object.
func (d *description) add(subject, predicate, object rdf.Term) {
	if !object.IsZero() {
		d.statements = append(d.statements, rdf.Statement{Subject: subject, Predicate: predicate, Object: object})
	}
}

func (d *description) result(node rdf.Term, r *Result) {
	d.add(node, ns.Type, sh("ValidationResult"))
	d.add(node, sh("focusNode"), r.Focus)
	d.add(node, sh("value"), r.Value)
	d.add(node, sh("resultSeverity"), cmp.Or(r.Severity, violation))
	d.add(node, sh("sourceShape"), r.Shape)
	d.add(node, sh("sourceConstraint"), r.constraint)
	d.add(node, sh("sourceConstraintComponent"), r.Component)
	for _, message := range r.messages {
		d.add(node, sh("resultMessage"), message)
	}
	if len(r.messages) == 0 && r.Message != "" {
		d.add(node, sh("resultMessage"), rdf.NewLiteral(r.Message))
	}
	d.path(node, sh("resultPath"), cmp.Or(r.wholePath, r.Path))
	for i := range r.Causes {
		cause := d.newNode()
		d.add(node, sh("detail"), cause)
		d.result(cause, &r.Causes[i])
	}
}

func (d *description) path(subject, predicate rdf.Term, p Path) {
	switch {
	case p.compound == nil:
		d.add(subject, predicate, p.predicate)
	case p.compound.operator == sequence:
		d.paths(subject, predicate, p.compound.parts)
	default:
		node, operator := d.newNode(), sh(string(p.compound.operator))
		d.add(subject, predicate, node)
		if p.compound.operator == alternative {
			d.paths(node, operator, p.compound.parts)
		} else {
			d.path(node, operator, p.compound.parts[0])
		}
	}
}

func (d *description) paths(subject, predicate rdf.Term, paths []Path) {
	for _, p := range paths {
		cell := d.newNode()
		d.add(subject, predicate, cell)
		d.path(cell, ns.First, p)
		subject, predicate = cell, ns.Rest
	}
	d.add(subject, predicate, ns.Nil)
}
