package dates

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"time"
)

// parseISO reads a calendar, ordinal or week date, basic or extended.
func parseISO(text string) (Date, error) {
	if len(text) < 4 || number(text[:4]) < 1 {
		return Date{}, nil
	}
	year, rest := number(text[:4]), text[4:]
	switch {
	case rest == "":
		return Date{Year, text}, nil
	case rest == "-00-00":
		return Date{Year, text[:4]}, nil // databases write zeros for what is not known
	case fits(rest, "-99-00") && exists(year, number(rest[1:3]), 1):
		return Date{Month, text[:7]}, nil
	case fits(rest, "-9") && rest != "-0":
		return Date{Month, text[:5] + "0" + text[5:]}, nil
	case fits(rest, "-99-99"):
		if !exists(year, number(rest[1:3]), number(rest[4:])) {
			return Date{}, ErrNoSuchDay
		}
		return Date{Day, text}, nil
	case fits(rest, "-99-99Z"), fits(rest, "-99-99+99:99"), fits(rest, "-99-99-99:99"):
		return parseISO(text[:len("2006-01-02")]) // XML Schema allows a zone here; ISO 8601 does not
	case fits(rest, "-99"):
		if exists(year, number(rest[1:]), 1) {
			return Date{Month, text}, nil
		}
	case fits(rest, "9999"):
		return calendarDay(year, number(rest[:2]), number(rest[2:]))
	case fits(rest, "-999"), fits(rest, "999"):
		day := time.Date(year, 1, number(rest[len(rest)-3:]), 0, 0, 0, 0, time.UTC)
		if day.Year() == year {
			return Date{Day, day.Format(time.DateOnly)}, nil
		}
	case fits(rest, "-W99"), fits(rest, "W99"):
		if _, err := weekDay(year, number(rest[len(rest)-2:]), 1); err != nil {
			return Date{}, err
		}
		return Date{Week, text[:4] + "-" + rest[len(rest)-3:]}, nil
	case fits(rest, "-W99-9"):
		return weekDay(year, number(rest[2:4]), number(rest[5:]))
	case fits(rest, "W999"):
		return weekDay(year, number(rest[1:3]), number(rest[3:]))
	}
	return Date{}, nil
}

func exists(year, month, day int) bool {
	return year >= 1 && month >= 1 && month <= 12 && day >= 1 &&
		(day <= 28 || time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() == day && day <= 31)
}

func calendarDay(year, month, day int) (Date, error) {
	if !exists(year, month, day) {
		return Date{}, ErrNoSuchDay
	}
	return Date{Day, fmt.Sprintf("%04d-%02d-%02d", year, month, day)}, nil
}

func weekDay(year, week, weekday int) (Date, error) {
	fourth := time.Date(year, 1, 4, 0, 0, 0, 0, time.UTC) // always in week 1
	day := fourth.AddDate(0, 0, (week-1)*7+weekday-1-(int(fourth.Weekday())+6)%7)
	if y, w := day.ISOWeek(); y != year || w != week || weekday < 1 || weekday > 7 || day.Year() > 9999 {
		return Date{}, ErrNoSuchDay
	}
	return Date{Day, day.Format(time.DateOnly)}, nil
}

var clockPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\d\d?)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?([ap]m)? ?(?:(Z|UTC|GMT)|([+-]\d\d)(?::?(\d\d))?)?$`)
})

// parseClock returns a time of day as xsd:dateTime writes it, or "".
func parseClock(text string) string {
	if (fits(text, "99:99:99Z") || fits(text, "99:99:99")) && text[:2] < "24" && text[3] < '6' && text[6] < '6' {
		return text
	}
	m := clockPattern().FindStringSubmatch(text)
	if m == nil {
		return ""
	}
	hour, minute, second := number(m[1]), max(number(m[2]), 0), max(number(m[3]), 0)
	if half := strings.ToLower(m[5]); half != "" {
		if hour < 1 || hour > 12 {
			return ""
		}
		if hour %= 12; half == "pm" {
			hour += 12
		}
	}
	fraction := strings.TrimRight(m[4], "0")
	endOfDay := hour == 24 && minute == 0 && second == 0 && fraction == ""
	if hour > 23 && !endOfDay || minute > 59 || second > 59 {
		return ""
	}
	clock := fmt.Sprintf("%02d:%02d:%02d", hour, minute, second)
	if fraction != "" {
		clock += "." + fraction
	}
	switch {
	case m[6] != "":
		clock += "Z"
	case m[7] != "":
		minutes := max(number(m[8]), 0)
		if minutes > 59 || number(m[7][1:])*60+minutes > 14*60 {
			return ""
		}
		clock += fmt.Sprintf("%s:%02d", m[7], minutes)
	}
	return clock
}

var durationPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^P(\d+W|(\d+Y)?(\d+M)?(\d+D)?(T(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?)$`)
})

func isDuration(text string) bool {
	return len(text) > 2 && text[0] == 'P' && !strings.HasSuffix(text, "T") && durationPattern().MatchString(text)
}

// parseInterval reads an ISO 8601 interval, a span such as "1990-1995" or "May 1990 - June 1995", or a DCMI period.
func parseInterval(text string, order Order) Date {
	if from, to, found := strings.Cut(text, " - "); found {
		start, _ := parsePoint(from, order)
		end, _ := parsePoint(to, order)
		return between(start, end)
	}
	from, to, found := strings.Cut(strings.Replace(text, " / ", "/", 1), "/")
	switch {
	case fits(text, "9999-9999"):
		from, to = text[:4], text[len(text)-4:]
	case strings.HasPrefix(text, "start="):
		from, to, _ = strings.Cut(strings.TrimPrefix(text, "start="), ";")
		to = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(to), "end="), ";")
	case !found:
		return Date{}
	}
	start, end := isoPoint(from), isoPoint(to)
	if end.Kind == 0 && start.Kind == Day && (fits(to, "99") || fits(to, "99-99")) {
		end = isoPoint(start.Text[:len(start.Text)-len(to)] + to)
	}
	switch {
	case start.Kind != 0 && isDuration(to):
		return Date{Interval, start.Text + "/" + to}
	case end.Kind != 0 && isDuration(from):
		return Date{Interval, from + "/" + end.Text}
	}
	return between(start, end)
}

func between(start, end Date) Date {
	if start.Kind == 0 || end.Kind == 0 || endsBeforeItStarts(start.Text, end.Text) {
		return Date{}
	}
	return Date{Interval, start.Text + "/" + end.Text}
}

// endsBeforeItStarts compares only as far as the day, since zones may differ.
func endsBeforeItStarts(start, end string) bool {
	n := min(len(start), len(end), len(time.DateOnly))
	if strings.Contains(start, "W") != strings.Contains(end, "W") {
		n = len("2006")
	}
	return end[:n] < start[:n]
}

func isoPoint(text string) Date {
	if len(text) < 4 || number(text[:4]) < 0 || strings.Contains(text, "/") {
		return Date{}
	}
	date, _ := parsePoint(strings.TrimSpace(text), "")
	return date
}
