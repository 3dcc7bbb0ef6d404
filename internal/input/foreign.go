package input

import (
	"bytes"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// foreign is a kind of file that lodpress does not read.
type foreign struct {
	name, advice string
	// mayHoldRecords makes it worth a warning when one is passed over.
	mayHoldRecords bool
	// sound is set if the file may well be what its ending promises.
	sound bool
}

const (
	giveRecords = "give a file of catalogue records instead, such as a spreadsheet or an XML export"
	saveAs      = "save it as .xlsx or as CSV UTF-8"
	repack      = "unpack it, or pack its files as .zip, .gz or .zst"
)

var signatures = []struct {
	offset int
	magic  string
	foreign
}{
	{0, "%PDF-", foreign{name: "a PDF document", advice: giveRecords}},
	{0, "\x89PNG", foreign{name: "a PNG image", advice: giveRecords}},
	{0, "\xff\xd8\xff", foreign{name: "a JPEG image", advice: giveRecords}},
	{0, "GIF89a", foreign{name: "a GIF image", advice: giveRecords}},
	{0, "{\\rtf", foreign{name: "an RTF document", advice: giveRecords}},
	{0, "\xd0\xcf\x11\xe0", foreign{name: "an older Office file (.xls) or one with a password", advice: saveAs + ", without a password", mayHoldRecords: true}},
	{0, "SQLite format 3\x00", foreign{name: "an SQLite database", advice: "export its records as CSV"}},
	{0, "\xfd7zXZ\x00", foreign{name: "an xz archive", advice: repack, mayHoldRecords: true}},
	{0, "7z\xbc\xaf\x27\x1c", foreign{name: "a 7-Zip archive", advice: repack, mayHoldRecords: true}},
	{0, "Rar!\x1a", foreign{name: "a RAR archive", advice: repack, mayHoldRecords: true}},
	{4, "1AY&SY", foreign{name: "a bzip2 archive", advice: repack, mayHoldRecords: true}},
	{257, "ustar\x00", foreign{name: "a tar archive", advice: repack, mayHoldRecords: true}},
	{257, "ustar  \x00", foreign{name: "a tar archive", advice: repack, mayHoldRecords: true}},
}

func bySignature(start []byte) (foreign, bool) {
	for _, s := range signatures {
		if len(start) > s.offset && bytes.HasPrefix(start[s.offset:], []byte(s.magic)) {
			return s.foreign, true
		}
	}
	return foreign{}, false
}

// document recognises the office formats that are zip files inside.
func (a *Archive) document() (foreign, bool) {
	switch {
	case a.byPath["xl/workbook.bin"] != nil:
		return foreign{name: "a binary Excel workbook (.xlsb)", advice: saveAs, mayHoldRecords: true}, true
	case a.byPath["Index/Document.iwa"] != nil:
		return foreign{name: "an Apple Numbers or Pages document", advice: "export it as .xlsx or as CSV", mayHoldRecords: true}, true
	case a.byPath["word/document.xml"] != nil, a.byPath["ppt/presentation.xml"] != nil:
		return foreign{name: "a Word or PowerPoint document", advice: giveRecords}, true
	}
	return foreign{name: "an OpenDocument file", advice: giveRecords}, a.openDocumentKind() != ""
}

// openDocumentKind returns the end of an OpenDocument file's media type, such as "text", or "".
func (a *Archive) openDocumentKind() string {
	content, err := a.open("mimetype")
	if err != nil {
		return ""
	}
	defer content.Close()
	mediaType, _ := io.ReadAll(io.LimitReader(content, 100))
	_, kind, _ := strings.Cut(string(mediaType), "application/vnd.oasis.opendocument.")
	return kind
}

// notText recognises binary data by its share of control characters.
func notText(head []byte) (foreign, bool) {
	head = head[:min(len(head), 2048)]
	controls := 0
	for _, b := range head {
		if b < '\t' || b > '\r' && b < 0x1b {
			controls++
		}
	}
	return foreign{name: "binary data, not text", advice: "if it is text after all, name its encoding with Options.Encoding"},
		controls >= 16 && controls*25 > len(head)
}

func isHTML(head []byte) bool {
	rest := bytes.TrimSpace(head[:min(len(head), 2048)])
	for bytes.HasPrefix(rest, []byte("<?")) || bytes.HasPrefix(rest, []byte("<!--")) {
		end := "?>"
		if rest[1] == '!' {
			end = "-->"
		}
		_, rest, _ = bytes.Cut(rest, []byte(end))
		rest = bytes.TrimSpace(rest)
	}
	start := strings.ToLower(string(rest[:min(len(rest), 16)]))
	return strings.HasPrefix(start, "<!doctype html") || strings.HasPrefix(start, "<html>") || strings.HasPrefix(start, "<html ") ||
		strings.HasPrefix(start, "<html\n") || strings.HasPrefix(start, "<html\r")
}

func htmlPage(head []byte) foreign {
	what := foreign{name: "a web page (HTML)", advice: "if it was downloaded, the server may have sent an error or login page in place of the records"}
	for _, tag := range []string{"<title>", "<TITLE>"} {
		if _, rest, found := bytes.Cut(head, []byte(tag)); found {
			title, _, _ := bytes.Cut(rest, []byte("<"))
			what.name += fmt.Sprintf(" titled %.80q", strings.Join(strings.Fields(string(title)), " "))
			break
		}
	}
	return what
}

func isManifest(base string) bool { return strings.EqualFold(base, "imsmanifest.xml") }

// isClutter reports whether a file or folder is one that a program left behind.
func isClutter(base string) bool {
	return strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$") || strings.HasSuffix(base, "~") ||
		base == "__MACOSX" || base == "node_modules"
}

var (
	contentExtensions = []string{
		".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".bmp", ".ico", ".tif", ".tiff", ".psd", ".eps",
		".mp3", ".wav", ".ogg", ".flac", ".m4a", ".mp4", ".webm", ".avi", ".mov", ".mpg", ".mkv", ".flv", ".swf", ".vtt", ".srt",
		".pdf", ".doc", ".docx", ".ppt", ".pptx", ".odt", ".odp", ".rtf", ".epub", ".md", ".rst", ".tex", ".h5p",
		".html", ".htm", ".xhtml", ".css", ".js", ".mjs", ".map", ".webmanifest", ".woff", ".woff2", ".ttf", ".otf", ".eot",
		".xsd", ".dtd", ".xsl", ".xslt", ".php", ".py", ".sh", ".jar", ".exe", ".dll",
		".yml", ".yaml", ".toml", ".ini", ".log", ".bak", ".tmp", ".db", ".rq",
	}
	proseNames    = []string{"readme", "license", "licence", "copying", "changelog", "notice"}
	settingsNames = []string{"package.json", "package-lock.json", "composer.json", "bower.json", "tsconfig.json",
		"manifest.json", "h5p.json", "library.json"}
)

// skipByName says why a found file is plainly not metadata, if its name shows
// that. In a course, which is a folder with a manifest, JSON is for the player.
func skipByName(base string, inCourse bool) string {
	lower, ext := strings.ToLower(base), extension(base)
	switch {
	case isClutter(base):
		return "a hidden or temporary file"
	case slices.Contains(contentExtensions, ext):
		return "a " + ext + " file is not metadata"
	case (ext == "" || ext == ".txt") && slices.Contains(proseNames, strings.TrimSuffix(lower, path.Ext(lower))):
		return "a text about the files, not metadata"
	case slices.Contains(settingsNames, lower), inCourse && ext == ".json":
		return "a program's settings or data, not metadata"
	}
	return ""
}
