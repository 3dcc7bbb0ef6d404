package shapes

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/query"
	"github.com/lodpress/lodpress/internal/query/parse"
	"github.com/lodpress/lodpress/rdf"
)

// shapesGraphName is the value of $shapesGraph.
var shapesGraphName = ns.Lodpress.Term("shapes-graph")

// shapeQuery is a sh:select or sh:ask, made ready for one shape.
type shapeQuery struct {
	*query.Query
	position rdf.Position
	// bindings are those that do not change from one focus node to the next.
	bindings    []query.Binding
	shapesGraph query.NamedGraph
}

// readQuery reads the query of a constraint or a validator.
func (c *compiler) readQuery(s *shape, p parameter, arguments []query.Binding) *shapeQuery {
	q := &shapeQuery{position: p.Position, bindings: append(slices.Clip(arguments),
		query.Binding{Name: "currentShape", Value: s.node}, query.Binding{Name: "shapesGraph", Value: shapesGraphName})}
	form, preBound := query.Select, []string{"this"}
	if p.Predicate == sh("ask") {
		form, preBound = query.Ask, append(preBound, "value")
	}
	for _, binding := range q.bindings {
		preBound = append(preBound, binding.Name)
	}
	text, prefixes, name := withPath(p, s.path), c.queryPrefixes(p.Subject), shorten(p.Predicate)

	var err error
	if q.Query, err = query.Parse(text, "", prefixes); err != nil {
		p.refuse(name + ": SHACL does not allow this query: " + err.Error())
	} else if err := q.CheckPreBinding(preBound...); err != nil {
		p.refuse(name + ": SHACL does not allow this query: " + err.Error())
	} else if err := q.Unsupported(); err != nil {
		p.refuse(name + ": " + err.Error())
	} else if q.Form() != form {
		p.refuse(name + " holds the wrong form of query")
	} else if tree, _ := parse.Query(text, "", prefixes); len(tree.From)+len(tree.FromNamed) > 0 {
		p.refuse(name + ": FROM is not supported, since the query runs on the data graph")
	}
	if strings.Contains(text, "shapesGraph") {
		q.shapesGraph = query.NamedGraph{Name: shapesGraphName, Graph: c.keptGraph()}
	}
	return q
}

// keptGraph returns a copy of the shapes graph, since the caller may change the original.
func (c *compiler) keptGraph() *rdf.Graph {
	if c.kept == nil {
		c.kept = new(rdf.Graph)
		for statement := range c.graph.All() {
			c.kept.Add(statement)
		}
	}
	return c.kept
}

// queryTokens finds variables, and the strings, IRIs, escapes and comments that may only look like them.
var queryTokens = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'` +
		`|<[^\s<>"{}|]*>|\\.|#[^\n]*|[$?][\pL\pN_]+`)
})

// withPath returns the text of a query, with the shape's path in place of $PATH.
func withPath(p parameter, path Path) string {
	return queryTokens().ReplaceAllStringFunc(p.text(), func(token string) string {
		if token[1:] != "PATH" || token[0] == '#' {
			return token
		}
		if path.IsZero() {
			p.refuse("$PATH belongs in the query of a property shape")
		}
		return "(" + path.format(rdf.Term.String) + ")"
	})
}

// queryPrefixes gathers the declarations that sh:prefixes leads to. A few
// prefixes that everyone takes for granted need none.
func (c *compiler) queryPrefixes(node rdf.Term) []rdf.Prefix {
	namespaces := map[string]string{}
	for _, source := range c.closure(objects(c.all(node, sh("prefixes"))), owlImports) {
		for _, declaration := range c.all(source, sh("declare")) {
			prefix, hasPrefix := c.one(declaration.Object, sh("prefix"))
			namespace, hasNamespace := c.one(declaration.Object, sh("namespace"))
			if !hasPrefix || !hasNamespace {
				declaration.refuse("sh:declare needs a sh:prefix and a sh:namespace")
				continue
			}
			if earlier, taken := namespaces[prefix.text()]; taken && earlier != namespace.Object.Value() {
				namespace.refuse("the prefix " + prefix.text() + ": is declared with two namespaces")
			}
			namespaces[prefix.text()] = namespace.Object.Value()
		}
	}
	var declared []rdf.Prefix
	for name, namespace := range namespaces {
		declared = append(declared, rdf.Prefix{Name: name, Namespace: namespace})
	}
	for _, usual := range prefixes() {
		if _, taken := namespaces[usual.Name]; !taken && slices.Contains([]string{"rdf", "rdfs", "owl", "xsd", "sh"}, usual.Name) {
			declared = append(declared, usual)
		}
	}
	return declared
}

// input pre-binds the query's variables for one focus node, and for ASK one value node.
func (q *shapeQuery) input(r *run, focus, value rdf.ID) query.Input {
	r.work += costly / 8
	bindings := append(slices.Clip(q.bindings), query.Binding{Name: "this", Value: r.term(focus)})
	if value != 0 {
		bindings = append(bindings, query.Binding{Name: "value", Value: r.term(value)})
	}
	return query.Input{Graph: r.data, Extra: q.shapesGraph, Bindings: bindings}
}

// solution gives the values of variables: those of a row, or else the pre-bound ones.
type solution struct {
	variables []string
	row       []rdf.Term
	preBound  []query.Binding
}

func (s solution) value(name string) rdf.Term {
	if i := slices.Index(s.variables, name); i >= 0 && !s.row[i].IsZero() {
		return s.row[i]
	}
	for _, binding := range s.preBound {
		if binding.Name == name {
			return binding.Value
		}
	}
	return rdf.Term{}
}

var placeholders = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{[$?][\pL\pN_]+\}`) })

// fill puts the values of variables in place of {$name} and {?name}.
func (s solution) fill(templates []rdf.Term) []rdf.Term {
	var messages []rdf.Term
	for _, template := range templates {
		text := placeholders().ReplaceAllStringFunc(template.Value(), func(placeholder string) string {
			switch value := s.value(placeholder[2 : len(placeholder)-1]); value.Kind() {
			case rdf.None:
				return placeholder
			case rdf.Literal:
				return value.Value()
			default:
				return shorten(value)
			}
		})
		messages = append(messages, ns.Tagged(text, template.Lang()))
	}
	return messages
}
