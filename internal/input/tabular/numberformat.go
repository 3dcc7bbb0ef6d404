package tabular

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
)

// numberFormat is what matters to a catalogue in a cell's number format.
type numberFormat struct {
	// layout is set for a date or a time: ISO 8601 at the precision shown.
	layout string
	// elapsed is set for a length of time, such as [h]:mm:ss.
	elapsed             bool
	scientific, percent bool
	// digits is set for a pattern of zeros and marks, such as 0000-0000.
	digits string
	// decimals is the least number of digits after the point.
	decimals int
}

var general = &numberFormat{}

// builtInFormat returns a code that reads like the one that a number stands for.
func builtInFormat(id string) string {
	switch n, _ := strconv.Atoi(id); {
	case n == 2, n == 4:
		return "0.00"
	case n == 9, n == 10:
		return "0%"
	case n == 11, n == 48:
		return "0.00E+00"
	case n == 17:
		return "mmm-yy"
	case n == 18, n == 20, n == 32:
		return "h:mm"
	case n == 19, n == 21, n == 33, n == 45, n == 47:
		return "h:mm:ss"
	case n == 22:
		return "m/d/yy h:mm"
	case n == 46:
		return "[h]:mm:ss"
	case n >= 14 && n <= 16, n >= 27 && n <= 36, n >= 50 && n <= 58:
		return "m/d/yy"
	}
	return "General"
}

func parseNumberFormat(code string) *numberFormat {
	symbols, pattern, elapsed := splitFormat(code)
	has := func(letters string) bool { return strings.ContainsAny(symbols, letters) }
	f := &numberFormat{elapsed: elapsed}
	switch {
	case elapsed, strings.Contains(symbols, "general"):
	case strings.Contains(symbols, "e+"), strings.Contains(symbols, "e-") && has("0#"):
		f.scientific = true
	case has("ymdhs"):
		f.layout = dateLayout(has)
	case has("%"):
		f.percent = true
	case strings.Count(symbols, ".") == 1:
		whole, fraction, _ := strings.Cut(symbols, ".")
		f.decimals = strings.Count(fraction, "0")
		f.digits = strings.Repeat("\x00", strings.Count(whole, "0"))
	case strings.Count(symbols, "0") > 1 && !has(",/?"):
		f.digits = pattern
	}
	return f
}

// splitFormat reads a code's first section. It returns its symbols in lower
// case, and its text with a NUL in the place of each digit.
func splitFormat(code string) (symbols, pattern string, elapsed bool) {
	var plain, shown strings.Builder
	for i := 0; i < len(code) && code[i] != ';'; i++ {
		switch c := code[i]; c {
		case '"':
			quoted, _, _ := strings.Cut(code[i+1:], `"`)
			shown.WriteString(quoted)
			i += len(quoted) + 1
		case '[':
			inside, _, _ := strings.Cut(code[i+1:], "]")
			elapsed = elapsed || inside != "" && strings.Trim(inside, "hHmMsS") == ""
			i += len(inside) + 1
		case '\\', '_', '*':
			_, size := utf8.DecodeRuneInString(code[i+1:])
			if c == '\\' {
				shown.WriteString(code[i+1 : i+1+size])
			}
			i += size
		case '0':
			plain.WriteByte(c)
			shown.WriteByte(0)
		case '#':
			plain.WriteByte(c)
		default:
			plain.WriteByte(c)
			shown.WriteByte(c)
		}
	}
	return strings.ToLower(plain.String()), shown.String(), elapsed
}

func dateLayout(has func(letters string) bool) string {
	clock := "15:04"
	if has("s") {
		clock = time.TimeOnly
	}
	switch {
	case has("hs") && has("yd"):
		return time.DateOnly + "T" + clock
	case has("hs"):
		return clock
	case has("d"):
		return time.DateOnly
	case has("m"):
		return "2006-01"
	}
	return "2006"
}

// show returns the text for a number as it is stored.
func (f *numberFormat) show(stored string, from1904 bool) string {
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsInf(number, 0) || math.IsNaN(number) {
		return stored
	}
	const lastDay = 2958466 // the day after 9999-12-31
	switch size := math.Abs(number); {
	case f.elapsed && number >= 0 && size < lastDay:
		seconds := int64(math.Round(number * 86400))
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	case f.layout != "" && size < lastDay:
		return f.showDate(serialDate(number, from1904))
	case f.percent:
		return decimal(100*number) + "%"
	case size >= 1e15 && size < 1<<53 && math.Mod(number, 10) != 0:
		// A spreadsheet program would have made the sixteenth digit a zero.
		return strconv.FormatFloat(number, 'f', 0, 64)
	case size >= 1e15, f.scientific && size >= 1e11 && math.Mod(number, 1e6) == 0:
		return strconv.FormatFloat(number, 'E', 5, 64)
	}
	return f.pad(decimal(number))
}

// decimal writes the 15 digits that a spreadsheet keeps, without an exponent.
func decimal(number float64) string {
	if number != math.Trunc(number) {
		number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'e', 14, 64), 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// pad adds the zeros and marks that the format shows. It never rounds.
func (f *numberFormat) pad(number string) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if places := strings.Count(f.digits, "\x00"); places > 0 && whole[0] != '-' {
		whole = strings.Repeat("0", max(0, places-len(whole))) + whole
		var filled []byte
		for _, b := range []byte(f.digits) {
			if b != 0 {
				filled = append(filled, b)
				continue
			}
			// The first place takes the digits that are too many.
			places--
			filled, whole = append(filled, whole[:len(whole)-places]...), whole[len(whole)-places:]
		}
		whole = string(filled)
	}
	if fraction += strings.Repeat("0", max(0, f.decimals-len(fraction))); fraction != "" {
		return whole + "." + fraction
	}
	return whole
}

func serialDate(days float64, from1904 bool) time.Time {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case from1904:
		days += 1462
	case days >= 1 && days < 60:
		// Excel counts a 29 February 1900.
		days++
	}
	return time.Unix(epoch.Unix()+int64(math.Round(days*86400)), 0).UTC()
}

// showDate leaves out a time of midnight, which is how programs store a mere date.
func (f *numberFormat) showDate(date time.Time) string {
	if strings.Contains(f.layout, "T") && date.Unix()%86400 == 0 {
		return date.Format(time.DateOnly)
	}
	return date.Format(f.layout)
}

// showISODate is for the workbooks that store a date as text.
func (f *numberFormat) showISODate(stored string) string {
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly} {
		if date, err := time.Parse(layout, strings.TrimSuffix(stored, "Z")); err == nil && f.layout != "" {
			return f.showDate(date)
		}
	}
	return stored
}
