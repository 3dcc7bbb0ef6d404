// Package function holds SPARQL's operators, functions, casts and aggregates.
// They work on terms, and the zero Term stands for an error or an unbound variable.
package function

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"math"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/query/budget"
	"github.com/lodpress/lodpress/rdf"
)

// Env is what functions need from the run of a query.
type Env struct {
	budget.Budget
	// Base resolves the argument of IRI.
	Base string
	// Patterns is shared by all runs of a query.
	Patterns *Patterns

	lastPattern *pattern
	patternUses int
	matcher     *xsd.Matcher
	started     time.Time
}

// Call computes a function. No argument is the zero Term.
type Call func(env *Env, args []rdf.Term) rdf.Term

// Function is a built-in function. Call is nil for those that decide which
// arguments to evaluate, or that need the solution: the evaluator does those.
type Function struct {
	MinArgs, MaxArgs int
	Call             Call
}

// none is the result of a function that fails.
var none rdf.Term

// Builtin returns the function with the given keyword, in capitals.
func Builtin(name string) (Function, bool) {
	f, ok := builtins[name]
	return f, ok
}

var builtins = map[string]Function{
	"BOUND":    {1, 1, nil},
	"IF":       {3, 3, nil},
	"COALESCE": {0, math.MaxInt, nil},
	"BNODE":    {0, 1, nil},

	"SAMETERM":  {2, 2, sameTerm},
	"ISIRI":     {1, 1, isKind(rdf.IRI)},
	"ISURI":     {1, 1, isKind(rdf.IRI)},
	"ISBLANK":   {1, 1, isKind(rdf.Blank)},
	"ISLITERAL": {1, 1, isKind(rdf.Literal)},
	"ISNUMERIC": {1, 1, isNumeric},
	"STR":       {1, 1, str},
	"LANG":      {1, 1, lang},
	"DATATYPE":  {1, 1, datatype},
	"IRI":       {1, 1, makeIRI},
	"URI":       {1, 1, makeIRI},
	"STRDT":     {2, 2, strDT},
	"STRLANG":   {2, 2, strLang},
	"UUID":      {0, 0, uuidIRI},
	"STRUUID":   {0, 0, uuidString},

	"STRLEN":         {1, 1, strLen},
	"SUBSTR":         {2, 3, substr},
	"UCASE":          {1, 1, upperCase},
	"LCASE":          {1, 1, lowerCase},
	"STRSTARTS":      {2, 2, textTest(strings.HasPrefix)},
	"STRENDS":        {2, 2, textTest(strings.HasSuffix)},
	"CONTAINS":       {2, 2, textTest(strings.Contains)},
	"STRBEFORE":      {2, 2, strBefore},
	"STRAFTER":       {2, 2, strAfter},
	"ENCODE_FOR_URI": {1, 1, encodeForURI},
	"CONCAT":         {0, math.MaxInt, concat},
	"LANGMATCHES":    {2, 2, langMatches},
	"REGEX":          {2, 3, regex},
	"REPLACE":        {3, 4, replace},

	"ABS":   {1, 1, abs},
	"ROUND": {1, 1, round},
	"CEIL":  {1, 1, ceil},
	"FLOOR": {1, 1, floor},
	"RAND":  {0, 0, random},

	"NOW":      {0, 0, now},
	"YEAR":     {1, 1, timeField("dateTime date gYearMonth gYear", func(t xsd.Time) int { return t.Year })},
	"MONTH":    {1, 1, timeField("dateTime date gYearMonth gMonthDay gMonth", func(t xsd.Time) int { return t.Month })},
	"DAY":      {1, 1, timeField("dateTime date gMonthDay gDay", func(t xsd.Time) int { return t.Day })},
	"HOURS":    {1, 1, timeField("dateTime time", func(t xsd.Time) int { return t.Hour })},
	"MINUTES":  {1, 1, timeField("dateTime time", func(t xsd.Time) int { return t.Minute })},
	"SECONDS":  {1, 1, seconds},
	"TIMEZONE": {1, 1, timezone},
	"TZ":       {1, 1, tz},

	"MD5":    {1, 1, digest(md5.New)},
	"SHA1":   {1, 1, digest(sha1.New)},
	"SHA256": {1, 1, digest(sha256.New)},
	"SHA384": {1, 1, digest(sha512.New384)},
	"SHA512": {1, 1, digest(sha512.New)},
}

// Operator returns the operator with the given sign and number of operands.
// It is nil for "||", "&&", IN and NOT IN, which can get past an error.
func Operator(sign string, operands int) Call {
	switch {
	case sign == "!":
		return not
	case sign == "+" && operands == 1:
		return plus
	case sign == "-" && operands == 1:
		return negate
	case sign == "+" || sign == "-" || sign == "*" || sign == "/":
		return arithmetic(sign[0])
	case sign == "=" || sign == "!=":
		return equality(sign == "=")
	case sign[0] == '<' || sign[0] == '>':
		return comparison(sign)
	}
	return nil
}
