package spool

import (
	"bufio"
	"fmt"
	"os"
)

// file is a temporary file that is made by the first write.
type file struct {
	temp     *os.File
	out      *bufio.Writer
	size     int64
	unlinked bool
}

func (f *file) write(text []byte) error {
	if f.temp == nil {
		temp, err := os.CreateTemp("", "lodpress-spool-")
		if err != nil {
			return explain(err)
		}
		f.temp, f.out = temp, bufio.NewWriterSize(temp, 256<<10)
		// Where an open file can lose its name, even a killed run leaves nothing behind.
		f.unlinked = os.Remove(temp.Name()) == nil
	}
	f.size += int64(len(text))
	_, err := f.out.Write(text)
	return explain(err)
}

func (f *file) flush() error {
	if f.temp == nil {
		return nil
	}
	return explain(f.out.Flush())
}

func (f *file) remove() {
	if f.temp == nil {
		return
	}
	f.temp.Close()
	if !f.unlinked {
		os.Remove(f.temp.Name())
	}
}

func explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("holding statements in a temporary file (TMPDIR chooses the folder): %w", err)
}
