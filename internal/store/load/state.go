package load

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
	"github.com/lodpress/lodpress/rdf"
)

const (
	stateFormat  = "lodpress-sync"
	stateVersion = 1
	// unknown is the digest of a node that a sync has begun to change.
	unknown = 0
)

// node sums up the triples of one subject. The sum does not depend on their order.
type node struct {
	digest  uint64
	triples int32
	// number is its place among the subjects of the input, in the order in which they first come.
	number int32
}

// nodes sums up an input.
type nodes struct {
	// digests are by the keyOf their subject.
	digests map[uint64]node
	// blank is the digest of all the triples that have a blank node.
	blank uint64
}

func keyOf(subject string) uint64 { return xxh3.HashString(subject) }

// subjectOf returns the start of a line, which is an IRI in angle brackets.
func subjectOf(line []byte) []byte { return line[:max(bytes.IndexByte(line, ' '), 0)] }

func (n *nodes) add(line []byte, blank bool) {
	if blank {
		n.blank += xxh3.Hash(line)
		return
	}
	key := xxh3.Hash(subjectOf(line))
	sum, known := n.digests[key]
	if !known {
		sum.number = int32(len(n.digests))
	}
	n.digests[key] = node{sum.digest + xxh3.Hash(line), sum.triples + 1, sum.number}
}

// state is the first line of a state file. Each further line is a node's IRI and its digest.
type state struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Marks are what the journal may say while the file describes the graph.
	Marks []string `json:"marks"`
	Blank uint64   `json:"blank,string"`
	// Unfinished is set if any digest is unknown.
	Unfinished bool `json:"unfinished"`

	path string
}

// readState refuses a file that it would be wrong to replace. One that is missing describes nothing.
func readState(path string) (*state, error) {
	s := &state{path: path}
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	switch err := json.NewDecoder(io.LimitReader(file, 1<<16)).Decode(s); {
	case errors.Is(err, io.EOF):
	case err != nil || s.Format != stateFormat:
		return nil, fmt.Errorf("%s is not the state of a sync; name another file, or remove it", path)
	case s.Version != stateVersion:
		return nil, fmt.Errorf("%s has format version %d, which needs a newer lodpress", path, s.Version)
	}
	return s, nil
}

// describes reports whether no other load has written the graph since the file was saved.
func (s *state) describes(said notes) bool {
	return len(said) > 0 && !slices.ContainsFunc(said, func(note rdf.Statement) bool { return !slices.Contains(s.Marks, note.Object.Value()) })
}

// changes are the nodes to be brought up to date.
type changes struct {
	// touched are those of the input, and removed the IRIs of those that it lacks.
	touched map[uint64]node
	removed []string
	// before counts the nodes that the graph had.
	before int
}

func (s *state) compare(input *nodes) (*changes, error) {
	work := &changes{touched: maps.Clone(input.digests)}
	if s.Format == "" {
		return work, nil
	}
	file, err := os.Open(s.path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return work, eachLine(file, func(line []byte) {
		subject := subjectOf(line)
		// A damaged line is passed over. The size of the graph shows if that mattered.
		digest, err := strconv.ParseUint(string(bytes.TrimSpace(line[len(subject):])), 16, 64)
		if err != nil || len(subject) < 2 {
			return
		}
		work.before++
		key := xxh3.Hash(subject)
		if now, wanted := input.digests[key]; wanted && now.digest == digest && digest != unknown {
			delete(work.touched, key)
		} else if !wanted {
			if iri, err := rdf.NewIRI(string(subject[1 : len(subject)-1])); err == nil {
				work.removed = append(work.removed, iri.String())
			}
		}
	})
}

// saveState writes the file, and then gives the journal a mark that no other
// file has. The nodes of the work to come are written as unknown.
func (l *loading) saveState(ctx context.Context, in *input, toCome *changes) error {
	mark := rdf.Statement{Subject: rdf.MustIRI(l.journal.prefix + "sync"), Predicate: synced, Object: rdf.NewLiteral(rand.Text())}
	next := &state{Format: stateFormat, Version: stateVersion, Marks: []string{mark.Object.Value()}, Blank: l.nodes.blank, Unfinished: toCome != nil, path: l.state.path}
	for _, note := range l.synced {
		next.Marks = append(next.Marks, note.Object.Value())
	}
	if err := l.journal.stillClaimed(ctx); err != nil {
		return err
	}
	if err := next.write(in, l.nodes, toCome); err != nil {
		return err
	}
	if err := l.journal.add(ctx, mark); err != nil {
		return err
	}
	if err := l.forgetSync(ctx); err != nil {
		return err
	}
	l.state, l.synced = next, notes{mark}
	return nil
}

func (s *state) write(in *input, all *nodes, toCome *changes) error {
	if err := os.MkdirAll(filepath.Dir(s.path), 0o755); err != nil {
		return err
	}
	file, err := atomicfile.Create(s.path)
	if err != nil {
		return err
	}
	defer file.Discard()
	out := bufio.NewWriterSize(file, 1<<16)
	if err := json.NewEncoder(out).Encode(s); err != nil {
		return err
	}
	if toCome == nil {
		toCome = &changes{}
	}
	for _, subject := range toCome.removed {
		fmt.Fprintf(out, "%s %x\n", subject, unknown)
	}
	written, last := int32(0), uint64(0)
	err = in.eachGroundLine(func(line []byte) {
		key := xxh3.Hash(subjectOf(line))
		if key == last {
			return
		}
		last = key
		if n := all.digests[key]; n.number == written {
			if _, touched := toCome.touched[key]; touched {
				n.digest = unknown
			}
			row := append(append(out.AvailableBuffer(), subjectOf(line)...), ' ')
			_, _ = out.Write(append(strconv.AppendUint(row, n.digest, 16), '\n')) // Flush tells of a failure
			written++
		}
	})
	if err := errors.Join(err, out.Flush()); err != nil {
		return err
	}
	return file.Commit()
}

// eachGroundLine visits the input's triples that have no blank node.
func (in *input) eachGroundLine(visit func(line []byte)) error {
	var texts []io.Reader
	for _, batch := range in.batches {
		if !batch.Blank {
			texts = append(texts, batch.Open())
		}
	}
	return eachLine(io.MultiReader(texts...), visit)
}

func eachLine(text io.Reader, visit func(line []byte)) error {
	lines := bufio.NewScanner(text)
	lines.Buffer(make([]byte, 1<<16), 1<<30)
	for lines.Scan() {
		visit(lines.Bytes())
	}
	return lines.Err()
}
