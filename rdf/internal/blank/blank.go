// Package blank labels the blank nodes of one document.
package blank

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// reserved starts every label that is made here. What follows it tells the
// three uses apart: a digit for a fresh node, "_" for a written label that
// starts with it too, and "-" for a written label that Turtle cannot spell.
const reserved = "genid"

// Labels gives different nodes different labels, the same on every run,
// without remembering any.
type Labels struct {
	prefix string
	count  int
}

// NewLabels returns Labels that all start with prefix.
func NewLabels(prefix string) (Labels, error) {
	if _, err := rdf.NewBlank(prefix + reserved); err != nil {
		return Labels{}, fmt.Errorf("%q cannot start a blank node label", prefix)
	}
	return Labels{prefix: prefix}, nil
}

// Fresh returns a node that the document gives no label.
func (l *Labels) Fresh() rdf.Term {
	l.count++
	return l.made(strconv.Itoa(l.count))
}

// Named returns the node that the document calls label.
func (l *Labels) Named(label string) rdf.Term {
	spelled := label
	if rest, clashes := strings.CutPrefix(label, reserved); clashes {
		spelled = reserved + "_" + rest
	}
	if node, err := rdf.NewBlank(l.prefix + spelled); err == nil {
		return node
	}
	return l.made("-" + hex.EncodeToString([]byte(label)))
}

func (l *Labels) made(suffix string) rdf.Term {
	node, _ := rdf.NewBlank(l.prefix + reserved + suffix) // NewLabels checked the prefix.
	return node
}
