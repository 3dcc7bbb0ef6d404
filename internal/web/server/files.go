package server

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"net/url"
	"os"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/format/syntax"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/display"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
)

// exchange is the work of answering one request for a file or a page.
type exchange struct {
	w    http.ResponseWriter
	r    *http.Request
	root *os.Root
	// toRoot leads from the address asked for to the site's root. Every
	// address that is sent is relative, so that it holds behind any proxy.
	toRoot    string
	hasSPARQL bool
	// embeddedIn spares a page from being read twice.
	embeddedIn map[string][]rdf.Statement
}

func (s *Server) serveSite(w http.ResponseWriter, r *http.Request, a *addresses, name string) {
	root, err := os.OpenRoot(s.dir)
	if err != nil {
		http.Error(w, "the site's folder cannot be read", http.StatusServiceUnavailable)
		return
	}
	defer root.Close()
	// To a client, an encoded slash starts no folder.
	depth := strings.Count(r.URL.EscapedPath(), "/") - strings.Count(strings.TrimSuffix(r.URL.Path, name), "/")
	x := exchange{w, r, root, "./" + strings.Repeat("../", max(depth, 0)), !s.options.NoSPARQL, map[string][]rdf.Statement{}}
	if r.URL.Path+"/" == a.prefix {
		name, x.toRoot = "", "./"+display.PathHref(path.Base(a.prefix))
	}
	dir := strings.TrimSuffix(name, "/")
	moved, isMoved := a.moved[movedKey(name, r.URL.RawQuery)]
	wanted, _ := choose(r.Header.Get("Accept"), forms)
	hasPage := x.isFile(dir + "/" + site.HTMLFile)
	switch {
	case x.isFile(name) || x.canMake(name):
		x.serveFile(name, mediaTypeOf(name))
	// Where the data names one of the site's own pages, browsers still get that page.
	case isMoved && (!hasPage || wanted.mediaType != htmlMediaType):
		x.servePage(moved, false)
	case name == "":
		x.servePage("", strings.HasSuffix(r.URL.Path, "/"))
	case hasPage:
		x.servePage(dir, dir != name)
	default:
		x.notFound()
	}
}

// isFile reports whether a path is a public file that no symbolic link leads to.
func (x *exchange) isFile(name string) bool {
	if !folder.Public(name) {
		return false
	}
	info, err := x.root.Lstat(name)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	for dir := path.Dir(name); dir != "."; dir = path.Dir(dir) {
		if info, err := x.root.Lstat(dir); err != nil || !info.IsDir() {
			return false
		}
	}
	return true
}

// servePage answers for the page in dir. Its relative links hold only inside that folder, so HTML is sent only there.
func (x *exchange) servePage(dir string, inside bool) {
	header := x.w.Header()
	header.Add("Vary", "Accept")
	offered := slices.DeleteFunc(slices.Clone(forms), func(f form) bool {
		return !x.isFile(path.Join(dir, f.file)) && !x.canMake(path.Join(dir, f.file))
	})
	chosen, ok := choose(strings.Join(x.r.Header.Values("Accept"), ","), offered)
	if !ok {
		var names []string
		for _, f := range offered {
			names = append(names, f.mediaType)
		}
		http.Error(x.w, "this address answers in "+strings.Join(names, ", "), http.StatusNotAcceptable)
		return
	}
	here := x.toRoot + display.PathHref(dir)
	if inside {
		here = ""
	}
	if chosen.mediaType == htmlMediaType && !inside {
		x.signpost(dir, here)
		header.Set("Location", here+(&url.URL{RawQuery: x.r.URL.RawQuery}).String())
		x.w.WriteHeader(http.StatusSeeOther)
		return
	}
	if chosen.mediaType != htmlMediaType {
		x.signpost(dir, here)
	}
	if chosen.mediaType != syntax.NTriples.MediaType {
		header.Set("Content-Location", here+chosen.file)
	}
	x.serveFile(path.Join(dir, chosen.file), chosen.mediaType)
}

// mediaTypes spares the site's own files the system's table, which may lack them or be wrong.
var mediaTypes = map[string]string{
	".html": htmlMediaType, ".ttl": syntax.Turtle.MediaType, ".jsonld": syntax.JSONLD.MediaType, ".gz": "application/gzip",
	".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".xml": "application/xml", ".txt": "text/plain",
}

func mediaTypeOf(name string) string {
	if name == site.VoIDPath {
		return syntax.Turtle.MediaType
	}
	extension := strings.ToLower(path.Ext(name))
	return cmp.Or(mediaTypes[extension], mime.TypeByExtension(extension), "application/octet-stream")
}

// maxHashedBytes is the size up to which a file's ETag comes from its content,
// and so is the same for every build and on every machine.
const maxHashedBytes = 1 << 20

func (x *exchange) serveFile(name, mediaType string) {
	if x.canMake(name) && !x.isFile(name) {
		x.serveMade(path.Dir(name), mediaType)
		return
	}
	file, info, err := open(x.root, name)
	if err != nil {
		x.notFound()
		return
	}
	defer file.Close()
	var content io.ReadSeeker = file
	tag := fmt.Sprintf(`"%x-%x"`, info.Size(), info.ModTime().UnixNano())
	if info.Size() <= maxHashedBytes || mediaType == htmlMediaType || mediaType == syntax.NTriples.MediaType {
		data, err := x.read(file, name, mediaType)
		if err != nil {
			http.Error(x.w, "the file cannot be read", http.StatusInternalServerError)
			return
		}
		content, tag = bytes.NewReader(data), tagOf(data)
	}
	x.send(mediaType, tag, info.ModTime(), content)
}

func tagOf(content []byte) string { return fmt.Sprintf(`"%016x"`, xxh3.Hash(content)) }

func (x *exchange) send(mediaType, tag string, modified time.Time, content io.ReadSeeker) {
	if strings.HasPrefix(mediaType, "text/") && !strings.Contains(mediaType, "charset") {
		mediaType += "; charset=utf-8"
	}
	header := x.w.Header()
	header.Set("Content-Type", mediaType)
	header.Set("ETag", tag)
	header.Set("Cache-Control", "no-cache") // keep it, but ask whether it has changed
	http.ServeContent(x.w, x.r, "", modified, content)
}

func open(root *os.Root, name string) (*os.File, fs.FileInfo, error) {
	file, err := root.Open(name)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, nil, errors.Join(err, file.Close())
	}
	return file, info, nil
}

// sparqlSlot holds the words with which a page would link to the endpoint. A static host has none, so they stay hidden.
const sparqlSlot, sparqlSlotEnd = `<template id="sparql">`, "</template>"

// read returns a file as it is to be sent.
func (x *exchange) read(file io.Reader, name, mediaType string) ([]byte, error) {
	if mediaType == syntax.NTriples.MediaType && path.Base(name) == site.TurtleFile {
		return asNTriples(file)
	}
	data, err := io.ReadAll(file)
	if mediaType != htmlMediaType {
		return data, err
	}
	addLinks(x.w.Header(), bytes.NewReader(data), "")
	if path.Base(name) == site.HTMLFile {
		x.signpostMade(path.Dir(name), "")
	}
	before, rest, _ := bytes.Cut(data, []byte(sparqlSlot))
	if label, after, found := bytes.Cut(rest, []byte(sparqlSlotEnd)); found && x.hasSPARQL {
		link := `<a class="button" href="` + x.toRoot + `sparql">` + cmp.Or(string(label), "Query with SPARQL") + "</a>"
		data = bytes.Join([][]byte{before, []byte(link), after}, nil)
	}
	return data, err
}

func asNTriples(source io.Reader) ([]byte, error) {
	var out bytes.Buffer
	reader, writer := turtle.NewReader(source, turtle.ReadOptions{}), syntax.NTriples.NewWriter(&out)
	for {
		s, err := reader.Read()
		if errors.Is(err, io.EOF) {
			err = writer.Close()
			return out.Bytes(), err
		}
		if err == nil {
			err = writer.Write(s)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (x *exchange) notFound() {
	page := []byte("Nothing is published at this address.\n")
	mediaType := "text/plain"
	if x.isFile(site.NotFoundFile) && strings.Contains(x.r.Header.Get("Accept"), htmlMediaType) {
		if own, err := x.root.ReadFile(site.NotFoundFile); err == nil {
			page, mediaType = own, htmlMediaType
		}
	}
	x.w.Header().Set("Vary", "Accept")
	x.w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
	x.w.WriteHeader(http.StatusNotFound)
	_, _ = x.w.Write(page) // a client that is gone needs no report
}
