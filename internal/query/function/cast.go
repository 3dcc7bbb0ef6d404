package function

import (
	"math"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/rdf"
)

// Cast returns the function that converts its argument to an XSD datatype, or
// nil if there is none by that IRI.
func Cast(datatype rdf.Term) Call {
	var cast func(env *Env, t, datatype rdf.Term) rdf.Term
	switch name, isXSD := strings.CutPrefix(datatype.Value(), string(ns.XSD)); {
	case !isXSD:
		return nil
	case name == "string":
		cast = toString
	case name == "boolean":
		cast = toBoolean
	case xsd.IsNumeric(datatype.Value()):
		cast = toNumber
	case name == "dateTime" || name == "date" || name == "time" || name == "gYear" || name == "gYearMonth":
		cast = toTime
	case name == "duration" || name == "dayTimeDuration" || name == "yearMonthDuration":
		cast = toDuration
	default:
		return nil
	}
	return func(env *Env, args []rdf.Term) rdf.Term {
		if len(args) != 1 {
			return none
		}
		t := args[0]
		if IsString(t) && datatype != ns.String {
			t = ns.Typed(strings.Trim(t.Value(), " \t\r\n"), datatype)
		}
		return cast(env, t, datatype)
	}
}

func toString(env *Env, t, _ rdf.Term) rdf.Term {
	if b, ok := parseBoolean(t); ok {
		return rdf.NewLiteral(strconv.FormatBool(b))
	}
	n, ok := env.number(t)
	if !ok {
		return str(env, []rdf.Term{t})
	}
	if size := math.Abs(n.Float64()); n.Kind() < xsd.Float || size == 0 || 1e-6 <= size && size < 1e6 {
		return rdf.NewLiteral(plainDigits(n))
	}
	return rdf.NewLiteral(scientific(n))
}

func toBoolean(env *Env, t, _ rdf.Term) rdf.Term {
	if b, ok := parseBoolean(t); ok {
		return Boolean(b)
	}
	if n, ok := env.number(t); ok {
		return Boolean(nonZero(n))
	}
	return none
}

func toNumber(env *Env, t, datatype rdf.Term) rdf.Term {
	n, ok := env.number(t)
	if b, isBoolean := parseBoolean(t); isBoolean {
		if ok = true; b {
			n = xsd.NewInteger(1)
		}
	}
	switch {
	case !ok:
		return none
	case datatype == numberTypes[xsd.Float]:
		return numberTerm(xsd.NewFloat(xsd.Float, n.Float64()))
	case datatype == ns.Double:
		return numberTerm(xsd.NewFloat(xsd.Double, n.Float64()))
	}
	// Reading the digits again refuses INF, NaN and what is out of the type's range.
	digits := plainDigits(n)
	if datatype != ns.Decimal {
		digits, _, _ = strings.Cut(digits, ".")
	}
	if n, ok = xsd.ParseNumber(digits, datatype.Value()); !ok {
		return none
	}
	return ns.Typed(numberTerm(n).Value(), datatype)
}

func toTime(_ *Env, t, datatype rdf.Term) rdf.Term {
	value, ok := parseTime(t)
	from, to := timeType(t), strings.TrimPrefix(datatype.Value(), string(ns.XSD))
	if ok && (from == to || from == "dateTime" || from == "date" && to != "time") {
		return ns.Typed(formatTime(value, to), datatype)
	}
	return none
}

func toDuration(_ *Env, t, datatype rdf.Term) rdf.Term {
	if _, ok := parseDuration(t); ok && xsd.Valid(t.Value(), datatype.Value()) {
		return ns.Typed(t.Value(), datatype)
	}
	return none
}
