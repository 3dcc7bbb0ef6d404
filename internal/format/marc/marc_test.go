package marc

import (
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/inputtest"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/mapper"
)

func TestCorpus(t *testing.T) {
	dir := testenv.Shared(t, "corpus/marc")
	table, err := os.ReadFile(filepath.Join(dir, "EXPECTED.tsv"))
	require.NoError(t, err)
	for _, cells := range rowsOf(string(table))[1:] {
		content, err := os.ReadFile(filepath.Join(dir, cells[0]))
		require.NoError(t, err)
		result := readAny(string(content))
		require.Empty(t, result.Errors, cells[0])
		assert.Equal(t, cells[1], strconv.Itoa(len(result.Records)+len(result.Messages("deleted"))), cells[0])
		title := norm.NFC.String(titles(result)[0])
		assert.True(t, strings.HasPrefix(title, cells[2]), "%s: %s", cells[0], title)
		assert.NotContains(t, strings.Join(result.Values(), " "), "Ã", cells[0])
	}
}

func titled(title string) string {
	return binary(bookLeader, "001 "+title, "245 00$a"+title, "500   $aNote.")
}

func TestABrokenRecordCostsOnlyItself(t *testing.T) {
	b := titled("B")
	for broken, want := range map[string]string{
		b[:len(b)-6]:           `a:2: record 2 is cut short in field "500", where the next record starts; its control number is B`,
		b[:len(b)-14] + "\x1d": `a:2: record 2 is cut short in field "245"; its control number is B`,
		b[:30] + b[31:]:        "a:2: record 2 has a broken leader or directory",
		"no record\x1d":        "a:2: record 2 is cut short, or is not MARC",
		strings.Replace(b, "Note", "N\x1eote", 1): "a:2: record 2 has more fields than its directory lists; its control number is B",
	} {
		result := readAny(titled("A") + broken + titled("C"))
		assert.Equal(t, []string{"A", "C"}, titles(result), want)
		assert.Equal(t, []string{want}, result.Errors)
	}
	for i := 1; i < len(b)-1; i++ {
		result := readAny(titled("A") + b[:i] + titled("C"))
		assert.Equal(t, []string{"A", "C"}, titles(result), i)
		assert.Len(t, result.Errors, 1, i)
	}
	xml := marcXML(bookLeader, "245 00$aB")
	result := readAny("<collection>" + marcXML(bookLeader, "245 00$aA") + strings.Replace(xml, "</subfield>", "", 1) + marcXML(bookLeader, "245 00$aC") + "</collection>")
	assert.Equal(t, []string{"A", "C"}, titles(result))
	assert.Len(t, result.Errors, 1)
}

func TestWhatIsReadPast(t *testing.T) {
	a, b := titled("A"), titled("B")
	for name, content := range map[string]string{
		"line ends":      "\ufeff" + a + "\r\n" + b + "\n\x1a",
		"no record ends": a[:len(a)-1] + b[:len(b)-1],
		"blank lengths":  "     " + a[5:] + "     " + b[5:],
		"wrong lengths":  strings.Replace(a, "Note", "A longer note", 1) + b,
		"a long field":   binary(bookLeader, "505 0 $a"+strings.Repeat("Tides -- ", 20000), "245 00$aA") + b,
		"mrk, CR":        strings.ReplaceAll(mrk(bookLeader, "245 00$aA")+mrk(bookLeader, "245 00$aB"), "\n", "\r"),
		"mrk, pasted":    strings.ReplaceAll(mrk(bookLeader, "245 00$aA")+mrk(bookLeader, "245 00$aB"), " ", "\u00a0"),
		"mrk, no gaps":   "=LDR  " + bookLeader + "\r\n=245    $aA\r\n=LDR  " + bookLeader + "\r\n=245  00$aB",
		"mrk, no leader": "=001  1\n=245  00$aA\n\n=001  2\n=245  00$a\nB\n",
		"no namespace":   strings.ReplaceAll("<all>"+marcXML("     nam a22", "245 00$aA")+marcXML("00000nam#a22", "245 ##$aB")+"</all>", "xmlns=", "id="),
	} {
		result := readAny(content)
		assert.Equal(t, []string{"A", "B"}, titles(result), name)
		assert.Empty(t, result.Errors, name)
	}
}

func TestDirectoryInCharactersWithStrayEndMarks(t *testing.T) {
	record := binary(bookLeader, "245 00$aMar#e", "260   $bQuay,", "300   $c2004.\x1e  $a26 p.")
	result := readAny(strings.Replace(record, "#", "é", 1))
	assert.Equal(t, []string{"type: Text", "title: Marée", "publisher: Quay", "issued: 2004", "extent: 26 p."}, result.Values())
	assert.Len(t, result.Messages("damaged-record"), 1)
}

func TestOtherRecordsAreNamed(t *testing.T) {
	for name, carrier := range carriers {
		unimarc := carrier("00000nam0 2200000   450 ", "100   $a20240101d2024", "200 1 $aMarées")
		content := carrier(bookLeader, "245 00$aA") + unimarc + unimarc + carrier("00000nz  a2200000n  4500", "100 1 $aExample, Ada") +
			carrier("00000ny  a2200000   4500", "852   $aHere") + carrier("00000dam a2200000   4500", "001 9", "245 00$aGone")
		result := readAny(content)
		assert.Len(t, result.Records, 1, name)
		require.Len(t, result.Errors, 1, name)
		assert.Contains(t, result.Errors[0], "UNIMARC")
		assert.Contains(t, strings.Join(result.Messages("not-bibliographic"), ""), "a MARC authority record")
		assert.Contains(t, strings.Join(result.Messages("unmapped"), ""), "a MARC holdings record")
		assert.Contains(t, strings.Join(result.Messages("deleted"), ""), "deleted record 9")
	}
	assert.Contains(t, readAs("marc", "", marcXML(bookLeader, "245 00$aA")).Errors[0], "if it is MARCXML")
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		label                     byte
		named, text, want, notice string
	}{
		{' ', "", "Mar\xe2ee \xa1\xe2od\xe2z", "Marée Łódź", ""},
		{' ', "", "\xebt\xecsar &#x2603; R&D", "t\u0361sar ☃ R&D", ""},
		{' ', "", "\x1b(NpRILIW\x1b(B H\x1bb2\x1bsO", "Прилив H₂O", ""},
		{' ', "", "\x1b$1!0!{213021}\x1b(B", "一一", ""},
		{' ', "", "\x1b(Zab\x1b(B!", "\ufffd\ufffd!", "field 245"},
		{'a', "", "Mar\xe2ee", "Marée", "is in MARC-8"},
		{' ', "", "Marée", "Marée", "is in UTF-8"},
		{'a', "", "MarÃ©e â€“ Ã‰t", "Marée – Ét", "more than once"},
		{'a', "", "Gruß«", "Gruß«", ""},
		{'a', "", "Marée été \xc3", "Marée été \ufffd", "field 245"},
		{' ', "", "Soci\xe9t\xe9 des mar\xe9es", "Société des marées", "windows-1252"},
		{'a', "", "M\xfcller", "Müller", "windows-1252"},
		{' ', "", "\xcf\xf0\xe8\xeb\xe8\xe2 \xe8 \xee\xf2\xeb\xe8\xe2", "Прилив и отлив", "windows-1251"},
		{' ', "latin1", "B\xe9dard", "Bédard", ""},
		{' ', "MARC-8", "\xe2b", "b\u0301", ""},
	} {
		result := readAs("", c.named, binary(bookLeader[:9]+string(c.label)+bookLeader[10:], "245 00$a"+c.text))
		assert.Equal(t, c.want, norm.NFC.String(strings.Join(titles(result), "|")))
		if notices := strings.Join(result.Messages("encoding"), "\n"); c.notice == "" {
			assert.Empty(t, notices, c.want)
		} else {
			assert.Contains(t, notices, c.notice, c.want)
		}
	}
	// Alone, the first would pass for MARC-8.
	result := readAny(titled("B\xe9dard") + titled("Soci\xe9t\xe9") + titled("M\xfcller") + titled("\xe0 la mer"))
	assert.Equal(t, []string{"Bédard", "Société", "Müller", "à la mer"}, titles(result))
}

func TestMnemonics(t *testing.T) {
	result := readAny(mrk(bookLeader, "245 00$aMar{acute}ee {dollar}5 {Lstrok}{eacute}é {lcub}a{rcub} {set} {esc}(NpRILIW{esc}(B {esc}$1!0!{esc}(B"))
	assert.Equal(t, "Marée $5 Łéé {a} {set} Прилив 一", norm.NFC.String(titles(result)[0]))
}

func TestLimits(t *testing.T) {
	for want, content := range map[string]io.Reader{
		limit.RecordSize.Name: inputtest.Repeat(titled("A")+titled("B")[:60], "tides and moons ", limit.RecordSize.Max/16, "\x1d"+titled("C")),
		limit.Values.Name:     inputtest.Repeat(mrk(bookLeader, "245 00$aA")+"=LDR  "+bookLeader+"\n=653  00", "$aa", limit.Values.Max, "\n"+mrk(bookLeader, "245 00$aC")),
	} {
		reader := input.NewReader(content, "", mapper.ReadOptions{})
		_, err := reader.Read()
		require.NoError(t, err)
		_, err = reader.Read()
		require.ErrorContains(t, err, want)
		_, err = reader.Read()
		require.NoError(t, err)
	}
}

func FuzzISO2709(f *testing.F) { fuzz(f, "marc", binary) }
func FuzzMrk(f *testing.F)     { fuzz(f, "marc", mrk) }
func FuzzMARCXML(f *testing.F) { fuzz(f, "marcxml", marcXML) }

// fuzz asserts that whatever is read is valid text, and can be mapped.
func fuzz(f *testing.F, format string, carrier func(string, ...string) string) {
	for _, c := range crosswalkCases {
		f.Add(carrier(bookLeader, strings.Split(c[0], "\n")...))
	}
	f.Add(carrier(bookLeader, "001 1", "245 00$aMar\xe2ee {acute}e \x1b(NpRILIW"))
	f.Fuzz(func(t *testing.T, content string) {
		m, err := mapper.New(mapper.Options{})
		require.NoError(t, err)
		for _, record := range readAs(format, "", content).Records {
			require.True(t, utf8.ValidString(record.Key))
			for _, v := range record.Values {
				require.True(t, utf8.ValidString(v.Text+v.Ref+v.OtherNames), "%q", v.Text)
			}
			require.NotEmpty(t, m.Map(record).Statements)
		}
	})
}
