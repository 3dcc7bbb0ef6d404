package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

const outsideProgram = `package main

import (
	"context"
	"log"
	"os"

	"github.com/lodpress/lodpress"
)

func main() {
	ctx, in := context.Background(), lodpress.Paths(os.Args[2:]...)
	options := lodpress.Options{Base: "https://data.example.org/", Report: "json"}
	_, err1 := lodpress.Convert(ctx, os.Stdout, in, options)
	_, err2 := lodpress.Validate(ctx, os.Stdout, in, options)
	if _, err3 := lodpress.BuildSite(ctx, os.Args[1], in, options); err1 != nil || err2 != nil || err3 != nil {
		log.Fatal(err1, err2, err3)
	}
}
`

func TestAnOutsideModuleGetsTheCommandsResults(t *testing.T) {
	root, dir := testenv.Root(t), t.TempDir()
	requirements, err := os.ReadFile(filepath.Join(root, "go.mod"))
	require.NoError(t, err)
	sums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	require.NoError(t, err)
	const module = "github.com/lodpress/lodpress"
	goMod := strings.Replace(string(requirements), module, "example.org/outside", 1) + "require " + module + " v0.0.0\nreplace " + module + " => " + root + "\n"
	for name, content := range map[string]string{"go.mod": goMod, "go.sum": string(sums), "main.go": outsideProgram} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))
	}
	inputs := []string{example(t, "lom"), example(t, "dc"), example(t, "table")}
	program := exec.Command("go", append([]string{"run", ".", "by-library"}, inputs...)...)
	program.Dir, program.Env = dir, append(os.Environ(), "GOPROXY=off")
	got := finish(t, program)
	require.Zero(t, got.status, got.stderr)

	inputs = append(inputs, "--base", "https://data.example.org/")
	want := succeed(t, append([]string{"convert"}, inputs...)...) + lodpress(t, append([]string{"validate", "--report", "json"}, inputs...)...).stdout
	assert.Equal(t, want, got.stdout)
	succeed(t, append([]string{"site", "-o", filepath.Join(dir, "by-command")}, inputs...)...)
	assert.Equal(t, publicFiles(t, filepath.Join(dir, "by-command")), publicFiles(t, filepath.Join(dir, "by-library")))
}

// publicFiles returns the contents of a site's files by their paths, but for the hidden ones.
func publicFiles(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name[0] == '.' {
			return err
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(content)
		return err
	}))
	require.Contains(t, files, "index.html")
	return files
}
