package main

import (
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/oai/oaitest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

func providerDir(t *testing.T) string {
	return filepath.Join(testenv.Root(t), "cmd/lodpress/testdata/oai-provider")
}

// catmanduProvider serves a file of JSON Lines with Catmandu's OAI-PMH server.
func catmanduProvider(t *testing.T, records string) string {
	dir := providerDir(t)
	if exec.Command(testenv.Program(t, "perl"), "-MDancer::Plugin::Catmandu::OAI", "-MCatmandu::OAI", "-e1").Run() != nil {
		testenv.Missing(t, "libdancer-plugin-catmandu-oai-perl or libcatmandu-oai-perl")
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address := free.Addr().String()
	require.NoError(t, free.Close())
	server := exec.CommandContext(t.Context(), "perl", "provider.pl")
	server.Dir, server.Env = dir, append(os.Environ(), "RECORDS="+records, "PORT="+strings.TrimPrefix(address, "127.0.0.1:"))
	require.NoError(t, server.Start())
	t.Cleanup(func() { _ = server.Wait() })
	require.Eventually(t, func() bool {
		connection, err := net.Dial("tcp", address)
		return err == nil && connection.Close() == nil
	}, time.Minute, 50*time.Millisecond)
	return "http://" + address + "/oai"
}

func TestHarvestGetsWhatCatmanduGets(t *testing.T) {
	t.Parallel()
	given, err := os.ReadFile(filepath.Join(providerDir(t), "records.jsonl"))
	require.NoError(t, err)
	records, dir := scratchFile(t, "records.jsonl", string(given)), t.TempDir()
	address := catmanduProvider(t, records)
	compare := func(summary string) {
		assert.Contains(t, lodpress(t, "harvest", address, "-o", dir).stderr, summary)
		lines, err := exec.Command(testenv.Program(t, "catmandu"), "convert", "OAI", "--url", address, "--metadataPrefix", "oai_dc", "to", "JSON", "--line_delimited", "1").Output()
		require.NoError(t, err)
		var theirs, ours []string
		for line := range strings.Lines(string(lines)) {
			var record struct {
				ID     string `json:"_id"`
				Status string `json:"_status"`
				Title  []string
			}
			require.NoError(t, json.Unmarshal([]byte(line), &record))
			if record.Status != "deleted" {
				theirs = append(theirs, record.ID+" "+record.Title[0])
			}
		}
		for item := range input.Read([]string{dir}, nil) {
			require.NotNil(t, item.Record)
			ours = append(ours, item.Record.Key+" "+item.Record.Values[0].Text)
		}
		assert.ElementsMatch(t, theirs, ours)
	}
	compare("23 added, 0 changed, 0 deleted")
	now := time.Now().UTC().Format(time.RFC3339)
	edited := strings.NewReplacer(`4", "datestamp": "2024-01-04T12:00:00Z"`, `IV", "datestamp": "`+now+`"`,
		`"2024-01-05T12:00:00Z", "deleted": 0`, `"`+now+`", "deleted": 1`).Replace(string(given))
	require.NoError(t, os.WriteFile(records, []byte(edited), 0o600))
	compare("0 added, 1 changed, 1 deleted, 21 unchanged")
}

func serveRepository(t *testing.T, handler http.Handler) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func TestTheNightlyJobOfTheManual(t *testing.T) {
	t.Parallel()
	journals := oaitest.New(0)
	journals.Put(oaitest.Record{ID: "oai:journals:1", Set: "history", Fields: oaitest.Title("An article")})
	journals.Put(oaitest.Record{ID: "oai:journals:2", Fields: oaitest.Title("Another")})
	guarded := serveRepository(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.Empty(t, r.Header.Get("Authorization"))
		assert.Contains(t, r.UserAgent(), "lodpress/")
		journals.ServeHTTP(w, r)
	}))
	settings := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindStringSubmatch(readPage(t, "docs/harvest.md"))[1]
	file := scratchFile(t, "lodpress.yaml", strings.NewReplacer("https://repository.example.org", serveRepository(t, oaitest.New(12)),
		"https://journals.example.org", guarded).Replace(settings))
	cmd := lodpressCommand(t, "harvest", "--config", file)
	cmd.Env = append(os.Environ(), "LODPRESS_HARVEST_TOKEN=for-one-source-only", "LODPRESS_TOKEN=for-a-store")
	result := finish(t, cmd)
	require.Zero(t, result.status, result.stderr)
	assert.Contains(t, result.stderr, "journals: 1 added")
	result = lodpress(t, "site", "--config", file)
	require.Zero(t, result.status, result.stderr)
	assert.Contains(t, result.stderr, "13 records")
	assert.NotContains(t, result.stderr, "skipped")
}

func TestAKilledHarvestIsNotPublishedAndResumes(t *testing.T) {
	t.Parallel()
	repository, dir := oaitest.New(25), t.TempDir()
	var victim atomic.Pointer[os.Process]
	started := make(chan struct{})
	address := serveRepository(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if <-started; strings.HasPrefix(r.FormValue("resumptionToken"), "20") && victim.Load() != nil {
			assert.NoError(t, victim.Swap(nil).Kill())
			return
		}
		repository.ServeHTTP(w, r)
	}))
	cmd := lodpressCommand(t, "harvest", address, "-o", dir)
	require.NoError(t, cmd.Start())
	victim.Store(cmd.Process)
	close(started)
	require.Error(t, cmd.Wait())

	refused := lodpress(t, "convert", dir)
	assert.Equal(t, 2, refused.status)
	assert.Contains(t, refused.stderr, "incomplete")
	assert.NotContains(t, refused.stdout, "Title")
	assert.Contains(t, lodpress(t, "convert", dir, "--keep-going").stdout, "Title 20")
	assert.Contains(t, lodpress(t, "harvest", "-o", dir).stderr, "25 added")
	assert.Contains(t, succeed(t, "convert", dir), "Title 25")
}

func TestHarvestListsFormatsByRichness(t *testing.T) {
	t.Parallel()
	repository := oaitest.New(1)
	repository.Formats = [][2]string{{"ore", "http://www.w3.org/2005/Atom"}, {"qdc", "http://purl.org/dc/terms/"},
		{"dim", "http://www.dspace.org/xmlns/dspace/dim"}, {"cmdi", "http://www.clarin.eu/cmd/1"}, {"lom", "http://ltsc.ieee.org/xsd/LOM"},
		{"mets", "http://www.loc.gov/METS/"}, {"oai_openaire", "http://namespace.openaire.eu/schema/oaire/"}, {"oai_datacite", "http://schema.datacite.org/oai/oai-1.1/"},
		{"datacite", "http://datacite.org/schema/kernel-4"}, {"mods", "http://www.loc.gov/mods/v3"}, {"marc21", "http://www.loc.gov/MARC21/slim"}}
	assert.Regexp(t, `(?s)lom +LOM.*cmdi +CMDI.*dim +Dublin.*datacite +DataCite.*oai_datacite +DataCite.*marc21 +MARC.*mods +MODS.*oai_openaire +DataCite.*mets +MODS.*qdc +Dublin.*oai_dc +Dublin.*ore +not known.*maps +Maps & charts`,
		succeed(t, "harvest", serveRepository(t, repository), "--list"))
}

func TestSavedResponsesGiveTheLatestVersions(t *testing.T) {
	t.Parallel()
	repository, dir := oaitest.New(15), t.TempDir()
	save := func(name, query string) string {
		values, err := url.ParseQuery("verb=ListRecords&" + query)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(repository.Answer(values)), 0o600))
		return filepath.Join(dir, name)
	}
	convert := func(inputs ...string) ran {
		return lodpress(t, append([]string{"convert", "--to", "ntriples", "--base", "https://data.example.org/"}, inputs...)...)
	}
	first, second := save("1.xml", ""), save("2.xml", "resumptionToken=10|||")
	assert.Contains(t, convert(first).stderr, "one page of a longer harvest")
	assert.NotContains(t, convert(second, first).stderr, "one page")

	from := repository.Now.Format(time.RFC3339)
	repository.Put(oaitest.Record{ID: oaitest.ID(2), Fields: oaitest.Title("Changed")})
	repository.Delete(oaitest.ID(13))
	later := save("0.xml", "from="+from)
	repository.PageSize = 100
	whole := repository.Answer(url.Values{"verb": {"ListRecords"}})
	want := strings.Split(convert(scratchFile(t, "whole.xml", whole)).stdout, "\n")
	joined := ""
	for _, path := range []string{first, second, later} {
		content, err := os.ReadFile(path)
		require.NoError(t, err)
		joined += string(content)
	}
	for _, inputs := range [][]string{{dir}, {first, second, later}, {scratchFile(t, "joined.xml", joined)}} {
		assert.ElementsMatch(t, want, strings.Split(convert(inputs...).stdout, "\n"), fmt.Sprint(inputs))
	}
	assert.NotContains(t, convert(scratchFile(t, "earlier.xml", strings.ReplaceAll(whole, "<datestamp>2020", "<datestamp>2019")),
		scratchFile(t, "whole.xml", whole)).stderr, "no records were found")
	elsewhere := scratchFile(t, "other.xml", strings.ReplaceAll(whole, "repository.example.org", "other.example.org"))
	assert.Contains(t, convert(second, elsewhere).stdout, `"Title 13"`)
}
