package input

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/mapper"
)

// The files of a harvest folder. These names belong to a stored format, and never change.
const (
	HarvestManifest = "lodpress-harvest.json"
	HarvestRecords  = "records.xml"
	HarvestPending  = "lodpress-pending.xml"

	HarvestFormat  = "lodpress-harvest"
	HarvestVersion = 1
)

// HarvestState is what a reader needs of a harvest folder's manifest.
type HarvestState struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	// Complete is set once a harvest has come to its end.
	Complete bool `json:"complete"`
	// Missed are the records that the repository lists but could not send.
	Missed []string `json:"missed,omitempty"`
}

// ParseHarvestState refuses a manifest that is damaged, or of a later version.
func ParseHarvestState(manifest []byte) (state HarvestState, err error) {
	switch {
	case json.Unmarshal(manifest, &state) != nil, state.Format != HarvestFormat:
		err = errors.New("it is damaged; harvest again, into a new folder")
	case state.Version != HarvestVersion:
		err = fmt.Errorf("it has version %d of the harvest folder's format, and this lodpress reads version %d", state.Version, HarvestVersion)
	}
	return state, err
}

func harvestIn(home container, dir string) (HarvestState, error) {
	const longest = 16 << 20
	content, err := home.open(path.Join(dir, HarvestManifest))
	if err != nil {
		return HarvestState{}, err
	}
	defer content.Close()
	manifest, err := io.ReadAll(io.LimitReader(content, longest))
	if err != nil {
		return HarvestState{}, err
	}
	return ParseHarvestState(manifest)
}

// isHarvestState deals with the files of a harvest folder other than its
// records, wherever they are met: in a folder, in an archive, or by name.
func (f *file) isHarvestState() bool {
	dir, name := path.Split(f.path)
	if f.home == nil || name != HarvestManifest && name != HarvestPending {
		return false
	}
	state, err := harvestIn(f.home, dir)
	switch {
	case name == HarvestPending:
		// It is all that there is of a first harvest, whose manifest has given the fault.
		return state.Complete
	case err != nil:
		f.fail(err)
	case !state.Complete:
		f.fail(errors.New("the first harvest into this folder is incomplete; run lodpress harvest again"))
	case !exists(f.home, path.Join(dir, HarvestRecords)):
		f.fail(errors.New("the folder has lost its " + HarvestRecords + "; run lodpress harvest again"))
	case len(state.Missed) > 0:
		f.emit(notice(f.name, mapper.Warning, "missed-records", fmt.Sprintf("the repository could not send %s: %.500s",
			text.Count(len(state.Missed), "record"), strings.Join(state.Missed, ", "))))
	}
	return true
}

func exists(home container, path string) bool {
	content, err := home.open(path)
	if err == nil {
		content.Close()
	}
	return !errors.Is(err, fs.ErrNotExist)
}
