// Package xmltree reads XML of any length as a series of small trees, and
// repairs the faults that harvested metadata often has. It never fetches a DTD
// or an external entity.
package xmltree

import (
	"fmt"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/xmlscan"
	"github.com/lodpress/lodpress/mapper"
)

// Decoder builds a tree as its caller walks down the input. The caller drops
// what it has finished with, so memory does not grow with the input.
type Decoder struct {
	// Remarks holds the repairs made so far. The caller may add its own.
	Remarks *Tally

	scanner *xmlscan.Scanner
	scope   xmlscan.Scope
	// usual is the last prefix, with its colon, and its namespace, for as long as the scope stays the same.
	usual struct{ prefix, space string }
	open  []openElement
	// closeNext is set if the innermost element's tag closed itself.
	closeNext bool

	blocks [][]Node
	nodes  int
	attrs  []Attr

	// The text since the last tag is in piece, or in pieces if there are several.
	piece  string
	pieces []byte

	roots    int
	inNotice bool
}

type openElement struct {
	node     *Node
	offset   int64
	bindings int
}

// NewDecoder reads UTF-8 from r. Errors name the input file.
func NewDecoder(r io.Reader, file string) *Decoder {
	remarks := &Tally{}
	return &Decoder{Remarks: remarks, scanner: xmlscan.New(r, file, remarks.repaired)}
}

// Nested returns a Decoder for the XML that stands escaped as the text of n.
// The two share their lines and their remarks.
func (d *Decoder) Nested(n *Node) *Decoder {
	return &Decoder{Remarks: d.Remarks, scanner: d.scanner.Nested(n.text, n.Line)}
}

// Parse reads a whole document of no more than the record size limit, and
// returns its root and the repairs made. The input must be UTF-8.
func Parse(r io.Reader, file string) (*Node, []mapper.Notice, error) {
	d := NewDecoder(r, file)
	root, err := d.Next(nil)
	if err != nil {
		return nil, nil, err
	}
	if root == nil {
		return nil, nil, d.scanner.Error("there is no XML element in the file")
	}
	if err := d.Finish(root); err != nil {
		return nil, nil, err
	}
	if second, err := d.Next(nil); err != nil {
		return nil, nil, err
	} else if second != nil {
		return nil, nil, d.scanner.Error(fmt.Sprintf("<%s> follows the end of the document", brief(second.tag)))
	}
	return root, d.Remarks.Notices(file), nil
}

// Next reads to the start tag of parent's next child and returns that child,
// as yet without content. It returns nil at parent's end. A nil parent stands
// for the input, whose children are the roots of its documents.
func (d *Decoder) Next(parent *Node) (*Node, error) {
	for parent == nil || d.isOpen(parent) {
		opened, more, err := d.step()
		if err != nil || !more {
			return nil, err
		}
		if opened != nil && opened.Parent == parent {
			return opened, nil
		}
	}
	return nil, nil
}

// elementCost is the least that an element or attribute counts towards the
// record size limit, which thereby bounds memory for millions of empty ones.
const elementCost = 64

// Finish reads the rest of n into the tree.
func (d *Decoder) Finish(n *Node) error { return d.finish(n, false) }

// FinishRecord is Finish for an element that cannot contain its like. One that
// seems to has lost its end tag, and is not allowed to swallow those after it.
func (d *Decoder) FinishRecord(n *Node) error { return d.finish(n, true) }

func (d *Decoder) finish(n *Node, record bool) error {
	if !d.isOpen(n) {
		return nil
	}
	start := d.open[n.depth].offset
	for len(d.open) > int(n.depth) {
		opened, _, err := d.step()
		if err != nil {
			return err
		}
		if record && opened != nil && opened.tag == n.tag && opened.Parent == n && opened.prev != nil {
			return d.Unclosed(opened)
		}
		if opened != nil && !d.closeNext {
			var plain bool
			if d.piece, plain = d.scanner.PlainContent(); plain {
				d.close()
			}
		}
		if err := d.checkSize(n, start); err != nil {
			return err
		}
	}
	return nil
}

// CheckSize returns an error if an open element is past the record size limit.
func (d *Decoder) CheckSize(n *Node) error { return d.checkSize(n, d.open[n.depth].offset) }

func (d *Decoder) checkSize(n *Node, start int64) error {
	parts := d.nodes - int(n.index) + len(d.attrs) - int(n.firstAttr)
	if max(d.scanner.Offset()-start, int64(parts)*elementCost) > limit.RecordSize.Max {
		return d.scanner.ErrorAt(n.Line, limit.RecordSize.Exceeded("this record"))
	}
	return nil
}

// Size returns how many bytes of an open element have been read.
func (d *Decoder) Size(n *Node) int64 { return d.scanner.Offset() - d.open[n.depth].offset }

// Drop takes n, the element that ended last, out of the tree. It and the nodes
// under it are used again for what follows.
func (d *Decoder) Drop(n *Node) {
	if parent := n.Parent; parent != nil {
		if parent.last = n.prev; n.prev == nil {
			parent.first = nil
		} else {
			n.prev.next = nil
		}
	}
	d.nodes, d.attrs = int(n.index), d.attrs[:n.firstAttr]
}

func (d *Decoder) isOpen(n *Node) bool {
	return int(n.depth) < len(d.open) && d.open[n.depth].node == n
}

// step reads through the next tag, and returns the element if it opens one.
func (d *Decoder) step() (opened *Node, more bool, err error) {
	if d.closeNext {
		d.closeNext = false
		d.close()
		return nil, true, nil
	}
	for {
		kind, err := d.scanner.Next()
		switch {
		case err != nil:
			return nil, false, err
		case kind == xmlscan.EndOfInput:
			return nil, false, d.endOfInput()
		case len(d.open) == 0 && d.isOutsideRoot(kind):
		case kind == xmlscan.StartTag:
			opened, err = d.openElement()
			return opened, true, err
		case kind == xmlscan.EndTag:
			return nil, true, d.closeElement()
		default:
			if err := d.addText(d.scanner.Text); err != nil {
				return nil, false, err
			}
		}
	}
}

func (d *Decoder) endOfInput() error {
	if len(d.open) > 0 {
		n := d.open[len(d.open)-1].node
		d.scanner.Fatal = d.scanner.Error(fmt.Sprintf("the file is cut short: it ends inside the <%s> of line %d", brief(n.tag), n.Line))
	}
	return d.scanner.Fatal
}

// isOutsideRoot reports whether a token between documents belongs to none.
func (d *Decoder) isOutsideRoot(kind xmlscan.Kind) bool {
	s := d.scanner
	blank := 0
	if kind == xmlscan.CharData {
		if strings.TrimFunc(s.Text, func(r rune) bool { return r <= ' ' || r == '\uFEFF' }) == "" {
			return true
		}
		blank = spaceEnd(s.Raw(), 0)
	} else if !startsServerNotice(s.Name) && (d.roots == 0 && !d.inNotice || !continuesServerNotice(s.Name)) {
		return false
	}
	if !d.inNotice {
		line, _ := s.Place(blank)
		d.Remarks.Add(outsideRoot, max(line, s.Line()))
	}
	d.inNotice = true
	return true
}

func (d *Decoder) addText(text string) error {
	if d.piece == "" && len(d.pieces) == 0 {
		d.piece = text
	} else {
		d.pieces = append(append(d.pieces, d.piece...), text...)
		d.piece = ""
	}
	if len(d.piece)+len(d.pieces) > int(limit.ValueSize.Max) {
		return d.scanner.TooLong()
	}
	return nil
}

// placeText gives the text since the last tag to n, the innermost element.
func (d *Decoder) placeText(n *Node) {
	text := d.piece
	if len(d.pieces) > 0 {
		text = string(d.pieces)
	}
	d.piece, d.pieces = "", d.pieces[:0]
	if n.last == nil {
		n.text = text
	} else {
		n.last.tail = text
	}
}

func (d *Decoder) openElement() (*Node, error) {
	s := d.scanner
	if len(d.open) >= int(limit.NestingDepth.Max) {
		return nil, s.Error(limit.NestingDepth.Exceeded("<" + brief(s.Name) + ">"))
	}
	n := d.newNode()
	n.tag, n.Line, n.depth = s.Name, s.Line(), int32(len(d.open))
	if len(d.open) == 0 {
		if d.roots++; d.roots > 1 {
			d.Remarks.Add(furtherDocument, n.Line)
		}
		d.inNotice = false
	} else {
		parent := d.open[len(d.open)-1].node
		d.placeText(parent)
		n.Parent, n.Lang, n.prev = parent, parent.Lang, parent.last
		if parent.last = n; n.prev == nil {
			parent.first = n
		} else {
			n.prev.next = n
		}
	}
	d.open = append(d.open, openElement{n, s.Offset() - int64(len(s.Raw())), d.scope.Len()})
	d.resolve(n)
	d.closeNext = s.SelfClosing
	return n, nil
}

func (d *Decoder) newNode() *Node {
	const blockSize = 64
	if d.nodes == len(d.blocks)*blockSize {
		d.blocks = append(d.blocks, make([]Node, blockSize))
	}
	n := &d.blocks[d.nodes/blockSize][d.nodes%blockSize]
	*n = Node{index: int32(d.nodes), firstAttr: int32(len(d.attrs))}
	d.nodes++
	return n
}

func (d *Decoder) closeElement() error {
	s := d.scanner
	match := len(d.open) - 1
	for match >= 0 && d.open[match].node.tag != s.Name && needsNoEndTag(d.open[match].node.tag) {
		match--
	}
	if match < 0 || d.open[match].node.tag != s.Name {
		return d.mismatch()
	}
	for len(d.open)-1 > match {
		n := d.open[len(d.open)-1].node
		d.Remarks.Add(unclosedHTML.About(n.tag), n.Line)
		d.close()
	}
	d.close()
	return nil
}

func (d *Decoder) close() {
	innermost := &d.open[len(d.open)-1]
	d.placeText(innermost.node)
	if innermost.bindings < d.scope.Len() {
		d.scope.Unbind(innermost.bindings)
		d.usual.prefix = ""
	}
	d.open = d.open[:len(d.open)-1]
}
