package words

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/vocab"
)

func load(t *testing.T, tag, dir string) *Language {
	t.Helper()
	l, err := Load(tag, dir)
	require.NoError(t, err)
	return l
}

func TestEveryLanguageHasEveryWord(t *testing.T) {
	require.Equal(t, []string{"de", "en", "es", "fa", "fr", "pt", "ru"}, Tags())
	for _, tag := range Tags() {
		l := load(t, tag, "")
		for key := range english().Phrases {
			assert.NotNil(t, l.Phrases[key], "%s.tsv lacks %q", tag, key)
			if tag == "ru" && strings.Contains(key, "{n}") {
				assert.Len(t, l.Phrases[key], 3, "Russian needs one, few and the rest for %q", key)
			}
		}
		for key := range l.Phrases {
			assert.NotNil(t, english().Phrases[key], "en.tsv lacks %q", key)
		}
	}
}

func TestEveryPhraseInTheSourceIsListed(t *testing.T) {
	phrase := regexp.MustCompile(`(?:\{\{-? ?t |\(t |\bt\(|\b[sS]ay\(|\.Find\()"([^"]+)"(?: \+)?`)
	noun := regexp.MustCompile(`(?:\{\{|\()(?:count|figure) \S+ "([^"]+)"|[wW]ords\.Count\([^"\n]+, "([^"]+)"\)|Noun: "([^"]+)"`)
	found := 0
	require.NoError(t, filepath.WalkDir("..", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.Contains(name, "test") || filepath.Base(name) == "funcs.go" {
			return err
		}
		content, err := os.ReadFile(name)
		for _, match := range phrase.FindAllStringSubmatch(string(content), -1) {
			if found++; !strings.HasSuffix(match[0], "+") {
				assert.NotNil(t, english().Phrases[match[1]], "%s says %q, which en.tsv lacks", name, match[1])
			}
		}
		for _, match := range noun.FindAllStringSubmatch(string(content), -1) {
			key := "{n} " + strings.Join(match[1:], "")
			assert.NotNil(t, english().Phrases[key], "%s says %q, which en.tsv lacks", name, key)
		}
		return err
	}))
	assert.Greater(t, found, 100)
}

func TestTypesHaveTheStandardsNames(t *testing.T) {
	for _, tag := range Tags() {
		l := load(t, tag, "")
		for _, term := range vocab.ResourceTypes() {
			name := term.Label("en")
			said, lang := l.Find(strings.ToUpper(name[:1]) + name[1:])
			if assert.Equal(t, tag, lang, name); term.Label(tag) != "" {
				assert.Equal(t, term.Label(tag), strings.ToLower(said))
			}
		}
	}
}

func TestCounts(t *testing.T) {
	for tag, counts := range map[string]map[int]string{
		"en":    {0: "0 records", 1: "1 record", 1200: "1,200 records"},
		"fr":    {0: "0 notice", 1: "1 notice", 2: "2 notices", 1_000_000: "1\u00a0000\u00a0000 notices"},
		"ru":    {1: "1 запись", 3: "3 записи", 5: "5 записей", 11: "11 записей", 21: "21 запись", 112: "112 записей"},
		"fa":    {1: "۱ رکورد", 1200: "۱٬۲۰۰ رکورد"},
		"de":    {1: "1 Eintrag", 1200: "1.200 Einträge"},
		"pt-BR": {2: "2 registros"},
	} {
		for n, want := range counts {
			assert.Equal(t, want, load(t, tag, "").Count(n, "record"))
		}
	}
	assert.Equal(t, "2 maps", load(t, "fr", "").Count(2, "map"), "a noun of the user's own")
	assert.Equal(t, "۱۹۰۰–۱۹۰۹", load(t, "fa", "").Digits("1900–1909"))
	assert.Equal(t, "rtl ltr", load(t, "fa", "").Dir()+" "+load(t, "ru", "").Dir())
}

func TestLanguageNames(t *testing.T) {
	french := load(t, "fr", "")
	for _, c := range [][3]string{{"de-AT", "German", "allemand fr"}, {"prs", "Dari", "Dari en"}, {"tl", "Tagalog", "Tagalog en"}, {"aaa", "Ghotuo", "Ghotuo en"}} {
		text, lang := french.LanguageName(c[0], c[1])
		assert.Equal(t, c[2], text+" "+lang)
	}
}

func own(t *testing.T, name, content string) string {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, Folder), 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(dir, Folder, name), []byte(content), 0o666))
	return dir
}

func TestOverrideAndAdd(t *testing.T) {
	portuguese := load(t, "pt_pt", own(t, "pt-PT.tsv", "\ufeff{n} record\tone: um registo\t{n} registos\t\r\nBrowse\t\r\n"))
	assert.Equal(t, []string{"pt-PT", "um registo", "2 registos", "Explorar"},
		[]string{portuguese.Lang(), portuguese.Count(1, "record"), portuguese.Count(2, "record"), portuguese.Say("Browse")})
	assert.Zero(t, portuguese.Lacks())

	hebrew := load(t, "he", own(t, "he.tsv", "Search\tחיפוש\n"))
	text, lang := hebrew.Find("Browse")
	assert.Equal(t, []string{"rtl", "חיפוש", "Browse", "en"}, []string{hebrew.Dir(), hebrew.Say("Search"), text, lang})
	assert.Equal(t, len(english().Phrases)-1, hebrew.Lacks())
}

func TestBadFilesAreRefused(t *testing.T) {
	for line, want := range map[string]string{
		"Search Cerca": "a tab must", "Search\tCerca\tTrova": "two translations", "Before {1}\tPrima": "lacks {1}", "Search\t{1}": "has no {1}",
		"{n} record\tone: {n} scheda": "all other numbers", "Search\tCitt\xe0": "not UTF-8", "lodpress-words\t2": "version 1",
	} {
		_, err := Load("it", own(t, "it.tsv", "# Italian\n"+line))
		assert.ErrorContains(t, err, "it.tsv:2: ")
		assert.ErrorContains(t, err, want)
	}
	for tag, want := range map[string]string{"it": "languages/it.tsv", "../x": "not a language tag", "French": "not a language tag"} {
		_, err := Load(tag, "")
		assert.ErrorContains(t, err, want)
	}
}
