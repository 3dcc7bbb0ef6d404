package xsd

import (
	"cmp"
	"strconv"
	"strings"
	"time"
)

// Time is a value of xsd:dateTime, or of a type that has some of its fields.
// Fields that the type lacks are those of 1972-01-01T00:00:00. The hour 24 is
// read as the start of the next day.
type Time struct {
	Year, Month, Day, Hour, Minute, Second int
	// Fraction holds the digits after the second's point, without trailing zeros.
	Fraction string
	// Offset is the time zone, in minutes east of UTC, if HasZone is set.
	Offset  int
	HasZone bool

	layout string
}

// timeLayout spells a type's lexical form, with a letter for each field.
func timeLayout(name string) string {
	switch name {
	case "dateTime", "dateTimeStamp":
		return "Y-M-DTh:m:s"
	case "date":
		return "Y-M-D"
	case "time":
		return "h:m:s"
	case "gYear":
		return "Y"
	case "gYearMonth":
		return "Y-M"
	case "gMonth":
		return "--M"
	case "gMonthDay":
		return "--M-D"
	case "gDay":
		return "---D"
	}
	return ""
}

// ParseTime reads a literal of any date or time datatype. It returns false
// for other datatypes and for text that is not valid.
func ParseTime(text, datatype string) (Time, bool) {
	name := localName(datatype)
	t := Time{Year: 1972, Month: 1, Day: 1, layout: timeLayout(name)}
	if t.layout == "" {
		return Time{}, false
	}
	s := scanner{rest: text}
	for _, field := range []byte(t.layout) {
		t.scanField(&s, field)
	}
	t.scanZone(&s)
	if s.failed || s.rest != "" || t.Day > daysIn(t.Year, t.Month) || name == "dateTimeStamp" && !t.HasZone {
		return Time{}, false
	}
	if t.Hour == 24 {
		if t.Minute != 0 || t.Second != 0 || t.Fraction != "" {
			return Time{}, false
		}
		if t.Hour = 0; name != "time" {
			next := time.Date(t.Year, time.Month(t.Month), t.Day+1, 0, 0, 0, 0, time.UTC)
			t.Year, t.Month, t.Day = next.Year(), int(next.Month()), next.Day()
		}
	}
	return t, true
}

func (t *Time) scanField(s *scanner, field byte) {
	switch field {
	case 'Y':
		t.Year = s.year()
	case 'M':
		t.Month = s.twoDigits(1, 12)
	case 'D':
		t.Day = s.twoDigits(1, 31)
	case 'h':
		t.Hour = s.twoDigits(0, 24)
	case 'm':
		t.Minute = s.twoDigits(0, 59)
	case 's':
		if t.Second = s.twoDigits(0, 59); s.accept('.') {
			t.Fraction = strings.TrimRight(s.digits(), "0")
		}
	default:
		s.require(s.accept(field))
	}
}

func (t *Time) scanZone(s *scanner) {
	if t.HasZone = s.rest != ""; !t.HasZone || s.accept('Z') {
		return
	}
	west := s.accept('-')
	s.require(west || s.accept('+'))
	t.Offset = 60 * s.twoDigits(0, 14)
	s.require(s.accept(':'))
	t.Offset += s.twoDigits(0, 59)
	s.require(t.Offset <= 14*60)
	if west {
		t.Offset = -t.Offset
	}
}

func daysIn(year, month int) int {
	switch {
	case month == 4 || month == 6 || month == 9 || month == 11:
		return 30
	case month != 2:
		return 31
	case year%4 == 0 && (year%100 != 0 || year%400 == 0):
		return 29
	}
	return 28
}

// Unix returns the whole seconds since 1970, taking a missing zone as UTC.
func (t Time) Unix() int64 {
	return time.Date(t.Year, time.Month(t.Month), t.Day, t.Hour, t.Minute-t.Offset, t.Second, 0, time.UTC).Unix()
}

// Compare orders two values of one type. A value without a zone and one with
// a zone have no order if they lie within fourteen hours of each other.
func (t Time) Compare(other Time) (int, bool) {
	if t.layout != other.layout {
		return 0, false
	}
	apart, fraction := t.Unix()-other.Unix(), strings.Compare(t.Fraction, other.Fraction)
	var doubt int64
	if t.HasZone != other.HasZone {
		doubt = 14 * 3600
	}
	earliest := cmp.Or(cmp.Compare(apart, doubt), fraction)
	latest := cmp.Or(cmp.Compare(apart, -doubt), fraction)
	return earliest, earliest == latest
}

// scanner reads the fields of a lexical form and remembers any failure.
type scanner struct {
	rest   string
	failed bool
}

func (s *scanner) require(ok bool) { s.failed = s.failed || !ok }

func (s *scanner) accept(b byte) bool {
	if s.rest == "" || s.rest[0] != b {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func (s *scanner) digits() string {
	digits := s.rest[:countDigits(s.rest)]
	s.require(digits != "")
	s.rest = s.rest[len(digits):]
	return digits
}

func (s *scanner) twoDigits(low, high int) int {
	digits := s.digits()
	if len(digits) != 2 {
		s.failed = true
		return low
	}
	n := int(digits[0]-'0')*10 + int(digits[1]-'0')
	s.require(low <= n && n <= high)
	return n
}

// year reads up to nine digits; XML Schema lets a processor set such a limit.
func (s *scanner) year() int {
	negative := s.accept('-')
	digits := s.digits()
	if len(digits) < 4 || len(digits) > 9 || len(digits) > 4 && digits[0] == '0' {
		s.failed = true
		return 0
	}
	year, _ := strconv.Atoi(digits)
	if negative {
		return -year
	}
	return year
}
