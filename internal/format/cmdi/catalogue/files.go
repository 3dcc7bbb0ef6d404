package catalogue

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/terms"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	distribution = ns.DCAT.Term("Distribution")
	accessURL    = ns.DCAT.Term("accessURL")
	byteSize     = ns.DCAT.Term("byteSize")
	byteCount    = ns.XSD.Term("nonNegativeInteger")
)

// resourceProxies returns the proxies of a record's files by their ids.
func resourceProxies(d *document.Document) map[string]*document.Node {
	proxies := d.Proxies()
	byID := make(map[string]*document.Node, len(proxies))
	for i := range proxies {
		if id := proxies[i].Attr("@id"); byID[id] != nil {
			byID[id] = new(document.Node) // nobody can tell which is meant
		} else if isProxyOf(&proxies[i], "Resource") {
			byID[id] = &proxies[i]
		}
	}
	return byID
}

// countFiles returns how many of the resource's files a node refers to.
func (v *view) countFiles(n *document.Node) (count int) {
	for id := range strings.FieldsSeq(n.Attr("@ref")) {
		if v.resources[id] != nil {
			count++
		}
	}
	return count
}

// fact is a text and its line.
type fact struct {
	Text string
	Line int
}

// fileFacts is what the components say of one file.
type fileFacts struct {
	name, mediaType, size fact
	rights                []mapper.Value
}

// AppendFiles describes each file of a bound record, with mapper.Self for the resource.
func (r *Reader) AppendFiles(statements []rdf.Statement, d *document.Document) []rdf.Statement {
	v := view{Reader: r, candidates: r.spare, resources: resourceProxies(d)}
	if len(v.resources) == 0 {
		return statements
	}
	facts := map[*document.Node]*fileFacts{}
	roots := d.Root.Child("Components").All()
	for i := range roots {
		v.findFiles(&roots[i], facts)
	}
	proxies, number := d.Proxies(), 0
	for i := range proxies {
		if proxy := &proxies[i]; isProxyOf(proxy, "Resource") && proxy.Child("ResourceRef").Value() != "" {
			number++
			f := cmp.Or(facts[proxy], &fileFacts{})
			statements = f.describe(statements, rdf.MustIRI(mapper.Self+"#distribution-"+strconv.Itoa(number)), proxy, d.Position.File)
		}
	}
	return statements
}

// findFiles reads what refers to files below n. The innermost component knows best, and so comes first.
func (v *view) findFiles(n *document.Node, facts map[*document.Node]*fileFacts) {
	for i := range n.Children {
		child := &n.Children[i]
		if child.Decl.Hidden {
			continue
		}
		v.findFiles(child, facts)
		count := v.countFiles(child)
		if count == 0 {
			continue
		}
		found := v.factsIn(child)
		if count > 1 {
			found.name, found.size = fact{}, fact{} // they are those of the files together
		}
		for id := range strings.FieldsSeq(child.Attr("@ref")) {
			if proxy := v.resources[id]; proxy != nil {
				f := facts[proxy]
				if f == nil {
					f = new(fileFacts)
					facts[proxy] = f
				}
				f.name, f.mediaType, f.size = cmp.Or(f.name, found.name), cmp.Or(f.mediaType, found.mediaType), cmp.Or(f.size, found.size)
				if len(f.rights) == 0 {
					f.rights = found.rights
				}
			}
		}
	}
}

// factsIn reads a component as if its file were the resource.
func (v *view) factsIn(n *document.Node) (f fileFacts) {
	if !n.IsComponent() {
		if e := v.meaning(n).field.Element; (e == vocab.Relation || e == vocab.Title || v.meaning(n).key == "filename") && absolute(n.Text) == "" {
			value, _ := valueOf(n, nil, title)
			f.name = fact{value.Text, value.Line}
		}
		return f
	}
	if r := v.meaning(n).component; r.isAgent() || r == otherThing && !strings.Contains(v.meaning(n).name, "link") || r == source {
		return f
	}
	v.candidates = v.candidates[:0]
	v.content(n, context{holder: v.termsOfUse(n)})
	for i := range v.candidates {
		switch c := &v.candidates[i]; {
		case c.Use == mapper.KeyOnly || c.some > 0 || c.file > 0:
		case c.Element == vocab.Title && c.rank == 0 && c.role != alternative:
			f.name = cmp.Or(f.name, fact{c.Text, c.Line})
		case c.role == format && isMediaType(c.Text):
			f.mediaType = cmp.Or(f.mediaType, fact{c.Text, c.Line})
		case c.role == size || c.role == extent:
			f.size = cmp.Or(f.size, fact{c.Text, c.Line})
		case c.Element == vocab.Rights && c.role != rightsHolder:
			f.rights = append(f.rights, c.Value)
		}
	}
	for i := range n.Children {
		child := &n.Children[i]
		switch m := v.meaning(child); {
		case child.Decl.Hidden || isPlaceholder(child.Text):
		case strings.HasSuffix(m.name, "filename"):
			f.name = cmp.Or(f.name, fact{Text: child.Text, Line: child.Line})
		case m.name == "resourcelink":
			f.name = cmp.Or(f.name, fact{Text: fileName(child.Text), Line: child.Line})
		case m.name == "bytes" || strings.HasSuffix(m.name, "sizeinbytes") || m.name == "bytesize":
			f.size = cmp.Or(f.size, fact{Text: child.Text + " B", Line: child.Line})
		case m.element == size || m.name == "filesize":
			f.size = cmp.Or(f.size, fact{Text: child.Text, Line: child.Line})
		}
	}
	return f
}

// termsOfUse returns the meaning of a component that stands for terms of use, or nil.
func (v *view) termsOfUse(n *document.Node) *meaning {
	if m := v.meaning(n); m.holds.Element == vocab.Rights {
		return m
	}
	return nil
}

// fileName returns the end of an address or a path, if that has an extension.
func fileName(reference string) string {
	if strings.Contains(reference, "?") {
		return "" // it names a program
	}
	name := reference[strings.LastIndexAny(reference, `/\@`)+1:]
	const longest = len(".textgrid")
	extension := strings.ToLower(path.Ext(name))
	if len(extension) < 2 || len(extension) > longest || extension[1] < 'a' || extension[1] > 'z' || strings.HasSuffix(reference, "//"+name) {
		return ""
	}
	if plain, err := url.PathUnescape(name); err == nil && strings.ToValidUTF8(plain, "") == plain && !strings.ContainsFunc(plain, func(r rune) bool { return r < ' ' }) {
		return plain
	}
	return name
}

func (f *fileFacts) describe(statements []rdf.Statement, node rdf.Term, proxy *document.Node, file string) []rdf.Statement {
	say := func(predicate, object rdf.Term, line int) {
		statements = append(statements, rdf.Statement{Subject: node, Predicate: predicate, Object: object, Position: rdf.Position{File: file, Line: cmp.Or(line, proxy.Line)}})
	}
	statements = append(statements, rdf.Statement{Subject: rdf.MustIRI(mapper.Self), Predicate: terms.HasFile, Object: node, Position: rdf.Position{File: file, Line: proxy.Line}})
	say(ns.Type, distribution, 0)
	reference := proxy.Child("ResourceRef")
	name := cmp.Or(f.name.Text, fileName(reference.Attr("@localURI")), fileName(proxy.Attr("@localURI")), fileName(reference.Value()))
	if target := reference.Target(); !target.IsZero() {
		say(accessURL, target, reference.Line)
	} else {
		name = cmp.Or(name, reference.Value())
	}
	if name != "" {
		say(ns.Label, rdf.NewLiteral(name), f.name.Line)
	}
	mediaTypes := []string{proxy.Child("ResourceType").Attr("@mimetype"), f.mediaType.Text}
	if i := slices.IndexFunc(mediaTypes, isMediaType); i >= 0 {
		say(format.field().Element.DCTerms(), rdf.NewLiteral(mediaTypes[i]), 0)
	}
	number, unit, _ := strings.Cut(f.size.Text, " ")
	if _, err := strconv.ParseUint(number, 10, 64); err == nil && (unit == "B" || strings.EqualFold(strings.TrimSuffix(unit, "s"), "byte")) {
		say(byteSize, ns.Typed(number, byteCount), f.size.Line)
	} else if f.size.Text != "" {
		say(extent.field().Property, rdf.NewLiteral(f.size.Text), f.size.Line)
	}
	for _, value := range f.rights {
		property, object := cmp.Or(value.Property, vocab.Rights.DCTerms()), rdf.NewLiteral(value.Text)
		if rights, known := codes.ParseRights(cmp.Or(value.Ref, value.Text)); known {
			if object = rights.IRI; rights.Licence {
				property = license.field().Property
			}
		} else if target := document.Target(cmp.Or(value.Ref, value.Text)); !target.IsZero() {
			object = target
		}
		say(property, object, value.Line)
	}
	return statements
}
