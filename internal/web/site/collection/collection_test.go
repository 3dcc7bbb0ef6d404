package collection

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

const base = "https://example.org/lod/"

func pathsOf(t rdftest.T, rests ...string) (paths []string) {
	c := New(base)
	defer c.Close()
	for _, rest := range rests {
		require.NoError(t, c.Add(rdf.Term{}, []rdf.Statement{{Subject: rdf.MustIRI(base + rest), Predicate: ns.Label, Object: rdf.NewLiteral("x")}}, nil))
	}
	require.NoError(t, c.Finish(func(path string) bool { return path == "own" }))
	for _, page := range c.Pages {
		paths = append(paths, page.Path)
	}
	return paths
}

func TestPagesAreWhereTheirIRIsPoint(t *testing.T) {
	paths := pathsOf(t, "Resource/b", "resource/a#part", "Items/Карта%20мира", "v1.2/", "OWN", "aux.txt", "a%2Fb", "items.")
	assert.Equal(t, []string{"resource/a", "Items/Карта мира", "v1.2"}, paths[1:4])
	for _, path := range slices.Concat(paths[:1], paths[4:]) {
		assert.Regexp(t, `^resource/[a-z0-9-]+--[a-z2-7]{12}$`, path)
	}
}

func TestPathsNeverEscapeOrClash(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"a", "A", "/", "/", ".", "..", "%2e", "%2F", "%5C", "%00", "%41", "%", "é", "É", "e\u0301", "ß", "ss", "K", "k", "?", ":", "index.html", "resource"})
	rest := rapid.Map(rapid.SliceOfN(pieces, 0, 4), func(parts []string) string { return strings.Join(parts, "") })
	proptest.Check(t, func(t *rapid.T) {
		folders, pages := map[string]string{}, map[string]bool{}
		for _, path := range pathsOf(t, rapid.SliceOfN(rest, 1, 30).Draw(t, "rests")...) {
			require.True(t, fs.ValidPath(path), path)
			require.NotRegexp(t, `(^|/)(\.|index\.html)|[\\:?\x00]|\.(/|$)`, path)
			require.False(t, pages[foldPath(path)], path)
			pages[foldPath(path)] = true
			for names := strings.Split(path, "/"); len(names) > 0; names = names[:len(names)-1] {
				folder := strings.Join(names, "/")
				require.Contains(t, []string{"", folder}, folders[foldPath(folder)])
				folders[foldPath(folder)] = folder
			}
		}
	})
}

func TestSpoolKeepsAnyStatement(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		c := backlog.Codec{TriplesOnly: true}
		for _, statements := range rdftest.Statements(false).Draw(t, "statements") {
			require.True(t, slices.Equal(statements, c.Decode(nil, string(c.Encode(nil, statements)))))
		}
	})
}

func TestStatementsFindTheirPageInAnyOrder(t *testing.T) {
	type piece struct{ subject, turtle string }
	pieces := []piece{
		{"a", `<a> <urn:p> <a#part> . <a#part> <urn:p> <urn:person> . <urn:person> <urn:p> "name" .`},
		{"link", `<link> <urn:p> <urn:end> . <a> <urn:p> <urn:end> . <urn:end> <urn:p> "end" .`},
		{"", `<a#other> <urn:p> "late" . <urn:unrelated> <urn:p> "x" .`},
	}
	parse := func(t rdftest.T, turtle string) []rdf.Statement { return rdftest.Parse(t, "BASE <"+base+"> "+turtle) }
	proptest.Check(t, func(t *rapid.T) {
		c := New(base)
		defer c.Close()
		for _, p := range rapid.Permutation(pieces).Draw(t, "order") {
			var subject rdf.Term
			if p.subject != "" {
				subject = rdf.MustIRI(base + p.subject)
			}
			require.NoError(t, c.Add(subject, parse(t, p.turtle), nil))
		}
		require.NoError(t, c.Finish(func(string) bool { return false }))
		for name, want := range map[string]string{
			"a":    pieces[0].turtle + `<a> <urn:p> <urn:end> . <urn:end> <urn:p> "end" . <a#other> <urn:p> "late" .`,
			"link": `<link> <urn:p> <urn:end> . <urn:end> <urn:p> "end" .`,
		} {
			got, err := c.Describe(c.PageOf(rdf.MustIRI(base + name)))
			require.NoError(t, err)
			rdftest.RequireIsomorphic(t, parse(t, want), got.Published)
		}
	})
}
