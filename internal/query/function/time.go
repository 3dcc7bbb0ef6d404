package function

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

var dayTimeDuration = ns.XSD.Term("dayTimeDuration")

func parseTime(t rdf.Term) (xsd.Time, bool) { return xsd.ParseTime(t.Value(), t.Datatype().Value()) }

// timeType returns the name of the primitive type of a date or time.
func timeType(t rdf.Term) string { return strings.TrimSuffix(typeName(t), "Stamp") }

func now(env *Env, _ []rdf.Term) rdf.Term {
	if env.started.IsZero() {
		env.started = time.Now().UTC()
	}
	return ns.Typed(env.started.Format("2006-01-02T15:04:05.999Z"), ns.DateTime)
}

// timeField returns the function that gives a field which the listed types have.
func timeField(types string, field func(xsd.Time) int) Call {
	names := strings.Fields(types)
	return func(_ *Env, args []rdf.Term) rdf.Term {
		t, ok := parseTime(args[0])
		if !ok || !slices.Contains(names, timeType(args[0])) {
			return none
		}
		return Integer(int64(field(t)))
	}
}

func seconds(_ *Env, args []rdf.Term) rdf.Term {
	t, ok := parseTime(args[0])
	if name := timeType(args[0]); !ok || name != "dateTime" && name != "time" {
		return none
	}
	return ns.Typed(strconv.Itoa(t.Second)+fraction(t), ns.Decimal)
}

func fraction(t xsd.Time) string { return strings.TrimSuffix("."+t.Fraction, ".") }

func timezone(_ *Env, args []rdf.Term) rdf.Term {
	t, ok := parseTime(args[0])
	if !ok || !t.HasZone {
		return none
	}
	sign, hours, minutes := splitOffset(t)
	text := strings.TrimPrefix(sign, "+") + "PT"
	if hours > 0 {
		text += strconv.Itoa(hours) + "H"
	}
	if minutes > 0 {
		text += strconv.Itoa(minutes) + "M"
	}
	if t.Offset == 0 {
		text += "0S"
	}
	return ns.Typed(text, dayTimeDuration)
}

func tz(_ *Env, args []rdf.Term) rdf.Term {
	t, ok := parseTime(args[0])
	if !ok {
		return none
	}
	return rdf.NewLiteral(zone(t))
}

func zone(t xsd.Time) string {
	switch {
	case !t.HasZone:
		return ""
	case t.Offset == 0:
		return "Z"
	}
	sign, hours, minutes := splitOffset(t)
	return fmt.Sprintf("%s%02d:%02d", sign, hours, minutes)
}

func splitOffset(t xsd.Time) (sign string, hours, minutes int) {
	if t.Offset < 0 {
		return "-", -t.Offset / 60, -t.Offset % 60
	}
	return "+", t.Offset / 60, t.Offset % 60
}

// formatTime writes the fields of t that the named type has.
func formatTime(t xsd.Time, name string) string {
	year := fmt.Sprintf("%.4d", t.Year)
	date := fmt.Sprintf("%s-%02d-%02d", year, t.Month, t.Day)
	clock := fmt.Sprintf("%02d:%02d:%02d%s", t.Hour, t.Minute, t.Second, fraction(t))
	switch name {
	case "gYear":
		return year + zone(t)
	case "gYearMonth":
		return date[:len(date)-len("-01")] + zone(t)
	case "date":
		return date + zone(t)
	case "time":
		return clock + zone(t)
	}
	return date + "T" + clock + zone(t)
}
