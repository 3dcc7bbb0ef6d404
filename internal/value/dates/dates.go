// Package dates recognises dates, times and intervals as catalogues write them.
package dates

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/value/clean"
)

// Kind says how exact a Date is.
type Kind uint8

// The kinds of Date. The zero Kind is text that is no date, such as "circa 1900".
const (
	Year Kind = iota + 1
	Month
	Week
	Day
	Time
	Interval
)

// Date is a point or a period of time.
type Date struct {
	Kind Kind
	// Text is in the extended format of ISO 8601. A Day is a calendar date.
	Text string
}

// Order says how to read a date such as 03/04/2020.
type Order string

// The orders. With the zero Order such a date is not read.
const (
	DayFirst   Order = "dmy"
	MonthFirst Order = "mdy"
)

// The reasons why text that looks like a date is not read as one.
var (
	ErrAmbiguous = errors.New("its day cannot be told from its month; pass Options.DateOrder dmy or Options.DateOrder mdy")
	ErrNoSuchDay = errors.New("the calendar has no such date")
	ErrSerial    = errors.New("it looks like a spreadsheet's count of days")
	ErrShortYear = errors.New("its year has no century; write the year in four digits")
	ErrHijri     = errors.New("its year looks like one of a Hijri calendar; give the Gregorian date")
)

// Parse reads a date. Text that is not one for certain gives the zero Date,
// and an error as well if it was plainly meant as one.
func Parse(text string, order Order) (Date, error) {
	const maxLength = 100
	if len(text) > maxLength {
		return Date{}, nil
	}
	code := clean.Code(text)
	// Library catalogues end a field with a full stop.
	if fits(code, "9999.") || fits(code, "9999-9999.") {
		code = code[:len(code)-1]
	}
	date, err := parsePoint(code, order)
	if date.Kind == 0 && err == nil {
		if date = parseInterval(code, order); date.Kind == 0 {
			err = mangled(code)
		}
	}
	if code != text && "1200" <= date.Text && date.Text < "1500" && clean.Digits(text) != text {
		return Date{}, ErrHijri
	}
	if err != nil {
		return Date{}, err
	}
	return date, nil
}

// mangled explains what a spreadsheet has made of a date, or returns nil.
func mangled(text string) error {
	days, fraction, _ := strings.Cut(strings.Replace(text, ",", ".", 1), ".")
	if fits(days, "99999") && days >= "10000" && days < "60000" && strings.Trim(fraction, "0123456789") == "" {
		day := time.Date(1899, 12, 30+number(days), 0, 0, 0, 0, time.UTC)
		return fmt.Errorf("%w, which would be %s; format the column as a date and save it again", ErrSerial, day.Format(time.DateOnly))
	}
	if hasShortYear(text) {
		return ErrShortYear
	}
	return nil
}

// parsePoint reads a date with or without a time of day.
func parsePoint(text string, order Order) (Date, error) {
	day, clock := cutClock(text)
	date, err := parseISO(day)
	if date.Kind == 0 && err == nil {
		date, err = parseWritten(day, order)
	}
	if err != nil || clock == "" {
		return date, err
	}
	if date.Kind != Day {
		return Date{}, nil
	}
	if clock = parseClock(clock); clock == "" {
		return Date{}, nil
	}
	return Date{Time, date.Text + "T" + clock}, nil
}

// cutClock splits off the time of day, which follows a T between digits, or a space.
func cutClock(text string) (day, clock string) {
	if t := strings.IndexByte(text, 'T'); t > 0 && t+1 < len(text) && isDigit(text[t-1]) && isDigit(text[t+1]) {
		return text[:t], text[t+1:]
	}
	if colon := strings.IndexByte(text, ':'); colon > 0 {
		if space := strings.LastIndexByte(text[:colon], ' '); space > 0 {
			return strings.TrimSuffix(text[:space], ","), text[space+1:]
		}
	}
	return text, ""
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// number returns the value of a short string of digits, or -1.
func number(digits string) int {
	if digits == "" || len(digits) > 8 {
		return -1
	}
	n := 0
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return -1
		}
		n = n*10 + int(digits[i]-'0')
	}
	return n
}

// fits reports whether text follows a pattern in which 9 stands for any digit.
func fits(text, pattern string) bool {
	if len(text) != len(pattern) {
		return false
	}
	for i := range len(text) {
		if text[i] != pattern[i] && (pattern[i] != '9' || !isDigit(text[i])) {
			return false
		}
	}
	return true
}
