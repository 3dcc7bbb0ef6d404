// Package wire packs numbers and texts into bytes, and sums them up in hashes
// that are the same in every run.
package wire

import (
	"encoding/binary"
	"math/bits"

	"github.com/zeebo/xxh3"
)

// Writer is bytes that values are appended to.
type Writer []byte

// Int appends a number that is not negative.
func (w *Writer) Int(n int) { *w = binary.AppendUvarint(*w, uint64(n)) }

// Bool appends the number 1 or 0.
func (w *Writer) Bool(b bool) {
	if b {
		w.Int(1)
	} else {
		w.Int(0)
	}
}

// Uint32 appends four bytes.
func (w *Writer) Uint32(n uint32) { *w = binary.LittleEndian.AppendUint32(*w, n) }

// Sum appends a hash.
func (w *Writer) Sum(sum Sum) { *w = binary.LittleEndian.AppendUint64(*w, uint64(sum)) }

// Text appends a text with its length.
func (w *Writer) Text(text string) { *w = append(binary.AppendUvarint(*w, uint64(len(text))), text...) }

// Bytes is Text for bytes.
func (w *Writer) Bytes(data []byte) {
	*w = append(binary.AppendUvarint(*w, uint64(len(data))), data...)
}

// Reader is what is left to read of a Writer's bytes. Past their end, it gives zero values.
type Reader string

func (r *Reader) take(n int) string {
	n = min(n, len(*r))
	taken := (*r)[:n]
	*r = (*r)[n:]
	return string(taken)
}

// Int reads a number.
func (r *Reader) Int() (n int) {
	for shift := 0; *r != ""; shift += 7 {
		b := (*r)[0]
		if *r, n = (*r)[1:], n|int(b&0x7f)<<shift; b < 0x80 {
			break
		}
	}
	return max(n, 0)
}

// Uint32 reads four bytes.
func (r *Reader) Uint32() uint32 {
	b := r.take(4)
	if len(b) < 4 {
		return 0
	}
	return uint32(b[0]) | uint32(b[1])<<8 | uint32(b[2])<<16 | uint32(b[3])<<24
}

// Sum reads a hash.
func (r *Reader) Sum() Sum { return Sum(r.Uint32()) | Sum(r.Uint32())<<32 }

// Text reads what Text or Bytes wrote, without copying it.
func (r *Reader) Text() string { return r.take(r.Int()) }

// Sum is the hash of a series of values. It tells of change, and is no defence against forgery.
type Sum uint64

// SumOf returns the hash of some bytes.
func SumOf(data []byte) Sum { return Sum(xxh3.Hash(data)) }

// With returns the sum of the series with one more member.
func (s Sum) With(next Sum) Sum {
	// Any odd constants with well mixed bits serve.
	high, low := bits.Mul64(uint64(s)^0x9e3779b97f4a7c15, 0xd6e8feb86659fd93)
	high, low = bits.Mul64(high^low^uint64(next), 0xbf58476d1ce4e5b9)
	return Sum(high ^ low)
}

// Text is With for a text.
func (s Sum) Text(text string) Sum { return s.With(Sum(xxh3.HashString(text))) }

// Int is With for a number.
func (s Sum) Int(n int) Sum { return s.With(Sum(n)) }

// Bool is With for a truth value.
func (s Sum) Bool(b bool) Sum {
	if b {
		return s.With(1)
	}
	return s.With(0)
}
