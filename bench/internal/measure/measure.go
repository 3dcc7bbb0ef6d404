//go:build unix

// Package measure builds, starts and times the programs of a benchmark.
package measure

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// Cost is what one run of a program took.
type Cost struct {
	Wall, CPU time.Duration
	// Megabytes is the peak memory. It is never less than that of the benchmark itself.
	Megabytes float64
}

func (c Cost) String() string {
	return fmt.Sprintf("%.1f s (CPU %.1f s), peak memory %.0f MB", c.Wall.Seconds(), c.CPU.Seconds(), c.Megabytes)
}

// Run runs a command, and returns its standard error. The cost is known also if its exit status is not 0.
func Run(cmd *exec.Cmd) (cost Cost, stderr string, err error) {
	var output bytes.Buffer
	cmd.Stderr = &output
	start := time.Now()
	if err = cmd.Run(); err != nil {
		err = fmt.Errorf("%s: %w: %s", cmd, err, &output)
	}
	if state := cmd.ProcessState; state != nil {
		cost = Cost{time.Since(start), state.UserTime() + state.SystemTime(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1e6}
		if runtime.GOOS != "darwin" {
			cost.Megabytes *= 1024
		}
	}
	return cost, output.String(), err
}

// Folder makes the folder that a benchmark works in: keep, which stays, or else a temporary one, which done removes.
func Folder(keep string) (dir string, done func(), err error) {
	if keep != "" {
		return keep, func() {}, os.Mkdir(keep, 0o777)
	}
	dir, err = os.MkdirTemp("", "lodpress-bench-")
	return dir, func() { _ = os.RemoveAll(dir) }, err
}

// Build builds a command of this module, such as "cmd/lodpress", into a folder, and returns its path.
func Build(dir, command string) (string, error) {
	path := filepath.Join(dir, filepath.Base(command))
	_, _, err := Run(exec.Command("go", "build", "-o", path, "github.com/lodpress/lodpress/"+command))
	return path, err
}

// Provider starts bench/provider in a process of its own, so that its memory does not count.
func Provider(dir string, args ...string) (address string, stop func(), err error) {
	path, err := Build(dir, "bench/provider")
	if err != nil {
		return "", nil, err
	}
	provider := exec.Command(path, args...)
	provider.Stderr = os.Stderr
	pipe, err := provider.StdoutPipe()
	if err == nil {
		err = provider.Start()
	}
	if err != nil {
		return "", nil, err
	}
	stop = func() { _ = provider.Process.Kill() } // it may have ended
	if address, err = bufio.NewReader(pipe).ReadString('\n'); err != nil {
		stop()
	}
	return strings.TrimSpace(address), stop, err
}
