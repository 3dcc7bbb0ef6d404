// Package sitetest builds sites for tests.
package sitetest

import (
	"bytes"
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/cli"
	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// Base has a sub-path, which is Prefix.
const (
	Base   = "https://data.example.org" + Prefix
	Prefix = "/open/lod/"
)

// Plan is the arguments of a build.
type Plan struct {
	cli.Settings
	site.Options
}

// For returns the plan for some inputs.
func For(inputs ...string) Plan {
	var p Plan
	p.Inputs, p.Stderr, p.Pipeline.Mapping.Base, p.Pipeline.Input.Base = inputs, io.Discard, Base, Base
	return p
}

// Examples returns the plan for the project's examples, and for RDF that is meant to trip a site up.
func Examples(t testing.TB) Plan {
	var inputs []string
	for _, path := range []string{"testdata/dc", "testdata/lom", "testdata/table", "testdata/isli", "testdata/cmdi/records", "internal/web/site/testdata/awkward.ttl"} {
		inputs = append(inputs, filepath.Join(testenv.Root(t), filepath.FromSlash(path)))
	}
	p := For(inputs...)
	p.Pipeline.CMDIProfiles = filepath.Join(testenv.Root(t), "testdata", "cmdi", "profiles")
	p.Options = site.Options{Title: "Lessons <b>&</b> more", Publisher: "Harrowmere Open College", License: "CC0"}
	return p
}

// Try builds the site in dir.
func (p Plan) Try(ctx context.Context, dir string) (site.Outcome, error) {
	p.Output = dir
	run, err := cli.NewForPages(p.Settings)
	if err != nil {
		return site.Outcome{}, err
	}
	return run.BuildSite(ctx, p.Options)
}

// Build builds the site in a new folder, and returns that.
func (p Plan) Build(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "site")
	_, err := p.Try(t.Context(), dir)
	require.NoError(t, err)
	return dir
}

// Convert returns what "lodpress convert" gives for the plan.
func (p Plan) Convert(t testing.TB) []rdf.Statement {
	t.Helper()
	run, err := cli.New(p.Settings)
	require.NoError(t, err)
	var out bytes.Buffer
	require.NoError(t, run.Convert(t.Context(), syntax.NTriples.NewWriter(&out), rdf.Term{}))
	return Turtle(t, out.Bytes())
}

// Turtle parses a document.
func Turtle(t testing.TB, document []byte) []rdf.Statement {
	t.Helper()
	return rdftest.ReadAll(t, turtle.NewReader(bytes.NewReader(document), turtle.ReadOptions{}))
}

// Files returns the content of every file below dir, by its slash-separated path.
func Files(t testing.TB, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(content)
		return err
	}))
	return files
}

// Write writes an input file into a new folder, and returns its path.
func Write(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
	return path
}
