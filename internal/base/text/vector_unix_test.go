//go:build unix

package text

import (
	"bytes"
	"os"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

// The text lies between two pages that cannot be read.
func TestNoSearchReadsOutsideItsText(t *testing.T) {
	size := os.Getpagesize()
	memory, err := unix.Mmap(-1, 0, 3*size, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	require.NoError(t, err)
	defer func() { require.NoError(t, unix.Munmap(memory)) }()
	page := memory[size : 2*size]
	require.NoError(t, unix.Mprotect(page, unix.PROT_READ|unix.PROT_WRITE))
	copy(page, bytes.Repeat([]byte("é"), size/2))
	for length := range 200 {
		for _, b := range [][]byte{page[:length], page[size-length:]} {
			s := unsafe.String(unsafe.SliceData(b), length)
			require.Equal(t, length, AnyOf("<").Next(s, 0))
			require.Equal(t, length, AnyOf("<").FirstOrDoubleSpace(s))
			require.Equal(t, -1, Index(b, "header"))
			require.Equal(t, length%2 == 0, IsUTF8(s))
			require.Equal(t, RoughHash(string(b)), RoughHash(s))
		}
	}
}
