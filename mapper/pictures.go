package mapper

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	thumbnailField = outside("thumbnail")
	imageField     = outside("image")
	fileField      = outside("file")
	altTextField   = outside("altText")
	latitudeField  = outside("latitude")
	longitudeField = outside("longitude")
	spatialField   = vocab.Field{Element: vocab.Coverage, Property: ns.DCTerms.Term("spatial")}

	schemaContentURL = ns.Schema.Term("contentUrl")
	betweenFiles     = strings.NewReplacer(", http", "|http", ",http", "|http", ";http", "|http", "; ", "|")
	biboLocator      = ns.BIBO.Term("locator")
)

func outside(name string) vocab.Field { return vocab.Field{Property: fields.Named(name).Property} }

// attachment states a picture, a file or a coordinate, and reports whether the
// value is one. A keyed value has the property by the user's own choice, and is
// published as any other such value.
func (d *description) attachment(v *Value) bool {
	if v.Element != 0 || v.Use != Unkeyed || v.Given != nil {
		return false
	}
	wanted := d.writes(DCTerms | SchemaOrg)
	switch v.Field {
	case thumbnailField, imageField, fileField:
		if wanted {
			for address := range strings.SplitSeq(betweenFiles.Replace(d.text(v).Value()), "|") {
				if address = strings.TrimSpace(address); address != "" {
					d.file(v, address)
				}
			}
		}
	case latitudeField:
		if wanted {
			d.point(v)
		}
	case longitudeField:
		if d.first(latitudeField) == nil {
			d.warn("coordinates", "the longitude "+quote(v.Text)+" was left out, since there is no latitude")
		}
	case altTextField:
	default:
		return false
	}
	return true
}

func (d *description) first(field vocab.Field) *Value {
	for i := range d.record.Values {
		if v := &d.record.Values[i]; v.Field == field {
			return v
		}
	}
	return nil
}

// file links to a file on the web. A path has no IRI, so it is the locator of a node of the record's own.
func (d *description) file(v *Value, address string) {
	property := v.Property
	var node rdf.Term
	// schema.org has contentUrl and caption only for things of a class.
	needsClass := false
	id, _ := ident.Parse(address, "URL")
	switch {
	case id.Kind == ident.URL || id.Kind == ident.DOI || id.Kind == ident.Handle:
		if node = id.IRI; id.Kind != ident.URL && node == d.best.IRI {
			return // the work is no file of itself
		}
		d.say(property, node)
		if d.writes(SchemaOrg) && v.Field != thumbnailField && ident.Leads(id) >= ident.File {
			d.add(node, schemaContentURL, node)
			needsClass = true
		}
	case isPath(address):
		if v.Field == thumbnailField {
			property = ns.Schema.Term("thumbnail") // thumbnailUrl promises a URL
		}
		d.files++
		node = mint.Part(d.Subject, "file-"+strconv.Itoa(d.files))
		d.say(property, node)
		d.add(node, biboLocator, rdf.NewLiteral(address))
	default:
		d.warn("unusable-file", quote(address)+" was left out, since it is neither a URL nor a path such as objects/map.jpg")
		return
	}
	class := "MediaObject"
	if v.Field != fileField || ident.IsPicture(address) {
		class = "ImageObject"
		if alt := d.first(altTextField); alt != nil {
			d.add(node, altTextField.Property, d.text(alt))
			needsClass = true
		}
	}
	if needsClass && d.writes(SchemaOrg) {
		d.add(node, ns.Type, ns.Schema.Term(class))
	}
}

// isPath refuses what has a scheme, a host or a drive, since that is not within the collection's folder.
func isPath(text string) bool {
	head, _, _ := strings.Cut(text, "/")
	return len(path.Ext(text)) > 1 && !strings.Contains(head, ":") && !strings.HasPrefix(text, "//") && !strings.HasPrefix(text, `\\`)
}

// point states where the resource's place is.
func (d *description) point(latitude *Value) {
	var north, east rdf.Term
	if longitude := d.first(longitudeField); longitude != nil {
		north, east = degrees(latitude.Text, 90), degrees(longitude.Text, 180)
	}
	if north.IsZero() || east.IsZero() || latitude != d.first(latitudeField) {
		d.warn("coordinates", "the latitude "+quote(latitude.Text)+" and its longitude were left out; give one pair in decimal degrees, such as 55.98 and -3.17")
		return
	}
	// The point is not said to be any place that the record names: it may be a house in that town.
	place := mint.Part(d.Subject, "point")
	if d.writes(DCTerms) {
		d.say(spatialField.Property, place)
	}
	if d.writes(SchemaOrg) {
		d.say(ns.Schema.Term("spatialCoverage"), place)
		d.add(place, ns.Type, ns.Schema.Term("Place"))
	}
	d.add(place, latitudeField.Property, north)
	d.add(place, longitudeField.Property, east)
}

// degrees returns a decimal number within the limit, or the zero Term.
func degrees(text string, limit float64) rdf.Term {
	text = strings.Replace(strings.Replace(strings.TrimRight(text, ",° "), ",", ".", 1), "−", "-", 1)
	number, err := strconv.ParseFloat(text, 64)
	if err != nil || number < -limit || number > limit || strings.Trim(text, "+-.0123456789") != "" {
		return rdf.Term{}
	}
	return ns.Typed(text, ns.Decimal)
}

// picturesAmongIdentifiers finds the thumbnails that Dublin Core has no other place for.
// A thumbnail does not identify the work, and stays an identifier only if there is no other.
func (d *description) picturesAmongIdentifiers() {
	isIdentifier := func(v Value) bool { return v.Field == vocab.Field{Element: vocab.Identifier} }
	for i := range len(d.record.Values) {
		// Aggregators also put one under source, and Digital Commons under description.
		if v := &d.record.Values[i]; v.Element != vocab.Identifier && v.Element != vocab.Source && v.Element != vocab.Description ||
			!v.Property.IsZero() || v.Given != nil || !startsLikeURL(v.Text) || v.Element == vocab.Description && strings.Contains(v.Text, " ") {
			continue
		}
		v := d.record.Values[i]
		misplaced := v.Element != vocab.Identifier
		switch target := d.recognise(&v).target; {
		case target == ident.Thumbnail:
			v.Field = thumbnailField
		case target == ident.Picture && !misplaced:
			v.Field = imageField
		default:
			continue
		}
		v.Use = Unkeyed
		values := d.record.Values
		if v.Field == thumbnailField && (misplaced || slices.ContainsFunc(values[:i], isIdentifier) || slices.ContainsFunc(values[i+1:], isIdentifier)) {
			values[i] = v
		} else {
			d.record.Values = append(values, v)
		}
	}
}
