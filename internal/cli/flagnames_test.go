package cli

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

func TestWithFlags(t *testing.T) {
	for library, command := range map[string]string{
		"a.csv:2: say which with Options.Delimiter":                  "a.csv:2: say which with --delimiter",
		`no sheet "a \" Options.Sheet"; Options.Sheet may be "Maps"`: `no sheet "a \" Options.Sheet"; --sheet may be "Maps"`,
		`a lone " and Options.Encoding`:                              `a lone " and --encoding`,
		"get it with 'lodpress cmdi fetch INPUT' into 'profiles'":    "get it with 'lodpress cmdi fetch INPUT --cmdi-profiles profiles'",
	} {
		assert.Equal(t, command, WithFlags(library))
	}
}

// notLibrary matches the folders of the command layer, and of the code that runs other programs.
var notLibrary = regexp.MustCompile(`^(cmd|bench|docs|internal/(cli|testkit))$|(test|testdata)$|(^|/)\.\w`)

// libraryTexts returns the strings of the libraries' Go files and the lines of their shapes and pages, by file.
func libraryTexts(t *testing.T) map[string][]string {
	root, texts := os.DirFS(testenv.Root(t)), map[string][]string{}
	require.NoError(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() && notLibrary.MatchString(name) {
			return fs.SkipDir
		}
		if err != nil || !slices.Contains([]string{".go", ".ttl", ".html"}, path.Ext(name)) || strings.HasSuffix(name, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(root, name)
		if path.Ext(name) != ".go" {
			texts[name] = strings.Split(string(source), "\n")
			return err
		}
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(name, -1, len(source)), source, nil, 0)
		for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
			if text, err := strconv.Unquote(literal); kind == token.STRING && err == nil {
				texts[name] = append(texts[name], text)
			}
		}
		return err
	}))
	return texts
}

func TestLibrariesNameNoFlag(t *testing.T) {
	// A property of CSS, such as "--share: 5%", follows a quote or "var(".
	flag := regexp.MustCompile(`(^|[\s>'` + "`" + `]|(^|\s)\()--[a-z]{2}|\s-o\s`)
	option := regexp.MustCompile(`\bOptions\.[A-Z]\w*`)
	var all strings.Builder
	for file, texts := range libraryTexts(t) {
		for _, text := range texts {
			assert.NotRegexp(t, flag, text, "%s names a flag: write Options.Field, and add that to flagNames", file)
			for _, name := range option.FindAllString(text, -1) {
				assert.True(t, slices.Contains(flagNames, name), "%s: flagNames has no flag for %s", file, name)
			}
			all.WriteString(text + "\n")
		}
	}
	for pair := range slices.Chunk(flagNames, 2) {
		assert.True(t, strings.Contains(all.String(), pair[0]), "no library says %q any more, so the command's hint is lost", pair[0])
		assert.Equal(t, pair[1], WithFlags(pair[0]), "an earlier phrase hides this one")
	}
}
