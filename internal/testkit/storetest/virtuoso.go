// Package storetest gives tests and benchmarks SPARQL stores on loopback: a
// real Virtuoso, stand-ins for the others, and a proxy that brings about faults.
package storetest

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	mathrand "math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// VirtuosoUser is the name, and also the password, that a new database has.
const VirtuosoUser = "dba"

// VirtuosoServer is a running Virtuoso with an empty database.
type VirtuosoServer struct {
	URL string

	sql      string
	shell    *exec.Cmd
	lifeline io.Closer
}

const virtuosoSettings = `[Database]
DatabaseFile = v.db
ErrorLogFile = v.log
TransactionFile = v.trx
xa_persistent_file = v.pxa
[Parameters]
ServerPort = %s
DisableUnixSocket = 1
NumberOfBuffers = 100000
MaxDirtyBuffers = 75000
DirsAllowed = .
[HTTPServer]
ServerPort = %s
ServerRoot = .
ServerThreads = 8
[SPARQL]
ResultSetMaxRows = 100000
MaxQueryCostEstimationTime = 400
`

// The shell ends the server when its input closes, which it does however our process ends.
const virtuosoScript = `trap '' INT
virtuoso-t +foreground +configfile virtuoso.ini >/dev/null 2>&1 &
read -r _
kill -9 $!
wait
cd / && rm -rf "$0"`

// StartVirtuoso starts virtuoso-t, which runs until Stop or the end of this process.
func StartVirtuoso() (*VirtuosoServer, error) {
	sql, web, err := freeAddresses()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "lodpress-virtuoso-")
	if err != nil {
		return nil, err
	}
	server := &VirtuosoServer{URL: "http://" + web, sql: sql, shell: exec.Command("sh", "-c", virtuosoScript, dir)}
	server.shell.Dir = dir
	err = os.WriteFile(filepath.Join(dir, "virtuoso.ini"), fmt.Appendf(nil, virtuosoSettings, sql, web), 0o600)
	if err == nil {
		server.lifeline, err = server.shell.StdinPipe()
	}
	if err == nil {
		err = server.shell.Start()
	}
	if err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	if !server.awaitAnswer() {
		log, _ := os.ReadFile(filepath.Join(dir, "v.log"))
		server.Stop()
		return nil, fmt.Errorf("virtuoso-t does not answer:\n%s", log)
	}
	return server, nil
}

func (s *VirtuosoServer) awaitAnswer() bool {
	client := http.Client{Timeout: 10 * time.Second}
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(200 * time.Millisecond) {
		if response, err := client.Get(s.URL + "/sparql?query=ASK%7B%7D"); err == nil {
			response.Body.Close()
			if response.StatusCode == http.StatusOK {
				return true
			}
		}
	}
	return false
}

// Stop ends the server and removes its database.
func (s *VirtuosoServer) Stop() {
	s.lifeline.Close()
	_ = s.shell.Wait() // There is nothing to do about a database that stays.
}

// freeAddresses stays below the ports that systems hand out by themselves: in
// the seconds before Virtuoso listens, any connection could take one of those.
func freeAddresses() (a, b string, err error) {
	var addresses []string
	for range 100 {
		var listener net.Listener
		if listener, err = net.Listen("tcp", fmt.Sprint("127.0.0.1:", 12000+mathrand.N(20000))); err != nil {
			continue
		}
		defer listener.Close()
		if addresses = append(addresses, listener.Addr().String()); len(addresses) == 2 {
			return addresses[0], addresses[1], nil
		}
	}
	return "", "", fmt.Errorf("no free port: %w", err)
}

var sharedVirtuoso = sync.OnceValues(StartVirtuoso)

// Virtuoso returns the test binary's one Virtuoso. Tests keep apart by the names of their graphs.
func Virtuoso(t testing.TB) Store {
	t.Helper()
	testenv.Program(t, "virtuoso-t")
	server, err := sharedVirtuoso()
	require.NoError(t, err)
	return server.store()
}

// OwnVirtuoso is for a test that leaves the server unfit for others.
func OwnVirtuoso(t testing.TB) Store {
	t.Helper()
	testenv.Program(t, "virtuoso-t")
	server, err := StartVirtuoso()
	require.NoError(t, err)
	t.Cleanup(server.Stop)
	return server.store()
}

func (s *VirtuosoServer) store() Store {
	return Store{Name: "virtuoso", Endpoint: s.URL, User: VirtuosoUser, Password: VirtuosoUser}
}

// BulkLoad has the test binary's Virtuoso load a copy of a folder's files with its own bulk loader.
func BulkLoad(t testing.TB, dir, pattern string) {
	t.Helper()
	isql := testenv.Program(t, "isql-vt")
	server, err := sharedVirtuoso()
	require.NoError(t, err)
	within := rand.Text()
	require.NoError(t, os.CopyFS(filepath.Join(server.shell.Dir, within), os.DirFS(dir)))
	script := fmt.Sprintf("exec=ld_dir('./%s', '%s', 'urn:example:default'); rdf_loader_run();", within, pattern)
	out, err := exec.CommandContext(t.Context(), isql, server.sql, VirtuosoUser, VirtuosoUser, script).CombinedOutput()
	require.NoError(t, err, "%s", out)
	require.NotContains(t, string(out), "*** Error")
}
