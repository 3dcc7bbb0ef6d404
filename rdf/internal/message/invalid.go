package message

import "github.com/lodpress/lodpress/rdf"

// InvalidIRIs lets a reader go on after an invalid IRI, without the statements that use it.
type InvalidIRIs struct {
	// Tell is given each fault. If it is nil, the fault ends the reading.
	Tell func(error)
	met  bool
}

// standIn takes the place of an invalid IRI until its statements are dropped.
var standIn, _ = rdf.NewIRI("urn:x-lodpress:invalid")

// Pass returns the fault, or else tells it and returns a term that Spoils finds.
func (v *InvalidIRIs) Pass(fault error) (rdf.Term, error) {
	if v.Tell == nil {
		return rdf.Term{}, fault
	}
	v.Tell(fault)
	v.met = true
	return standIn, nil
}

// Spoils reports whether a statement holds an invalid IRI.
func (v *InvalidIRIs) Spoils(s *rdf.Statement) bool {
	return v.met && (s.Subject == standIn || s.Predicate == standIn || s.Object == standIn || s.Graph == standIn || s.Object.Datatype() == standIn)
}

// RDF12 is the message for a form that only RDF 1.2 has.
func RDF12(form string) string {
	return form + " is RDF 1.2 (RDF-star), which lodpress does not read: export the data as RDF 1.1"
}
