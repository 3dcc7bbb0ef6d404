package profile

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/xsd"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

func folderOf(t *testing.T, files ...string) *Folder {
	dir := t.TempDir()
	for i, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%d.xml", i)), []byte(content), 0o644))
	}
	return OpenFolder(dir)
}

func specification(id, content string) string {
	return "<ComponentSpec><Header><ID>clarin.eu:cr1:" + id + "</ID></Header>\n<Component name='R'>\n" + content + "</Component></ComponentSpec>"
}

func reference(id string) string { return "<Component ComponentRef='clarin.eu:cr1:" + id + "'/>" }

const first = "clarin.eu:cr1:p_1"

func TestEveryFormGivesTheSameTermsAndShapes(t *testing.T) {
	forms := []string{
		specification("p_1", `<AttributeList><Attribute name="n" ValueScheme="int"/></AttributeList>
			<Element name="Title" ConceptLink="x:title" Multilingual="true"/>
			<Element name="Kind" CardinalityMin="0"><ValueScheme><Vocabulary><enumeration><item ConceptLink="x:a">a</item></enumeration></Vocabulary></ValueScheme></Element>
			<Component name="Part" ComponentRef="clarin.eu:cr1:c_2" CardinalityMax="3"><Element name="Code"><ValueScheme><pattern>\d+</pattern></ValueScheme></Element></Component>`),
		`<CMD_ComponentSpec><Header><ID>` + first + `</ID></Header><CMD_Component name="R">
			<AttributeList><Attribute><Name>n</Name><Type>int</Type></Attribute></AttributeList>
			<CMD_Element name="Title" ConceptLink="x:title" ValueScheme="string" Multilingual="true"/>
			<CMD_Element name="Kind" CardinalityMin="0"><ValueScheme><enumeration><item ConceptLink="x:a">a</item></enumeration></ValueScheme></CMD_Element>
			<CMD_Component name="Part" ComponentId="clarin.eu:cr1:c_2" CardinalityMax="3"><CMD_Element name="Code"><ValueScheme><pattern>\d+</pattern></ValueScheme></CMD_Element></CMD_Component>
		</CMD_Component></CMD_ComponentSpec>`,
		`<schema xmlns:cmd="http://www.clarin.eu/cmd/1" targetNamespace="http://www.clarin.eu/cmd/1/profiles/` + first + `">
			<simpleType name="kinds"><restriction base="xs:string"><enumeration value="a" cmd:ConceptLink="x:a"/></restriction></simpleType>
			<complexType name="kind"><simpleContent><extension base="p:kinds"/></simpleContent></complexType>
			<element name="R"><complexType><sequence>
				<element name="Title" cmd:ConceptLink="x:title" type="xs:string" maxOccurs="unbounded"/><element name="Kind" type="p:kind" minOccurs="0"/>
				<element name="Part" maxOccurs="3"><complexType><sequence>
					<element name="Code"><simpleType><restriction base="xs:string"><pattern value="\d+"/></restriction></simpleType></element>
				</sequence><attribute ref="cmd:ComponentId" fixed="clarin.eu:cr1:c_2"/></complexType></element>
			</sequence><attribute name="ref" type="xs:IDREFS"/><attribute name="n" type="xs:int"/></complexType></element></schema>`,
	}
	var want *Profile
	for _, form := range forms {
		p, err := folderOf(t, form).Profile(first)
		require.NoError(t, err)
		if want == nil {
			want = p
		}
		assert.Equal(t, want.Vocabulary(nil), p.Vocabulary(nil))
		assert.Equal(t, want.Shapes(), p.Shapes())
		assert.Equal(t, "x:a", p.Root().Find("Kind").Scheme.Links["a"])
	}
	assert.Equal(t, "https://w3id.org/lodpress/cmdi/p_1/R#@n", want.Root().Find("@n").Property.Value())
	assert.Equal(t, "https://w3id.org/lodpress/cmdi/c_2/Part#Code", want.Root().Find("Part").Find("Code").Property.Value())
}

func TestRealSpecificationsAndSchemasGiveTheSameShapes(t *testing.T) {
	for _, name := range []string{"OLAC", "teiHeader"} {
		paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "corpus/cmdi/profiles"), name+"*"))
		require.NoError(t, err)
		require.Greater(t, len(paths), 1)
		want, err := Open(paths[0], "")
		require.NoError(t, err)
		for _, path := range paths[1:] {
			got, err := Open(path, "")
			require.NoError(t, err)
			assert.Empty(t, rdftest.Diff(want.Shapes(), got.Shapes()), path)
		}
	}
}

func TestFaultyProfilesAreRefusedAtTheirLine(t *testing.T) {
	doubling := []string{specification("p_1", reference("c_0")), specification("c_30", "<Element name='a'/>")}
	for i := range 30 {
		doubling = append(doubling, specification(fmt.Sprint("c_", i), strings.Repeat(reference(fmt.Sprint("c_", i+1)), 2)))
	}
	for want, files := range map[string][]string{
		`2.xml:3: .* cycle: \S+c_2 → \S+c_3 → \S+c_2`:    {specification("p_1", reference("c_2")), specification("c_2", reference("c_3")), specification("c_3", reference("c_2"))},
		`0.xml:3: the component \S+c_2 is not in`:        {specification("p_1", reference("c_2"))},
		`0.xml:3: CardinalityMax="many" is not`:          {specification("p_1", `<Element name="a" CardinalityMax="many"/>`)},
		`0.xml:3: the CardinalityMin of a is above`:      {specification("p_1", `<Element name="a" CardinalityMin="2"/>`)},
		`0.xml:3: <Element> has no name`:                 {specification("p_1", `<Element/>`)},
		`declares more than`:                             doubling,
		`0.xml:1: .*nesting depth`:                       {`<schema targetNamespace="` + first + `"><simpleType name="t"><restriction base="t"/></simpleType><element name="R" type="t"/></schema>`},
		`0.xml:1: this is no CMDI profile: the schema d`: {`<schema targetNamespace="` + first + `"/>`},
	} {
		_, err := folderOf(t, files...).Profile(first)
		require.Error(t, err, want)
		assert.Regexp(t, want, err.Error())
	}
}

func TestABrokenFileHidesNoOther(t *testing.T) {
	good := specification("p_1", `<Element name="a"/>`)
	folder := folderOf(t, "not XML", good[:len(good)-20], "<html/>", good)
	p, err := folder.Profile(first)
	require.NoError(t, err)
	assert.Equal(t, "3.xml", filepath.Base(p.File))
	require.Len(t, folder.Faults, 3)
	for _, name := range []string{"0.xml", "1.xml", "2.xml"} {
		assert.Contains(t, fmt.Sprint(folder.Faults), name)
	}
}

func TestPatternsMatchWholeValues(t *testing.T) {
	for pattern, c := range map[string][2]string{`a|bc`: {"bc", "abc"}, `$\d+`: {"$5", "5"}, `[^^]\^`: {"a^", "^^"}} {
		matcher, err := xsd.CompileMatcher(anchored(pattern), "")
		require.NoError(t, err)
		assert.True(t, matcher.MatchString(c[0]), pattern)
		assert.False(t, matcher.MatchString(c[1]), pattern)
	}
	p, err := folderOf(t, specification("p_1", `<Element name="a"><ValueScheme><pattern>[a</pattern></ValueScheme></Element>`)).Profile(first)
	require.NoError(t, err)
	assert.Regexp(t, `0.xml:3: .*not checked`, p.Remarks()[0].String())
}

func TestCompare(t *testing.T) {
	folder := folderOf(t,
		specification("p_1", `<Element name="Title" ConceptLink="http://www.isocat.org/datcat/DC-6119"/><Element name="Year" ValueScheme="gYear"/>`),
		specification("p_2", `<Element name="Year" CardinalityMin="0"/><Element name="Extra"/>
			<Component name="Head"><Element name="Text" ConceptLink="https://www.wikidata.org/wiki/Q783521"/></Component>`))
	a, err := folder.Profile(first)
	require.NoError(t, err)
	b, err := folder.Profile("clarin.eu:cr1:p_2")
	require.NoError(t, err)
	assert.Equal(t, Comparison{
		A:               Side{ID: a.ID, Name: "R", Elements: 2, ContainedByConcept: true, Only: []string{"Title"}},
		B:               Side{ID: b.ID, Name: "R", Elements: 3, Only: []string{"Extra", "Head/Text"}},
		Common:          1,
		Differences:     []Difference{{"Year", "cardinality", "1..1", "0..1"}, {"Year", "values", "gYear", "string"}},
		Correspondences: []Correspondence{{"http://www.isocat.org/datcat/DC-6119", []string{"Title"}, []string{"Head/Text"}}},
	}, Compare(a, b, nil))
}
