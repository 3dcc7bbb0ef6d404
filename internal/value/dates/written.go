package dates

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// monthNames are in English, French, German, Spanish, Portuguese, Italian, Dutch and Russian.
var monthNames = [12]string{
	"january jan janvier janv januar enero janeiro gennaio januari январь января",
	"february feb février févr februar febrero fevereiro febbraio februari февраль февраля",
	"march mar mars märz marzo março maart март марта",
	"april apr avril abril aprile апрель апреля",
	"may mai mayo maio maggio mei май мая",
	"june jun juin juni junio junho giugno июнь июня",
	"july jul juillet juli julio julho luglio июль июля",
	"august aug août agosto augustus август августа",
	"september sep sept septembre septiembre setembro settembre сентябрь сентября",
	"october oct octobre oktober octubre outubro ottobre октябрь октября",
	"november nov novembre noviembre novembro ноябрь ноября",
	"december dec décembre déc dezember diciembre dezembro dicembre декабрь декабря",
}

var months = sync.OnceValue(func() map[string]int {
	months := map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(names) {
			months[name] = i + 1
		}
	}
	return months
})

// fillers add nothing to a date.
var fillers = strings.Fields("of de г mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday")

// parseWritten reads the forms that people type: 12/14/1819, 14.12.1819,
// 1819/12/14, January 2004, 14th December 1819.
func parseWritten(text string, order Order) (Date, error) {
	if strings.Contains(text, "年") {
		return parseISO(eastAsian(text))
	}
	words := wordsOf(text)
	words = slices.DeleteFunc(words, func(word string) bool { return slices.Contains(fillers, word) })
	if len(words) < 2 || len(words) > 3 {
		return Date{}, nil
	}
	for i, word := range words {
		if month := months()[word]; month != 0 {
			return withMonthName(month, slices.Delete(words, i, i+1))
		}
	}
	if !hasOneSeparator(text) {
		return Date{}, nil
	}
	switch first, last := words[0], words[len(words)-1]; {
	case len(words) == 2:
		if fits(last, "9999") && exists(number(last), short(first), 1) {
			return Date{Month, fmt.Sprintf("%s-%02d", last, short(first))}, nil
		}
	case short(words[1]) < 0:
	case fits(first, "9999") && short(last) >= 0:
		return calendarDay(number(first), short(words[1]), short(last))
	case fits(last, "9999") && short(first) >= 0:
		return yearLast(short(first), short(words[1]), number(last), order)
	}
	return Date{}, nil
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return strings.ContainsRune(" ,./-", r) })
}

// eastAsian rewrites 2004年3月5日 in ISO 8601, as far as it goes.
func eastAsian(text string) string {
	iso, rest, _ := strings.Cut(text, "年")
	for _, unit := range []string{"月", "日"} {
		if digits, after, found := strings.Cut(rest, unit); found && short(digits) > 0 {
			iso, rest = fmt.Sprintf("%s-%02d", iso, short(digits)), after
		}
	}
	return iso + rest
}

// hasShortYear knows 8/21/59, 21-Aug-59 and Aug-59, as spreadsheets show dates.
func hasShortYear(text string) bool {
	words := wordsOf(text)
	if len(words) < 2 || len(words) > 3 || !fits(words[len(words)-1], "99") || strings.Contains(text, " ") {
		return false
	}
	if len(words) == 2 {
		return months()[words[0]] != 0
	}
	return short(words[0]) > 0 && (short(words[1]) > 0 || months()[words[1]] != 0)
}

// hasOneSeparator keeps "2020-03/04", an interval, from being read as a day.
func hasOneSeparator(text string) bool {
	kinds := 0
	for _, separator := range []string{"/", ".", "-"} {
		if strings.Contains(text, separator) {
			kinds++
		}
	}
	return kinds == 1 && isDigit(text[0]) && !strings.Contains(text, ",")
}

// short returns the value of one or two digits, or -1.
func short(digits string) int {
	if len(digits) > 2 {
		return -1
	}
	return number(digits)
}

func yearLast(first, second, year int, order Order) (Date, error) {
	switch {
	case first > 12 || first == second:
		return calendarDay(year, second, first)
	case second > 12 || order == MonthFirst:
		return calendarDay(year, first, second)
	case order == DayFirst || first == 0 || second == 0:
		return calendarDay(year, second, first)
	}
	return Date{}, ErrAmbiguous
}

func withMonthName(month int, rest []string) (Date, error) {
	at := slices.IndexFunc(rest, func(word string) bool { return fits(word, "9999") && word != "0000" })
	if at < 0 {
		return Date{}, nil
	}
	if len(rest) == 1 {
		return Date{Month, fmt.Sprintf("%s-%02d", rest[at], month)}, nil
	}
	day := rest[1-at]
	for _, ordinal := range []string{"st", "nd", "rd", "th", "er"} {
		day = strings.TrimSuffix(day, ordinal)
	}
	if short(day) < 0 {
		return Date{}, nil
	}
	return calendarDay(number(rest[at]), month, short(day))
}

// OrderShown returns the order that a date such as 3/14/1905 must be in, or "".
func OrderShown(text string) Order {
	day, _ := cutClock(text)
	words := wordsOf(day)
	if len(words) != 3 || !fits(words[2], "9999") {
		return ""
	}
	switch first, second := short(words[0]), short(words[1]); {
	case first > 12 && exists(number(words[2]), second, first):
		return DayFirst
	case second > 12 && exists(number(words[2]), first, second):
		return MonthFirst
	}
	return ""
}
