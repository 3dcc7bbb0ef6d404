// Package cmdi reads CMDI 1.1 and 1.2 records. A record's Values are its
// catalogue view, and its Statements hold the whole record.
package cmdi

import (
	"io"

	converting "github.com/lodpress/lodpress/internal/format/cmdi"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// Options are the settings of a Converter. The zero value is useful.
type Options struct {
	// Profiles is a folder of profiles and components, as specification XML or XSD.
	// A record whose profile is not there is read by its element names.
	Profiles string
	// Relations holds SKOS or OWL mappings between concepts.
	Relations *rdf.Graph
	// Omit lists the names, paths and concepts of the elements to leave out.
	Omit []string
}

// Converter reads the records of one publication, from any number of inputs,
// and reads each profile once. It is not safe for concurrent use.
type Converter struct {
	converter *converting.Converter
	terms     []rdf.Statement
}

// New returns a Converter, or an error if an option is invalid.
func New(options Options) (*Converter, error) {
	var relations *concept.Relations
	if options.Relations != nil {
		relations = concept.NewRelations(options.Relations)
	}
	converter, err := converting.NewConverter(options.Profiles, relations, options.Omit)
	if err != nil {
		return nil, err
	}
	return &Converter{converter: converter}, nil
}

// NewReader reads the records in r, which may stand alone or in an OAI-PMH
// response. A profile that cannot be used gives one error, and its records are
// then read without it.
func (c *Converter) NewReader(r io.Reader, options mapper.ReadOptions) mapper.Reader {
	items := input.Read([]string{"-"}, &input.Options{Stdin: r, From: document.Format, Encoding: options.Encoding})
	return &reader{converter: c, options: options, items: items}
}

// Terms returns the labels and concept links of the classes and properties that
// the records have used so far. Publish them with the records.
func (c *Converter) Terms() []rdf.Statement { return c.terms[:len(c.terms):len(c.terms)] }
