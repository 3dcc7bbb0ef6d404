package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"path"
	"strings"

	"github.com/lodpress/lodpress/internal/base/limit"
)

// container is a folder or a package. Its paths are clean, relative and
// separated by slashes.
type container interface {
	// name returns what positions call a path.
	name(path string) string
	open(path string) (io.ReadCloser, error)
	visit(path string) visit
	mark(path string, how visit)
}

// visit says how a file came to be read, if it has been.
type visit uint8

const (
	unread visit = iota
	byWalk
	byManifest
)

type visits map[string]visit

var errNotAFile = errors.New("not a regular file")

// follow reads what a reference in the file from points to.
func (r *run) follow(from file, ref string, emit func(Item) bool) error {
	if err := r.followPaths(from, strings.TrimSpace(ref), emit); err != nil {
		return failure(ref, err).Err
	}
	return nil
}

func (r *run) followPaths(from file, ref string, emit func(Item) bool) error {
	targets, err := resolve(path.Dir(from.path), ref)
	if err != nil {
		return err
	}
	if from.home == nil {
		return fs.ErrNotExist
	}
	if int64(r.following) >= limit.NestingDepth.Max {
		return errors.New(limit.NestingDepth.Exceeded("this chain of manifests"))
	}
	r.following++
	defer func() { r.following-- }()
	for _, target := range targets {
		if err = r.followPath(from, target, emit); !errors.Is(err, fs.ErrNotExist) {
			break
		}
	}
	return err
}

func (r *run) followPath(from file, target string, emit func(Item) bool) error {
	home := from.home
	if home.visit(target) != unread {
		return nil
	}
	content, err := home.open(target)
	if err != nil {
		return err
	}
	defer content.Close()
	home.mark(target, byManifest)
	r.read(file{name: home.name(target), origin: referred, home: home, path: target,
		content: content, budget: from.budget, layers: from.layers, emit: emit})
	return nil
}

// resolve returns the paths that a reference may mean: as the URL that it
// should be, and as the file name that it often is.
func resolve(dir, ref string) ([]string, error) {
	spellings := []string{ref}
	bare, _, _ := strings.Cut(ref, "#")
	bare, _, _ = strings.Cut(bare, "?")
	if decoded, err := url.PathUnescape(bare); err == nil && decoded != ref {
		spellings = []string{decoded, ref}
	}
	for i, spelling := range spellings {
		inside, ok := localPath(dir, spelling)
		if !ok {
			return nil, ErrOutside
		}
		spellings[i] = inside
	}
	return spellings, nil
}

// localPath joins a path to dir, and reports whether it stays inside. A URL
// scheme or a drive letter makes it absolute.
func localPath(dir, name string) (string, bool) {
	name = strings.ReplaceAll(name, `\`, "/")
	scheme, rest, found := strings.Cut(name, ":")
	absolute := found && !strings.Contains(scheme, "/") && (len(scheme) == 1 || strings.HasPrefix(rest, "/"))
	if absolute || strings.HasPrefix(name, "/") {
		return "", false
	}
	joined := path.Join(dir, name)
	return joined, joined != ".." && !strings.HasPrefix(joined, "../")
}

func refusedEntry(name string) error { return fmt.Errorf("entry %q is refused: %w", name, ErrOutside) }
