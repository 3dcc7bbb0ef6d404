//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os/exec"
	"slices"
	"time"

	"github.com/lodpress/lodpress/bench/internal/measure"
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
	runs   []measure.Cost
	// growths has, for each round, the time as a multiple of that of tenth.
	growths []float64
}

func timed(program, work, path string, args ...string) *trial {
	return &trial{program: program, work: work, command: func() (*exec.Cmd, error) { return exec.Command(path, args...), nil }}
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
		total += r.Wall
	}
	t.growths = append(t.growths, t.runs[len(t.runs)-1].Wall.Seconds()/total.Seconds()*float64(len(small.runs)))
	return nil
}

// growth returns the median of growths.
func (t *trial) growth() float64 { return slices.Sorted(slices.Values(t.growths))[len(t.growths)/2] }

func (t *trial) runOnce() error {
	cmd, err := t.command()
	if err != nil {
		return err
	}
	var stdout bytes.Buffer
	if t.keep {
		cmd.Stdout = &stdout
	}
	cost, stderr, err := measure.Run(cmd)
	if cmd.ProcessState == nil {
		return err
	}
	if status := cmd.ProcessState.ExitCode(); status != t.status {
		return fmt.Errorf("%s: exit status %d: %s", cmd, status, stderr)
	}
	t.output, t.runs = stdout.Bytes(), append(t.runs, cost)
	return nil
}

// median returns the run with the median wall time.
func (t *trial) median() measure.Cost {
	runs := slices.SortedFunc(slices.Values(t.runs), func(a, b measure.Cost) int { return cmp.Compare(a.Wall, b.Wall) })
	return runs[len(runs)/2]
}

func (t *trial) seconds() float64 { return t.median().Wall.Seconds() }

// megabytes returns the highest peak of any run.
func (t *trial) megabytes() float64 {
	return slices.MaxFunc(t.runs, func(a, b measure.Cost) int { return cmp.Compare(a.Megabytes, b.Megabytes) }).Megabytes
}
