package shard

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"hash"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"sync"

	"github.com/klauspost/compress/gzip"
)

// A shard's name holds the start of its checksum, so a new set never overwrites
// the old, and a shard can be told from a file that somebody else named alike.
const nameFormat = "part-%05d-%.12s.nq.gz"

var namePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^part-[0-9]{5,}-([0-9a-f]{12})\.nq\.gz$`)
})

// part is a shard that is being written.
type part struct {
	number, statements int
	file               *os.File
	buffer             *bufio.Writer
	gzip               *gzip.Writer
	sum                hash.Hash
}

func createPart(dir string, number int) (*part, error) {
	file, err := os.Create(filepath.Join(dir, "part"))
	if err != nil {
		return nil, err
	}
	p := &part{number: number, file: file, sum: sha256.New()}
	p.buffer = bufio.NewWriterSize(io.MultiWriter(file, p.sum), 64<<10)
	p.gzip = gzip.NewWriter(p.buffer)
	return p, nil
}

// finish gives the file its name, with an ending that no bulk loader's pattern
// matches until it is published.
func (p *part) finish() (Shard, error) {
	err := errors.Join(p.gzip.Close(), p.buffer.Flush(), p.file.Sync())
	size, seekErr := p.file.Seek(0, io.SeekCurrent)
	if err := errors.Join(err, seekErr, p.file.Close()); err != nil {
		return Shard{}, err
	}
	sum := hex.EncodeToString(p.sum.Sum(nil))
	shard := Shard{File: fmt.Sprintf(nameFormat, p.number, sum), Statements: p.statements, Bytes: size, SHA256: sum}
	return shard, os.Rename(p.file.Name(), filepath.Join(filepath.Dir(p.file.Name()), shard.File+unpublished))
}

// isShard reports whether a file has the name and the content of a shard.
func isShard(path string) bool {
	match := namePattern().FindStringSubmatch(filepath.Base(path))
	if match == nil {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return err == nil && hex.EncodeToString(sum.Sum(nil))[:len(match[1])] == match[1]
}
