package charset

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/saintfish/chardet"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
)

func decode(t require.TestingT, data, name string) (text, warnings string) {
	var texts []string
	for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader, func(r io.Reader) io.Reader { return r }} {
		if len(data) > 4096 && len(texts) == 0 {
			wrap = iotest.HalfReader
		}
		warnings = ""
		all, err := io.ReadAll(NewReader(wrap(strings.NewReader(data)), []byte(data), name, func(line int, message string) {
			warnings += fmt.Sprintf("%d: %s\n", line, message)
		}))
		require.NoError(t, err)
		texts = append(texts, string(all))
	}
	require.True(t, texts[0] == texts[2] && texts[1] == texts[2], "the text depends on how it is read: %.200q", texts)
	return texts[0], warnings
}

func encode(t testing.TB, text, name string) string {
	data, err := lookup(name).NewEncoder().String(text)
	require.NoError(t, err, text)
	return data
}

var shortSamples = map[string][]string{
	"windows-1252": {"Muñoz", "Café", "Søren Ærø", "Größe", "it’s “new” – 5 €", "© 2001", "Hélène, Søren, Muñoz, João, Jörg, Niccolò",
		"« Liberté\u00a0»", "ÉCOLE ÉLÉMENTAIRE", "Þórður", "20 °C", "você", "¿Qué?", "São Tomé e Príncipe", "Åsa", "à la carte", "1990–1995", "Brontë"},
	"windows-1250": {"Dvořák, Příliš žluťoučký", "Łódź, Wałęsa", "změna", "Kőszeg, Győr, tűz", "Kovačić, Đurđa"},
	"windows-1251": {"Война и мир", "Чехов", "Їжак і ґанок", "История"},
	"koi8-r":       {"Война и мир", "Чехов", "история"},
	"windows-1256": {"كتاب التاريخ", "پژوهش", "مقدمة"},
	"shift_jis":    {"日本の歴史", "東京", "カタログ", "表現"},
	"macintosh":    {"Hélène", "Jörg Müller", "Muñoz, García"},
	"iso-8859-2":   {"Książka, świat, źródło"},
	"cp850":        {"Jörg Müller, Größe"},
	"cp866":        {"Война и мир"},
	"windows-1253": {"Ιστορία της τέχνης"},
	"windows-1254": {"Işık, Çağdaş, Yılmaz"},
	"windows-1255": {"שלום עולם, ספרים"},
}

func inRow(text string) string {
	return "id,title,creator\n1,Plain,Jane Doe\n2," + text + ",Jane Doe\n"
}

func TestGuessFromAFewLetters(t *testing.T) {
	for name, samples := range shortSamples {
		for _, sample := range samples {
			text, warnings := decode(t, encode(t, inRow(sample), name), "")
			assert.Equal(t, inRow(sample), text, name)
			assert.Regexp(t, "^3: .* read as "+name+", .*Options.Encoding\n$", warnings)
		}
	}
}

func TestDeclarationsAndMarks(t *testing.T) {
	xml := func(label, text string) string {
		return `<?xml version="1.0" encoding='` + label + "'?>\n<a>" + text + "</a>"
	}
	for _, c := range []struct{ text, savedAs, flag, warning string }{
		{xml("ISO-8859-2", "č"), "iso-8859-2", "", ""},
		{xml("EUC-KR", "한국"), "euc-kr", "", ""},
		{xml("ISO-2022-JP", "日本"), "iso-2022-jp", "", ""},
		{xml("ISO-8859-1", "’è"), "windows-1252", "", ""},
		{xml("ISO-8859-1", "Café"), "utf-8", "", "2: the file declares the encoding ISO-8859-1 but is in UTF-8"},
		{xml("ISO-8859-1", "Война и мир, история"), "windows-1251", "", "not in the encoding ISO-8859-1 that it declares; it was read as windows-1251"},
		{xml("UTF-8", "Café"), "windows-1252", "", "read as windows-1252"},
		{xml("UTF-16", "Café"), "utf-8", "", ""},
		{xml("UTF-16", "Café"), "windows-1252", "", "read as windows-1252"},
		{xml("UTF-8", "Café"), "utf-16le", "", ""},
		{xml("no such", "Café"), "windows-1252", "", "read as windows-1252"},
		{"заглавие\nВойна", "utf-16be", "", ""},
		{"title\n日本の歴史", "utf-16be", "utf-16", ""},
		{"\ufefftitle 🌊", "utf-16le", "", ""},
		{"\ufefftitle 🌊", "utf-32be", "", ""},
		{"\ufeffCafé", "utf-8", "latin-1", ""},
		{xml("ISO-8859-1", "č"), "windows-1250", "CP1250", ""},
	} {
		text, warnings := decode(t, encode(t, c.text, c.savedAs), c.flag)
		assert.Equal(t, strings.TrimPrefix(c.text, "\ufeff"), text)
		assert.Contains(t, warnings, c.warning)
		assert.Equal(t, c.warning == "", warnings == "", warnings)
	}
}

func TestMixedEncodings(t *testing.T) {
	filler := strings.Repeat("plain text\n", 300_000)
	for _, c := range []struct{ data, flag, text, warning string }{
		{filler + "\xc2\xee\xe9\xed\xe0", "", filler + "Война", "300001: the file is not in UTF-8; it was read as windows-1251"},
		{"Война\nit\x92s caf\xe9", "", "Война\nit’s café", "2: the file is in UTF-8 but for stray bytes (2,"},
		{"it\x92s\nВойна", "", "it’s\nВойна", "1: the file is in UTF-8 but for stray bytes (1,"},
		{"é" + filler + "caf\xe9", "", "é" + filler + "café", "300001: the file is in UTF-8 but"},
		{"caf\xe9" + filler + "café Война", "", "café" + filler + "café Война", "300001: the file mixes encodings"},
		{"Войн\xd0", "", "ВойнÐ", "stray bytes"},
		{"caf\xe9", "utf-8", "café", "stray bytes"},
		{"a\n\x82", "shift_jis", "a\n\uFFFD", "2: some bytes are no characters"},
	} {
		text, warnings := decode(t, c.data, c.flag)
		assert.True(t, c.text == text, "%.40q gave %.40q", c.data, text)
		assert.Contains(t, warnings, c.warning)
	}
}

func TestUTF8IsLeftAlone(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		want := "title" + rapid.StringMatching(`[ -\x{10FFFF}]*`).Draw(t, "text")
		require.NoError(t, iotest.TestReader(NewReader(strings.NewReader(want), []byte(want), "", func(_ int, message string) { t.Error(message) }), []byte(want)))
	})
}

func TestAnyBytesGiveUTF8(t *testing.T) {
	proptest.Check(t, func(t *rapid.T) {
		data := rapid.SliceOf(rapid.Byte()).Draw(t, "data")
		text, err := io.ReadAll(NewReader(bytes.NewReader(data), data, "", func(int, string) {}))
		require.NoError(t, err)
		require.True(t, utf8.Valid(text))
	})
}

// BenchmarkGuess reports the share of the short samples that each detector reads right.
func BenchmarkGuess(b *testing.B) {
	for detector, detect := range map[string]func([]byte) string{
		"lodpress": func(data []byte) string { return guess(data).name },
		"chardet": func(data []byte) string {
			if result, err := chardet.NewTextDetector().DetectBest(data); err == nil && Known(result.Charset) {
				return result.Charset
			}
			return "utf-8"
		},
	} {
		b.Run(detector, func(b *testing.B) {
			var right, all float64
			for b.Loop() {
				for name, samples := range shortSamples {
					for _, sample := range samples {
						data := encode(b, inRow(sample), name)
						if text, _ := lookup(detect([]byte(data))).NewDecoder().String(data); text == inRow(sample) {
							right++
						}
						all++
					}
				}
			}
			b.ReportMetric(100*right/all, "%right")
		})
	}
}

func BenchmarkUTF8(b *testing.B) {
	for name, line := range map[string]string{
		"ASCII":    "<title>Why there are two tides a day, and what the Moon has to do with it</title>\n",
		"accents":  "<title>Why there are two tides a day, by Inés Varela of the Harbour College</title>\n",
		"Cyrillic": "<title>Почему приливы бывают дважды в сутки</title>\n",
	} {
		b.Run(name, func(b *testing.B) {
			data := bytes.Repeat([]byte(line), 115_000_000/len(line))
			buffer := make([]byte, 64<<10)
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				r := NewReader(bytes.NewReader(data), data, "", nil)
				for _, err := r.Read(buffer); err == nil; {
					_, err = r.Read(buffer)
				}
			}
		})
	}
}
