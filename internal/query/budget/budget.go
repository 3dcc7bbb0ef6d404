// Package budget watches the time and memory that one run of a query takes.
package budget

import (
	"context"
	"errors"
	"fmt"
)

// ErrExceeded is in the chain of every error about a query that is too costly.
var ErrExceeded = errors.New("the query is too costly")

// stepsPerCheck is the work between two looks at the context, where a step is
// about what one triple costs.
const stepsPerCheck = 2048

// Budget counts work and memory. After the first failure every request is
// refused, so evaluation unwinds without passing errors along.
type Budget struct {
	ctx       context.Context
	used, max int64
	steps     int
	err       error
}

// New returns a budget of maxMemory bytes that ends with ctx.
func New(ctx context.Context, maxMemory int64) Budget {
	return Budget{ctx: ctx, max: maxMemory}
}

// Err returns the first failure.
func (b *Budget) Err() error { return b.err }

// Fail ends the run.
func (b *Budget) Fail(err error) {
	if b.err == nil {
		b.err, b.steps = err, 0
	}
}

// Exceed ends the run because it passes a limit.
func (b *Budget) Exceed(reason string) { b.Fail(fmt.Errorf("%w: %s", ErrExceeded, reason)) }

// Work counts steps and reports whether the run may go on.
func (b *Budget) Work(steps int) bool {
	b.steps -= steps
	return b.steps > 0 || b.check()
}

func (b *Budget) check() bool {
	if b.ctx.Err() != nil {
		b.Fail(context.Cause(b.ctx))
	}
	if b.err != nil {
		return false
	}
	b.steps = stepsPerCheck
	return true
}

// Fits reports whether there is room for so many more bytes, and fails the run if not.
func (b *Budget) Fits(bytes int64) bool {
	if b.err == nil && bytes > b.max-b.used {
		size := fmt.Sprintf("%d bytes", b.max)
		if b.max%(1<<20) == 0 {
			size = fmt.Sprintf("%d MiB", b.max>>20)
		}
		b.Exceed("it needs more than " + size + " of memory")
	}
	return b.err == nil
}

// Take is Fits, and counts the bytes as used.
func (b *Budget) Take(bytes int64) bool {
	fits := b.Fits(bytes)
	b.used += bytes
	return fits
}

// Release gives back what Take took.
func (b *Budget) Release(bytes int64) { b.used -= bytes }
