package folder

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func snapshot(t *testing.T, dir string) map[string]string {
	found := map[string]string{}
	require.NoError(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if found[path] = "a folder"; err == nil && !entry.IsDir() {
			found[path] = read(t, path)
		}
		return err
	}))
	return found
}

func TestFailedBuildRemovesWhatItAdded(t *testing.T) {
	for name, prepare := range map[string]func(dir string){
		"no folder":       func(string) {},
		"an empty folder": func(dir string) { require.NoError(t, os.MkdirAll(dir, 0o777)) },
		"a site": func(dir string) {
			build(t, dir, "changed", "old", "r/same", "1", "r/stale", "1")
			put(t, filepath.Join(dir, "robots.txt"), "the owner's")
		},
	} {
		for _, failsInCommit := range []bool{false, true} {
			parent := t.TempDir()
			dir := filepath.Join(parent, "www", "public")
			prepare(dir)
			before := snapshot(t, parent)
			f, err := Open(dir, base)
			require.NoError(t, err)
			for path, content := range map[string]string{"changed": "new", "r/same": "1", "r/new": "", "r/deep/new/page": "2", "robots.txt": "the owner's"} {
				require.NoError(t, f.Write(path, []byte(content)))
			}
			if failsInCommit {
				// The next staged file, which is the manifest, cannot be written.
				require.NoError(t, os.Mkdir(filepath.Join(dir, f.stagingPath()), 0o777))
				f.staged.Add(-1)
				_, err = f.Commit(Addresses{Base: base})
				require.Error(t, err)
			}
			f.Close()
			assert.Equal(t, before, snapshot(t, parent), name)
		}
	}
}
