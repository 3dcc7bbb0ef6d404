//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// trial is one command to be timed.
type trial struct {
	program, work string
	command       func() (*exec.Cmd, error)
	// status is the exit status that it must give.
	status int
	// keep makes it keep its standard output, which otherwise goes to the null device.
	keep bool
	// tenth, if set, is the same work on a tenth of the data.
	tenth *trial

	output []byte
	runs   []run
	// growths has, for each round, the time as a multiple of that of tenth.
	growths []float64
}

// runInRound runs the trial between two sets of five runs of its tenth. Both
// then take about as long, and so meet the same changes in the machine's speed.
func (t *trial) runInRound() error {
	if t.tenth == nil {
		return t.runOnce()
	}
	small := &trial{command: t.tenth.command}
	around := slices.Repeat([]*trial{small}, 5)
	for _, next := range slices.Concat(around, []*trial{t}, around) {
		if err := next.runOnce(); err != nil {
			return err
		}
	}
	var total time.Duration
	for _, r := range small.runs {
		total += r.wall
	}
	t.growths = append(t.growths, t.runs[len(t.runs)-1].wall.Seconds()/total.Seconds()*float64(len(small.runs)))
	return nil
}

// growth returns the median of growths.
func (t *trial) growth() float64 { return slices.Sorted(slices.Values(t.growths))[len(t.growths)/2] }

type run struct {
	wall, cpu time.Duration
	megabytes float64
}

func (t *trial) runOnce() error {
	cmd, err := t.command()
	if err != nil {
		return err
	}
	var stdout, stderr bytes.Buffer
	if cmd.Stderr = &stderr; t.keep {
		cmd.Stdout = &stdout
	}
	start := time.Now()
	err = cmd.Run()
	wall := time.Since(start)
	if cmd.ProcessState == nil {
		return err
	}
	if status := cmd.ProcessState.ExitCode(); status != t.status {
		return fmt.Errorf("%s: exit status %d: %s", cmd, status, stderr.Bytes())
	}
	t.output = stdout.Bytes()
	t.runs = append(t.runs, run{wall, cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), peakMegabytes(cmd.ProcessState)})
	return nil
}

func peakMegabytes(state *os.ProcessState) float64 {
	usage, _ := state.SysUsage().(*syscall.Rusage)
	if runtime.GOOS == "darwin" {
		return float64(usage.Maxrss) / 1e6
	}
	return float64(usage.Maxrss) * 1024 / 1e6
}

// median returns the run with the median wall time.
func (t *trial) median() run {
	runs := slices.SortedFunc(slices.Values(t.runs), func(a, b run) int { return cmp.Compare(a.wall, b.wall) })
	return runs[len(runs)/2]
}

func (t *trial) seconds() float64 { return t.median().wall.Seconds() }

// megabytes returns the highest peak of any run.
func (t *trial) megabytes() float64 {
	return slices.MaxFunc(t.runs, func(a, b run) int { return cmp.Compare(a.megabytes, b.megabytes) }).megabytes
}
