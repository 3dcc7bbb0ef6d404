package words

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/language"
)

// Folder holds the language files, here and among a user's templates.
const Folder = "languages"

// Files has the built-in languages, in Folder.
//
//go:embed languages
var Files embed.FS

const (
	extension = ".tsv"
	// formatKey starts the line that gives the format's version.
	formatKey, formatVersion = "lodpress-words", "1"
)

var english = sync.OnceValue(func() *Language {
	l, err := Load("en", "")
	if err != nil {
		panic(err) // the file is built in
	}
	return l
})

// Tags lists the built-in languages.
func Tags() []string {
	entries, _ := Files.ReadDir(Folder) // the folder is built in
	tags := make([]string, len(entries))
	for i, entry := range entries {
		tags[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	return tags
}

// Load returns the language with a tag. For "pt-BR" it reads the built-in
// pt.tsv, and then pt.tsv and pt-BR.tsv in Folder below dir, which may be empty.
func Load(tag, dir string) (*Language, error) {
	parsed, err := language.Parse(tag)
	if err != nil || parsed.IsRoot() {
		return nil, fmt.Errorf("%q is not a language tag; give one such as %s", tag, strings.Join(Tags(), ", "))
	}
	l := &Language{Tag: parsed.String(), Phrases: map[string]Forms{}}
	found := false
	steps := strings.Split(l.Tag, "-")
	if content, err := Files.ReadFile(Folder + "/" + steps[0] + extension); err == nil {
		if found = true; l.read(steps[0]+extension, string(content)) != nil {
			return nil, fmt.Errorf("the built-in words for %s are damaged", steps[0])
		}
	}
	for i := 0; i < len(steps) && dir != ""; i++ {
		name := filepath.Join(dir, Folder, strings.Join(steps[:i+1], "-")+extension)
		content, err := os.ReadFile(name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		if err := l.read(name, string(content)); err != nil {
			return nil, err
		}
		found = true
	}
	if !found {
		return nil, fmt.Errorf("there are no words for %s; choose one of %s, or put %s into the folder of Options.Templates",
			l.Tag, strings.Join(Tags(), ", "), Folder+"/"+l.Tag+extension)
	}
	return l, nil
}

// Lacks counts the built-in phrases that the language leaves in English.
func (l *Language) Lacks() int {
	n := 0
	for key := range english().Phrases {
		if l.orEnglish().Phrases[key] == nil {
			n++
		}
	}
	return n
}

func (l *Language) read(name, content string) error {
	for i, line := range strings.Split(strings.TrimPrefix(content, "\ufeff"), "\n") {
		if err := l.readLine(line); err != nil {
			return fmt.Errorf("%s:%d: %w", name, i+1, err)
		}
	}
	return nil
}

var places = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\{\w+\}`) })

func (l *Language) readLine(line string) error {
	key, rest, hasTab := strings.Cut(line, "\t")
	switch key = strings.TrimSpace(key); {
	case !utf8.ValidString(line) || strings.Contains(line, "\x00"):
		return errors.New("this is not UTF-8; save the file in that encoding")
	case strings.TrimSpace(line) == "" || strings.HasPrefix(key, "#"):
		return nil
	case !hasTab:
		return errors.New("a tab must stand between the English and its translation")
	case key == formatKey && strings.TrimSpace(rest) != formatVersion:
		return fmt.Errorf("this lodpress reads version %s of the format, not %q", formatVersion, strings.TrimSpace(rest))
	case key == formatKey:
		return nil
	}
	forms := Forms{}
	for cell := range strings.SplitSeq(rest, "\t") {
		category, text, named := strings.Cut(cell, ":")
		if category = strings.TrimSpace(category); !named || !strings.Contains(key, "{n}") || !slices.Contains(categories[:], category) {
			category, text = other, cell
		}
		if text = strings.TrimSpace(text); text == "" {
			continue
		}
		if forms[category] != "" {
			return fmt.Errorf("%q has two translations; only a phrase with {n} has more, each named as in \"one: {n} record\"", key)
		}
		if err := checkPlaces(key, text); err != nil {
			return err
		}
		forms[category] = text
	}
	if forms[other] != "" {
		l.Phrases[key] = forms
	} else if len(forms) > 0 {
		return fmt.Errorf("%q needs a form for all other numbers, with no name before it", key)
	}
	return nil
}

// checkPlaces lets only {n} be left out, since a form may spell its number.
func checkPlaces(key, text string) error {
	if !strings.Contains(key, "{") && !strings.Contains(text, "{") {
		return nil
	}
	for _, place := range places().FindAllString(key+text, -1) {
		if !strings.Contains(key, place) {
			return fmt.Errorf("%q has no %s", key, place)
		} else if !strings.Contains(text, place) && place != "{n}" {
			return fmt.Errorf("the translation of %q lacks %s", key, place)
		}
	}
	return nil
}
