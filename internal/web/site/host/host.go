// Package host knows what web hosts need beside a site, and how much they take.
package host

import (
	"bytes"
	"embed"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"text/template"
	"unicode"
)

// Host is a kind of web host. The zero Host needs nothing, and has no limits.
type Host struct {
	name, title string
	// File is the name of its settings in the site, if it has any; template is what they are made from.
	File, template string
	// readsAtTop is set if it looks for File only at the root of its addresses.
	readsAtTop bool
	limits     []limit
}

var hosts = []Host{
	// Its media types and CORS are right as they are, and cannot be set.
	{name: "github-pages", title: "GitHub Pages", limits: []limit{{siteBytes, 1e9}, {fileBytes, 100 << 20}}},
	{name: "cloudflare", title: "Cloudflare Pages", File: "_headers", template: "headers", readsAtTop: true, limits: []limit{{siteFiles, 20_000}, {fileBytes, 25 << 20}}},
	{name: "netlify", title: "Netlify", File: "_headers", template: "headers", readsAtTop: true, limits: []limit{{folderEntries, 54_000}}},
	{name: "apache", title: "Apache", File: ".htaccess", template: "htaccess"},
	{name: "nginx", title: "nginx", File: "nginx-site.conf", template: "nginx"},
}

// Names returns those of all hosts.
func Names() []string {
	names := make([]string, len(hosts))
	for i, h := range hosts {
		names[i] = h.name
	}
	return names
}

// For returns the host of a name, which may be empty, if it can serve a site at the address base.
func For(name, base string) (Host, error) {
	for _, h := range hosts {
		if h.name == name {
			_, err := h.Settings(base)
			return h, err
		}
	}
	if name != "" {
		return Host{}, fmt.Errorf("Options.Host: %q is none of %s", name, strings.Join(Names(), ", "))
	}
	return Host{}, nil
}

//go:embed files
var templates embed.FS

// choice is a file of a page's folder, and the pattern of the Accept headers that get it.
type choice struct{ File, Accept string }

// choices are in the order of trying. These servers cannot compare qualities. So a syntax is
// sent if it is wanted without reserve, or else if it is wanted at all and HTML is wanted with reserve.
func choices() []choice {
	const (
		// Turtle is also N3, the only syntax of ours that rdflib 6 names.
		turtle, jsonLD = `(text/turtle|application/x-turtle|text/(rdf[+])?n3)`, `application/(ld[+])?json`
		fully, atAll   = `(?![^,]*; *q=0)`, `(?![^,]*; *q=0[.0]* *(,|$))`
		start, end     = `(^|,) *`, ` *([,;]|$)`
		unlessHTML     = `^(?!.*text/html` + fully + `).*`
	)
	return []choice{
		{"index.ttl", start + turtle + fully + end},
		{"index.jsonld", start + jsonLD + fully + end},
		{"index.ttl", unlessHTML + start + turtle + atAll + end},
		{"index.jsonld", unlessHTML + start + jsonLD + atAll + end},
	}
}

// Settings returns the content of h.File for a site at the address base.
func (h Host) Settings(base string) ([]byte, error) {
	if h.File == "" {
		return nil, nil
	}
	address, err := url.Parse(base)
	if err != nil {
		return nil, err
	}
	for _, r := range address.Path {
		// Others may mean something in the settings.
		if !unicode.In(r, unicode.L, unicode.M, unicode.N) && !strings.ContainsRune("/-._~", r) {
			return nil, fmt.Errorf("Options.Host: the settings for %s cannot hold the %q in the path of Options.Base", h.title, r)
		}
	}
	settings, err := template.ParseFS(templates, "files/"+h.template)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	lastFirst := choices()
	slices.Reverse(lastFirst)
	err = settings.Execute(&out, struct {
		Path, EscapedPath  string
		Choices, LastFirst []choice
	}{address.Path, (&url.URL{Path: address.Path}).EscapedPath(), choices(), lastFirst})
	return out.Bytes(), err
}
