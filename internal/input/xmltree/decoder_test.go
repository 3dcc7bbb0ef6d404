package xmltree

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/mapper"
)

func parse(t *testing.T, document string) (*Node, []mapper.Notice) {
	t.Helper()
	root, notices, err := Parse(strings.NewReader(document), "a.xml")
	require.NoError(t, err)
	return root, notices
}

func TestTree(t *testing.T) {
	root, notices := parse(t, "<?xml version='1.0'?>\r\n<a xmlns='urn:a' xmlns:p='urn:p' xml:lang='fr'>\r"+
		"<p:B p:k='1 &amp; 2'>x<!-- no --><![CDATA[<y>]]></p:B>\n<c xmlns='' xml:lang=''/></a>")
	assert.Empty(t, notices)
	b, c := root.Child("b"), root.Child("c")
	assert.Equal(t, []string{"urn:p", "p", "B", "fr", "x<y>"}, []string{b.Space, b.Prefix(), b.Name, b.Lang, b.Text()})
	assert.Equal(t, []Attr{{"urn:p", "k", "1 & 2"}}, b.Attrs)
	assert.Equal(t, []string{"urn:a", "", ""}, []string{root.Space, c.Space, c.Lang})
	assert.Equal(t, []int{2, 3, 4}, []int{root.Line, b.Line, c.Line})
	assert.Empty(t, root.Child("none").Child("more").Text())
}

func TestManyNamespaces(t *testing.T) {
	var declarations strings.Builder
	for i := range 48 {
		fmt.Fprintf(&declarations, " xmlns:p%d='urn:%d'", i, i)
	}
	root, _ := parse(t, "<a"+declarations.String()+"><p1:b xmlns:p1='urn:x' xmlns:p40='urn:y'><p40:c/></p1:b><p1:d/><p40:e/></a>")
	assert.Equal(t, []string{"urn:x", "urn:y", "urn:1", "urn:40"},
		[]string{root.Child("b").Space, root.Child("b").Child("c").Space, root.Child("d").Space, root.Child("e").Space})
}

func TestText(t *testing.T) {
	for content, want := range map[string]string{
		"H<sub>2</sub>O and <i>E. coli</i>.": "H2O and E. coli.",
		"one<br/>two":                        "one two",
		"<p>one</p><p>two</p>three":          "one two three",
		" and so on&#133; ":                  "and so on\u0085",
		"it&#146;s":                          "it\u0092s",
		"&#55357;&#56832;":                   "😀",
	} {
		root, notices := parse(t, "<a>"+content+"</a>")
		assert.Equal(t, want, root.Text())
		assert.Empty(t, notices)
	}
}

func TestRepairs(t *testing.T) {
	for _, test := range []struct{ document, text, notice string }{
		{"<a>\nx\x0by\x00</a>", "x\x0by\x00", "a.xml:2: a control character that XML forbids was read past (2 times)"},
		{"<a>x&#11;y</a>", "x\x0by", "control character"},
		{"<a>&#xD800;</a>", "\uFFFD", "names no character"},
		{"<dc:a>x</dc:a>", "x", "the prefix dc: is used without being declared"},
		{"<a><?xml version='1.0'?>x</a>", "x", "XML declaration"},
		{"<a>x\n&nbsp;&eacute;</a>", "x\n\u00a0é", "a.xml:2: an HTML entity"},
		{"<a>R&D, a & b, ?x=1&copy=2 &#;</a>", "R&D, a & b, ?x=1&copy=2 &#;", "a bare & was read as text; XML writes it &amp; (4 times)"},
		{"<a>&notes;</a>", "&notes;", "the entity &notes; is not defined"},
		{"<a>1 < 2, <5, x<y and z, <j@example.org>, <http://example.org/></a>", "1 < 2, <5, x<y and z, <j@example.org>, <http://example.org/>", "starts no tag"},
		{"<a b=c>x</a>", "x", "no quotation marks"},
		{"<a>one<br>two<br>three</a>", "one two three", "<br> is never closed (2 times)"},
		{"<a>x</a>\n\nNotice: Undefined index", "x", "a.xml:3: text outside the root"},
		{"<br />\n<b>Warning</b>: in <b>oai.php</b><br>\n<r>x</r>", "x", "text outside the root"},
		{"<r>x</r><html><body><h1>502</h1><hr><address>a & b</address></body></html>", "x", "text outside the root"},
	} {
		root, notices := parse(t, test.document)
		assert.Equal(t, test.text, root.Text(), test.document)
		assert.Contains(t, fmt.Sprint(notices), test.notice, test.document)
	}
	root, _ := parse(t, "<dc:title/>")
	assert.Equal(t, string(ns.DC), root.Space)
}

func TestEntities(t *testing.T) {
	root, notices := parse(t, `<!DOCTYPE a SYSTEM "http://example.org/never.dtd" [
		<!-- it's > here --> <!ELEMENT a ANY> <!ENTITY % p "x">
		<!ENTITY school "Harrowmere &#38;#38; &town;"> <!ENTITY town 'Valcombe'> <!ENTITY town "second">
		<!ENTITY rights "<r k='&town;'>Free</r>"> <!ENTITY both "&rights;&rights;">
	]><a k="&school;">&school; &both;
<z/></a>`)
	assert.Empty(t, notices)
	assert.Equal(t, "Harrowmere & Valcombe", root.Attr("k"))
	assert.Equal(t, "Harrowmere & Valcombe Free Free", root.Text())
	assert.Equal(t, "Valcombe", root.Child("r").Attr("k"))
	assert.Equal(t, []int{5, 6}, []int{root.Child("r").Line, root.Child("z").Line})
}

func bomb(seed string) string {
	document := `<!DOCTYPE a [<!ENTITY e0 "` + seed + `">`
	for i := 1; i < 12; i++ {
		document += fmt.Sprintf(`<!ENTITY e%d "%s">`, i, strings.Repeat(fmt.Sprintf("&e%d;", i-1), 10))
	}
	return document + "]>"
}

func TestErrors(t *testing.T) {
	for document, want := range map[string]string{
		"":                       "there is no XML element",
		"<a>\n<b>x</c></a>":      "a.xml:2: </c> does not close the <b> of line 2",
		"<a>\n<b>x":              "the file is cut short: it ends inside the <b> of line 2",
		"<a/><b c='":             "cut short: it ends in the middle of a tag",
		"<a><![CDATA[x</a>":      "in the middle of a CDATA section",
		"<a><!-- x</a>":          "in the middle of a comment",
		"<a/></c>":               "</c> closes nothing",
		"<a/><c/>":               "<c> follows the end",
		"<a><c k='v>x</c>'></a>": "</c> does not close",

		`<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>`: "&e; stands for another file",
		`<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>`:              "nesting depth limit",
		`<!DOCTYPE a [<!ENTITY e "<c/>&e;">]><a>&e;</a>`:          "nesting depth limit",

		bomb("ha") + "<a>&e11;</a>":      "entity expansion limit",
		bomb("") + "<a k='&e11;'/>":      "entity expansion limit",
		bomb("<!---->") + "<a>&e11;</a>": "entity expansion limit",
	} {
		_, _, err := Parse(strings.NewReader(document), "a.xml")
		assert.ErrorContains(t, err, want, document)
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	const document = `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e "x">]><r k="v"><!-- c --><s>&e;&amp;<![CDATA[d]]></s><t/></r>`
	for i := range len(document) {
		_, _, err := Parse(strings.NewReader(document[:i]), "")
		assert.Error(t, err, document[:i])
	}
}

func TestReaderFailure(t *testing.T) {
	for _, start := range []string{"<a/>", "<a>text", "<a><b"} {
		d := NewDecoder(io.MultiReader(strings.NewReader(start), iotest.ErrReader(io.ErrUnexpectedEOF)), "")
		var err error
		for root := new(Node); root != nil; {
			root, err = d.Next(nil)
		}
		assert.ErrorIs(t, err, io.ErrUnexpectedEOF, start)
		assert.True(t, d.Fatal())
	}
}

func TestLimits(t *testing.T) {
	value, depth := int(limit.ValueSize.Max), int(limit.NestingDepth.Max)
	nested := func(n int) string { return strings.Repeat("<a>", n) + strings.Repeat("</a>", n) }
	record := func(size int) string {
		quarter := "<v>" + strings.Repeat("x", value-len("<v></v>")) + "</v>"
		return "<a>" + strings.Repeat(quarter, 3) + strings.Repeat(" ", size-3*value-len("<a></a>")) + "</a>"
	}
	entities := func(size int) string {
		const uses = 64
		text := strings.Repeat("x", size)
		return `<!DOCTYPE a [<!ENTITY e "` + text + `">]><a>` + strings.Repeat("&e;", uses) + "</a>"
	}
	for _, test := range []struct {
		limit limit.Limit
		make  func(int) string
		most  int
	}{
		{limit.NestingDepth, nested, depth},
		{limit.ValueSize, func(n int) string { return "<a>" + strings.Repeat("x", n) + "</a>" }, value},
		{limit.ValueSize, func(n int) string { return "<a><![CDATA[" + strings.Repeat("x", n) + "]]></a>" }, value},
		{limit.RecordSize, record, int(limit.RecordSize.Max)},
		// 64 uses add 64 n bytes, against 8 MiB and ten times the n + 224 read.
		{limit.EntityExpansion, entities, (int(limit.EntityExpansion.Max) + 10*224) / 54},
	} {
		_, _, err := Parse(strings.NewReader(test.make(test.most)), "")
		assert.NoError(t, err, test.limit.Name)
		past := strings.NewReader(test.make(test.most + 1))
		inputtest.Capped(t, 4*limit.RecordSize.Max, func() { _, _, err = Parse(past, "") })
		assert.ErrorContains(t, err, test.limit.Name+" limit")
	}
}

// endless repeats its text for ever, and counts what it gave.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.read%len(e.text):])
	e.read += n
	return n, nil
}

func TestEndlessInputIsRefusedEarly(t *testing.T) {
	for _, test := range []struct{ start, unit, want string }{
		{"<a>", "x", "value size"},
		{"<a k='", "x", "value size"},
		{"<a><!--", "x", "value size"},
		{"<a>", "<![CDATA[xxxxxxxxxxxxxxxxxxxxxxxx]]>", "value size"},
		{"<a", " k=''", "value count"},
		{"<a>", "<a>", "nesting depth"},
		{"<a>", "<c a='' b='' c='' d='' e='' f='' g=''/>", "record size"},
	} {
		rest := &endless{text: strings.Repeat(test.unit, 1000)}
		_, _, err := Parse(io.MultiReader(strings.NewReader(test.start), rest), "")
		assert.ErrorContains(t, err, test.want+" limit")
		assert.Less(t, rest.read, 2*int(limit.ValueSize.Max))
	}
}

func TestDroppedNodesAreUsedAgain(t *testing.T) {
	d := NewDecoder(strings.NewReader("<list>"+strings.Repeat("<r k='v'><a>x</a><b/></r>\n", 20000)+"</list>"), "")
	list, err := d.Next(nil)
	require.NoError(t, err)
	for line := 1; line <= 20000; line++ {
		record, err := d.Next(list)
		require.NoError(t, err)
		require.NoError(t, d.Finish(record))
		require.Equal(t, line, record.Line)
		d.Drop(record)
	}
	assert.Len(t, d.blocks, 1)
	assert.Empty(t, d.attrs)
}

func TestTallyIsBounded(t *testing.T) {
	var tally Tally
	for i := range 10 * maxRemarks {
		tally.Add(undeclaredPrefix.About(fmt.Sprint("e", i)), i)
	}
	notices := tally.Notices("")
	require.Len(t, notices, maxRemarks+1)
	assert.Contains(t, notices[maxRemarks].Message, fmt.Sprintf("(%d times)", 9*maxRemarks))
}
