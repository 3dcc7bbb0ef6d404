package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
)

// WriteOutput calls write with where -o points: stdout if that is "" or "-",
// else a file that is replaced only if write succeeds and no source is lost by
// it. A name that ends in .gz or .zst is compressed. kind is the name of the
// output's syntax or format.
func (s Settings) WriteOutput(kind string, stdout io.Writer, write func(io.Writer) error) error {
	if s.toStdout() {
		return write(stdout)
	}
	if err := s.CheckOutput(); err != nil {
		return err
	}
	if err := s.CheckKind(kind); err != nil {
		return err
	}
	folder := s.folderOfOutput()
	_, telling := openings[kind]
	misnamed := !telling && endingForbids(s.Output, kind)
	switch {
	case folder == "" && !misnamed, len(readHead(s.Output)) == 0, hasReceipt(s.Output):
	case folder != "":
		write = s.unlessUnlike(kind, write, fmt.Errorf(
			"%s is both input, as a file in %s, and output; give -o another name, or delete the file if it is an earlier output", s.Output, folder))
	default:
		write = s.unlessUnlike(kind, write, otherKind(s.Output, kind))
	}
	if err := replace(s.Output, write); err != nil {
		return err
	}
	if folder != "" || misnamed || liesIn(s.Output, s.paths()) && s.folderOfOutput() != "" {
		leaveReceipt(s.Output)
	}
	return nil
}

func (s Settings) paths() (paths []string) {
	for _, source := range s.sources() {
		paths = append(paths, source.Path)
	}
	return paths
}

func (s Settings) folderOfOutput() string {
	if info, err := os.Stat(s.Output); err == nil && info.Mode().IsRegular() {
		return s.folderThatHolds(info)
	}
	return ""
}

// unlessUnlike makes write end in the refusal unless the old output resembles the new.
func (s Settings) unlessUnlike(kind string, write func(io.Writer) error, refusal error) func(io.Writer) error {
	return func(w io.Writer) error {
		fresh, err := os.CreateTemp("", "lodpress-output-")
		if err != nil {
			return err
		}
		defer os.Remove(fresh.Name())
		defer fresh.Close()
		if err := write(io.MultiWriter(w, fresh)); err != nil {
			return err
		}
		if !resembles(s.Output, fresh.Name(), kind) {
			return refusal
		}
		return nil
	}
}

// WriteOutput is that of Settings for a write that calls Publish. If nothing
// was published, an output that has content stays.
func (j *Job) WriteOutput(kind string, stdout io.Writer, write func(io.Writer) error) error {
	if j.settings.toStdout() {
		return write(stdout)
	}
	return j.settings.WriteOutput(kind, stdout, func(w io.Writer) error {
		fresh := headWriter{to: w}
		if err := write(&fresh); err != nil {
			return err
		}
		// Even an output of nothing may have a header or a frame.
		if old := readHead(j.settings.Output); len(old) == 0 || bytes.Equal(old, fresh.head) && len(old) < headSize {
			return nil
		}
		return j.CheckNotEmpty()
	})
}

// CheckNotEmpty is for after Publish, when the output has content. It refuses
// to replace that with nothing.
func (j *Job) CheckNotEmpty() error {
	if !j.NothingLeft() || j.settings.AllowEmpty {
		return nil
	}
	cause := "the input holds no records"
	if j.Summary.LeftOut > 0 {
		cause = "--strict leaves no record"
	} else if j.NoAMB() && j.Summary.Triples > 0 {
		cause = "no record has what AMB needs"
	}
	if !j.settings.Quiet {
		if err := j.Summary.Write(j.settings.Stderr); err != nil {
			return err
		}
	}
	return fmt.Errorf("%s, so %s stays as it was; pass --allow-empty to empty it", cause, j.settings.Output)
}

// headWriter keeps the start of what it passes on.
type headWriter struct {
	to   io.Writer
	head []byte
}

func (w *headWriter) Write(data []byte) (int, error) {
	w.head = append(w.head, data[:min(len(data), headSize-len(w.head))]...)
	return w.to.Write(data)
}

func replace(path string, write func(io.Writer) error) error {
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
