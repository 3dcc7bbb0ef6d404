package education_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/value/education"
)

func TestAges(t *testing.T) {
	for text, want := range map[string]education.Ages{
		"10-13": {10, 13}, "10 – 13": {10, 13}, "10-": {10, -1}, "16+": {16, -1}, "18": {18, -1}, "-6": {-1, 6}, "0-5": {0, 5}, "16-999": {16, -1},
		"Age 7 to 90": {7, 90}, "13 a 25 anos": {13, 25}, "A partir de 14 anos.": {14, -1}, "10 anos ou mais": {10, -1}, "16 em diante": {16, -1},
		"ab 12 Jahren": {12, -1}, "18 and over": {18, -1}, "between 8 and 10 years": {8, 10}, "até 12 anos": {-1, 12}, "up to 12": {-1, 12},
	} {
		got, ok := education.ParseAges(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "adults", "0-0", "13-10", "1 ano ensino médio", "5º ano", "Year 6", "years 7-9", "grade 5", "2019", "6-8 months", "7, 9", "1.5", "10 ou 12"} {
		_, ok := education.ParseAges(text)
		assert.False(t, ok, text)
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]string{
		"PT1H30M": "PT1H30M", "pt45m": "PT45M", "P1M": "P1M", "P2W": "P14D", "01:30:00": "PT1H30M", "90 min": "PT90M", "1h30": "PT1H30M",
		"2 Stunden": "PT2H", "1 day 2 hours": "P1DT2H", "00:00:00": "PT0S",
		"": "", "90": "", "1:30": "", "PT": "", "1.5 hours": "", "45-60 min": "", "about an hour": "", "5 min 2 hours": "", "3 m": "",
	} {
		assert.Equal(t, want, education.Duration(text), text)
	}
}

func TestTermsHaveTheNumbersOfTheStandard(t *testing.T) {
	for _, c := range [][3]string{
		{"VA.1", "Educational Validator", "T020"}, {"VA.2", "Aluno", "T010"}, {"VA.2", "manager", "T020"},
		{"VA.2", "http://example.org/concept/teacher", "T040"}, {"VA.3", "s’exercer", "T140"}, {"VA.3", "simulate", "T160"},
		{"VA.4", "other", "T210"}, {"VA.5", "efficiency", "T080"},
	} {
		assert.Equal(t, "http://purl.iso.org/iso-iec/19788/-5/"+c[0]+"#"+c[2], education.Term(c[0], c[1]).Value())
	}
	assert.True(t, education.Term("VA.2", "author").IsZero())
	assert.True(t, education.Term("VA.2", "").IsZero())
}
