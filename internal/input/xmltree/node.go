package xmltree

import (
	"iter"
	"strings"
)

// Node is an element. Its strings stay valid for good, but they are slices of
// a block of the input and keep that in memory: clone those that are held long.
type Node struct {
	// Space is the namespace. For an undeclared prefix it is the one that the
	// prefix usually stands for, or else empty.
	Space string
	// Name is the local name.
	Name string
	// Lang is the xml:lang in force, the element's own or an ancestor's.
	Lang string
	// Attrs leaves out namespace declarations.
	Attrs []Attr
	// Line is where the start tag begins.
	Line   int
	Parent *Node

	tag string
	// text precedes the first child, and tail follows the end tag.
	text, tail              string
	first, last, prev, next *Node
	// index and firstAttr are its places in the Decoder's stores.
	index, firstAttr int32
	depth            int32
}

// Attr is an attribute.
type Attr struct {
	Space, Name, Value string
}

// Tag returns the name as written, with its prefix.
func (n *Node) Tag() string { return n.tag }

// Prefix returns the prefix of the name as written, without the colon.
func (n *Node) Prefix() string { return n.tag[:max(len(n.tag)-len(n.Name)-1, 0)] }

// Is reports whether the local name is name, whatever the case. It is false for nil.
func (n *Node) Is(name string) bool { return n != nil && sameName(n.Name, name) }

func sameName(a, b string) bool {
	return len(a) == len(b) && (a == b || (a[0]|0x20 == b[0]|0x20 || a[0] > '~' || b[0] > '~') && strings.EqualFold(a, b))
}

// Attr returns the value of the first attribute with a local name, whatever
// its case and namespace, or "". It may be called on nil.
func (n *Node) Attr(name string) string {
	if n != nil {
		for i := range n.Attrs {
			if sameName(n.Attrs[i].Name, name) {
				return n.Attrs[i].Value
			}
		}
	}
	return ""
}

// Leaf reports whether the element has no child elements.
func (n *Node) Leaf() bool { return n.first == nil }

// Children yields the child elements in order. It may be called on nil.
func (n *Node) Children() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		if n == nil {
			return
		}
		for child := n.first; child != nil && yield(child); child = child.next {
		}
	}
}

// Next returns the following sibling, or nil.
func (n *Node) Next() *Node { return n.next }

// Child returns the first child that Is name, or nil. It may be called on nil.
func (n *Node) Child(name string) *Node {
	for child := range n.Children() {
		if sameName(child.Name, name) {
			return child
		}
	}
	return nil
}

// Text returns all the text inside the element, without the white space at its
// ends. Tags part words, except those of inline markup such as <i> and <sub>.
// It may be called on nil.
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	if n.first == nil {
		return trim(n.text)
	}
	return trim(string(n.appendText(nil)))
}

func (n *Node) appendText(text []byte) []byte {
	text = append(text, n.text...)
	for child := range n.Children() {
		if isInline(child) {
			text = child.appendText(text)
		} else {
			text = endWord(child.appendText(endWord(text)))
		}
		text = append(text, child.tail...)
	}
	return text
}

// trim is not strings.TrimSpace, since U+0085 mostly stands for an ellipsis.
func trim(text string) string {
	for text != "" && isSpace(text[0]) {
		text = text[1:]
	}
	for text != "" && isSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func spaceEnd(s string, i int) int {
	for i < len(s) && s[i] <= ' ' {
		i++
	}
	return i
}

func endWord(text []byte) []byte {
	if len(text) == 0 || text[len(text)-1] <= ' ' {
		return text
	}
	return append(text, ' ')
}

// OwnText returns the text that stands directly in the element, outside its
// children, without the white space at its ends.
func (n *Node) OwnText() string {
	var pieces []string
	if spaceEnd(n.text, 0) < len(n.text) {
		pieces = append(pieces, n.text)
	}
	for child := range n.Children() {
		if spaceEnd(child.tail, 0) < len(child.tail) {
			pieces = append(pieces, child.tail)
		}
	}
	return trim(strings.Join(pieces, " "))
}
