package site

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/web/site/folder"
)

// A build sums up what goes into each piece of its work, and leaves a note of
// that in the site's folder. The next build skips the work whose sum is the same.

// program sums up the running program, since a version does not tell two builds of it apart.
var program = sync.OnceValues(func() (wire.Sum, error) {
	// Where this name exists, it stays right when the program's file is replaced.
	file, err := os.Open("/proc/self/exe")
	if err != nil {
		name, _ := os.Executable() // Open fails too
		if file, err = os.Open(name); err != nil {
			return 0, err
		}
	}
	defer file.Close()
	made, err := folder.Measure("", file)
	return made.Sum(), err
})

// useCache sums up what all pages depend on. A program that cannot read itself builds everything every time.
func (b *builder) useCache(options Options, amb bool) error {
	if options.Compact {
		return nil // the notes would make the folder a fifth larger
	}
	code, err := program()
	if b.remembers = err == nil; !b.remembers {
		return nil
	}
	// What counts is what these folders hold, not where they are.
	hasFiles := options.Files != ""
	options.Templates, options.Files = "", ""
	settings, err := json.Marshal(struct {
		Options      Options
		Info         Info
		Surroundings Surroundings
	}{options, b.info, Surroundings{Words: b.words}})
	b.folder.UseCache(code.With(wire.SumOf(settings)).Bool(hasFiles).Bool(amb).With(b.theme.Sum))
	return err
}

// workKey names a piece of work among those of its kind.
func workKey(kind, name string) wire.Sum { return wire.Sum(0).Text(kind).Text(name) }

// unlessKept does some work, unless the last build did it from the same input and its files are still there.
func (b *builder) unlessKept(key, from wire.Sum, work func() ([]folder.Made, error)) (folder.Note, error) {
	if note, ok := b.folder.Recall(key); ok && note.From == from && b.folder.Keep(note) {
		return note, nil
	}
	files, err := work()
	return folder.Note{Key: key, From: from, Files: files}, err
}

func (b *builder) remember(note folder.Note) error {
	if !b.remembers {
		return nil
	}
	return b.folder.Remember(note)
}

// writers is the number of goroutines for work in which they also wait for the disk.
func (b *builder) writers() int {
	if b.folder.Recalls() {
		return min(8*b.jobs, max(32, b.jobs)) // most pages then only wait to learn that their files are there
	}
	return 2 * b.jobs
}

// inOrder calls work for 0 to n-1 on all workers, and take with each result in order, until one fails.
func inOrder[T any](ctx context.Context, workers, n int, work func(i int) (T, error), take func(T) error) error {
	return inBatches(ctx, workers, n, func(ctx context.Context, start int, results []T) (err error) {
		for i := 0; i < len(results) && err == nil && ctx.Err() == nil; i++ {
			results[i], err = work(start + i)
		}
		return err
	}, take)
}

// inBatches is inOrder for work that fills in several results at a time.
func inBatches[T any](ctx context.Context, workers, n int, work func(ctx context.Context, start int, results []T) error, take func(T) error) error {
	const maxBatch = 16
	type batch struct {
		start   int
		results []T
		done    chan struct{}
	}
	size := min(max(n/(8*workers), 1), maxBatch)
	group, groupCtx := errgroup.WithContext(ctx)
	todo, ordered := make(chan batch, 4*workers), make(chan batch, 4*workers)
	group.Go(func() error {
		defer close(todo)
		defer close(ordered)
		for start := 0; start < n; start += size {
			next := batch{start, make([]T, min(size, n-start)), make(chan struct{})}
			for _, queue := range [...]chan batch{ordered, todo} {
				select {
				case queue <- next:
				case <-groupCtx.Done():
					return nil
				}
			}
		}
		return nil
	})
	for range min(workers, n) {
		group.Go(func() error {
			for next := range todo {
				if err := work(groupCtx, next.start, next.results); err != nil || groupCtx.Err() != nil {
					return err // whatever cancelled it returns its own
				}
				close(next.done)
			}
			return nil
		})
	}
	group.Go(func() error {
		for next := range ordered {
			select {
			case <-next.done:
			case <-groupCtx.Done():
				return nil
			}
			for _, result := range next.results {
				if err := take(result); err != nil {
					return err
				}
			}
		}
		return nil
	})
	return cmp.Or(group.Wait(), context.Cause(ctx))
}
