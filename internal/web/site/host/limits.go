package host

import (
	"fmt"
	"io/fs"
	"net/url"
	"path"

	"github.com/lodpress/lodpress/internal/base/text"
)

// measure is something that a host limits.
type measure int

const (
	siteBytes measure = iota
	siteFiles
	fileBytes
	folderEntries
	measures
)

type limit struct {
	measure measure
	most    int64
}

// reading is the value of a measure, and the file or folder that has it.
type reading struct {
	value int64
	path  string
}

// Warnings says which limits a built site comes near or passes, and what else keeps it from working.
func (h Host) Warnings(site fs.FS, base string, compact bool) (warnings []string) {
	if address, err := url.Parse(base); err == nil && h.readsAtTop && address.Path != "/" {
		warnings = append(warnings, fmt.Sprintf("%s reads %s only in the top folder; upload a copy there, since the site is at %s", h.title, h.File, address.Path))
	}
	if len(h.limits) == 0 {
		return warnings
	}
	readings, err := survey(site)
	if err != nil {
		return append(warnings, fmt.Sprintf("the site was not checked against the limits of %s: %v", h.title, err))
	}
	for _, l := range h.limits {
		if warning := l.check(readings[l.measure], h.title, compact); warning != "" {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// check speaks up from nine tenths of the limit.
func (l limit) check(r reading, host string, compact bool) string {
	if 10*r.value < 9*l.most {
		return ""
	}
	relation := "near"
	if r.value > l.most {
		relation = "over"
	}
	megabytes := func(n int64) string { return text.Number(int((n+5e5)/1e6)) + " MB" }
	number := func(n int64) string { return text.Number(int(n)) }
	var fact, most, advice string
	switch l.measure {
	case siteBytes:
		fact, most = "the site takes "+megabytes(r.value), megabytes(l.most)
	case siteFiles:
		fact, most = "the site has "+number(r.value)+" files", number(l.most)
	case fileBytes:
		fact, most = fmt.Sprintf("%q takes %s", r.path, megabytes(r.value)), megabytes(l.most)
	default:
		fact, most = fmt.Sprintf("the folder %q has %s entries", r.path, number(r.value)), number(l.most)
	}
	if !compact && (l.measure == siteBytes || l.measure == siteFiles) {
		advice = "; Options.Compact makes the site smaller"
	}
	return fmt.Sprintf("%s, %s the %s that %s allows%s", fact, relation, most, host, advice)
}

// survey measures what may be uploaded: also the user's own files, but not Git's.
func survey(site fs.FS) (readings [measures]reading, err error) {
	entries := map[string]int64{}
	raise := func(m measure, r reading) {
		if r.value > readings[m].value {
			readings[m] = r
		}
	}
	err = fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		} else if entry.IsDir() && name == ".git" {
			return fs.SkipDir
		}
		dir := path.Dir(name)
		entries[dir]++
		if raise(folderEntries, reading{entries[dir], dir}); entry.IsDir() {
			return nil
		}
		info, err := entry.Info()
		if err == nil {
			readings[siteFiles].value++
			readings[siteBytes].value += info.Size()
			raise(fileBytes, reading{info.Size(), name})
		}
		return err
	})
	return readings, err
}
