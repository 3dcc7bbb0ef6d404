//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

const lastGoodOutput = "# the last good output\n"

func manyRows(count int) string {
	var table strings.Builder
	table.WriteString("identifier,title,creator,rights\n")
	for i := range count {
		fmt.Fprintf(&table, "item-%d,Title number %[1]d,Ada Example,CC0\n", i)
	}
	return table.String()
}

func requireUntouched(t *testing.T, output string) {
	t.Helper()
	content, err := os.ReadFile(output)
	require.NoError(t, err)
	require.Equal(t, lastGoodOutput, string(content))
	if runtime.GOOS == "linux" { // elsewhere a killed run leaves its temporary file
		beside, err := os.ReadDir(filepath.Dir(output))
		require.NoError(t, err)
		require.Len(t, beside, 1)
	}
}

func TestATruncatedFileLeavesTheOutputWhole(t *testing.T) {
	t.Parallel()
	harvest, err := os.ReadFile(example(t, "dc/harvest.xml"))
	require.NoError(t, err)
	output := scratchFile(t, "out.ttl", lastGoodOutput)
	result := lodpress(t, "convert", scratchFile(t, "cut.xml", string(harvest[:len(harvest)*2/3])), "-o", output)
	assert.Equal(t, 2, result.status)
	assert.Regexp(t, `cut.xml:\d+`, result.stderr)
	requireUntouched(t, output)
}

func TestAFullDiskLeavesTheOutputWhole(t *testing.T) {
	t.Parallel()
	rows := scratchFile(t, "rows.csv", manyRows(5000))
	output := scratchFile(t, "out.ttl", lastGoodOutput)
	// A limit on file size makes a write fail half-way, as a full disk does.
	result := finish(t, exec.CommandContext(t.Context(), testenv.Program(t, "sh"), "-c", `ulimit -f 64; exec lodpress convert "$0" -o "$1"`, rows, output))
	assert.Equal(t, 2, result.status)
	assert.Contains(t, result.stderr, "cannot write "+output)
	requireUntouched(t, output)

	if _, err := os.Stat("/dev/full"); err == nil {
		result = lodpress(t, "convert", rows, "-o", "/dev/full")
		assert.Equal(t, 2, result.status)
		assert.Contains(t, result.stderr, "no space left")
	}
}

func TestAKillLeavesTheOutputWhole(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{os.Kill, os.Interrupt, syscall.SIGTERM} {
		output := scratchFile(t, "out.ttl", lastGoodOutput)
		cmd := lodpressCommand(t, "convert", "-", "-o", output)
		stdin, err := cmd.StdinPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		// Once this much has gone through the pipe, output is being written.
		_, err = io.WriteString(stdin, manyRows(50000))
		require.NoError(t, err)
		require.NoError(t, cmd.Process.Signal(signal))
		require.Error(t, cmd.Wait())
		requireUntouched(t, output)
	}
}

func TestReplacingKeepsModeAndLinks(t *testing.T) {
	t.Parallel()
	target := scratchFile(t, "target.ttl", lastGoodOutput)
	require.NoError(t, os.Chmod(target, 0o640))
	link := filepath.Join(t.TempDir(), "link.ttl")
	require.NoError(t, os.Symlink(target, link))
	succeed(t, "convert", example(t, "dc"), "-o", link)

	info, err := os.Stat(target)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o640), info.Mode().Perm())
	assert.Greater(t, info.Size(), int64(len(lastGoodOutput)))
}
