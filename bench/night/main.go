//go:build unix

// Night measures a nightly job on real records: harvest, site and load --sync,
// for the first night and for one on which a hundredth of the records changed.
// It needs the corpus and virtuoso-t:
//
//	go run ./bench/night [-records N]
package main

import (
	"flag"
	"fmt"
	"log"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/lodpress/lodpress/bench/internal/measure"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/testkit/storetest"
)

const base = "https://data.example.org/"

var records = flag.Int("records", 100_000, "how many records the repository has")

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	dir, err := os.MkdirTemp("", "lodpress-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	lodpress, err := measure.Build(dir, "cmd/lodpress")
	if err != nil {
		return err
	}
	address, stop, err := measure.Provider(dir, "-real", "-records", fmt.Sprint(*records))
	if err != nil {
		return err
	}
	defer stop()
	store, err := storetest.StartVirtuoso()
	if err != nil {
		return err
	}
	defer store.Stop()

	harvested := filepath.Join(dir, "harvest")
	night := func(name, harvestSays string) error {
		var total time.Duration
		for _, args := range [][]string{
			{"harvest", address, "-o", harvested},
			{"site", harvested, "--base", base, "-o", filepath.Join(dir, "site")},
			{"load", harvested, "--base", base, "--sync", "--sync-state", filepath.Join(dir, "state"),
				"--store", "virtuoso", "--endpoint", store.URL, "--user", storetest.VirtuosoUser, "--graph", base + "catalogue"},
		} {
			cmd := exec.Command(lodpress, args...)
			cmd.Env = append(os.Environ(), "LODPRESS_PASSWORD="+storetest.VirtuosoUser)
			cost, said, err := measure.Run(cmd)
			if err != nil {
				return err
			}
			if args[0] == "harvest" && !strings.Contains(said, harvestSays) {
				return fmt.Errorf("expected %q in %s", harvestSays, said)
			}
			total += cost.Wall
			fmt.Printf("%s, %s: %s\n", name, args[0], cost)
		}
		fmt.Printf("%s, in all: %.1f s\n", name, total.Seconds())
		return nil
	}
	if err := night("first night", text.Number(*records)+" added"); err != nil {
		return err
	}
	response, err := http.Post(fmt.Sprintf("%s?change=%d", address, *records/100), "", nil)
	if err != nil {
		return err
	}
	response.Body.Close()
	return night("next night", text.Number(*records/100)+" changed")
}
