package load

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"
)

// A step reads and writes this many nodes, or fewer if they have more triples.
const stepNodes, stepTriples = 200, 2000

// step is a few nodes that are read, changed and read back together.
type step struct {
	subjects []string
	before   bySubject
	// read is closed when before is set.
	read chan struct{}
}

// reconcileNodes sends one update at a time, which no store can get wrong.
// Reading takes as long, so the next steps and the last one are read meanwhile.
func (l *loading) reconcileNodes(ctx context.Context, subjects []string, wanted bySubject) error {
	group, reading := errgroup.WithContext(ctx)
	var updateErr error
	toChange, changed := make(chan *step, 1), make(chan *step, 1)
	group.Go(func() error {
		defer close(toChange)
		for len(subjects) > 0 && reading.Err() == nil {
			n := 0
			for size := 0; n < min(len(subjects), stepNodes) && size < stepTriples; n++ {
				size += len(wanted[subjects[n]])
			}
			s := &step{subjects: subjects[:n], read: make(chan struct{})}
			subjects = subjects[n:]
			if handOver(reading, toChange, s) {
				group.Go(func() (err error) {
					if s.before, err = l.readNodes(reading, s.subjects); err == nil {
						close(s.read)
					}
					return err
				})
			}
		}
		return nil
	})
	group.Go(func() error {
		defer close(changed)
		for s := range toChange {
			select {
			case <-s.read:
			case <-reading.Done():
			}
			if reading.Err() != nil {
				break
			}
			// A failed read does not break an update off, which might then land during whatever comes next.
			if updateErr = l.changeNodes(ctx, s, wanted); updateErr != nil {
				return updateErr
			}
			if len(s.subjects) > 0 {
				handOver(reading, changed, s)
			}
		}
		return context.Cause(ctx)
	})
	group.Go(func() error {
		for s := range changed {
			if err := l.readBack(reading, s, wanted); err != nil {
				return err
			}
		}
		return nil
	})
	err := group.Wait()
	return cmp.Or(updateErr, err) // only that one may leave an update on its way
}

func handOver(ctx context.Context, to chan<- *step, s *step) bool {
	select {
	case to <- s:
		return true
	case <-ctx.Done():
		return false
	}
}

// changeNodes leaves in the step only the subjects that differed.
func (l *loading) changeNodes(ctx context.Context, s *step, wanted bySubject) error {
	var e edit
	s.subjects = slices.DeleteFunc(slices.Clone(s.subjects), func(subject string) bool { return !e.add(subject, s.before[subject], wanted[subject]) })
	if len(s.subjects) == 0 {
		return nil
	}
	if err := l.journal.stillClaimed(ctx); err != nil {
		return err
	}
	return l.apply(ctx, &e)
}

func (l *loading) readBack(ctx context.Context, s *step, wanted bySubject) error {
	after, err := l.readNodes(ctx, s.subjects)
	for _, subject := range s.subjects {
		switch before := s.before[subject]; {
		case err != nil:
			return err
		case !agrees(after[subject], wanted[subject]):
			return errDiffers
		case len(before) == 0:
			l.Sync.Added++
		case len(after[subject]) == 0:
			l.Sync.Removed++
		case !maps.Equal(before, after[subject]):
			l.Sync.Changed++
		}
	}
	return nil
}
