// Package webview lets a web page have a description of its record that does
// not depend on the vocabularies and the profile being published: the view,
// which is always in Dublin Core and schema.org.
//
// A mapper whose layers include Layer puts the view ahead of a record's
// statements, in a graph of its own, and Split parts the two again.
package webview

import (
	"github.com/lodpress/lodpress/internal/ns"
	"github.com/lodpress/lodpress/rdf"
)

// Layer is the bit of mapper.Layers that asks for the view.
const Layer = 1 << 7

// Graph holds the view's statements until Split.
var Graph = ns.Lodpress.Term("view")

// Split returns the view, which is empty unless the statements are a record's,
// and the statements to publish.
func Split(statements []rdf.Statement) (view, published []rdf.Statement) {
	n := 0
	for ; n < len(statements) && statements[n].Graph == Graph; n++ {
		statements[n].Graph = rdf.Term{}
	}
	return statements[:n:n], statements[n:]
}
