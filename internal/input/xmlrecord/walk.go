package xmlrecord

import (
	"errors"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// walk is the reading of one file.
type walk struct {
	source   *input.Source
	dialects []*Dialect
	decoder  *xmltree.Decoder
	yield    func(input.Item) bool
	stopped  bool
	// unpacking is set while decoder reads a record that was given as a string.
	unpacking bool

	// root is the tag of the first element, and rootLine its line.
	root     string
	rootLine int
	// records counts the records met, whether read, deleted or faulty.
	records int
	// answered is set once the file is known to be a response or a manifest,
	// which may rightly hold no record.
	answered bool
	// held is the last element that proved to be a record by its content.
	held struct {
		tag     string
		dialect *Dialect
	}
	format    struct{ tag, space, name string }
	foreign   []foreignFormat
	morePages *mapper.Notice
	responses *responses
	page      page
	bundle    *bundled
}

// entry is one record of an OAI-PMH or SRU response, as far as it is known.
type entry struct {
	outer *entry
	key   string
	// promised is set once the wrapper says that metadata follows.
	promised bool
	// format is the outermost element of the metadata.
	format string
	// version is its place, from 1, among the versions that are being compared.
	version int
}

func (e *entry) isPromised() bool { return e != nil && (e.promised || e.outer.isPromised()) }

var errStopped = errors.New("the reader of the items stopped")

func (w *walk) emit(item input.Item) bool {
	w.stopped = w.stopped || !w.hold(item.Record) && !w.yield(item)
	return !w.stopped
}

func (w *walk) position(n *xmltree.Node) rdf.Position {
	return rdf.Position{File: w.source.Name, Line: n.Line}
}

func (w *walk) notify(n *xmltree.Node, level mapper.Level, kind, message string) {
	if !w.stopped {
		w.source.Notify(mapper.Notice{Position: w.position(n), Level: level, Kind: kind, Message: message})
	}
}

func (w *walk) fault(n *xmltree.Node, message string) {
	w.emit(input.Item{Err: &rdf.SyntaxError{Position: w.position(n), Message: message}})
}

// documents reads each of the documents in the input.
func (w *walk) documents(in *entry) error {
	for {
		root, err := w.decoder.Next(nil)
		if root == nil {
			return err
		}
		if w.root == "" {
			w.root, w.rootLine = root.Tag(), root.Line
			if root.Is("html") || root.Is("svg") {
				return nil
			}
		}
		if err := w.element(root, in); err != nil {
			return err
		}
		w.decoder.Drop(root)
	}
}

// element reads n, whose start tag was the last thing read, to its end.
func (w *walk) element(n *xmltree.Node, in *entry) error {
	if w.stopped {
		return errStopped
	}
	if in != nil && in.promised && in.format == "" && isPayload(n) {
		in.format = w.formatName(n)
	}
	for _, dialect := range w.dialects {
		if dialect.Opens(n) {
			if err := w.decoder.FinishRecord(n); err != nil {
				return w.giveUp(n, inRecord(err, in))
			}
			w.record(dialect, n, in)
			return nil
		}
	}
	if handle := w.signal(n, in); handle != nil {
		err := w.decoder.Finish(n)
		if err == nil {
			handle(w, n)
		}
		return err
	}
	if n.Is("record") {
		return w.entry(n, in)
	}
	if bundle := w.bundleAt(n); bundle != nil {
		return w.readBundle(bundle, n, in)
	}
	err := w.wrapper(n, in)
	if w.bundle != nil {
		w.bundle.Note(n)
	}
	return err
}

func (w *walk) record(dialect *Dialect, n *xmltree.Node, in *entry) {
	w.records++
	if w.responses.previewing() {
		return
	}
	envelope := Envelope{Source: w.source, walk: w}
	if b := w.bundle; b != nil {
		b.from, b.dialect = n, dialect
		defer func() { b.from = nil }()
		if !dialect.Early {
			in = nil
		}
	}
	for ; in != nil && envelope.Key == ""; in = in.outer {
		// A key names one resource, so a second record under it goes without.
		envelope.Key, in.key = in.key, ""
	}
	dialect.Read(n, envelope)
}

// inRecord adds the record's key to a syntax error, since a whole response may stand on one line.
func inRecord(err error, in *entry) error {
	var syntax *rdf.SyntaxError
	if in == nil || in.key == "" || !errors.As(err, &syntax) {
		return err
	}
	named := *syntax
	named.Message += " (in the record " + strings.Join(strings.Fields(in.key), " ") + ")"
	return &named
}

// giveUp reports an error inside the record n and moves on to the next.
func (w *walk) giveUp(n *xmltree.Node, err error) error {
	w.records++
	if w.stopped || w.decoder.Fatal() {
		return err
	}
	w.emit(input.Item{Err: err})
	return w.decoder.Resume(n)
}
