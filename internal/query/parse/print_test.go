package parse

import (
	"fmt"
	"strings"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/rdf"
)

// printQuery writes a query that parses to the same tree.
func printQuery(q *ast.Query) string {
	var base string
	if q.Base != "" {
		base = "BASE <" + q.Base + "> "
	}
	template := each(q.Template, " ", func(t ast.Triple) string { return printPattern(&t) })
	head := [...]string{
		ast.SelectForm:    printProjection(q.Select),
		ast.AskForm:       "ASK",
		ast.ConstructForm: "CONSTRUCT {" + template + "}",
		ast.DescribeForm:  "DESCRIBE " + when(q.Select.Star, "*") + each(q.Describe, " ", printNode),
	}[q.Form]
	// Only the short form can have the same blank nodes in template and pattern.
	if q.Form == ast.ConstructForm && printPattern(q.Select.Where) == "{ "+template+" }" {
		head = "CONSTRUCT"
	}
	from := each(q.From, "", func(name rdf.Term) string { return " FROM " + name.String() })
	from += each(q.FromNamed, "", func(name rdf.Term) string { return " FROM NAMED " + name.String() })
	return base + head + from + printBody(q.Select)
}

func each[T any](items []T, separator string, print func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = print(item)
	}
	return strings.Join(texts, separator)
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func printProjection(s *ast.Select) string {
	return "SELECT " + when(s.Distinct, "DISTINCT ") + when(s.Reduced, "REDUCED ") + when(s.Star, "*") + each(s.Projection, " ", printBinding)
}

func printBinding(b ast.Binding) string {
	if b.Expr == nil {
		return "?" + b.Var
	}
	return "(" + printExpr(b.Expr) + when(b.Var != "", " AS ?"+b.Var) + ")"
}

func printBody(s *ast.Select) string {
	text := " WHERE " + printPattern(s.Where) +
		when(s.GroupBy != nil, " GROUP BY ") + each(s.GroupBy, " ", printBinding) +
		when(s.Having != nil, " HAVING ") + each(s.Having, " ", bracket) +
		when(s.OrderBy != nil, " ORDER BY ") + each(s.OrderBy, " ", func(o ast.Order) string { return when(o.Descending, "DESC") + bracket(o.Expr) }) +
		when(s.Limit != ast.NoLimit, fmt.Sprint(" LIMIT ", s.Limit)) + when(s.Offset > 0, fmt.Sprint(" OFFSET ", s.Offset))
	if s.Values != nil {
		text += " " + printPattern(s.Values)
	}
	return text
}

func printNode(n ast.Node) string { return when(n.Var != "", "?"+n.Var) + n.Term.String() }

func printPattern(p ast.Pattern) string {
	switch p := p.(type) {
	case *ast.Triple:
		return printNode(p.Subject) + " " + printNode(p.Predicate) + printPath(p.Path) + " " + printNode(p.Object) + " ."
	case *ast.Group:
		return "{ " + each(p.Elements, " ", printPattern) + " }"
	case *ast.Union:
		return each(p.Branches, " UNION ", func(g *ast.Group) string { return printPattern(g) })
	case *ast.Optional:
		return "OPTIONAL " + printPattern(p.Group)
	case *ast.Minus:
		return "MINUS " + printPattern(p.Group)
	case *ast.Graph:
		return "GRAPH " + printNode(p.Name) + " " + printPattern(p.Group)
	case *ast.Filter:
		return "FILTER " + bracket(p.Expr)
	case *ast.Bind:
		return "BIND " + printBinding(ast.Binding(*p))
	case *ast.Select:
		return printProjection(p) + printBody(p)
	}
	values := p.(*ast.Values)
	rows := each(values.Rows, " ", func(row []rdf.Term) string {
		return "(" + each(row, " ", func(t rdf.Term) string { return when(t.IsZero(), "UNDEF") + t.String() }) + ")"
	})
	return "VALUES (" + each(values.Vars, " ", func(name string) string { return "?" + name }) + ") {" + rows + "}"
}

func printPath(p *ast.Path) string {
	if p == nil {
		return ""
	}
	parts := func(separator string) string {
		return each(p.Parts, separator, func(part *ast.Path) string {
			if part.Kind == ast.Link || p.Kind == ast.Negated {
				return printPath(part)
			}
			return "(" + printPath(part) + ")"
		})
	}
	switch p.Kind {
	case ast.Link:
		return p.IRI.String()
	case ast.Inverse:
		return "^" + parts("")
	case ast.Sequence:
		return parts("/")
	case ast.Alternative:
		return parts("|")
	case ast.Negated:
		return "!(" + parts("|") + ")"
	}
	return parts("") + map[ast.PathKind]string{ast.ZeroOrOne: "?", ast.ZeroOrMore: "*", ast.OneOrMore: "+"}[p.Kind]
}

func bracket(e *ast.Expr) string { return "(" + printExpr(e) + ")" }

func printExpr(e *ast.Expr) string {
	switch e.Kind {
	case ast.Variable:
		return "?" + e.Name
	case ast.Constant:
		return e.Term.String()
	case ast.Exists:
		return "EXISTS " + printPattern(e.Group)
	case ast.Aggregate:
		return e.Name + "(" + when(e.Distinct, "DISTINCT ") + when(e.Args == nil, "*") + each(e.Args, "", printExpr) +
			when(e.Name == "GROUP_CONCAT", "; SEPARATOR="+rdf.NewLiteral(e.Separator).String()) + ")"
	case ast.Builtin, ast.Extension:
		return e.Name + e.Term.String() + "(" + each(e.Args, ", ", printExpr) + ")"
	}
	switch {
	case strings.HasSuffix(e.Name, "IN"):
		return bracket(e.Args[0]) + " " + e.Name + " (" + each(e.Args[1:], ", ", printExpr) + ")"
	case len(e.Args) == 1:
		return e.Name + bracket(e.Args[0])
	}
	return each(e.Args, " "+e.Name+" ", bracket)
}
