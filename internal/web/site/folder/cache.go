package folder

import (
	"bufio"
	"cmp"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/wire"
)

// The cache is a folder with the last build's notes, one after another in
// numbered parts. Its index has the line "lodpress-cache 1", the sum of the
// build's edition, and for each note its key, its size and its sum.
//
// A note is true whatever has happened to the site since: it says what files
// some input gives. So a cache that is old, damaged or unknown only costs time.
const (
	// CacheName is the cache's name in the site's folder.
	CacheName = ".lodpress-cache"

	cacheFirstLine = "lodpress-cache 1\n"
	cacheIndex     = "index"
	// maxPart keeps a host that limits the size of files from refusing a site that is uploaded whole.
	maxPart = 16 << 20
)

// Note is what a build tells the next about one piece of its work.
type Note struct {
	// Key names the work, and From sums up all that went into it.
	Key, From wire.Sum
	Files     []Made
	// Data is the caller's own.
	Data string
}

// place is where a note lies.
type place struct {
	part, offset, size int
	sum                wire.Sum
}

// follow returns the place of the next note.
func (p place) follow(size int, sum wire.Sum) place {
	if p.offset += p.size; p.offset > 0 && p.offset+size > maxPart {
		p.part, p.offset = p.part+1, 0
	}
	return place{p.part, p.offset, size, sum}
}

func partName(number int) string { return "notes-" + strconv.Itoa(number+1) }

// oldCache is the one that a build finds.
type oldCache struct {
	places map[wire.Sum]place
	parts  []*os.File
}

// newCache is the one that it leaves, while that is in the staging folder.
type newCache struct {
	index, note wire.Writer
	last        place
	file        *os.File
	out         *bufio.Writer
	waiting     []replacement
}

// UseCache lets the build recall and remember notes. The edition sums up what
// all of its work depends on; the notes of another edition are not used.
func (f *Folder) UseCache(edition wire.Sum) {
	f.next.index = wire.Writer(cacheFirstLine)
	f.next.index.Sum(edition)
	info, err := f.root.Lstat(CacheName + "/" + cacheIndex)
	if err != nil || !info.Mode().IsRegular() {
		return
	}
	index, _ := f.root.ReadFile(CacheName + "/" + cacheIndex) // what cannot be read is made anew
	rest, ok := strings.CutPrefix(string(index), string(f.next.index))
	if !ok {
		return
	}
	if !f.interrupted {
		f.settled = info.ModTime().UnixNano()
	}
	f.old.places = make(map[wire.Sum]place, len(rest)/18)
	var at place
	for in := wire.Reader(rest); in != ""; {
		key := in.Sum()
		if at = at.follow(in.Int(), in.Sum()); at.part == len(f.old.parts) {
			part, err := f.root.OpenFile(CacheName+"/"+partName(at.part), os.O_RDONLY|plainFile, 0)
			if err != nil {
				return
			}
			f.old.parts = append(f.old.parts, part)
		}
		if at.size > maxPart {
			return // it is likelier to be damage than a note
		}
		f.old.places[key] = at
	}
}

var noteBuffers = sync.Pool{New: func() any { return new([]byte) }}

// Recalls reports whether the last build has left notes for this one.
func (f *Folder) Recalls() bool { return len(f.old.places) > 0 }

// Recall returns the last build's note on some work.
func (f *Folder) Recall(key wire.Sum) (Note, bool) {
	at, ok := f.old.places[key]
	if !ok {
		return Note{}, false
	}
	buffer := noteBuffers.Get().(*[]byte)
	defer noteBuffers.Put(buffer)
	*buffer = slices.Grow((*buffer)[:0], at.size)[:at.size]
	if _, err := f.old.parts[at.part].ReadAt(*buffer, int64(at.offset)); err != nil || wire.SumOf(*buffer).With(key) != at.sum {
		f.damaged.Store(true)
		return Note{}, false
	}
	in := wire.Reader(*buffer)
	note := Note{Key: key, From: in.Sum()}
	note.Files = make([]Made, min(in.Int(), len(in)))
	for i := range note.Files {
		note.Files[i] = Made{in.Text(), int64(in.Int()), in.Sum()}
	}
	note.Data = string(in)
	return note, true
}

// Remember leaves a note for the next build. Only one goroutine at a time may
// call it, and the same site must give the same notes in the same order.
func (f *Folder) Remember(note Note) error {
	c := &f.next
	c.note = c.note[:0]
	c.note.Sum(note.From)
	c.note.Int(len(note.Files))
	for _, file := range note.Files {
		c.note.Text(file.name)
		c.note.Int(int(file.size))
		c.note.Sum(file.sum)
	}
	if c.note = append(c.note, note.Data...); len(c.note) > maxPart {
		return nil // that work is done every time
	}
	c.last = c.last.follow(len(c.note), wire.SumOf(c.note).With(note.Key))
	c.index.Sum(note.Key)
	c.index.Int(c.last.size)
	c.index.Sum(c.last.sum)
	if c.last.offset == 0 {
		if err := f.startCacheFile(partName(c.last.part)); err != nil {
			return f.wrap(err)
		}
	}
	_, err := c.out.Write(c.note)
	return f.wrap(err)
}

func (c *newCache) endFile() error {
	if c.file == nil {
		return nil
	}
	defer func() { c.file = nil }()
	return errors.Join(c.out.Flush(), c.file.Close())
}

func (f *Folder) startCacheFile(name string) (err error) {
	c, staged := &f.next, f.stagingPath()
	if err := c.endFile(); err != nil {
		return err
	}
	if c.file, err = f.root.Create(staged); err != nil {
		return err
	}
	c.out, c.waiting = bufio.NewWriterSize(c.file, 256<<10), append(c.waiting, replacement{staged, CacheName + "/" + name})
	return nil
}

// stageCache completes the new cache, and drops it if the old one is the same.
func (f *Folder) stageCache() error {
	c := &f.next
	if c.index == nil {
		return nil
	}
	for _, file := range []File{{".gitignore", []byte("*\n")}, {cacheIndex, c.index}} {
		if err := f.startCacheFile(file.Name); err != nil {
			return err
		}
		_, _ = c.out.Write(file.Data) // Flush tells of a failure
	}
	err := c.endFile()
	entries, _ := fs.ReadDir(f.root.FS(), CacheName)
	// The index has the sums of the notes, so those need not be compared.
	if !f.damaged.Load() && len(entries) == len(c.waiting) && len(f.old.parts) == len(c.waiting)-2 &&
		!slices.ContainsFunc(c.waiting[len(c.waiting)-2:], func(r replacement) bool { return !f.sameFiles(r.staged, r.path) }) {
		c.waiting = nil
	}
	return err
}

// commitCache puts the cache in place, when the site is.
func (f *Folder) commitCache() error {
	// So many files are read again in no time, so a build that changes nothing need touch nothing.
	const fewDoubts = 2000
	f.old.close()
	if f.next.index == nil {
		return f.root.RemoveAll(CacheName) // this build keeps none
	} else if len(f.next.waiting) > 0 {
		if err := cmp.Or(f.root.RemoveAll(CacheName), f.root.Mkdir(CacheName, 0o777)); err != nil {
			return err
		}
	} else if f.doubted.Load() < fewDoubts {
		return nil
	}
	for _, r := range f.next.waiting {
		if err := f.move(r.staged, r.path); err != nil {
			return err
		}
	}
	BeforeChange()
	// A write gives the index the time by the disk's clock, which may be another than ours.
	index, err := f.root.OpenFile(CacheName+"/"+cacheIndex, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = index.WriteString(cacheFirstLine)
	return errors.Join(err, index.Close())
}

func (c *oldCache) close() {
	for _, part := range c.parts {
		_ = part.Close()
	}
	*c = oldCache{}
}

// keyOf stands for a path.
func keyOf(path string) uint64 { return xxh3.HashString(path) }
