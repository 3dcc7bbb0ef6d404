package folder

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// The manifest is a text file. Its first line is "lodpress-site 1", and each
// further line is one of
//
//	base IRI          the start of the site's IRIs
//	moved PATH IRI    the page of an IRI under the base is not at that IRI's path
//	file PATH         a build made this file
//
// A build appends a file's line before it makes the file, so the manifest is
// complete whenever the build stops. Lines of other kinds are passed over.
const (
	// ManifestName is the manifest's name in the site's folder.
	ManifestName = ".lodpress-site"

	formatName    = "lodpress-site"
	formatVersion = "1"
	firstLine     = formatName + " " + formatVersion + "\n"
)

// Addresses is what a server needs to find the page of an IRI.
type Addresses struct {
	Base string
	// Moved gives the paths of the pages that could not be where their IRIs point.
	Moved map[string]string
}

// IsSite reports whether a build has written to dir.
func IsSite(dir string) bool {
	info, err := os.Lstat(filepath.Join(dir, ManifestName))
	return err == nil && info.Mode().IsRegular()
}

// ReadAddresses reads them from the manifest in dir.
func ReadAddresses(dir string) (Addresses, error) {
	addresses := Addresses{Moved: map[string]string{}}
	err := readManifest(dir, func(kind, rest string) {
		switch kind {
		case "base":
			addresses.Base = rest
		case "moved":
			path, iri, _ := strings.Cut(rest, " ")
			addresses.Moved[iri] = path
		}
	})
	return addresses, err
}

// readManifest only checks the first line if take is nil.
func readManifest(dir string, take func(kind, rest string)) error {
	name := filepath.Join(dir, ManifestName)
	file, err := os.OpenInRoot(dir, ManifestName)
	if err != nil {
		return err
	}
	defer file.Close()
	lines := bufio.NewReaderSize(file, 64<<10)
	for number := 1; ; number++ {
		line, err := lines.ReadString('\n')
		if errors.Is(err, io.EOF) && (number > 1 || strings.HasPrefix(firstLine, line)) {
			return nil // a line with no end was being written when a build stopped
		} else if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		kind, rest, _ := strings.Cut(strings.TrimRight(line, "\r\n"), " ")
		switch {
		case number > 1:
			take(kind, rest)
		case kind != formatName:
			return fmt.Errorf("%s:1: this is not the manifest of a site", name)
		case rest != formatVersion:
			return fmt.Errorf("%s:1: this lodpress reads version %s of the format, not %q", name, formatVersion, rest)
		case take == nil:
			return nil
		}
	}
}

// Public reports whether a slash-separated path stays inside a site and names
// nothing hidden. No other path is served, written or removed.
func Public(path string) bool {
	if !fs.ValidPath(path) || !filepath.IsLocal(path) || strings.ContainsAny(path, "\\\n\r\x00") {
		return false
	}
	if path == ".well-known" {
		return true
	}
	path = strings.TrimPrefix(path, ".well-known/")
	return path[0] != '.' && !strings.Contains(path, "/.")
}

// NoJekyll is a hidden file of every site. Without it, GitHub Pages leaves .well-known out.
const NoJekyll = ".nojekyll"

func mayOwn(path string) bool { return path == NoJekyll || path == ".htaccess" || Public(path) }
