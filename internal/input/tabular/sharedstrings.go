package tabular

import (
	"encoding/binary"
	"sort"

	"github.com/lodpress/lodpress/internal/base/tempfile"
)

const (
	// residentBytes is how much of a workbook's strings is held in memory.
	residentBytes = 8 << 20
	// stringOverhead is what a string takes besides its bytes.
	stringOverhead = 16
	pageBytes      = 4 << 10
	cachedPages    = 2048
)

// sharedStrings is a workbook's table of texts, to which cells refer by number.
// Its start, where the oft-repeated ones are, stays in memory; the rest goes
// to a temporary file in pages.
type sharedStrings struct {
	resident []string
	size     int
	count    int

	file  tempfile.File
	pages []page
	// open is the page being filled: each string after its length.
	open  []byte
	cache map[int]cachedPage
}

type page struct {
	// end is the number of the first string after the page.
	end    int
	offset int64
	size   int
}

type cachedPage struct {
	number  int
	strings []string
}

func (s *sharedStrings) add(text string) error {
	s.count++
	if s.size < residentBytes {
		s.resident = append(s.resident, text)
		s.size += len(text) + stringOverhead
		return nil
	}
	s.open = append(binary.AppendUvarint(s.open, uint64(len(text))), text...)
	if len(s.open) < pageBytes {
		return nil
	}
	return s.flush()
}

// flush ends the page being filled.
func (s *sharedStrings) flush() error {
	if len(s.open) == 0 {
		return nil
	}
	if s.cache == nil {
		s.cache = map[int]cachedPage{}
	}
	s.pages = append(s.pages, page{s.count, s.file.Size(), len(s.open)})
	_, err := s.file.Write(s.open)
	s.open = s.open[:0]
	return err
}

func (s *sharedStrings) get(index int) (string, error) {
	if index < 0 || index >= s.count {
		return "", errDamaged
	}
	if index < len(s.resident) {
		return s.resident[index], nil
	}
	number := sort.Search(len(s.pages), func(i int) bool { return s.pages[i].end > index })
	p := s.pages[number]
	cached, ok := s.cache[number%cachedPages]
	if !ok || cached.number != number {
		texts, err := s.load(p)
		if err != nil {
			return "", err
		}
		// A page that ends in a very long string is not worth its memory.
		if cached = (cachedPage{number, texts}); p.size < 4*pageBytes {
			s.cache[number%cachedPages] = cached
		}
	}
	return cached.strings[len(cached.strings)-(p.end-index)], nil
}

func (s *sharedStrings) load(p page) ([]string, error) {
	data := make([]byte, p.size)
	if _, err := s.file.ReadAt(data, p.offset); err != nil {
		return nil, err
	}
	var texts []string
	whole := string(data)
	for at := 0; at < len(data); {
		length, size := binary.Uvarint(data[at:])
		at += size + int(length)
		texts = append(texts, whole[at-int(length):at])
	}
	return texts, nil
}

func (s *sharedStrings) close() { s.file.Close() }
