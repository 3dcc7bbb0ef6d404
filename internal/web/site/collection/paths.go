package collection

import (
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/value/mint"
)

// assignPaths puts each page where its IRI points, so that a static host
// answers for it. A page that cannot be there goes to resource/{slug}.
func (c *Collection) assignPaths(reserved func(path string) bool) {
	taken, own := make(places, len(c.Pages)), make([]string, len(c.Pages))
	for i, page := range c.Pages {
		own[i] = c.ownPath(page)
	}
	// Paths in lower case choose first, so that a minted IRI never loses its own.
	for _, lowerCase := range [...]bool{true, false} {
		for i, path := range own {
			if folded := foldPath(path); path != "" && (folded == path) == lowerCase && !reserved(folded) && taken.claim(path) {
				c.Pages[i].Path = path
			}
		}
	}
	for i, page := range c.Pages {
		iri := page.Subject.Value()
		// No record's key ends in a space, so these are no minted slugs.
		for key := iri; page.Path == ""; {
			key += " "
			if path := "resource/" + mint.Slug(key); taken.claim(path) {
				page.Path = path
			}
		}
		if own[i] != page.Path && strings.HasPrefix(iri, c.base) && iri != c.base && !strings.Contains(iri, "#") {
			c.moved[iri] = page.Path
		}
	}
}

// ownPath returns the path that a page's IRI points to, or "" if that is none in the site.
func (c *Collection) ownPath(page *Page) string {
	const maxPathLength, deepest = 200, 16
	rest, ok := strings.CutPrefix(page.Subject.Value(), c.base)
	rest = strings.TrimSuffix(rest, "/")
	if !ok || strings.ContainsAny(rest, "?#") || strings.Count(rest, "/") >= deepest {
		return ""
	}
	path, err := url.PathUnescape(rest)
	if err != nil || len(path) > maxPathLength || strings.Count(path, "/") != strings.Count(rest, "/") {
		return ""
	}
	for name := range strings.SplitSeq(path, "/") {
		if !isPortable(name) {
			return ""
		}
	}
	return path
}

var notInSlug = text.NewByteSet(func(b byte) bool { return (b < 'a' || b > 'z') && (b < '0' || b > '9') && b != '-' && b != '/' })

// isPortable reports whether every system can have a folder of this name beside a page's files.
func isPortable(name string) bool {
	if name == "" || name[0] == '.' || strings.HasSuffix(name, ".") || strings.TrimSpace(name) != name ||
		!utf8.ValidString(name) || !norm.NFC.IsNormalString(name) {
		return false
	}
	if notInSlug.In(name) && strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(`<>:"\|?*~`, r) }) {
		return false
	}
	stem, _, dotted := strings.Cut(foldPath(name), ".")
	if stem = strings.TrimSpace(stem); len(stem) == 4 && stem[3] <= '9' && (stem[:3] == "com" || stem[:3] == "lpt") {
		return false
	}
	return stem != "con" && stem != "prn" && stem != "aux" && stem != "nul" && (stem != "index" || !dotted)
}

func foldPath(path string) string {
	if !notInSlug.In(path) {
		return path
	} else if !strings.ContainsFunc(path, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return strings.ToLower(path)
	}
	return norm.NFC.String(cases.Fold().String(path))
}

// places holds the folders in use, by their paths as a disk that ignores case sees them.
type places map[string]place

type place struct {
	spelling string
	hasPage  bool
}

func (p places) claim(path string) bool {
	if p[foldPath(path)].hasPage {
		return false
	}
	var folders []string
	for i := range len(path) + 1 {
		if i < len(path) && path[i] != '/' {
			continue
		}
		known, ok := p[foldPath(path[:i])]
		if !ok {
			folders = append(folders, path[:i])
		} else if known.spelling != path[:i] {
			return false
		}
	}
	for _, folder := range folders {
		p[foldPath(folder)] = place{spelling: folder}
	}
	p[foldPath(path)] = place{path, true}
	return true
}

// Moved returns, by IRI, the paths of the pages under the base that are not where their IRIs point.
func (c *Collection) Moved() map[string]string { return c.moved }
