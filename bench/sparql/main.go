// Command sparql compares the embedded query engine with Oxigraph's npm package.
//
//	go run ./bench/sparql [-triples 2000000]
//
// It generates a catalogue, lets both load it and answer the same queries, and
// prints a Markdown table. It fails if the answers differ, if lodpress is more
// than twice as slow at anything, or if it is not faster on the geometric mean.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/rdf"
)

// measurement is what one engine did. Times are in milliseconds.
type measurement struct {
	Name    string    `json:"name"`
	Load    float64   `json:"load"`
	Memory  float64   `json:"memory"` // in bytes
	Times   []float64 `json:"times"`
	Answers []string  `json:"answers"` // as SPARQL JSON
}

func main() {
	triples := flag.Int("triples", 2_000_000, "how many triples to generate")
	modules := flag.String("node-modules", cmp.Or(os.Getenv("LODPRESS_NODE_MODULES"), ".ci/node_modules"), "the folder that holds the oxigraph package")
	flag.Parse()
	if err := run(*triples, *modules); err != nil {
		fmt.Fprintln(os.Stderr, "bench/sparql:", err)
		os.Exit(1)
	}
}

func run(triples int, modules string) error {
	dir, err := os.MkdirTemp("", "lodpress-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "catalogue.nt")
	if triples, err = generate(path, triples); err != nil {
		return err
	}
	theirs, err := measureOxigraph(path, modules)
	if err != nil {
		return err
	}
	ours, err := measureLodpress(path)
	if err != nil {
		return err
	}
	return report(triples, ours, theirs)
}

func report(triples int, ours, theirs *measurement) error {
	var faults []error
	fmt.Printf("| %d triples | Rows | %s | %s | Ratio |\n|---|--:|--:|--:|--:|\n", triples, ours.Name, theirs.Name)
	row := func(name, rows, unit string, a, b float64) float64 {
		fmt.Printf("| %s | %s | %s %s | %s %s | %s |\n", name, rows, figure(a), unit, figure(b), unit, figure(b/a))
		if a > 2*b {
			faults = append(faults, fmt.Errorf("%s: more than twice Oxigraph's figure", name))
		}
		return b / a
	}
	row("load", "", "s", ours.Load/1000, theirs.Load/1000)
	row("peak memory", "", "MiB", ours.Memory/(1<<20), theirs.Memory/(1<<20))
	var logSum float64
	for i, q := range queries {
		rows, err := q.sameAnswer(ours.Answers[i], theirs.Answers[i])
		faults = append(faults, err)
		logSum += math.Log(row(q.name, fmt.Sprint(rows), "ms", ours.Times[i], theirs.Times[i]))
	}
	mean := math.Exp(logSum / float64(len(queries)))
	fmt.Printf("| geometric mean of the queries | | | | %s |\n\n", figure(mean))
	fmt.Println("The ratio is Oxigraph's figure over that of lodpress. A query's time is the median of its runs, from its text to its result as JSON.")
	if mean <= 1 {
		faults = append(faults, errors.New("not faster on the geometric mean"))
	}
	return errors.Join(faults...)
}

// figure gives at least two significant digits.
func figure(value float64) string {
	return fmt.Sprintf("%.*f", max(0, 1-int(math.Floor(math.Log10(value)))), value)
}

// sameAnswer returns the number of rows.
func (q benchQuery) sameAnswer(ours, theirs string) (int, error) {
	a, errA := q.rows(ours)
	b, errB := q.rows(theirs)
	switch {
	case errA != nil || errB != nil:
		return 0, errors.Join(errA, errB)
	case len(a) == 0:
		return 0, fmt.Errorf("%s: no rows; generate more triples", q.name)
	case !slices.Equal(a, b):
		return len(a), fmt.Errorf("%s: the answers differ (%d rows and %d)", q.name, len(a), len(b))
	}
	return len(a), nil
}

func (q benchQuery) rows(document string) ([]string, error) {
	answer, err := results.JSON.Read(strings.NewReader(document), "")
	if err != nil {
		return nil, err
	}
	var lines []string
	for row, err := range answer.Rows {
		if err != nil {
			return nil, err
		}
		if q.anyRows {
			row = []rdf.Term{}
		}
		lines = append(lines, fmt.Sprint(row))
	}
	if !strings.Contains(q.text, "ORDER BY") {
		slices.Sort(lines)
	}
	return lines, nil
}
