package input

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// The tests' own format has a line "record KEY" for each record, and "see REF" for each reference.
func init() {
	Register(Format{
		Names: []string{"lines"},
		Detect: func(s *Source) Fit {
			if bytes.HasPrefix(s.Head, []byte("record")) || bytes.HasPrefix(s.Head, []byte("see")) {
				return Certain
			}
			return NoFit
		},
		Read: readLines,
	})
}

func readLines(s *Source, emit func(Item) bool) error {
	text := bufio.NewReaderSize(s.Text, 64<<10)
	for more := true; more; {
		line, err := text.ReadSlice('\n')
		if err != nil && err != bufio.ErrBufferFull { //nolint:errorlint // returned as it is
			// The input layer reports a broken source even if the format does not.
			return nil //nolint:nilerr // see above
		}
		if key, ok := bytes.CutPrefix(line, []byte("record ")); ok {
			more = emit(Item{Record: &mapper.Record{Key: string(bytes.TrimSpace(key)), Position: rdf.Position{File: s.Name, Line: s.Ordinal}}})
		} else if ref, ok := bytes.CutPrefix(line, []byte("see ")); ok {
			if err := s.Follow(string(ref), emit); err != nil {
				more = emit(Item{Err: err})
			}
		}
	}
	return nil
}

type outcome struct {
	keys, errors []string
	// notices holds each notice as "kind: position: message".
	notices []string
	items   []Item
}

func readAll(options *Options, paths ...string) (o outcome) {
	for item := range Read(paths, options) {
		o.items = append(o.items, item)
		switch {
		case item.Record != nil:
			o.keys = append(o.keys, item.Record.Key)
		case item.Err != nil:
			o.errors = append(o.errors, item.Err.Error())
		default:
			o.notices = append(o.notices, item.Notice.Kind+": "+item.Notice.String())
		}
	}
	return o
}

func readStdin(content string) outcome {
	return readAll(&Options{Stdin: strings.NewReader(content)}, "-")
}

// inFolder moves the test to a new folder, given each file's name and then its content.
func inFolder(t *testing.T, namesAndContents ...string) {
	t.Chdir(t.TempDir())
	for i := 0; i < len(namesAndContents); i += 2 {
		require.NoError(t, os.MkdirAll(filepath.Dir(namesAndContents[i]), 0o700))
		require.NoError(t, os.WriteFile(namesAndContents[i], []byte(namesAndContents[i+1]), 0o600))
	}
}

func compress(t *testing.T, kind compression, content io.Reader) string {
	var packed strings.Builder
	var w io.WriteCloser = gzip.NewWriter(&packed)
	if kind == zstandard {
		var err error
		w, err = zstd.NewWriter(&packed)
		require.NoError(t, err)
	}
	_, err := io.Copy(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func gz(t *testing.T, content string) string { return compress(t, gzipped, strings.NewReader(content)) }
