package parse

import (
	"fmt"
	"slices"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/internal/query/function"
)

var (
	aggregates  = []string{"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"}
	comparisons = []string{"=", "!=", "<", ">", "<=", ">="}
)

func operator(sign string, args ...*ast.Expr) *ast.Expr {
	return &ast.Expr{Kind: ast.Operator, Name: sign, Args: args}
}

func (p *parser) atCall() bool {
	if p.token.kind != wordToken {
		return false
	}
	_, builtin := function.Builtin(p.token.text)
	return builtin || p.is("EXISTS") || p.is("NOT") || slices.ContainsFunc(aggregates, p.is)
}

func (p *parser) atConstraint() bool { return p.is("(") || p.atIRI() || p.atCall() }

// constraint reads an expression in brackets or a call.
func (p *parser) constraint() *ast.Expr {
	if !p.atConstraint() {
		p.expected("an expression in brackets or a function call")
	}
	mustCall := p.atIRI()
	e := p.primary()
	if mustCall && e.Kind != ast.Extension {
		p.expected(`"("`)
	}
	return e
}

func (p *parser) bracketed() *ast.Expr {
	p.open("(")
	e := p.expression()
	p.close(")")
	return e
}

func (p *parser) expression() *ast.Expr {
	return p.logical("||", func() *ast.Expr { return p.logical("&&", p.relation) })
}

func (p *parser) logical(sign string, operand func() *ast.Expr) *ast.Expr {
	first := operand()
	if !p.is(sign) {
		return first
	}
	e := operator(sign, first)
	for p.accept(sign) {
		e.Args = append(e.Args, operand())
	}
	return e
}

func (p *parser) relation() *ast.Expr {
	left := p.sum()
	switch {
	case slices.ContainsFunc(comparisons, p.is):
		return operator(p.advance().text, left, p.sum())
	case p.accept("IN"):
		return operator("IN", append([]*ast.Expr{left}, p.arguments()...)...)
	case p.accept("NOT"):
		p.expect("IN")
		return operator("NOT IN", append([]*ast.Expr{left}, p.arguments()...)...)
	}
	return left
}

func (p *parser) sum() *ast.Expr {
	for e := p.product(); ; {
		switch {
		case p.is("+") || p.is("-"):
			e = operator(p.advance().text, e, p.product())
		case p.atNumberToken() && (p.token.text[0] == '+' || p.token.text[0] == '-'):
			// In "?a -1" the sign was read as part of the number.
			sign := p.token.text[:1]
			p.token.text = p.token.text[1:]
			e = operator(sign, e, p.product())
		default:
			return e
		}
	}
}

func (p *parser) product() *ast.Expr {
	e := p.unary()
	for p.is("*") || p.is("/") {
		e = operator(p.advance().text, e, p.unary())
	}
	return e
}

func (p *parser) unary() *ast.Expr {
	if p.is("!") || p.is("+") || p.is("-") {
		return operator(p.advance().text, p.primary())
	}
	return p.primary()
}

func (p *parser) primary() *ast.Expr {
	switch {
	case p.is("("):
		return p.bracketed()
	case p.token.kind == varToken:
		return &ast.Expr{Kind: ast.Variable, Name: p.variable()}
	case p.atCall():
		return p.call()
	case !p.atConstant():
		p.expected("an expression")
	}
	isIRI := p.atIRI()
	term := p.constant()
	if isIRI && p.is("(") {
		return &ast.Expr{Kind: ast.Extension, Term: term, Args: p.arguments()}
	}
	return &ast.Expr{Kind: ast.Constant, Term: term}
}

func (p *parser) arguments() []*ast.Expr {
	var args []*ast.Expr
	p.open("(")
	if p.is("DISTINCT") {
		p.fail("DISTINCT belongs in one of the built-in aggregates; there are no others")
	}
	for more := !p.is(")"); more; more = p.accept(",") {
		args = append(args, p.expression())
	}
	p.close(")")
	return args
}

func (p *parser) call() *ast.Expr {
	switch {
	case p.accept("EXISTS"):
		return &ast.Expr{Kind: ast.Exists, Group: p.group()}
	case p.accept("NOT"):
		p.expect("EXISTS")
		return operator("!", &ast.Expr{Kind: ast.Exists, Group: p.group()})
	case slices.ContainsFunc(aggregates, p.is):
		return p.aggregate()
	}
	name := p.advance()
	e := &ast.Expr{Kind: ast.Builtin, Name: name.text}
	if e.Name == "BOUND" {
		p.expect("(")
		e.Args = []*ast.Expr{{Kind: ast.Variable, Name: p.variable()}}
		p.expect(")")
		return e
	}
	e.Args = p.arguments()
	if f, _ := function.Builtin(e.Name); len(e.Args) < f.MinArgs || len(e.Args) > f.MaxArgs {
		wanted := fmt.Sprint(f.MinArgs)
		if f.MaxArgs > f.MinArgs {
			wanted += fmt.Sprint(" or ", f.MaxArgs)
		}
		p.failAt(name.start, fmt.Sprintf("the number of arguments of %s must be %s, not %d", e.Name, wanted, len(e.Args)))
	}
	return e
}

func (p *parser) aggregate() *ast.Expr {
	if !p.aggregatesOK {
		p.fail(p.token.text + " can be used only in SELECT, HAVING and ORDER BY, and not inside another aggregate")
	}
	e := &ast.Expr{Kind: ast.Aggregate, Name: p.advance().text}
	p.open("(")
	e.Distinct = p.accept("DISTINCT")
	if e.Name != "COUNT" || !p.accept("*") {
		p.aggregatesOK = false
		e.Args = []*ast.Expr{p.expression()}
		p.aggregatesOK = true
	}
	if e.Name == "GROUP_CONCAT" {
		e.Separator = p.separator()
	}
	p.close(")")
	return e
}

func (p *parser) separator() string {
	if !p.accept(";") {
		return " "
	}
	p.expect("SEPARATOR")
	p.expect("=")
	if p.token.kind != stringToken {
		p.expected("a string")
	}
	return p.advance().text
}
