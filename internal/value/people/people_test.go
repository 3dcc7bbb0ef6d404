package people_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/value/people"
)

var (
	spelled = strings.NewReplacer("O1", "https://orcid.org/0000-0002-1825-0097", "O2", "https://orcid.org/0000-0001-5109-3700", "G1", "https://d-nb.info/gnd/123456789X")
	short   = strings.NewReplacer("https://orcid.org/0000-0002-1825-0097", "O1", "https://orcid.org/0000-0001-5109-3700", "O2", "https://d-nb.info/gnd/123456789X", "G1")
)

// shown writes a reading as "name<id>@affiliation / name ?unplaced".
func shown(r people.Reading) string {
	var all []string
	for _, p := range r.People {
		text := p.Name
		for _, id := range p.IDs {
			text += "<" + id.IRI.Value() + ">"
		}
		all = append(all, strings.Join(append([]string{text}, p.Affiliations...), "@"))
	}
	text := strings.Join(all, " / ")
	for _, id := range r.Unplaced {
		text += " ?" + id.IRI.Value()
	}
	return short.Replace(text)
}

var readings = [][2]string{
	{"Ada Okonedo O1", "Ada Okonedo<O1>"},
	{"Ada Okonedo (ORCID iD: 0000-0002-1825-0097)", "Ada Okonedo<O1>"},
	{"Okonedo, Ada [orcid:0000-0002-1825-0097]", "Okonedo, Ada<O1>"},
	{"Okonedo, Ada, O1", "Okonedo, Ada<O1>"},
	{"Okonedo, Ada, 1901-1980 (DE-588)123456789X", "Okonedo, Ada, 1901-1980<G1>"},
	{"Okonedo, Ada (GND: 123456789X)", "Okonedo, Ada<G1>"},
	{"Okonedo, Ada, Jr. {O1}", "Okonedo, Ada, Jr.<O1>"},
	{"Ada Okonedo ISNI 0000 0001 2281 955X", "Ada Okonedo<https://isni.org/isni/000000012281955X>"},
	{"Okonedo, Ada; https://www.wikidata.org/wiki/Q42; viaf:24602065", "Okonedo, Ada<http://www.wikidata.org/entity/Q42><http://viaf.org/viaf/24602065>"},
	{"O1 Ada Okonedo", "Ada Okonedo<O1>"},
	{"O1; Okonedo, Ada", "<O1> / Okonedo, Ada"},
	{"O1", "<O1>"},
	{"Muster, Erika; O1; http://d-nb.info/gnd/123456789X", "Muster, Erika<O1><G1>"},
	{"Muster, Erika; O1; Probe, Uta; O2", "Muster, Erika<O1> / Probe, Uta<O2>"},
	{"Muster, Erika; Universität Kiel; O1", "Muster, Erika<O1>@Universität Kiel"},
	{"García López, María José|||0000-0002-1825-0097", "García López, María José<O1>"},
	{"Lind, Oskar|Okonedo, Ada|||O1", "Lind, Oskar / Okonedo, Ada<O1>"},
	{"Okonedo, Ada|||rp01234", "Okonedo, Ada"},
	{"Ada Okonedo O2 * Samir Haddad * Josiah Carberry O1", "Ada Okonedo<O2> / Samir Haddad / Josiah Carberry<O1>"},
	{"Ada Okonedo O2 and Josiah Carberry O1", "Ada Okonedo<O2> / Josiah Carberry<O1>"},
	{"Ada Okonedo (O2), Josiah Carberry (O1)", "Ada Okonedo<O2> / Josiah Carberry<O1>"},
	{"Ada Okonedo (O1), Harbour University", "Ada Okonedo<O1>@Harbour University"},
	{"Food and Water Agency https://ror.org/02mhbdp94", "Food and Water Agency<https://ror.org/02mhbdp94>"},

	{"Ada Okonedo, Josiah Carberry O1", "Ada Okonedo, Josiah Carberry ?O1"},
	{"Okonedo A., Carberry J. O1", "Okonedo A., Carberry J. ?O1"},
	{"Okonedo, A., Carberry, J. O1", "Okonedo, A., Carberry, J. ?O1"},
	{"Ada Okonedo & Josiah Carberry O1", "Ada Okonedo & Josiah Carberry ?O1"},
	{"Okonedo, Ada; Carberry, Josiah; O1", "Okonedo, Ada / Carberry, Josiah ?O1"},
	{"Okonedo, Ada; Carberry, Josiah; O2; O1", "Okonedo, Ada / Carberry, Josiah ?O2 ?O1"},
	{"O2 Ada Okonedo O1 Josiah Carberry", "Ada Okonedo / Josiah Carberry ?O2 ?O1"},
	{"Ada Okonedo O2 O1", "Ada Okonedo ?O2 ?O1"},

	{"Lind, Oskar; Dept. of Geology; Harbour University; Oslo, Norway", "Lind, Oskar@Dept. of Geology@Harbour University@Oslo, Norway"},
	{"Varela, Inés; CONICET", "Varela, Inés@CONICET"},
	{"Varela, Inés; 1Universidad del Puerto", "Varela, Inés@1Universidad del Puerto"},
	{"Varela, Inés; Harbour University; Haddad, Samir; Instituto del Mar", "Varela, Inés@Harbour University / Haddad, Samir@Instituto del Mar"},
	{"Varela, Inés; Harbour University; Samir Haddad", "Varela, Inés@Harbour University / Samir Haddad"},
	{"Varela, Inés; 1901-1980", "Varela, Inés, 1901-1980"},
}

func TestAnIdentifierGoesToOneNameOrToNone(t *testing.T) {
	for _, test := range readings {
		reading, found := people.Read(spelled.Replace(test[0]))
		assert.True(t, found, test[0])
		assert.Equal(t, test[1], shown(reading), test[0])
	}
}

func TestASecondPersonIsNoAffiliation(t *testing.T) {
	for _, second := range []string{
		"Schoolcraft, Henry", "Hospital, Janette Turner", "Escolar, Ana", "College, A.", "Centeno, Luis", "France, Anatole", "Samir Haddad", "Ludwig van Dijk",
		"SMITH, J.", "bell hooks", "Plato", "Иванов И. И.", "王小明", "Lind, Oskar; Harbour University", "Ana Escola", "Lind, Jordan", "Ruiz, Israel", "Ek, India",
	} {
		reading, found := people.Read("Varela, Inés; " + second)
		assert.False(t, found, "%s: %s", second, shown(reading))
	}
}

func TestAWrongCheckDigitIsAFault(t *testing.T) {
	reading, found := people.Read("Ada Okonedo https://orcid.org/0000-0002-1825-0098")
	assert.False(t, found)
	assert.Len(t, reading.Faults, 1)
}

func FuzzRead(f *testing.F) {
	for _, test := range readings {
		f.Add(spelled.Replace(test[0]))
	}
	f.Fuzz(func(t *testing.T, text string) {
		reading, _ := people.Read(text)
		for _, p := range reading.People {
			assert.True(t, p.Name != "" || len(p.IDs) > 0)
			for i := 1; i < len(p.IDs); i++ {
				assert.NotEqual(t, p.IDs[0].Kind, p.IDs[i].Kind, "two identifiers of one kind name two people")
			}
		}
	})
}
