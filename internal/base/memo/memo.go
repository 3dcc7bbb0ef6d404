// Package memo remembers what a function has made of a text, since a catalogue
// repeats a few types, rights and messages in all its records.
package memo

import (
	"strings"
	"sync/atomic"

	"github.com/zeebo/xxh3"
)

// Table is safe for concurrent use. A newer text replaces an older one.
type Table[T any] struct {
	Parse func(string) T
	slots [256]atomic.Pointer[remembered[T]]
}

type remembered[T any] struct {
	text   string
	result T
}

// Get returns what Parse does.
func (m *Table[T]) Get(text string) T {
	const maxRemembered = 4096
	if len(text) > maxRemembered {
		return m.Parse(text)
	}
	slot := &m.slots[xxh3.HashString(text)%uint64(len(m.slots))]
	known := slot.Load()
	if known == nil || known.text != text {
		text = strings.Clone(text)
		known = &remembered[T]{text, m.Parse(text)}
		slot.Store(known)
	}
	return known.result
}

// Of returns parse with a Table in front of it.
func Of[T any](parse func(string) (T, bool)) func(string) (T, bool) {
	type result struct {
		value T
		ok    bool
	}
	table := &Table[result]{Parse: func(text string) (r result) {
		r.value, r.ok = parse(text)
		return r
	}}
	return func(text string) (T, bool) {
		r := table.Get(text)
		return r.value, r.ok
	}
}
