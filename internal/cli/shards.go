package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/store/shard"
	"github.com/lodpress/lodpress/rdf"
)

// WriteShards converts the inputs to shards in the folder settings.Output. to
// and graphIRI are the values of the flags. The error gives the exit status.
func WriteShards(ctx context.Context, settings Settings, size int, to, graphIRI string) error {
	if settings.Output == "" || settings.Output == "-" {
		return errors.New("--shard-size writes several files: name a folder with -o")
	}
	if chosen, err := OutputSyntax(to, "", syntax.NQuads); err != nil || chosen != syntax.NQuads {
		return errors.New("shards are N-Quads: with --shard-size, leave out --to")
	}
	graph, err := GraphName(graphIRI, syntax.NQuads)
	if err != nil {
		return err
	}
	run, err := New(settings)
	if err != nil {
		return err
	}
	if err := cmp.Or(settings.CheckFolder(shard.Owns), settings.CheckNoRecordsInFolder(shard.Owns)); err != nil {
		return err
	}
	shards, err := shard.Create(settings.Output, size)
	if err != nil {
		return err
	}
	defer shards.Abort()
	shards.BeforeReplacing = run.CheckNotEmpty
	var writer rdf.Writer = shards
	if settings.Pipeline.RDF == pipeline.PassRDF {
		writer = looseBlanks{shards}
	}
	if err := run.Convert(ctx, writer, graph); err != nil {
		return err
	}
	verdict := run.Finish()
	if !settings.Quiet {
		describeShards(settings, shards.Manifest(), size)
	}
	return verdict
}

func describeShards(settings Settings, manifest shard.Manifest, size int) {
	for _, part := range manifest.Shards {
		if part.Statements > size {
			fmt.Fprintf(settings.Stderr, "warning: %s has %d statements, which blank nodes tie together\n", part.File, part.Statements)
		}
	}
	fmt.Fprintf(settings.Stderr, "Wrote %s, listed in %s.\n", text.PlainCount(len(manifest.Shards), "shard"), filepath.Join(settings.Output, shard.ManifestName))
}

// looseBlanks writes statement by statement what has blank nodes. RDF that is
// passed through comes in arbitrary runs; kept whole, each would be tied to the
// next by the blank nodes that span them.
type looseBlanks struct{ rdf.Writer }

func (w looseBlanks) Write(statements ...rdf.Statement) error {
	hasBlank := func(s rdf.Statement) bool {
		return s.Subject.Kind() == rdf.Blank || s.Object.Kind() == rdf.Blank || s.Graph.Kind() == rdf.Blank
	}
	if !slices.ContainsFunc(statements, hasBlank) {
		return w.Writer.Write(statements...)
	}
	for one := range slices.Chunk(statements, 1) {
		if err := w.Writer.Write(one...); err != nil {
			return err
		}
	}
	return nil
}
