//go:build unix

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/lodpress/lodpress/bench/internal/realdata"
)

// usage is what a run took.
type usage struct {
	wall, cpu time.Duration
	memory    int64
}

func (c *contender) build(input string) (usage, error) {
	args := append([]string{"site", input, "--base", "https://data.example.org/", "-o", c.site, "--quiet"}, c.flags...)
	if *cmdi {
		args = append(args, "--cmdi-profiles", realdata.Corpus("cmdi/profiles"))
	}
	build := exec.Command(c.program, args...)
	syscall.Sync() // so that no build pays for the writing of the one before
	start := time.Now()
	if output, err := build.CombinedOutput(); err != nil {
		return usage{}, fmt.Errorf("%s: %w: %s", c.name, err, output)
	}
	state := build.ProcessState
	used := usage{time.Since(start), state.UserTime() + state.SystemTime(), int64(state.SysUsage().(*syscall.Rusage).Maxrss)} //nolint:unconvert // it is narrower on some systems
	if runtime.GOOS != "darwin" {
		used.memory <<= 10
	}
	return used, nil
}

// median returns the run of median wall time, with the highest memory of all.
func median(runs []usage) usage {
	middle := slices.SortedFunc(slices.Values(runs), func(a, b usage) int { return int((a.wall - b.wall).Milliseconds()) })[len(runs)/2]
	for _, run := range runs {
		middle.memory = max(middle.memory, run.memory)
	}
	return middle
}

type size struct{ files, bytes int64 }

// sizeOf measures a file, or the files of a folder, which may be missing.
func sizeOf(path string) (found size) {
	err := filepath.Walk(path, func(_ string, info fs.FileInfo, err error) error {
		if err == nil && info.Mode().IsRegular() {
			found.files, found.bytes = found.files+1, found.bytes+info.Size()
		}
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		log.Fatal(err)
	}
	return found
}

func megabytes(bytes int64) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }
