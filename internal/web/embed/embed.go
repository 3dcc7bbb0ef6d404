// Package embed makes the script elements that describe records in web pages,
// and puts them into a page that exists.
package embed

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/mapper/schemaorg"
	"github.com/lodpress/lodpress/rdf"
)

var errNoRecord = errors.New("the input holds no catalogue record, so there is nothing to embed")

const (
	scriptStart = `<script type="application/ld+json">` + "\n"
	scriptEnd   = "\n</script>\n"
)

// WriteScript wraps JSON-LD that holds no "<" in a script element.
func WriteScript(out *strings.Builder, document []byte) {
	out.WriteString(scriptStart)
	out.Write(document)
	out.WriteString(scriptEnd)
}

// each calls use with the script element of each record.
func each(ctx context.Context, run *pipeline.Job, use func(subject rdf.Term, script []byte) error) error {
	found := false
	run.Whole = true
	err := run.PublishPages(ctx, func(subject rdf.Term, _, view []rdf.Statement) error {
		if len(view) == 0 {
			return nil
		}
		found = true
		document := run.AMB(subject, view)
		if document == nil {
			document = schemaorg.Document(subject, view)
		}
		var script strings.Builder
		WriteScript(&script, document)
		return use(subject, []byte(script.String()))
	})
	if err == nil && !found && run.Summary.LeftOut == 0 {
		return errNoRecord
	}
	return err
}

// Print writes the script elements one after another.
func Print(ctx context.Context, run *pipeline.Job, w io.Writer) error {
	return each(ctx, run, func(_ rdf.Term, script []byte) error {
		_, err := w.Write(script)
		return err
	})
}

// Into puts the script elements into a page, in the place of any that it put there before.
func Into(ctx context.Context, run *pipeline.Job, path string) error {
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	// A PDF or a picture may well hold bytes that look like a tag.
	if kind := http.DetectContentType(page); !strings.HasPrefix(kind, "text/") && kind != "application/octet-stream" {
		return fmt.Errorf("%s is not an HTML page: it is %s", path, kind)
	}
	var scripts strings.Builder
	if err := Print(ctx, run, &scripts); err != nil || scripts.Len() == 0 {
		return err
	}
	changed, err := insert(path, page, scripts.String())
	if err != nil || slices.Equal(changed, page) {
		return err
	}
	return atomicfile.WriteFile(path, changed)
}

// Files writes each script element to a file of its own in dir.
// The files are put in place only when all input has been read, and only if
// they replace nothing but script elements.
func Files(ctx context.Context, run *pipeline.Job, dir string) error {
	_, missing := os.Stat(dir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	if missing != nil {
		defer os.Remove(dir) // succeeds only if nothing was written
	}
	staging, err := os.MkdirTemp(dir, ".lodpress-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	var names []string
	err = each(ctx, run, func(subject rdf.Term, script []byte) error {
		name := fileName(run.Base(), subject)
		if err := checkReplaceable(filepath.Join(dir, name)); err != nil {
			return err
		}
		names = append(names, name)
		return os.WriteFile(filepath.Join(staging, name), script, 0o666)
	})
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if err == nil {
			err = os.Rename(filepath.Join(staging, name), filepath.Join(dir, name))
		}
	}
	return err
}

// checkReplaceable refuses a file that is more than a script element, such as the record's own web page.
func checkReplaceable(path string) error {
	old, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	old = bytes.ReplaceAll(old, []byte("\r\n"), []byte("\n"))
	if len(old) == 0 || bytes.HasPrefix(old, []byte(scriptStart)) && bytes.HasSuffix(old, []byte(scriptEnd)) && bytes.Count(old, []byte("<")) == 2 {
		return nil
	}
	return fmt.Errorf("%s was not written by embed, and would be overwritten; write to another folder, or add to a page with Options.Into", path)
}

// fileName is the slug of a minted IRI, and else one made from the whole IRI.
func fileName(base string, subject rdf.Term) string {
	if slug, ok := strings.CutPrefix(subject.Value(), base+"resource/"); ok && isSlug(slug) {
		return slug + ".html"
	}
	// No record's key ends in a space, so this is no minted slug.
	return mint.Slug(subject.Value()+" ") + ".html"
}

func isSlug(name string) bool {
	plain := strings.Replace(name, "--", "-", 1)
	return mint.Slug(plain) == plain
}
