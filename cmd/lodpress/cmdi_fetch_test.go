package main

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/limit"
)

const (
	exampleProfilePath   = "/profiles/clarin.eu:cr1:p_9000000000001/xml"
	exampleComponentPath = "/components/clarin.eu:cr1:c_9000000000002/xml"
)

// startRegistry returns a local server's address, and a function that lists the paths that it was asked for.
func startRegistry(t *testing.T, handler http.HandlerFunc) (string, func() []string) {
	var lock sync.Mutex
	var asked []string
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		lock.Lock()
		asked = append(asked, r.URL.Path)
		lock.Unlock()
		handler(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL, func() []string {
		lock.Lock()
		defer lock.Unlock()
		return asked
	}
}

func exampleRegistry(t *testing.T) http.HandlerFunc {
	files := map[string]string{
		exampleProfilePath: example(t, "cmdi/profiles/field-recording.xml"), exampleComponentPath: example(t, "cmdi/profiles/language.xml"),
	}
	return func(w http.ResponseWriter, r *http.Request) {
		if path, ok := files[r.URL.Path]; ok {
			http.ServeFile(w, r, path)
		} else {
			http.NotFound(w, r)
		}
	}
}

func TestCMDIFetchGetsProfilesAndTheirComponentsOnce(t *testing.T) {
	t.Parallel()
	address, asked := startRegistry(t, exampleRegistry(t))
	dir, records := filepath.Join(t.TempDir(), "profiles"), example(t, "cmdi/records")
	fetch := []string{"cmdi", "fetch", records, "--cmdi-profiles", dir, "--registry", address}
	succeed(t, fetch...)
	succeed(t, fetch...)
	assert.Equal(t, []string{exampleProfilePath, exampleComponentPath}, asked())
	succeed(t, "validate", records, "--cmdi-profiles", dir)

	require.NoError(t, os.WriteFile(filepath.Join(dir, "c_9000000000002.xml"), []byte("<ComponentSpec><Hea"), 0o644))
	succeed(t, fetch...)
	assert.Equal(t, []string{exampleComponentPath}, asked()[2:], "a broken file is fetched again")
	succeed(t, append(fetch, "--refresh")...)
	assert.Len(t, asked(), 5)
}

func TestCMDIFetchReplacesNoRecord(t *testing.T) {
	t.Parallel()
	address, _ := startRegistry(t, exampleRegistry(t))
	record, err := os.ReadFile(example(t, "cmdi/records/net-song.xml"))
	require.NoError(t, err)
	path := scratchFile(t, "p_9000000000001.xml", string(record))
	result := lodpress(t, "cmdi", "fetch", path, "--cmdi-profiles", filepath.Dir(path), "--registry", address)
	assert.Equal(t, 2, result.status)
	after, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, string(record), string(after))
}

func TestCMDIFetchAsksTheRegistryAlone(t *testing.T) {
	t.Parallel()
	elsewhere, askedElsewhere := startRegistry(t, exampleRegistry(t))
	address, asked := startRegistry(t, exampleRegistry(t))
	record := func(id string) string {
		return "<CMD><Header><MdProfile>" + id + "</MdProfile></Header><Components/></CMD>"
	}
	records := scratchFile(t, "a.xml", "<list>"+record("../../x")+record(elsewhere+"/x.xsd")+record("clarin.eu:cr1:p_404")+record(elsewhere+exampleProfilePath)+"</list>")
	result := lodpress(t, "cmdi", "fetch", records, "--cmdi-profiles", t.TempDir(), "--registry", address)
	assert.Equal(t, 2, result.status)
	assert.Contains(t, result.stderr, "a.xml:1: this record names no profile")
	assert.Contains(t, result.stderr, "404 Not Found")
	assert.Equal(t, []string{"/profiles/clarin.eu:cr1:p_404/xml", exampleProfilePath, exampleComponentPath}, asked())
	assert.Empty(t, askedElsewhere())
}

func TestCMDIFetchKeepsNothingThatIsNotTheProfile(t *testing.T) {
	t.Parallel()
	elsewhere, askedElsewhere := startRegistry(t, exampleRegistry(t))
	good, err := os.ReadFile(example(t, "cmdi/profiles/field-recording.xml"))
	require.NoError(t, err)
	send := func(content []byte) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(content) }
	}
	const slow = "did not answer within"
	for want, handler := range map[string]http.HandlerFunc{
		"no CMDI profile":       send([]byte("<html><body>Sign in</body></html>")),
		`p_9000000000007" inst`: send(bytes.Replace(good, []byte("0001<"), []byte("0007<"), 1)),
		"answer:":               send(good[:len(good)/2]),
		"not a cardinality":     send(bytes.Replace(good, []byte("unbounded"), []byte("lots"), 1)),
		"record size":           send(make([]byte, limit.RecordSize.Max+1)),
		"is not followed":       http.RedirectHandler(elsewhere+exampleProfilePath, http.StatusFound).ServeHTTP,
		"too many times":        http.RedirectHandler(exampleProfilePath, http.StatusFound).ServeHTTP,
		slow:                    func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() },
	} {
		address, _ := startRegistry(t, handler)
		dir, timeout := t.TempDir(), "1m"
		if want == slow {
			timeout = "100ms"
		}
		result := lodpress(t, "cmdi", "fetch", "clarin.eu:cr1:p_9000000000001", "--cmdi-profiles", dir, "--registry", address, "--timeout", timeout)
		assert.Equal(t, 2, result.status, want)
		assert.Contains(t, result.stderr, want)
		files, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Empty(t, files, want)
	}
	assert.Empty(t, askedElsewhere())
}
