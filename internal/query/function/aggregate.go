package function

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

// Accumulator computes an aggregate over the values of one group.
type Accumulator interface {
	// Add takes a value, which may be the zero Term, and returns by how many
	// bytes the accumulator has grown.
	Add(env *Env, t rdf.Term) int64
	Result(env *Env) rdf.Term
}

// NewAccumulator starts the aggregate with the given keyword.
func NewAccumulator(name, separator string) Accumulator {
	switch name {
	case "COUNT":
		return new(count)
	case "SUM", "AVG":
		return &sum{average: name == "AVG"}
	case "MIN":
		return &extreme{direction: -1}
	case "MAX":
		return &extreme{direction: 1}
	case "GROUP_CONCAT":
		return &joined{separator: separator}
	}
	return new(sample)
}

type count int64

func (c *count) Add(_ *Env, t rdf.Term) int64 {
	if !t.IsZero() {
		*c++
	}
	return 0
}

func (c *count) Result(*Env) rdf.Term { return Integer(int64(*c)) }

type sum struct {
	total           xsd.Number
	values, longest int64
	average, failed bool
}

func (s *sum) Add(env *Env, t rdf.Term) int64 {
	n, ok := env.number(t)
	if ok && !s.failed {
		s.total, ok = env.calculate(s.total, '+', n)
	}
	if s.failed = s.failed || !ok; s.failed {
		return 0
	}
	s.values++
	growth := max(0, int64(len(t.Value()))-s.longest)
	s.longest += growth
	return growth
}

func (s *sum) Result(env *Env) rdf.Term {
	if s.average && s.values > 0 && !s.failed {
		return numberOrNone(env.calculate(s.total, '/', xsd.NewInteger(s.values)))
	}
	return numberOrNone(s.total, !s.failed)
}

// extreme is MIN or MAX. They use the order of ORDER BY, where no value is less than any.
type extreme struct {
	best      Key
	direction int
	started   bool
}

func (e *extreme) Add(env *Env, t rdf.Term) int64 {
	key := env.Key(t)
	if e.started && key.Compare(&e.best)*e.direction <= 0 {
		return 0
	}
	growth := Size(t) - Size(e.best.Term)
	e.best, e.started = key, true
	return growth
}

func (e *extreme) Result(*Env) rdf.Term { return e.best.Term }

type sample struct{ first rdf.Term }

func (s *sample) Add(_ *Env, t rdf.Term) int64 {
	if !s.first.IsZero() {
		return 0
	}
	s.first = t
	return Size(t)
}

func (s *sample) Result(*Env) rdf.Term { return s.first }

type joined struct {
	text            strings.Builder
	separator       string
	started, failed bool
}

func (j *joined) Add(env *Env, t rdf.Term) int64 {
	j.failed = j.failed || t.IsZero() || t.Kind() == rdf.Blank
	before := j.text.Cap()
	needed := j.text.Len() + len(j.separator) + len(t.Value())
	if j.failed || needed > before && !env.Fits(int64(needed)) {
		return 0
	}
	if j.started {
		j.text.WriteString(j.separator)
	}
	j.started = true
	j.text.WriteString(t.Value())
	return int64(j.text.Cap() - before)
}

func (j *joined) Result(*Env) rdf.Term {
	if j.failed {
		return none
	}
	return rdf.NewLiteral(j.text.String())
}
