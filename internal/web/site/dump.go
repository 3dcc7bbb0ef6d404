package site

import (
	"cmp"
	"context"

	"github.com/klauspost/compress/gzip"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/rdf"
)

// DumpPath returns the path of the whole dataset in a syntax.
func DumpPath(in syntax.Syntax) string { return "data/dump" + in.Extension + ".gz" }

// dump is the whole dataset in one syntax.
type dump struct {
	syntax syntax.Syntax
	label  string
	bytes  int

	file       *folder.Stream
	compressor *gzip.Writer
	writer     rdf.Writer
}

// Write takes the compressed bytes.
func (d *dump) Write(data []byte) (int, error) {
	d.bytes += len(data)
	return d.file.Write(data)
}

func (b *builder) writeDumps(ctx context.Context) (err error) {
	b.dumps = []dump{{syntax: syntax.Turtle, label: "Turtle"}, {syntax: syntax.NTriples, label: "N-Triples"}, {syntax: syntax.JSONLD, label: "JSON-LD"}}
	level := gzip.BestSpeed
	if b.info.Compact {
		b.dumps, level = b.dumps[:1], gzip.DefaultCompression
	}
	files := b.dumps
	for i := range files {
		d := &files[i]
		if d.file, err = b.folder.Create(DumpPath(d.syntax)); err != nil {
			return err
		}
		defer d.file.Discard()
		d.compressor, _ = gzip.NewWriterLevel(d, level) // fails only for an unknown level
		d.writer = d.syntax.NewWriter(d.compressor)
	}
	err = b.collection.Each(func(statements []rdf.Statement) error {
		for i := range files {
			if err := files[i].writer.Write(statements...); err != nil {
				return err
			}
		}
		return context.Cause(ctx)
	})
	for i := 0; i < len(files) && err == nil; i++ {
		d := &files[i]
		if err = cmp.Or(d.writer.Close(), d.compressor.Close()); err == nil {
			err = d.file.Finish()
		}
	}
	return err
}
