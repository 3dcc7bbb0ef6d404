package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
)

// cmdiEdits change the example record, and give each rule that it then breaks with its line.
var cmdiEdits = []struct{ old, new, want string }{
	{"<Recorded>2019-08-14</Recorded>", "", "required:34"},
	{"<Given>Ada</Given>", "", "required:42"},
	{"<Given>Ada</Given>", "<Given/>", ""},
	{` code="S1"`, "", "required:51"},
	{` code="S1"`, ` code=""`, ""},
	{"<Age>81</Age>", "<Age>81</Age>\n<Age>81</Age>", "too-many:54"},
	{"<Dialect>", "<Dialect/>\n<Dialect>", "too-many:50"},
	{"<Genre>narrative</Genre>", "<Genre>song</Genre>\n<Genre>song</Genre>\n<Genre>song</Genre>", "too-many:41"},
	{">narrative<", ">opera<", "vocabulary:39"},
	{">narrative<", "><", "vocabulary:39"},
	{">narrative<", ` xml:lang="en">song<`, ""},
	{">narrative<", ` cmd:ValueConceptLink="https://vocab.example.org/opera">opera<`, "vocabulary:39"},
	{"2019-08-14", "2019-02-30", "datatype:38"},
	{">81<", ">old<", "datatype:53"},
	{">dan<", ">danish<", "pattern:55"},
	{"<Age>81</Age>", "<Height>170</Height>", "unknown-element:53"},
	{"<Age>81</Age>", "<Height/>", "unknown-element:53"},
	{"<Age>", `<Age unit="years">`, "unknown-element:53"},
	{"<Dialect>", "<Dialect><b>South</b>", "unknown-element:49"},
	{"<Collector>", "<Collector>stray", "unknown-element:42"},
	{"<FieldRecording>", "<FieldRecording>\n<Theme>early</Theme>", "order:35"},
	{"</Speaker>", "</Speaker>\n<Synopsis>late</Synopsis>", "order:57"},
	{`cmd:ref="audio"`, `cmd:ref="video"`, "proxy-reference:51"},
	{"FieldRecording>", "Session>", "root:34"},
	{"<Given>", `<Given cmd:ValueConceptLink="https://vocab.example.org/ada">`, "value-concept-link:43"},
	{`CMDVersion="1.2"`, `CMDVersion="2"`, "envelope-version:2"},
	{"2024-05-06", "May 2024", "envelope-date:5"},
	{"<cmd:MdProfile>clarin.eu:cr1:p_9000000000001</cmd:MdProfile>", "", "envelope-required:3"},
	{"<cmd:JournalFileProxyList/>", "", "envelope-required:10"},
	{"<cmd:JournalFileProxyList/>", "<cmd:JournalFileProxyList/><cmd:JournalFileProxyList/>", "envelope-too-many:21"},
	{"<cmd:JournalFileProxyList/>", "<cmd:JournalFileProxyList/><cmd:IsPartOfList/>", "envelope-unknown:21"},
	{"</cmd:Header>", "<cmd:MdCreator>Late</cmd:MdCreator></cmd:Header>", "envelope-order:9"},
	{">LandingPage<", ">Homepage<", "proxy-type:13"},
	{`id="page"`, `id="audio"`, "proxy-id:16proxy-reference:25"},
	{`<cmd:Resource ref="audio"/>`, "", "envelope-required:23"},
}

// editedCMDIRecords writes a record for each edit, and returns their folder.
func editedCMDIRecords(t *testing.T) string {
	record, err := os.ReadFile(example(t, "cmdi/records/ferry-tale.xml"))
	require.NoError(t, err)
	dir := t.TempDir()
	for i, edit := range cmdiEdits {
		require.Contains(t, string(record), edit.old)
		edited := strings.NewReplacer(edit.old, edit.new, "99999/ferry-tale", fmt.Sprint("99999/", i)).Replace(string(record))
		require.NoError(t, os.WriteFile(filepath.Join(dir, fmt.Sprint(i, ".xml")), []byte(edited), 0o644))
	}
	return dir
}

func TestCMDIFaultsAreFoundAtTheirLines(t *testing.T) {
	t.Parallel()
	report, _ := validateAsJSON(t, editedCMDIRecords(t), "--cmdi-profiles", example(t, "cmdi/profiles"), "--profile", "none")
	require.Equal(t, len(cmdiEdits), report.Records)
	got := map[string]string{}
	for _, result := range report.Results {
		got[filepath.Base(result.File)] += fmt.Sprint(result.Rule, ":", result.Line)
	}
	for i, edit := range cmdiEdits {
		assert.Equal(t, edit.want, got[fmt.Sprint(i, ".xml")], "%s → %s", edit.old, edit.new)
	}
}

func TestJenaAgreesOnCMDIProfiles(t *testing.T) {
	t.Parallel()
	profiles := t.TempDir()
	require.NoError(t, os.CopyFS(profiles, os.DirFS(cmdiCorpus(t, "profiles"))))
	require.NoError(t, os.CopyFS(profiles, os.DirFS(example(t, "cmdi/profiles"))))
	table, err := os.ReadFile(cmdiCorpus(t, "EXPECTED.tsv"))
	require.NoError(t, err)
	ids := map[string]bool{"clarin.eu:cr1:p_9000000000001": true}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		if cells := strings.Split(row, "\t"); cells[3] != "-" {
			ids[cells[2]] = true
		}
	}
	var all strings.Builder
	for id := range ids {
		all.WriteString(succeed(t, "cmdi", "profile", id, "--cmdi-profiles", profiles))
	}
	args := []string{editedCMDIRecords(t), cmdiCorpus(t, "records"), "--cmdi-profiles", profiles, "--profile", "none", "--omit", "Email"}
	data := scratchFile(t, "data.ttl", succeed(t, append([]string{"convert"}, args...)...))
	jenaReport, err := testenv.Jena(t, "shacl.shacl", "validate", "--shapes", scratchFile(t, "shapes.ttl", all.String()), "--data", data).Output()
	require.NoError(t, err)
	_, turtleReport, _ := strings.Cut(string(jenaReport), "@prefix") // Jena's warnings come first
	graph := rdftest.Graph(rdftest.Parse(t, "@prefix"+turtleReport))
	var want, got []string
	for _, s := range graph.Find(rdf.Term{}, ns.SH.Term("focusNode"), rdf.Term{}) {
		want = append(want, s.Object.Value()+" "+graph.Find(s.Subject, ns.SH.Term("resultPath"), rdf.Term{})[0].Object.Value())
	}
	report, _ := validateAsJSON(t, args...)
	for _, result := range report.Results {
		if result.Path != "" { // the rules for the envelope have none, and are not in SHACL
			got = append(got, result.Focus+" "+result.Path)
		}
	}
	inShapes := 0
	for _, edit := range cmdiEdits {
		if rule, _, _ := strings.Cut(edit.want, ":"); slices.Contains([]string{"required", "too-many", "vocabulary", "datatype", "pattern", "unknown-element"}, rule) {
			inShapes++
		}
	}
	require.Greater(t, len(want), inShapes, "Jena should find these edits, and the faults of the corpus")
	assert.ElementsMatch(t, want, got)
}
