package input

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// A file with one of these endings promises records. If it is empty, binary or
// an error page, a download or an export has failed, and to pass over it would
// take its records out of the publication.
var (
	tableEndings = []string{".csv", ".tsv", ".tab"}
	// Whatever is rightly in a file with one of the strictEndings is recognised.
	strictEndings = []string{".xml", ".cmdi", ".xlsx", ".xlsm", ".ods", ".zip"}
	recordEndings = slices.Concat(tableEndings, strictEndings, []string{
		".json", ".jsonl", ".ndjson", ".jsonld", ".ttl", ".nt", ".nq", ".trig", ".rdf", ".mrc", ".marc", ".mrk", ".marcxml", ".mods", ".mets",
	})
)

// IsTable reports whether the source's name says that it is delimited text.
func (s *Source) IsTable() bool { return slices.Contains(tableEndings, s.Ext) }

func (f *file) promisesRecords() bool { return slices.Contains(recordEndings, extension(f.name)) }

const fetchAgain = "download or export it again, or remove it"

var emptyFile = foreign{name: "an empty file", advice: fetchAgain}

// errorPattern matches the start of an error in XML or JSON, an HTTP status
// with its reason, or a reason alone.
var errorPattern = sync.OnceValue(func() *regexp.Regexp {
	const reason = `(bad (gateway|request)|gateway time-?out|service (temporarily )?unavailable|internal server error|` +
		`too many requests|not found|forbidden|unauthorized|access denied|rate limit exceeded)`
	return regexp.MustCompile(`(?i)^(<\?xml[^>]*>\s*)?<error[\s>]|^\{\s*"error"\s*:|\b[45]\d\d\b[^<]{1,24}` + reason +
		`|^(\{\s*"(message|detail)"\s*:\s*")?` + reason + `\W*$`)
})

// serverError recognises what a server sends in place of a file, other than a
// web page. Records may quote such words, so ask only of a file that gave none.
func serverError(head []byte) (foreign, bool) {
	const longest = 1024
	if head = bytes.TrimSpace(head); len(head) > longest || !errorPattern().Match(head) {
		return foreign{}, false
	}
	text := strings.Join(strings.Fields(string(head)), " ")
	return foreign{name: fmt.Sprintf("a server's error message (%.120q)", text), advice: fetchAgain}, true
}
