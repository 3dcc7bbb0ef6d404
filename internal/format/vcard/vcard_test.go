package vcard

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/mapper"
)

const (
	orcid = "https://orcid.org/0000-0002-1825-0097"
	ror   = "https://ror.org/05gq02987"
)

func wrap(lines ...string) string {
	return "BEGIN:VCARD\nVERSION:3.0\n" + strings.Join(lines, "\n") + "\nEND:VCARD"
}

func TestEveryFormGivesTheSameAgent(t *testing.T) {
	clean := wrap("N:Brévannes;Éloïse;;;", "FN:Éloïse Brévannes", "EMAIL;TYPE=INTERNET:e@example.org",
		"TEL:+1-555-0100", "ORG:Atelier de Valcombe", "URL:"+orcid)
	swap := func(old, replacement string) string { return strings.ReplaceAll(clean, old, replacement) }
	for form, text := range map[string]string{
		"clean":            clean,
		"CR LF":            swap("\n", "\r\n"),
		"CR":               swap("\n", "\r"),
		"blank lines":      swap("\n", "\n\n"),
		"one line":         swap("\n", " "),
		"run together":     swap("\n", ""),
		"written line end": swap("\n", `\n`),
		"indented":         "\n      " + swap("\n", "\n      "),
		"indented by one":  swap("\n", "\n "),
		"tabs":             swap("\n", "\n\t\t"),
		"folded":           swap("FN:Éloïse Bré", "FN:Éloïse Bré\n "),
		"folded at space":  swap("FN:Éloïse ", "FN:Éloïse\n  "),
		"folded, indented": strings.ReplaceAll(swap("FN:Éloïse Bré", "FN:Éloïse Bré\n "), "\n", "\n    "),
		"wrapped":          swap("FN:Éloïse ", "FN:Éloïse\n"),
		"no FN":            swap("FN:Éloïse Brévannes\n", ""),
		"empty FN":         swap("FN:Éloïse Brévannes", "FN:"),
		"FN with spill":    swap("FN:Éloïse Brévannes", "FN:Éloïse Brévannes;Éloïse"),
		"late VERSION":     strings.Replace(swap("VERSION:3.0\n", ""), "END:", "VERSION:3.0\nEND:", 1),
		"no BEGIN":         strings.TrimPrefix(clean, "BEGIN:VCARD\n"),
		"no END":           swap("END:VCARD", ""),
		"lower case":       strings.NewReplacer("BEGIN:VCARD", "begin:vcard", "FN:", "fn:", "URL:", "url:").Replace(clean),
		"escaped colon":    swap("https:", `https\:`),
		"group":            swap("URL:", "item1.URL;TYPE=work:"),
		"UID":              swap("URL:https://", "UID:"),
		"escaped CDATA":    "<![CDATA[" + clean + "]]>",
		"photo":            swap("ORG:", "PHOTO;ENCODING=b:AAAA\n BBBB\nCCCC\nORG:"),
		"quoted-printable": swap("FN:Éloïse Brévannes", "FN;CHARSET=UTF-8;ENCODING=QUOTED-PRINTABLE:=C3=89lo=C3=AFse Br=\n=C3=A9vannes"),
		"Latin-1":          swap("FN:Éloïse Brévannes", "FN;QUOTED-PRINTABLE:=C9lo=EFse Br=E9vannes"),
	} {
		assert.Equal(t, []Agent{{"Éloïse Brévannes", orcid, mapper.NaturalPerson}}, Agents(text), form)
	}
}

func TestAgents(t *testing.T) {
	const person, org = mapper.NaturalPerson, mapper.Organization
	for text, want := range map[string][]Agent{
		"Vellacourt, Ada":                    {{Name: "Vellacourt, Ada"}},
		"Label: the Harrowmere group":        {{Name: "Label: the Harrowmere group"}},
		"Ada Vellacourt <ada@example.org>":   {{Name: "Ada Vellacourt"}},
		"ada@example.org (Ada Vellacourt)":   {{Name: "Ada Vellacourt"}},
		"Ada Vellacourt, tel. 020 7946 0000": {{Name: "Ada Vellacourt"}},
		"School 1905-2005":                   {{Name: "School 1905-2005"}},
		orcid:                                {{Ref: orcid}},

		"ada@example.org":            nil,
		"+1 555 0100":                nil,
		"BEGIN:vCard ORG: END:vCard": nil,
		wrap("FN:ada@example.org"):   nil,

		wrap("EMAIL:ada@example.org", "ADR:;;1 Quay;Harrowmere", "TEL:5550100"): nil,

		wrap("FN:Ada", "1 Quay Street", "Telephone: none"):            {{Name: "Ada"}},
		wrap(`FN:Vellacourt\, Ada`):                                   {{Name: "Vellacourt, Ada"}},
		wrap("FN:NIL", "N:NIL", "ORG:College;Library"):                {{"College, Library", "", org}},
		wrap("FN:College", "N:College;;;;"):                           {{Name: "College"}},
		wrap("FN:Open College", "N:College;Open", "ORG:Open College"): {{"Open College", "", org}},
		wrap("KIND:org", "FN:College", "URL:"+ror):                    {{"College", ror, org}},
		wrap("KIND:individual", "FN:Ada", "URL:"+ror):                 {{"Ada", "", person}},
		wrap("FN:Ada", "ORG:College", "URL:"+ror):                     {{Name: "Ada"}},
		wrap("FN:Ada", "URL:https://example.org/orcid.org/1"):         {{Name: "Ada"}},
		wrap("FN:Ada", "URL:http://d-nb.info/gnd/1"):                  {{Name: "Ada", Ref: "http://d-nb.info/gnd/1"}},
		wrap("FN:Ada") + "\n" + wrap("FN:Oskar"):                      {{Name: "Ada"}, {Name: "Oskar"}},
		wrap("FN;ENCODING=QUOTED-PRINTABLE;CHARSET=KOI8-R:=E1=C4=C1"): {{Name: "Ада"}},
	} {
		assert.Equal(t, want, Agents(text), text)
	}
}

func TestContactDetailsNeverComeOut(t *testing.T) {
	lines := rapid.SampledFrom([]string{"BEGIN:VCARD", "END:VCARD", "FN:", "FN:Ada", "N:;;;;", "N:V;Ada", "ORG:", "ORG:College",
		"EMAIL:secret@example.org", "FN:secret@example.org", "TEL;WORK:5550100", "ADR:;;secret road", "LABEL:secret road"})
	proptest.Check(t, func(t *rapid.T) {
		separator := rapid.SampledFrom([]string{"\n", "\r\n", " ", "\n ", "\n\t\t", `\n`}).Draw(t, "separator")
		text := strings.Join(append([]string{begin}, rapid.SliceOf(lines).Draw(t, "lines")...), separator)
		for _, agent := range Agents(text) {
			assert.NotRegexp(t, "secret|555", agent.Name+agent.Ref)
		}
	})
}

func FuzzAgents(f *testing.F) {
	f.Add(wrap("item1.FN;ENCODING=QUOTED-PRINTABLE:A=\n =41", `N:a\;b;c`, "URL:"+orcid))
	f.Add("begin:vcard fn:Ada end:vcard")
	f.Fuzz(func(t *testing.T, text string) {
		for _, agent := range Agents(text) {
			assert.NotEmpty(t, agent.Name+agent.Ref)
		}
	})
}
