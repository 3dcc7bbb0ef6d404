//go:build unix

// Load measures lodpress load into a Virtuoso of its own, beside curl posting
// the same triples. It needs go, virtuoso-t and curl:
//
//	go run ./bench/load
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"text/tabwriter"

	"github.com/lodpress/lodpress/bench/internal/measure"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
)

const (
	graph    = "https://data.example.org/catalogue"
	resource = "<https://data.example.org/resource/%d>"
)

func main() {
	triples := flag.Int("triples", 1_000_000, "the size of the graph")
	flag.Parse()
	if err := run(*triples); err != nil {
		fmt.Fprintln(os.Stderr, "bench/load:", err)
		os.Exit(1)
	}
}

func run(triples int) error {
	dir, err := os.MkdirTemp("", "lodpress-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b := &bench{triples: triples, table: tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)}
	if b.lodpress, err = measure.Build(dir, "cmd/lodpress"); err != nil {
		return err
	}
	named, edited := filepath.Join(dir, "named.nt"), filepath.Join(dir, "edited.nt")
	blank, records := filepath.Join(dir, "blank.nt"), filepath.Join(dir, "records.csv")
	changed, state := filepath.Join(dir, "changed.nt"), filepath.Join(dir, "state")
	err = errors.Join(
		create(changed, func(w io.Writer) { writeTriples(w, triples, resource, "topic", 100) }),
		create(named, func(w io.Writer) { writeTriples(w, triples, resource, "topic", 0) }),
		create(edited, func(w io.Writer) { writeTriples(w, triples, resource, "theme", 0) }),
		create(blank, func(w io.Writer) { writeTriples(w, triples, "_:r%d", "topic", 0) }),
		create(records, func(w io.Writer) { writeRecords(w, triples) }),
	)
	if err != nil {
		return err
	}
	fmt.Fprintln(b.table, "run\ttriples in the graph\twall s\tCPU s\tpeak MB")
	defer b.table.Flush()
	sync := func(input ...string) func(string) *exec.Cmd {
		return b.load(append(input, "--as-is", "--sync", "--sync-state", state)...)
	}
	return errors.Join(
		b.inNewStore(step{"curl, one POST, unchecked", b.curl(named)}),
		b.inNewStore(step{"lodpress, into an empty graph", b.load("--as-is", named)}, step{"lodpress, replacing that graph", b.load("--as-is", edited)}),
		b.inNewStore(step{"lodpress --sync, into an empty graph", sync(named)}, step{"lodpress --sync, 1% of the triples changed", sync(changed)},
			step{"lodpress --sync --full-check", sync(changed, "--full-check")}),
		b.inNewStore(step{"lodpress, all subjects blank", b.load("--as-is", blank)}),
		b.inNewStore(step{"lodpress, from CSV records", b.load("--base", "https://data.example.org/", records)}),
	)
}

type bench struct {
	lodpress string
	triples  int
	table    *tabwriter.Writer
}

type step struct {
	name    string
	command func(store string) *exec.Cmd
}

func (b *bench) curl(file string) func(string) *exec.Cmd {
	return func(store string) *exec.Cmd {
		return exec.Command("curl", "--silent", "--show-error", "--fail", "--digest", "--user", storetest.VirtuosoUser+":"+storetest.VirtuosoUser,
			"--header", "Content-Type: text/turtle", "--request", "POST", "--upload-file", file, store+"/sparql-graph-crud-auth?graph="+graph)
	}
}

func (b *bench) load(input ...string) func(string) *exec.Cmd {
	return func(store string) *exec.Cmd {
		args := []string{"load", "--store", "virtuoso", "--endpoint", store, "--user", storetest.VirtuosoUser, "--graph", graph}
		cmd := exec.Command(b.lodpress, append(args, input...)...)
		cmd.Env = append(os.Environ(), "LODPRESS_PASSWORD="+storetest.VirtuosoUser)
		return cmd
	}
}

// inNewStore gives each comparison a store that has not yet seen its terms.
func (b *bench) inNewStore(steps ...step) error {
	server, err := storetest.StartVirtuoso()
	if err != nil {
		return err
	}
	defer server.Stop()
	for _, s := range steps {
		fmt.Fprintln(os.Stderr, s.name, "...")
		if err := b.measure(s, server.URL); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

func (b *bench) measure(s step, store string) error {
	cost, _, err := measure.Run(s.command(store))
	if err != nil {
		return err
	}
	client, err := client.New(store, client.Options{Store: "virtuoso"})
	if err != nil {
		return err
	}
	stored, err := client.Count(context.Background(), "GRAPH <"+graph+"> { ?s ?p ?o }")
	if err != nil {
		return err
	}
	if stored < b.triples {
		return fmt.Errorf("the graph has %d triples, not %d", stored, b.triples)
	}
	_, err = fmt.Fprintf(b.table, "%s\t%d\t%.1f\t%.1f\t%.0f\n", s.name, stored, cost.Wall.Seconds(), cost.CPU.Seconds(), cost.Megabytes)
	return err
}

func create(path string, write func(io.Writer)) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	write(out)
	return errors.Join(out.Flush(), file.Close())
}

// writeTriples writes that many distinct triples, and with each resource one
// more about its author, which recurs throughout the file. If every is set,
// one resource in so many has other values.
func writeTriples(w io.Writer, triples int, subjectFormat, keyword string, every int) {
	objects := []struct{ property, format string }{
		{"title", `"Tides and currents, part %d"@en`},
		{"title", `"جزر و مد، بخش %d"@fa`},
		{"description", `"Lesson %d explains with a model and two experiments why there are two tides a day."@en`},
		{"identifier", `"tides-%d"`},
		{"extent", `"%d"^^<http://www.w3.org/2001/XMLSchema#integer>`},
		{"source", `<https://repository.example.org/items/%d>`},
		{"subject", `"` + keyword + ` %d"@en`},
	}
	const authors = 5000
	for i, written := 0, 0; written < triples; i++ {
		value, person := i, i%authors
		if every > 0 && i%every == every-1 {
			value, person = -i, (i+authors/2)%authors
		}
		subject, author := fmt.Sprintf(subjectFormat, i), fmt.Sprintf("<https://people.example.org/%d>", person)
		for _, object := range objects {
			fmt.Fprintf(w, "%s <http://purl.org/dc/terms/%s> "+object.format+" .\n", subject, object.property, value)
		}
		fmt.Fprintf(w, "%s <http://purl.org/dc/terms/creator> %s .\n", subject, author)
		fmt.Fprintf(w, "%s <http://xmlns.com/foaf/0.1/name> \"Author %d\" .\n", author, person)
		if written += len(objects) + 1; i < authors {
			written++
		}
	}
}

// writeRecords writes records that give at least that many triples.
func writeRecords(w io.Writer, triples int) {
	const minPerRecord = 20
	fmt.Fprintln(w, "identifier,title,description,creator,subject,date,language,rights")
	for i := range triples/minPerRecord + 1 {
		fmt.Fprintf(w, "tides-%d,Tides part %[1]d,Lesson %[1]d explains why there are two tides a day.,Author %d,topic %d,2020-01-%02d,en,CC-BY-4.0\n",
			i, i%5000, i%300, i%28+1)
	}
}
