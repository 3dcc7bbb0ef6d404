package pipeline

import (
	"context"
	"slices"
	"sync"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// unit is a Result on its way.
type unit struct {
	Result
	// resource is the record to describe, if record is set.
	resource mapper.Resource
	record   *mapper.Record
	// checks are applied to the statements, after the profile if this is a record.
	checks []check
	// checked are the statements in the layer that the profile is about.
	checked []rdf.Statement
	// entry is the record's for the index.
	entry []byte
	// ahead is set if a worker is to spell the record.
	ahead bool
	// reached, if set, is called when the caller has had all that came before.
	reached func() error
}

// batch is a stretch of units that travel together, as one alone would cost
// more to hand over than to work on.
type batch struct {
	units []unit
	// weight is roughly the bytes that the units hold.
	weight int
	// statements is the store for those of the records.
	statements []rdf.Statement
	// text is the store for their entries, and for what is spelled.
	text []byte
	// given is the store for those that the records came with.
	given *[]rdf.Statement
	// turn is closed when the records before this batch have their IRIs, and identified when its own have.
	turn, identified chan struct{}
	done             chan struct{}
	err              error
}

// givenStores go round apart from the batches, most of which only wait for their turn to be written.
var givenStores = sync.Pool{New: func() any { return new([]rdf.Statement) }}

// keep gives a record copies of its statements, which last until a worker has finished the batch.
func (b *batch) keep(r *mapper.Record) {
	if b.given == nil {
		b.given, _ = givenStores.Get().(*[]rdf.Statement)
	}
	start := len(*b.given)
	*b.given = append(append(append(*b.given, r.Statements...), r.Unkeyed...), r.KeyOnly...)
	// Identify appends the unkeyed ones to the others, which here takes no memory.
	all, keyed, published := (*b.given)[start:], len(r.Statements), len(r.Statements)+len(r.Unkeyed)
	r.Statements, r.Unkeyed, r.KeyOnly = all[:keyed:published], all[keyed:published:published], slices.Clip(all[published:])
}

func (b *batch) dropGiven() {
	if b.given != nil && b.weight <= 4*batchWeight {
		clear(*b.given)
		*b.given = (*b.given)[:0]
		givenStores.Put(b.given)
	}
	b.given = nil
}

const (
	batchUnits  = 48
	batchWeight = 192 << 10
)

// feed hands batches from the reader to the workers, and on in their order.
type feed struct {
	ctx                  context.Context
	filling              *batch
	todo, ordered, spare chan *batch
	// identified is that of the last batch.
	identified chan struct{}
}

func (f *feed) open(ctx context.Context, jobs int) {
	inFlight := 2*jobs + 2
	f.ctx = ctx
	f.todo, f.ordered, f.spare = make(chan *batch, inFlight+2), make(chan *batch, inFlight), make(chan *batch, inFlight+2)
}

// batch returns the one that the next unit goes into.
func (f *feed) batch() *batch {
	if f.filling == nil {
		select {
		case f.filling = <-f.spare:
		default:
			f.filling = new(batch)
		}
	}
	return f.filling
}

// send queues a unit.
func (f *feed) send(u *unit, weight int) {
	b := f.batch()
	b.units = append(b.units, *u)
	if b.weight += weight; len(b.units) >= batchUnits || b.weight >= batchWeight {
		f.flush()
	}
}

func (f *feed) flush() {
	b := f.filling
	if b == nil {
		return
	}
	f.filling, b.done = nil, make(chan struct{})
	identified := make(chan struct{})
	b.turn, b.identified = f.identified, identified
	select {
	case f.ordered <- b:
		f.identified = identified
		f.todo <- b // never full: it holds no more than ordered and the consumer do
	case <-f.ctx.Done():
	}
}

// drain waits until the caller has had all that was sent, and has called then, if that is given.
func (f *feed) drain(then func() error) error {
	reached := make(chan struct{})
	f.send(&unit{reached: func() error {
		if then != nil {
			if err := then(); err != nil {
				return err
			}
		}
		close(reached)
		return nil
	}}, 0)
	f.flush()
	select {
	case <-reached:
	case <-f.ctx.Done():
	}
	return f.ctx.Err()
}

func (f *feed) close() {
	f.flush()
	close(f.todo)
	close(f.ordered)
}

// next returns the next finished batch, or nil at the end.
func (f *feed) next() (*batch, error) {
	select {
	case b := <-f.ordered:
		if b == nil {
			break
		}
		select {
		case <-b.done:
			if b.err != nil {
				return nil, b.err
			}
			return b, nil
		case <-f.ctx.Done():
		}
	case <-f.ctx.Done():
	}
	return nil, context.Cause(f.ctx)
}

func (f *feed) recycle(b *batch) {
	if b.weight > 4*batchWeight {
		return // not worth keeping the room that one huge record took
	}
	clear(b.units)
	clear(b.statements) // they would keep blocks of the input alive
	if len(b.statements) < cap(b.statements)/8 {
		b.statements = nil // the workers have come to use their own
	}
	*b = batch{units: b.units[:0], statements: b.statements[:0], text: b.text[:0]}
	select {
	case f.spare <- b:
	default:
	}
}
