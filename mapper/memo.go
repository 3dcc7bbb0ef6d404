package mapper

import (
	"strings"
	"sync/atomic"

	"github.com/zeebo/xxh3"
)

// memo remembers what parse has made of a text, since a catalogue repeats a
// few types and rights in all its records. A newer text replaces an older one.
type memo[T any] struct {
	parse func(string) T
	slots [256]atomic.Pointer[remembered[T]]
}

type remembered[T any] struct {
	text   string
	result T
}

func (m *memo[T]) get(text string) T {
	const maxRemembered = 4096
	if len(text) > maxRemembered {
		return m.parse(text)
	}
	slot := &m.slots[xxh3.HashString(text)%uint64(len(m.slots))]
	known := slot.Load()
	if known == nil || known.text != text {
		text = strings.Clone(text)
		known = &remembered[T]{text, m.parse(text)}
		slot.Store(known)
	}
	return known.result
}
