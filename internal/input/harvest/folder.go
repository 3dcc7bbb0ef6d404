package harvest

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
	"github.com/lodpress/lodpress/internal/input"
)

// manifest is the state of a folder. docs/harvest.md describes it.
type manifest struct {
	input.HarvestState
	URL    string `json:"url"`
	Prefix string `json:"prefix"`
	Set    string `json:"set,omitempty"`
	// From bounds what the folder holds.
	From time.Time `json:"from,omitzero"`
	// Current is the server's time up to which every change is in the folder.
	Current time.Time `json:"current,omitzero"`
	Records int       `json:"records"`
	Run     *progress `json:"run,omitempty"`
}

// progress is what a stopped run needs to go on.
type progress struct {
	// Started is the server's time when the run last began or went on.
	Started time.Time `json:"started,omitzero"`
	Until   time.Time `json:"until,omitzero"`
	Full    bool      `json:"full,omitempty"`
	// Doubt is set if the lists may have left records out, and Cut if one ended early.
	Doubt bool `json:"doubt,omitempty"`
	Cut   bool `json:"cut,omitempty"`
	// Skipped is set if a window was given up, so that only the check can find its records.
	Skipped bool `json:"skipped,omitempty"`
	// Windows are the lists still to be fetched, the current one first.
	Windows []window `json:"windows"`
	// Size is how many bytes of the pending file count.
	Size int64 `json:"size"`
}

// window is a list of the records between two datestamps. A zero time leaves its end open.
type window struct {
	From  time.Time `json:"from,omitzero"`
	Until time.Time `json:"until,omitzero"`
	Token string    `json:"token,omitempty"`
	// Offset is where its records start in the pending file, once it has a token.
	Offset int64 `json:"offset,omitempty"`
	// Half is set if it is part of a list that failed.
	Half bool `json:"half,omitempty"`
}

// folder is a harvest folder, locked against other runs.
type folder struct {
	dir  string
	lock io.Closer
	manifest
}

func openFolder(dir string) (*folder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	held, err := lock(dir)
	if err != nil {
		return nil, err
	}
	f := &folder{dir: dir, lock: held}
	if err := f.load(); err != nil {
		f.close()
		return nil, err
	}
	return f, nil
}

func errLocked(dir string) error { return fmt.Errorf("another harvest is writing to %s", dir) }

func (f *folder) close() { _ = f.lock.Close() }

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

func (f *folder) load() error {
	entries, err := os.ReadDir(f.dir)
	if err != nil {
		return err
	}
	if f.manifest, err = readManifest(f.dir); errors.Is(err, fs.ErrNotExist) {
		f.Format, f.Version = input.HarvestFormat, input.HarvestVersion
		for _, entry := range entries {
			if !strings.HasPrefix(entry.Name(), ".") && entry.Name() != "lost+found" {
				return fmt.Errorf("%s holds %s and is no harvest folder; write to another folder", f.dir, entry.Name())
			}
		}
	} else if err != nil {
		return err
	}
	for _, entry := range entries {
		if left, _ := filepath.Match(".lodpress-*.tmp", entry.Name()); left {
			_ = os.Remove(f.path(entry.Name())) // a killed run left it
		}
	}
	if _, err := os.Stat(f.path(input.HarvestRecords)); f.Complete && errors.Is(err, fs.ErrNotExist) {
		f.Complete, f.Current, f.Run = false, time.Time{}, nil
	}
	return nil
}

func readManifest(dir string) (m manifest, err error) {
	path := filepath.Join(dir, input.HarvestManifest)
	data, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	if _, err = input.ParseHarvestState(data); err == nil {
		err = json.Unmarshal(data, &m)
	}
	if err != nil {
		return m, fmt.Errorf("%s: %w", path, err)
	}
	return m, nil
}

// AddressIn returns the address from which a folder was harvested, or "".
func AddressIn(dir string) string {
	m, _ := readManifest(dir) // Run reports what is wrong with it
	return m.URL
}

func (f *folder) save() error {
	data, err := json.MarshalIndent(f.manifest, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.WriteFile(f.path(input.HarvestManifest), append(data, '\n'))
}
