package document

import (
	"sync"
)

// chunk is room for nodes, which one record after another uses.
type chunk [128]Node

var chunks = sync.Pool{New: func() any { return new(chunk) }}

// store holds the nodes of one record.
type store struct {
	chunks []*chunk
	free   []Node
	// size is roughly the bytes of the nodes and their text.
	size int
}

// take returns room for count nodes.
func (s *store) take(count int) []Node {
	const nodeSize = 160
	s.size += count * nodeSize
	if count > len(chunk{}) {
		return make([]Node, 0, count)
	}
	if count > len(s.free) {
		c, _ := chunks.Get().(*chunk)
		s.chunks, s.free = append(s.chunks, c), c[:]
	}
	room := s.free[:0:count]
	s.free = s.free[count:]
	return room
}

// attrNames holds maps from the name of an attribute to that with "@" before it.
var attrNames = sync.Pool{New: func() any { return map[string]string{} }}

func (c *copier) attrName(local string) string {
	const maxNames = 1000
	name, known := c.attrNames[local]
	if !known {
		if name = "@" + local; len(c.attrNames) < maxNames {
			c.attrNames[name[1:]] = name
		}
	}
	return name
}

// Size returns roughly the bytes that the record holds.
func (d *Document) Size() int { return d.store.size }

// Release gives up the nodes. Their strings stay valid.
func (d *Document) Release() {
	for _, c := range d.store.chunks {
		clear(c[:]) // its strings would keep blocks of the input alive
		chunks.Put(c)
	}
	d.Root, d.store = Node{}, store{}
}
