package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input/charset"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

const (
	headSize = 64 << 10
	// WorkbookFormat and OpenDocumentFormat name the formats that read a Source.Workbook.
	WorkbookFormat, OpenDocumentFormat = "xlsx", "ods"
	// SkippedFile is the kind of the notice that a file was passed over.
	SkippedFile = "skipped-file"
)

// origin says why a file is read.
type origin uint8

const (
	found origin = iota
	named
	referred
)

// file is content on its way to a Format.
type file struct {
	name   string
	origin origin
	// home is the folder or package that holds the file at path. It may be nil.
	home container
	path string
	// inCourse is set in and below a folder with a manifest.
	inCourse bool

	content io.Reader
	// at is set if the content can be read at any offset.
	at io.ReaderAt
	// size is zero if it is not known.
	size int64
	// layers counts the archives around the content, which share the budget.
	layers int
	budget *budget

	emit func(Item) bool
}

func (f *file) fail(err error) { f.emit(failure(f.name, err)) }

func (f *file) refuse(what foreign) { f.emit(f.refusal(what)) }

// refusal fails a file that was asked for or that promises records, and passes
// over any other. A course's manifest asks for the files that matter in it.
func (f *file) refusal(what foreign) Item {
	broken := f.promisesRecords() && !what.sound
	switch {
	case f.origin != found, broken && !f.inCourse:
		return failure(f.name, fmt.Errorf("this is %s; %s", what.name, what.advice))
	case what.mayHoldRecords, broken:
		return skipped(f.name, mapper.Warning, what.name+"; "+what.advice)
	}
	return skipped(f.name, mapper.Note, what.name)
}

// read unpacks a file and has its format read it.
func (r *run) read(f file) {
	content := &replay{source: f.content}
	start := content.peek(headSize, f.size)
	f.content = content
	switch kind := compressionOf(start); {
	case kind == zipped:
		r.readZip(f)
	case kind != plain:
		r.readCompressed(f, kind)
	default:
		if what, ok := bySignature(start); ok {
			f.refuse(what)
			return
		}
		r.readText(f, content)
	}
}

func (r *run) readText(f file, content *replay) {
	out := &emitter{file: &f, content: content}
	source := r.newSource(out)
	decoder := charset.NewReader(content, content.kept, r.options.Encoding, out.hold)
	text := &replay{source: decoder}
	// The decoder and Raw both start at the first byte, so what the one takes
	// to fill Head is kept for the other.
	content.keeping = true
	source.Head = text.peek(headSize, int64(len(content.kept)))
	content.keeping = false
	source.Raw = &replay{kept: content.kept, source: content.source, err: content.err, failed: &content.err}
	source.Text, out.text = text, text
	if f.at != nil && f.size > headSize && bytes.HasPrefix(content.kept, source.Head) {
		source.Whole = io.NewSectionReader(f.at, 0, f.size)
	}

	format, what := r.choose(source, f.origin)
	blank := len(source.Head) < headSize && len(bytes.TrimSpace(source.Head)) == 0
	if f.origin != named && f.promisesRecords() {
		if out.head = source.Head; blank {
			format, what = nil, emptyFile
		}
	}
	switch {
	case format != nil:
		r.hand(format, source, out)
	case content.failure() != nil:
		f.fail(content.failure())
	case !blank || f.origin != named:
		f.emit(out.orServerError(f.refusal(what)))
	}
}

func (r *run) newSource(out *emitter) *Source {
	f := out.file
	return &Source{
		Name: f.name, Ext: extension(f.name), Ordinal: r.files, Named: f.origin == named,
		Options: r.options, Memo: &r.memo,
		Notify: func(n mapper.Notice) { out.emit(Item{Notice: &n}) },
		Follow: func(ref string, emit func(Item) bool) error { return r.follow(*f, ref, emit) },
	}
}

// choose returns the format that is to read a source, or else what the source is.
func (r *run) choose(source *Source, why origin) (*Format, foreign) {
	claims := func(f Format) bool { return f.HoldsControls && f.Detect(source) == Certain }
	if what, ok := notText(source.Head); ok && !slices.ContainsFunc(formats, claims) {
		return nil, what
	}
	forced := formatNamed(r.options.From)
	if forced != nil && why == named {
		return forced, foreign{}
	}
	if isHTML(source.Head) {
		return nil, htmlPage(source.Head)
	}
	var best *Format
	bestFit := NoFit
	for i := range formats {
		format := &formats[i]
		if among := r.options.Among; among != nil && !slices.Contains(among, format.Names[0]) {
			continue
		}
		if fit := format.Detect(source); fit > bestFit || fit == bestFit && fit > NoFit && format == forced {
			best, bestFit = format, fit
		}
	}
	switch {
	case forced != nil && best != forced && bestFit >= Likely:
		return nil, foreign{name: "not " + r.options.From, advice: "leave out Options.From to have it read", sound: true}
	case forced != nil && forced.Detect(source) > NoFit:
		return forced, foreign{}
	case bestFit >= Likely, bestFit == Possible && (why != found || forced == nil && source.IsTable()):
		return best, foreign{}
	}
	narrowed := forced != nil || r.options.Among != nil
	return nil, foreign{name: "in no format that lodpress knows",
		advice: "if it is one of " + strings.Join(FormatNames(), ", ") + ", say which with Options.From",
		sound:  narrowed && bestFit == NoFit || !slices.Contains(strictEndings, source.Ext)}
}

// hand has a format read a source, and reports what it leaves unsaid.
func (r *run) hand(format *Format, source *Source, out *emitter) {
	f := out.file
	r.files++
	if f.home != nil && f.origin != referred {
		f.home.mark(f.path, byWalk)
	}
	err := format.Read(source, out.emit)
	if broken := out.content.failure(); broken != nil && !out.toldOfFailure && !mentions(err, broken) {
		err = broken
	}
	switch {
	case err != nil:
		out.emit(failure(f.name, err))
	case f.origin == found && !out.used:
		f.emit(out.orServerError(skipped(f.name, mapper.Note, "it holds no metadata")))
	default:
		out.release()
	}
}

func mentions(err, cause error) bool {
	return err != nil && (errors.Is(err, cause) || strings.Contains(err.Error(), cause.Error()))
}

// emitter passes on the items of one file. It holds back what the decoder has
// to say until it is clear that the text is of use.
type emitter struct {
	file          *file
	content, text *replay
	held          []mapper.Notice
	// head is the start of a file that promises records and was not named.
	head []byte

	used, closed, toldOfFailure bool
}

func (o *emitter) hold(line int, message string) {
	o.held = append(o.held, mapper.Notice{Position: rdf.Position{File: o.file.name, Line: line}, Kind: "encoding", Message: message})
}

func (o *emitter) release() {
	if len(o.held) == 0 || !o.text.started {
		return
	}
	held := o.held
	o.held = nil
	for i := range held {
		o.emit(Item{Notice: &held[i]})
	}
}

// orServerError returns why the file gave nothing: the item, unless there is a plainer cause.
func (o *emitter) orServerError(item Item) Item {
	if len(o.head) > 0 {
		if what, ok := serverError(o.head); ok && !isHTML(o.head) {
			return o.file.refusal(what)
		}
	}
	return item
}

func (o *emitter) emit(item Item) bool {
	if n := item.Notice; !o.used && n != nil && n.Kind == SkippedFile && n.Position.File == o.file.name {
		item, o.held = o.orServerError(item), nil
	}
	o.release()
	o.used = true
	if item.Err != nil && o.content.failure() != nil && mentions(item.Err, o.content.failure()) {
		o.toldOfFailure = true
	}
	o.closed = o.closed || !o.file.emit(item)
	return !o.closed
}

func extension(name string) string {
	name = strings.ToLower(name)
	for {
		switch ext := path.Ext(name); ext {
		case ".gz", ".zst", ".zstd":
			name = strings.TrimSuffix(name, ext)
		default:
			return ext
		}
	}
}
