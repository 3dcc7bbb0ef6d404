package markup

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
)

func TestMarkupGoes(t *testing.T) {
	for text, want := range map[string]string{
		"Growth of <i>Zostera</i>":                                             "Growth of Zostera",
		"<P>One.<P>Two<BR>three":                                               "One. Two three",
		"&lt;p&gt;At p &lt; 0.01.&amp;nbsp;&lt;/p&gt;":                         "At p < 0.01.",
		"S&amp;amp;#227;o Lu&iacute;s &#x26; R&D":                              "São Luís & R&D",
		"<jats:p>CO<sub>2</sub> at 10<sup>-3</sup>":                            "CO2 at 10⁻³",
		"the 19<sup>th</sup> century":                                          "the 19th century",
		"<p>Write &lt;b&gt;bold&lt;/b&gt; so</p>":                              "Write <b>bold</b> so",
		"<p>&lt;p&gt;Twice&lt;/p&gt;</p>":                                      "Twice",
		"<style>p {}</style><!-- x --><p class=a>Hi</p>":                       "Hi",
		"<i>On</i> the <table> element and List<String>":                       "On the <table> element and List<String>",
		"<p>Cut <em>short":                                                     "Cut short",
		`<p>Cut short</p><p style="col`:                                        "Cut short",
		"<i>Zostera marina":                                                    "Zostera marina",
		`<?xml:namespace prefix = o ns = "urn:x" /><p>Word</p>`:                "Word",
		"<msup><mn>10</mn><mn>3</mn></msup>":                                   "10^3",
		"<mfrac><mn>1</mn><mrow><mi>n</mi><mo>+</mo><mn>2</mn></mrow></mfrac>": "1/(n+2)",
		"<![CDATA[Tides]]>":                                                    "Tides",
		`<span style="a>b">Trace</span> elements in silt`:                      "Trace elements in silt",
	} {
		plain, _ := Plain(text)
		assert.Equal(t, want, strings.Join(strings.Fields(plain), " "), text)
	}
	_, links := Plain(`<a rel="license" href="https://example.org/?a=1&amp;b=2 ">here</a>`)
	assert.Equal(t, []string{"https://example.org/?a=1&b=2"}, links)
}

func TestOtherTextStays(t *testing.T) {
	for _, text := range []string{
		"a<b", "a<b and c>d", "if a<b>c", "List<String>", "Map<K, V> and Vector<P>", "The <table> element", "Styling <table>", "Why the <br> tag fails", "La balise <p>",
		"<b> and </b> tags", "Ada <ada@example.org>", "<http://example.org/a>", "<1920>", "AT&T; R&D;", "Q&notes;", "https://example.org/?a=1&copy=2",
		"10.1002/(SICI)1097-0258(19980430)17:8<857::AID-SIM777>3.0.CO;2-E", "<<Война и мир>>", "¬p ∨ ¬q", "˜5 œufs", "&", "<",
		"How to close </div> properly", `Writing <a href="x"> by hand`, "<script>run()</script>", "<b> is for bold", "The @ sign",
	} {
		plain, _ := Plain(text)
		assert.Equal(t, text, WithoutNonFiling(plain))
	}
}

func TestNonFilingMarksGo(t *testing.T) {
	for _, text := range []string{"<<Die>> Flut", "¬Die¬ Flut", "\u0098Die\u009c Flut", "˜Die œFlut", "ˆDie ‰Flut", "Die @Flut"} {
		assert.Equal(t, "Die Flut", WithoutNonFiling(text))
	}
	assert.Equal(t, "Arnim, Bettina von", WithoutNonFiling("Arnim, Bettina <<von>>"))
	assert.Equal(t, "L'œuvre", WithoutNonFiling("˜L'œœuvre"))
}

func FuzzPlain(f *testing.F) {
	f.Add(`<p>a &amp;lt; <a href="x">b</a><sup>2</sup><!-- c --></p> tag`)
	f.Fuzz(func(t *testing.T, text string) {
		plain, _ := Plain(text)
		assert.True(t, utf8.ValidString(WithoutNonFiling(plain)) || !utf8.ValidString(text))
		if !strings.ContainsAny(text, "<&") {
			assert.Equal(t, text, plain)
		}
	})
}

func TestShortcutsAgreeWithThePatterns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "p", "h1", "B", "/", ">", ">", " ", " href=", ` href="x"`, ` class="a>b"`, `"`, "'", "-", ":", "=", "\n"}
	for range 50_000 {
		text := "<"
		for range 2 + random.IntN(6) {
			text += pieces[random.IntN(len(pieces))]
		}
		want := tagPattern().FindStringSubmatch(text)
		if got, found := matchTag(text); assert.Equal(t, want != nil, found, text) && found {
			assert.Equal(t, want, got[:], text)
		}
		href := append(hrefPattern().FindStringSubmatch(text[1:]), "", "")[1]
		assert.Equal(t, href, hrefIn(text[1:]), text)
	}
}
