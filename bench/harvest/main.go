//go:build unix

// Harvest measures "lodpress harvest" against bench/provider: a first harvest, a
// night's changes, and Catmandu's client on the same server, if it is installed.
// It fails if a harvest takes too much memory, or gives the wrong count.
//
//	go run ./bench/harvest [-records N] [-deletions POLICY] [-catmandu=false] [-keep DIR]
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"log"
	"net/http"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/lodpress/lodpress/bench/internal/measure"
	"github.com/lodpress/lodpress/internal/base/text"
)

const maxMegabytes = 100

var (
	records   = flag.Int("records", 100_000, "how many records to harvest")
	deletions = flag.String("deletions", "persistent", "whether the provider reports deletions: persistent, transient or no")
	catmandu  = flag.Bool("catmandu", true, "also time Catmandu's client")
	keep      = flag.String("keep", "", "work in this new folder, and leave it")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(*keep); err != nil {
		log.Fatal(err)
	}
}

func run(keep string) error {
	dir, done, err := measure.Folder(keep)
	if err != nil {
		return err
	}
	defer done()
	if _, err := measure.Build(dir, "cmd/lodpress"); err != nil {
		return err
	}
	address, stop, err := measure.Provider(dir, "-records", fmt.Sprint(*records), "-deletions", *deletions)
	if err != nil {
		return err
	}
	defer stop()
	return compare(dir, address)
}

func compare(dir, address string) error {
	harvest := func(name, want string) error {
		output, megabytes, err := timed(name, exec.Command(filepath.Join(dir, "lodpress"), "harvest", address, "-o", filepath.Join(dir, "harvest")))
		switch {
		case err != nil:
			return err
		case !strings.Contains(output, want):
			return fmt.Errorf("%s: expected %q in %s", name, want, output)
		case megabytes > maxMegabytes:
			return fmt.Errorf("%s took more than %d MB", name, maxMegabytes)
		}
		return nil
	}
	fmt.Printf("%d records, deletions %s, %d cores\n", *records, *deletions, runtime.NumCPU())
	first := harvest("first harvest", text.Number(*records)+" added")
	changed, deleted := *records/100, *records/1000
	response, err := http.Post(fmt.Sprintf("%s?change=%d&delete=%d", address, changed, deleted), "", nil)
	if err != nil {
		return err
	}
	response.Body.Close()
	night := harvest("one night", fmt.Sprintf("%s changed, %s deleted", text.Number(changed), text.Number(deleted)))
	if _, err := exec.LookPath("catmandu"); err != nil || !*catmandu {
		return errors.Join(first, night)
	}
	return errors.Join(first, night, runCatmandu(address, *records-deleted))
}

// lineCount is a writer that keeps only that.
type lineCount int

func (c *lineCount) Write(p []byte) (int, error) {
	*c += lineCount(bytes.Count(p, []byte{'\n'}))
	return len(p), nil
}

// runCatmandu has it keep the metadata as XML, as lodpress does, which is its least work.
func runCatmandu(address string, want int) error {
	var lines lineCount
	cmd := exec.Command("catmandu", "convert", "OAI", "--url", address, "--metadataPrefix", "oai_dc", "--handler", "raw", "to", "JSON", "--line_delimited", "1")
	cmd.Stdout = &lines
	_, _, err := timed("Catmandu", cmd)
	if err == nil && int(lines) < want {
		err = fmt.Errorf("%s gave only %d records", cmd, lines)
	}
	return err
}

func timed(name string, cmd *exec.Cmd) (stderr string, megabytes float64, err error) {
	cost, stderr, err := measure.Run(cmd)
	fmt.Printf("%-14s %s\n", name, cost)
	return stderr, cost.Megabytes, err
}
