package input

import (
	"io"
	"os"
	"slices"

	"github.com/lodpress/lodpress/mapper"
)

// OutdatedRecord is the kind of the notice that a record has a later version.
const OutdatedRecord = "outdated"

// Keeper is what the reader of XML keeps from file to file.
type Keeper interface {
	// Finish returns what can only be said after the last file.
	Finish() []mapper.Notice
}

// Preview goes through the run's XML files from the first to the last, with kept
// as their Memo's Kept, and drops all that they emit. It leaves out what cannot
// be read twice, and a compressed file that is the only input, since unpacking
// that twice would slow the commonest large job.
func (m *Memo) Preview(options *Options, kept Keeper) {
	paths := slices.DeleteFunc(slices.Clone(m.paths), func(path string) bool {
		info, err := os.Stat(path)
		return path == "-" || options.Readers[path] != nil || err != nil || !info.IsDir() && !info.Mode().IsRegular()
	})
	if len(paths) == 1 && isCompressed(paths[0]) {
		return
	}
	r := newRun(&Options{From: "xml", Among: []string{"xml"}, Encoding: options.Encoding, Skip: options.Skip}, func(Item) bool { return true })
	r.memo.Kept = kept
	for _, path := range paths {
		r.named(path, false)
	}
}

func isCompressed(path string) bool {
	opened, err := os.Open(path)
	if err != nil {
		return false
	}
	defer opened.Close()
	start := make([]byte, 4)
	_, _ = io.ReadFull(opened, start) // what is shorter, or a folder, is not compressed
	return compressionOf(start) == gzipped || compressionOf(start) == zstandard
}
