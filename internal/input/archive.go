package input

import (
	"errors"
	"io"
	"io/fs"
	"math"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/charmap"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/mapper"
)

// Archive is an open zip file. What is read from it counts towards the archive expansion limit.
type Archive struct {
	prefix string
	// entries are the files, in the order in which a folder is walked.
	entries []entry
	byPath  map[string]*zip.File
	// outside holds the names of the entries that leave the archive.
	outside []string
	// courses holds the folders that have a manifest.
	courses map[string]bool
	// made says of some paths what lodpress published there.
	made   map[string]string
	visits visits
	budget *budget
}

type entry struct {
	path string
	*zip.File
}

func newArchive(name string, files []*zip.File, b *budget) *Archive {
	a := &Archive{prefix: name, byPath: map[string]*zip.File{}, courses: map[string]bool{}, visits: visits{}, budget: b}
	for _, f := range files {
		name := f.Name
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage437.NewDecoder().String(name)
		}
		if strings.HasSuffix(name, "/") || strings.HasSuffix(name, `\`) {
			continue
		}
		inside, ok := localPath(".", name)
		if _, err := resolve(".", name); !ok || err != nil || linksOutside(f, inside) {
			a.outside = append(a.outside, name)
			continue
		}
		a.entries = append(a.entries, entry{inside, f})
		a.byPath[inside] = f
		if isManifest(path.Base(inside)) {
			a.courses[path.Dir(inside)] = true
		}
	}
	slices.SortStableFunc(a.entries, func(x, y entry) int { return comparePaths(x.path, y.path) })
	return a
}

// comparePaths orders paths by their first part, then their second, and so on.
func comparePaths(a, b string) int {
	for i := range min(len(a), len(b)) {
		switch {
		case a[i] == b[i]:
		case a[i] == '/':
			return -1
		case b[i] == '/':
			return 1
		default:
			return int(a[i]) - int(b[i])
		}
	}
	return len(a) - len(b)
}

func linksOutside(f *zip.File, at string) bool {
	if f.Mode()&fs.ModeSymlink == 0 {
		return false
	}
	content, err := f.Open()
	if err != nil {
		return true
	}
	defer content.Close()
	target, err := io.ReadAll(io.LimitReader(content, 4096))
	_, inside := localPath(path.Dir(at), string(target))
	return err != nil || !inside
}

// Open opens the entry at a path. Its error wraps fs.ErrNotExist if there is none.
func (a *Archive) Open(path string) (io.ReadCloser, error) { return a.open(path) }

func (a *Archive) open(path string) (io.ReadCloser, error) {
	if f := a.byPath[path]; f != nil {
		return a.openEntry(f)
	}
	if slices.Contains(a.outside, path) {
		return nil, ErrOutside
	}
	return nil, fs.ErrNotExist
}

func (a *Archive) openEntry(f *zip.File) (io.ReadCloser, error) {
	const encrypted = 1
	alone := budget{packed: sizeOf(f.CompressedSize64), ratio: limit.DeflateRatio}
	switch size := sizeOf(f.UncompressedSize64); {
	case !f.Mode().IsRegular():
		return nil, errNotAFile
	case f.Flags&encrypted != 0:
		return nil, errors.New("it is protected by a password; unpack the archive first")
	case !alone.allows(size), !a.budget.allows(size):
		return nil, errExpansion
	}
	content, err := f.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("it is packed by a method other than deflate; unpack the archive first")
	} else if err != nil {
		return nil, damaged(zipped, err)
	}
	return &unpacker{ReadCloser: content, kind: zipped, budget: a.budget}, nil
}

// sizeOf caps a declared size, so that sums and products of sizes do not overflow.
func sizeOf(declared uint64) int64 { return int64(min(declared, math.MaxInt64>>20)) }

func (a *Archive) name(path string) string {
	if a.prefix == "" {
		return path
	}
	return a.prefix + "/" + path
}

func (a *Archive) visit(path string) visit { return a.visits[path] }

func (a *Archive) mark(path string, how visit) { a.visits[path] = how }

// skipReason says why an entry is plainly not metadata, if it is not.
func (a *Archive) skipReason(e entry) string {
	if !e.Mode().IsRegular() {
		return errNotAFile.Error()
	}
	if len(e.path) > 4096 {
		return "its name is too long"
	}
	for dir := path.Dir(e.path); dir != "."; dir = path.Dir(dir) {
		if isClutter(path.Base(dir)) {
			return "in a hidden or system folder"
		}
	}
	if what := a.madeAs(e.path); what != "" {
		return "part of " + what
	}
	return skipByName(path.Base(e.path), a.inCourse(e))
}

func (a *Archive) inCourse(e entry) bool {
	dir := path.Dir(e.path)
	for dir != "." && !a.courses[dir] {
		dir = path.Dir(dir)
	}
	return a.courses[dir]
}

func (r *run) readZip(f file) {
	outermost := f.budget == nil
	if err := f.enter(limit.DeflateRatio); err != nil {
		f.fail(err)
		return
	}
	if f.at == nil {
		release, err := f.spool()
		if err != nil {
			f.fail(err)
			return
		}
		defer release()
	}
	if outermost {
		f.budget.packed = f.size
	}
	// An insecure path comes with a usable reader, and newArchive refuses the entry.
	reader, err := zip.NewReader(f.at, f.size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		f.fail(errors.New("the zip data is cut short or damaged; copy or download the file again"))
		return
	}
	archive := newArchive(f.name, reader.File, f.budget)
	if archive.byPath["xl/workbook.xml"] != nil {
		r.readWorkbook(f, archive, WorkbookFormat, "an Excel workbook")
	} else if strings.HasPrefix(archive.openDocumentKind(), "spreadsheet") {
		r.readWorkbook(f, archive, OpenDocumentFormat, "an OpenDocument spreadsheet")
	} else if what, ok := archive.document(); ok {
		f.refuse(what)
	} else {
		r.readEntries(f, archive)
	}
}

func (r *run) readWorkbook(f file, archive *Archive, name, title string) {
	format := formatNamed(name)
	if from := r.options.From; format == nil || from != "" && formatNamed(from) != format {
		f.refuse(foreign{name: title, advice: "read it with Options.From " + name})
		return
	}
	out := &emitter{file: &f}
	source := r.newSource(out)
	source.Workbook = archive
	r.hand(format, source, out)
}

func (r *run) readEntries(f file, a *Archive) {
	a.findMade(f.origin)
	going := true
	emit := func(item Item) bool {
		going = going && f.emit(item)
		return going
	}
	for _, name := range a.outside {
		emit(failure(f.name, refusedEntry(name)))
	}
	var declared int64
	for _, e := range a.entries {
		if a.skipReason(e) != "" {
			continue
		}
		if declared += sizeOf(e.UncompressedSize64); !a.budget.allows(declared) {
			emit(failure(f.name, errExpansion))
			return
		}
	}
	for _, e := range a.entries {
		// Whatever spent the budget has reported it.
		if !going || !a.budget.allows(0) {
			return
		}
		if a.visit(e.path) != byManifest {
			r.readEntry(file{name: a.name(e.path), home: a, path: e.path, budget: a.budget, layers: f.layers, emit: emit}, a, e)
		}
	}
}

func (r *run) readEntry(f file, a *Archive, e entry) {
	if reason := a.skipReason(e); reason != "" {
		f.emit(skipped(f.name, mapper.Note, reason))
		return
	}
	if f.isHarvestState() {
		return
	}
	content, err := a.openEntry(e.File)
	if err != nil {
		f.fail(err)
		return
	}
	defer content.Close()
	f.content, f.size, f.inCourse = content, sizeOf(e.UncompressedSize64), a.inCourse(e)
	r.read(f)
}

// spool makes content readable at any offset, since a zip file's index is at
// its end. All but a small one goes to a temporary file.
func (f *file) spool() (release func(), err error) {
	temporary := &tempfile.File{MaxMemory: 4 << 20}
	if f.size, err = io.Copy(temporary, f.content); err != nil {
		temporary.Close()
		return nil, err
	}
	f.at = temporary
	return temporary.Close, nil
}
