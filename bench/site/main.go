//go:build unix

// Site measures "lodpress site" on generated records: a first build, and a
// rebuild that finds nothing changed. It fails if a target is missed.
//
//	go run ./bench/site [-records N] [-keep DIR]
package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// The targets, for 100,000 records.
const (
	maxTime      = 60 * time.Second
	maxMemory    = 500e6
	maxHomeBytes = 500e3
	maxInSitemap = 50_000
)

func main() {
	records := flag.Int("records", 100_000, "how many records to build")
	keep := flag.String("keep", "", "work in this new folder, and leave it")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*records, *keep); err != nil {
		log.Fatal(err)
	}
}

func run(records int, dir string) (err error) {
	if dir == "" {
		dir, err = os.MkdirTemp("", "lodpress-bench-")
		defer os.RemoveAll(dir)
	} else {
		err = os.Mkdir(dir, 0o777)
	}
	if err != nil {
		return err
	}
	program, input, site := filepath.Join(dir, "lodpress"), filepath.Join(dir, "harvest.xml"), filepath.Join(dir, "site")
	if output, err := exec.Command("go", "build", "-o", program, "github.com/lodpress/lodpress/cmd/lodpress").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	if err := generate(input, records); err != nil {
		return err
	}
	fmt.Printf("%d records, %s, %d cores\n", records, megabytes(sizeOf(input)), runtime.NumCPU())
	var missed []error
	for _, name := range []string{"first build", "rebuild"} {
		build := exec.Command(program, "site", input, "--base", "https://data.example.org/", "-o", site, "--quiet")
		start := time.Now()
		if output, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, output)
		}
		wall, state := time.Since(start), build.ProcessState
		fmt.Printf("%-12s %.1f s (CPU: %.1f s user, %.1f s system), peak memory %s\n",
			name, wall.Seconds(), state.UserTime().Seconds(), state.SystemTime().Seconds(), megabytes(peakMemory(state)))
		if wall > maxTime || peakMemory(state) > maxMemory {
			missed = append(missed, fmt.Errorf("the %s took more than %s or %s", name, maxTime, megabytes(maxMemory)))
		}
	}
	return errors.Join(append(missed, describe(site, records))...)
}

func describe(site string, records int) error {
	// The home page loads nothing but assets until a search, so this is an upper bound.
	home := sizeOf(filepath.Join(site, "index.html")) + sizeOf(filepath.Join(site, "assets"))
	sitemaps, err := filepath.Glob(filepath.Join(site, "sitemap-*.xml"))
	fmt.Printf("site %s; home page %d kB; first search adds %s and a shard for each word; %d partial sitemaps\n",
		megabytes(sizeOf(site)), home/1000, megabytes(sizeOf(filepath.Join(site, "search", "index.js"))), len(sitemaps))
	switch {
	case home > maxHomeBytes:
		return errors.New("the home page is too heavy")
	case records > maxInSitemap && len(sitemaps) < 2:
		return errors.New("the sitemap is not split")
	}
	return err
}

func peakMemory(state *os.ProcessState) int64 {
	peak := int(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return int64(peak)
	}
	return int64(peak) << 10
}

// sizeOf returns the bytes in a file, or in the files of a folder.
func sizeOf(path string) (size int64) {
	err := filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode().IsRegular() {
			size += info.Size()
		}
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	return size
}

func megabytes(bytes int64) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }
