// Package ast is the syntax tree of a SPARQL 1.1 query. Prefixes, relative
// IRIs, collections and property lists are already expanded.
package ast

import "github.com/lodpress/lodpress/rdf"

// Form is one of the four kinds of query.
type Form uint8

// The query forms.
const (
	SelectForm Form = iota
	AskForm
	ConstructForm
	DescribeForm
)

// Query is a whole query.
type Query struct {
	Form            Form
	Base            string
	From, FromNamed []rdf.Term
	// Select holds the pattern and modifiers of every form. For the other
	// three it projects nothing, except for DESCRIBE *.
	Select   *Select
	Template []Triple
	Describe []Node
}

// NoLimit is the Limit of a Select that has none.
const NoLimit = -1

// Select is a pattern with its solution modifiers: a query's body or a subquery.
type Select struct {
	Distinct, Reduced, Star bool
	Projection              []Binding
	Where                   *Group
	GroupBy                 []Binding
	Having                  []*Expr
	OrderBy                 []Order
	Offset, Limit           int64
	Values                  *Values
}

// Binding is "?Var" or "(Expr AS ?Var)", or in GROUP BY an Expr alone.
type Binding struct {
	Var  string
	Expr *Expr
}

// Order is one key of ORDER BY.
type Order struct {
	Expr       *Expr
	Descending bool
}

// Node is a variable or a term.
type Node struct {
	Var  string
	Term rdf.Term
}

// Pattern is an element of a group: a pointer to a Triple, Group, Union,
// Optional, Minus, Graph, Filter, Bind, Values or Select.
type Pattern interface{ pattern() }

type (
	// Triple is a triple pattern. If it has a Path it has no Predicate.
	Triple struct {
		Subject, Predicate, Object Node
		Path                       *Path
	}
	// Group is "{ … }".
	Group struct{ Elements []Pattern }
	// Union has two or more branches.
	Union struct{ Branches []*Group }
	// Optional is "OPTIONAL { … }".
	Optional struct{ Group *Group }
	// Minus is "MINUS { … }".
	Minus struct{ Group *Group }
	// Graph is "GRAPH Name { … }".
	Graph struct {
		Name  Node
		Group *Group
	}
	// Filter is "FILTER (Expr)".
	Filter struct{ Expr *Expr }
	// Bind is "BIND (Expr AS ?Var)".
	Bind Binding
	// Values is inline data. UNDEF is the zero Term.
	Values struct {
		Vars []string
		Rows [][]rdf.Term
	}
)

func (*Triple) pattern()   {}
func (*Group) pattern()    {}
func (*Union) pattern()    {}
func (*Optional) pattern() {}
func (*Minus) pattern()    {}
func (*Graph) pattern()    {}
func (*Filter) pattern()   {}
func (*Bind) pattern()     {}
func (*Values) pattern()   {}
func (*Select) pattern()   {}

// PathKind tells the property path operators apart.
type PathKind uint8

// The kinds of path.
const (
	Link        PathKind = iota // IRI
	Inverse                     // ^Parts[0]
	Sequence                    // Parts joined by "/"
	Alternative                 // Parts joined by "|"
	ZeroOrOne                   // Parts[0]?
	ZeroOrMore                  // Parts[0]*
	OneOrMore                   // Parts[0]+
	Negated                     // !(Parts), each a Link or the Inverse of one
)

// Path is a property path.
type Path struct {
	Kind  PathKind
	IRI   rdf.Term
	Parts []*Path
}

// ExprKind tells the kinds of expression apart.
type ExprKind uint8

// The kinds of expression.
const (
	Variable  ExprKind = iota // Name
	Constant                  // Term
	Operator                  // Name is its sign, "IN" or "NOT IN"; "||" and "&&" take any number of Args
	Builtin                   // Name is its keyword in capitals
	Extension                 // Term is the function's IRI
	Aggregate                 // Name is its keyword in capitals; COUNT(*) has no Args
	Exists                    // Group
)

// Expr is an expression.
type Expr struct {
	Kind      ExprKind
	Name      string
	Term      rdf.Term
	Args      []*Expr
	Group     *Group
	Distinct  bool
	Separator string
}
