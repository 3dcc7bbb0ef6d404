// Package pieces writes a large gzipped RDF document in pieces. Each piece is
// spelled and compressed by itself, so pieces can be made at once, or be taken
// from an earlier dump. The result is one document in one gzip member.
package pieces

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strings"
	"sync"

	"github.com/klauspost/compress/flate"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Piece is a stretch of a dump.
type Piece struct {
	// Packed is deflate blocks that end at a byte, and refer to nothing before them.
	Packed []byte
	// Size and CRC are those of the text.
	Size int
	CRC  uint32
}

const (
	graphStart = "\n  \"@graph\": ["
	graphEnd   = "\n  ]\n}\n"
)

// Draft is a Piece that is being written.
type Draft struct {
	rdf.Writer
	syntax syntax.Syntax
	text   *bytes.Buffer
}

var texts = sync.Pool{New: func() any { return new(bytes.Buffer) }}

// NewDraft starts a piece in Turtle, N-Triples or JSON-LD.
func NewDraft(in syntax.Syntax) Draft {
	text := texts.Get().(*bytes.Buffer)
	text.Reset()
	return Draft{in.NewWriter(text), in, text}
}

// Finish returns the piece, which is a document without its head and its end.
// A tight one takes more time and less room.
func (d Draft) Finish(isFirst, tight bool) (Piece, error) {
	pack := quickly.pack
	if tight {
		pack = tightly.pack
	}
	defer texts.Put(d.text)
	if err := d.Close(); err != nil {
		return Piece{}, err
	}
	// No string has a line break that is not escaped, so none of these marks is inside one.
	switch text := d.text.Bytes(); d.syntax {
	case syntax.Turtle:
		parts := [][]byte{[]byte("\n")}
		for {
			for bytes.HasPrefix(text, []byte("@prefix ")) || bytes.HasPrefix(text, []byte("\n")) {
				_, text, _ = bytes.Cut(text, []byte("\n"))
			}
			end := bytes.Index(text, []byte("\n@prefix ")) + 1
			if end == 0 {
				return pack(append(parts, text)...), nil
			}
			parts, text = append(parts, text[:end]), text[end:]
		}
	case syntax.JSONLD:
		_, text, _ = bytes.Cut(text, []byte(graphStart))
		if text = bytes.TrimSuffix(text, []byte(graphEnd)); !isFirst {
			return pack([]byte(","), text), nil
		}
		return pack(text), nil
	default:
		return pack(text), nil
	}
}

type packer struct {
	level       int
	compressors sync.Pool
}

var quickly, tightly = &packer{level: flate.BestSpeed}, &packer{level: flate.DefaultCompression}

func (p *packer) pack(parts ...[]byte) (piece Piece) {
	compressor, ok := p.compressors.Get().(*flate.Writer)
	if !ok {
		compressor, _ = flate.NewWriter(nil, p.level) // fails only for an unknown level
	}
	defer p.compressors.Put(compressor)
	packed := texts.Get().(*bytes.Buffer)
	defer texts.Put(packed)
	packed.Reset()
	compressor.Reset(packed)
	for _, part := range parts {
		_, _ = compressor.Write(part) // a buffer does not fail
		piece.Size, piece.CRC = piece.Size+len(part), crc32.Update(piece.CRC, crc32.IEEETable, part)
	}
	_ = compressor.Flush()
	piece.Packed = bytes.Clone(packed.Bytes())
	return piece
}

// head defines all that any piece may use.
func head(in syntax.Syntax) (text []byte) {
	switch in {
	case syntax.Turtle:
		for _, prefix := range vocab.Prefixes() {
			text = append(text, "@prefix "+prefix.Name+": <"+prefix.Namespace+"> .\n"...)
		}
	case syntax.JSONLD:
		// A large document has the whole context.
		var document bytes.Buffer
		w := in.NewWriter(&document)
		_ = cmp.Or(w.Write(rdf.Statement{Subject: ns.Nil, Predicate: ns.Value, Object: rdf.NewLiteral(strings.Repeat(" ", 128<<10))}), w.Close())
		text = document.Bytes()[:bytes.Index(document.Bytes(), []byte(graphStart))+len(graphStart)]
	}
	return text
}

// Writer joins pieces.
type Writer struct {
	// Written counts the bytes of the file.
	Written int

	to     io.Writer
	syntax syntax.Syntax
	size   int
	crc    uint32
}

// NewWriter starts a dump.
func NewWriter(to io.Writer, in syntax.Syntax) (*Writer, error) {
	const gzipHeader = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x04\xff" // deflate, no name, no time
	w := &Writer{to: to, syntax: in}
	return w, cmp.Or(w.write([]byte(gzipHeader)), w.Add(quickly.pack(head(in))))
}

func (w *Writer) write(data []byte) error {
	w.Written += len(data)
	_, err := w.to.Write(data)
	return err
}

// Add appends a piece.
func (w *Writer) Add(piece Piece) error {
	w.size, w.crc = w.size+piece.Size, joinCRCs(w.crc, piece.CRC, piece.Size)
	return w.write(piece.Packed)
}

// Close ends the dump.
func (w *Writer) Close() error {
	if w.syntax == syntax.JSONLD {
		if err := w.Add(quickly.pack([]byte(graphEnd))); err != nil {
			return err
		}
	}
	lastBlock := []byte{1, 0, 0, 0xff, 0xff} // stored, and empty
	return w.write(binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(lastBlock, w.crc), uint32(w.size)))
}

// joinCRCs returns the CRC of two texts in a row. A CRC is a polynomial, and
// each bit that follows a text multiplies that text's share of it by x.
func joinCRCs(first, second uint32, secondSize int) uint32 {
	const x8 = 1 << (31 - 8) // the lowest power is in the highest bit
	for power := uint32(x8); secondSize > 0; secondSize, power = secondSize>>1, multiply(power, power) {
		if secondSize&1 != 0 {
			first = multiply(first, power)
		}
	}
	return first ^ second
}

func multiply(a, b uint32) (product uint32) {
	for ; a != 0; a <<= 1 {
		product ^= b & -(a >> 31)
		b = b>>1 ^ crc32.IEEE&-(b&1)
	}
	return product
}
