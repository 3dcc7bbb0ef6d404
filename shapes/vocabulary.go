package shapes

import (
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

var (
	violation  = sh("Violation")
	owlImports = ns.OWL.Term("imports")
)

func sh(name string) rdf.Term { return ns.SH.Term(name) }

// shaclName returns the name of a term in SHACL's namespace.
func shaclName(term rdf.Term) (string, bool) {
	if name, ok := strings.CutPrefix(term.Value(), string(ns.SH)); ok && term.Kind() == rdf.IRI {
		return name, true
	}
	return "", false
}

// otherTerms are SHACL's properties and classes, other than the parameters in
// coreComponents and the properties in unsupported.
const otherTerms = `
	targetClass targetNode targetObjectsOf targetSubjectsOf severity message deactivated
	path alternativePath inversePath zeroOrMorePath oneOrMorePath zeroOrOnePath
	flags ignoredProperties qualifiedValueShapesDisjoint
	name description order group defaultValue shapesGraph suggestedShapesGraph
	select ask prefixes declare prefix namespace
	parameter optional labelTemplate validator nodeValidator propertyValidator
	conforms result shapesGraphWellFormed detail focusNode resultMessage resultPath resultSeverity
	sourceConstraint sourceConstraintComponent sourceShape value
	construct update condition subject predicate object this nodes filterShape intersection union returnType
	annotationProperty annotationValue annotationVarName jsFunctionName jsLibrary jsLibraryURL

	Shape NodeShape PropertyShape PropertyGroup NodeKind Severity PrefixDeclaration
	ValidationReport ValidationResult AbstractResult ResultAnnotation
	ConstraintComponent Parameter Parameterizable Validator SPARQLAskValidator SPARQLSelectValidator SPARQLConstraint
	SPARQLExecutable SPARQLAskExecutable SPARQLSelectExecutable SPARQLConstructExecutable SPARQLUpdateExecutable
	Target TargetType SPARQLTarget SPARQLTargetType Function SPARQLFunction Rule TripleRule SPARQLRule
	JSConstraint JSExecutable JSFunction JSLibrary JSRule JSTarget JSTargetType JSValidator`

// unsupported gives the feature that a property asks for.
var unsupported = map[string]string{
	"rule":             "rules (SHACL Advanced Features)",
	"target":           "custom targets (SHACL Advanced Features)",
	"expression":       "node expressions (SHACL Advanced Features)",
	"values":           "node expressions (SHACL Advanced Features)",
	"resultAnnotation": "result annotations (SHACL Advanced Features)",
	"js":               "JavaScript constraints",
	"entailment":       "entailment regimes",
}

// draftTerms gives what SHACL 1.0 calls the terms of its drafts.
var draftTerms = map[string]string{
	"shape": "node", "valueShape": "node", "scopeClass": "targetClass", "scopeNode": "targetNode",
}

var knownTerms = sync.OnceValue(func() []string {
	names := strings.Fields(otherTerms)
	for _, core := range coreComponents {
		names = append(names, core.parameter)
	}
	slices.Sort(names)
	return names
})

func isTerm(name string) bool {
	_, found := slices.BinarySearch(knownTerms(), name)
	return found
}

// checkVocabulary refuses the terms that would otherwise be passed over in
// silence: misspelt ones, and those of features that are not supported.
func (c *compiler) checkVocabulary() error {
	for statement := range c.graph.All() {
		term := statement.Predicate
		if term == ns.Type {
			term = statement.Object
		}
		problem := termProblem(term)
		switch {
		case problem == "" || c.isSet(statement.Subject, sh("deactivated")):
		case term == statement.Predicate && term != sh("entailment") && !c.usesSHACL(statement.Subject):
			// Data may share a graph with shapes, and is not ours to refuse.
			c.warn(statement.Position, problem)
		case !strings.HasPrefix(term.Value(), string(ns.SH)):
			return &rdf.SyntaxError{Position: statement.Position, Message: problem}
		case c.lenient:
			c.warn(statement.Position, problem+"; it was passed over, and checks nothing")
		default:
			return &rdf.SyntaxError{Position: statement.Position, Message: problem + "; Options.LenientShapes makes such terms warnings"}
		}
	}
	return nil
}

// usesSHACL reports whether a node is a shape, or has any other real term of SHACL.
func (c *compiler) usesSHACL(node rdf.Term) bool {
	return c.shapes[node] != nil || slices.ContainsFunc(c.all(node, rdf.Term{}), func(p parameter) bool {
		name, _ := shaclName(p.Predicate)
		return isTerm(name) || unsupported[name] != ""
	})
}

func termProblem(term rdf.Term) string {
	name, ok := shaclName(term)
	if !ok {
		for _, mistaken := range []string{"https://www.w3.org/ns/shacl#", "http://www.w3.org/ns/shacl/"} {
			if strings.HasPrefix(term.Value(), mistaken) {
				return term.String() + " is not SHACL, whose namespace is " + string(ns.SH)
			}
		}
		return ""
	}
	if feature := unsupported[name]; feature != "" {
		return "sh:" + name + ": " + feature + " are not supported"
	}
	if isTerm(name) {
		return ""
	}
	problem := "sh:" + name + " is not a term of SHACL 1.0"
	if later := draftTerms[name]; later != "" {
		return problem + " (did you mean sh:" + later + "?)"
	}
	for _, known := range knownTerms() {
		if strings.EqualFold(known, name) {
			return problem + " (did you mean sh:" + known + "?)"
		}
	}
	return problem
}
