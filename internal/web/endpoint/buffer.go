package endpoint

import (
	"fmt"
	"net"
	"slices"
)

// boundedBuffer holds an answer in pieces, so that it is never copied to grow.
type boundedBuffer struct {
	chunks    net.Buffers
	size, max int64
}

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if b.size += int64(len(data)); b.size > b.max {
		return 0, resultTooLarge(b.max)
	}
	const chunkSize = 32 << 10
	if last := len(b.chunks) - 1; last >= 0 && len(b.chunks[last])+len(data) <= chunkSize {
		b.chunks[last] = append(b.chunks[last], data...)
	} else {
		b.chunks = append(b.chunks, slices.Clone(data))
	}
	return len(data), nil
}

func resultTooLarge(limit int64) error {
	return fmt.Errorf("the result is larger than %s; ask for it in parts, with LIMIT and OFFSET", byteCount(limit))
}

func byteCount(bytes int64) string {
	switch {
	case bytes%(1<<20) == 0:
		return fmt.Sprintf("%d MiB", bytes>>20)
	case bytes%(1<<10) == 0:
		return fmt.Sprintf("%d KiB", bytes>>10)
	}
	return fmt.Sprintf("%d bytes", bytes)
}
