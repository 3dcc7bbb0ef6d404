package job

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/lodpress/lodpress/internal/atomicfile"
)

// WriteOutput calls write with where -o points: stdout if path is "" or "-",
// else a file that replaces path only if write succeeds. A path that ends in
// .gz or .zst is compressed.
func WriteOutput(path string, stdout io.Writer, write func(io.Writer) error) error {
	if path == "" || path == "-" {
		return write(stdout)
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	var compressor io.WriteCloser
	switch strings.ToLower(filepath.Ext(path)) {
	case ".gz":
		compressor = gzip.NewWriter(file)
	case ".zst":
		if compressor, err = zstd.NewWriter(file); err != nil {
			return err
		}
	}
	if compressor == nil {
		err = write(file)
	} else if err = write(compressor); err == nil {
		err = compressor.Close()
	}
	if err != nil {
		return err
	}
	return file.Commit()
}
