package schemaorg

import (
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

var (
	yes, no = ns.Typed("true", ns.Boolean), ns.Typed("false", ns.Boolean)
	// encoding stands for the file of a resource that is no media object itself.
	encoding, _ = rdf.NewBlank("lodpress.encoding")
)

// fitClasses deals with the properties that search engines take only of some
// classes. A size and a duration move to an encoding. Requirements have no other place.
func (w *writer) fitClasses(subject rdf.Term) {
	n := w.node(subject)
	is := func(classes ...string) bool {
		return slices.ContainsFunc(n.properties, func(p property) bool {
			return p.key == "@type" && slices.ContainsFunc(p.values, func(class rdf.Term) bool { return slices.Contains(classes, class.Value()) })
		})
	}
	if !is("LearningResource") {
		return
	}
	isMedia, isSoftware := is("MediaObject", "VideoObject", "AudioObject", "ImageObject"), is("SoftwareApplication")
	var ofFile []property
	n.properties = slices.DeleteFunc(n.properties, func(p property) bool {
		if !isMedia && (p.key == "contentSize" || p.key == "duration") {
			ofFile = append(ofFile, p)
			return true
		}
		return !isSoftware && p.key == "softwareRequirements"
	})
	if ofFile != nil {
		n.add("encoding", encoding)
		file := w.node(encoding)
		file.add("@type", rdf.NewLiteral("MediaObject"))
		file.properties = append(file.properties, ofFile...)
	}
}
