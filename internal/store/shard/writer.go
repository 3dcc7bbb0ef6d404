// Package shard writes statements as a folder of gzipped N-Quads files that a
// store's bulk loader can take in any order, or all at once.
package shard

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/lodpress/lodpress/internal/store/batch"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// Writer is an rdf.Writer whose output appears only when it is closed.
//
// The statements of one Write stay in one shard unless they alone are too many,
// and no blank node is in two shards. Where blank nodes tie more statements
// together than a shard may hold, that shard is larger.
type Writer struct {
	// BeforeReplacing, if set, may keep Close from replacing an earlier set.
	BeforeReplacing func() error

	folder *folder
	size   int
	// held keeps what has blank nodes until it is known what shares them.
	held     *batch.Spool
	current  *part
	manifest Manifest

	text   bytes.Buffer
	labels []string
	err    error
}

// Create returns a Writer of shards of at most size statements. The folder is
// made if need be. Call Abort or Close when done.
func Create(dir string, size int) (*Writer, error) {
	if size < 1 {
		return nil, errors.New("a shard must hold at least one statement")
	}
	folder, err := openFolder(dir)
	if err != nil {
		return nil, err
	}
	held := batch.New(batch.Limit{Statements: size, Bytes: math.MaxInt64})
	return &Writer{folder: folder, size: size, manifest: newManifest(), held: held}, nil
}

// Write writes the statements of one record.
func (w *Writer) Write(statements ...rdf.Statement) error {
	if len(statements) > w.size {
		for i := 0; i < len(statements) && w.err == nil; i++ {
			w.err = w.writeTogether(statements[i : i+1])
		}
	} else if len(statements) > 0 && w.err == nil {
		w.err = w.writeTogether(statements)
	}
	return w.err
}

func (w *Writer) writeTogether(statements []rdf.Statement) error {
	w.text.Reset()
	w.labels = w.labels[:0]
	for _, s := range statements {
		for _, term := range [...]rdf.Term{s.Subject, s.Object, s.Graph} {
			if term.Kind() == rdf.Blank {
				w.labels = append(w.labels, term.Value())
			}
		}
	}
	nquads := turtle.NewWriter(&w.text, turtle.WriteOptions{Syntax: turtle.NQuads})
	if err := errors.Join(nquads.Write(statements...), nquads.Close()); err != nil {
		return err
	}
	if len(w.labels) > 0 {
		return w.held.Add(w.text.Bytes(), len(statements), w.labels)
	}
	return w.append(&w.text, len(statements))
}

// append starts a new shard if the statements do not fit the current one.
func (w *Writer) append(text io.Reader, statements int) (err error) {
	if w.current != nil && w.current.statements+statements > w.size {
		if err := w.finishShard(); err != nil {
			return err
		}
	}
	if w.current == nil {
		if w.current, err = createPart(w.folder.work, len(w.manifest.Shards)+1); err != nil {
			return err
		}
	}
	w.current.statements += statements
	_, err = io.Copy(w.current.gzip, text)
	return err
}

func (w *Writer) finishShard() error {
	if w.current == nil {
		return nil
	}
	shard, err := w.current.finish()
	w.current = nil
	w.manifest.Shards = append(w.manifest.Shards, shard)
	w.manifest.Statements += shard.Statements
	return err
}

// Close publishes the shards in place of the previous set, unless a Write has failed.
func (w *Writer) Close() error {
	defer w.Abort()
	if w.err != nil {
		return w.err
	}
	batches, err := w.held.Finish()
	for i := 0; i < len(batches) && err == nil; i++ {
		err = w.append(batches[i].Open(), batches[i].Statements)
	}
	if err == nil {
		err = w.finishShard()
	}
	if err == nil && w.BeforeReplacing != nil && w.folder.hasShards() {
		if err := w.BeforeReplacing(); err != nil {
			return err
		}
	}
	if err == nil {
		err = w.folder.publish(w.manifest)
	}
	if err != nil {
		return fmt.Errorf("writing shards: %w", err)
	}
	return nil
}

// Abort discards what was written and leaves the previous set. After Close it does nothing.
func (w *Writer) Abort() {
	if w.current != nil {
		w.current.file.Close()
		w.current = nil
	}
	w.held.Close()
	w.folder.close()
	w.err = os.ErrClosed
}

// Manifest describes what Close has published.
func (w *Writer) Manifest() Manifest { return w.manifest }
