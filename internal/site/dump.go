package site

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/site/folder"
	"github.com/lodpress/lodpress/internal/syntax"
	"github.com/lodpress/lodpress/rdf"
)

// DumpPath returns the path of the whole dataset in a syntax.
func DumpPath(in syntax.Syntax) string { return "data/dump" + in.Extension + ".gz" }

// dumps is what writing them has found out.
type dumps struct {
	files [3]dump
	// triples counts each once, however many records state it.
	triples    int
	namespaces []string
}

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
	b.dumps.files = [...]dump{{syntax: syntax.Turtle, label: "Turtle"}, {syntax: syntax.NTriples, label: "N-Triples"}, {syntax: syntax.JSONLD, label: "JSON-LD"}}
	files := b.dumps.files[:]
	for i := range files {
		d := &files[i]
		if d.file, err = b.folder.Create(DumpPath(d.syntax)); err != nil {
			return err
		}
		defer d.file.Discard()
		d.compressor, _ = gzip.NewWriterLevel(d, gzip.BestSpeed+1) // fails only for an unknown level
		d.writer = d.syntax.NewWriter(d.compressor)
	}
	hashes, namespaces := make([]uint64, 0, b.collection.Triples), map[string]bool{}
	err = b.collection.Each(func(statements []rdf.Statement) error {
		for i := range statements {
			hashes = append(hashes, hashTriple(&statements[i]))
			iri := statements[i].Predicate.Value()
			namespaces[iri[:strings.LastIndexAny(iri, "/#:")+1]] = true
		}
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
	slices.Sort(hashes)
	b.dumps.triples, b.dumps.namespaces = len(slices.Compact(hashes)), slices.Sorted(maps.Keys(namespaces))
	return err
}

func hashTriple(s *rdf.Statement) uint64 {
	hash := uint64(s.Object.Kind())
	for _, text := range [...]string{s.Subject.Value(), s.Predicate.Value(), s.Object.Value(), cmp.Or(s.Object.Lang(), s.Object.Datatype().Value())} {
		hash = xxh3.HashStringSeed(text, hash)
	}
	return hash
}
