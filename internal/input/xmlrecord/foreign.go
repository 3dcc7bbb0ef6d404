package xmlrecord

import "github.com/lodpress/lodpress/internal/input/xmltree"

// Foreign counts a record that proves to be in a format which is not read. All
// those of a file give one error.
func (e Envelope) Foreign(format string, line int) {
	e.walk.noteForeign(&xmltree.Node{Line: line}, &entry{format: format})
}
