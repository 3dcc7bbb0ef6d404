package cmdi

import (
	"errors"
	"io"
	"iter"
	"runtime"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

type reader struct {
	converter *Converter
	options   mapper.ReadOptions
	items     iter.Seq[input.Item]
	// Each send on asks is answered on answers, until that is closed.
	asks    chan struct{}
	answers chan input.Item
	// held is a record whose profile's error was returned first.
	held *mapper.Record
}

func (r *reader) Read() (*mapper.Record, error) {
	for r.held == nil {
		item, ok := r.next()
		if !ok {
			return nil, io.EOF
		}
		if item.Notice != nil {
			r.notify(*item.Notice)
		}
		if item.Err != nil {
			return nil, renamed(item.Err, r.options.Name)
		}
		if d, ok := document.Route.From(&item); ok {
			if err := r.convert(d); err != nil {
				return nil, err
			}
		}
	}
	record := r.held
	r.held = nil
	return record, nil
}

func (r *reader) convert(d *document.Document) error {
	d.Position.File = r.options.Name
	result := r.converter.converter.Convert(d)
	for _, borrowed := range [...]*[]rdf.Statement{&result.Record.Statements, &result.Record.Unkeyed, &result.Record.KeyOnly} {
		*borrowed = append([]rdf.Statement(nil), *borrowed...)
	}
	r.held, r.converter.terms = result.Record, append(r.converter.terms, result.Terms...)
	for _, notice := range result.Notices {
		r.notify(notice)
	}
	return result.Err
}

func (r *reader) notify(notice mapper.Notice) {
	if notice.Position.File == input.StdinName {
		notice.Position.File = r.options.Name
	}
	if r.options.Notify != nil {
		r.options.Notify(notice)
	}
}

// next lets the parser run up to its next item. The parser of an abandoned
// reader ends when the reader is collected, which iter.Pull cannot do safely.
func (r *reader) next() (input.Item, bool) {
	if r.asks == nil {
		r.asks, r.answers = make(chan struct{}, 1), make(chan input.Item)
		runtime.AddCleanup(r, func(asks chan struct{}) { close(asks) }, r.asks)
		go answer(r.items, r.asks, r.answers)
	} else if len(r.asks) == 0 { // one stays unanswered after the end
		r.asks <- struct{}{}
	}
	item, ok := <-r.answers
	runtime.KeepAlive(r)
	return item, ok
}

func answer(items iter.Seq[input.Item], asks <-chan struct{}, answers chan<- input.Item) {
	defer close(answers)
	for item := range items {
		answers <- item
		if _, asked := <-asks; !asked {
			return
		}
	}
}

// renamed puts the caller's name for the input into an error.
func renamed(err error, name string) error {
	if syntax, ok := errors.AsType[*rdf.SyntaxError](err); ok {
		syntax.Position.File = name
		return syntax
	}
	if cause := errors.Unwrap(err); cause != nil && strings.HasPrefix(err.Error(), input.StdinName+":") {
		return cause
	}
	return err
}
