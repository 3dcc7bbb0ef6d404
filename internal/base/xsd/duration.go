package xsd

import (
	"cmp"
	"strconv"
	"strings"
	"time"
)

// Duration is a value of xsd:duration. Its fields all have the same sign.
type Duration struct {
	Months, Seconds, Nanoseconds int64
}

// ParseDuration reads an xsd:duration, xsd:yearMonthDuration or
// xsd:dayTimeDuration. It returns false for other datatypes, for text that is
// not valid, and for a field of more than eleven digits.
func ParseDuration(text, datatype string) (Duration, bool) {
	name := localName(datatype)
	if name != "duration" && name != "yearMonthDuration" && name != "dayTimeDuration" {
		return Duration{}, false
	}
	s := scanner{rest: text}
	sign := int64(1)
	if s.accept('-') {
		sign = -1
	}
	s.require(s.accept('P') && s.rest != "")
	var d Duration
	if name != "dayTimeDuration" {
		d.Months = 12*s.amount('Y') + s.amount('M')
	}
	if name != "yearMonthDuration" {
		d.Seconds = 86400 * s.amount('D')
		if s.accept('T') {
			s.require(s.rest != "")
			d.Seconds += 3600*s.amount('H') + 60*s.amount('M') + s.amount('S')
			if s.rest != "" {
				d.Seconds += s.amount('.')
				d.Nanoseconds, _ = strconv.ParseInt((s.digits() + "000000000")[:9], 10, 64)
				s.require(s.accept('S') && strings.Count(text, "S") == 1 && strings.Count(text, ".") == 1)
			}
		}
	}
	return Duration{sign * d.Months, sign * d.Seconds, sign * d.Nanoseconds}, !s.failed && s.rest == ""
}

// amount reads a number if the given unit follows it, and else nothing.
func (s *scanner) amount(unit byte) int64 {
	n := countDigits(s.rest)
	if n == 0 || n == len(s.rest) || s.rest[n] != unit {
		return 0
	}
	amount, _ := strconv.ParseInt(s.rest[:n], 10, 64)
	s.require(amount < 1e11)
	s.rest = s.rest[n+1:]
	return amount
}

// Compare orders two durations. There is no order if it depends on the month
// in which they start, as with P1M and P30D.
func (d Duration) Compare(other Duration) (int, bool) {
	var order int
	// XML Schema names these four months, which between them show every difference.
	for i, start := range [...]struct{ year, month int64 }{{1696, 9}, {1697, 2}, {1903, 3}, {1903, 7}} {
		end := func(d Duration) int64 {
			return time.Date(int(start.year), time.Month(start.month+d.Months), 1, 0, 0, 0, 0, time.UTC).Unix() + d.Seconds
		}
		here := cmp.Or(cmp.Compare(end(d), end(other)), cmp.Compare(d.Nanoseconds, other.Nanoseconds))
		if i > 0 && here != order {
			return 0, false
		}
		order = here
	}
	return order, true
}
