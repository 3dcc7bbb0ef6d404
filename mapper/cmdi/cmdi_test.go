package cmdi_test

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/cmdi"
	"github.com/lodpress/lodpress/rdf"
)

const (
	profiles      = "../../testdata/cmdi/profiles"
	exampleHeader = "<Header><MdProfile>clarin.eu:cr1:p_9000000000001</MdProfile></Header>"
)

func record(envelope, components string) string {
	return `<CMD xmlns="http://www.clarin.eu/cmd/">` + envelope + `<Components>` + components + `</Components></CMD>`
}

func all(reader mapper.Reader) iter.Seq2[*mapper.Record, error] {
	return func(yield func(*mapper.Record, error) bool) {
		for {
			if record, err := reader.Read(); errors.Is(err, io.EOF) || !yield(record, err) {
				return
			}
		}
	}
}

func readOne(t *testing.T, options cmdi.Options, document string) *mapper.Record {
	t.Helper()
	converter, err := cmdi.New(options)
	require.NoError(t, err)
	var records []*mapper.Record
	for record, err := range all(converter.NewReader(strings.NewReader(document), mapper.ReadOptions{})) {
		require.NoError(t, err)
		records = append(records, record)
	}
	require.Len(t, records, 1)
	return records[0]
}

// view writes the catalogue view as "field=text@lang<ref>; …".
func view(record *mapper.Record) string {
	var values []string
	for _, v := range record.Values {
		if v.Use == mapper.KeyOnly {
			continue
		}
		value := strings.TrimPrefix(v.String(), "http://xmlns.com/foaf/0.1/") + "=" + v.Text
		if v.Lang != "" {
			value += "@" + v.Lang
		}
		if v.Ref != "" {
			value += "<" + v.Ref + ">"
		}
		values = append(values, value)
	}
	return strings.Join(values, "; ")
}

// elements turns "a{b=text c@x=1}" into XML. An underscore in a value is a space.
func elements(outline string) string {
	var out strings.Builder
	var open []string
	for word := range strings.FieldsSeq(strings.NewReplacer("{", "{ ", "}", " } ").Replace(outline)) {
		if word == "}" {
			out.WriteString("</" + open[len(open)-1] + ">")
			open = open[:len(open)-1]
			continue
		}
		parts := strings.Split(strings.TrimSuffix(word, "{"), "@")
		name, text, _ := strings.Cut(parts[0], "=")
		out.WriteString("<" + name)
		for _, attribute := range parts[1:] {
			key, value, _ := strings.Cut(attribute, "=")
			fmt.Fprintf(&out, " %s=%q", key, value)
		}
		if out.WriteString(">" + strings.ReplaceAll(text, "_", " ")); strings.HasSuffix(word, "{") {
			open = append(open, name)
		} else {
			out.WriteString("</" + name + ">")
		}
	}
	return out.String()
}

func TestCatalogueViewFromNames(t *testing.T) {
	for name, c := range map[string][2]string{
		"a short name yields to the title": {"R{Name=s1 Title=Tides}", "alternative=s1; title=Tides"},
		"a project's title is not taken":   {"R{GeneralInfo{Name=Tides} Project{Title=Coasts Description=Ours}}", "title=Tides"},
		"a project under another name":     {"R{Frame{ProjectName=Coasts Description=Ours}}", ""},
		"a person under another name":      {"R{Teller{title=Dr lastName=Sample Language=dan}}", ""},
		"a record about a project":         {"Project{Title=Coasts}", "title=Coasts"},
		"members keep their titles":        {"R{Title=All Episode{Title=One Description=First} Description=Whole}", "title=All; description=Whole"},
		"cited works":                      {"R{Publications{Publication{Title=Paper Author=Ann Date=2001}}}", ""},
		"sources":                          {"R{sourceDesc{monogr{title=Book author=Ann imprint{publisher=Press}}}}", "source=Book"},
		"the record's own creator":         {"R{metadataInfo{metadataCreator{surname=Sample} creationDate=2001}}", ""},
		"only makers among actors": {"R{Actors{Actor{Role=speaker Name=Rói Description=Old Language=dan} Actor{Role=Collector,_editor Name=Ada FullName=Ada_Example} " +
			"Actor{Role=recorder Name=Ben Anonymized=true}}}", "contributor=Ada Example"},
		"names from parts": {"R{Creators{Creator{CreatorNameIdentifier=https://orcid.org/0000-0002-1825-0097 CreatorName{CreatorFamilyName=Example CreatorGivenName=Ada} " +
			"affiliation{organizationName=College}}}}", "creator=Ada Example<https://orcid.org/0000-0002-1825-0097>"},
		"a person before an organisation": {"R{Creator{Contact{Person=Ada Organisation=College}} Creator{Contact{Organisation=Press}}}", "creator=Ada; creator=Press"},
		"translations are one agent":      {"R{publisher{orgName=College@xml:lang=en orgName=Collège@xml:lang=fr}}", "publisher=College@en"},
		"a code before a name": {"R{Languages{Language{Name=Faroese ISO639{iso-639-3-code=fao}} Language{Id=x-sil-QQQ Name=Danish} Language{Id=ISO639-3:und Name=Norn}}}",
			"language=fao; language=Danish; language=Norn"},
		"languages of documentation": {"R{DocumentationLanguages{Language{LanguageName=English}}}", ""},
		"values in attributes": {"R{language@olac-language=fao type@olac-linguistic-type=primary_text date@when=2011 licence@target=https://example.org/l}",
			"language=fao; type=primary text; date=2011; license=<https://example.org/l>"},
		"placeholders":        {"R{Title=Tides Genre=Unspecified Country=unknown identifier=NOT_DEFINED_FOR_V2 Description=n/a Date=-}", "title=Tides"},
		"what files give":     {"R{MediaFile{Name=a.wav Type=audio Format=audio/wav Size=9 Date=2001 Language=dan Description=Left}}", "type=sound; format=audio/wav"},
		"terms of all files":  {"R{File{Access{Availability=open}} File{Access{Availability=open}}}", "accessRights=open"},
		"terms of some files": {"R{File{Access{Availability=open}} File{Access{Availability=Unknown}}}", ""},
		"sizes need a unit":   {"R{Size=7 TotalSize{Number=12 SizeUnit=hours}}", "extent=12 hours"},
		"places, not addresses": {"R{Location{Continent=Europe Country{CountryName=Norway Code=NO} Address=Quay_1} Contact{Country=France}}",
			"spatial=Norway"},
		"names that repeat their component's": {"Bundle{MDLicense=CC0 BundleGeneralInfo{BundleDisplayTitle=Tides BundleKeywords{BundleKeyword=sea} " +
			"BundleObjectLanguage{ObjectLanguageName=Faroese ObjectLanguageISO639-3Code=fao ObjectLanguageTaxonomy{ObjectLanguageName=Germanic}} " +
			"BundleLocation{BundleLocationName=Quay BundleCountryName=Norway BundleCountryCode=NO}} BundlePublicationInfo{BundlePublicationYear=2020}}",
			"title=Tides; subject=sea; language=fao; spatial=Quay; spatial=Norway; issued=2020"},
		"agents in wrappers": {"corpusProfile{resourceCreationInfo{resourceCreator{actorInfo{actorType=person personInfo{surname=Example givenName=Ada}}}} " +
			"corpusPartGeneralInfo{languageInfo{languageId=fo languageVarietyInfo{languageVarietyName=South}}}}", "creator=Ada Example; language=fo"},
		"labels": {"R{Creator{label=Ada AgentInfo{PersonInfo{name=Ada}}} ResourceType{label=dataset} Licence{label=Open url=https://example.org/l} Subject{label=sea}}",
			"creator=Ada; type=dataset; license=Open; license=https://example.org/l; subject=sea"},
		"MODS": {"mods{titleInfo{title=Tides} name{namePart=Example@type=family namePart=Ada@type=given} originInfo{publisher=Press dateIssued=2001} " +
			"language{languageTerm=fao} relatedItem{titleInfo{title=Series}} recordInfo{languageOfCataloging{languageTerm=eng}}}",
			"title=Tides; creator=Ada Example; publisher=Press; issued=2001; language=fao"},
		"MODS names by their roles": {"mods{titleInfo{nonSort=The title=Tides} titleInfo@type=alternative{title=Ebb} name{namePart=Ada namePart=1901-@type=date role{roleTerm=aut}} " +
			"name{namePart=College namePart=Library role{roleTerm=dgg}} subject{geographic=Faroes name{namePart=Rói}} location{url=https://example.org/t}}",
			"title=The Tides; alternative=Ebb; creator=Ada; contributor=College, Library; spatial=Faroes"},
		"DDI": {"codeBook{docDscr{citation{titlStmt{titl=Codebook}}} stdyDscr{citation{titlStmt{titl=Tides} rspStmt{AuthEnty=Ada} distStmt{distrbtr=Archive}}}}",
			"title=Tides; creator=Ada; publisher=Archive"},
		"a name that ends in title":      {"R{ProjectName=Coasts SeriesTitle=Sea StoryTitle=Tides Part{ChapterTitle=Ebb}}", "title=Tides"},
		"such a name yields":             {"R{StoryTitle=Ebb Name=Tides}", "title=Tides"},
		"a short name and nothing else":  {"R{ResourceShortName=TD}", "title=TD"},
		"a project that is the resource": {"Sea_Project{Project{ProjectName=CO ProjectTitle=Coasts}}", "alternative=CO; title=Coasts"},
		"activities": {"R{ProvenanceInfo{Creation{ActivityInfo{note=Wet When{date=2001} Responsible{label=College label=CO}}} " +
			"Publication{ActivityInfo{When{year=2003} Responsible{label=Press}}} Activity{label=Checked ActivityInfo{When{date=2004}}}}}",
			"created=2001; creator=College; issued=2003; publisher=Press"},
		"a study and its parts": {"R{Creation{When{label=2010-01 label=January}} DistributionInfo{distributionDate=2011} CitationInfo{bibliographicCitation=Ada_2011} " +
			"Subresource{SubresourceDescription{description=Nine_cases}}}", "created=2010-01; issued=2011; bibliographicCitation=Ada 2011"},
		"kinds of collection": {"R{CollectionType{CollectionType=video}}", "type=moving image"},
		"periods": {"R{TimeCoverage{StartYear=1901 EndYear=1910} TimeCoverage{StartYear=1950 EndYear=Unknown} TemporalCoverage{label=Winter Start{label=December}}}",
			"temporal=1901/1910; temporal=1950/..; temporal=Winter"},
		"identifiers of values": {"R{Licence{identifier=https://example.org/l} Subject{identifier=https://example.org/sea label=sea} " +
			"Location{AuthoritativeIDs{AuthoritativeID{id=7}}} Creator{name=Ada AuthoritativeIDs{AuthoritativeID{id=https://example.org/ada}}}}",
			"license=https://example.org/l; subject=sea<https://example.org/sea>; creator=Ada<https://example.org/ada>"},
		"identifiers of members":      {"R{Chain{Step{PID=hdl:99999/a} Step{PID=hdl:99999/b}}}", ""},
		"terms of access":             {"R{Access=public AccessInfo{condition=Cite_us} Availability=not_available Publisher=not_available}", "accessRights=public; accessRights=Cite us; accessRights=not available"},
		"a subject who is a person":   {"R{Subjects{Subject{Name=Rói Age=81}}}", ""},
		"words of the root's name":    {"ProjectLanguageCorpus{Project{Title=Coasts} Language{Name=Faroese}}", "language=Faroese"},
		"a root that only wraps":      {"R{Tool{Name=Tagger}}", "title=Tagger"},
		"terms of one file in a list": {"R{MediaFiles{MediaFile{Availability=open} MediaFile{Type=audio}}}", "type=sound"},
		"a service's parameters":      {"WebService{Service{Name=Tagger Input{Parameter{Name=text MimeType=text/plain}}}}", "title=Tagger"},
		"the date of a licence":       {"R{Access{Date=2001 Availability=free} publicationStmt{date=2002}}", "accessRights=free; issued=2002"},
	} {
		assert.Equal(t, c[1], view(readOne(t, cmdi.Options{}, record("", elements(c[0])))), name)
	}
}

func TestAddressesStayInTheWholeRecord(t *testing.T) {
	got := readOne(t, cmdi.Options{}, record("", `<R><Creator>Ada Example &lt;ada@example.org></Creator><Publisher>post@example.org</Publisher>
		<Rights>Ask ada@example.org.</Rights><Description>See https://example.org/a@b.html</Description></R>`))
	assert.Equal(t, "creator=Ada Example; rights=Ask […].; description=See https://example.org/a@b.html", view(got))
	assert.Contains(t, fmt.Sprint(got.Statements), "Ask ada@example.org.")
}

func TestCatalogueViewFromConcepts(t *testing.T) {
	dir := t.TempDir()
	specification := strings.NewReplacer("<C ", "<Component name=", "</C>", "</Component>", "<E ", "<Element name=", " is='", " ConceptLink='http://www.isocat.org/datcat/DC-").Replace(
		`<ComponentSpec><Header><ID>local</ID></Header><C 'R'>
			<AttributeList><Attribute name='art' is='3806'/></AttributeList>
			<E 'Title' is='2537'/><E 'ProjectText' is='2520'/>
			<C 'GeneralInfo' is='3806'><E 'Name' is='6122'/></C>
			<E 'Editor' is='2978'/><C 'Publisher' is='2979'><E 'Name' is='6122'/></C>
			<C 'Wer' is='4146'><E 'Text' is='2520'/><E 'Sprache' is='2482'/></C>
			<C 'Quelle' is='5413'><E 'Kopf' is='6119'/></C>
			<C 'Urheber' is='6130'><E 'Nach' is='4195'/><E 'Vor' is='4194'/></C>
		</C></ComponentSpec>`)
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a.xml"), []byte(specification), 0o644))
	got := readOne(t, cmdi.Options{Profiles: dir}, record(elements("Header{MdProfile=local}"),
		elements("R@art=lexicon{Title=Coasts ProjectText=Ours GeneralInfo{Name=Tides} Editor=Ben Publisher{Name=Press} Wer{Text=Old Sprache=dan} Quelle{Kopf=Book} Urheber{Nach=Example Vor=Ada}}")))
	assert.Equal(t, "type=lexicon; title=Tides; contributor=Ben; publisher=Press; source=Book; creator=Ada Example", view(got))
}

func TestKeyAndIdentifier(t *testing.T) {
	const handle = "https://hdl.handle.net/99999/a"
	envelope := func(self, page string) string {
		return "<Header><MdSelfLink>" + self + "</MdSelfLink></Header>" +
			elements("Resources{ResourceProxyList{ResourceProxy{ResourceType=LandingPage ResourceRef="+page+"}}}")
	}
	for _, c := range []struct{ self, page, payload, key, view string }{
		{"hdl:99999/a@format=cmdi", "https://doi.org/10.1234/article", "R", handle, "identifier=" + handle + "; page=<https://doi.org/10.1234/article>"},
		{"http://hdl.handle.net/99999/a", "", "R{PID=doi:10.1234/b}", handle, "identifier=doi:10.1234/b"},
		{"https://example.org/a.cmdi", "https://example.org/a", "R", "https://example.org/a.cmdi", "identifier=https://example.org/a.cmdi; page=<https://example.org/a>"},
		{"a.cmdi", "https://example.org/", "R", "a.cmdi", "identifier=a.cmdi; page=<https://example.org/>"},
		{"unknown", "", "R{identifier=shelf-1}", "", "identifier=shelf-1"},
	} {
		got := readOne(t, cmdi.Options{}, record(envelope(c.self, c.page), elements(c.payload)))
		assert.Equal(t, c.key, got.Key, c.self)
		assert.Equal(t, c.view, view(got), c.self)
	}
}

func TestKeyOfANamelessRecordDependsOnItsContentAlone(t *testing.T) {
	document := record(exampleHeader, elements("FieldRecording{Heading=Tides Collector{Email=a}}"))
	key := readOne(t, cmdi.Options{}, document).Key
	assert.NotEmpty(t, key)
	assert.Equal(t, key, readOne(t, cmdi.Options{Profiles: profiles, Omit: []string{"Email"}}, document).Key)
	assert.NotEqual(t, key, readOne(t, cmdi.Options{}, strings.Replace(document, "Tides", "Waves", 1)).Key)
}

func TestProfileIsFoundWhereverItIsNamed(t *testing.T) {
	const id = "clarin.eu:cr1:p_9000000000001"
	payload := "<FieldRecording><Heading>Tides</Heading></FieldRecording>"
	for _, document := range []string{
		record("<Header><MdProfile>https://registry.example.org/profiles/"+id+"/xsd</MdProfile></Header>", payload),
		record("<Header><MdProfile>junk</MdProfile></Header>", strings.Replace(payload, ">", ` xmlns="http://www.clarin.eu/cmd/1/profiles/`+id+`">`, 1)),
		`<CMD xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="x https://registry.example.org/` + id + `/xsd">` +
			`<Header><MdProfile>clarin.eu:cr1:p_1</MdProfile></Header><Components>` + payload + `</Components></CMD>`,
	} {
		assert.Equal(t, "title=Tides", view(readOne(t, cmdi.Options{Profiles: profiles}, document)), document)
	}
}

func TestOmit(t *testing.T) {
	document, err := os.ReadFile("../../testdata/cmdi/records/ferry-tale.xml")
	require.NoError(t, err)
	for choice, c := range map[string]struct{ gone, kept string }{
		"email":                                {"ada@example.org", "Ada"},
		"Family":                               {"Ada Example", "Ada"},
		"Speaker/Synopsis":                     {"retired", "harbour"},
		"/FieldRecording/Synopsis":             {"harbour", "retired"},
		"Speaker":                              {"Rói", "Suðuroy"},
		"Speaker/@code":                        {"S1", "Rói"},
		"MdCreator":                            {"Sound Archive", "Island Voices"},
		"ResourceProxy":                        {"flac", "presents"},
		"/CMD/Components/FieldRecording/Theme": {"seals", "narrative"},
		"http://hdl.handle.net/11459/CCR_C-2521_0a1b": {"ada@example.org", "Ada"},
	} {
		got := readOne(t, cmdi.Options{Profiles: profiles, Omit: []string{choice}}, string(document))
		published := view(got) + fmt.Sprint(got.Statements)
		assert.NotContains(t, published, c.gone, choice)
		assert.Contains(t, published, c.kept, choice)
	}
	mixed := readOne(t, cmdi.Options{Omit: []string{"email"}}, record("", "<R><description>Ask <email>ada@example.org</email> first</description></R>"))
	assert.NotContains(t, view(mixed)+fmt.Sprint(mixed.Statements), "ada@")

	_, err = cmdi.New(cmdi.Options{Omit: []string{"Email,Phone"}})
	assert.ErrorContains(t, err, "repeat")
}

func TestLanguageMarksAreKept(t *testing.T) {
	got := readOne(t, cmdi.Options{Profiles: profiles}, record(exampleHeader,
		elements("FieldRecording@xml:lang=deu{Heading=Ebbe Synopsis=Tides@xml:lang=no-such-language! Genre=song@xml:lang=en Recorded=soon}")))
	objects := map[string]rdf.Term{}
	for _, s := range got.Statements {
		objects[s.Object.String()] = s.Predicate
	}
	assert.Contains(t, objects, `"Ebbe"@de`)
	assert.Contains(t, objects, `"soon"`, "no ill-typed literal")
	assert.Equal(t, terms.Lang, objects[`"no-such-language!"`])
	assert.Equal(t, terms.Lang, objects[`"en"`])
}

func TestDeepNestingGivesShortDistinctIRIs(t *testing.T) {
	const depth = 200
	name := strings.Repeat("Nest", 40)
	got := readOne(t, cmdi.Options{}, record("", elements(strings.Repeat(name+"{", depth)+"a=1"+strings.Repeat("}", depth))))
	nodes := map[rdf.Term]bool{}
	for _, s := range got.Statements {
		require.Less(t, len(s.String()), 3000)
		nodes[s.Subject] = true
	}
	assert.Len(t, nodes, depth+2)
}

func TestReadingGoesOnAfterAFault(t *testing.T) {
	converter, err := cmdi.New(cmdi.Options{})
	require.NoError(t, err)
	document := "<list>\n<CMD><Other/></CMD>\n" + record("", "<R><Title>Tides</Title></R>") + "</list>"
	var got []string
	options := mapper.ReadOptions{Name: "a.xml", Notify: func(n mapper.Notice) { got = append(got, n.Position.String()+" "+n.Kind) }}
	for record, err := range all(converter.NewReader(strings.NewReader(document), options)) {
		if err != nil {
			got = append(got, err.Error())
		} else {
			got = append(got, record.Position.String()+" "+view(record))
		}
	}
	assert.Equal(t, []string{"a.xml:2: this CMDI record has neither Header nor Components", "a.xml:3 cmdi-profile", "a.xml:3 title=Tides"}, got)
}

func TestABrokenProfileIsOneErrorAndLosesNoRecord(t *testing.T) {
	dir := t.TempDir()
	specification := `<ComponentSpec><Header><ID>local</ID></Header><Component name="R"><Component ComponentRef="clarin.eu:cr1:c_1"/></Component></ComponentSpec>`
	require.NoError(t, os.WriteFile(filepath.Join(dir, "a.xml"), []byte(specification), 0o644))
	converter, err := cmdi.New(cmdi.Options{Profiles: dir})
	require.NoError(t, err)
	reader := converter.NewReader(strings.NewReader(record(elements("Header{MdProfile=local}"), elements("R{Title=Tides}"))), mapper.ReadOptions{})
	_, err = reader.Read()
	require.ErrorContains(t, err, "c_1")
	got, err := reader.Read()
	require.NoError(t, err)
	assert.Equal(t, "title=Tides", view(got))
	for range 4 {
		_, err = reader.Read()
		assert.ErrorIs(t, err, io.EOF)
	}
}

func FuzzRecords(f *testing.F) {
	paths, err := filepath.Glob("../../testdata/cmdi/records/*")
	require.NoError(f, err)
	for _, path := range paths {
		document, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(document))
	}
	f.Fuzz(func(t *testing.T, document string) {
		converter, err := cmdi.New(cmdi.Options{Profiles: profiles, Omit: []string{"Email"}})
		require.NoError(t, err)
		for record, err := range all(converter.NewReader(strings.NewReader(document), mapper.ReadOptions{})) {
			if err != nil {
				continue
			}
			linked := map[string]bool{mapper.Self: true}
			for _, s := range record.Statements {
				require.True(t, linked[s.Subject.Value()], "%s is not part of the tree", s)
				require.False(t, s.Object.IsZero() || s.Object.Kind() == rdf.Blank, s)
				linked[s.Object.Value()] = true
			}
		}
	})
}

func BenchmarkRecords(b *testing.B) {
	document, err := os.ReadFile("../../testdata/cmdi/records/ferry-tale.xml")
	require.NoError(b, err)
	_, one, _ := strings.Cut(string(document), "?>")
	const count = 500
	harvest := "<list>" + strings.Repeat(one, count) + "</list>"
	converter, err := cmdi.New(cmdi.Options{Profiles: profiles})
	require.NoError(b, err)
	b.SetBytes(int64(len(harvest)))
	b.ReportAllocs()
	for b.Loop() {
		records := 0
		for _, err := range all(converter.NewReader(strings.NewReader(harvest), mapper.ReadOptions{})) {
			if err == nil {
				records++
			}
		}
		require.Equal(b, count, records)
	}
}
