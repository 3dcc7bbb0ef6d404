package input

import (
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/klauspost/compress/zip"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input/inputtest"
)

func TestATruncatedArchiveIsAnError(t *testing.T) {
	const content = "record a\nrecord b\nrecord c\n"
	for _, whole := range []string{gz(t, content), compress(t, zstandard, strings.NewReader(content)), inputtest.Zip(t, "a", content)} {
		assert.Equal(t, []string{"a", "b", "c"}, readStdin(whole).keys)
		for size := 4; size < len(whole); size++ {
			got := readStdin(whole[:size])
			if assert.Len(t, got.errors, 1, "%q", whole[:size]) {
				assert.Regexp(t, "^stdin: the .* data is cut short", got.errors[0])
			}
		}
	}
}

func TestALargeZipOnStandardInput(t *testing.T) {
	noise := make([]byte, 5<<20)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	assert.Equal(t, []string{"a"}, readStdin(inputtest.Zip(t, "film.mp4", string(noise), "a", "record a\n")).keys)
}

func TestArchiveNesting(t *testing.T) {
	content := gz(t, "record a\n")
	for range limit.ArchiveNesting.Max - 1 {
		content = inputtest.Zip(t, "in.zip", content)
	}
	got := readStdin(content)
	assert.Equal(t, []string{"a"}, got.keys)
	assert.Equal(t, "stdin/in.zip/in.zip/in.zip", got.items[0].Record.Position.File)
	tooDeep := gz(t, content)
	inputtest.Capped(t, 64<<20, func() { got = readStdin(tooDeep) })
	assert.Contains(t, strings.Join(got.errors, ""), "archive nesting limit")
}

func TestBombsAreRefused(t *testing.T) {
	padding := func(size int64) io.Reader { return inputtest.Repeat("record", " ", size, "") }
	// One packed stretch, many times over, makes a bomb without the work of packing one.
	const piece = 32 << 20
	gzipPiece, zstdPiece := compress(t, gzipped, padding(piece)), compress(t, zstandard, padding(piece))
	zipOf := func(entries int, size int64) string {
		var data strings.Builder
		w := zip.NewWriter(&data)
		for i := range entries {
			entry, err := w.Create(fmt.Sprint(i))
			require.NoError(t, err)
			_, err = io.Copy(entry, padding(size))
			require.NoError(t, err)
		}
		require.NoError(t, w.Close())
		return data.String()
	}
	var nested []string
	for i := range 100 {
		nested = append(nested, fmt.Sprint(i), gzipPiece)
	}
	for name, bomb := range map[string]string{
		"gzip":         strings.Repeat(gzipPiece, 100),
		"zstd":         strings.Repeat(zstdPiece, 100),
		"gzip in gzip": gz(t, strings.Repeat(gzipPiece, 1000)),
		"zip":          zipOf(1, 6*piece),
		"many entries": zipOf(6, piece),
		"gzip in zip":  gz(t, inputtest.Zip(t, nested...)),
	} {
		t.Run(name, func(t *testing.T) {
			var got outcome
			inputtest.Capped(t, 64<<20, func() { got = readStdin(bomb) })
			require.Len(t, got.errors, 1)
			assert.Contains(t, got.errors[0], "archive expansion limit")
		})
	}
}

func TestABombOnDiskIsRefusedEarly(t *testing.T) {
	const line, lines = "record\n", 1 << 20
	piece := compress(t, gzipped, inputtest.Repeat("", "record \n", lines, ""))
	inFolder(t, "bomb.gz", strings.Repeat(piece, 100), "small.gz", compress(t, gzipped, inputtest.Repeat("", line, lines, "record z\n")))
	got := readAll(nil, "bomb.gz")
	assert.Contains(t, strings.Join(got.errors, ""), "archive expansion limit")
	assert.Less(t, len(got.keys), 250_000)
	assert.Equal(t, []string{"z"}, readAll(nil, "small.gz").keys)
}

func TestTheExpansionLimitIsExact(t *testing.T) {
	b := budget{packed: 1000, ratio: limit.DeflateRatio, unpacked: 1}
	room := limit.ArchiveExpansion.Max + 1000*limit.DeflateRatio - 1
	assert.True(t, b.allows(room))
	assert.False(t, b.allows(room+1))
}

func TestARepetitiveCatalogueIsNoBomb(t *testing.T) {
	const records = 30_000
	same := strings.Repeat("<field>the same in every record</field>", 100) + "\n"
	for _, kind := range []compression{gzipped, zstandard} {
		var parts []io.Reader
		for i := range records {
			parts = append(parts, strings.NewReader(fmt.Sprintln("record", i)), strings.NewReader(same))
		}
		got := readStdin(compress(t, kind, io.MultiReader(parts...)))
		assert.Empty(t, got.errors)
		assert.Equal(t, records, len(got.keys))
	}
}

func TestAZstandardWindowPastTheLimit(t *testing.T) {
	frame := func(window byte) string {
		return "\x28\xb5\x2f\xfd\x00" + string([]byte{window}) + "\x49\x00\x00record a\n"
	}
	const window128MiB = 17 << 3
	assert.Equal(t, []string{"a"}, readStdin(frame(window128MiB)).keys)
	var got outcome
	inputtest.Capped(t, 64<<20, func() { got = readStdin(frame(window128MiB + 1)) })
	assert.Contains(t, strings.Join(got.errors, ""), "compression window limit")
}

var escapes = []string{"../secret", "a/../../secret", `..\secret`, "%2e%2e/secret", "..%2Fsecret", "%2e%2e%5csecret", "/secret", `\secret`,
	`C:\secret`, "file:///secret", "//example.org/secret", "https://example.org/secret"}

func TestReferencesThatLeaveThePackageAreRefused(t *testing.T) {
	manifest := "see " + strings.Join(escapes, "\nsee ") + "\nsee absent\n"
	inFolder(t, "secret", "record secret\n", "p/m", manifest, "p.zip", inputtest.Zip(t, "m", manifest))
	for _, path := range []string{"p", "p/m", "p.zip"} {
		got := readAll(nil, path)
		require.Len(t, got.items, len(escapes)+1)
		for i, ref := range escapes {
			assert.ErrorIs(t, got.items[i].Err, ErrOutside, ref)
		}
		assert.ErrorIs(t, got.items[len(escapes)].Err, fs.ErrNotExist)
	}
}

func TestEntriesThatLeaveThePackageAreRefused(t *testing.T) {
	for _, name := range escapes {
		got := readStdin(inputtest.Zip(t, name, "record outside\n", "b", "record b\n"))
		assert.Equal(t, []string{"b"}, got.keys)
		assert.ErrorIs(t, got.items[0].Err, ErrOutside, name)
	}

	var data strings.Builder
	w := zip.NewWriter(&data)
	link := &zip.FileHeader{Name: "link"}
	link.SetMode(fs.ModeSymlink)
	entry, err := w.CreateHeader(link)
	require.NoError(t, err)
	_, _ = io.WriteString(entry, "../secret")
	require.NoError(t, w.Close())
	assert.ErrorIs(t, readStdin(data.String()).items[0].Err, ErrOutside)
}

func TestAChainOfManifestsIsBounded(t *testing.T) {
	var files []string
	for i := range limit.NestingDepth.Max + 1 {
		files = append(files, fmt.Sprintf("%03d", i), fmt.Sprintf("see %03d\n", i+1))
	}
	assert.Contains(t, strings.Join(readStdin(inputtest.Zip(t, files...)).errors, ""), "nesting depth limit")
}
