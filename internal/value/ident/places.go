package ident

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

// ARK is an Archival Resource Key. Work recognises it; Parse does not.
const ARK Kind = "ARK"

// Work is Parse for the identifier of a resource. It also knows ARKs. One with
// a host keeps it, since that is where the ARK is sure to resolve.
func Work(text, scheme string) (Identifier, error) {
	id, err := Parse(text, scheme)
	switch {
	case id.Kind == URL:
		// An ARK has a colon, and few other addresses have a second one.
		if iri := id.IRI.Value(); strings.IndexByte(iri[len("ftp://"):], ':') < 0 {
			break
		} else if at := strings.Index(iri, "/ark:"); at > 0 && isARK(iri[at+1:]) && Leads(id) == Page {
			id.Kind = ARK
		}
	case id.Kind == "" && err == nil && isARK(text):
		if iri, invalid := rdf.NewIRI("https://n2t.net/ark:/" + strings.TrimPrefix(text[len("ark:"):], "/")); invalid == nil {
			id = Identifier{Kind: ARK, IRI: iri}
		}
	}
	return id, err
}

func isARK(text string) bool {
	if !hasPrefixFold(text, "ark:") || strings.ContainsAny(text, " ?#") {
		return false
	}
	authority, name, _ := strings.Cut(strings.TrimPrefix(text[len("ark:"):], "/"), "/")
	return fits(authority, "ZZZZZ") && name != ""
}

// Target is what an identifier leads to.
type Target uint8

const (
	// Page is the resource itself, or the page that stands for it.
	Page Target = iota
	// Elsewhere is a site's home page, or an address that is many sites' own, or that of a licence.
	Elsewhere
	// File is a file other than a Picture or a Thumbnail.
	File
	// Picture is an image that browsers show.
	Picture
	// Thumbnail is a small picture of the resource.
	Thumbnail
)

var extensions = sync.OnceValue(func() map[string]Target {
	all := map[string]Target{}
	for target, names := range map[Target]string{
		Picture: "jpg jpeg png gif webp avif svg",
		File: `pdf doc docx odt rtf txt tex ps eps dvi djvu epub mobi md ppt pptx pps ppsx odp key xls xlsx ods csv tsv json xml rdf ipynb
			zip gz tgz bz2 xz tar rar 7z jar exe iso h5p tif tiff jp2 bmp psd mp3 wav ogg oga flac m4a aac wma aif aiff mid ra ram
			mp4 m4v mov avi mpg mpeg wmv flv webm ogv mkv rm smi smil swf`,
	} {
		for name := range strings.FieldsSeq(names) {
			all["."+name] = target
		}
	}
	return all
})

func byExtension(name string) Target {
	if extension := path.Ext(name); extension != "" {
		return extensions()[extension]
	}
	return Page
}

// The marks by which platforms show that a path leads to a thumbnail, or to a file with no extension.
var (
	thumbnailPaths = text.NewPhrases("/getthumbnail", "/datastream/tn/", "/thumbnail/", "/thumbnails/", "/thumbs/")
	thumbnailWords = text.NewPhrases("thumb", "cover", "preview", "vignette", "miniatur", "/tn_", "_th.", ".pdf.")
	filePaths      = text.NewPhrases("/bitstream/", "/bitstreams/", "/article/download/", "/viewcontent.cgi", "/datastream/", "/utils/getfile/",
		"loads.php", "load.php", "load.aspx", "/objectstore/", "/servlets/mcrfilenodeservlet/", "/smash/get/", "/article/viewfile/", "/ndownloader/",
		"/api/access/datafile/", "/downloads/file/", "/datastreams/", "/descarga/articulo/", "/portalfiles/", "/doi/pdf/", "/doi/epdf/")
	fileEndings = []string{"/download", "/pdf", ".highres", "/@@download/file", "/document", "/viewcontent", "/manifest"}
	// notWorks start the addresses of licences and of lists of other works.
	notWorks = text.NewPhrases("creativecommons.org/licenses/", "creativecommons.org/publicdomain/", "rightsstatements.org/vocab/", "rightsstatements.org/page/",
		"scopus.com/inward/citedby")
)

// Leads tells from its form what an identifier leads to.
func Leads(id Identifier) Target {
	switch {
	case id.Kind == Handle && strings.HasPrefix(id.Key(), "123456789/"):
		return Elsewhere // the prefix of every DSpace that has not registered its own
	case id.Kind != URL:
		return Page
	}
	_, address, _ := strings.Cut(text.Lower(id.IRI.Value()), "://")
	address, fragment, _ := strings.Cut(address, "#")
	address, query, _ := strings.Cut(address, "?")
	host, _, _ := strings.Cut(address, "/")
	place := address[len(host):]
	host, _, _ = strings.Cut(host, ":")
	has := func(mark string) bool { return strings.Contains(place, mark) }
	target := byExtension(place)
	switch {
	case host == "localhost" || host == "127.0.0.1", query == "" && fragment == "" && isHome(place):
		return Elsewhere
	case notWorks.Begin(strings.TrimPrefix(address, "www.")):
		return Elsewhere
	case has("/wiki/") && strings.Contains(path.Base(place), ":"):
		return Page // a wiki names a page after the file that it describes
	case target == Picture && thumbnailWords.In(place),
		target == Page && thumbnailPaths.In(place), strings.HasSuffix(place, "thumbnail"):
		return Thumbnail
	case target != Page:
		return target
	case filePaths.In(place), slices.ContainsFunc(fileEndings, func(end string) bool { return strings.HasSuffix(place, end) }),
		isGalley(place), strings.HasPrefix(place, "/pdf/"), strings.Contains(query, "export=download"), has("/files/") && hasExtension(place),
		byExtension(query) != Page && !strings.Contains(query, "oai:"):
		return File
	}
	return Page
}

// isGalley knows /article/view/12/34, where OJS shows a file of article 12.
func isGalley(place string) bool {
	_, rest, _ := strings.Cut(place, "/article/view/")
	_, file, _ := strings.Cut(rest, "/")
	return file != "" && file != "0" && !strings.HasPrefix(file, "version/") && strings.Trim(rest[:len(rest)-len(file)], "0123456789") == "/"
}

// hasExtension reports whether a path ends as a file does that is no web page.
func hasExtension(place string) bool {
	ext := path.Ext(place)
	return len(ext) > 1 && len(ext) <= len(".fasta") && ext[1] >= 'a' && !strings.Contains(ext, "htm") && !strings.Contains(".php.aspx.jsp.cfm", ext)
}

func isHome(place string) bool {
	switch strings.TrimSuffix(strings.Trim(place, "/"), path.Ext(place)) {
	case "", "index", "default", "home", "jspui", "xmlui", "dspace", "en", "de", "fr", "es", "pt", "it", "nl", "ru", "pl", "dlibra", "portal", "repository", "opus4":
		return true
	}
	return false
}

// IsPicture reports whether a path or URL ends as the images do that browsers show.
func IsPicture(address string) bool {
	address, _, _ = strings.Cut(address, "?")
	return extensions()[strings.ToLower(path.Ext(address))] == Picture
}
