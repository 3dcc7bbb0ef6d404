// Package testenv finds the outside programs and suites that tests use.
//
// Where one is missing the test is skipped with the reason, unless
// LODPRESS_REQUIRE_ALL is set, as it is in CI: then the test fails.
// In a clone without the shared folder, CI names a file in LODPRESS_LEFT_OUT:
// the tests that need that folder are then listed there and skipped.
package testenv

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/lodpress/lodpress/internal/testkit/jena"
)

// Missing skips or fails the test because something that it needs is absent.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("LODPRESS_REQUIRE_ALL") != "" {
		t.Fatalf("required, but missing: %s", what)
	}
	t.Skipf("needs %s", what)
}

// Program returns the path of a program on PATH.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" on PATH")
	}
	return path
}

// Python returns a command that runs a script in Debian's Python, which must have the modules.
func Python(t testing.TB, modules, script string, args ...string) *exec.Cmd {
	t.Helper()
	const python = "/usr/bin/python3"
	if exec.CommandContext(t.Context(), python, "-c", "import "+modules).Run() != nil {
		Missing(t, python+" with "+modules)
	}
	return exec.CommandContext(t.Context(), python, append([]string{"-c", script}, args...)...)
}

// Root returns the folder of go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}

// Shared returns a path in the folder of other people's files (the corpus and
// the W3C suites): LODPRESS_SHARED, or "shared" beside the repository.
func Shared(t testing.TB, path string) string {
	t.Helper()
	if list := os.Getenv("LODPRESS_LEFT_OUT"); list != "" {
		file, err := os.OpenFile(list, os.O_WRONLY|os.O_APPEND, 0)
		if err == nil {
			_, err = fmt.Fprintf(file, "%s: %s\n", path, t.Name())
			err = errors.Join(err, file.Close())
		}
		if err != nil {
			t.Fatal(err)
		}
		t.Skipf("needs shared/%s", path)
	}
	return below(t, "LODPRESS_SHARED", filepath.Join("..", "shared"), path)
}

// NodeModule returns a path in the npm packages that .ci/run installs:
// LODPRESS_NODE_MODULES, or .ci/node_modules.
func NodeModule(t testing.TB, path string) string {
	t.Helper()
	return below(t, "LODPRESS_NODE_MODULES", filepath.Join(".ci", "node_modules"), path)
}

func below(t testing.TB, variable, usual, path string) string {
	t.Helper()
	dir := os.Getenv(variable)
	if dir == "" {
		dir = filepath.Join(Root(t), usual)
	}
	path = filepath.Join(dir, filepath.FromSlash(path))
	if _, err := os.Stat(path); err != nil {
		Missing(t, path+" (set "+variable+" if it is elsewhere)")
	}
	return path
}

// Jena returns a command that runs a class of Apache Jena, such as shacl.shacl.
func Jena(t testing.TB, class string, args ...string) *exec.Cmd {
	t.Helper()
	cmd, err := jena.Command(t.Context(), t.TempDir(), class, args...)
	if err != nil {
		Missing(t, err.Error())
	}
	return cmd
}
