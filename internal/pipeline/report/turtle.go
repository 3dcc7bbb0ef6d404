package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/shapes"
	"github.com/lodpress/lodpress/vocab"
)

// ownLabel starts the label of every blank node that the report makes.
const ownLabel = "report"

var (
	shResult     = ns.SH.Term("result")
	shMessage    = ns.SH.Term("resultMessage")
	ruleProperty = ns.Lodpress.Term("rule")
	fileProperty = ns.Lodpress.Term("file")
	lineProperty = ns.Lodpress.Term("line")
	adviceLink   = ns.Lodpress.Term("advice")
	adviceClass  = ns.Lodpress.Term("Advice")
)

// turtleFormat writes a sh:ValidationReport. SHACL has sh:conforms true exactly
// if there is no sh:result. So advice hangs from a property of its own, and a
// check that is incomplete or empty gets a result that says so.
type turtleFormat struct {
	options turtle.WriteOptions
	// body takes the results, which must wait until the verdict is written.
	body    *turtle.Writer
	results list
	nodes   int
	reword  Reword
}

func newTurtleFormat(spool *tempfile.File, prefixes []rdf.Prefix, reword Reword) *turtleFormat {
	own := []rdf.Prefix{{Name: "lodpress", Namespace: string(ns.Lodpress)}}
	t := &turtleFormat{
		options: turtle.WriteOptions{Prefixes: slices.Concat(vocab.Prefixes(), own, prefixes)},
		results: list{spool: spool},
		reword:  reword,
	}
	t.body = turtle.NewWriter(&t.results, t.options)
	return t
}

// usePrefixes has no effect after the first result, as the writer's are fixed.
func (t *turtleFormat) usePrefixes(prefixes []rdf.Prefix) {
	if t.nodes == 0 {
		t.options.Prefixes = append(t.options.Prefixes, prefixes...)
		t.body = turtle.NewWriter(&t.results, t.options)
	}
}

// ownNode returns a blank node of the report. Its suffix is safe in a label.
func ownNode(suffix string) rdf.Term {
	node, _ := rdf.NewBlank(ownLabel + suffix)
	return node
}

// apart relabels a blank node of the data or shapes that could pass for one of the report's.
func apart(term rdf.Term) rdf.Term {
	if term.Kind() == rdf.Blank && strings.HasPrefix(term.Value(), ownLabel) {
		return ownNode("_" + term.Value())
	}
	return term
}

func keptApart(r shapes.Result) shapes.Result {
	r.Focus, r.Value, r.Shape = apart(r.Focus), apart(r.Value), apart(r.Shape)
	r.Causes = slices.Clone(r.Causes)
	for i := range r.Causes {
		r.Causes[i] = keptApart(r.Causes[i])
	}
	return r
}

func (t *turtleFormat) keep(_ *rule, o *Outcome, f *Finding) error {
	result := keptApart(f.Result)
	result.Position = positionOf(o, f)
	if f.Advice {
		result.Severity = severityTerms[severityOf(f.Severity, true)]
	}
	return t.body.Write(t.statements(&result, f.Advice)...)
}

// statements links a result to the report and describes it.
func (t *turtleFormat) statements(r *shapes.Result, advice bool) []rdf.Statement {
	t.nodes++
	node := ownNode(strconv.Itoa(t.nodes))
	link := rdf.Statement{Subject: ownNode(""), Predicate: shResult, Object: node}
	statements := r.Statements(node)
	for i, s := range statements {
		if text := s.Object.Value(); s.Predicate == shMessage && text != r.Message && t.reword.apply(text) == r.Message {
			statements[i].Object = rdf.NewLiteral(r.Message)
		}
	}
	if advice {
		link.Predicate = adviceLink
		for i := range statements {
			if statements[i].Predicate == ns.Type {
				statements[i].Object = adviceClass
			}
		}
	}
	add := func(property, value rdf.Term) {
		statements = append(statements, rdf.Statement{Subject: node, Predicate: property, Object: value})
	}
	if r.Rule != "" {
		add(ruleProperty, rdf.NewLiteral(r.Rule))
	}
	if r.Position.File != "" {
		add(fileProperty, rdf.NewLiteral(r.Position.File))
	}
	if r.Position.Line > 0 {
		add(lineProperty, ns.Typed(strconv.Itoa(r.Position.Line), ns.Integer))
	}
	return slices.Insert(statements, 0, link)
}

func (t *turtleFormat) write(w *bufio.Writer, r *Report) error {
	if err := cmp.Or(t.body.Close(), r.spool.Err()); err != nil {
		return err
	}
	if err := t.writeVerdict(w, r); err != nil {
		return err
	}
	if len(r.tally.sets) > 0 {
		fmt.Fprintln(w)
	}
	_, err := io.Copy(w, t.results.reader())
	return err
}

func (t *turtleFormat) writeVerdict(w io.Writer, r *Report) error {
	head, conforms := turtle.NewWriter(w, t.options), strconv.FormatBool(r.Verdict() == Conforms)
	failure := head.Write(
		rdf.Statement{Subject: ownNode(""), Predicate: ns.Type, Object: ns.SH.Term("ValidationReport")},
		rdf.Statement{Subject: ownNode(""), Predicate: ns.SH.Term("conforms"), Object: ns.Typed(conforms, ns.Boolean)},
	)
	faultInput := func(component, message string) {
		result := shapes.Result{Focus: ownNode("-input"), Component: ns.Lodpress.Term(component), Message: message}
		failure = cmp.Or(failure, head.Write(t.statements(&result, false)...))
	}
	if r.Verdict() == NothingChecked {
		faultInput("TargetConstraintComponent", nothingChecked)
	}
	err := each(&r.problems, r.problems.len, func(message string) { faultInput("ReadableInputConstraintComponent", message) })
	skipErr := each(&r.skipped, r.skipped.len, func(s skip) {
		result := shapes.Result{
			Focus: ownNode("-input"), Component: ns.Lodpress.Term("SkippedInputConstraintComponent"),
			Severity: ns.SH.Term("Warning"), Message: s.Message, Position: s.position(),
		}
		failure = cmp.Or(failure, head.Write(t.statements(&result, true)...))
	})
	return cmp.Or(failure, err, skipErr, head.Close())
}
