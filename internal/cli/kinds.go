package cli

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A kind of output is the name of an RDF syntax or of a result or report format.
// turtleReport is a kind of its own, so that a report never takes the place of data.
const turtleReport = "a validation report"

const rdfKinds = "turtle trig ntriples nquads jsonld rdfxml"

// sourceEndings are the endings of files that people keep records and settings
// in, with the kinds of output that may replace such a file whatever it holds.
var sourceEndings = []struct{ endings, kinds string }{
	{".csv", "csv"},
	{".tsv .tab", "tsv"},
	{".xlsx .xlsm .xlsb .xls .ods .numbers .zip .imscc", ""},
	{".jsonl .ndjson", ""},
	{".xml .xsd .cmdi .imdi .lom .mods .mets .mrk .marcxml .mrc .marc", ""},
	{".yaml .yml .rq .sparql", ""},
	{".ttl .trig .nt .nq .n3 .jsonld .rdf .rdfs .owl", rdfKinds},
}

const turtleOpening = `^(\s|#.*\n)*(@prefix |@base |<\w[\w+.-]*:[^\s>]*>\s+[<a{]|_:\w+\s)`

// openings say how output of a kind starts. Tables and text may start in any way.
var openings = map[string]string{
	"turtle": turtleOpening, "trig": turtleOpening, "ntriples": turtleOpening, "nquads": turtleOpening,
	"jsonld":     `^\{\s*"@context"`,
	"amb":        `^\{"@context":\["https://w3id.org/kim/amb/`,
	"rdfxml":     `^<\?xml[^>]*>\s*<rdf:RDF\s`,
	"xml":        `^<\?xml[^>]*>\s*<sparql\s`,
	"json":       `^\{\s*"`,
	"html":       `(?i)<(!doctype html|html)[\s>]`,
	turtleReport: `\n_:report\s+a sh:ValidationReport`,
}

// reportOpenings are those that no file of records has.
var reportOpenings = []string{
	openings["xml"], openings[turtleReport],
	`^\{\s*"conforms": `, `^\{"head": `, `^<!doctype html>`,
	`^[\d,]+ \w+ checked`, `^Nothing was checked`, `^The check is incomplete`,
}

func opensWith(head []byte, opening string) bool { return regexp.MustCompile(opening).Match(head) }

// endingForbids reports whether a file's name says that it is a source, and no output of this kind.
func endingForbids(path, kind string) bool {
	ending := filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst"))
	for _, row := range sourceEndings {
		if slices.Contains(strings.Fields(row.endings), ending) {
			return !slices.Contains(strings.Fields(row.kinds), kind)
		}
	}
	return false
}

// CheckKind refuses to put output of a kind in the place of a source of another
// kind, as "-o *.csv" would. It passes the kinds that have no telling start.
func (s Settings) CheckKind(kind string) error {
	opening, telling := openings[kind]
	if !telling || !endingForbids(s.Output, kind) {
		return nil
	}
	if head := readHead(s.Output); len(head) > 0 && !opensWith(head, opening) {
		return otherKind(s.Output, kind)
	}
	return nil
}

func otherKind(path, kind string) error {
	return fmt.Errorf("%s is a file of another kind, and would be overwritten with %s; name another output, or delete the file first", path, kind)
}
