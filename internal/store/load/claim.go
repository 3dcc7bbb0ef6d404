package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
)

// A load counts as dead after missing this many pulses. A store that is
// copying a graph is slow to take them.
const (
	pulsesMissed       = 4
	pulsesMissedInSwap = 12
	glancesPerPulse    = 4
)

// claim takes the right to the graph, from a dead load if need be. Each load
// writes its claim before it looks for others, so two never both go ahead.
func (j *journal) claim(ctx context.Context, waiting func()) error {
	if err := j.outwait(ctx, waiting); err != nil {
		return err
	}
	err := j.add(ctx, j.note(claims, j.target))
	if err != nil && client.OutcomeOf(err) == client.Refused && ctx.Err() == nil {
		return err
	}
	j.startPulse(ctx)
	if err != nil {
		return err
	}
	for range pulsesMissed * glancesPerPulse {
		all, err := j.read(ctx)
		claimed := all.with(claims)
		switch {
		case err != nil:
			return err
		case len(claimed.by(j.run)) == 0:
			return errors.New("the store accepted an update, but a query does not find it: check that both URLs are of one store, and that it has named graphs")
		case len(claimed) == 1:
			return nil
		case slices.ContainsFunc(claimed, func(c rdf.Statement) bool { return c.Subject.Value() < j.run.Value() }):
			return ErrBusy // Of loads that start together, all but the first by name give way.
		}
		if err := client.Sleep(ctx, j.interval/glancesPerPulse); err != nil {
			return err
		}
	}
	return ErrBusy
}

// outwait watches any other claim, and removes it if its load shows no life.
func (j *journal) outwait(ctx context.Context, waiting func()) error {
	first, err := j.read(ctx)
	if err != nil || len(first.with(claims)) == 0 {
		return err
	}
	waiting()
	pulses := pulsesMissed
	for _, claim := range first.with(claims) {
		theirs := first.by(claim.Subject)
		if len(theirs.with(swaps, keeps)) > 0 {
			pulses = max(pulses, pulsesMissedInSwap)
		}
		for _, note := range theirs.with(pauses) {
			longest, _ := time.ParseDuration(note.Object.Value()) // A damaged note asks for no time.
			pulses = max(pulses, pulsesMissedInSwap+int(longest/j.interval))
		}
	}
	for range pulses * glancesPerPulse {
		if err := client.Sleep(ctx, j.interval/glancesPerPulse); err != nil {
			return err
		}
		now, err := j.read(ctx)
		if err != nil || len(now.with(claims)) == 0 {
			return err
		}
		if slices.ContainsFunc(now, func(note rdf.Statement) bool { return !slices.Contains(first, note) }) {
			return ErrBusy
		}
	}
	return j.remove(ctx, first.with(claims)...)
}

func (j *journal) startPulse(ctx context.Context) {
	// A swap goes on after the load is cancelled, and so must the pulse. A beat
	// gets time to finish, as it could otherwise land after the journal is cleared.
	ctx, abort := context.WithCancel(context.WithoutCancel(ctx))
	stop, stopped := make(chan struct{}), make(chan struct{})
	j.stopPulse = func() {
		close(stop)
		defer time.AfterFunc(5*time.Second, abort).Stop()
		<-stopped
	}
	go func() {
		defer close(stopped)
		defer abort()
		var last notes
		for beat := 1; ; beat++ {
			select {
			case <-stop:
				return
			case <-time.After(j.interval):
			}
			// A missed beat is no failure: stillClaimed finds out if it mattered.
			next := j.note(pulse, rdf.NewLiteral(strconv.Itoa(beat)))
			j.writing.Lock()
			if !j.mute && j.add(ctx, next) == nil && j.remove(ctx, last...) == nil {
				last = nil
			}
			j.writing.Unlock()
			last = append(last, next)
		}
	}()
}

var errStillRunning = errors.New("the store may still be running a step that no write may overlap")

// pause runs a step while this load writes nothing else. It first says how long
// that may take, so that no other load takes it for dead and starts to write.
func (j *journal) pause(ctx context.Context, longest time.Duration, step func() error) error {
	j.writing.Lock()
	defer j.writing.Unlock()
	j.steps++
	said := notes{j.note(pauses, rdf.NewLiteral(longest.String())), j.note(pulse, rdf.NewLiteral(fmt.Sprint("step ", j.steps)))}
	if err := j.add(ctx, said...); err != nil {
		return err
	}
	err := step()
	if j.mute = err != nil && (client.OutcomeOf(err) == client.Pending || ctx.Err() != nil); !j.mute {
		_ = j.remove(ctx, said...) // Otherwise they go when the journal is cleared.
	}
	return err
}

// stillClaimed fails if another load has taken this one for dead.
func (j *journal) stillClaimed(ctx context.Context) error {
	all, err := j.read(ctx)
	if err == nil && len(all.by(j.run).with(claims)) == 0 {
		err = fmt.Errorf("%w and has taken over", ErrBusy)
	}
	return err
}
