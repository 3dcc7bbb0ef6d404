package xmltree

import "fmt"

// mismatch returns the error for an end tag that does not fit, and leaves the
// tag unread, since it may be where Resume can go on.
func (d *Decoder) mismatch() error {
	s := d.scanner
	s.Unread()
	if len(d.open) == 0 {
		return s.Error(fmt.Sprintf("</%s> closes nothing", brief(s.Name)))
	}
	n := d.open[len(d.open)-1].node
	return s.Error(fmt.Sprintf("</%s> does not close the <%s> of line %d", brief(s.Name), brief(n.tag), n.Line))
}

// Unclosed takes back the start tag just read, which belongs after its parent
// and not in it, and returns the error for the parent's missing end tag.
func (d *Decoder) Unclosed(next *Node) error {
	d.scanner.Unread()
	d.closeNext = false
	d.close()
	message := fmt.Sprintf("<%s> is not closed before the next one, on line %d", brief(next.tag), next.Line)
	return d.scanner.ErrorAt(next.Parent.Line, message)
}

// Fatal reports whether the last error was one that Resume cannot get past.
func (d *Decoder) Fatal() bool { return d.scanner.Fatal != nil }

// Resume gives up n after an error inside it. It passes over the input as far
// as n's end tag or, where that is lost, the next element of the same name or
// the end of n's parent.
func (d *Decoder) Resume(n *Node) error {
	if !d.isOpen(n) {
		return nil
	}
	s := d.scanner
	d.closeNext = false
	// Elements of n's name may be open inside it, as MARC's record is in OAI-PMH's.
	unclosed := 0
	for d.isOpen(n) {
		if d.open[len(d.open)-1].node.tag == n.tag {
			unclosed++
		}
		d.close()
	}
	parent := ""
	if n.Parent != nil {
		parent = n.Parent.tag
	}
	for {
		name, closing, found := s.SkipTo(n.tag, parent)
		switch {
		case !found:
			return s.Failure()
		case closing != (name == n.tag):
			s.Unread()
			return nil
		case closing:
			if unclosed--; unclosed == 0 {
				s.EndSkippedTag()
				return nil
			}
		}
	}
}
