package dc

import (
	"strings"

	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
)

// europeanaFields lacks europeana:language, which is that of the provider's country.
var europeanaFields = map[string]string{"isShownAt": "identifier", "rights": "rights", "type": "type", "hasType": "type"}

// isEuropeana knows EDM and ESE, and their usual prefixes bound to a wrong namespace.
func isEuropeana(n *xmltree.Node) bool {
	return strings.HasPrefix(n.Space, "http://www.europeana.eu/schemas/") || n.Prefix() == "edm" || n.Prefix() == "europeana"
}

// isEDMPart knows the nodes over which EDM spreads one record of a harvest.
func isEDMPart(n *xmltree.Node) bool {
	return (n.Is("ProvidedCHO") || n.Is("WebResource") || n.Is("Aggregation")) && n.Parent.Is("RDF") && n.Parent.Parent.Is("metadata")
}

// objectOf returns the description of the object itself that a part of an EDM record is or holds, or nil.
func objectOf(part *xmltree.Node) *xmltree.Node {
	if !isEDMPart(part) {
		return nil
	}
	if part.Is("ProvidedCHO") {
		return part
	}
	for object := range part.Child("aggregatedCHO").Children() {
		return object
	}
	return nil
}

func countObjects(graph *xmltree.Node) (count int) {
	if graph.Is("RDF") {
		for part := range graph.Children() {
			if objectOf(part) != nil {
				count++
			}
		}
	}
	return count
}

// readEDM makes a record of each object, with the rights and the web page that its aggregation gives.
func readEDM(graph *xmltree.Node, envelope xmlrecord.Envelope) {
	aggregations := map[string]*xmltree.Node{}
	for part := range graph.Children() {
		if target := part.Child("aggregatedCHO").Attr("resource"); target != "" {
			aggregations[target] = part
		}
	}
	sole := countObjects(graph) == 1
	for part := range graph.Children() {
		object := objectOf(part)
		if object == nil {
			if !part.Is("Aggregation") {
				envelope.Unmapped(part.Tag(), part.Line)
			}
			continue
		}
		aggregation := aggregations[object.Attr("about")]
		if object != part {
			aggregation = part
		} else if aggregation == nil && sole {
			aggregation = graph.Child("Aggregation")
		}
		b := build(object, envelope)
		for n := range aggregation.Children() {
			if !n.Is("aggregatedCHO") && !b.picture(n) {
				b.borrowed(europeanaFields, n)
			}
		}
		b.emit()
		envelope.Key = "" // a key names one resource
	}
}

// span reads the ends of an edm:TimeSpan as an interval, or returns "".
func span(n *xmltree.Node) string {
	begin, end := n.Child("begin").Text(), n.Child("end").Text()
	if begin == "" || end == "" || begin == end {
		return begin
	}
	return begin + "/" + end
}
