package input

import (
	"encoding/json"
	"io"
	"path"
)

// What lodpress has published is not read back in a walk, or a record would
// outlive its source. These names belong to stored formats, and never change.
const (
	siteManifest  = ".lodpress-site"
	shardManifest = "manifest.json"
	shardFormat   = "lodpress-shards"

	builtSite     = "a site that lodpress built"
	writtenShards = "shards that lodpress wrote"
	nameToRead    = "; name the folder as an input to have it read"
)

func holdsSite(home container, dir string) bool {
	manifest, err := home.open(path.Join(dir, siteManifest))
	if err == nil {
		manifest.Close()
	}
	return err == nil
}

// shardsIn returns the paths of the shards in dir and of their manifest, if it
// has any. Other files may stand beside them.
func shardsIn(home container, dir string) map[string]bool {
	const longest = 16 << 20
	name := path.Join(dir, shardManifest)
	content, err := home.open(name)
	if err != nil {
		return nil
	}
	defer content.Close()
	var manifest struct {
		Format string
		Shards []struct{ File string }
	}
	if json.NewDecoder(io.LimitReader(content, longest)).Decode(&manifest) != nil || manifest.Format != shardFormat {
		return nil
	}
	paths := map[string]bool{name: true}
	for _, shard := range manifest.Shards {
		paths[path.Join(dir, shard.File)] = true
	}
	return paths
}

// findMade notes the sites and shards in an archive. If the user named an
// archive that holds nothing else, they are what is wanted.
func (a *Archive) findMade(why origin) {
	a.made = map[string]string{}
	for _, e := range a.entries {
		switch dir := path.Dir(e.path); path.Base(e.path) {
		case siteManifest:
			a.made[dir] = builtSite
		case shardManifest:
			for shard := range shardsIn(a, dir) {
				a.made[shard] = writtenShards
			}
		}
	}
	if why != named || len(a.made) == 0 {
		return
	}
	for _, e := range a.entries {
		if a.skipReason(e) == "" {
			return
		}
	}
	a.made = nil
}

// madeAs says what an entry is part of, if lodpress made it.
func (a *Archive) madeAs(entry string) string {
	for entry != "." && a.made[entry] == "" {
		entry = path.Dir(entry)
	}
	return a.made[entry]
}
