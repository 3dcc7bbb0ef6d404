package xmlrecord

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

func inManifest(n *xmltree.Node) bool {
	for ; n != nil; n = n.Parent {
		if n.Is("manifest") {
			return true
		}
	}
	return false
}

// externalMetadata reads the file that a manifest names in <adlcp:location>.
func (w *walk) externalMetadata(n *xmltree.Node) {
	ref := n.Text()
	if ref == "" {
		return
	}
	w.answered = true
	based := withBase(n, ref)
	err := w.source.Follow(based, w.emit)
	if errors.Is(err, fs.ErrNotExist) && based != ref {
		// Many authoring tools take no account of xml:base here.
		err = w.source.Follow(ref, w.emit)
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		w.notify(n, mapper.Warning, "missing-file", fmt.Sprintf("the manifest names the metadata file %q, which is not there", ref))
	case errors.Is(err, input.ErrOutside):
		w.emit(input.Item{Err: fmt.Errorf("%s: %w", w.position(n), err)})
	case err != nil:
		w.emit(input.Item{Err: err})
	}
}

// withBase puts the xml:base of n's ancestors before a relative reference.
func withBase(n *xmltree.Node, ref string) string {
	for ; n != nil && !strings.HasPrefix(ref, "/") && !strings.Contains(ref, ":"); n = n.Parent {
		if base := n.Attr("base"); base != "" {
			ref = strings.TrimSuffix(base, "/") + "/" + ref
		}
	}
	return ref
}
