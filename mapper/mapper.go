package mapper

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Options are the settings of a Mapper. The zero value is useful.
type Options struct {
	// Base starts every minted IRI: {Base}resource/{slug}. Without it, a
	// resource's IRI is its own DOI, Handle, URL or URN, or else a UUID URN.
	Base string
	// AP0001 chooses the elements of the 2011 profile over those of Amendment 1.
	AP0001 bool
	// Layers are the vocabularies to write. The zero value is MLR|DCTerms.
	Layers Layers
	// Lang is the language of text that the source does not mark.
	Lang string
	// DateOrder is "dmy" or "mdy". If empty, a date such as 03/04/2020 stays a string.
	DateOrder string
	// Defaults are given to each record that has no value for their element.
	Defaults []Value
	// EducationalDefaults are the same for the properties of Record.Educational.
	EducationalDefaults []Value
}

// Layers is a set of vocabularies in which a resource is described.
type Layers uint8

// The layers.
const (
	MLR Layers = 1 << iota
	DCTerms
	SchemaOrg
	// MLR5 has the educational elements of ISO/IEC 19788-5.
	MLR5
)

// Mapper turns the records of one publication into RDF. It remembers a few
// bytes of each, so that two records never get the same IRI.
type Mapper struct {
	options Options
	seen    register
	// unkeyed holds the identifiers that name a record but had no part in its IRI.
	unkeyed register
}

// Resource is what a record becomes.
type Resource struct {
	Subject rdf.Term
	// Title is the first title, or "".
	Title string
	// Repeat is set if the Mapper has seen this very record before, so that
	// its statements add nothing.
	Repeat     bool
	Statements []rdf.Statement
	Notices    []Notice

	matchSlot
	record *Record
	// sharesIdentifier is set if an earlier, different record has its best identifier too.
	sharesIdentifier bool
	// sharesISBN is the same for an ISBN beside that identifier.
	sharesISBN bool
	recognised []recognised
}

// New returns a Mapper, or an error if an option is invalid.
func New(options Options) (*Mapper, error) {
	if options.Layers == 0 {
		options.Layers = MLR | DCTerms
	}
	if options.Base != "" {
		if _, err := rdf.NewIRI(options.Base); err != nil {
			return nil, fmt.Errorf("base: %w; give one such as https://data.example.org/", err)
		}
		if strings.ContainsAny(options.Base, "?#") {
			return nil, fmt.Errorf("base %q must not have a query or a fragment", options.Base)
		}
		if !strings.HasSuffix(options.Base, "/") && !strings.HasSuffix(options.Base, ":") {
			options.Base += "/"
		}
	}
	tag, ok := codes.LanguageTag(options.Lang)
	if !ok {
		return nil, fmt.Errorf("%q is not a language tag; give one such as en or fr-CA", options.Lang)
	}
	options.Lang = tag
	if order := dates.Order(options.DateOrder); order != "" && order != dates.DayFirst && order != dates.MonthFirst {
		return nil, fmt.Errorf("date order %q is neither dmy nor mdy", order)
	}
	var scratch Resource
	for _, defaults := range []*[]Value{&options.Defaults, &options.EducationalDefaults} {
		given := len(*defaults)
		if *defaults = scratch.cleanValues("", slices.Clone(*defaults)); len(*defaults) < given {
			return nil, errors.New("a default has no value")
		}
	}
	return &Mapper{options: options}, nil
}

// Base returns the start of the minted IRIs, which ends in "/" or ":", or "" if there is none.
func (m *Mapper) Base() string { return m.options.Base }

// Map returns the RDF for a record. It is Identify and then Describe, on a copy.
func (m *Mapper) Map(record *Record) Resource {
	own := *record
	own.Statements = slices.Clip(own.Statements)
	own.Values, own.Educational = slices.Clone(own.Values), slices.Clone(own.Educational)
	resource := m.Identify(&own)
	m.Describe(&resource)
	return resource
}

// Identify is the part of mapping that depends on the order of the records: it
// gives the record its IRI. It cleans the record's values in place, and leaves
// in the record only what is to be published. It must not be called from two
// goroutines at once.
func (m *Mapper) Identify(record *Record) Resource {
	resource := Resource{record: record}
	record.Values = resource.cleanValues(record.Position.File, record.Values)
	record.Educational = resource.cleanValues(record.Position.File, record.Educational)
	m.mint(&resource)
	record.Values, record.Educational = published(record.Values), published(record.Educational)
	record.Statements = append(record.Statements, record.Unkeyed...)
	record.Unkeyed, record.KeyOnly, record.improved = nil, nil, false
	resource.Title = leadWithTitle(record.Values)
	return resource
}

func published(values []Value) []Value {
	return deleteWhere(values, func(v *Value) bool { return v.Use == KeyOnly })
}

// leadWithTitle puts the main title before any alternative one, and returns it.
func leadWithTitle(values []Value) string {
	var first *Value
	for i := range values {
		v := &values[i]
		if v.Element != vocab.Title {
			continue
		}
		if first == nil {
			first = v
		}
		if v.Property.IsZero() {
			*first, *v = *v, *first
			break
		}
	}
	if first == nil {
		return ""
	}
	return first.Text
}

// Describe appends to the statements and notices of a resource that Identify
// has returned, and improves its record in place. It may run for many resources at once.
func (m *Mapper) Describe(resource *Resource) {
	if resource.record == nil {
		return
	}
	// Most values give a statement in each of two layers.
	resource.Statements = slices.Grow(resource.Statements, 2*len(resource.record.Values)+len(resource.record.Statements)+16)
	d := descriptions.Get().(*description)
	d.Resource, d.options, d.start = resource, &m.options, len(resource.Statements)
	d.improve()
	d.describe()
	d.reset()
	descriptions.Put(d)
}

var descriptions = sync.Pool{New: func() any { return new(description) }}

func (r *Resource) notify(at rdf.Position, level Level, kind, message string) {
	r.Notices = append(r.Notices, Notice{Position: at, Level: level, Kind: kind, Message: message})
}
