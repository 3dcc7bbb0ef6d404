package input

import (
	"io"
	"io/fs"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/mapper"
)

var courseFiles = []string{
	".git/config", "record hidden\n",
	"README", "record readme\n",
	"__MACOSX/a.txt", "record fork\n",
	"a/early.txt", "record early\n",
	"a.txt", "record a\n",
	"c/data.json", "record asset\n",
	"c/imsmanifest.xml", "see ../a/early.txt\nsee meta\\late%20one.txt#top\nsee meta/100%.md\nsee imsmanifest.xml\nsee meta/late one.txt\n",
	"c/meta/100%.md", "record odd\n",
	"c/meta/late one.txt", "record late\n",
	"d.png", "record image\n",
	"e.dat", "\x89PNG",
	"f.txt", "some prose, caf\xe9",
	"g.txt", "record",
	"~$h.xlsx", "record lock\n",
}

func TestFoldersAndPackagesAreReadAlike(t *testing.T) {
	inFolder(t, courseFiles...)
	for _, got := range []outcome{readAll(nil, "."), readStdin(inputtest.Zip(t, courseFiles...))} {
		assert.Empty(t, got.errors)
		assert.Equal(t, []string{"early", "a", "late", "odd"}, got.keys)
		assert.Len(t, got.notices, 9)
		ordinal := -1
		for _, item := range got.items {
			if item.Record != nil {
				assert.Greater(t, item.Record.Position.Line, ordinal)
				ordinal = item.Record.Position.Line
				continue
			}
			assert.Equal(t, "skipped-file", item.Notice.Kind)
			assert.Equal(t, mapper.Note, item.Notice.Level)
		}
	}
}

func TestANamedFileThatAManifestHadReadIsNotReadAgain(t *testing.T) {
	inFolder(t, "m", "see r\n", "r", "record r\n")
	got := readAll(nil, "m", "./r")
	assert.Equal(t, []string{"r"}, got.keys)
	assert.Empty(t, got.notices)
}

func TestABadInputDoesNotHideTheNext(t *testing.T) {
	inFolder(t, "empty", "", "folder/x.png", "", "good", "record caf\xe9\n", "old.xls", "\xd0\xcf\x11\xe0\xa1", "paper", "%PDF-1.7",
		"text.odt", inputtest.Zip(t, "mimetype", "application/vnd.oasis.opendocument.text", "content.xml", "record no\n"),
		"page.xml", "\n<!DOCTYPE HTML><title>403\n Forbidden</title>", "noise", strings.Repeat("\x01\x02abc\x00\x80", 50), "prose", "Dear reader")
	got := readAll(nil, "absent", "empty", "folder", "old.xls", "text.odt", "paper", "page.xml", "noise", "prose", "good")
	assert.Equal(t, []string{"café"}, got.keys)
	wants := []string{"^absent: ", `^old.xls: .*\.xls.*save it as`, `^text.odt: this is an OpenDocument file`, "^paper: this is a PDF",
		`^page.xml: .*HTML.* titled "403 Forbidden"`, "^noise: this is binary data", "^prose: .*Options.From"}
	require.Len(t, got.errors, len(wants))
	for i, want := range wants {
		assert.Regexp(t, want, got.errors[i])
	}
	assert.ErrorIs(t, got.items[0].Err, fs.ErrNotExist)
	assert.Regexp(t, `^no-records: empty: .*\nskipped-file: .*\nno-records: folder: .*\nencoding: good:1: .*$`, strings.Join(got.notices, "\n"))
	assert.NotNil(t, got.items[len(got.items)-1].Record, "the warning comes before the record")
}

func TestASpreadsheetThatCannotBeReadIsNotPassedOverQuietly(t *testing.T) {
	inFolder(t, "old.xls", "\xd0\xcf\x11\xe0\xa1")
	assert.Equal(t, mapper.Warning, readAll(nil, ".").items[0].Notice.Level)
}

func TestProgressAddsUpToSize(t *testing.T) {
	inFolder(t, append([]string{"p.zip", inputtest.Zip(t, courseFiles...), "q.gz", gz(t, "record q\n"), "out.ttl", "record own\n"}, courseFiles...)...)
	var total int64
	options := &Options{Progress: func(n int) { total += int64(n) }, Skip: func(path string) bool { return path == "out.ttl" }}
	paths := []string{".", "p.zip", "absent"}
	assert.NotContains(t, readAll(options, paths...).keys, "own")
	assert.Equal(t, Size(paths, options), total)
	assert.Greater(t, total, int64(1000))
	assert.EqualValues(t, -1, Size([]string{".", "-"}, options))
}

func TestReadingStopsWhenAskedTo(t *testing.T) {
	inFolder(t, append([]string{"p.zip", inputtest.Zip(t, courseFiles...)}, courseFiles...)...)
	all := readAll(nil, ".", "absent").items
	for stop := range all {
		seen := 0
		for range Read([]string{".", "absent"}, nil) {
			if seen++; seen > stop {
				break
			}
		}
		assert.Equal(t, stop+1, seen)
	}
}

func TestRawIsTheWholeFileUndecoded(t *testing.T) {
	content := "raw caf\xe9" + strings.Repeat("0123456789", 200_000)
	defer func(before []Format) { formats = before }(formats)
	Register(Format{Names: []string{"raw"}, Detect: func(*Source) Fit { return Likely }, Read: func(s *Source, emit func(Item) bool) error {
		assert.Len(t, s.Head, headSize)
		assert.True(t, strings.HasPrefix(string(s.Head), "raw café"))
		raw, err := io.ReadAll(s.Raw)
		emit(Item{Record: &mapper.Record{Key: string(raw)}})
		return err
	}})
	got := readStdin(gz(t, content))
	assert.True(t, len(got.keys) == 1 && got.keys[0] == content)
	assert.Empty(t, got.notices)
}

func TestCheck(t *testing.T) {
	for flag, options := range map[string]Options{
		"Options.From pdf":           {From: "pdf"},
		"Options.Encoding klingon":   {Encoding: "klingon"},
		`Options.Delimiter ";;"`:     {Delimiter: ";;"},
		"Options.Columns a=dc:titel": {Columns: map[string]string{"a": "dc:titel"}},
		"Options.Columns =title":     {Columns: map[string]string{"": "title"}},
	} {
		assert.ErrorContains(t, options.Check(), flag)
	}
	good := Options{From: "lines", Encoding: "Latin-1", Delimiter: "tab", Columns: map[string]string{"a": "title@fr-CA", "b": "id", "c": "-", "d": "https://example.org/@a/b"}}
	assert.NoError(t, good.Check())
}

// endless is a source that tells when nothing refers to it any more.
type endless struct{ io.Reader }

func TestAnAbandonedReaderIsLetGo(t *testing.T) {
	freed := make(chan struct{})
	func() {
		source := &endless{inputtest.Repeat("", "record r\n", 1<<40, "")}
		runtime.AddCleanup(source, func(freed chan struct{}) { close(freed) }, freed)
		record, err := NewReader(source, "lines", mapper.ReadOptions{}).Read()
		require.NoError(t, err)
		require.Equal(t, "r", record.Key)
	}()
	require.Eventually(t, func() bool {
		runtime.GC()
		select {
		case <-freed:
			return true
		default:
			return false
		}
	}, time.Minute, 10*time.Millisecond)
}

func TestASmallFileNeedsLittleMemory(t *testing.T) {
	defer func(before []Format) { formats = before }(formats)
	Register(Format{Names: []string{"none"}, Read: func(*Source, func(Item) bool) error { return nil }})
	inFolder(t, "a", strings.Repeat("x", 2000))
	assert.Less(t, inputtest.Allocated(func() { readAll(&Options{From: "none"}, "a") }), int64(16<<10))
}
