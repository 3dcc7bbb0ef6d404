package mapper

import (
	"strconv"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
)

// alignments has the resource's alignment nodes, by their kind, framework and term.
type alignments map[[3]string]rdf.Term

// align states a term that schema.org has no property of its own for. The
// value's Scheme names the framework, and its Ref is the term's code or IRI there.
func (d *description) align(nodes alignments, kind string, v *Value) {
	framework, _ := clean.Text(v.Scheme)
	key := [3]string{kind, framework, v.Ref}
	if framework == "" {
		key[2] += " " + v.Text // a code alone could be of any list
	}
	node, found := nodes[key]
	if !found {
		node = mint.Part(d.Subject, "alignment-"+strconv.Itoa(len(nodes)+1))
		nodes[key] = node
	}
	state := func(property string, object rdf.Term) {
		if object.Value() != "" {
			d.add(node, ns.Schema.Term(property), object)
		}
	}
	d.say(ns.Schema.Term("educationalAlignment"), node)
	d.add(node, ns.Type, ns.Schema.Term("AlignmentObject"))
	state("alignmentType", rdf.NewLiteral(kind))
	state("educationalFramework", rdf.NewLiteral(framework))
	state("targetName", ns.Tagged(v.Text, v.Lang))
	if startsLikeURL(v.Ref) && !conceptOf(v).IsZero() {
		state("targetUrl", conceptOf(v))
	} else {
		state("identifier", rdf.NewLiteral(v.Ref))
	}
}
