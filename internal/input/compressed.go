package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// compression is a way in which content is packed, by the name that messages give it.
type compression string

const (
	plain     compression = ""
	gzipped   compression = "gzip"
	zstandard compression = "Zstandard"
	zipped    compression = "zip"
)

func compressionOf(start []byte) compression {
	has := func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) }
	switch {
	case has("\x1f\x8b"):
		return gzipped
	case has("\x28\xb5\x2f\xfd"), has("\x50\x2a\x4d\x18"): // the second is a skippable frame, as pzstd writes
		return zstandard
	case has("PK\x03\x04"), has("PK\x05\x06"):
		return zipped
	}
	return plain
}

var errExpansion = errors.New(limit.ArchiveExpansion.Exceeded("what it unpacks to") +
	" beyond what its size can account for; if you trust it, unpack it first")

// budget is what one input may unpack to, all its layers together.
type budget struct {
	packed, unpacked, ratio int64
}

func (b *budget) allows(more int64) bool {
	return more >= 0 && more <= limit.ArchiveExpansion.Max+b.ratio*b.packed-b.unpacked
}

// suspect reports whether the budget may run out if unpacking goes on like this.
func (b *budget) suspect() bool { return b.unpacked > 256<<10+b.ratio*b.packed/2 }

// enter accounts for one more layer of packing around f's content.
func (f *file) enter(ratio int64) error {
	if f.layers++; int64(f.layers) > limit.ArchiveNesting.Max {
		return errors.New(limit.ArchiveNesting.Exceeded("this archive"))
	}
	if f.budget == nil {
		b := &budget{}
		f.budget = b
		f.content = &meter{reader: f.content, progress: func(n int) { b.packed += int64(n) }}
	}
	f.budget.ratio = max(f.budget.ratio, ratio)
	return nil
}

func (r *run) readCompressed(f file, kind compression) {
	ratio := int64(limit.DeflateRatio)
	if kind == zstandard {
		ratio = limit.ZstdRatio
	}
	if err := f.enter(ratio); err != nil {
		f.fail(err)
		return
	}
	content, err := decompress(f.content, kind)
	if err != nil {
		f.fail(damaged(kind, err))
		return
	}
	defer content.Close()
	unpacked := &unpacker{ReadCloser: content, kind: kind, budget: f.budget}
	if f.at != nil {
		unpacked.again = io.NewSectionReader(f.at, 0, f.size)
	}
	f.content, f.at, f.size = unpacked, nil, 0
	r.read(f)
}

// isBomb unpacks content for nothing but its size.
func isBomb(content io.Reader, kind compression, ratio int64) bool {
	f := file{content: content}
	_ = f.enter(ratio) // the first layer is always allowed
	unpacked, err := decompress(f.content, kind)
	if err != nil {
		return false
	}
	defer unpacked.Close()
	_, err = io.Copy(io.Discard, &unpacker{ReadCloser: unpacked, kind: kind, budget: f.budget})
	return errors.Is(err, errExpansion)
}

func decompress(content io.Reader, kind compression) (io.ReadCloser, error) {
	if kind == gzipped {
		return gzip.NewReader(content)
	}
	decoder, err := zstd.NewReader(content, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(uint64(limit.CompressionWindow.Max)))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}

// unpacker charges what is unpacked to a budget, and puts errors into words.
type unpacker struct {
	io.ReadCloser
	kind   compression
	budget *budget
	// again, if set, reads the packed content from its start. It lets a bomb be
	// refused at the first sign, before millions of its rows have been converted.
	again io.Reader
}

func (u *unpacker) Read(p []byte) (int, error) {
	n, err := u.ReadCloser.Read(p)
	if u.budget.unpacked += int64(n); !u.budget.allows(0) {
		return 0, errExpansion
	}
	if u.again != nil && u.budget.suspect() {
		again := u.again
		if u.again = nil; isBomb(again, u.kind, u.budget.ratio) {
			return 0, errExpansion
		}
	}
	if err != nil && err != io.EOF { //nolint:errorlint // io.Reader returns io.EOF itself
		err = damaged(u.kind, err)
	}
	return n, err
}

// damaged does not wrap the errors of unpacking, so that no reader takes an
// unexpected end of the archive for the end of its text.
func damaged(kind compression, err error) error {
	_, fromDisk := errors.AsType[*fs.PathError](err)
	switch {
	case fromDisk, errors.Is(err, errExpansion):
		return err
	case errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return errors.New(limit.CompressionWindow.Exceeded("the memory that it takes to unpack"))
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is cut short; copy or download the file again", kind)
	}
	return fmt.Errorf("the %s data is damaged (%s)", kind, err.Error())
}
