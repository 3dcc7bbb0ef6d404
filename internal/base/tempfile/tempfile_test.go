package tempfile

import (
	"io"
	"os"
	"path/filepath"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"
)

func useFolder(t *testing.T, dir string) {
	t.Setenv("TMPDIR", dir)
	t.Setenv("TMP", dir)
}

func TestReadsAcrossDiskAndMemory(t *testing.T) {
	dir := t.TempDir()
	useFolder(t, dir)
	for _, memory := range []int{0, 1, 7, 50} {
		f, want := File{MaxMemory: memory}, []byte{}
		for i := range byte(30) {
			piece := []byte{i, i + 100, i + 200}
			_, err := f.Write(piece)
			require.NoError(t, err)
			want = append(want, piece...)
			require.EqualValues(t, len(want), f.Size())
			require.NoError(t, iotest.TestReader(io.NewSectionReader(&f, 0, f.Size()), want))
		}
		_, err := f.ReadAt(make([]byte, 2), f.Size()-1)
		require.ErrorIs(t, err, io.EOF)
		_, err = f.ReadAt(make([]byte, 2), -1)
		require.ErrorIs(t, err, os.ErrInvalid)
		f.Close()
		_, err = f.ReadAt(make([]byte, 1), 0)
		require.ErrorContains(t, err, "closed")
	}
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Empty(t, left)
}

func TestAFailureStays(t *testing.T) {
	useFolder(t, filepath.Join(t.TempDir(), "missing"))
	f := File{MaxMemory: 4}
	defer f.Close()
	_, err := f.Write([]byte("abc"))
	require.NoError(t, err)
	_, err = f.Write([]byte("d"))
	require.ErrorContains(t, err, "TMPDIR")
	_, readErr := f.ReadAt(make([]byte, 1), 0)
	require.Equal(t, err, readErr)
	require.Equal(t, err, f.Err())
}
