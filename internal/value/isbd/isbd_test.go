package isbd

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTrim(t *testing.T) {
	for text, want := range map[string]string{
		"Tides /": "Tides", "Tides :": "Tides", "Tides. --": "Tides", "Tides.": "Tides", "Tides ; ": "Tides", "Tides =": "Tides",
		"Example, Ada B.,": "Example, Ada B.", "Example, Ada, 1950-": "Example, Ada, 1950-", "Example, Ada, 1900-1980.": "Example, Ada, 1900-1980",
		"Quay & Co.": "Quay & Co.", "Made in the U.S.A.": "Made in the U.S.A.", "And then ...": "And then ...", "Why?.": "Why?",
		"C++": "C++", "1 map +": "1 map", "The 1960s.": "The 1960s", "At Ada's.": "At Ada's", "Иванов, И. И.": "Иванов, И. И.",
		"潮.": "潮", "\u200fגאות /\u200f": "גאות", "https://example.org/": "https://example.org/", "19--": "19--", ".": "", "": "",
	} {
		assert.Equal(t, want, Trim(text), text)
	}
}

func TestMarks(t *testing.T) {
	assert.Equal(t, "The tide of Die See", WithoutNonFiling("\u0098The \u009ctide of <<Die>> See"))
	assert.Equal(t, "a << b", WithoutNonFiling("a << b"))
	for text, want := range map[string]string{"[Quay]": "Quay", "Quay]": "Quay", "[Quay": "Quay", "[A] and [B]": "[A] and [B]", "": ""} {
		assert.Equal(t, want, Unbracket(text))
	}
	for text, want := range map[string]bool{"[s.n.],": true, "[Publisher not identified]": true, "[б. и.]": true, "SN": false, "Quay": false} {
		assert.Equal(t, want, IsUnknown(text), text)
	}
}
