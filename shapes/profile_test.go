package shapes

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// profileCase is a record, written as what follows its subject, and the rules that it breaks.
type profileCase struct{ text, rules string }

const (
	typed      = `a mlr1:RC0002 ; `
	hasID      = `mlr2:DES1000 "id" ; mlr3:DES0400 "id" ; `
	hasTitle   = `mlr2:DES0100 "Tides"@en ; `
	hasAgent   = `mlr2:DES0500 "Example Press" ; `
	hasRights  = `mlr2:DES1500 "Free to use" ; `
	sufficient = typed + hasID + hasTitle + hasAgent + hasRights
	ada        = `[ a mlr1:RC0003 ; mlr9:DES0200 "Ada Example" ] ; `

	advisedValues = `mlr2:DES0400 "On tides" ; mlr2:DES0300 "sea" ; mlr3:DES0401 "1985" ; mlr2:DES1200 "eng" ; mlr3:DES0301 va2:T012 ; `
	advised       = typed + hasTitle + advisedValues
)

// valueCases gives a case for each of some good and some bad strings, parted by |.
func valueCases(property, rule, good, bad string) (cases []profileCase) {
	for rules, texts := range map[string]string{"": good, rule: bad} {
		for text := range strings.SplitSeq(texts, "|") {
			cases = append(cases, profileCase{sufficient + property + ` "` + text + `"`, rules})
		}
	}
	return cases
}

func dateCases(property string) []profileCase {
	return append(valueCases(property, "PRS0002",
		"1985-04-12|19850412|1985-04|1985|1985-102|1985102|1985-W15-5|1985W155|1985-W15|2000-02-29|2024-366|2020-W53-7|1130|0230",
		`2023-02-30|20230431|1900-02-29|2023-366|2023-000|2021-W53|2021W531|1985-W15-8|198504|1985-0412|1985-13|85|circa 1900||۱۹۸۵|`+
			`1985-04-12T10:00:00|1990/1995| 1985|1985\n|1985\r\n|1985\u2028|1985\u0085`),
		profileCase{sufficient + property + ` "1985-04-12"^^xsd:date, "1985-04"^^xsd:gYearMonth, "1985"^^xsd:gYear`, ""},
		profileCase{sufficient + property + ` ex:yesterday`, "codomain"})
}

func commonCases(rightsRule string) []profileCase {
	return append(valueCases("mlr2:DES0300", "PRS0001", `نرم\u200cافزار|a b|\U0001F30A`, `a\nb|a\tb|a\n|\u0001|\u007F|\u0085`),
		profileCase{sufficient + `ex:other "a\nb"`, ""},
		profileCase{typed + hasTitle + hasAgent + hasRights, "identifier"},
		profileCase{typed + hasID + hasAgent + hasRights, "C0001"},
		profileCase{typed + hasID + hasTitle + hasRights, "C0002"},
		profileCase{typed + hasID + hasTitle + hasAgent, rightsRule},
		profileCase{typed, "identifier C0001 C0002 " + rightsRule},
		profileCase{hasID + hasTitle + hasAgent, rightsRule},
		profileCase{sufficient + `mlr2:DES0100 ex:title`, "codomain"},
		profileCase{sufficient + `mlr2:DES1400 []`, "codomain"})
}

var profileCases = map[string][]profileCase{
	"ap0002": slices.Concat(commonCases("C0003"), dateCases("mlr3:DES0401"),
		valueCases("mlr3:DES0101", "PRS0002",
			"1985-04-12T10:15:30|1985-04-12T10:15:30.25+01:00|19850412T101530Z|1985-102T10:15|1985-W15-5T24:00:00|1990-12-31T23:59:60Z",
			`1985-04-12|1985-04T10:15|2023-02-29T10:15:30|1985-04-12T25:00|1985-04-12T24:01|1985-04-12T101530|1985-04-12 10:15|1985-04-12T10:15\n`),
		valueCases("mlr3:DES0201", "PRS0002",
			"1990/1995|2020-01-01/P1Y|P1Y2M3DT4H5M6.5S/2020-01|2020-W01/P2W|2020-01-01T10:00:00Z/2020-01-02T10:00:00.5-05:00|"+
				"2008-02-15/03-14|2007-12-14T13:30/15:30|20200101/20200229",
			`1990|1990/|/1995|1990/1995/|1990/1995/2000|1990-1995|P1Y|P1Y/P2Y|1990/P|1990/P1YT|1990/P1.5Y2M|03-14/2008|P1Y/03-14|`+
				`2023-02-29/2024|2020/2023-02-29|2008-02-15/02-30|1990/1995\n`),
		valueCases("mlr3:DES0301", "content-type", "T001|T005|T013", "T014|text|t005"),
		[]profileCase{
			{sufficient + `mlr3:DES0301 va2:T005 ; mlr2:DES0800 "quiz" ; mlr2:DES0700 "circa 1900" ; mlr2:DES1200 "English"`, ""},
			{sufficient + `mlr3:DES0301 dcmitype:Text`, "content-type"},
			{sufficient + `mlr3:DES0101 "1985-04-12T10:15:30Z"^^xsd:dateTime`, ""},
			{typed + hasID + `mlr2:DES1700 ex:sea ; mlr2:DES2300 ex:licence ; mlr2:DES2000 ` + ada, ""},
			{sufficient + `mlr2:DES1600 ` + ada + `mlr2:DES0600 "Bo" ; mlr2:DES1900 ` + ada, ""},
			{sufficient + `mlr2:DES1600 ` + ada + `mlr2:DES0200 "Bo", "Cy"`, "C0002-creator"},
			{sufficient + `mlr2:DES2000 ` + ada + `mlr2:DES0600 "Bo"`, "C0002-contributor"},
			{sufficient + `mlr2:DES1600 [ a mlr1:RC0003 ]`, "person-name"},
			{sufficient + `mlr2:DES1900 []`, "person-name"},
			{sufficient + `mlr2:DES1600 "Ada Example"`, "codomain"},
			{sufficient + `mlr2:DES2300 "CC BY"`, "codomain"},
			{`a mlr9:RC0001`, "person-name"},
			{`a mlr9:RC0002`, "person-name"},
			{`a mlr1:RC0003 ; mlr9:DES0200 "Ada" ; mlr2:DES1000 "0000" ; mlr2:DES0400 "A teacher"`, ""},
			{`a mlr1:RC0003 ; mlr9:DES0200 "Ada\tExample"`, "PRS0001"},
			{`a mlr1:RC0003 ; mlr9:DES0200 ex:name`, "codomain"},
		}),
	"ap0001": slices.Concat(commonCases("rights"), dateCases("mlr3:DES0100"),
		valueCases("mlr3:DES0500", "RS_DES0100", "eng|zho|cmn", `en|ENG|en-GB|English|eng\n`),
		[]profileCase{
			{typed + hasID + hasRights + `mlr3:DES0200 "On tides" ; mlr2:DES0600 "Bo" ; mlr3:DES0700 "T005", "quiz"`, ""},
			{sufficient + `mlr3:DES0500 ex:english`, "codomain"},
			{typed + hasID + hasTitle + hasAgent + `mlr2:DES2300 ex:licence`, "rights"},
		}),
	"ap0002-advice": {
		{advised + `mlr2:DES1600 ` + ada + `mlr2:DES1500 "Ours" ; mlr2:DES2300 ex:licence`, ""},
		{typed, "recommended-title recommended-description recommended-subject recommended-date recommended-language recommended-type"},
		{advised + `mlr2:DES0200 "Ada Example"`, "prefer-person"},
		{advised + `mlr2:DES0700 "circa 1900"`, "iso-date"},
		{advised + `mlr2:DES1200 "English"`, "language-code"},
		{advised + `mlr2:DES1400 " "`, "empty-value"},
		{advised + `mlr2:DES1000 "id"@en`, "stray-language-tag"},
		{advised + hasRights, "rights-iri"},
	},
}

func profile(t testing.TB, name string) *Shapes {
	t.Helper()
	compiled, err := Profile(name)
	require.NoError(t, err)
	return compiled
}

func profileGraph(t *testing.T, name string) *rdf.Graph {
	t.Helper()
	text, err := ProfileTurtle(name)
	require.NoError(t, err)
	return rdftest.Graph(rdftest.Parse(t, string(text)))
}

func rules(results []Result) []string {
	names := []string{}
	for _, result := range results {
		names = append(names, result.Rule)
	}
	return names
}

func TestProfileRules(t *testing.T) {
	manual, err := os.ReadFile("../docs/profiles.md")
	require.NoError(t, err)
	for name, cases := range profileCases {
		broken := map[rdf.Term]bool{}
		for _, c := range cases {
			report := validate(t, profile(t, name), "ex:record "+c.text+" .")
			assert.NotZero(t, report.Targeted, c.text)
			assert.Equal(t, strings.Fields(c.rules), rules(report.Results), "%s: %s", name, c.text)
			requireExplained(t, report.Results)
			for _, result := range report.Results {
				broken[result.Shape] = true
				assert.Equal(t, name != "ap0002-advice", result.Severity == violation, result.Rule)
				assert.True(t, bytes.Contains(manual, []byte("`"+result.Rule+"`")), "%s is not in the manual", result.Rule)
			}
		}
		for _, message := range profileGraph(t, name).Find(rdf.Term{}, sh("message"), rdf.Term{}) {
			assert.True(t, broken[message.Subject], "no case breaks %s", message.Subject)
		}
	}
}

func TestProfilesCompileWithoutWarnings(t *testing.T) {
	require.Subset(t, ProfileNames(), []string{"ap0001", "ap0002", "ap0002-advice"})
	for _, name := range ProfileNames() {
		assert.Empty(t, profile(t, name).Warnings(), name)
		assert.Same(t, profile(t, name), profile(t, name))
	}
	_, err := Profile("ap0003")
	assert.ErrorContains(t, err, `unknown profile "ap0003": choose one of ap0001, `)
	_, err = ProfileTurtle("../profile")
	assert.ErrorContains(t, err, "unknown profile")
}

// profilesOf returns the profiles that a property belongs to.
func profilesOf(p vocab.Property) []string {
	switch {
	case p.IRI != p.Element.AP0001():
		return []string{"ap0002"}
	case p.IRI != p.Element.Literal():
		return []string{"ap0001"}
	}
	return []string{"ap0001", "ap0002"}
}

func TestProfilesCoverTheVocabulary(t *testing.T) {
	known := []rdf.Term{vocab.LearningResource, vocab.Person, vocab.NaturalPerson, vocab.Organization}
	for _, p := range vocab.Properties() {
		known = append(known, p.IRI)
		subject := "ex:record " + sufficient
		if p.IRI == vocab.PersonName {
			subject = "ex:ada a mlr1:RC0003 ; "
		}
		// Text with a line break is wrong everywhere, and a resource wherever text belongs.
		wrong := []string{`"a\nb"`}
		if !p.NonLiteral {
			wrong = append(wrong, "ex:thing")
		}
		for _, name := range profilesOf(p) {
			for _, value := range wrong {
				results := validate(t, profile(t, name), subject+p.IRI.String()+" "+value+" .").Results
				if assert.Len(t, results, 1, "%s: %s %s", name, p.Name, value) {
					assert.Equal(t, p.IRI, results[0].Path.Predicate())
				}
			}
		}
	}
	for _, term := range vocab.ResourceTypes() {
		known = append(known, term.IRI())
		assert.Empty(t, validate(t, profile(t, "ap0002"), fmt.Sprintf("ex:record %s mlr3:DES0301 %s, %q .", sufficient, term.IRI(), term)).Results)
	}
	for name := range profileCases {
		for s := range profileGraph(t, name).All() {
			if strings.HasPrefix(s.Object.Value(), "http://purl.iso.org/") {
				assert.Contains(t, known, s.Object, name)
			}
		}
	}
}

// The calendar repeats every 400 years; the later years try each spelling of a century.
func TestDatesFollowTheCalendar(t *testing.T) {
	for name, property := range map[string]rdf.Term{"ap0002": vocab.CalendarDate, "ap0001": vocab.Date.AP0001()} {
		data := graph(t, "ex:record "+sufficient+".")
		record := data.Find(rdf.Term{}, ns.Type, rdf.Term{})[0].Subject
		var want, got []string
		try := func(extended string, exists bool) {
			for _, text := range []string{extended, strings.ReplaceAll(extended, "-", "")} {
				data.Add(rdf.Statement{Subject: record, Predicate: property, Object: rdf.NewLiteral(text)})
				if !exists {
					want = append(want, text)
				}
			}
		}
		for year := 0; year <= 9999; year++ {
			if year > 400 && year%100 > 4 {
				continue
			}
			for month := time.January; month <= time.December; month++ {
				for day := 28; day <= 32; day++ {
					try(fmt.Sprintf("%04d-%02d-%d", year, month, day), time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Day() == day)
				}
			}
			_, weeks := time.Date(year, 12, 28, 0, 0, 0, 0, time.UTC).ISOWeek()
			try(fmt.Sprintf("%04d-W52-7", year), true)
			try(fmt.Sprintf("%04d-W53", year), weeks == 53)
			try(fmt.Sprintf("%04d-366", year), time.Date(year, 1, 366, 0, 0, 0, 0, time.UTC).Year() == year)
		}
		report, err := profile(t, name).Validate(t.Context(), data)
		require.NoError(t, err)
		for _, result := range report.Results {
			got = append(got, result.Value.Value())
		}
		assert.Equal(t, want, got, name)
	}
}

// faults lists the node, shape and value of each result in a standard report.
func faults(statements []rdf.Statement) []string {
	report := rdftest.Graph(statements)
	var lines []string
	for _, s := range report.Find(rdf.Term{}, sh("result"), rdf.Term{}) {
		var line string
		for _, property := range []string{"focusNode", "sourceShape", "value", "resultSeverity"} {
			if term := (rdftest.Node{Graph: report, Term: s.Object}).Get(sh(property)).Term; term.Kind() != rdf.Blank {
				line += term.String() + " "
			}
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return lines
}

// One run of Jena takes every case through all the profiles at once.
func TestJenaFindsTheSameFaults(t *testing.T) {
	var shapesText, dataText []byte
	for name, cases := range profileCases {
		text, err := ProfileTurtle(name)
		require.NoError(t, err)
		shapesText = append(shapesText, text...)
		for i, c := range cases {
			dataText = fmt.Appendf(dataText, "ex:%s-%d %s .\n", name, i, c.text)
		}
	}
	var ours []string
	for name := range profileCases {
		ours = append(ours, faults(validate(t, profile(t, name), string(dataText)).Statements())...)
	}
	slices.Sort(ours)

	shapesFile, dataFile := filepath.Join(t.TempDir(), "shapes.ttl"), filepath.Join(t.TempDir(), "data.ttl")
	require.NoError(t, os.WriteFile(shapesFile, shapesText, 0o600))
	require.NoError(t, os.WriteFile(dataFile, append([]byte(prologue()), dataText...), 0o600))
	jena := testenv.Jena(t, "shacl.shacl", "validate", "--shapes", shapesFile, "--data", dataFile)
	var complaints bytes.Buffer
	jena.Stderr = &complaints
	output, err := jena.Output()
	require.NoError(t, err, complaints.String())
	assert.Equal(t, faults(rdftest.Parse(t, string(output))), ours)
}
