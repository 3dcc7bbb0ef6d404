package marc

import (
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
)

func opens(n *xmltree.Node) bool {
	return n.Is("record") && (strings.Contains(n.Space, "loc.gov/MARC21/slim") || strings.HasPrefix(n.Space, "info:lc/xmlns/marcxchange"))
}

// isField and holds find the records that have no namespace, or their wrapper's.
func isField(n *xmltree.Node) bool {
	return (n.Is("datafield") || n.Is("controlfield")) && n.Attr("tag") != "" || n.Is("leader") && n.Parent.Is("record")
}

func holds(n *xmltree.Node, _ bool) bool {
	for child := range n.Children() {
		if isField(child) && !child.Is("leader") {
			return true
		}
	}
	return false
}

func readXML(n *xmltree.Node, envelope xmlrecord.Envelope) {
	r := record{position: envelope.Position(n), fields: make([]field, 0, 32)}
	var data []byte
	for child := range n.Children() {
		f := field{tag: strings.TrimSpace(child.Attr("tag")), line: child.Line}
		switch {
		case child.Is("datafield"):
			data = data[:0]
			for subfield := range child.Children() {
				if code := strings.TrimSpace(subfield.Attr("code")); len(code) == 1 {
					data = append(append(append(data, subfieldStart...), code...), subfield.Text()...)
				}
			}
			f.data, f.indicators = string(data), [2]byte{codeAt(child.Attr("ind1"), 0), codeAt(child.Attr("ind2"), 0)}
		case child.Is("leader"), f.tag == "LDR", f.tag == "000":
			r.leader = paddedLeader(child.Text())
			continue
		case child.Is("controlfield"):
			if f.data = child.Text(); f.tag == "008" {
				f.data = padded008(f.data)
			}
		default:
			continue
		}
		r.fields = append(r.fields, f)
	}
	r.deliver(envelope.Key, envelope)
}

// paddedLeader puts back the blanks that stood for the record's length.
func paddedLeader(leader string) string {
	if len(leader) < leaderSize && len(leader) > 2 && isLetter(leader[0]) && isLetter(leader[1]) {
		return "     " + leader
	}
	return leader
}

// padded008 puts back the blanks that stood for the date of entry.
func padded008(data string) string {
	if len(data) <= 34 && len(data) > 1 && isLetter(data[0]) {
		return "      " + data
	}
	return data
}

func isLetter(b byte) bool { return 'a' <= b && b <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
