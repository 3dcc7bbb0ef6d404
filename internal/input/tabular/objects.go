package tabular

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
)

// objectTable makes a table of JSON objects, with a column for each key. It
// borrows a grid's state, and leaves to the grid itself the lists of lists
// that some exports are.
type objectTable struct {
	*grid
	flattener
	// lists reads the rows that are arrays, if there are any.
	lists *grid
	// listed is set if the objects came in a list or on lines, not as a lone one.
	listed bool
	// firstLine is that of the first object.
	firstLine int
}

func newObjectTable(source *input.Source, emit func(input.Item) bool) *objectTable {
	t := &objectTable{grid: newGrid(source, source.Name, emit)}
	t.flattener = flattener{header: &t.table.Header, options: source.Options, columns: map[string]int{}, known: map[string]bool{}}
	return t
}

// listNames are the keys under which services return their records.
var listNames = []string{"records", "items", "results", "docs", "hits", "rows", "entries", "data", "values"}

// mayWrap reports whether a member may hold records, being no field of one.
func (t *objectTable) mayWrap(key string) bool { return !t.isKnown(key) }

func (t *objectTable) rate(object *node) Rating {
	var header []string
	scratch := flattener{header: &header, options: t.options, columns: map[string]int{}, known: t.known}
	scratch.flatten(object)
	return claimOf(header, t.options).Rating
}

// isList reports whether the children of n are records.
func (t *objectTable) isList(n *node) bool {
	usual := slices.Contains(listNames, strings.ToLower(n.key))
	sample := n.children[:min(len(n.children), 8)]
	if n.bracket == '{' && (slices.Contains(groupNames, n.key) && !usual || slices.ContainsFunc(n.children, func(c node) bool { return c.bracket != '{' || t.isKnown(c.key) })) {
		return false
	}
	return slices.ContainsFunc(sample, func(child node) bool {
		if child.bracket == '[' {
			return usual
		}
		if _, _, isPair := asPair(&child); isPair && !usual || child.bracket == 0 {
			return false
		}
		rating := t.rate(&child)
		return rating.Describes || usual && n.bracket == '[' && rating.Known > 0
	})
}

// search passes on the records in a top-level value, and reports whether more are wanted.
func (t *objectTable) search(top *node, onLine bool) bool {
	t.listed = t.listed || onLine
	if top.spent {
		return true
	}
	lists := t.findLists(top, nil)
	isEnvelope := slices.ContainsFunc(lists, func(list *node) bool {
		return list.spent || !onLine && slices.Contains(listNames, strings.ToLower(list.key)) && list.bracket == '['
	})
	if len(lists) > 0 && (isEnvelope || !t.rate(top).Describes) {
		t.noteEnvelope(top, lists)
		return !slices.ContainsFunc(lists, func(list *node) bool { return !t.addAll(list.children) })
	}
	if len(lists) == 0 && t.isEmptyEnvelope(top) {
		return true
	}
	return t.addObject(top)
}

func (t *objectTable) findLists(n *node, lists []*node) []*node {
	if n.spent || n.bracket == '[' && t.isList(n) {
		return append(lists, n)
	}
	if n.bracket != '{' {
		return lists
	}
	before := len(lists)
	for i := range n.children {
		if child := &n.children[i]; child.bracket != 0 && t.mayWrap(child.key) {
			lists = t.findLists(child, lists)
		}
	}
	if len(lists) == before && t.isList(n) {
		return append(lists, n)
	}
	return lists
}

// isEmptyEnvelope recognises a search that found nothing.
func (t *objectTable) isEmptyEnvelope(n *node) bool {
	return slices.ContainsFunc(n.children, func(child node) bool {
		return child.bracket == '[' && len(child.children) == 0 && slices.Contains(listNames, strings.ToLower(child.key))
	}) && !t.rate(n).Describes
}

// noteEnvelope tells of a description that stands around the records, such as the catalogue's own title.
func (t *objectTable) noteEnvelope(top *node, lists []*node) {
	if len(top.children) > 1 && lists[0] != top && t.rate(top).Describes {
		t.table.Notify(top.line, mapper.Note, "envelope", fmt.Sprintf("the records were taken from %q; the members around it were left out", lists[0].key))
	}
}

func (t *objectTable) addAll(members []node) bool {
	t.listed = true
	for i := range members {
		more := true
		switch member := &members[i]; {
		case member.bracket == '{':
			more = t.addObject(member)
		case member.bracket == '[':
			more = t.addArray(member)
		case member.text != "":
			more = t.fail(t.table.fault(member.line, fmt.Sprintf("%.40q stands among the records but is not an object", member.text)))
		}
		if !more {
			return false
		}
	}
	return true
}

// addArray takes a row of cells, or one page of a list of pages.
func (t *objectTable) addArray(array *node) bool {
	if len(array.children) > 0 && array.children[0].bracket == '{' {
		return t.addAll(array.children)
	}
	if t.lists == nil {
		t.lists = newGrid(t.table.Source, t.table.Name, t.emit)
	}
	if int64(len(array.children)) > limit.Columns.Max {
		return t.lists.add(Row{}, t.table.fault(array.line, limit.Columns.Exceeded("this row")))
	}
	row := Row{Line: array.line}
	for column := range array.children {
		row.Cells = appendLeaves(row.Cells, &array.children[column], column)
	}
	return t.lists.add(row, nil)
}

func appendLeaves(cells []Cell, n *node, column int) []Cell {
	if !isBlank(n.text) {
		return append(cells, Cell{Column: column, Line: n.line, Text: n.text})
	}
	for i := range n.children {
		cells = appendLeaves(cells, &n.children[i], column)
	}
	return cells
}

func (t *objectTable) addObject(object *node) bool {
	if t.firstLine == 0 {
		t.firstLine = object.line
	}
	row := Row{Line: object.line, Cells: t.flatten(object)}
	if t.tooWide {
		t.fail(t.table.fault(object.line, limit.Columns.Exceeded("the number of different keys")))
		return false
	}
	return len(row.Cells) == 0 || t.deliver(row, nil)
}

// fail puts a fault in the place of a row.
func (t *objectTable) fail(err error) bool { return t.deliver(Row{}, err) }

func (t *objectTable) deliver(row Row, err error) bool {
	switch {
	case !t.decided:
		return t.firstRows.add(row, err) || t.start()
	case err != nil:
		return t.emit(input.Item{Err: err})
	}
	t.stopped = !t.consumer.Row(row) || t.stopped
	return !t.stopped
}

// start has the table claimed by the keys of its first objects.
func (t *objectTable) start() bool {
	t.decided = true
	t.table.Line = t.firstLine
	c := claimOf(t.table.Header, t.options)
	// A lone object with a title is as likely a program's settings.
	if c.Known == 0 || t.optional && (!c.Describes || !t.listed && c.Known < 2) {
		return false
	}
	t.consumer = c.open(&t.table, t.emit)
	return !slices.ContainsFunc(t.firstRows.entries, func(e entry) bool { return !t.deliver(e.Row, e.err) })
}

// end finishes the table, given what ended the reading early, and returns what is left to report.
func (t *objectTable) end(err error) error {
	if !t.decided {
		t.start()
	}
	listsTaken := t.lists != nil && t.lists.end()
	if t.consumer != nil {
		if !t.stopped {
			t.consumer.End()
		}
		return err
	}
	if err != nil || listsTaken {
		return err
	}
	if at := slices.IndexFunc(t.firstRows.entries, func(e entry) bool { return e.err != nil }); at >= 0 && !t.optional {
		return t.firstRows.entries[at].err
	}
	switch {
	case t.optional && t.listed && len(t.table.Header) > 0:
		t.table.warnSkipped(t.firstLine, "key", t.table.Header)
	case t.optional:
	case len(t.firstRows.entries) > 0:
		return t.table.fault(t.firstLine, noHeader("key", t.table.Header))
	case t.lists != nil:
		return t.lists.unclaimed()
	}
	return nil
}
