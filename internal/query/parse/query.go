package parse

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/rdf"
)

var updateKeywords = []string{"INSERT", "DELETE", "LOAD", "CLEAR", "DROP", "CREATE", "ADD", "MOVE", "COPY", "WITH"}

func (p *parser) query() *ast.Query {
	p.prologue()
	q := &ast.Query{Base: p.base, Select: &ast.Select{}}
	switch {
	case p.is("SELECT"):
		q.Select = p.selectQuery(q)
	case p.accept("ASK"):
		q.Form = ast.AskForm
		p.datasets(q)
		p.where(q.Select)
	case p.accept("CONSTRUCT"):
		p.construct(q)
	case p.accept("DESCRIBE"):
		p.describe(q)
	case slices.ContainsFunc(updateKeywords, p.is):
		p.fail(p.token.text + " begins an update, and this data is read-only")
	default:
		p.expected("SELECT, ASK, CONSTRUCT or DESCRIBE")
	}
	if p.token.kind != endToken {
		p.expected("the end of the query")
	}
	return q
}

func (p *parser) prologue() {
	for {
		switch {
		case p.accept("BASE"):
			p.base = p.fullIRI()
		case p.accept("PREFIX"):
			name, local, _ := strings.Cut(p.token.text, ":")
			if p.token.kind != prefixedToken || local != "" {
				p.expected(`a prefix that ends in ":"`)
			}
			p.advance()
			p.prefixes[name] = p.fullIRI()
		default:
			return
		}
	}
}

func (p *parser) fullIRI() string {
	if p.token.kind != iriToken {
		p.expected("an IRI in angle brackets")
	}
	return p.iri().Value()
}

func (p *parser) datasets(q *ast.Query) {
	for p.accept("FROM") {
		if p.accept("NAMED") {
			q.FromNamed = append(q.FromNamed, p.iri())
		} else {
			q.From = append(q.From, p.iri())
		}
	}
}

func (p *parser) construct(q *ast.Query) {
	q.Form = ast.ConstructForm
	if p.is("{") {
		q.Template = p.template()
		clear(p.labels)
		p.datasets(q)
		p.where(q.Select)
		return
	}
	p.datasets(q)
	p.expect("WHERE")
	q.Template = p.template()
	q.Select.Where = &ast.Group{}
	for _, triple := range q.Template {
		q.Select.Where.Elements = append(q.Select.Where.Elements, &triple)
	}
	p.modifiers(q.Select)
}

func (p *parser) describe(q *ast.Query) {
	q.Form = ast.DescribeForm
	if q.Select.Star = p.accept("*"); !q.Select.Star {
		for len(q.Describe) == 0 || p.atIRI() || p.token.kind == varToken {
			q.Describe = append(q.Describe, p.varOrIRI())
		}
	}
	p.datasets(q)
	if p.is("WHERE") || p.is("{") {
		p.where(q.Select)
		return
	}
	q.Select.Where = &ast.Group{}
	p.modifiers(q.Select)
}

// selectQuery reads the SELECT of q, or a subquery if q is nil.
func (p *parser) selectQuery(q *ast.Query) *ast.Select {
	p.expect("SELECT")
	s := &ast.Select{Distinct: p.accept("DISTINCT")}
	s.Reduced = !s.Distinct && p.accept("REDUCED")
	starts := []int{p.token.start}
	s.Star = p.accept("*")
	for !s.Star && (p.token.kind == varToken || p.is("(")) {
		s.Projection = append(s.Projection, p.projected())
		starts = append(starts, p.token.start)
	}
	if !s.Star && len(s.Projection) == 0 {
		p.expected(`"*", a variable or "(expression AS ?variable)"`)
	}
	if q != nil {
		p.datasets(q)
	}
	p.where(s)
	if s.Star && q == nil {
		p.tokens += len(s.Variables()) // the planner spells them out
	}
	p.checkAssignments(s, starts)
	if s.Aggregates() {
		p.checkGrouping(s, starts)
	}
	return s
}

func (p *parser) projected() ast.Binding {
	if p.token.kind == varToken {
		return ast.Binding{Var: p.variable()}
	}
	p.aggregatesOK = true
	return p.assignment()
}

// assignment reads "(expression AS ?variable)".
func (p *parser) assignment() ast.Binding {
	p.open("(")
	b := ast.Binding{Expr: p.expression()}
	p.expect("AS")
	b.Var = p.variable()
	p.close(")")
	return b
}

// checkAssignments refuses AS on a variable that is in scope. starts has the
// offset of each projected item.
func (p *parser) checkAssignments(s *ast.Select, starts []int) {
	inUse := nameSet{}
	if !s.Aggregates() {
		ast.InScope(s.Where, inUse.add)
	}
	if s.Values != nil {
		ast.InScope(s.Values, inUse.add)
	}
	for _, key := range s.GroupBy {
		inUse.add(key.Var)
	}
	for i, b := range s.Projection {
		p.assign(b, inUse, starts[i])
	}
}

// nameSet holds names of variables.
type nameSet map[string]bool

func (s nameSet) add(name string) { s[name] = true }

// assign brings the variable of a binding into scope.
func (p *parser) assign(b ast.Binding, inUse nameSet, start int) {
	if b.Expr != nil && b.Var != "" && inUse[b.Var] {
		p.failAt(start, "AS needs a new variable, and ?"+b.Var+" is in use")
	}
	inUse.add(b.Var)
}

func (p *parser) checkGrouping(s *ast.Select, starts []int) {
	if s.Star {
		p.failAt(starts[0], "SELECT * cannot be used with GROUP BY or aggregates")
	}
	available := nameSet{}
	for _, key := range s.GroupBy {
		available[key.Var] = true
	}
	if s.Values != nil {
		ast.InScope(s.Values, available.add)
	}
	var check func(e *ast.Expr, start int)
	check = func(e *ast.Expr, start int) {
		if e.Kind == ast.Variable && !available[e.Name] {
			p.failAt(start, "?"+e.Name+" must be in GROUP BY or inside an aggregate such as SAMPLE")
		}
		for _, arg := range e.Args {
			if e.Kind != ast.Aggregate {
				check(arg, start)
			}
		}
	}
	for i, b := range s.Projection {
		if b.Expr == nil {
			b.Expr = &ast.Expr{Kind: ast.Variable, Name: b.Var}
		}
		check(b.Expr, starts[i])
		available[b.Var] = true
	}
}

func (p *parser) where(s *ast.Select) {
	p.accept("WHERE")
	s.Where = p.group()
	p.modifiers(s)
}

func (p *parser) modifiers(s *ast.Select) {
	p.aggregatesOK = false
	if p.accept("GROUP") {
		p.expect("BY")
		inUse := nameSet{}
		ast.InScope(s.Where, inUse.add)
		for len(s.GroupBy) == 0 || p.token.kind == varToken || p.atConstraint() {
			start := p.token.start
			key := p.groupKey()
			p.assign(key, inUse, start)
			s.GroupBy = append(s.GroupBy, key)
		}
	}
	p.aggregatesOK = true
	if p.accept("HAVING") {
		for len(s.Having) == 0 || p.atConstraint() {
			s.Having = append(s.Having, p.constraint())
		}
	}
	if p.accept("ORDER") {
		p.expect("BY")
		for len(s.OrderBy) == 0 || p.token.kind == varToken || p.is("ASC") || p.is("DESC") || p.atConstraint() {
			s.OrderBy = append(s.OrderBy, p.orderKey())
		}
	}
	s.Limit = p.count("LIMIT", ast.NoLimit)
	s.Offset = p.count("OFFSET", 0)
	if s.Limit == ast.NoLimit {
		s.Limit = p.count("LIMIT", ast.NoLimit)
	}
	if p.accept("VALUES") {
		s.Values = p.values()
	}
}

func (p *parser) groupKey() ast.Binding {
	if p.token.kind == varToken {
		return ast.Binding{Var: p.variable()}
	}
	if !p.is("(") {
		return ast.Binding{Expr: p.constraint()}
	}
	p.open("(")
	key := ast.Binding{Expr: p.expression()}
	if p.accept("AS") {
		key.Var = p.variable()
	} else if key.Expr.Kind == ast.Variable {
		key = ast.Binding{Var: key.Expr.Name}
	}
	p.close(")")
	return key
}

func (p *parser) orderKey() ast.Order {
	switch {
	case p.is("ASC") || p.is("DESC"):
		descending := p.advance().text == "DESC"
		return ast.Order{Expr: p.bracketed(), Descending: descending}
	case p.token.kind == varToken:
		return ast.Order{Expr: p.primary()}
	}
	return ast.Order{Expr: p.constraint()}
}

// count reads LIMIT or OFFSET and its number, if the keyword is next.
func (p *parser) count(keyword string, otherwise int64) int64 {
	if !p.accept(keyword) {
		return otherwise
	}
	if p.token.kind != integerToken || !isDigit(p.token.text[0]) {
		p.expected("a whole number without a sign")
	}
	n, err := strconv.ParseInt(p.advance().text, 10, 64)
	if err != nil {
		return math.MaxInt64
	}
	return n
}

func (p *parser) values() *ast.Values {
	v := &ast.Values{}
	single := p.token.kind == varToken
	if single {
		v.Vars = []string{p.variable()}
	} else {
		named := map[string]bool{}
		for p.expect("("); !p.accept(")"); {
			if p.token.kind == varToken && named[p.token.text] {
				p.fail("VALUES names ?" + p.token.text + " twice")
			}
			named[p.token.text] = true
			v.Vars = append(v.Vars, p.variable())
		}
	}
	p.expect("{")
	for before := p.tokens; !p.accept("}"); p.tokens = before {
		if single {
			v.Rows = append(v.Rows, []rdf.Term{p.dataValue()})
		} else {
			v.Rows = append(v.Rows, p.dataRow(len(v.Vars)))
		}
	}
	return v
}

func (p *parser) dataRow(width int) []rdf.Term {
	start := p.token.start
	row := make([]rdf.Term, 0, width)
	for p.expect("("); !p.accept(")"); {
		row = append(row, p.dataValue())
	}
	if len(row) != width {
		p.failAt(start, "this row of VALUES must have one value for each variable: "+strconv.Itoa(width)+", not "+strconv.Itoa(len(row)))
	}
	return row
}

func (p *parser) dataValue() rdf.Term {
	if p.accept("UNDEF") {
		return rdf.Term{}
	}
	if !p.atConstant() {
		p.expected("an IRI, a literal or UNDEF")
	}
	return p.constant()
}
