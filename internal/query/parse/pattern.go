package parse

import (
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/query/ast"
)

func (p *parser) group() *ast.Group {
	block, aggregatesOK := p.block, p.aggregatesOK
	p.aggregatesOK = false
	p.startBlock()
	p.open("{")
	g := &ast.Group{}
	if p.is("SELECT") {
		g.Elements = []ast.Pattern{p.selectQuery(nil)}
	} else {
		p.elements(g)
	}
	p.close("}")
	p.block, p.aggregatesOK = block, aggregatesOK
	return g
}

func (p *parser) elements(g *ast.Group) {
	inScope, scanned := nameSet{}, 0
	for !p.is("}") {
		switch start := p.token.start; {
		case p.atTriples():
			for _, triple := range p.triples(true) {
				g.Elements = append(g.Elements, &triple)
			}
			if p.atTriples() {
				p.expected(`".", ";" or ","`)
			}
		case p.accept("FILTER"):
			g.Elements = append(g.Elements, &ast.Filter{Expr: p.constraint()})
		case p.accept("BIND"):
			for ; scanned < len(g.Elements); scanned++ {
				ast.InScope(g.Elements[scanned], inScope.add)
			}
			bind := p.assignment()
			p.assign(bind, inScope, start)
			g.Elements = append(g.Elements, (*ast.Bind)(&bind))
			p.startBlock()
		default:
			g.Elements = append(g.Elements, p.nested())
			p.startBlock()
		}
		p.accept(".")
	}
}

func (p *parser) nested() ast.Pattern {
	switch {
	case p.accept("OPTIONAL"):
		return &ast.Optional{Group: p.group()}
	case p.accept("MINUS"):
		return &ast.Minus{Group: p.group()}
	case p.accept("GRAPH"):
		return &ast.Graph{Name: p.varOrIRI(), Group: p.group()}
	case p.accept("VALUES"):
		return p.values()
	case p.is("SERVICE"):
		p.fail("SERVICE is not supported: a query reads only the loaded data")
	case !p.is("{"):
		p.expected(`a pattern or "}"`)
	}
	branches := []*ast.Group{p.group()}
	for p.accept("UNION") {
		branches = append(branches, p.group())
	}
	if len(branches) == 1 {
		return branches[0]
	}
	return &ast.Union{Branches: branches}
}

func (p *parser) template() []ast.Triple {
	var all []ast.Triple
	p.open("{")
	for p.atTriples() {
		all = append(all, p.triples(false)...)
		if !p.accept(".") {
			break
		}
	}
	p.close("}")
	return all
}

func (p *parser) atTriples() bool {
	return p.token.kind == varToken || p.token.kind == blankToken || p.atConstant() || p.is("[") || p.is("(")
}

// tripleParser reads the triples that share a subject.
type tripleParser struct {
	*parser
	pathsOK bool
	found   []ast.Triple
}

func (p *parser) triples(pathsOK bool) []ast.Triple {
	t := tripleParser{parser: p, pathsOK: pathsOK}
	subject := t.node()
	if len(t.found) == 0 || t.atVerb() {
		t.properties(subject)
	}
	return t.found
}

func (p *tripleParser) atVerb() bool {
	return p.token.kind == varToken || p.atIRI() || p.is("a") || p.pathsOK && (p.is("^") || p.is("!") || p.is("("))
}

func (p *tripleParser) properties(subject ast.Node) {
	for more := true; more; {
		triple := p.verb()
		triple.Subject = subject
		for first := true; first || p.accept(","); first = false {
			// Keep the written order, which is the order of SELECT *.
			at := len(p.found)
			p.found = append(p.found, triple)
			object := p.node()
			p.found[at].Object = object
		}
		for more = false; p.accept(";"); {
			more = p.atVerb()
		}
	}
}

func (p *tripleParser) verb() ast.Triple {
	switch {
	case !p.atVerb():
		p.expected("a predicate")
	case p.token.kind == varToken:
		return ast.Triple{Predicate: p.varOrIRI()}
	case !p.pathsOK:
		return ast.Triple{Predicate: ast.Node{Term: p.link().IRI}}
	}
	path := p.path()
	if path.Kind == ast.Link {
		return ast.Triple{Predicate: ast.Node{Term: path.IRI}}
	}
	return ast.Triple{Path: path}
}

func (p *tripleParser) node() ast.Node {
	switch {
	case p.token.kind == varToken:
		return ast.Node{Var: p.variable()}
	case p.token.kind == blankToken:
		return p.labelledBlank()
	case p.is("("):
		return p.collection()
	case p.is("["):
		p.open("[")
		blank := p.newBlank("")
		if !p.is("]") {
			p.properties(blank)
		}
		p.close("]")
		return blank
	case !p.atConstant():
		p.expected("a variable, an IRI, a literal or a blank node")
	}
	return ast.Node{Term: p.constant()}
}

func (p *tripleParser) collection() ast.Node {
	p.open("(")
	newCell := func() ast.Node {
		if p.is(")") {
			return ast.Node{Term: ns.Nil}
		}
		return p.newBlank("")
	}
	head := newCell()
	for cell := head; cell.Term != ns.Nil; {
		item, rest := p.node(), newCell()
		p.found = append(p.found,
			ast.Triple{Subject: cell, Predicate: ast.Node{Term: ns.First}, Object: item},
			ast.Triple{Subject: cell, Predicate: ast.Node{Term: ns.Rest}, Object: rest})
		cell = rest
	}
	p.close(")")
	return head
}

func (p *parser) path() *ast.Path {
	return p.pathList(ast.Alternative, "|", func() *ast.Path {
		return p.pathList(ast.Sequence, "/", func() *ast.Path { return p.maybeInverse(p.pathElement) })
	})
}

func (p *parser) pathList(kind ast.PathKind, separator string, part func() *ast.Path) *ast.Path {
	parts := []*ast.Path{part()}
	for p.accept(separator) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &ast.Path{Kind: kind, Parts: parts}
}

func (p *parser) maybeInverse(part func() *ast.Path) *ast.Path {
	if p.accept("^") {
		return &ast.Path{Kind: ast.Inverse, Parts: []*ast.Path{part()}}
	}
	return part()
}

func (p *parser) pathElement() *ast.Path {
	parts := []*ast.Path{p.pathPrimary()}
	switch {
	case p.accept("?"):
		return &ast.Path{Kind: ast.ZeroOrOne, Parts: parts}
	case p.accept("*"):
		return &ast.Path{Kind: ast.ZeroOrMore, Parts: parts}
	case p.accept("+"):
		return &ast.Path{Kind: ast.OneOrMore, Parts: parts}
	}
	return parts[0]
}

func (p *parser) pathPrimary() *ast.Path {
	if p.is("(") {
		p.open("(")
		path := p.path()
		p.close(")")
		return path
	}
	if !p.accept("!") {
		return p.link()
	}
	negated := &ast.Path{Kind: ast.Negated}
	if !p.accept("(") {
		negated.Parts = []*ast.Path{p.maybeInverse(p.link)}
		return negated
	}
	for more := !p.is(")"); more; more = p.accept("|") {
		negated.Parts = append(negated.Parts, p.maybeInverse(p.link))
	}
	p.expect(")")
	return negated
}

func (p *parser) link() *ast.Path {
	if p.accept("a") {
		return &ast.Path{IRI: ns.Type}
	}
	return &ast.Path{IRI: p.iri()}
}
