// Quality measures what lodpress says about real records, and prints the
// results as Markdown. It fails if one misses its target. With -v it lists
// what it counted. Run it from the repository's root:
//
//	go run ./bench/quality ../shared/corpus/platforms/*.{xml,csv}
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/lodpress/lodpress"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// These patterns share nothing with the mapper's own tests for markup and files, and are wider.
var (
	markup = regexp.MustCompile(`(?i)</[a-z][\w:-]*>|<(p|br|hr|i|b|em|div|span|li|su[bp])\s*/?>|<[a-z][\w:-]*\s+[\w:-]+=|&(#x?[0-9a-f]+|[a-z]\w+);`)
	file   = regexp.MustCompile(`(?i)\.(pdf|docx?|pptx?|xlsx?|od[tps]|rtf|txt|csv|e?ps|epub|djvu|zip|gz|jpe?g|jp2|png|gif|tiff?|svg|mp[34g]|wav|mov|avi)($|[?#])|/bitstreams?/|/download\b|thumbnail|viewcontent`)
)

// other is the type by which a source says that none of its types fits.
var other = regexp.MustCompile(`(?i)(^|/)other$`)

type tally struct {
	records int
	// Of the records that are typed, some get a term, and some have no type but "other".
	typed, withTerm, onlyOther int
	texts, marked              int
	links, toFiles             int
}

func main() {
	verbose := flag.Bool("v", false, "list the values that count against a target")
	flag.Parse()
	log.SetFlags(0)
	if flag.NArg() == 0 {
		log.Fatal("give the files to measure")
	}
	faults := io.Discard
	if *verbose {
		faults = os.Stderr
	}
	t, err := measure(flag.Args(), faults)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d files, %d records\n\n| Measure | Result |\n|---|---|\n", flag.NArg(), t.records)
	fmt.Printf("| Records with a type that get a VA.2 term | %s |\n", share(t.withTerm, t.typed))
	fmt.Printf("| The same, without those whose only type is \"other\" | %s |\n", share(t.withTerm, t.typed-t.onlyOther))
	fmt.Printf("| Texts with HTML tags or entities left | %d of %d |\n", t.marked, t.texts)
	fmt.Printf("| `owl:sameAs` links to a file | %d of %d |\n", t.toFiles, t.links)
	if !t.onTarget() {
		log.Fatal("the targets are at least 95% without \"other\", none and none; -v lists the values")
	}
}

func share(part, whole int) string {
	return fmt.Sprintf("%d of %d (%.1f%%)", part, whole, 100*float64(part)/float64(max(whole, 1)))
}

func (t tally) onTarget() bool {
	return t.typed > 0 && 100*t.withTerm >= 95*(t.typed-t.onlyOther) && t.marked == 0 && t.toFiles == 0
}

func measure(paths []string, faults io.Writer) (t tally, err error) {
	// Each file is a publication of its own.
	for _, path := range paths {
		for record, err := range lodpress.Read(context.Background(), lodpress.Paths(path), lodpress.Options{Base: "https://data.example.org/"}) {
			if err != nil {
				return t, err
			}
			if !record.Subject.IsZero() {
				t.add(record, faults)
			}
		}
	}
	return t, nil
}

func (t *tally) add(record lodpress.Record, faults io.Writer) {
	t.records++
	var types []string
	hasTerm, seen := false, map[rdf.Term]bool{}
	for _, s := range record.Statements {
		switch text := s.Object.Value(); {
		case s.Predicate == vocab.ContentType:
			hasTerm = true
		case s.Predicate == vocab.Type.DCTerms(), s.Predicate == ns.BIBO.Term("status"):
			// A version counts too, since the source gave it as a type.
			types = append(types, text)
		case s.Predicate == ns.SameAs && s.Subject == record.Subject:
			// A DOI may end like a file's name.
			if t.links++; file.MatchString(text) && !strings.HasPrefix(text, "https://doi.org/") {
				t.toFiles++
				fmt.Fprintf(faults, "%s: file: %s\n", s.Position, text)
			}
		}
		if s.Object.Kind() == rdf.Literal && !seen[s.Object] {
			seen[s.Object] = true
			if t.texts++; markup.MatchString(s.Object.Value()) {
				t.marked++
				fmt.Fprintf(faults, "%s: markup: %s\n", s.Position, markup.FindString(s.Object.Value()))
			}
		}
	}
	switch {
	case hasTerm:
		t.typed++
		t.withTerm++
	case len(types) > 0:
		if t.typed++; len(types) == 1 && other.MatchString(types[0]) {
			t.onlyOther++
		}
		fmt.Fprintf(faults, "%s: no term: %q\n", record.Position, types)
	}
}
