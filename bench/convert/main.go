//go:build unix

// Convert times lodpress convert and validate beside xmllint, serdi and Jena,
// on data that it generates, and prints the results as Markdown. Run it from
// the repository's root: go run ./bench/convert
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"

	"github.com/lodpress/lodpress/internal/testkit/jena"
)

var (
	records   = flag.Int("records", 100_000, "records in each file; the test of growth uses ten times as many")
	rounds    = flag.Int("rounds", 3, "runs of each command, of which the median counts")
	folder    = flag.String("dir", "", "keep the data in this folder (default: a temporary one)")
	chartPath = flag.String("chart", "", "draw the comparisons into this SVG file")
	onlyData  = flag.Bool("only-data", false, "generate the data and stop")
	marc      = flag.Bool("marc", false, "time MARC, beside yaz-marcdump and Catmandu, in place of the rest")
	onlyReal  = flag.Bool("real", false, "time the real records of the corpus, in place of the rest")
	baseline  = flag.String("baseline", "", "with -real, time this other lodpress too")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := benchmark(); err != nil {
		log.Fatal(err)
	}
}

func benchmark() (err error) {
	if *folder == "" {
		if *folder, err = os.MkdirTemp("", "lodpress-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(*folder)
	}
	if *marc {
		return benchmarkMARC()
	}
	if *onlyReal {
		return benchmarkReal()
	}
	if err := prepare(); err != nil || *onlyData {
		return err
	}
	s := newSuite()
	// The shortest run needs many tries, before the long ones disturb the machine.
	syscall.Sync()
	for range 100 {
		if err := s.one.runOnce(); err != nil {
			return err
		}
	}
	// Rounds go through all commands, so that a slow spell of the machine hits all alike.
	for round := range *rounds {
		log.Printf("round %d of %d", round+1, *rounds)
		for _, t := range s.all {
			if err := t.runInRound(); err != nil {
				return err
			}
		}
	}
	return s.report()
}

func in(name string) string { return filepath.Join(*folder, name) }

const base = "--base=https://data.example.org/"

// wideSubjects is the size of the smaller of two records that differ tenfold.
const wideSubjects = 20_000

func prepare() error {
	log.Print("generating the data")
	if err := os.MkdirAll(*folder, 0o755); err != nil {
		return err
	}
	for _, file := range []struct {
		layout            layout
		name              string
		records, subjects int
	}{
		{dcLayout, "dc.xml", *records, usualSubjects}, {dcLayout, "dc-tenfold.xml", 10 * *records, usualSubjects},
		{csvLayout, "rows.csv", *records, usualSubjects}, {csvLayout, "rows-tenfold.csv", 10 * *records, usualSubjects},
		{linkLayout, "links.csv", *records, 0}, {linkLayout, "links-tenfold.csv", 10 * *records, 0}, {layout{head: serviceTable}, "services.csv", 0, 0},
		{treeLayout, "tree.xml", *records, 0}, {relatedLayout, "related.csv", *records, usualSubjects},
		{lomLayout, "lom.xml", *records, usualSubjects}, {dcLayout, "one.xml", 1, usualSubjects},
		{dcLayout, "wide.xml", 1, wideSubjects}, {dcLayout, "wide-tenfold.xml", 1, 10 * wideSubjects},
	} {
		if err := file.layout.generate(in(file.name), file.records, file.subjects); err != nil {
			return err
		}
	}
	for _, args := range [][]string{
		{"go", "build", "-o", in("lodpress"), "./cmd/lodpress"},
		{in("lodpress"), "convert", in("dc.xml"), base, "--vocab=mlr", "-o", in("mlr.ttl")},
		{in("lodpress"), "vocab", "ap0002", "-o", in("ap0002.ttl")},
	} {
		if output, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w: %s", args, err, output)
		}
	}
	return nil
}

type suite struct {
	all []*trial

	xmllint, dc, toFile, jsonld, lom, csv   *trial
	jena, validate, serdi, asIs             *trial
	dcTenfold, csvTenfold, wide, wider, one *trial
	links, linksTenfold                     *trial
}

func newSuite() *suite {
	s := new(suite)
	add := func(program, work, path string, args ...string) *trial {
		t := timed(program, work, path, args...)
		s.all = append(s.all, t)
		return t
	}
	convert := func(work, file string, args ...string) *trial {
		return add("lodpress convert", work, in("lodpress"), append([]string{"convert", in(file), base}, args...)...)
	}
	s.xmllint = add("xmllint --stream", "only parses the Dublin Core XML", "xmllint", "--stream", "--noout", in("dc.xml"))
	s.dc = convert("Dublin Core XML to Turtle", "dc.xml")
	s.toFile = convert("the same, into a file on disk", "dc.xml", "-o", in("out.ttl"))
	s.jsonld = convert("Dublin Core XML to JSON-LD", "dc.xml", "--to=jsonld")
	s.lom = convert("LOM to Turtle", "lom.xml")
	s.csv = convert("CSV to Turtle", "rows.csv")
	convert("the same, each row with a relation", "related.csv")
	convert("a CMDI archive of three levels", "tree.xml")

	s.jena = add("Jena SHACL", "checks the MLR Turtle against AP0002", "")
	s.jena.command = func() (*exec.Cmd, error) {
		if err := os.RemoveAll(in("jena")); err != nil {
			return nil, err
		}
		return jena.Command(context.Background(), in("jena"), "shacl.shacl", "validate", "--shapes", in("ap0002.ttl"), "--data", in("mlr.ttl"))
	}
	s.validate = add("lodpress validate", "the same", in("lodpress"), "validate", in("mlr.ttl"), "--report=turtle")
	s.jena.keep, s.validate.keep, s.validate.status = true, true, 1

	s.serdi = add("serdi", "MLR Turtle to N-Triples", "serdi", "-i", "turtle", "-o", "ntriples", in("mlr.ttl"))
	s.asIs = add("lodpress convert --as-is", "the same", in("lodpress"), "convert", "--as-is", in("mlr.ttl"), "--to=ntriples")

	s.links = convert("as many ISLI links", "links.csv", in("services.csv"))
	s.linksTenfold = convert("ten times the links", "links-tenfold.csv", in("services.csv"))
	s.dcTenfold = convert("ten times the Dublin Core records", "dc-tenfold.xml")
	s.csvTenfold = convert("ten times the CSV rows", "rows-tenfold.csv")
	s.wide = convert(fmt.Sprintf("one record of %d subjects", wideSubjects), "wide.xml")
	s.wider = convert(fmt.Sprintf("one record of %d subjects", 10*wideSubjects), "wide-tenfold.xml")
	s.linksTenfold.tenth, s.dcTenfold.tenth, s.csvTenfold.tenth, s.wider.tenth = s.links, s.dc, s.csv, s.wide
	s.one = convert("one ordinary record", "one.xml")
	return s
}
