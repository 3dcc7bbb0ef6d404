package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// StdinName is what positions call standard input.
const StdinName = "stdin"

// Read returns everything in the files and folders at paths, in order. The
// path "-" is standard input. What cannot be read is an Item with Err, and
// reading goes on after it.
func Read(paths []string, options *Options) iter.Seq[Item] {
	return func(yield func(Item) bool) {
		r := newRun(options, yield)
		if err := r.options.Check(); err != nil {
			r.emit(Item{Err: err})
			return
		}
		r.memo.paths = paths
		for _, path := range paths {
			if r.stopped {
				return
			}
			r.named(path, len(paths) == 1)
		}
		r.finish()
	}
}

// run is the state of one call to Read.
type run struct {
	options *Options
	yield   func(Item) bool
	stopped bool
	// results counts the items that are not notices, and the outdated records.
	results int
	files   int
	memo    Memo
	// visits is keyed by absolute path, so that it holds across inputs.
	visits visits
	// following counts the manifests whose references are being followed.
	following int
}

func newRun(options *Options, yield func(Item) bool) *run {
	if options == nil {
		options = &Options{}
	}
	return &run{options: options, yield: yield, visits: visits{}}
}

func (r *run) emit(item Item) bool {
	if item.Notice == nil || item.Notice.Kind == OutdatedRecord {
		r.results++
	}
	r.stopped = r.stopped || !r.yield(item)
	return !r.stopped
}

func (r *run) finish() {
	notices := r.memo.unused(r.options)
	if r.memo.Kept != nil {
		notices = append(r.memo.Kept.Finish(), notices...)
	}
	for _, notice := range notices {
		r.emit(Item{Notice: &notice})
	}
}

// named reads one of the paths that the user gave.
func (r *run) named(path string, alone bool) {
	if reader := r.options.Readers[path]; reader != nil {
		r.stream(path, reader)
		return
	}
	if path == "-" {
		stdin := r.options.Stdin
		if stdin == nil {
			stdin = os.Stdin
		}
		r.stream(StdinName, &meter{reader: stdin, progress: r.options.Progress})
		return
	}
	info, err := os.Stat(path)
	if err != nil {
		r.emit(failure(path, err))
		return
	}
	before := r.results
	if info.IsDir() {
		r.readFolder(path, alone)
	} else if !r.readNamedFile(path, info) {
		return
	}
	r.expectResults(path, before)
}

// readNamedFile reports false if no records are due: a manifest has had the
// file read already, or it is that of a harvest folder.
func (r *run) readNamedFile(path string, info fs.FileInfo) bool {
	home := newFolder(filepath.Dir(path), r.visits)
	defer home.close()
	f := file{name: path, origin: named, home: home, path: filepath.Base(path), emit: r.emit}
	if home.visit(f.path) == byManifest {
		r.progress(info.Size())
		return false
	}
	opened, err := os.Open(path)
	if err != nil {
		r.emit(failure(path, err))
		return true
	}
	r.readFromDisk(f, opened, info)
	return f.path != HarvestManifest
}

// stream reads an input that has no folder around it.
func (r *run) stream(name string, content io.Reader) {
	before := r.results
	r.read(file{name: name, origin: named, content: content, emit: r.emit})
	r.expectResults(name, before)
}

func (r *run) expectResults(name string, before int) {
	if r.results == before {
		r.emit(notice(name, mapper.Warning, "no-records", "no records were found in it"))
	}
}

func (r *run) readFromDisk(f file, opened *os.File, info fs.FileInfo) {
	defer opened.Close()
	m := &meter{reader: opened, progress: r.options.Progress}
	f.content = m
	if info.Mode().IsRegular() {
		m.at, m.size = opened, info.Size()
		f.at, f.size = m, info.Size()
	}
	if !f.isHarvestState() {
		r.read(f)
	}
	m.count(int(m.size - m.counted))
}

func (r *run) progress(bytes int64) {
	if r.options.Progress != nil && bytes > 0 {
		r.options.Progress(int(bytes))
	}
}

// meter reports the bytes that are read, up to size if it is known.
type meter struct {
	reader        io.Reader
	at            io.ReaderAt
	size, counted int64
	progress      func(int)
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.reader.Read(p)
	m.count(n)
	return n, err
}

func (m *meter) ReadAt(p []byte, offset int64) (int, error) {
	n, err := m.at.ReadAt(p, offset)
	m.count(n)
	return n, err
}

func (m *meter) count(n int) {
	if m.at != nil {
		n = int(min(int64(n), m.size-m.counted))
	}
	if n > 0 && m.progress != nil {
		m.counted += int64(n)
		m.progress(n)
	}
}

func notice(name string, level mapper.Level, kind, message string) Item {
	return Item{Notice: &mapper.Notice{Position: rdf.Position{File: name}, Level: level, Kind: kind, Message: message}}
}

func skipped(name string, level mapper.Level, reason string) Item {
	return notice(name, level, SkippedFile, "skipped: "+reason)
}

// failure makes an Item of an error, and sees that it names the file once.
func failure(name string, err error) Item {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok && pathError.Error() == err.Error() {
		err = pathError.Err
	}
	if name != "" && !strings.HasPrefix(err.Error(), name+":") {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return Item{Err: err}
}
