package shard

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// ManifestName is the file that says which shards make up the set.
const ManifestName = "manifest.json"

const (
	formatName    = "lodpress-shards"
	formatVersion = 1
	workPrefix    = ".lodpress-shards-"
	unpublished   = ".tmp"
)

// Manifest lists a set of shards. It is a stored format: docs/stores.md describes it.
type Manifest struct {
	Format     string  `json:"format"`
	Version    int     `json:"version"`
	Statements int     `json:"statements"`
	Shards     []Shard `json:"shards"`
}

// Shard is one file. Bytes and SHA256 are those of the compressed file.
type Shard struct {
	File       string `json:"file"`
	Statements int    `json:"statements"`
	Bytes      int64  `json:"bytes"`
	SHA256     string `json:"sha256"`
}

func newManifest() Manifest {
	return Manifest{Format: formatName, Version: formatVersion, Shards: []Shard{}}
}

// folder is where a set is published, and the hidden folder within it where the next one grows.
type folder struct {
	dir, work string
	created   bool
}

func openFolder(dir string) (*folder, error) {
	info, err := os.Stat(dir)
	if err == nil && !info.IsDir() {
		return nil, fmt.Errorf("%s is a file, but shards need a folder", dir)
	}
	f := &folder{dir: dir, created: errors.Is(err, fs.ErrNotExist)}
	if err := f.checkManifest(); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	f.work, err = os.MkdirTemp(dir, workPrefix)
	return f, err
}

// checkManifest refuses to replace a manifest that is not one of ours.
func (f *folder) checkManifest() error {
	path := filepath.Join(f.dir, ManifestName)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var previous Manifest
	if json.Unmarshal(text, &previous) != nil || previous.Format != formatName {
		return fmt.Errorf("%s is not a manifest of shards, and would be overwritten: choose another folder", path)
	}
	if previous.Version > formatVersion {
		return fmt.Errorf("%s has version %d, which needs a newer lodpress", path, previous.Version)
	}
	return nil
}

// Owns reports whether a new set may replace or remove the file of this name in its folder.
func Owns(name string) bool { return name == ManifestName || namePattern().MatchString(name) }

// hasShards does not ask the manifest, since shards are removed even if that is lost.
func (f *folder) hasShards() bool {
	entries, _ := os.ReadDir(f.dir) // publishing reports a folder that cannot be read
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return namePattern().MatchString(entry.Name()) })
}

// publish moves the new shards in beside the old. Renaming the manifest is the
// one step that changes the set.
func (f *folder) publish(manifest Manifest) error {
	moved, err := f.moveIn(manifest.Shards)
	if err == nil {
		err = f.replaceManifest(manifest)
	}
	if err != nil {
		for _, path := range moved {
			os.Remove(path)
		}
		return err
	}
	return f.removeStale(manifest.Shards)
}

// moveIn returns the paths that were not there before.
func (f *folder) moveIn(shards []Shard) (moved []string, err error) {
	for _, shard := range shards {
		path := filepath.Join(f.dir, shard.File)
		_, absent := os.Lstat(path)
		if err := os.Rename(filepath.Join(f.work, shard.File+unpublished), path); err != nil {
			return moved, err
		}
		if absent != nil {
			moved = append(moved, path)
		}
	}
	return moved, nil
}

func (f *folder) replaceManifest(manifest Manifest) error {
	file, err := os.Create(filepath.Join(f.work, ManifestName+unpublished))
	if err != nil {
		return err
	}
	encoder := json.NewEncoder(file)
	encoder.SetIndent("", "  ")
	if err := errors.Join(encoder.Encode(manifest), file.Sync(), file.Close(), f.checkManifest()); err != nil {
		return err
	}
	return os.Rename(file.Name(), filepath.Join(f.dir, ManifestName))
}

// removeStale removes the shards of earlier sets, and what killed runs have left.
func (f *folder) removeStale(shards []Shard) error {
	current := map[string]bool{}
	for _, shard := range shards {
		current[shard.File] = true
	}
	entries, err := os.ReadDir(f.dir)
	for _, entry := range entries {
		path := filepath.Join(f.dir, entry.Name())
		isWork := entry.IsDir() && strings.HasPrefix(entry.Name(), workPrefix)
		if isWork || entry.Type().IsRegular() && !current[entry.Name()] && isShard(path) {
			err = errors.Join(err, os.RemoveAll(path))
		}
	}
	return err
}

func (f *folder) close() {
	os.RemoveAll(f.work)
	if f.created {
		os.Remove(f.dir) // Only if it is still empty.
	}
}
