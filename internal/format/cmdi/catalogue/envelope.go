package catalogue

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

var (
	landingPage     = vocab.Field{Property: ns.FOAF.Term("page")}
	searchPage      = vocab.Field{Property: terms.SearchPage}
	plainIdentifier = vocab.Field{Element: vocab.Identifier}
	// mereIdentifier stays a string: with a property of its own, it never becomes owl:sameAs.
	mereIdentifier = vocab.Field{Element: vocab.Identifier, Property: vocab.Identifier.DCTerms()}
)

func isProxyOf(proxy *document.Node, kind string) bool {
	return strings.EqualFold(proxy.Child("ResourceType").Value(), kind)
}

// proxies offers the formats of the resource's files.
func (v *view) proxies(d *document.Document) {
	proxies, field := d.Proxies(), format.field()
	for i := range proxies {
		kind := proxies[i].Child("ResourceType")
		if mimeType := kind.Attr("@mimetype"); isProxyOf(&proxies[i], "Resource") && isMediaType(mimeType) {
			v.offer(format, field, mapper.Value{Text: mimeType, Line: kind.Line}, context{})
		}
	}
}

// withEnvelope appends the identifiers and links that the envelope adds to the values of the components.
func withEnvelope(known []mapper.Value, d *document.Document) []mapper.Value {
	ids := identifiersOf(d, known)
	ids.addAnySelfLink(d)
	all := appendLinks(append(known, ids.added...), d, ids.own, false)
	values := all[len(known):]
	page := slices.IndexFunc(values, func(v mapper.Value) bool { return v.Field == landingPage && !isHomePage(document.Identify(v.Ref)) })
	switch {
	case page < 0 || ids.stated:
	case len(ids.added) == 0:
		// A landing page may be shared, or be an article's.
		all = append(all, mapper.Value{Field: mereIdentifier, Text: values[page].Ref, Line: values[page].Line})
	case !document.IsPersistent(document.Identify(values[0].Text)):
		values[0].Field = mereIdentifier // the resource has its page, so this is only the address of the record
	}
	return all
}

// appendLinks adds the envelope's links, except those to the resource itself. For the key, it reads them as the first release did.
func appendLinks(values []mapper.Value, d *document.Document, own map[string]bool, forKey bool) []mapper.Value {
	link := func(field vocab.Field, reference *document.Node) {
		if target := reference.Target(); !target.IsZero() && !own[target.Value()] {
			values = append(values, mapper.Value{Field: field, Ref: target.Value(), Line: reference.Line})
		}
	}
	page := func(field vocab.Field, reference *document.Node) {
		if id, _ := ident.Parse(reference.Value(), "URI"); !id.IRI.IsZero() { // what is malformed is in the whole record
			values = append(values, mapper.Value{Field: field, Ref: id.IRI.Value(), Line: reference.Line})
		}
	}
	isPartOf, hasPart, related := role("isPartOf").field(), role("hasPart").field(), relation.field()
	proxies := d.Proxies()
	for i := range proxies {
		switch proxy := &proxies[i]; {
		case isProxyOf(proxy, "LandingPage") && forKey:
			link(landingPage, proxy.Child("ResourceRef"))
		case isProxyOf(proxy, "LandingPage"):
			page(landingPage, proxy.Child("ResourceRef"))
		case isProxyOf(proxy, "SearchPage") && !forKey:
			page(searchPage, proxy.Child("ResourceRef"))
		case isProxyOf(proxy, "Metadata"):
			values = withRelative(values, hasPart, proxy.Child("ResourceRef"), own)
		case isProxyOf(proxy, "Resource"):
			link(related, proxy.Child("ResourceRef"))
		}
	}
	for _, whole := range slices.Concat(d.Root.Child("IsPartOfList").All(), d.Root.Child("Resources").Child("IsPartOfList").All()) {
		values = withRelative(values, isPartOf, &whole, own)
	}
	if name := d.Root.Child("Header").Child("MdCollectionDisplayName"); !isPlaceholder(name.Value()) {
		values = append(values, mapper.Value{Field: isPartOf, Text: name.Text, Line: name.Line})
	}
	return values
}

// identifiers are what the envelope adds to those that the components state. own has the IRIs of them all.
type identifiers struct {
	added  []mapper.Value
	own    map[string]bool
	stated bool
}

// identifiersOf starts with the components, which know best. Then comes a
// persistent self link, which archives cite a resource by.
func identifiersOf(d *document.Document, known []mapper.Value) *identifiers {
	ids, resolvable := &identifiers{own: map[string]bool{}}, false
	for i := range known {
		if value := &known[i]; value.Field == plainIdentifier {
			id, _ := ident.Parse(value.Text, value.Scheme)
			if ids.stated = true; id.Kind != "" {
				ids.own[id.IRI.Value()] = true
			}
			resolvable = resolvable || id.Kind == ident.DOI || id.Kind == ident.Handle
		}
	}
	self := d.Root.Child("Header").Child("MdSelfLink")
	if id := document.Identify(self.Value()); document.IsPersistent(id) && !resolvable && !ids.own[id.IRI.Value()] {
		ids.add(id.IRI.Value(), self.Line)
	}
	return ids
}

func (ids *identifiers) add(text string, line int) {
	ids.added, ids.own[text] = append(ids.added, mapper.Value{Field: plainIdentifier, Text: text, Line: line}), true
}

// addAnySelfLink falls back on a self link that is the address of the record alone.
func (ids *identifiers) addAnySelfLink(d *document.Document) {
	if self := d.Root.Child("Header").Child("MdSelfLink"); !ids.stated && len(ids.added) == 0 && !isPlaceholder(self.Value()) {
		ids.add(self.Text, self.Line)
	}
}

func isHomePage(id ident.Identifier) bool {
	return id.Kind == ident.URL && strings.Count(strings.TrimRight(id.IRI.Value(), "/"), "/") <= 2 && !strings.Contains(id.IRI.Value(), "?")
}
