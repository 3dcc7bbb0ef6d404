package display

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/value/relator"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// deepest bounds a tree. What lies below starts a tree of its own.
const deepest = 24

// tree is the work of showing one page's statements.
type tree struct {
	Namer
	page  *collection.Page
	nodes map[rdf.Term]*node
	order []rdf.Term
	// memory holds the statements of the nodes, and goes back to sparePairs.
	memory *[]pair
}

var sparePairs = sync.Pool{New: func() any { return new([]pair) }}

type node struct {
	statements []pair
	shown      bool
	// room counts the statements before they are copied.
	room int
}

// pair is a statement without its subject.
type pair struct{ Predicate, Object rdf.Term }

func newTree(namer Namer, page *collection.Page, statements []rdf.Statement) *tree {
	t := &tree{Namer: namer, page: page, nodes: map[rdf.Term]*node{}}
	owners := append(make([]*node, 0, 128), make([]*node, len(statements))...)
	for i := range statements {
		subject := statements[i].Subject
		if i > 0 && subject == statements[i-1].Subject {
			owners[i] = owners[i-1]
		} else if owners[i] = t.nodes[subject]; owners[i] == nil {
			owners[i] = new(node)
			t.nodes[subject], t.order = owners[i], append(t.order, subject)
		}
		owners[i].room++
	}
	t.memory = sparePairs.Get().(*[]pair)
	*t.memory = slices.Grow((*t.memory)[:0], len(statements))
	free := (*t.memory)[:len(statements)]
	for i, n := range owners {
		if n.statements == nil {
			n.statements, free = free[:0:n.room], free[n.room:]
		}
		n.statements = append(n.statements, pair{statements[i].Predicate, statements[i].Object})
	}
	return t
}

var authorList, contributorList = ns.BIBO.Term("authorList"), ns.BIBO.Term("contributorList")

// orderedBy returns the property whose values a list puts in order, or the zero Term.
func orderedBy(list rdf.Term) (property rdf.Term) {
	switch list {
	case authorList:
		return vocab.Creator.DCTerms()
	case contributorList:
		return vocab.Contributor.DCTerms()
	}
	return property
}

// entry is a Field with its row, while it is being filled.
type entry struct {
	Field
	row row
}

// rowList gathers the rows of one node.
type rowList struct {
	entries []entry
	// shown holds what the rows say already: for each element, or for each row that has none.
	shown map[wire.Sum]bool
}

var shownSets = sync.Pool{New: func() any { return map[wire.Sum]bool{} }}

// inElement and inRow stand for a value in one element, and in one row.
func (r row) inElement(what string) wire.Sum { return wire.Sum(r.element).Text(what) }
func (r row) inRow(what string) wire.Sum     { return wire.Sum(0).Text(r.label).Text(what) }

func (r row) valueKey(what string) wire.Sum {
	if r.element != 0 && r.mirror {
		return r.inElement(what)
	}
	return r.inRow(what)
}

// rowsOf returns the rows for some statements about one node.
func (t *tree) rowsOf(statements []pair, depth int) []entry {
	s := rowList{entries: make([]entry, 0, min(len(statements), 12)), shown: shownSets.Get().(map[wire.Sum]bool)}
	defer func() {
		clear(s.shown)
		shownSets.Put(s.shown)
	}()
	known := rows()
	// The lists go first, so that agents keep their order.
	for i := range statements {
		if property := orderedBy(statements[i].Predicate); !property.IsZero() {
			for _, member := range t.members(statements[i].Object) {
				t.add(&s, known[property], property, member, depth)
			}
		}
	}
	places := make([]row, 0, 64)
	for i := range statements {
		places = append(places, known[statements[i].Predicate])
	}
	for _, mirrors := range [...]bool{false, true} {
		for i, r := range places {
			predicate, object := statements[i].Predicate, statements[i].Object
			if isList := !orderedBy(predicate).IsZero(); r.mirror == mirrors && relator.OfProperty(predicate) == nil && !t.isImplied(predicate, object, depth) && !t.repeatsWords(statements, i) && (!isList || len(t.members(object)) == 0) {
				t.add(&s, r, predicate, object, depth)
			}
		}
	}
	for i := range s.entries {
		if e := &s.entries[i]; e.row.element.Agent() || e.row.element == vocab.Subject || e.row.element == vocab.Coverage || e.row.element == vocab.Type {
			e.Values = withoutBareRepeats(e.Values)
		}
	}
	t.noteRoles(&s, statements, depth)
	return s.entries
}

// withoutBareRepeats drops a name that is given both as text and as a node. The node takes the earlier place.
func withoutBareRepeats(agents []Value) []Value {
	isBare := func(v Value) bool { return v.identity == v.Text }
	if len(agents) < 2 || !slices.ContainsFunc(agents, isBare) {
		return agents
	}
	kept := agents[:0]
	places := map[string]int{}
	for _, v := range agents {
		switch i, seen := places[v.Text]; {
		case seen && isBare(kept[i]):
			kept[i] = v
		case !seen || !isBare(v):
			places[v.Text], kept = len(kept), append(kept, v)
		}
	}
	return kept
}

// isImplied is true for empty text, and for the classes that the page's layout expresses.
func (t *tree) isImplied(predicate, object rdf.Term, depth int) bool {
	if predicate != ns.Type {
		return object.Kind() == rdf.Literal && strings.TrimSpace(object.Value()) == ""
	}
	starts := func(namespaces ...ns.Namespace) bool {
		return slices.ContainsFunc(namespaces, func(n ns.Namespace) bool { return strings.HasPrefix(object.Value(), string(n)) })
	}
	if depth == 0 && t.page.Kind == collection.Thing {
		return false
	}
	return starts(ns.MLR1, ns.MLR9, ns.Schema, ns.FOAF, ns.Lodpress, ns.RDF, ns.RDFS, ns.OWL) || t.page.Kind == collection.Link && depth == 0
}

func (t *tree) add(s *rowList, r row, predicate, object rdf.Term, depth int) {
	if r.label == "" && t.Collection.IsHidden(predicate) {
		t.hide(object)
		return
	}
	isKnown := r.label != ""
	if !isKnown {
		r.label = predicate.Value()
	}
	if r.mirror && s.shown[r.valueKey(object.Value())] {
		return
	}
	objects := []rdf.Term{object}
	if members := t.members(object); len(members) > 0 {
		objects = members
	}
	for _, object := range objects {
		value := t.value(r, predicate, object, depth)
		t.labelItem(predicate, &value)
		if s.shown[r.valueKey(value.identity)] || r.mirror && len(value.Fields) == 0 && s.shown[r.valueKey(value.Text)] {
			continue
		}
		if s.shown[r.inRow(value.identity)] = true; r.element != 0 {
			for i, what := range [...]string{value.identity, value.Text, object.Value()} {
				if i == 0 || what != value.identity {
					s.shown[r.inElement(what)] = true
				}
			}
		} else {
			s.shown[r.valueKey(value.Text)] = true
		}
		i := len(s.entries) - 1
		for i >= 0 && s.entries[i].row.label != r.label {
			i--
		}
		if i < 0 {
			i, s.entries = len(s.entries), append(s.entries, entry{Field{Label: t.Say(r.label), IRI: predicate.Value()}, r})
			if !isKnown {
				s.entries[i].Label = t.Property(predicate)
			}
		}
		s.entries[i].Values = append(s.entries[i].Values, value)
	}
}

// members returns what a list or a container holds, if the node is that and nothing more.
func (t *tree) members(list rdf.Term) []rdf.Term {
	var members []pair
	var cells []*node
	for n := t.node(list); n != nil && len(cells) <= len(t.nodes); {
		cell := n
		cells, n = append(cells, cell), nil
		for _, s := range cell.statements {
			switch {
			case s.Predicate == ns.First || ns.MemberNumber(s.Predicate) > 0:
				members = append(members, s)
			case s.Predicate == ns.Rest:
				n = t.node(s.Object)
			case s.Predicate != ns.Type || !strings.HasPrefix(s.Object.Value(), string(ns.RDF)):
				return nil
			}
		}
	}
	if len(members) == 0 || len(cells) > len(t.nodes) {
		return nil
	}
	for _, cell := range cells {
		cell.shown = true
	}
	slices.SortStableFunc(members, func(a, b pair) int {
		return cmp.Compare(ns.MemberNumber(a.Predicate), ns.MemberNumber(b.Predicate))
	})
	terms := make([]rdf.Term, len(members))
	for i, member := range members {
		terms[i] = member.Object
	}
	return terms
}

func (t *tree) node(term rdf.Term) *node {
	if term.Kind() == rdf.Literal {
		return nil
	}
	return t.nodes[term]
}

// textProperties hold the text of a node that stands for a value.
var textProperties = []rdf.Term{ns.Value, educationalRole, ns.Schema.Term("audienceType"), ns.Schema.Term("text")}

// text returns the literal that names a node on this page, or the zero Term.
func (t *tree) text(n *node) rdf.Term {
	var best rdf.Term
	bestRank := 0
	for i := range n.statements {
		s := &n.statements[i]
		if slices.Contains(textProperties, s.Predicate) && s.Object.Kind() == rdf.Literal {
			return s.Object
		}
		if rank := collection.LabelRank(s.Predicate); rank > 0 && s.Object.Kind() == rdf.Literal && t.Collection.Outdoes(s.Object, rank, best, bestRank) {
			best, bestRank = s.Object, rank
		}
	}
	return best
}

// value shows an object, with the tree below it the first time that it comes.
func (t *tree) value(r row, predicate, object rdf.Term, depth int) Value {
	n := t.node(object)
	if n == nil || object == t.page.Subject {
		return t.Value(r.element, predicate, object, t.page)
	}
	fragment, isPart := t.fragmentOf(object)
	text := t.text(n)
	value := Value{identity: object.Value()}
	// Only the page of a document can have parts that are records themselves.
	if !isPart || t.page.Kind == collection.Thing {
		if page := t.Collection.Resolve(object); page != nil && page != t.page {
			text = rdf.Term{}
			value = t.Value(r.element, predicate, object, t.page)
		} else if !isPart && object.Kind() == rdf.IRI {
			value = t.Value(r.element, predicate, object, t.page)
		}
	}
	// A name from a code list stays, so that it reads the same on every page.
	if _, isCoded := t.coded(r.element, object); !text.IsZero() && !isCoded {
		value.Text, value.Lang = text.Value(), text.Lang()
	}
	if !n.shown && depth < deepest {
		n.shown, value.ID = true, fragment
		value.Fields, value.more = t.fieldsOf(n, text, depth+1), t.Words.Say("More")
	} else if isPart && value.Text == "" {
		value.Href = "#" + fragment
	}
	if value.Text == "" && len(value.Fields) == 0 {
		value.Text = cmp.Or(partName(fragment), t.Words.Say("unnamed"))
		if slices.ContainsFunc(n.statements, func(s pair) bool { return s.Object == omitted }) {
			value.Text = t.Words.Say("(left out)")
		}
	}
	return value
}

// omitted is the class of a CMDI element that the publisher has withheld.
var omitted = ns.CMDI.Term("Omitted")

// partName turns "Resources/ResourceProxy/2" into "Resource proxy 2".
func partName(fragment string) string {
	steps := strings.Split(fragment, "/")
	last := len(steps) - 1
	if last > 0 && strings.Trim(steps[last], "0123456789") == "" {
		return spaced(steps[last-1]) + " " + steps[last]
	}
	return spaced(steps[last])
}

func (t *tree) fragmentOf(term rdf.Term) (string, bool) {
	rest, ok := strings.CutPrefix(term.Value(), t.page.Subject.Value())
	if !ok || len(rest) < 2 || rest[0] != '#' && (rest[0] != '/' || !strings.Contains(t.page.Subject.Value(), "#")) {
		return "", false
	}
	return rest[1:], true
}

// fieldsOf returns a node's rows, less those that only give its text.
func (t *tree) fieldsOf(n *node, text rdf.Term, depth int) []Field {
	var rest []pair
	for _, s := range n.statements {
		names := s.Object == text && (collection.LabelRank(s.Predicate) > 0 || slices.Contains(textProperties, s.Predicate)) ||
			s.Predicate == educationalRole && s.Object.Kind() == rdf.IRI && !text.IsZero()
		if !names && !t.isImplied(s.Predicate, s.Object, depth) {
			rest = append(rest, s)
		}
	}
	if len(rest) == 0 {
		return nil
	}
	var fields []Field
	for _, e := range t.rowsOf(rest, depth) {
		fields = append(fields, e.Field)
	}
	return fields
}

// leftovers returns a row for each node that nothing on the page leads to.
func (t *tree) leftovers() []Field {
	// RDF input brings the definitions of its classes along, which say nothing of the subject.
	for _, n := range t.nodes {
		for _, s := range n.statements {
			if s.Predicate == ns.Type && t.nodes[s.Object] != nil && t.isImplied(s.Predicate, s.Object, 1) {
				t.nodes[s.Object].shown = true
			}
		}
	}
	var fields []Field
	for _, subject := range t.order {
		if n := t.nodes[subject]; n != nil && !n.shown {
			value := t.value(row{}, rdf.Term{}, subject, 0)
			fields = append(fields, Field{Label: t.Say("About"), IRI: subject.Value(), Values: []Value{value}})
		}
	}
	return fields
}
