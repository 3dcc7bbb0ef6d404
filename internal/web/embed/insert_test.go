package embed

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	scripts = "<script>\"é😀\"</script>\n"
	block   = beginMark + "\n" + `<script>"\u00e9\ud83d\ude00"</script>` + "\n" + endMark
)

func TestWhereTheBlockGoes(t *testing.T) {
	// The block belongs where § is.
	for _, page := range []string{
		"<html><head><title>x</title>§</head><body></body></html>",
		"<HTML><HEAD>§</HEAD >",
		"<head><script>'</head>'</script><!-- </head> --><title></head></title>§</head>",
		"<head><script src='a'/>§</head>",
		"<!doctype html><meta charset=utf-8><title>x</title>§<p>Text",
		"<!doctype html><title>x</title>§",
		"\ufeff§<p>A fragment",
		"<head>§</head><textarea>" + beginMark + "</textarea>",
	} {
		got, err := insert("page.html", []byte(strings.Replace(page, "§", "", 1)), scripts)
		require.NoError(t, err)
		assert.Equal(t, strings.Replace(page, "§", block, 1), string(got))
	}
}

func TestOnlyTheBlockChanges(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "windows-1251": charmap.Windows1251,
		"Shift_JIS": japanese.ShiftJIS, "ISO-2022-JP": japanese.ISO2022JP,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			// In UTF-16, the low bytes of these letters spell "<" and ">".
			page := func(middle string) []byte {
				text := "<html>\n <head>\n  <title>мо</title>\n  <script type=\"application/ld+json\">{}</script>\n" + middle + " </head>\n<p>Урок\n"
				encoded, err := e.NewEncoder().String(strings.ReplaceAll(text, "\n", lineEnd))
				require.NoError(t, err)
				return []byte(encoded)
			}
			first, err := insert(name, page(""), "<script>old</script>\n")
			require.NoError(t, err)
			second, err := insert(name, first, scripts)
			require.NoError(t, err)
			assert.Equal(t, page(block+"\n"), second, "%s %q", name, lineEnd)
		}
	}
}

func TestDoubtfulPagesAreRefused(t *testing.T) {
	for page, want := range map[string]string{
		"<head>\n\n" + beginMark + "</head>": "page.html:3: the page must hold",
		endMark + beginMark:                  "page.html:1: the page must hold",
		block + block:                        "page.html:5: the page must hold",
		"title,creator\n":                    "not an HTML page",
	} {
		_, err := insert("page.html", []byte(page), scripts)
		assert.ErrorContains(t, err, want)
	}
}
