package rdfa

import (
	"bytes"
	"html"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
	"github.com/lodpress/lodpress/internal/testkit/rdftest"
	"github.com/lodpress/lodpress/rdf"
)

func TestWhatIsEmbeddedIsReadBack(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		statements := slices.Concat(rdftest.Statements(false).Draw(t, "statements")...)
		// HTML has no way to write this character.
		statements = slices.DeleteFunc(statements, func(s rdf.Statement) bool { return strings.Contains(s.Object.Value(), "\x00") })
		page := rapid.SampledFrom([]string{"", "<body>", `<meta property="og:title" content="A template's own"><body class=a>`}).Draw(t, "start")
		var own rdf.Term
		for _, s := range statements {
			own = s.Subject
			text := html.EscapeString(s.Object.Value())
			page += rapid.SampledFrom([]string{"", `<bdi lang="` + s.Object.Lang() + `">` + text + "</bdi>", `<a href="` + text + `">link</a>`}).Draw(t, "shown")
		}
		var out bytes.Buffer
		Embed(&out, []byte(page+rapid.SampledFrom([]string{"", "</body></html>"}).Draw(t, "end")), own, statements)
		got, err := Read(&out)
		require.NoError(t, err)
		rdftest.RequireIsomorphic(t, statements, got)
	})
}

func TestAShownTextIsStoredOnce(t *testing.T) {
	statements := rdftest.Parse(t, `<https://a.example/1> <http://purl.org/dc/terms/title> "Tides & moon"@en ; <http://schema.org/name> "Tides & moon"@en .`)
	const text = `<bdi lang="en">Tides &amp; moon</bdi>`
	var out bytes.Buffer
	Embed(&out, []byte("<body><template>"+text+"</template>"+text+"</body>"), statements[0].Subject, statements)
	assert.Equal(t, `<body prefix="r: https://a.example/1"><template>`+text+`</template>`+
		`<bdi lang="en" about="r:" property="dcterms:title schema:name">Tides &amp; moon</bdi><div hidden lang=""></div>`+"\n</body>", out.String())
}
