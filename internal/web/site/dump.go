package site

import (
	"bufio"
	"cmp"
	"context"
	"os"

	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/site/collection"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/pieces"
	"github.com/lodpress/lodpress/rdf"
)

// DumpPath returns the path of the whole dataset in a syntax.
func DumpPath(in syntax.Syntax) string { return "data/dump" + in.Extension + ".gz" }

// dump is the whole dataset in one syntax.
type dump struct {
	syntax syntax.Syntax
	label  string
	bytes  int

	// old is the last build's, or nil.
	old    *os.File
	file   *folder.Stream
	buffer *bufio.Writer
	writer *pieces.Writer
}

// The note on a piece says where it lies in each dump, with its size and sums.

func (b *builder) writeDumps(ctx context.Context) (err error) {
	b.dumps = []dump{{syntax: syntax.Turtle, label: "Turtle"}, {syntax: syntax.NTriples, label: "N-Triples"}, {syntax: syntax.JSONLD, label: "JSON-LD"}}
	// Larger pieces pack better, and more of them have to be made again.
	pieceSize := 500
	if b.info.Compact {
		b.dumps, pieceSize = b.dumps[:1], 4000
	}
	for i := range b.dumps {
		d := &b.dumps[i]
		if d.file, err = b.folder.Create(DumpPath(d.syntax)); err != nil {
			return err
		}
		defer d.file.Discard()
		d.old, _ = b.folder.OpenOld(DumpPath(d.syntax)) // without it, all pieces are made anew
		defer d.old.Close()
		d.buffer = bufio.NewWriterSize(d.file, 256<<10)
		if d.writer, err = pieces.NewWriter(d.buffer, d.syntax); err != nil {
			return err
		}
	}
	type result struct {
		key    wire.Sum
		packed []pieces.Piece
	}
	all := b.collection.Pieces(pieceSize)
	err = inOrder(ctx, b.jobs, len(all), func(i int) (r result, err error) {
		r.key = workKey("piece", "").With(all[i].Sum).Bool(i == 0)
		if r.packed = b.recallPiece(r.key); r.packed == nil {
			r.packed, err = b.packPiece(all[i], i == 0)
		}
		return r, err
	}, func(r result) error {
		var note wire.Writer
		for i, piece := range r.packed {
			note.Int(b.dumps[i].writer.Written)
			note.Int(len(piece.Packed))
			note.Int(piece.Size)
			note.Uint32(piece.CRC)
			note.Sum(wire.SumOf(piece.Packed))
			if err := b.dumps[i].writer.Add(piece); err != nil {
				return err
			}
		}
		return b.remember(folder.Note{Key: r.key, Data: string(note)})
	})
	for i := 0; i < len(b.dumps) && err == nil; i++ {
		d := &b.dumps[i]
		if err = cmp.Or(d.writer.Close(), d.buffer.Flush()); err == nil {
			d.bytes, err = d.writer.Written, d.file.Finish()
		}
	}
	return err
}

// recallPiece takes a piece from the last build's dumps, or returns nil.
func (b *builder) recallPiece(key wire.Sum) []pieces.Piece {
	note, ok := b.folder.Recall(key)
	if !ok {
		return nil
	}
	in, packed := wire.Reader(note.Data), make([]pieces.Piece, len(b.dumps))
	for i := range packed {
		offset := in.Int()
		packed[i] = pieces.Piece{Packed: make([]byte, in.Int()), Size: in.Int(), CRC: in.Uint32()}
		if _, err := b.dumps[i].old.ReadAt(packed[i].Packed, int64(offset)); err != nil || wire.SumOf(packed[i].Packed) != in.Sum() {
			return nil
		}
	}
	return packed
}

func (b *builder) packPiece(piece collection.Piece, isFirst bool) ([]pieces.Piece, error) {
	drafts, packed := make([]pieces.Draft, len(b.dumps)), make([]pieces.Piece, len(b.dumps))
	for i := range drafts {
		drafts[i] = pieces.NewDraft(b.dumps[i].syntax)
	}
	err := b.collection.Each(piece, func(statements []rdf.Statement) error {
		for _, draft := range drafts {
			if err := draft.Write(statements...); err != nil {
				return err
			}
		}
		return nil
	})
	for i := 0; i < len(drafts) && err == nil; i++ {
		packed[i], err = drafts[i].Finish(isFirst, b.info.Compact)
	}
	return packed, err
}
