package document

import (
	"strings"
	"sync"
)

// store is the room for the nodes of one record, and after Release for those of the next.
type store struct {
	nodes []Node
	// attrNames has the names of attributes with "@" before them.
	attrNames map[string]string
}

var stores = sync.Pool{New: func() any { return &store{attrNames: map[string]string{}} }}

// take returns room for count nodes, each of which must be overwritten.
func (s *store) take(count int) []Node {
	if count > cap(s.nodes)-len(s.nodes) {
		s.nodes = make([]Node, 0, max(count, min(2*cap(s.nodes), maxStored)))
	}
	start := len(s.nodes)
	s.nodes = s.nodes[:start+count]
	return s.nodes[start : start : start+count]
}

// maxStored keeps one huge record from holding its room for good.
const maxStored = 1 << 14

func (s *store) attrName(local string) string {
	const maxNames = 1000
	name, known := s.attrNames[local]
	if !known {
		if name = "@" + local; len(s.attrNames) < maxNames {
			s.attrNames[strings.TrimPrefix(name, "@")] = name
		}
	}
	return name
}

// Release gives up the nodes. Their strings stay valid.
func (d *Document) Release() {
	if s := d.store; s != nil && cap(s.nodes) <= maxStored {
		s.nodes = s.nodes[:0]
		stores.Put(s)
	}
	d.Root, d.store = Node{}, nil
}
