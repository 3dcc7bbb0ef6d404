package input

import (
	"io"
	"runtime"

	"github.com/lodpress/lodpress/mapper"
)

// NewReader returns the records of r, in the format that from names. If from
// is empty, the format is detected.
func NewReader(r io.Reader, from string, options mapper.ReadOptions) mapper.Reader {
	return NewReaderWith(r, &Options{From: from}, options)
}

// NewReaderWith is NewReader with all the settings of a run. An Encoding in
// common takes the place of the one in options.
func NewReaderWith(r io.Reader, options *Options, common mapper.ReadOptions) mapper.Reader {
	settings := *options
	if common.Encoding != "" {
		settings.Encoding = common.Encoding
	}
	name := common.Name
	return &recordReader{notify: common.Notify, produce: func(yield func(Item) bool) {
		if err := settings.Check(); err != nil {
			yield(Item{Err: err})
			return
		}
		run := newRun(&settings, yield)
		run.stream(name, r)
		run.finish()
	}}
}

// recordReader turns items that are pushed into records that are pulled. The
// producer runs only while Read waits for it, and ends when the reader is
// collected. (Stopping an iter.Pull from a cleanup is fatal if the caller had
// locked its thread.)
type recordReader struct {
	produce func(yield func(Item) bool)
	notify  func(mapper.Notice)
	resume  chan struct{}
	items   chan Item
	done    bool
}

func (r *recordReader) Read() (*mapper.Record, error) {
	for {
		item, ok := r.next()
		switch {
		case !ok:
			return nil, io.EOF
		case item.Err != nil:
			return nil, item.Err
		case item.Record != nil:
			return item.Record, nil
		case item.Notice != nil && r.notify != nil:
			r.notify(*item.Notice)
		}
	}
}

func (r *recordReader) next() (Item, bool) {
	switch {
	case r.done:
		return Item{}, false
	case r.items == nil:
		r.start()
	default:
		r.resume <- struct{}{}
	}
	item, ok := <-r.items
	r.done = !ok
	return item, ok
}

func (r *recordReader) start() {
	produce, resume, items := r.produce, make(chan struct{}), make(chan Item)
	r.resume, r.items = resume, items
	runtime.AddCleanup(r, func(resume chan struct{}) { close(resume) }, resume)
	go func() {
		defer close(items)
		produce(func(item Item) bool {
			items <- item
			_, wanted := <-resume
			return wanted
		})
	}()
}
