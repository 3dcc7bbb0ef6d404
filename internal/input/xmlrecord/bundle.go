package xmlrecord

import (
	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// Bundle is a wrapper whose records belong together, as those of a METS document do.
// They wait for its end, while all else in it streams by.
type Bundle interface {
	// Note is given each element outside the records, once it has ended. Its children may be gone.
	Note(*xmltree.Node)
	// Hold is given each record, and the element that it was read from.
	Hold(record *mapper.Record, from *xmltree.Node, dialect *Dialect)
	// Settle emits the records. The envelope's Key has been offered only to an Early dialect.
	Settle(Envelope)
}

// bundled is the reading of a Bundle.
type bundled struct {
	Bundle
	key   string
	count int64
	// from and dialect are those of the record in hand.
	from    *xmltree.Node
	dialect *Dialect
}

// bundleAt returns the bundle that starts at n, or nil.
func (w *walk) bundleAt(n *xmltree.Node) Bundle {
	for _, dialect := range w.dialects {
		if dialect.Bundles != nil && w.bundle == nil {
			if bundle := dialect.Bundles(n); bundle != nil {
				return bundle
			}
		}
	}
	return nil
}

func (w *walk) readBundle(bundle Bundle, n *xmltree.Node, in *entry) error {
	w.bundle = &bundled{Bundle: bundle}
	holder := in
	for holder != nil && holder.key == "" {
		holder = holder.outer
	}
	if holder != nil {
		w.bundle.key = holder.key
	}
	err := w.wrapper(n, in)
	if w.settle() && holder != nil {
		holder.key = ""
	}
	return err
}

// settle ends the open bundle, and reports whether it had records.
func (w *walk) settle() bool {
	b := w.bundle
	if w.bundle = nil; b == nil || b.count == 0 {
		return false
	}
	b.Settle(Envelope{Key: b.key, Source: w.source, walk: w})
	return true
}

var largeBundle = xmltree.Remark{Kind: "large-bundle",
	Message: limit.BundledRecords.Exceeded("a METS document") + ", so its records are not linked to each other"}

// hold reports whether the open bundle has taken a record.
func (w *walk) hold(record *mapper.Record) bool {
	b := w.bundle
	if b == nil || b.from == nil || record == nil {
		return false
	}
	b.Hold(record, b.from, b.dialect)
	if b.count++; b.count > limit.BundledRecords.Max {
		w.decoder.Remarks.Add(largeBundle, b.from.Line)
		w.settle()
	}
	return true
}

// Former returns the first record that an Early dialect finds in n, or nil. That
// is what the first release published in the place of the record around n.
func (e Envelope) Former(n *xmltree.Node) (former *mapper.Record) {
	read := func(dialect *Dialect) *mapper.Record {
		// The walk is one of its own, so that nothing is told of this reading.
		aside := &walk{source: e.Source, decoder: &xmltree.Decoder{Remarks: &xmltree.Tally{}}, yield: func(item input.Item) bool {
			former = item.Record
			return former == nil
		}}
		dialect.Read(n, Envelope{Key: e.Key, Source: e.Source, walk: aside})
		return former
	}
	if n.Leaf() {
		return nil
	}
	for _, dialect := range dialects {
		if dialect.Early && dialect.Opens(n) {
			return read(dialect)
		}
	}
	for child := range n.Children() {
		if former = e.Former(child); former != nil {
			return former
		}
	}
	for _, dialect := range dialects {
		if dialect.Early && dialect.Holds != nil && dialect.Holds(n, e.Key != "" || e.Source.Named) {
			return read(dialect)
		}
	}
	return nil
}

// Succeed makes a record get the IRI of a former one, which is not published.
func Succeed(record, former *mapper.Record) {
	if record.Key != "" && record.Key != former.Key {
		record.Aliases = append(record.Aliases, record.Key)
	}
	record.Key = former.Key
	record.Values, record.Educational = rekeyed(record.Values, former.Values), rekeyed(record.Educational, former.Educational)
	record.Unkeyed, record.Statements = append(record.Unkeyed, record.Statements...), nil
	record.KeyOnly = append(former.KeyOnly, former.Statements...) //nolint:gocritic // former is given up
}

func rekeyed(values, former []mapper.Value) []mapper.Value {
	kept := values[:0]
	for _, v := range values {
		if v.Use != mapper.KeyOnly {
			v.Use = mapper.Unkeyed
			kept = append(kept, v)
		}
	}
	for _, v := range former {
		if v.Use != mapper.Unkeyed {
			v.Use = mapper.KeyOnly
			kept = append(kept, v)
		}
	}
	return kept
}
