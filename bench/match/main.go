//go:build unix

// Match times lodpress with a large vocabulary, on data that it generates, and
// prints the results as Markdown. With -skos and -gold it judges proposals
// against a curator's table instead. Run it from the repository's root:
// go run ./bench/match
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/lodpress/lodpress/bench/internal/measure"
)

const maxMegabytes = 400

var (
	records  = flag.Int("records", 100_000, "records to convert")
	concepts = flag.Int("concepts", 500_000, "concepts in the vocabulary")
	distinct = flag.Int("strings", 50_000, "distinct strings to propose for")
	rounds   = flag.Int("rounds", 3, "runs of each command, of which the median counts")
	folder   = flag.String("dir", "", "keep the data in this new folder (default: a temporary one)")
	skos     = flag.String("skos", "", "the vocabulary that -gold refers to")
	gold     = flag.String("gold", "", "a tab-separated table of label and IRI, without a header")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	work := benchmark
	if *gold != "" {
		work = judge
	}
	if err := work(); err != nil {
		log.Fatal(err)
	}
}

type run struct {
	measure.Cost
	said string
}

func benchmark() error {
	dir, done, err := measure.Folder(*folder)
	if err != nil {
		return err
	}
	defer done()
	if *folder, err = filepath.Abs(dir); err != nil {
		return err
	}
	program, err := measure.Build(*folder, "cmd/lodpress")
	if err != nil {
		return err
	}
	if err := generate(); err != nil {
		return err
	}
	const vocabulary = "--skos=subject=concepts.ttl"
	trials := []struct {
		name string
		args []string
		runs []run
	}{
		{name: "convert, plain", args: []string{"convert", "records.csv"}},
		{name: "loading the vocabulary", args: []string{"convert", "one.csv", vocabulary}},
		{name: "convert with --skos", args: []string{"convert", "records.csv", vocabulary}},
		{name: "match", args: []string{"match", "open.csv", vocabulary}},
	}
	for range *rounds {
		for i := range trials {
			r, err := timed(exec.Command(program, trials[i].args...))
			if err != nil {
				return err
			}
			trials[i].runs = append(trials[i].runs, r)
		}
	}
	fmt.Println("| Work | Wall time | CPU time | Peak memory |\n|---|--:|--:|--:|")
	var medians []run
	for _, t := range trials {
		slices.SortFunc(t.runs, func(a, b run) int { return cmp.Compare(a.Wall, b.Wall) })
		r := t.runs[len(t.runs)/2]
		medians = append(medians, r)
		fmt.Printf("| %s | %.1f s | %.1f s | %.0f MB |\n", t.name, r.Wall.Seconds(), r.CPU.Seconds(), r.Megabytes)
	}
	plain, loading, linked := medians[0], medians[1], medians[2]
	fmt.Printf("\nWithout the loading, --skos takes %.2f times the plain wall time and %.2f times the CPU time.\n\n%s\n%s",
		float64(linked.Wall-loading.Wall)/float64(plain.Wall), float64(linked.CPU-loading.CPU)/float64(plain.CPU), linked.said, medians[3].said)
	if linked.Megabytes > maxMegabytes {
		return fmt.Errorf("converting with --skos took more than %d MB", maxMegabytes)
	}
	return nil
}

func timed(cmd *exec.Cmd) (run, error) {
	cmd.Dir = *folder
	cost, said, err := measure.Run(cmd)
	return run{cost, said}, err
}
