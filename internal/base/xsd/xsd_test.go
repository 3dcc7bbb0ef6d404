package xsd

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

func TestValid(t *testing.T) {
	for name, forms := range map[string]struct{ good, bad string }{
		"boolean":           {"true|false|0|1", "|TRUE|2| true"},
		"integer":           {"0|-0|+12|007|123456789012345678901234567890", "|+|1.0|1e3|1_000| 1|٣"},
		"byte":              {"127|-128", "128|-129|99999999999999999999"},
		"long":              {"9223372036854775807", "9223372036854775808"},
		"unsignedLong":      {"-0|+18446744073709551615", "-1|18446744073709551616"},
		"negativeInteger":   {"-1|-99999999999999999999", "0|99999999999999999999"},
		"decimal":           {"1|1.|.5|-0.50", "|.|1e3|1.2.3|NaN"},
		"double":            {"1|1.e3|-.5E-3|INF|-INF|+INF|NaN|1e999", "|e3|1e|inf|Infinity|-NaN|0x1p3"},
		"date":              {"2024-02-29|2000-02-29Z|-0044-03-15|12024-01-01+14:00", "2023-02-29|1900-02-29|2024-4-1|02024-01-01|2024-01-01+14:01|2024-01-01T00:00:00"},
		"dateTime":          {"2024-01-01T24:00:00|2024-01-01T10:00:00.125-03:30", "2024-01-01|2024-01-01T24:00:01|2024-01-01T10:00|2024-01-01T10:00:00.|2024-01-01T10:00:60"},
		"dateTimeStamp":     {"2024-01-01T10:00:00Z", "2024-01-01T10:00:00"},
		"time":              {"10:00:00|24:00:00Z", "25:00:00|10:00"},
		"gYear":             {"1985|0000|1985-05:00", "85|1985-04"},
		"gYearMonth":        {"1985-04", "1985-13|1985"},
		"gMonthDay":         {"--02-29", "--02-30"},
		"duration":          {"P1Y|-P1Y2M3DT4H5M6.5S|PT0S", "P|PT|P1YT|P1M1Y|PT1S.5S|PT.5S|PT1.S|PT15|P1.5Y|P1W"},
		"dayTimeDuration":   {"P1DT1M", "P1M"},
		"yearMonthDuration": {"P1Y1M", "P1D"},
		"language":          {"en|fa-IR", "|en_GB"},
		"token":             {"|a b", " a|a  b"},
		"NCName":            {"a-1|é", "a:b|1a"},
		"hexBinary":         {"|0aFF", "0|0g"},
		"base64Binary":      {"|YWJj|YQ==|YW I=", "YQ=|YR=="},
	} {
		for text := range strings.SplitSeq(forms.good, "|") {
			assert.True(t, Valid(text, string(ns.XSD)+name), "%s %q", name, text)
		}
		for text := range strings.SplitSeq(forms.bad, "|") {
			assert.False(t, Valid(text, string(ns.XSD)+name), "%s %q", name, text)
		}
	}
	assert.True(t, Valid("anything", "https://example.org/integer"))
}

func TestCompare(t *testing.T) {
	literal := func(text string) rdf.Term {
		value, name, _ := strings.Cut(text, "^")
		return ns.Typed(value, ns.XSD.Term(name))
	}
	for _, line := range []string{
		"2^integer < 10^byte",
		"1^integer = 1.00^decimal",
		"-0.0^decimal = 0^integer",
		"0.1^decimal < 0.10000000000000000000000001^decimal",
		"9223372036854775807^long < 9223372036854775808^integer",
		"0.1^decimal = 0.1^float",
		"0.1^double < 0.1^float",
		"NaN^double ? NaN^double",
		"x^integer ? 1^integer",
		"1^integer ? 1^string",
		"Z^string < a^string",
		"0^boolean < true^boolean",
		"2020-12-31T24:00:00Z^dateTime = 2021-01-01T01:00:00.0+01:00^dateTimeStamp",
		"2020-01-01T00:00:00.09^dateTime < 2020-01-01T00:00:00.1^dateTime",
		"2020-01-01T00:00:00^dateTime ? 2020-01-01T14:00:00Z^dateTime",
		"2020-01-01T00:00:00^dateTime < 2020-01-01T14:00:01Z^dateTime",
		"2020-01-01^date ? 2021-01-01T00:00:00^dateTime",
		"-0044^gYear < 1985^gYear",
		"P1Y^duration = P12M^yearMonthDuration",
		"P1M^duration ? P30D^duration",
		"P1M^duration < P32D^duration",
	} {
		words := strings.Fields(line)
		order, ok := Compare(literal(words[0]), literal(words[2]))
		reverse, reverseOK := Compare(literal(words[2]), literal(words[0]))
		assert.Equal(t, words[1] != "?", ok, line)
		assert.Equal(t, ok, reverseOK, line)
		if ok {
			assert.Equal(t, strings.Index("<=", words[1])-1, order, line)
			assert.Equal(t, -order, reverse, line)
		}
	}
}

func TestCompileRegexp(t *testing.T) {
	for _, c := range []struct{ pattern, flags, match, miss string }{
		{`^\d+$`, "", "1۴", "1\n"},
		{`^\w+$`, "", "é+۴", "a_b"},
		{`\s`, "", "a\tb", "a\fb"},
		{`^\i\c*$`, "", "é-1", "1é"},
		{`^[a-z-[aeiou]]+$`, "", "xyz", "xaz"},
		{`^[^a-z-[0-9]]$`, "", "A", "5"},
		{`^[\w-.]+$`, "", "a-b.c", "a b"},
		{`^[+-]$`, "", "-", ","},
		{`^\p{IsCyrillic}\P{IsGreek}$`, "", "яя", "яλ"},
		{`a.b`, "", "a b", "a\rb"},
		{`a.b`, "s", "a\nb", "ab"},
		{`^b$`, "m", "a\nb\nc", "ab"},
		{`^é[a-c][^q]\p{Lu}$`, "i", "ÉBxA", "ÉBQA"},
		{`\p{Lu}`, "i", "A", "a"},
		{`(?i)ab`, "", "AB", "b"},
		{"a b[ ]c{1, 2}", "x", "ab c", "a b c"},
		{`a. [b]`, "qix", "A. [B]", "a.b"},
		{`\bcat\/\x41\u00e9`, "", "a cat/Aé", "scat/Aé"},
	} {
		compiled, err := CompileRegexp(c.pattern, c.flags)
		require.NoError(t, err)
		assert.True(t, compiled.MatchString(c.match), "%s on %q", c.pattern, c.match)
		assert.False(t, compiled.MatchString(c.miss), "%s on %q", c.pattern, c.miss)
	}
}

func TestCompileRegexpRefuses(t *testing.T) {
	for _, pattern := range []string{`(`, `[a`, `[]`, `[z-a]`, `[a-\d]`, `[[:alpha:]]`, `[a-[b]c]`, `a{`, `a{x}`, `a{2,1}`, `*`,
		`(a)\1`, `(?=a)`, `\`, `\q`, `\pL`, `\p{IsNowhere}`, `\u12`, strings.Repeat("[a-", 1000)} {
		_, err := CompileRegexp(pattern, "")
		assert.ErrorContains(t, err, "invalid regular expression", pattern)
	}
	_, err := CompileRegexp("a", "igm")
	assert.ErrorContains(t, err, "unknown flag 'g'")
}
