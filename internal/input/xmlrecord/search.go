package xmlrecord

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/zeebo/xxh3"

	basetext "github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/input"
)

// search notes the identifier that follows each start tag of a header.
type search struct {
	digests []uint64
	// beyondASCII is set if an identifier's bytes may depend on the encoding.
	beyondASCII bool
	err         error
}

const (
	searchBlock = 128 << 10
	// reach is how far an identifier may lie behind the start of its header.
	reach = 4 << 10
)

// searchFile appends to digests. No record can be read until it is done, so it uses all cores where it can.
func searchFile(digests []uint64, source *input.Source) []uint64 {
	const leastPart = 1 << 20
	whole := search{digests: digests}
	if len(source.Head) < 64<<10 {
		whole.in(source.Head, len(source.Head))
		return whole.digests
	}
	if raw := source.Whole; raw != nil && raw.Size() >= 2*leastPart {
		parts := searchParts(raw, int(min(int64(runtime.GOMAXPROCS(0)), raw.Size()/leastPart)))
		if !slices.ContainsFunc(parts, func(s search) bool { return s.beyondASCII || s.err != nil }) {
			for _, part := range parts {
				digests = append(digests, part.digests...)
			}
			return digests
		}
	}
	whole.through(source.Text)
	return whole.digests
}

func searchParts(raw *io.SectionReader, count int) []search {
	parts, size := make([]search, count), raw.Size()/int64(count)+1
	var all sync.WaitGroup
	for i := range parts {
		all.Go(func() { parts[i].between(raw, int64(i)*size, int64(i+1)*size) })
	}
	all.Wait()
	return parts
}

// between looks at the headers that start in a stretch of a file.
func (s *search) between(raw io.ReaderAt, start, end int64) {
	text := make([]byte, searchBlock+reach)
	for ; start < end && s.err == nil && !s.beyondASCII; start += searchBlock {
		n, err := raw.ReadAt(text, start)
		if s.in(text[:n], int(min(searchBlock, end-start))); !errors.Is(err, io.EOF) {
			s.err = err
		}
	}
}

func (s *search) through(source io.Reader) {
	text := make([]byte, searchBlock)
	for kept := 0; ; kept = copy(text, text[len(text)-reach:]) {
		n, err := io.ReadFull(source, text[kept:])
		if err != nil {
			s.in(text[:kept+n], kept+n) // the reading proper reports a failure
			return
		}
		s.in(text, len(text)-reach)
	}
}

// in looks at the headers that start before end.
func (s *search) in(text []byte, end int) {
	const header = "header"
	for at := 0; ; at += len(header) {
		found := basetext.Index(text[at:], header)
		if at += found; found < 0 || at >= end {
			return
		}
		// At the start of a block the "<" is out of sight. An end tag has no identifier before the next "header".
		if at > 0 && text[at-1] != '<' && text[at-1] != ':' {
			continue
		}
		if open := bytes.LastIndexByte(text[:at], '<'); open >= 0 && text[open+1] == '/' {
			continue
		}
		inside := text[at+len(header):]
		if end := basetext.Index(inside, header+">"); end >= 0 {
			inside = inside[:end]
		}
		_, inside, _ = bytes.Cut(inside, []byte("identifier"))
		_, inside, _ = bytes.Cut(inside, []byte(">"))
		id, _, _ := bytes.Cut(bytes.TrimPrefix(bytes.TrimSpace(inside), []byte("<![CDATA[")), []byte("<"))
		if id = bytes.TrimSuffix(bytes.TrimSpace(id), []byte("]]>")); len(id) > 0 {
			s.digests, s.beyondASCII = append(s.digests, roughDigest(id)), s.beyondASCII || basetext.BeyondASCII.NextIn(id, 0) < len(id)
		}
	}
}

// roughDigest is the same for an identifier however it is escaped.
func roughDigest(id []byte) uint64 {
	return xxh3.Hash(bytes.TrimSpace(id[:mayBeEscaped.NextIn(id, 0)]))
}

var mayBeEscaped = basetext.AnyOf(`&'"<>`)
