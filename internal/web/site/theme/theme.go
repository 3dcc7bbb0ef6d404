// Package theme holds a site's templates and assets, and lets a folder override them.
package theme

import (
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/palette"
	"github.com/lodpress/lodpress/internal/base/wire"
	"github.com/lodpress/lodpress/internal/web/site/theme/quick"
	"github.com/lodpress/lodpress/internal/web/words"
)

//go:embed files
var embedded embed.FS

func builtIn() fs.FS {
	files, _ := fs.Sub(embedded, "files") // fails only for an invalid name
	return files
}

// The templates. Each but Card and Frame fills the layout.
const (
	Home       = "home.html"
	Resource   = "resource.html"
	List       = "list.html"
	Browse     = "browse.html"
	Data       = "data.html"
	ISLI       = "isli.html"
	Vocabulary = "vocabulary.html"
	Card       = "card.html"
	Frame      = "frame.html"

	layout       = "layout.html"
	colours      = "assets/theme.css"
	searchScript = "assets/search.js"
)

// Theme is the parsed templates and the assets.
type Theme struct {
	Templates map[string]*template.Template
	// Quick has the same templates, to be run many times.
	Quick map[string]*quick.Template
	// Assets are keyed by their paths in the site.
	Assets map[string][]byte
	// Words are the site's own, in its language.
	Words *words.Language
	// Sum sums up the templates and assets.
	Sum wire.Sum
}

// Load returns the built-in theme with the files in dir, if that is not empty, in the place of their namesakes.
func Load(dir, lang string) (*Theme, error) {
	files := map[string][]byte{colours: []byte(palette.CSS)}
	if err := collect(builtIn(), files); err != nil {
		return nil, err
	}
	if dir != "" {
		if err := override(dir, files); err != nil {
			return nil, fmt.Errorf("Options.Templates: %w", err)
		}
	}
	spoken, err := words.Load(lang, dir)
	if err != nil {
		return nil, fmt.Errorf("Options.SiteLang: %w", err)
	}
	t := &Theme{Templates: map[string]*template.Template{}, Assets: map[string][]byte{}, Words: spoken}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		t.Sum = t.Sum.Text(name).With(wire.SumOf(files[name]))
		switch {
		case isAsset(name):
			t.Assets[name] = files[name]
		case name == Card || name == Frame:
			t.Templates[name], err = t.parse(files, name)
		case name != layout:
			t.Templates[name], err = t.parse(files, layout, name)
		}
		if err != nil {
			return nil, err
		}
	}
	t.Quick = map[string]*quick.Template{}
	for name, parsed := range t.Templates {
		t.Quick[name] = quick.New(parsed, funcs(spoken))
	}
	return t, nil
}

// Style returns the built-in style sheets, for a page that has no site around it.
func Style() template.CSS {
	rules, _ := fs.ReadFile(builtIn(), "assets/site.css") // it is built in
	return template.CSS(palette.CSS) + template.CSS(rules)
}

func isAsset(name string) bool { return strings.HasPrefix(name, "assets/") }

// firstSearchScript is the SHA-256 of the script that the first release wrote out. It cannot
// follow the link on a name, so a copy that nobody has changed gives way to the built-in one.
const firstSearchScript = "137ad68fae52d413b2bcdaebd9d9927f66c60c26a533ef8180fa9869ab199322"

func override(dir string, files map[string][]byte) error {
	if _, err := os.ReadDir(dir); err != nil {
		return err
	}
	own := map[string][]byte{}
	if err := collect(os.DirFS(dir), own); err != nil {
		return err
	}
	if languages, _ := os.ReadDir(filepath.Join(dir, words.Folder)); len(own)+len(languages) == 0 {
		return fmt.Errorf("%s holds no template, and no assets or languages folder; the built-in templates give a start", dir)
	}
	for _, name := range slices.Sorted(maps.Keys(own)) {
		if _, known := files[name]; !known && !isAsset(name) {
			names := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), isAsset)
			return fmt.Errorf("%s is none of the templates %s", path.Join(dir, name), strings.Join(names, ", "))
		}
	}
	if fmt.Sprintf("%x", sha256.Sum256(own[searchScript])) == firstSearchScript {
		delete(own, searchScript)
	}
	maps.Copy(files, own)
	return nil
}

// collect reads the templates and assets, and nothing hidden.
func collect(from fs.FS, into map[string][]byte) error {
	return fs.WalkDir(from, ".", func(name string, entry fs.DirEntry, err error) error {
		wanted := name == "." || !strings.HasPrefix(path.Base(name), ".") && (isAsset(name+"/") || path.Ext(name) == ".html")
		switch {
		case err != nil:
		case entry.IsDir() && !wanted:
			return fs.SkipDir
		case !entry.IsDir() && wanted:
			into[name], err = fs.ReadFile(from, name)
		}
		return err
	})
}

// parse returns the first of the named templates, which may use the others.
func (t *Theme) parse(files map[string][]byte, names ...string) (*template.Template, error) {
	first := template.New(names[0]).Funcs(template.FuncMap{
		"phrases": func(script string) (string, error) { return phrasesOf(files[script], t.Words) },
	})
	for i, name := range names {
		into := first
		if i > 0 {
			into = first.New(name)
		}
		if _, err := Parse(into, string(files[name]), t.Words); err != nil {
			return nil, err
		}
	}
	return first, nil
}

// WriteBuiltIn copies the built-in theme into a new or empty folder.
func WriteBuiltIn(dir string) error {
	if entries, err := os.ReadDir(dir); len(entries) > 0 {
		return fmt.Errorf("%s is not empty; name a new folder for the templates", dir)
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.CopyFS(dir, builtIn()); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(dir, colours), []byte(palette.CSS), 0o666); err != nil {
		return err
	}
	return os.CopyFS(dir, words.Files)
}
