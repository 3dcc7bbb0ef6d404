package query

import "testing"

// assertValues checks expressions; "-" stands for an error.
func assertValues(t *testing.T, values map[string]string) {
	t.Helper()
	cases := map[string]string{}
	for expression, want := range values {
		cases["SELECT ("+expression+" AS ?x) {}"] = want
	}
	assertAnswers(t, Input{}, cases)
}

func TestArithmeticIsExact(t *testing.T) {
	assertValues(t, map[string]string{
		`0.1 + 0.2`:                    `"0.3"^^decimal`,
		`9223372036854775807 + 1`:      "9223372036854775808",
		`-9223372036854775808 * -1`:    "9223372036854775808",
		`ABS(-9223372036854775808)`:    "9223372036854775808",
		`4294967296 * 4294967296`:      "18446744073709551616",
		`6 / 3`:                        `"2.0"^^decimal`,
		`1000 / 0.1`:                   `"10000.0"^^decimal`,
		`0 / -5`:                       `"0.0"^^decimal`,
		`2 / 3`:                        `"0.6666666666666666666666666666666667"^^decimal`,
		`1 / 1152921504606846976`:      `"0.000000000000000000867361737988403547205962240695953369140625"^^decimal`,
		`1 / 0`:                        "-",
		`0.0 / 0`:                      "-",
		`-1 / 0e0`:                     `"-INF"^^double`,
		`xsd:float(0.1) + 1`:           `"1.1E0"^^float`,
		`ROUND(-2.5)`:                  `"-2"^^decimal`,
		`ROUND(-0.5e0)`:                `"-0.0E0"^^double`,
		`ROUND(0.49999999999999994e0)`: `"0.0E0"^^double`,
		`CEIL(-0.5)`:                   `"0"^^decimal`,
		`FLOOR(-0.001)`:                `"-1"^^decimal`,
		`"300"^^xsd:byte + 1`:          "-",
		`"NaN"^^xsd:double = 0e0 / 0`:  "false",
		`"NaN"^^xsd:double <= 1`:       "false",
	})
}

func TestStringFunctions(t *testing.T) {
	assertValues(t, map[string]string{
		`SUBSTR("a😀bé"@en, 2, 2)`:             `"😀b"@en`,
		`SUBSTR("12345", 0, 3)`:               `"12"`,
		`SUBSTR("12345", 1.5, 2.6)`:           `"234"`,
		`SUBSTR("12345", 2, -1)`:              `""`,
		`SUBSTR("12345", 0e0 / 0)`:            `""`,
		`UCASE("straße")`:                     `"STRASSE"`,
		`ENCODE_FOR_URI("a b+~é/")`:           `"a%20b%2B~%C3%A9%2F"`,
		`LANGMATCHES("eng", "en")`:            "false",
		`STRLANG("a", "not a tag")`:           "-",
		`IRI("relative")`:                     "-",
		`IRI("a:b c")`:                        "-",
		`REGEX("A\u212A", "ak", "i")`:         "true",
		`REGEX("Été", "éTÉ", "i")`:            "true",
		`REGEX("ac", "ab*c")`:                 "true",
		`REGEX("x[Y", "X\\[y", "i")`:          "true",
		`REGEX("a", "(")`:                     "-",
		`REPLACE("ab", "(a)", "$1x$10\\$$2")`: `"axa0$b"`,
		`REPLACE("a.b", ".", "$1", "q")`:      `"a$1b"`,
		`REPLACE("ab", "x*", "-")`:            "-",
		`REPLACE("ab", "a", "$")`:             "-",
		`BNODE("a") = BNODE("a")`:             "true",
		`BNODE("a") = BNODE("b")`:             "false",
	})
}

func TestTimesAndCasts(t *testing.T) {
	assertValues(t, map[string]string{
		`YEAR("1985-04-12"^^xsd:date)`:                        "1985",
		`YEAR("-0044"^^xsd:gYear)`:                            "-44",
		`MONTH("1985"^^xsd:gYear)`:                            "-",
		`DAY("1999-12-31T24:00:00"^^xsd:dateTime)`:            "1",
		`SECONDS("2001-01-01T00:00:01.250Z"^^xsd:dateTime)`:   `"1.25"^^decimal`,
		`TIMEZONE("2001-01-01T00:00:00-03:30"^^xsd:dateTime)`: `"-PT3H30M"^^dayTimeDuration`,
		`"1985-04-12"^^xsd:date < "1990-01-01"^^xsd:date`:     "true",
		`"1985-04-12"^^xsd:date < "1990"^^xsd:gYear`:          "-",
		`:a <= :a`:      "-",
		`NOW() = NOW()`: "true",
		`xsd:date("2001-02-03T04:05:06Z"^^xsd:dateTime)`:     `"2001-02-03Z"^^date`,
		`xsd:dateTime("2001-02-03"^^xsd:date)`:               `"2001-02-03T00:00:00"^^dateTime`,
		`xsd:gYear("-0044-03-15"^^xsd:date)`:                 `"-0044"^^gYear`,
		`xsd:date("2023-02-30")`:                             "-",
		`xsd:integer(" 07 ")`:                                "7",
		`xsd:integer(-0.9)`:                                  "0",
		`xsd:integer("INF"^^xsd:double)`:                     "-",
		`xsd:byte(300)`:                                      "-",
		`xsd:string(1e7)`:                                    `"1.0E7"`,
		`xsd:dayTimeDuration("PT5M") < "PT1H"^^xsd:duration`: "true",
	})
}
