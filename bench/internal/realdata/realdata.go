// Package realdata repeats the real records of the shared corpus, for
// benchmarks. Each copy has identifiers, titles and descriptions of its own.
package realdata

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Records is an endless series of records of one format.
type Records struct {
	// originals have copyMark where a copy's number goes, and editMark at the end of their titles.
	originals []string
}

const copyMark, editMark = "\x01", "\x02"

var (
	dcRecord    = regexp.MustCompile(`(?s)<oai_dc:dc\b.*?</oai_dc:dc>`)
	cmdiRecord  = regexp.MustCompile(`(?s)<(\w+:)?CMD\b.*?</(\w+:)?CMD>`)
	dcLink      = regexp.MustCompile(`(<dc:(?:identifier|relation)>\s*(?:http|doi:|oai:|10\.)[^<]*\d)`)
	cmdiLink    = regexp.MustCompile(`(<(?:\w+:)?(?:MdSelfLink|ResourceRef|IsPartOf)\b[^>]*>[^<@]*[^<@\s])`)
	title       = regexp.MustCompile(`(?i)(</(?:[\w-]+:)?title>)`)
	description = regexp.MustCompile(`(?i)([^>\s])(</(?:[\w-]+:)?description>)`)
)

// DublinCore returns the oai_dc records of the repository platforms.
func DublinCore() (Records, error) { return read("platforms", dcRecord, dcLink) }

// CMDI returns the records of the language archives.
func CMDI() (Records, error) { return read("cmdi/records", cmdiRecord, cmdiLink) }

// Corpus returns the path of a folder of the corpus. Benchmarks run in the repository's root.
func Corpus(folder string) string {
	return filepath.Join(cmp.Or(os.Getenv("LODPRESS_SHARED"), "../shared"), "corpus", folder)
}

func read(folder string, record, link *regexp.Regexp) (Records, error) {
	var r Records
	paths, err := filepath.Glob(filepath.Join(Corpus(folder), "*.xml"))
	if err != nil {
		return r, err
	}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			return r, err
		}
		for _, text := range record.FindAllString(string(content), -1) {
			text = link.ReplaceAllString(text, "${1}-"+copyMark)
			text = title.ReplaceAllString(text, " "+copyMark+editMark+"${1}")
			r.originals = append(r.originals, description.ReplaceAllString(text, "${1} "+copyMark+"${2}"))
		}
	}
	if len(r.originals) == 0 {
		return r, fmt.Errorf("no records in %s: see CONTRIBUTING.md on the corpus", Corpus(folder))
	}
	return r, nil
}

// Originals returns the number of different records.
func (r Records) Originals() int { return len(r.originals) }

// XML returns record number n. If it is edited, its titles differ.
func (r Records) XML(n int, edited bool) string {
	edit := ""
	if edited {
		edit = " (revised)"
	}
	return strings.NewReplacer(copyMark, strconv.Itoa(n/len(r.originals)), editMark, edit).Replace(r.originals[n%len(r.originals)])
}

// Write saves the first count records as one OAI-PMH response. The given number of them, evenly spread, are edited.
func (r Records) Write(path string, count, edited int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(file, 1<<20)
	fmt.Fprint(out, `<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<responseDate>2026-01-01T00:00:00Z</responseDate><request verb="ListRecords">https://repository.example.org/oai</request><ListRecords>
`)
	for n := range count {
		fmt.Fprintf(out, "<record><header><identifier>oai:repository.example.org:%d</identifier><datestamp>2025-06-01</datestamp></header>\n"+
			"<metadata>%s</metadata></record>\n", n, r.XML(n, (n+1)*edited/count > n*edited/count))
	}
	fmt.Fprint(out, "</ListRecords></OAI-PMH>\n")
	return errors.Join(out.Flush(), file.Close())
}
