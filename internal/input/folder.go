package input

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/mapper"
)

// folder is a folder on disk. Nothing outside it can be opened through it.
type folder struct {
	dir    string
	root   *os.Root
	visits visits
	// absolute is dir as the keys of visits spell it.
	absolute string
}

func newFolder(dir string, seen visits) *folder {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		absolute = dir
	}
	return &folder{dir: dir, visits: seen, absolute: absolute}
}

func (d *folder) enter() (err error) {
	if d.root == nil {
		d.root, err = os.OpenRoot(d.dir)
	}
	return err
}

func (d *folder) close() {
	if d.root != nil {
		d.root.Close()
	}
}

func (d *folder) name(path string) string { return filepath.Join(d.dir, filepath.FromSlash(path)) }

func (d *folder) visit(path string) visit { return d.visits[filepath.Join(d.absolute, path)] }

func (d *folder) mark(path string, how visit) { d.visits[filepath.Join(d.absolute, path)] = how }

// stat follows links, as long as they stay inside.
func (d *folder) stat(path string) (fs.FileInfo, error) {
	if err := d.enter(); err != nil {
		return nil, err
	}
	info, err := d.root.Stat(filepath.FromSlash(path))
	// Package os does not export this error.
	if err != nil && strings.HasSuffix(err.Error(), "path escapes from parent") {
		return nil, ErrOutside
	}
	return info, err
}

func (d *folder) open(path string) (io.ReadCloser, error) {
	info, err := d.stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errNotAFile
	}
	return d.root.Open(filepath.FromSlash(path))
}

// walker goes through a folder in sorted order.
type walker struct {
	*folder
	options *Options
	// file is given each regular file that may hold metadata, and other each
	// notice and error. The walk ends when either returns false.
	file  func(path string, info fs.FileInfo, inCourse bool) bool
	other func(Item) bool
}

func (w *walker) walk(dir string, inCourse bool) bool {
	if err := w.enter(); err != nil {
		return w.other(failure(w.dir, err))
	}
	entries, err := w.list(dir)
	if err != nil && !w.other(failure(w.name(dir), err)) {
		return false
	}
	inCourse = inCourse || slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return isManifest(e.Name()) })
	var shards map[string]bool
	if dir != "." {
		if holdsSite(w, dir) {
			return w.other(skipped(w.name(dir), mapper.Note, builtSite+nameToRead))
		}
		if shards = shardsIn(w, dir); shards != nil && !w.other(skipped(w.name(dir), mapper.Note, writtenShards+nameToRead)) {
			return false
		}
	}
	for _, entry := range entries {
		if at := path.Join(dir, entry.Name()); !shards[at] && !w.step(at, entry, inCourse) {
			return false
		}
	}
	return true
}

func (w *walker) list(dir string) ([]fs.DirEntry, error) {
	opened, err := w.root.Open(filepath.FromSlash(dir))
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	entries, err := opened.ReadDir(-1)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}

func (w *walker) step(path string, entry fs.DirEntry, inCourse bool) bool {
	name := w.name(path)
	if w.options.Skip != nil && w.options.Skip(name) {
		return true
	}
	if entry.IsDir() {
		if isClutter(entry.Name()) {
			return w.other(skipped(name, mapper.Note, "a hidden or system folder"))
		}
		return w.walk(path, inCourse)
	}
	if reason := skipByName(entry.Name(), inCourse); reason != "" {
		return w.visit(path) == byManifest || w.other(skipped(name, mapper.Note, reason))
	}
	info, err := entry.Info()
	if entry.Type()&fs.ModeSymlink != 0 {
		if info, err = w.stat(path); err != nil {
			return w.other(skipped(name, mapper.Warning, "a link that is broken or leaves the folder; name it as an input to have it read"))
		}
	}
	switch {
	case err != nil:
		return w.other(failure(name, err))
	case !info.Mode().IsRegular():
		return w.other(skipped(name, mapper.Note, "not a regular file"))
	case isStandardOutput(info):
		return true
	}
	return w.file(path, info, inCourse)
}

// isStandardOutput recognises the file that the shell has made for "lodpress convert . > all.ttl".
func isStandardOutput(info fs.FileInfo) bool {
	output := standardOutput()
	return output != nil && os.SameFile(info, output)
}

var standardOutput = sync.OnceValue(func() fs.FileInfo {
	info, _ := os.Stdout.Stat() // nil if it is closed
	return info
})

func (r *run) readFolder(dir string, alone bool) {
	home := newFolder(dir, r.visits)
	defer home.close()
	// Beside other inputs, it is more likely caught by a pattern such as * than meant.
	if !alone && holdsSite(home, ".") {
		r.emit(notice(dir, mapper.Warning, "built-site", "this is "+builtSite+", so all that it published is read again; leave it out unless that is meant"))
	}
	w := walker{folder: home, options: r.options, other: r.emit}
	w.file = func(path string, info fs.FileInfo, inCourse bool) bool {
		if home.visit(path) == byManifest {
			r.progress(info.Size())
			return true
		}
		opened, err := home.root.Open(filepath.FromSlash(path))
		if err != nil {
			return r.emit(failure(home.name(path), err))
		}
		r.readFromDisk(file{name: home.name(path), home: home, path: path, inCourse: inCourse, emit: r.emit}, opened, info)
		return !r.stopped
	}
	w.walk(".", false)
}

// Size returns how many bytes Read will report to Options.Progress, or -1 if
// that cannot be known.
func Size(paths []string, options *Options) int64 {
	if options == nil {
		options = &Options{}
	}
	var total int64
	for _, path := range paths {
		if path == "-" {
			return -1
		}
		info, err := os.Stat(path)
		switch {
		case err != nil:
		case info.IsDir():
			w := walker{folder: newFolder(path, nil), options: options, other: func(Item) bool { return true }}
			w.file = func(_ string, info fs.FileInfo, _ bool) bool {
				total += info.Size()
				return true
			}
			w.walk(".", false)
			w.close()
		case info.Mode().IsRegular():
			total += info.Size()
		default:
			return -1
		}
	}
	return total
}
