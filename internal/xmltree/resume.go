package xmltree

import (
	"fmt"
	"strings"
)

// mismatch returns the error for an end tag that does not fit, and leaves the
// tag unread, since it may be where Resume can go on.
func (d *Decoder) mismatch() error {
	s := &d.scanner
	s.pos = s.start
	if len(d.open) == 0 {
		return s.fault(fmt.Sprintf("</%s> closes nothing", brief(s.name)))
	}
	n := d.open[len(d.open)-1].node
	return s.fault(fmt.Sprintf("</%s> does not close the <%s> of line %d", brief(s.name), brief(n.tag), n.Line))
}

// Unclosed takes back the start tag just read, which belongs after its parent
// and not in it, and returns the error for the parent's missing end tag.
func (d *Decoder) Unclosed(next *Node) error {
	d.scanner.pos, d.closeNext = d.scanner.start, false
	d.close()
	message := fmt.Sprintf("<%s> is not closed before the next one, on line %d", brief(next.tag), next.Line)
	return d.scanner.faultAt(next.Parent.Line, message)
}

// Fatal reports whether the last error was one that Resume cannot get past.
func (d *Decoder) Fatal() bool { return d.scanner.fatal != nil }

// Resume gives up n after an error inside it. It passes over the input as far
// as n's end tag or, where that is lost, the next element of the same name or
// the end of n's parent.
func (d *Decoder) Resume(n *Node) error {
	if !d.isOpen(n) {
		return nil
	}
	s := &d.scanner
	for s.leaveEntity() {
	}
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
	for s.seekTag(max(len(n.tag), len(parent))) {
		closing := strings.HasPrefix(s.buf[s.pos:], "</")
		from := s.pos + len("<")
		if closing {
			from++
		}
		end := nameEnd(s.buf, from)
		name := s.buf[from:end]
		if name == n.tag && !closing || name == parent && name != n.tag && name != "" && closing {
			return nil
		}
		s.pos = end
		if name == n.tag {
			if unclosed--; unclosed == 0 {
				s.pos = min(spaceEnd(s.buf, end)+len(">"), len(s.buf))
				return nil
			}
		}
	}
	return s.failure()
}

// seekTag moves to the next "<", with enough after it in the window to tell
// whether it starts a tag whose name has the given length.
func (s *scanner) seekTag(length int) bool {
	const slack = 64
	for {
		i := strings.IndexByte(s.buf[s.pos:], '<')
		if i < 0 {
			s.pos = len(s.buf)
		} else if s.pos += i; len(s.buf)-s.pos > length+slack {
			return true
		}
		if !s.fill() {
			return i >= 0
		}
	}
}
