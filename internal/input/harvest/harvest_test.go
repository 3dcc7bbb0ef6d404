package harvest_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/harvest"
	"github.com/lodpress/lodpress/internal/input/oai"
	"github.com/lodpress/lodpress/internal/input/oai/oaitest"
	_ "github.com/lodpress/lodpress/mapper/dc"
	_ "github.com/lodpress/lodpress/mapper/lom"
)

// fault answers in the repository's place, or reports false.
type fault func(s *standIn, w http.ResponseWriter, r *http.Request) bool

// standIn is a repository on loopback, with a folder to harvest it into.
type standIn struct {
	*oaitest.Repository
	url, dir string
	fault    fault
	prepare  func(*oai.Client)

	serving  sync.Mutex
	requests []url.Values
	pauses   []time.Duration
	told     string
}

func newStandIn(t *testing.T, records int) *standIn {
	s := &standIn{Repository: oaitest.New(records), dir: filepath.Join(t.TempDir(), "harvest")}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.url = server.URL + "/oai"
	return s
}

func (s *standIn) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.serving.Lock()
	defer s.serving.Unlock()
	s.requests = append(s.requests, r.URL.Query())
	if s.fault == nil || !s.fault(s, w, r) {
		s.Repository.ServeHTTP(w, r)
	}
}

func (s *standIn) run(ctx context.Context, dir string, options harvest.Options) (harvest.Summary, error) {
	client, err := oai.NewClient(s.url)
	if err != nil {
		return harvest.Summary{}, err
	}
	defer client.Close()
	s.requests, s.pauses, s.told = nil, nil, ""
	client.Sleep = func(_ context.Context, pause time.Duration, _ error) error {
		s.pauses = append(s.pauses, pause)
		return nil
	}
	if s.prepare != nil {
		s.prepare(client)
	}
	options.Tell = func(message string) { s.told += message + "\n" }
	summary, err := harvest.Run(ctx, client, dir, options)
	s.serving.Lock() // a handler may outlast a run that was stopped
	defer s.serving.Unlock()
	return summary, err
}

func (s *standIn) harvest(t *testing.T, options harvest.Options) harvest.Summary {
	t.Helper()
	summary, err := s.run(t.Context(), s.dir, options)
	require.NoError(t, err)
	s.Now = s.Now.Add(72 * time.Hour)
	return summary
}

func (s *standIn) fails(t *testing.T, options harvest.Options, message string) {
	t.Helper()
	_, err := s.run(t.Context(), s.dir, options)
	require.ErrorContains(t, err, message)
}

func (s *standIn) asked(verb string) (count int) {
	for _, query := range s.requests {
		if query.Get("verb") == verb {
			count++
		}
	}
	return count
}

// read returns the key and first value of each record in a folder, and its faults.
func read(paths ...string) (records, faults []string) {
	for item := range input.Read(paths, nil) {
		if item.Err != nil {
			faults = append(faults, item.Err.Error())
		} else if item.Record != nil {
			records = append(records, item.Record.Key+" "+oaitest.Title(item.Record.Values[0].Text))
		}
	}
	return records, faults
}

func (s *standIn) live() (records []string) {
	for _, r := range s.Records {
		if !r.Deleted {
			records = append(records, r.ID+" "+r.Fields)
		}
	}
	slices.Sort(records)
	return records
}

func (s *standIn) assertInStep(t *testing.T) {
	t.Helper()
	records, faults := read(s.dir)
	assert.Empty(t, faults)
	assert.Equal(t, s.live(), records)
}

func (s *standIn) put(n int, title string) {
	s.Put(oaitest.Record{ID: oaitest.ID(n), Fields: oaitest.Title(title)})
}

func TestALaterRunFetchesOnlyWhatChanged(t *testing.T) {
	s := newStandIn(t, 25)
	first := s.Now
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 25, Added: 25}, s.harvest(t, harvest.Options{}))
	s.put(2, "Changed")
	s.put(26, "New")
	s.put(4, "Title 4")
	s.Delete(oaitest.ID(3))
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 25, Added: 1, Changed: 2, Deleted: 1}, s.harvest(t, harvest.Options{}))
	require.Len(t, s.requests, 2)
	assert.Equal(t, first.Add(-time.Second).Format(time.RFC3339), s.requests[1].Get("from"))
	s.assertInStep(t)
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 25}, s.harvest(t, harvest.Options{}))
}

func TestTheFolderDoesNotGrow(t *testing.T) {
	s := newStandIn(t, 5)
	size := func() int64 { return input.Size([]string{s.dir}, nil) }
	s.harvest(t, harvest.Options{})
	before := size()
	for night := range 30 {
		s.put(1, "Title 1")
		s.put(100+night, "Brief")
		s.harvest(t, harvest.Options{})
		s.Delete(oaitest.ID(100 + night))
	}
	s.harvest(t, harvest.Options{})
	assert.Equal(t, before, size())
}

func TestUnreportedChangesAreFound(t *testing.T) {
	s := newStandIn(t, 100)
	s.Deletions = "transient"
	s.harvest(t, harvest.Options{})
	s.Forget(oaitest.ID(7))
	s.Records = append(s.Records, oaitest.Record{ID: "oai:example.org:backdated", Stamp: s.Records[0].Stamp, Fields: oaitest.Title("Old")})
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 100, Added: 1, Deleted: 1, Unreported: 1}, s.harvest(t, harvest.Options{}))
	s.assertInStep(t)

	before := s.live()
	s.Records = s.Records[:70]
	for range 2 {
		s.fails(t, harvest.Options{}, "no longer lists 30 of the 100 records")
		records, _ := read(s.dir)
		assert.Equal(t, before, records)
	}
	assert.Equal(t, 30, s.harvest(t, harvest.Options{AllowRemoval: true}).Deleted)
	s.assertInStep(t)
}

func TestARecordIsNotRemovedBecausePagesShifted(t *testing.T) {
	for _, sizeless := range []bool{false, true} {
		s := newStandIn(t, 25)
		s.Deletions, s.Sizeless = "no", sizeless
		s.harvest(t, harvest.Options{})
		s.fault = func(s *standIn, _ http.ResponseWriter, _ *http.Request) bool {
			if s.asked("ListIdentifiers") == 2 {
				s.Forget(oaitest.ID(1))
			}
			return false
		}
		assert.Zero(t, s.harvest(t, harvest.Options{}).Deleted)
	}
}

func TestARecordThatLeavesTheSetIsRemoved(t *testing.T) {
	s := newStandIn(t, 5)
	s.Records[0].Set, s.Records[1].Set = "maps", "maps"
	assert.Equal(t, 2, s.harvest(t, harvest.Options{Set: "maps"}).Records)
	s.put(1, "No longer a map")
	assert.Equal(t, 1, s.harvest(t, harvest.Options{}).Records)
	s.fails(t, harvest.Options{Set: "books"}, `holds the set "maps"`)
}

func TestAnEmptySetIsPointedOut(t *testing.T) {
	s := newStandIn(t, 5)
	s.harvest(t, harvest.Options{Set: "mpas"})
	assert.Contains(t, s.told, `no records in the set "mpas"`)
}

func TestAStoppedRunResumes(t *testing.T) {
	s := newStandIn(t, 35)
	stop := func(s *standIn, w http.ResponseWriter, r *http.Request) bool {
		return s.asked("ListRecords") == 3 && status(403)(s, w, r)
	}
	s.fault = stop
	s.fails(t, harvest.Options{}, "is incomplete")
	records, faults := read(s.dir)
	assert.Len(t, records, 20)
	require.Len(t, faults, 1)
	assert.Contains(t, faults[0], "first harvest into this folder is incomplete")

	// A kill may leave part of a page behind.
	pending, err := os.OpenFile(filepath.Join(s.dir, input.HarvestPending), os.O_APPEND|os.O_WRONLY, 0)
	require.NoError(t, err)
	fmt.Fprint(pending, "<record><head")
	require.NoError(t, pending.Close())
	s.fault = nil
	s.harvest(t, harvest.Options{})
	assert.Equal(t, "20|||", s.requests[1].Get("resumptionToken"))
	s.assertInStep(t)

	before := s.live()
	for n := range 35 {
		s.put(n+1, "Changed")
	}
	s.fault = stop
	s.fails(t, harvest.Options{}, "still holds the last complete harvest")
	records, faults = read(s.dir)
	assert.Empty(t, faults)
	assert.Equal(t, before, records)
}

func TestASecondRunIsKeptOut(t *testing.T) {
	s := newStandIn(t, 25)
	second := &standIn{url: s.url}
	var refusal error
	_, err := s.run(t.Context(), s.dir, harvest.Options{Progress: func(string, int, int) {
		_, refusal = second.run(t.Context(), s.dir, harvest.Options{})
	}})
	require.NoError(t, err)
	require.ErrorContains(t, refusal, "another harvest is writing")
	s.assertInStep(t)
}

func TestDatesBoundAHarvest(t *testing.T) {
	s := newStandIn(t, 72)
	s.Deletions = "no"
	assert.Equal(t, 24, s.harvest(t, harvest.Options{From: "2020-01-02", Until: "2020-01-02"}).Records)
	s.put(30, "Changed after the end")
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 48, Added: 24}, s.harvest(t, harvest.Options{Until: "2020-01-03"}))
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 48, Changed: 1}, s.harvest(t, harvest.Options{}))
	s.harvest(t, harvest.Options{From: "2019-01-01"})
	s.assertInStep(t)
	s.fails(t, harvest.Options{From: "yesterday"}, "is no date")
}

func TestTheRichestWholeFormatIsChosenAndKept(t *testing.T) {
	s := newStandIn(t, 25)
	s.Formats = [][2]string{{"ore", "http://www.w3.org/2005/Atom"}, {"q", "http://purl.org/dc/terms/"}, {"few", "http://ltsc.ieee.org/xsd/LOM"}}
	s.fault = func(_ *standIn, w http.ResponseWriter, r *http.Request) bool {
		if r.FormValue("metadataPrefix") == "few" {
			oaitest.New(3).ServeHTTP(w, r)
		}
		return r.FormValue("metadataPrefix") == "few"
	}
	assert.Equal(t, "q", s.harvest(t, harvest.Options{}).Prefix)
	assert.Contains(t, s.told, "few, which has only 3 of 25 records")
	s.fault = nil
	assert.Equal(t, "q", s.harvest(t, harvest.Options{}).Prefix)
	s.fails(t, harvest.Options{Prefix: "few"}, "Options.Full")
	s.fault = when(`typo`, answer(oaitest.Error("cannotDisseminateFormat")))
	s.fails(t, harvest.Options{Prefix: "typo", Full: true}, "cannotDisseminateFormat")
	assert.Equal(t, "q", s.harvest(t, harvest.Options{}).Prefix)
	assert.Equal(t, "few", s.harvest(t, harvest.Options{Prefix: "few", Full: true}).Prefix)
}

func TestForeignFoldersAreLeftAlone(t *testing.T) {
	s := newStandIn(t, 1)
	require.NoError(t, os.Mkdir(s.dir, 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(s.dir, input.HarvestRecords), []byte("mine"), 0o666))
	s.fails(t, harvest.Options{}, "is no harvest folder")
	require.NoError(t, os.WriteFile(filepath.Join(s.dir, input.HarvestManifest), []byte(`{"format":"lodpress-harvest","version":2}`), 0o666))
	s.fails(t, harvest.Options{}, "version 2")
	_, faults := read(s.dir)
	assert.Contains(t, strings.Join(faults, ""), "version 2")
}

func TestAFolderOfVersion1Opens(t *testing.T) {
	s := newStandIn(t, 3)
	require.NoError(t, os.Mkdir(s.dir, 0o777))
	manifest := `{"format":"lodpress-harvest","version":1,"complete":true,"url":"` + s.url + `","prefix":"oai_dc","current":"2020-01-01T01:30:00Z","records":2}`
	require.NoError(t, os.WriteFile(filepath.Join(s.dir, "lodpress-harvest.json"), []byte(manifest), 0o666))
	require.NoError(t, os.WriteFile(filepath.Join(s.dir, "records.xml"), []byte(oaitest.New(2).Answer(url.Values{"verb": {"ListRecords"}})), 0o666))
	assert.Equal(t, harvest.Summary{Prefix: "oai_dc", Records: 3, Added: 1}, s.harvest(t, harvest.Options{}))
	s.assertInStep(t)

	require.NoError(t, os.Remove(filepath.Join(s.dir, "records.xml")))
	_, faults := read(s.dir)
	assert.Len(t, faults, 1)
	s.harvest(t, harvest.Options{})
	s.assertInStep(t)
}
