package personal

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
)

func TestContactDetailsLeaveText(t *testing.T) {
	for text, want := range map[string]string{
		"Ask ada@example.org.":                                "Ask […].",
		"Ask:mailto:a.o'neil@example.org/ben@example.org":     "Ask:[…]/[…]",
		"help_desk_at_example.org":                            "[…]",
		"Ask ada&#64;example&#46;org":                         "Ask […]",
		"<b>Tel:</b> 020 7946 0000":                           "Tel: […]",
		"Tel.&nbsp;020 7946 0000":                             "Tel. […]",
		"Tél.\u202f: 01\u00a023\u00a045\u00a067\u00a089":      "Tél. : […]",
		"ada (at) example.org":                                "[…]",
		"Call +44 20 7946 0000, or fax: (020) 7946-0001.":     "Call […], or fax: […].",
		"Tél. 01 23 45 67 89":                                 "Tél. […]",
		"By BEGIN:VCARD FN:Ada Example TEL:5550100 END:VCARD": "By Ada Example",
	} {
		assert.Equal(t, want, WithoutContacts(text))
	}
	for _, text := range []string{
		"https://example.org/a@b.example", "hdl:12345/exp@data.json", "logo@2x.png", "songs_at_home.eaf", "Follow @example.org", "2020-01-01T10:00:00+01:00",
		"+52.3456789, +4.1234567", "ISBN 978-3-16-148410-0", "Hotel 1901-1910", "Recorded by microphone 1234567", "Order number 1234567", "<b>Tides</b> &amp; moons",
	} {
		assert.Equal(t, text, WithoutContacts(text))
	}
}

func TestAnAddressIsFoundAmongAnyWords(t *testing.T) {
	words := rapid.StringMatching(`[a-zA-Zé0-9 ,.:;()+-]{0,30}`)
	proptest.Check(t, func(t *rapid.T) {
		detail := rapid.SampledFrom([]string{"qq_q@example.org", "+1 555 010 0199", "Phone: 555 010 0199"}).Draw(t, "detail")
		got := WithoutContacts(words.Draw(t, "before") + "; " + detail + " " + words.Draw(t, "after"))
		assert.False(t, strings.Contains(got, "qq_q") || strings.Contains(got, "010 0199"), got)
	})
}

func TestNamesOfPersonalData(t *testing.T) {
	for name, want := range map[string]Name{
		"contactEmail": {Contact, false}, "E-Mail": {Contact, false}, "street-address": {Contact, true}, "rdaGr2-dateOfBirth": {Birth, false},
		"Gender": {Trait, true}, "Microphone": {}, "PhoneSet": {}, "Language": {},
	} {
		assert.Equal(t, want, ReadName(name), name)
	}
	assert.Equal(t, "Ada Example", CloseGaps("Ada Example (e-mail: […], […])"))
}
