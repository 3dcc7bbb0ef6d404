package shard

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

func record(t *testing.T, name string, size int) []rdf.Statement {
	var text string
	for i := range size {
		text += fmt.Sprintf("<urn:%s> <urn:p> \"%d\" <urn:g> .\n", name, i)
	}
	return rdftest.Parse(t, text)
}

func start(t *testing.T, dir string, size int, records ...[]rdf.Statement) *Writer {
	writer, err := Create(dir, size)
	require.NoError(t, err)
	for _, statements := range records {
		require.NoError(t, writer.Write(statements...))
	}
	return writer
}

// readSet checks the manifest against the files, and keeps each file's blank nodes apart.
func readSet(t *testing.T, dir string) (all []rdf.Statement, sizes []int) {
	text, err := os.ReadFile(filepath.Join(dir, "manifest.json"))
	require.NoError(t, err)
	var manifest Manifest
	require.NoError(t, json.Unmarshal(text, &manifest))
	for i, shard := range manifest.Shards {
		packed, err := os.ReadFile(filepath.Join(dir, shard.File))
		require.NoError(t, err)
		assert.Equal(t, shard.SHA256, fmt.Sprintf("%x", sha256.Sum256(packed)))
		assert.Len(t, packed, int(shard.Bytes))
		plain, err := gzip.NewReader(bytes.NewReader(packed))
		require.NoError(t, err)
		statements := rdftest.ReadAll(t, turtle.NewReader(plain, turtle.ReadOptions{Syntax: turtle.NQuads, BlankPrefix: fmt.Sprint("f", i)}))
		assert.Len(t, statements, shard.Statements)
		all, sizes = append(all, statements...), append(sizes, len(statements))
	}
	assert.Len(t, all, manifest.Statements)
	return all, sizes
}

func names(t *testing.T, dir string) (found []string) {
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	for _, entry := range entries {
		found = append(found, entry.Name())
	}
	return found
}

func TestRecordsStayWholeUnlessTooLarge(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "shards")
	records := [][]rdf.Statement{record(t, "a", 3), record(t, "b", 2), record(t, "c", 3), record(t, "d", 3), record(t, "e", 9)}
	require.NoError(t, start(t, dir, 5, records...).Close())
	all, sizes := readSet(t, dir)
	assert.Equal(t, []int{5, 3, 5, 5, 2}, sizes)
	rdftest.RequireIsomorphic(t, slices.Concat(records...), all)
}

func TestNoBlankNodeIsInTwoShards(t *testing.T) {
	statements := rdftest.Parse(t, `
		<urn:a> <urn:p> _:x, _:y, _:z, 1, 2 . _:x <urn:p> 3 . _:y <urn:p> 4 .
		_:z { <urn:a> <urn:p> 5 } <urn:b> <urn:p> (1 2) .`)
	dir := t.TempDir()
	require.NoError(t, start(t, dir, 2, slices.Collect(slices.Chunk(statements, 1))...).Close())
	all, sizes := readSet(t, dir)
	assert.Equal(t, []int{2, 2, 2, 2, 5}, sizes)
	rdftest.RequireIsomorphic(t, statements, all)
}

func TestTheManifestFormat(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, start(t, dir, 5, record(t, "a", 2)).Close())
	file := names(t, dir)[1]
	packed, err := os.ReadFile(filepath.Join(dir, file))
	require.NoError(t, err)
	text, err := os.ReadFile(filepath.Join(dir, "manifest.json"))
	require.NoError(t, err)
	assert.JSONEq(t, fmt.Sprintf(`{"format": "lodpress-shards", "version": 1, "statements": 2, "shards": [
		{"file": "part-00001-%.6[1]x.nq.gz", "statements": 2, "bytes": %[2]d, "sha256": "%[1]x"}]}`,
		sha256.Sum256(packed), len(packed)), string(text))
}

func TestAFailedRunLeavesThePreviousSet(t *testing.T) {
	dir := t.TempDir()
	old := record(t, "old", 4)
	require.NoError(t, start(t, dir, 2, old).Close())
	before := names(t, dir)

	start(t, dir, 2, record(t, "aborted", 7)).Abort()
	failed := start(t, dir, 2, record(t, "failed", 7))
	require.Error(t, failed.Write(rdf.Statement{}))
	require.Error(t, failed.Close())

	assert.Equal(t, before, names(t, dir))
	all, _ := readSet(t, dir)
	rdftest.RequireIsomorphic(t, old, all)

	fresh := filepath.Join(dir, "fresh")
	start(t, fresh, 2, old).Abort()
	assert.NoDirExists(t, fresh)
}

func TestOnlyOurOwnStaleFilesAreRemoved(t *testing.T) {
	dir := t.TempDir()
	foreign := []string{"notes.txt", "part-00009-0123456789ab.nq.gz", "part-00001.nq.gz"}
	for _, name := range foreign {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("mine"), 0o666))
	}
	require.NoError(t, start(t, dir, 2, record(t, "a", 8)).Close())
	start(t, dir, 2, record(t, "killed", 7)) // Neither closed nor aborted.

	writer := start(t, dir, 2, record(t, "a", 3))
	require.NoError(t, writer.Close())
	shards := writer.Manifest().Shards
	assert.ElementsMatch(t, append(foreign, "manifest.json", shards[0].File, shards[1].File), names(t, dir))
}

func TestRefusesToOverwriteWhatIsNotOurs(t *testing.T) {
	for text, message := range map[string]string{
		`{"name": "a web app"}`:                       "choose another folder",
		`{"format": "lodpress-shards", "version": 2}`: "newer lodpress",
	} {
		path := filepath.Join(t.TempDir(), "manifest.json")
		require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		_, err := Create(filepath.Dir(path), 1)
		assert.ErrorContains(t, err, message)
		_, err = Create(path, 1)
		assert.ErrorContains(t, err, "shards need a folder")
	}
}
