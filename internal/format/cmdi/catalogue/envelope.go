package catalogue

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

var landingPage = vocab.Field{Property: ns.FOAF.Term("page")}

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

// fromEnvelope returns the identifiers and links that the envelope adds to the values of the components.
func fromEnvelope(d *document.Document, known []mapper.Value) []mapper.Value {
	values, own := identifiers(d, known)
	link := func(field vocab.Field, reference *document.Node) {
		if target := document.Target(reference.Value()); !target.IsZero() && !own[target.Value()] {
			values = append(values, mapper.Value{Field: field, Ref: target.Value(), Line: reference.Line})
		}
	}
	isPartOf, hasPart, related := role("isPartOf").field(), role("hasPart").field(), relation.field()
	proxies := d.Proxies()
	for i := range proxies {
		switch proxy := &proxies[i]; {
		case isProxyOf(proxy, "LandingPage"):
			link(landingPage, proxy.Child("ResourceRef"))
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

// identifiers returns what the envelope adds to the resource's identifiers, and
// the IRIs of them all. The components know best. Then comes a persistent self
// link, which archives cite a resource by. A landing page may be shared, or be
// an article's, so it serves only where both fail; a self link of another kind,
// which is the address of the record alone, comes last.
func identifiers(d *document.Document, known []mapper.Value) (added []mapper.Value, own map[string]bool) {
	own = map[string]bool{}
	stated, resolvable := false, false
	for _, value := range known {
		if value.Field == (vocab.Field{Element: vocab.Identifier}) {
			id, _ := ident.Parse(value.Text, value.Scheme)
			if stated = true; id.Kind != "" {
				own[id.IRI.Value()] = true
			}
			resolvable = resolvable || id.Kind == ident.DOI || id.Kind == ident.Handle
		}
	}
	add := func(text string, line int) {
		added, own[text] = append(added, mapper.Value{Field: vocab.Field{Element: vocab.Identifier}, Text: text, Line: line}), true
	}
	self := d.Root.Child("Header").Child("MdSelfLink")
	if id := document.Identify(self.Value()); document.IsPersistent(id) && !resolvable && !own[id.IRI.Value()] {
		add(id.IRI.Value(), self.Line)
	}
	for _, proxy := range d.Proxies() {
		if len(own) > 0 || !isProxyOf(&proxy, "LandingPage") {
			continue
		}
		if id := document.Identify(proxy.Child("ResourceRef").Value()); id.Kind != "" && !isHomePage(id) {
			add(id.IRI.Value(), proxy.Child("ResourceRef").Line)
		}
	}
	if !stated && len(added) == 0 && !isPlaceholder(self.Value()) {
		add(self.Text, self.Line)
	}
	return added, own
}

func isHomePage(id ident.Identifier) bool {
	return id.Kind == ident.URL && strings.Count(strings.TrimRight(id.IRI.Value(), "/"), "/") <= 2 && !strings.Contains(id.IRI.Value(), "?")
}
