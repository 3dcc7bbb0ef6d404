package education

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
)

// tokens divides text into numbers, words and single marks.
var tokens = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[0-9]+|\pL+|\S`) })

// Ages is a range of ages in years. An end that is not known is -1.
type Ages struct{ Least, Most int }

// ParseAges reads "10-13", "16+", "13 a 25 anos" and their like. One number is
// only the least age, since catalogues write "18" for "18 and over" too.
func ParseAges(text string) (Ages, bool) {
	const oldest = 150
	// The shape has n for a number, - for "to", f for "from" and + for "upwards".
	shape, numbers := "", []int{}
	for _, token := range tokens().FindAllString(strings.TrimRight(text, ". "), -1) {
		number, err := strconv.Atoi(token)
		switch word := find("age", token).name; {
		case err == nil:
			shape, numbers = shape+"n", append(numbers, number)
		case token == "-" || token == "–" || word == "to":
			shape += "-"
		case token == "+" || word == "upwards":
			shape = strings.TrimRight(shape, "+-") + "+"
		case word == "from":
			shape = strings.TrimSuffix(shape, "-") + "f" // as in "a partir de"
		case word == "years" && shape == "", word != "years" && word != "age":
			return Ages{}, false // "Year 6" is a class at school
		}
	}
	ages := Ages{-1, -1}
	switch strings.TrimPrefix(strings.Replace(shape, "+-n", "-n", 1), "f") {
	case "n", "n-", "n+":
		ages.Least = numbers[0]
	case "n-n":
		if ages.Least, ages.Most = numbers[0], numbers[1]; ages.Most < ages.Least {
			return Ages{}, false
		}
	case "-n":
		ages.Most = numbers[0]
	}
	if ages.Most > oldest {
		ages.Most = -1 // 999 stands for no limit
	}
	return ages, max(ages.Least, ages.Most) > 0 && ages.Least <= oldest
}

// Duration returns "PT1H30M", "01:30:00" or "1 h 30 min" as an xsd:duration, or
// else "". "1:30" and "90" are none, since they have no unit.
func Duration(text string) string {
	if upper := strings.ToUpper(text); strings.HasPrefix(upper, "P") && isDuration(upper) {
		return upper
	}
	parts := tokens().FindAllString(strings.TrimSuffix(text, "."), -1)
	switch {
	case len(parts) == 5 && parts[1] == ":" && parts[3] == ":":
		parts[1], parts[3] = "h", "min"
		parts = append(parts, "s")
	case len(parts) == 3 && parts[1] == "h" && len(parts[2]) == 2:
		parts = append(parts, "min")
	case len(parts) == 3 && parts[0] == "P":
		parts = parts[1:] // ISO 8601 has weeks, which XML Schema lacks
	}
	if len(parts) == 0 || len(parts)%2 != 0 {
		return ""
	}
	days, clock := "", ""
	for ; len(parts) > 0; parts = parts[2:] {
		number, err := strconv.ParseUint(parts[0], 10, 32)
		switch unit := find("unit", parts[1]).name; {
		case err != nil || unit == "":
			return ""
		case number == 0:
		case unit == "W":
			days += strconv.FormatUint(7*number, 10) + "D"
		case unit == "D":
			days += strconv.FormatUint(number, 10) + unit
		default:
			clock += strconv.FormatUint(number, 10) + strings.ToUpper(unit[:1])
		}
	}
	if days == "" && clock == "" {
		clock = "0S"
	}
	if duration := strings.TrimSuffix("P"+days+"T"+clock, "T"); isDuration(duration) {
		return duration
	}
	return ""
}

func isDuration(text string) bool {
	_, valid := xsd.ParseDuration(text, ns.Duration.Value())
	return valid
}

// IsNothing reports whether a size or a duration is zero, which forms write for "not known".
func IsNothing(amount string) bool {
	return strings.Contains(amount, "0") && strings.Trim(amount, "0.:-PYMDTHS") == ""
}
