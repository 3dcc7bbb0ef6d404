package xmlrecord

import "github.com/lodpress/lodpress/internal/input/xmltree"

// keptSize is how much of a wrapper is kept whole in case it proves to be a
// record. Past it, only the children that could be its fields are.
const keptSize = 1 << 20

var looseFields = xmltree.Remark{Kind: "loose-fields", Message: "<%s> has metadata fields but is not a record, so they were left out"}

// wrapper looks for records in n, and failing that tries n itself.
func (w *walk) wrapper(n *xmltree.Node, in *entry) error {
	before := w.records
	err := w.children(n, in)
	if w.records > before {
		w.noteLooseFields(n)
		return err
	}
	return w.tryAsRecord(n, in, err)
}

// tryAsRecord reads an element with no record inside, if it is one itself.
// Err is what stopped the reading of its content.
func (w *walk) tryAsRecord(n *xmltree.Node, in *entry, err error) error {
	if n.Leaf() {
		if err == nil && in != nil && isPayloadHolder(n) {
			w.unpack(n, in)
		}
		return err
	}
	dialect := w.holder(n, in)
	switch {
	case err != nil && (dialect != nil || w.hasMember(n)):
		return w.giveUp(n, err)
	case dialect == nil:
		w.noteLooseFields(n)
		return err
	}
	if w.held.tag != n.Tag() && !in.isPromised() && !n.Is("Description") {
		w.held.tag, w.held.dialect = n.Tag(), dialect
		for earlier := range n.Parent.Children() {
			if earlier != n && earlier.Tag() == n.Tag() && !earlier.Leaf() {
				w.record(dialect, earlier, nil)
			}
		}
	}
	w.record(dialect, n, in)
	return nil
}

// holder returns the dialect that n is a record of, or nil. Once an element
// has proved to be one, so are the others of its name, however little they hold.
func (w *walk) holder(n *xmltree.Node, in *entry) *Dialect {
	for _, dialect := range w.dialects {
		if dialect.Holds != nil && dialect.Holds(n, in.isPromised() || w.source.Named) {
			return dialect
		}
	}
	if n.Tag() == w.held.tag && !in.isPromised() {
		return w.held.dialect
	}
	return nil
}

// noteLooseFields tells of fields that are lost with their parent. Those in a
// list's first items may yet be read, once a later item proves to be a record.
func (w *walk) noteLooseFields(n *xmltree.Node) {
	if w.records > 0 && w.hasMember(n) {
		w.decoder.Remarks.Add(looseFields.About(n.Tag()), n.Line)
	}
}

func (w *walk) hasMember(n *xmltree.Node) bool {
	for child := range n.Children() {
		if w.isMember(child) {
			return true
		}
	}
	return false
}

func (w *walk) children(n *xmltree.Node, in *entry) error {
	before := w.records
	// item is the tag of the last child with a record in it. A fault in another
	// such child costs that child alone, wherever in it the fault lies.
	item := ""
	for {
		child, err := w.decoder.Next(n)
		if child == nil {
			return err
		}
		tag, soFar := child.Tag(), w.records
		if err = w.child(child, in, before); err != nil && tag == item {
			if err = w.giveUp(child, err); err == nil {
				w.decoder.Drop(child)
			}
		}
		if err != nil {
			return err
		}
		if w.records > soFar {
			item = tag
		}
	}
}

// child reads one child of a wrapper, and keeps it in the tree while the
// wrapper may yet prove to be a record: while no more records have been met
// than before the wrapper began.
func (w *walk) child(n *xmltree.Node, in *entry, before int) error {
	if w.isMember(n) {
		if err := w.decoder.Finish(n); err != nil {
			return err
		}
		if w.records == before {
			return w.decoder.CheckSize(n.Parent)
		}
		w.decoder.Remarks.Add(looseFields.About(n.Parent.Tag()), n.Line)
		w.decoder.Drop(n)
		return nil
	}
	if err := w.element(n, in); err != nil {
		return err
	}
	if w.records == before && (n.Leaf() || n.OwnText() != "") {
		return w.decoder.CheckSize(n.Parent)
	}
	if w.records > before || w.decoder.Size(n.Parent) > keptSize {
		w.decoder.Drop(n)
	}
	return nil
}

func (w *walk) isMember(n *xmltree.Node) bool {
	for _, dialect := range w.dialects {
		if dialect.Member != nil && dialect.Member(n) {
			return true
		}
	}
	return false
}
