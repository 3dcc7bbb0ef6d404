// Package inputtest makes input for tests.
package inputtest

import (
	"io"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/zip"
	"github.com/stretchr/testify/require"
)

// Zip returns a zip file, given each entry's name and then its content.
func Zip(t testing.TB, namesAndContents ...string) string {
	t.Helper()
	var data strings.Builder
	w := zip.NewWriter(&data)
	for i := 0; i < len(namesAndContents); i += 2 {
		entry, err := w.Create(namesAndContents[i])
		require.NoError(t, err)
		_, err = io.WriteString(entry, namesAndContents[i+1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return data.String()
}

// Repeat returns a text of any length that takes no memory: head, unit so many times, and tail.
func Repeat(head, unit string, times int64, tail string) io.Reader {
	middle := io.LimitReader(&cycle{text: strings.Repeat(unit, 1+4096/len(unit))}, times*int64(len(unit)))
	return io.MultiReader(strings.NewReader(head), middle, strings.NewReader(tail))
}

type cycle struct {
	text string
	at   int
}

func (c *cycle) Read(p []byte) (int, error) {
	n := copy(p, c.text[c.at:])
	c.at = (c.at + n) % len(c.text)
	return n, nil
}

// Allocated returns the bytes that work allocates, which bound the memory that it takes.
func Allocated(work func()) int64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc)
}

// Capped fails the test if work allocates capBytes or more, or is still
// running after a minute. That time tells a hang; it is no measure of speed.
func Capped(t testing.TB, capBytes int64, work func()) {
	t.Helper()
	allocated := make(chan int64, 1)
	go func() { allocated <- Allocated(work) }()
	select {
	case bytes := <-allocated:
		require.Less(t, bytes, capBytes, "bytes allocated")
	case <-time.After(time.Minute):
		t.Fatal("the work does not end")
	}
}
