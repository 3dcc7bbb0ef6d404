package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// TestMain puts this test binary on PATH as lodpress, so that tests run the real program.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"lodpress": main})
}

// TestScripts runs the scripts in testdata/script. $EXAMPLES is the project's
// testdata folder, and "exits N ARG..." runs lodpress and demands that status.
func TestScripts(t *testing.T) {
	examples := filepath.Join(testenv.Root(t), "testdata")
	testscript.Run(t, testscript.Params{
		Dir:   filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error { env.Setenv("EXAMPLES", examples); return nil },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				got := "exit status 0"
				if err := ts.Exec("lodpress", args[1:]...); err != nil {
					got = err.Error()
				}
				if got != "exit status "+args[0] {
					ts.Fatalf("%s, want %s", got, args[0])
				}
			},
		},
	})
}

// ran is what a run of the program gave.
type ran struct {
	stdout, stderr string
	status         int
}

// lodpressCommand returns the program, ready to start.
func lodpressCommand(t testing.TB, args ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), "lodpress", args...)
}

// lodpress runs the program to its end.
func lodpress(t testing.TB, args ...string) ran {
	t.Helper()
	return finish(t, lodpressCommand(t, args...))
}

func finish(t testing.TB, cmd *exec.Cmd) ran {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		require.NoError(t, err)
	}
	return ran{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// succeed runs the program, demands exit status 0, and returns its output.
func succeed(t testing.TB, args ...string) string {
	t.Helper()
	result := lodpress(t, args...)
	require.Zero(t, result.status, result.stderr)
	return result.stdout
}

// example returns the path of one of the project's examples.
func example(t testing.TB, path string) string {
	return filepath.Join(testenv.Root(t), "testdata", filepath.FromSlash(path))
}

// scratchFile writes a file in a new temporary folder and returns its path.
func scratchFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}
