package dc_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord/xmlrecordtest"
	"github.com/lodpress/lodpress/mapper"
)

func TestListsInOneElement(t *testing.T) {
	const divided, doubted = "split-list", "unsplit-list"
	for _, test := range []struct{ elements, separator, want, notice string }{
		{`<subject>tides; moon;</subject><title>Ebb; flow</title>`, "", "subject: tides / subject: moon / title: Ebb; flow", divided},
		{`<creator>Varela, I.; Haddad, S.</creator>`, "", "creator: Varela, I. / creator: Haddad, S.", divided},
		{`<creator>Varela, I.; Harbour College;</creator><creator>Ada;</creator>`, "", "creator: Varela, I. / creator: Harbour College / creator: Ada", divided},
		{`<creator>Ada</creator><creator>Lind, B.; Ek, O.</creator>`, "", "creator: Ada / creator: Lind, B. / creator: Ek, O.", divided},
		{`<date>1921; 1922</date><spatial>Leith; Fife;</spatial>`, "", "date: 1921 / date: 1922 / spatial: Leith / spatial: Fife", divided},
		{`<publisher>Harbour Press;</publisher>`, "", "publisher: Harbour Press", ""},

		// The mapper takes these apart.
		{`<creator>Varela, Inés; Harbour University</creator>`, "", "creator: Varela, Inés; Harbour University", ""},
		{`<creator>Varela, Inés; 1901-1980</creator>`, "", "creator: Varela, Inés; 1901-1980", ""},

		{`<creator>Ada; Tidewatch</creator><creator>Oskar</creator>`, "", "creator: Ada; Tidewatch / creator: Oskar", doubted},
		{`<publisher>Leith; Oslo: Harbour Press</publisher>`, "", "publisher: Leith; Oslo: Harbour Press", doubted},
		{`<subject>tides, moon, sea</subject>`, "", "subject: tides, moon, sea", doubted},

		{`<creator>Tide Congress (3rd ; 1999)</creator><subject>R&amp;amp;D</subject>`, "", "creator: Tide Congress (3rd ; 1999) / subject: R&amp;D", ""},
		{`<coverage>east=4; north=52;</coverage><date>start=1921; end=1922;</date>`, "", "coverage: east=4; north=52; / date: start=1921; end=1922;", ""},
		{`<source>Tides; 3; 1-8</source><subject>http://example.org/a;b</subject>`, "", "source: Tides; 3; 1-8 / subject: http://example.org/a;b", ""},

		{`<creator>Ada; Harbour University</creator><title>Ebb; flow</title>`, ";", "creator: Ada / creator: Harbour University / title: Ebb; flow", ""},
		{`<subject>tides; moon||sea</subject>`, "||", "subject: tides; moon / subject: sea", ""},
	} {
		result := xmlrecordtest.Read(func(r io.Reader, options mapper.ReadOptions) mapper.Reader {
			return input.NewReaderWith(r, &input.Options{Separator: test.separator}, options)
		}, "<dc>"+test.elements+"</dc>")
		assert.Equal(t, test.want, strings.Join(result.Values(), " / "))
		var kinds []string
		for _, notice := range result.Notices {
			kinds = append(kinds, notice.Kind)
			assert.Contains(t, notice.Message, "Options.Separator")
		}
		assert.Equal(t, test.notice, strings.Join(kinds, " "), test.elements)
	}
}
