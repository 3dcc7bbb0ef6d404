// Package folder keeps a site's folder in step with a build. It rewrites only
// what changed, and removes only what a build made.
//
// New files go straight to their places, where nothing links to them yet.
// Changed files and new top folders wait in a staging folder until Commit. So the old site works
// until then, wherever the build stops, and a build that fails takes its new
// files away again. No file is ever seen half written, but
// none is synced either: after a power cut, build again.
package folder

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

const stagingName = ".lodpress-staging"

// BeforeChange is called before each change to a site, so that a test can kill a build there.
var BeforeChange = func() {}

// harmless are the entries that a folder may hold and still count as empty.
var harmless = []string{".git", ".gitkeep", ".DS_Store", "CNAME", "lost+found", CacheName}

// Folder is a site's folder during a build. Its writing methods may be called from several goroutines.
type Folder struct {
	dir  string
	root *os.Root
	// lock is the folder itself, held open to keep other builds out.
	lock    *os.File
	journal *os.File
	disk    disk

	staged, written, unchanged atomic.Int64

	// batches are those that are partly filled.
	batches chan *batch

	old  oldCache
	next newCache
	// interrupted is set if the last build was killed, and damaged if a note could not be read.
	interrupted bool
	damaged     atomic.Bool
	// A file that last changed before the time settled is as the last build left it. Others are doubted, and read.
	settled int64
	doubted atomic.Int64

	mutex sync.Mutex
	// files has the hashes of the manifest's paths, and is true for those that this build has made.
	files map[uint64]bool
	// lines are on their way to the journal.
	lines *bufio.Writer
	// tops has the top folders that were written to, and is true for the fresh ones.
	tops    map[string]bool
	waiting []replacement
	undo    undo
}

type replacement struct{ staged, path string }

// Counts say what a build did to the files.
type Counts struct{ Written, Unchanged, Removed int }

// Check returns an error unless dir is missing, empty or a site.
func Check(dir string) error {
	if IsSite(dir) {
		return readManifest(dir, nil)
	}
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		if !slices.Contains(harmless, entry.Name()) {
			return fmt.Errorf("%s holds %s and is not a site that lodpress built; build the site in a new or empty folder", dir, entry.Name())
		}
	}
	return err
}

// Open starts a build in dir, and clears away what an interrupted one was working on.
func Open(dir, base string) (*Folder, error) {
	if err := Check(dir); err != nil {
		return nil, err
	}
	f := &Folder{dir: dir, files: map[uint64]bool{}, tops: map[string]bool{}, batches: make(chan *batch, 64), undo: undo{folders: missingFolders(dir), found: map[string]bool{}}}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	var err error
	if f.root, err = os.OpenRoot(dir); err != nil {
		return nil, err
	}
	if f.lock, err = lock(dir); err != nil {
		_ = f.root.Close()
		return nil, err
	}
	f.disk, f.interrupted = newDisk(f.lock, dir), IsBusy(dir)
	if err := f.start(base); err != nil {
		f.Close()
		return nil, f.wrap(err)
	}
	return f, nil
}

func (f *Folder) start(base string) (err error) {
	f.undo.first = !f.Has(ManifestName)
	if f.journal, err = f.root.OpenFile(ManifestName, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666); err != nil {
		return err
	}
	f.lines = bufio.NewWriterSize(f.journal, 64<<10)
	lines := 0
	err = readManifest(f.dir, func(kind, path string) {
		if lines++; kind == "file" && mayOwn(path) {
			f.files[keyOf(path)] = false
		}
	})
	if err == nil && lines == 0 {
		if err = os.Truncate(f.journal.Name(), 0); err == nil {
			_, err = f.journal.WriteString(firstLine + "base " + base + "\n")
		}
	}
	if err != nil {
		return err
	}
	if err := f.dropTornLine(); err != nil {
		return err
	}
	if f.undo.from, err = f.journal.Seek(0, io.SeekEnd); err != nil {
		return err
	}
	if err := f.root.RemoveAll(stagingName); err != nil {
		return err
	}
	return f.root.Mkdir(stagingName, 0o777)
}

// dropTornLine keeps the start of one path from passing for another path.
func (f *Folder) dropTornLine() error {
	info, err := f.journal.Stat()
	if err != nil {
		return err
	}
	size := info.Size()
	for last := [1]byte{}; size > 0; size-- {
		if _, err := f.journal.ReadAt(last[:], size-1); err != nil {
			return err
		} else if last[0] == '\n' {
			break
		}
	}
	if size == info.Size() {
		return nil
	}
	return os.Truncate(f.journal.Name(), size)
}

// Has reports whether there is a file at a path.
func (f *Folder) Has(path string) bool {
	_, err := f.root.Lstat(path)
	return err == nil
}

func (f *Folder) stagingPath() string {
	return stagingName + "/" + strconv.FormatInt(f.staged.Add(1), 36)
}

// Commit puts the changed files in place, removes those that this build did
// not make, and rewrites the manifest.
func (f *Folder) Commit(addresses Addresses) (Counts, error) {
	if err := f.writeBatches(); err != nil {
		return Counts{}, f.wrap(err)
	}
	counts := Counts{Written: int(f.written.Load()), Unchanged: int(f.unchanged.Load())}
	if err := f.lines.Flush(); err != nil {
		return counts, f.wrap(err)
	}
	_ = f.journal.Close() // Windows cannot replace an open file
	var kept, stale []string
	err := readManifest(f.dir, func(kind, path string) {
		if kind == "file" && f.files[keyOf(path)] {
			kept = append(kept, path)
		} else if kind == "file" && mayOwn(path) {
			stale = append(stale, path)
		}
	})
	slices.Sort(kept)
	// The manifest is the last thing that needs room, so it is written before the site changes.
	manifest := f.stagingPath()
	if err := cmp.Or(err, f.writeManifest(manifest, addresses, slices.Compact(kept)), f.stageCache()); err != nil {
		return counts, f.wrap(err)
	}
	if err := f.moveFreshIn(); err != nil {
		return counts, f.wrap(err)
	}
	if err := f.replaceWaiting(); err != nil {
		return counts, f.wrap(err)
	}
	f.waiting, f.undo = nil, undo{}
	for _, name := range stale {
		if err := f.remove(name, &counts); err != nil {
			return counts, f.wrap(err)
		}
	}
	if !f.sameFiles(manifest, ManifestName) {
		if err := f.move(manifest, ManifestName); err != nil {
			return counts, f.wrap(err)
		}
	}
	return counts, f.wrap(f.commitCache())
}

// replaceWaiting moves several files at once, since a file system may write each out before it lets it replace another.
func (f *Folder) replaceWaiting() error {
	const atOnce = 8
	// A file that was made twice is to have its last content.
	last := make(map[string]string, len(f.waiting))
	for _, r := range f.waiting {
		last[r.path] = r.staged
	}
	var moved atomic.Bool
	group, ctx := errgroup.WithContext(context.Background())
	group.SetLimit(atOnce)
	for _, r := range f.waiting {
		if last[r.path] == r.staged && ctx.Err() == nil {
			group.Go(func() error {
				err := f.move(r.staged, r.path)
				if err == nil {
					moved.Store(true)
				}
				return err
			})
		}
	}
	err := group.Wait()
	if moved.Load() {
		f.undo = undo{} // a changed page may link to the new ones
	}
	return err
}

func (f *Folder) move(staged, name string) error {
	BeforeChange()
	return f.root.Rename(staged, name)
}

// remove removes a file and the folders that this leaves empty. It follows no link.
func (f *Folder) remove(name string, counts *Counts) error {
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		if info, err := f.root.Lstat(dir); err == nil && !info.IsDir() {
			return nil
		}
	}
	if info, err := f.root.Lstat(name); err == nil && info.Mode().IsRegular() {
		BeforeChange()
		if err := f.root.Remove(name); err != nil {
			return err
		}
		counts.Removed++
	}
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		if err := f.root.Remove(dir); err != nil && f.Has(dir) {
			break
		}
	}
	return nil
}

func (f *Folder) writeManifest(staged string, addresses Addresses, paths []string) error {
	file, err := f.root.Create(staged)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 64<<10)
	fmt.Fprintf(out, "%sbase %s\n", firstLine, addresses.Base)
	for _, iri := range slices.Sorted(maps.Keys(addresses.Moved)) {
		fmt.Fprintf(out, "moved %s %s\n", addresses.Moved[iri], iri)
	}
	for _, path := range paths {
		_, _ = out.WriteString("file " + path + "\n") // Flush tells of a failure
	}
	if err = out.Flush(); err == nil && !f.sameFiles(staged, ManifestName) {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// Close ends the build, and drops the changes that were not committed.
func (f *Folder) Close() {
	_ = f.journal.Close()
	f.old.close()
	_ = f.next.endFile()
	undone := f.removeAdded() == nil
	_ = f.root.RemoveAll(stagingName)
	if undone && f.undo.first {
		_ = f.root.Remove(ManifestName)
	}
	_ = f.root.Close()
	_ = f.lock.Close()
	for _, dir := range f.undo.folders {
		_ = os.Remove(dir) // only if it is empty
	}
}

func (f *Folder) wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the site %s: %w", f.dir, err)
}

// IsBusy reports whether a build is writing to dir, or was killed while it did.
func IsBusy(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, stagingName))
	return err == nil
}
