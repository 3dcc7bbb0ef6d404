package input

import (
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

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
	file  func(path string, info fs.FileInfo) bool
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
	for _, entry := range entries {
		if !w.step(path.Join(dir, entry.Name()), entry, inCourse) {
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
	}
	return w.file(path, info)
}

func (r *run) readFolder(dir string) {
	home := newFolder(dir, r.visits)
	defer home.close()
	w := walker{folder: home, options: r.options, other: r.emit}
	w.file = func(path string, info fs.FileInfo) bool {
		if home.visit(path) == byManifest {
			r.progress(info.Size())
			return true
		}
		opened, err := home.root.Open(filepath.FromSlash(path))
		if err != nil {
			return r.emit(failure(home.name(path), err))
		}
		r.readFromDisk(file{name: home.name(path), home: home, path: path, emit: r.emit}, opened, info)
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
			w.file = func(_ string, info fs.FileInfo) bool {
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
