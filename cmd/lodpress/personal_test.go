package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

// siteText returns the names and the unpacked content of all files of a site, in lower case.
func siteText(t *testing.T, args ...string) string {
	dir := filepath.Join(t.TempDir(), "site")
	succeed(t, append([]string{"site", "--base", "https://x.example/", "-o", dir}, args...)...)
	var all bytes.Buffer
	require.NoError(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		if unpacked, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
			content, err = io.ReadAll(unpacked)
			require.NoError(t, err)
		}
		all.WriteString(path + "\n")
		all.Write(content)
		return nil
	}))
	return strings.ToLower(all.String())
}

func TestOmitPersonalLeavesNoTraceInASite(t *testing.T) {
	t.Parallel()
	table := scratchFile(t, "a.csv", "title,creator,rights,home\nTides,\"BEGIN:VCARD FN:Vera Card TEL:5550142 END:VCARD\",Ask desk@qtable.example or call +1 555 010 0177,Laneq 2\n")
	graph := scratchFile(t, "a.ttl", `@prefix dct: <http://purl.org/dc/terms/> . @prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix v: <http://www.w3.org/2006/vcard/ns#> .
		<https://x.example/waves> dct:title "Waves" ; dct:description "Write to waves@qtext.example" ; dct:creator <https://x.example/ada> .
		<https://x.example/ada> foaf:name "Ada Maker" ; foaf:mbox <mailto:ada@qgraph.example> ; <http://schema.org/birthDate> "1977-05-06" ; v:hasAddress [ v:region "Shireq" ] .`)
	args := []string{"testdata/cmdi/session.cmdi", table, graph, "--column", "home=http://schema.org/address", "--vocab", "mlr,dcterms,schema"}
	whole, omitted := siteText(t, args...), siteText(t, append(args, "--omit-personal")...)
	for detail := range strings.FieldsSeq(`janeq secretq codeq 2015-03-04 examplian qmail 1961-07-08 quayq rolelessq personq elementq olacq
		nieceq subjectq 5550142 qtable 0177 laneq qtext qgraph 1977-05-06 shireq`) {
		assert.True(t, strings.Contains(whole, detail), "%s must be published by default", detail)
		assert.False(t, strings.Contains(omitted, detail), "%s must be left out", detail)
	}
	for _, kept := range []string{"carl collector", "example college", "edda editor", "vera card", "ada maker", "faroese", "a tale by […]", "write to […]",
		"young […] is known for faroese ballads", "12345/transcript"} {
		assert.True(t, strings.Contains(omitted, kept), "%s must stay", kept)
	}
	pages := regexp.MustCompile(`/site/resource/.*\n`)
	assert.Len(t, pages.FindAllString(whole, -1), 6)
	assert.Equal(t, pages.FindAllString(whole, -1), pages.FindAllString(omitted, -1))
}

func TestOmitPersonalMovesNoIRIInTheCorpus(t *testing.T) {
	t.Parallel()
	// Records with one key are told apart by all that they say.
	session, err := os.ReadFile("testdata/cmdi/session.cmdi")
	require.NoError(t, err)
	named := strings.Replace(string(session), "<cmd:MdProfile>", "<cmd:MdSelfLink>hdl:12345/a</cmd:MdSelfLink><cmd:MdProfile>", 1)
	args := []string{"convert", cmdiCorpus(t, "records"), scratchFile(t, "a.cmdi", named), scratchFile(t, "b.cmdi", strings.Replace(named, "Examplian", "Samplian", 1)),
		"--cmdi-profiles", cmdiCorpus(t, "profiles")}
	subjects := func(args ...string) (all []rdf.Term) {
		for _, s := range rdftest.Graph(rdftest.Parse(t, succeed(t, args...))).Find(rdf.Term{}, terms.HasRecord, rdf.Term{}) {
			all = append(all, s.Subject)
		}
		return all
	}
	want := subjects(args...)
	require.Greater(t, len(want), 30)
	assert.ElementsMatch(t, want, subjects(slices.Concat(args, []string{"--omit-personal"})...))
}
