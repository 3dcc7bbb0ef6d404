package rdfxml_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/rdfxml"
)

var reader rdftest.NewReader = func(r io.Reader) rdf.Reader { return rdfxml.NewReader(r, rdfxml.ReadOptions{Name: "f"}) }

const root = `<rdf:RDF xmlns:rdf="` + string(ns.RDF) + `" xmlns:x="x:">`

// about wraps property elements, which start on line 2.
func about(properties string) string {
	return root + "<rdf:Description rdf:about='x:s'>\n" + properties + "</rdf:Description></rdf:RDF>"
}

const sample = "<?xml version='1.1'?>\r\n" + `<!DOCTYPE rdf:RDF SYSTEM "absent.dtd" [ <!-- it's > here -->
  <!ENTITY x "x:"> <!ENTITY said '"caf&#xE9;" &amp; &x;'> <!ENTITY part "<x:in>&said;</x:in>"> <!ELEMENT a (b)> ]>
` + root + `
  <x:C rdf:about="&x;s" xml:lang="fr"
       x:a="&said;&#10;one
two">
    <x:b><![CDATA[<&x;>]]><!-- &absent; --> é</x:b>
    &part;
    <x:c rdf:parseType="Collection">
      <rdf:Description rdf:nodeID="n."/></x:c>
    <x:d rdf:parseType="Literal"><p xmlns="h:" z='"' x:a="1">a &gt; <br/><!--c--><?do it?></p></x:d>
  </x:C>
</rdf:RDF>`

func TestEntitiesLiteralsAndLines(t *testing.T) {
	got := reader.MustRead(t, sample)
	rdftest.RequireIsomorphic(t, rdftest.Parse(t, `<x:s> a <x:C> ; <x:a> '"café" & x:\none two'@fr ; <x:b> "<&x;> é"@fr ;
		<x:in> '"café" & x:'@fr ; <x:c> ([]) ;
		<x:d> '<p xmlns="h:" xmlns:x="x:" z="&quot;" x:a="1">a &gt; <br></br><!--c--><?do it?></p>'^^<`+string(ns.RDF)+`XMLLiteral> .`), got)
	assert.Equal(t, []int{5, 6, 8, 9, 11, 11, 10, 12}, rdftest.Lines(got))
}

func TestEncodings(t *testing.T) {
	for declared, actual := range map[string]encoding.Encoding{
		"ISO-8859-1": charmap.ISO8859_1,
		"UTF-8":      unicode.UTF8BOM,
		"UTF-16":     unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":   unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"utf-16":     unicode.UTF8,
	} {
		document, err := actual.NewEncoder().String(`<?xml version="1.0" encoding="` + declared + `"?>` + about("<x:p>été</x:p>"))
		require.NoError(t, err)
		assert.Equal(t, "été", reader.MustRead(t, document)[0].Object.Value(), declared)
	}
}

func TestErrors(t *testing.T) {
	laughs := `<!ENTITY e0 "">`
	for i := range 12 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	with := func(declarations, text string) string {
		return "<!DOCTYPE r [" + declarations + "]>" + about("<x:p>"+text+"</x:p>")
	}
	half := strings.Repeat("a", int(limit.ValueSize.Max/2)+1024)
	for document, want := range map[string]string{
		about("<y:p/>"):                                    `f:2:1: undefined prefix "y:"`,
		about("<?xml version='1.1'?>"):                     `f:2:1: invalid XML: an XML declaration can only start the file`,
		about("<x:p x:q=v/>"):                              `f:2:6: invalid XML: expected the end of the tag`,
		about("<x:p x:q='<'/>"):                            `must be written &lt;`,
		about("<x:p x:q='&#11;'/>"):                        `f:2:10: invalid XML: the control character U+000B`,
		about("<x:p>]]></x:p>"):                            `f:2:6: invalid XML: unescaped ]]>`,
		about("<!-- -- -->"):                               `f:2:1: invalid XML: invalid sequence "--"`,
		about("<x:p×/>"):                                   `f:2:1: invalid XML name`,
		about("<?1 x?>"):                                   `f:2:1: invalid XML name 1`,
		with(`<!ENTITY e "a"b>`, ""):                       `f:1:14: the value of the entity e is not in quotes`,
		about("<p/>"):                                      `f:2:1: <p> has no namespace`,
		about("<x:p\n rdf:resource='item'/>"):              `f:3:15: relative IRI "item", and no base IRI to resolve it against: give one with Options.Base`,
		about("<x:p rdf:resource='x:a\\b'/>"):              `f:2:19: invalid IRI "x:a\\b"`,
		about("<x:p rdf:resource='a b'/>"):                 `f:2:19: invalid IRI "a b": it contains ' '`,
		about("<x:p x:q='" + half + half + "'/>"):          `f:2:1: the value that starts here is past the value size limit`,
		about("<x:p xml:lang='en_US'>v</x:p>"):             `f:2:1: invalid language tag "en_US"`,
		about("<x:p>a <x:b/></x:p>"):                       `f:2:8: <x:b> stands inside the text of <x:p>`,
		about("<x:p><x:A/><x:B/></x:p>"):                   `f:2:12: expected the end of the property element, found <x:B>`,
		about("<x:p/>\n  stray\n"):                         `f:3:3: expected a property element, found the text "stray"`,
		about("<x:p>\n</x:q>"):                             `f:3:1: invalid XML: </x:q> does not close the <x:p> of line 2`,
		about("<x:p>caf\xE9\n\n</x:p>"):                    `f:2:9: the byte 0xE9 is not UTF-8`,
		about("<x:p>\x0B\n</x:p>"):                         `f:2:6: invalid XML: the control character U+000B`,
		about("<x:p>R & D</x:p>"):                          `f:2:8: invalid XML: a "&" that starts no entity`,
		about("<x:p>&nbsp;</x:p>"):                         `f:2:6: the entity &nbsp; is not declared`,
		about("") + "<x:C/>":                               `undefined prefix "x:"`,
		about("") + about(""):                              `expected one root element, found <rdf:RDF>`,
		`<?xml version="1.0" encoding="runic"?>`:           `f:1:1: unknown encoding "runic"`,
		with(`<!ENTITY e SYSTEM "other.txt">`, "&e;"):      `f:2:6: the entity &e; is external, and external entities are never read`,
		with(`<!ENTITY e "a&f;"><!ENTITY f "&e;">`, "&e;"): `the entity &e; refers to itself`,
		with(`<!ATTLIST x:p x:q CDATA "v">`, ""):           `default values for attributes are not supported`,
		with(laughs, "&e12;"):                              `the text that entities add is past the entity expansion limit of 8 MiB`,
		with("", half+"<!---->"+half):                      `f:2:1: the value that starts here is past the value size limit`,
		about(strings.Repeat("<x:p><x:C>", 1e5)):           `f:2:1271: <x:p> is past the nesting depth limit of 256 levels`,
	} {
		_, err := reader.Read(document)
		assert.ErrorContains(t, err, want)
	}
}

func TestTruncation(t *testing.T) {
	reader.CheckTruncation(t, sample, func(string) bool { return false })
}

func FuzzReader(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(about(`<x:p xml:base="x:/a" rdf:ID="i" rdf:parseType="Resource"><rdf:li rdf:datatype="t">1</rdf:li><x:q rdf:type="C" x:r="v"/></x:p>`)))
	f.Add([]byte(`<?xml version="1.0" encoding="latin1"?><C xmlns="x:"><p><D/></p><q>` + "\xE9</q></C>"))
	f.Add([]byte(`<?xml/ encoding="latin1"?><?xml-stylesheet href="s"?><C xmlns="x:"/>`))
	f.Fuzz(func(t *testing.T, document []byte) {
		got, valid := reader.CheckAnyInput(t, document)
		if !valid {
			return
		}
		var lines strings.Builder
		for _, s := range got {
			fmt.Fprintln(&lines, s)
		}
		rdftest.RequireIsomorphic(t, got, rdftest.Parse(t, lines.String()))
		var again strings.Builder
		if w := writer(&again); w.Write(got...) == nil {
			require.NoError(t, w.Close())
			rdftest.RequireIsomorphic(t, got, reader.MustRead(t, again.String()))
		}
	})
}

func BenchmarkReader(b *testing.B) {
	reader.Benchmark(b, writer.Write(b, rdftest.Records(1000)...))
}
