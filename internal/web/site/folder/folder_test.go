package folder

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const base = "https://example.org/"

func put(t *testing.T, path, content string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
	require.NoError(t, os.WriteFile(path, []byte(content), 0o666))
}

func read(t *testing.T, path ...string) string {
	content, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(content)
}

// build writes files, given as name and content in turn.
func build(t *testing.T, dir string, files ...string) Counts {
	f, err := Open(dir, base)
	require.NoError(t, err)
	defer f.Close()
	for i := 0; i < len(files); i += 2 {
		require.NoError(t, f.Write(files[i], []byte(files[i+1])))
	}
	counts, err := f.Commit(Addresses{Base: base, Moved: map[string]string{base + "A": "resource/a"}})
	require.NoError(t, err)
	return counts
}

func TestManifestAndCounts(t *testing.T) {
	dir := t.TempDir()
	assert.Equal(t, Counts{Written: 3}, build(t, dir, "b c/d", "1", "a", "2", "e/f/g", "3"))
	assert.Equal(t, Counts{Written: 1, Unchanged: 1, Removed: 1}, build(t, dir, "b c/d", "1", "a", "22"))
	assert.Equal(t, "lodpress-site 1\nbase https://example.org/\nmoved resource/a https://example.org/A\nfile a\nfile b c/d\n", read(t, dir, ManifestName))
	assert.NoDirExists(t, filepath.Join(dir, "e"))
	addresses, err := ReadAddresses(dir)
	require.NoError(t, err)
	assert.Equal(t, Addresses{base, map[string]string{base + "A": "resource/a"}}, addresses)

	put(t, filepath.Join(dir, "a"), "23")
	assert.Equal(t, Counts{Written: 1, Unchanged: 1}, build(t, dir, "b c/d", "1", "a", "22"), "a file edited by hand is restored")
}

func TestOtherPeoplesFoldersAreRefused(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"index.html", "", "is not a site that lodpress built"},
		{ManifestName, "shopping list", "not the manifest"},
		{ManifestName, "lodpress-site 2\n", "reads version 1"},
	} {
		dir := t.TempDir()
		put(t, filepath.Join(dir, c.name), c.content)
		_, err := Open(dir, base)
		assert.ErrorContains(t, err, c.want)
		entries, _ := os.ReadDir(dir)
		assert.Len(t, entries, 1)
		assert.Equal(t, c.content, read(t, dir, c.name))
	}
}

func TestOtherPeoplesFilesAreKept(t *testing.T) {
	dir := t.TempDir()
	put(t, filepath.Join(dir, ".git", "HEAD"), "main")
	build(t, dir, "a", "1")
	put(t, filepath.Join(dir, "mine"), "my text")
	f, err := Open(dir, base)
	require.NoError(t, err)
	defer f.Close()
	assert.ErrorContains(t, f.Write("mine", []byte("ours")), "mine is in the way")
	assert.Error(t, f.Write("../outside", nil))
	assert.Equal(t, "my text", read(t, dir, "mine"))
	if runtime.GOOS != "windows" {
		_, err = Open(dir, base)
		assert.ErrorContains(t, err, "another build")
	}
}

func TestTamperedManifestDeletesNothingElse(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "site")
	build(t, dir, "a", "1")
	victims := []string{filepath.Join(parent, "victim"), filepath.Join(dir, ".git", "HEAD"), filepath.Join(dir, "folder", "victim")}
	for _, victim := range victims {
		put(t, victim, "keep")
	}
	require.NoError(t, os.Symlink(parent, filepath.Join(dir, "out")))
	require.NoError(t, os.Symlink(".git", filepath.Join(dir, "in")))
	manifest := firstLine
	for _, path := range []string{"../victim", "a/../../victim", `..\victim`, victims[0], "out/victim", "out", "in/HEAD", ".git/HEAD", "folder", ".", ""} {
		manifest += "file " + path + "\n"
	}
	put(t, filepath.Join(dir, ManifestName), manifest)
	assert.Zero(t, build(t, dir, "a", "1").Removed)
	for _, victim := range victims {
		assert.FileExists(t, victim)
	}
}

func TestKilledBuildIsClearedAway(t *testing.T) {
	for _, manifest := range []string{"", "lodpress-s", firstLine + "file old/page\nfile min"} {
		dir := t.TempDir()
		put(t, filepath.Join(dir, ManifestName), manifest)
		put(t, filepath.Join(dir, stagingName, "1"), "half")
		put(t, filepath.Join(dir, "min"), "named by a torn line")
		put(t, filepath.Join(dir, "old", "page"), "")
		f, err := Open(dir, base)
		require.NoError(t, err)
		require.NoError(t, f.Write("new/page", nil))
		f.Close()

		build(t, dir, "a", "1")
		assert.NoDirExists(t, filepath.Join(dir, stagingName))
		assert.NoDirExists(t, filepath.Join(dir, "new"))
		assert.FileExists(t, filepath.Join(dir, "min"))
		_, err = os.Stat(filepath.Join(dir, "old"))
		assert.Equal(t, len(manifest) > len(firstLine), os.IsNotExist(err))
	}
}
