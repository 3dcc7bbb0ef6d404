// Package parse reads SPARQL 1.1 queries by recursive descent.
package parse

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/query/ast"
	"github.com/lodpress/lodpress/rdf"
)

// MaxTokens bounds a query's length, apart from the rows of VALUES. Planning
// and evaluation recurse once for each pattern and operator.
const MaxTokens = 50_000

type parser struct {
	lexer
	token    token
	base     string
	prefixes map[string]string

	depth, tokens int
	iriBytes      int64 // of all IRIs so far, which a long prefix multiplies
	aggregatesOK  bool

	labels      map[string]label
	takenLabels map[string]bool
	block       int // numbers the current basic graph pattern
	blocks      int
}

// label is a blank node that the query names, and the basic graph pattern that it belongs to.
type label struct {
	node  ast.Node
	block int
}

// Query parses a query. Its error is an *rdf.SyntaxError.
func Query(text, base string, prefixes []rdf.Prefix) (query *ast.Query, err error) {
	defer func() {
		switch failure := recover().(type) {
		case nil:
		case *rdf.SyntaxError:
			err = failure
		default:
			panic(failure)
		}
	}()
	p := parser{
		lexer: lexer{source: strings.TrimPrefix(text, "\uFEFF")}, base: base,
		prefixes: map[string]string{}, labels: map[string]label{}, takenLabels: map[string]bool{},
	}
	for _, prefix := range prefixes {
		p.prefixes[prefix.Name] = prefix.Namespace
	}
	p.checkSource()
	p.advance()
	return p.query(), nil
}

func (p *parser) checkSource() {
	if int64(len(p.source)) > limit.ValueSize.Max {
		p.failAt(0, limit.ValueSize.Exceeded("the query"))
	}
	for at, r := range p.source {
		if r == utf8.RuneError && !strings.HasPrefix(p.source[at:], "\uFFFD") {
			p.failAt(at, "the query is not UTF-8")
		}
	}
}

// advance moves to the next token and returns the one that it leaves.
func (p *parser) advance() token {
	if p.tokens++; p.tokens > MaxTokens {
		p.fail(fmt.Sprintf("the query has more than %d tokens outside VALUES", MaxTokens))
	}
	left := p.token
	p.token = p.next()
	return left
}

// is reports whether the current token is the given keyword or sign.
func (p *parser) is(text string) bool {
	return (p.token.kind == wordToken || p.token.kind == signToken) && p.token.text == text
}

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text))
	}
}

func (p *parser) fail(message string) { p.failAt(p.token.start, message) }

func (p *parser) expected(what string) {
	found := fmt.Sprintf("%.40q", p.source[p.token.start:p.token.end])
	switch {
	case p.token.kind == endToken:
		found = "the end of the query"
	case p.is("<"):
		found += ` (an IRI must end in ">" and hold no space)`
	}
	p.fail("expected " + what + ", found " + found)
}

// open reads an opening bracket, which close must match.
func (p *parser) open(bracket string) {
	if p.depth++; int64(p.depth) > limit.NestingDepth.Max {
		p.fail(limit.NestingDepth.Exceeded("the query"))
	}
	p.expect(bracket)
}

func (p *parser) close(bracket string) {
	p.depth--
	p.expect(bracket)
}

func (p *parser) variable() string {
	if p.token.kind != varToken {
		p.expected("a variable")
	}
	return p.advance().text
}

func (p *parser) atIRI() bool { return p.token.kind == iriToken || p.token.kind == prefixedToken }

func (p *parser) iri() rdf.Term {
	text := p.token.text
	switch {
	case p.token.kind == prefixedToken:
		prefix, local, _ := strings.Cut(text, ":")
		namespace, ok := p.prefixes[prefix]
		if !ok {
			p.fail(fmt.Sprintf("the prefix %q is not declared", prefix+":"))
		}
		text = namespace + local
	case p.token.kind != iriToken:
		p.expected("an IRI")
	case iri.IsAbsolute(text):
	case p.base == "":
		p.fail(fmt.Sprintf("<%s> is a relative IRI, and there is no BASE", text))
	default:
		p.iriBytes += int64(len(p.base))
		text = iri.Resolve(p.base, text)
	}
	if p.iriBytes += int64(len(text)); p.iriBytes > limit.ValueSize.Max {
		p.fail(limit.ValueSize.Exceeded("the query, with its IRIs written out,"))
	}
	term := p.checked(rdf.NewIRI(text))
	p.advance()
	return term
}

func (p *parser) checked(term rdf.Term, err error) rdf.Term {
	if err != nil {
		p.fail(err.Error())
	}
	return term
}

func (p *parser) varOrIRI() ast.Node {
	if p.token.kind == varToken {
		return ast.Node{Var: p.variable()}
	}
	if !p.atIRI() {
		p.expected("a variable or an IRI")
	}
	return ast.Node{Term: p.iri()}
}

func (p *parser) atNumberToken() bool {
	return p.token.kind == integerToken || p.token.kind == decimalToken || p.token.kind == doubleToken
}

func (p *parser) atConstant() bool {
	return p.atIRI() || p.atNumberToken() || p.token.kind == stringToken || p.is("TRUE") || p.is("FALSE")
}

// constant reads an IRI or a literal.
func (p *parser) constant() rdf.Term {
	switch p.token.kind {
	case integerToken:
		return ns.Typed(p.advance().text, ns.Integer)
	case decimalToken:
		return ns.Typed(p.advance().text, ns.Decimal)
	case doubleToken:
		return ns.Typed(p.advance().text, ns.Double)
	case wordToken:
		return ns.Typed(strings.ToLower(p.advance().text), ns.Boolean)
	case stringToken:
		text := p.advance().text
		if p.token.kind == langToken {
			return p.checked(rdf.NewLangLiteral(text, p.advance().text))
		}
		if p.accept("^^") {
			return p.checked(rdf.NewTypedLiteral(text, p.iri()))
		}
		return rdf.NewLiteral(text)
	}
	return p.iri()
}

// newBlank returns a blank node unlike all others, with the given label if that is free.
func (p *parser) newBlank(name string) ast.Node {
	for n := len(p.takenLabels); name == "" || p.takenLabels[name]; n++ {
		name = "b" + strconv.Itoa(n)
	}
	p.takenLabels[name] = true
	return ast.Node{Term: p.checked(rdf.NewBlank(name))}
}

func (p *parser) labelledBlank() ast.Node {
	name := p.token.text
	known, ok := p.labels[name]
	if !ok {
		known = label{p.newBlank(name), p.block}
		p.labels[name] = known
	}
	if known.block != p.block {
		p.fail("the blank node _:" + name + " is used in two basic graph patterns; use a variable")
	}
	p.advance()
	return known.node
}

func (p *parser) startBlock() {
	p.blocks++
	p.block = p.blocks
}
