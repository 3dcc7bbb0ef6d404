package marc

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/rdf"
)

const (
	recordEnd, fieldEnd   = 0x1d, 0x1e
	leaderSize, entrySize = 24, 12
	// padding is what transfers and editors leave between records.
	padding = " \t\r\n\x00\x1a\x1d\ufeff"
	// lookAhead is how much of a file an encoding is guessed from.
	lookAhead = 128 << 10
)

func looksLikeISO2709(head []byte) bool {
	head = bytes.TrimLeft(head, padding)
	end := bytes.IndexByte(head, fieldEnd)
	return end > leaderSize && bytes.Contains(head, []byte(subfieldStart)) &&
		(startsRecord(string(head[:end])) || nextRecord(string(head)) < len(head))
}

// startsRecord reports whether text starts with a leader and an entry of the directory.
func startsRecord(text string) bool {
	if len(text) < leaderSize+entrySize {
		return false
	}
	return number(text[leaderSize+3:leaderSize+entrySize]) >= 0 && isLetter(text[6]|0x20) &&
		(text[10:12] == "22" || text[20:22] == "45" || number(text[:5]) >= 0 && number(text[12:17]) >= 0)
}

// nextRecord returns where the first record after text's first byte starts, or len(text).
func nextRecord(text string) int {
	for i := 1; i+leaderSize < len(text); i++ {
		if text[i+20:i+23] == "450" && number(text[i+12:i+17]) >= 0 && startsRecord(text[i:]) {
			return i
		}
	}
	return len(text)
}

// number returns -1 for anything but digits.
func number(digits string) int {
	n := 0
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return -1
		}
		n = 10*n + int(digits[i]-'0')
	}
	return n
}

var errTooLong = errors.New(limit.RecordSize.Exceeded("this record"))

// readThrough returns the input as far as the next end byte. Of a stretch past
// the limit it keeps nothing, and returns errTooLong.
func readThrough(in *bufio.Reader, end byte) (string, error) {
	var whole strings.Builder
	for size := int64(0); ; {
		part, err := in.ReadSlice(end)
		if size += int64(len(part)); size <= limit.RecordSize.Max {
			whole.Write(part)
		} else if whole.Reset(); err == nil || errors.Is(err, io.EOF) {
			err = errTooLong
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return whole.String(), err
		}
	}
}

// readISO2709 reads binary records. They have no lines, so a record's number stands in for one.
func (f *file) readISO2709() error {
	in := bufio.NewReaderSize(f.Raw, lookAhead)
	text := newEncodings(f, in)
	var r record
	count := 0
	for !f.stopped {
		rest, err := readThrough(in, recordEnd)
		if errors.Is(err, errTooLong) {
			count++
			f.fail(count, err.Error())
			continue
		} else if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		for !f.stopped {
			if rest = trimPadding(rest); rest == "" {
				break
			}
			count++
			r = record{position: f.at(count), fields: r.fields[:0]}
			size, fault := r.parse(rest)
			if fault == "" {
				if r.rejoin() {
					f.Remark(damaged, count)
				}
				text.decode(&r, rest[:size])
				r.deliver("", f)
			} else if size = nextRecord(rest); count == 1 && strings.IndexByte(rest, fieldEnd) < 0 {
				return &rdf.SyntaxError{Position: f.at(0), Message: "this is neither ISO 2709 nor .mrk; if it is MARCXML, leave out Options.From"}
			} else {
				if key := strings.ToValidUTF8(r.key(), ""); key != "" {
					fault += "; its control number is " + key
				}
				f.fail(count, fmt.Sprintf("record %d %s", count, fault))
			}
			rest = rest[size:]
		}
		if errors.Is(err, io.EOF) {
			break
		}
	}
	return nil //nolint:nilerr // the end of the file
}

// trimPadding spares the blanks that some leaders have for a length.
func trimPadding(text string) string {
	rest := strings.TrimLeft(text, padding)
	if start := len(text) - len(rest) - 5; start >= 0 && text[start:start+5] == "     " && rest != "" && !isDigit(rest[0]) {
		return text[start:]
	}
	return rest
}

// parse takes the fields of the record that text starts with, as yet undecoded,
// and returns its length, or else what is wrong with it.
func (r *record) parse(text string) (size int, fault string) {
	end := strings.IndexByte(text, fieldEnd)
	switch {
	case end < 0:
		return 0, "is cut short, or is not MARC"
	case end < leaderSize+entrySize || (end-leaderSize)%entrySize != 0:
		return 0, "has a broken leader or directory"
	case int64(end/entrySize) > limit.Values.Max:
		return 0, "is too large: " + limit.Values.Exceeded("its directory")
	}
	r.leader = text[:leaderSize]
	directory, data := text[leaderSize:end], text[end+1:]
	size, sound := r.byDirectory(directory, data, nil)
	if !sound && nextRecord(text[:end]) < end {
		return 0, "is cut short in its directory, where the next record starts"
	}
	if !sound && len(data) < utf8.UTFMax*number(text[:5]) {
		size, sound = r.byDirectory(directory, data, characterOffsets(data))
	}
	if !sound {
		// Lengths go wrong when a record is recoded or outgrows them. The end marks do not.
		r.fields, size = r.fields[:0], 0
		for ; directory != ""; directory = directory[entrySize:] {
			content, _, ended := strings.Cut(data[size:], string(rune(fieldEnd)))
			if !ended && (len(directory) > entrySize || !strings.HasSuffix(content, string(rune(recordEnd)))) {
				return 0, fmt.Sprintf("is cut short in field %q", directory[:3])
			}
			if nextRecord(content) < len(content) {
				return 0, fmt.Sprintf("is cut short in field %q, where the next record starts", directory[:3])
			}
			r.fields = append(r.fields, field{tag: directory[:3], data: strings.TrimSuffix(content, string(rune(recordEnd)))})
			size = min(size+len(content)+1, len(data))
		}
		if rest := trimPadding(data[size:]); rest != "" && !startsRecord(rest) {
			return 0, "has more fields than its directory lists"
		}
	}
	return end + 1 + size, ""
}

// characterOffsets returns where each character starts, since some programs count those and not bytes.
func characterOffsets(data string) []int32 {
	offsets := make([]int32, 0, len(data)+1)
	for i := range data {
		offsets = append(offsets, int32(i))
	}
	return append(offsets, int32(len(data)))
}

// byDirectory takes the fields from where the directory says, if each lies between
// two end marks, and returns where they end. Without offsets it counts bytes.
func (r *record) byDirectory(directory, data string, offsets []int32) (size int, sound bool) {
	r.fields = r.fields[:0]
	for total := 0; directory != ""; directory = directory[entrySize:] {
		length, start := number(directory[3:7]), number(directory[7:entrySize])
		end := start + length
		if length < 1 || start < 0 || end > len(data) || offsets != nil && end >= len(offsets) {
			return 0, false
		} else if offsets != nil {
			start, end = int(offsets[start]), int(offsets[end])
		}
		if total += end - start; total > len(data) || data[end-1] != fieldEnd || start > 0 && data[start-1] != fieldEnd {
			return 0, false
		}
		r.fields = append(r.fields, field{tag: directory[:3], data: data[start : end-1]})
		size = max(size, end)
	}
	return size, true
}

var damaged = xmltree.Remark{Kind: "damaged-record", Message: "a record has end marks inside its fields, as after a faulty conversion; it was read, but see whether its text is cut short"}

// rejoin mends the fields that have an end mark inside, and reports whether there
// were any. Subfields before the mark are what was cut off the field before.
func (r *record) rejoin() (mended bool) {
	for i := range r.fields {
		f := &r.fields[i]
		if strings.IndexByte(f.data, fieldEnd) < 0 {
			continue
		}
		at := strings.LastIndexByte(f.data, fieldEnd)
		if own := f.data[at+1:]; i > 0 && !isControl(r.fields[i-1].tag) && strings.Index(own, subfieldStart) == 2 {
			for piece := range strings.SplitSeq(f.data[:at], string(rune(fieldEnd))) {
				if start := strings.Index(piece, subfieldStart); start >= 0 {
					r.fields[i-1].data += piece[start:]
				}
			}
			f.data = own
		}
		f.data, mended = strings.ReplaceAll(f.data, string(rune(fieldEnd)), " "), true
	}
	return mended
}
