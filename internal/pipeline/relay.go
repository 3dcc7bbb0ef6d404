package pipeline

import (
	"sync"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/input"
)

// relay lets a second goroutine take CMDI records, since converting one takes
// longer than parsing it. Only one of the two takes items at any time, and in their order.
type relay struct {
	take    func(*input.Item)
	filling []input.Item
	weight  int
	queue   chan []input.Item
	busy    sync.WaitGroup
}

// relayWeight is roughly the bytes of the records that are handed over together.
const relayWeight = 192 << 10

func (r *relay) pass(item *input.Item) {
	record, isCMDI := document.Route.From(item)
	if !isCMDI || record.Size() > 8*relayWeight { // huge records are not to pile up
		r.wait()
		r.take(item)
		return
	}
	r.filling = append(r.filling, *item)
	if r.weight += record.Size(); r.weight >= relayWeight {
		r.flush()
	}
}

func (r *relay) flush() {
	if r.queue == nil {
		r.queue = make(chan []input.Item, 1)
		go func() {
			for items := range r.queue {
				r.takeAll(items)
				r.busy.Done()
			}
		}()
	}
	r.busy.Add(1)
	r.queue <- r.filling
	r.filling, r.weight = nil, 0
}

func (r *relay) takeAll(items []input.Item) {
	for i := range items {
		r.take(&items[i])
	}
}

// wait returns when all that was passed has been taken.
func (r *relay) wait() {
	r.busy.Wait()
	r.takeAll(r.filling)
	r.filling, r.weight = nil, 0
}

func (r *relay) close() {
	if r.wait(); r.queue != nil {
		close(r.queue)
	}
}
