//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

func TestServePreviewsAndStops(t *testing.T) {
	for _, base := range []string{"", "https://data.example.org/lod/"} {
		temporary := t.TempDir()
		cmd := lodpressCommand(t, "serve", sitetest.Write(t, "in.csv", "id,title\na,Tides\n"), "--listen", "127.0.0.1:0", "--base", base)
		cmd.Env = append(os.Environ(), "TMPDIR="+temporary)
		stdout, err := cmd.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		line, err := bufio.NewReader(stdout).ReadString('\n')
		require.NoError(t, err)
		require.Regexp(t, `^Serving at http://127.0.0.1:[1-9]\d*/(lod/)?\n$`, line)
		home := strings.Fields(line)[2]
		if base == "" {
			base = home
		}

		response, err := http.Get(home + "resource/a/index.ttl")
		require.NoError(t, err)
		turtle, err := io.ReadAll(response.Body)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		assert.Contains(t, string(turtle), "<"+base+"resource/a>")

		require.NoError(t, cmd.Process.Signal(syscall.SIGTERM))
		require.NoError(t, cmd.Wait())
		assert.Empty(t, sitetest.Files(t, temporary))
	}
}

func TestKilledSiteBuildIsMended(t *testing.T) {
	var rows strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&rows, "r%d,Lesson %[1]d\n", i)
	}
	many, dir := sitetest.Write(t, "many.csv", "id,title\n"+rows.String()), ""
	// On a busy machine a build may end before the kill arrives.
	for attempt, killed := 1, false; !killed; attempt++ {
		require.LessOrEqual(t, attempt, 10)
		dir = filepath.Join(t.TempDir(), "site")
		cmd := lodpressCommand(t, "site", many, "--base", sitetest.Base, "-o", dir)
		require.NoError(t, cmd.Start())
		require.Eventually(t, func() bool {
			_, staged := os.Stat(filepath.Join(dir, ".lodpress-staging", "fresh", "resource", "r20"))
			_, placed := os.Stat(filepath.Join(dir, "resource", "r20"))
			return staged == nil || placed == nil
		}, 3*time.Minute, time.Millisecond)
		require.NoError(t, cmd.Process.Kill())
		killed = cmd.Wait() != nil
	}
	for name, content := range sitetest.Files(t, dir) {
		if filepath.Ext(name) == ".html" && name[0] != '.' {
			require.True(t, strings.HasSuffix(content, "</html>\n"), name)
		}
	}

	one := sitetest.Write(t, "one.csv", "id,title\na,Tides\n")
	succeed(t, "site", one, "--base", sitetest.Base, "-o", dir)
	assert.Equal(t, sitetest.Files(t, sitetest.For(one).Build(t)), sitetest.Files(t, dir))
}
