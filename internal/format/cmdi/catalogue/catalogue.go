// Package catalogue finds in a CMDI record the values that describe the
// resource itself. An element's concept, or else its name, says what a value
// is, and the components around it say what it is about.
package catalogue

import (
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// Reader reads the records of one run, and remembers what each declaration means.
type Reader struct {
	relations *concept.Relations
	meanings  profile.Facts[meaning]
	// spare is the room for candidates that the last record left.
	spare []candidate
	// keyed and published are that for the values, and said that for finding repeats.
	keyed, published []mapper.Value
	said             map[valueKey]bool
}

// NewReader returns a Reader. The relations may be nil.
func NewReader(relations *concept.Relations) *Reader {
	return &Reader{relations: relations}
}

// Values returns the catalogue view of a bound record, with the marks that keep its key.
func (r *Reader) Values(d *document.Document) []mapper.Value {
	v := view{Reader: r, candidates: r.spare, resources: resourceProxies(d)}
	roots := d.Root.Child("Components").All()
	for i := range roots {
		v.content(&roots[i], context{})
	}
	v.proxies(d)
	v.chooseTwice()
	r.spare = v.candidates[:0]
	r.keyed, r.published = withKeyedEnvelope(r.keyed, d), withEnvelope(r.published, d)
	return Merge(r.keyed, r.published)
}

// context is what the components around an element say of it.
type context struct {
	// depth counts them, and distance those that are more than wrappers.
	depth, distance int
	// holder is the role of a component that stands for one value, such as a
	// language or a licence, and group is its node.
	holder *meaning
	group  *document.Node
	// date is what a plain date is here.
	date role
	// file numbers the file that is described, from 1.
	file int
	// technical is set where only formats concern the resource.
	technical bool
	// some is the number of files that the component refers to, if those are not all.
	some int
}

// view is the work on one record.
type view struct {
	*Reader
	candidates []candidate
	files      int
	// resources holds the proxies of the resource's files by their ids.
	resources map[string]*document.Node
}

// content reads the attributes and children of a component.
func (v *view) content(n *document.Node, c context) {
	v.bounds(n, c)
	for i := range n.Attrs {
		if a := &n.Attrs[i]; v.meaning(a).linked && !strings.HasPrefix(v.meaning(a).name, "lang") {
			v.element(a, n, c)
		}
	}
	for i := range n.Children {
		if child := &n.Children[i]; child.IsComponent() && child.Prose == "" {
			v.component(child, n, c)
		} else {
			v.element(child, n, c)
		}
	}
}

func (v *view) component(n, parent *document.Node, c context) {
	m := v.meaning(n)
	r := v.roleOf(n, parent, c)
	c.depth++
	// The one GeneralInfo, or the Tool of a record about a tool, is the resource's whatever it refers to.
	isMain := r == wrapper && n.Count == 1 && !strings.Contains(m.name, "proxyinfo")
	if count := v.countFiles(n); count > 0 && count < len(v.resources) && !isMain && r != file {
		c.some = count
	}
	switch {
	case r == otherThing:
		return
	case r.isAgent():
		v.agents(n, r, c)
		return
	case r == source:
		if c.file == 0 && !c.technical {
			v.sources(n, n)
		}
		return
	case r == file && c.file == 0:
		v.files++
		c.file = v.files
	case r == technical || r == file:
		c.technical = true
	case r == publication:
		c.date = issued
	case r == temporal && c.holder == nil && v.period(n, c):
		return
	case r == m.component && m.holds != (vocab.Field{}):
		v.hold(n, m, &c)
	case r != wrapper || n.Count > 1 && v.hasOwnTitle(n):
		if c.distance++; m.name == "creation" {
			c.date = created
		}
	}
	v.content(n, c)
}

// hold enters a component that stands for a value. One of another element
// inside it, such as a time span in a date, does not take over.
func (v *view) hold(n *document.Node, m *meaning, c *context) {
	if c.holder != nil && c.holder.holds.Element != m.holds.Element {
		return
	}
	if c.holder == nil || !strings.HasPrefix(m.name, "iso") {
		c.group = n
	}
	c.holder = m
	if m.holds.Element == vocab.Rights || m.component == relation {
		if value, ok := valueOf(n, nil, m.component); ok {
			v.offer(m.component, m.holds, value, *c)
		}
	}
}

// roleOf corrects the role of a component's declaration by what this instance holds.
func (v *view) roleOf(n, parent *document.Node, c context) role {
	m := v.meaning(n)
	switch r := m.component; {
	case r == otherThing && c.depth == 0 && len(parent.Children) == 1 && names().standalone[m.name]:
		return wrapper
	case m.name == "name" && n.Child("namePart") != nil:
		if c.holder != nil {
			return otherThing // someone whom the resource is about
		}
		return relatorRole(n)
	case m.name == "citation" && strings.EqualFold(parent.Name, "stdyDscr"):
		return wrapper // DDI describes a study by its own citation
	case m.name == "citationinfo" && c.distance == 0 && len(n.Children) == 1 && n.Child("bibliographicCitation") != nil:
		return wrapper // how to cite the resource
	case m.name == "publication" && n.Child("ActivityInfo") != nil:
		return publication // the act of publishing, not a cited work
	case m.name == "responsible" && c.date == issued:
		return publisher
	case m.name == "responsible" && c.date == created:
		return creator
	case c.holder != nil && c.holder.component == temporal && isBound(m.name):
		return otherThing
	case r == file && v.holdsFiles(n):
		return none
	case (r == none || r == subject) && v.describesOtherThing(n):
		return otherThing
	default:
		return r
	}
}

func (v *view) holdsFiles(n *document.Node) bool {
	for i := range n.Children {
		if child := &n.Children[i]; child.IsComponent() && v.meaning(child).component == file {
			return true
		}
	}
	return false
}

// describesOtherThing tells a person or a project by its elements, whatever the component is called.
func (v *view) describesOtherThing(n *document.Node) bool {
	other := false
	for i := range n.Children {
		m := v.meaning(&n.Children[i])
		if m.element == resourceTitle {
			return false
		}
		other = other || m.element == personal || m.part == familyName || m.part == givenName || m.element == ofProject
	}
	return other
}

// hasOwnTitle tells one of several members, such as the services of a tool, from a repeated wrapper.
func (v *view) hasOwnTitle(n *document.Node) bool {
	for i := range n.Children {
		if v.meaning(&n.Children[i]).field.Element == vocab.Title {
			return len(n.Children) > 1
		}
	}
	return false
}

// sources offers the citation and the titles of a source, from any depth.
func (v *view) sources(n, group *document.Node) {
	for i := range n.Children {
		child := &n.Children[i]
		m := v.meaning(child)
		isCitation := m.element == source || m.key == "bibl"
		switch {
		case child.IsComponent() && child.Prose == "":
			if !m.component.isAgent() && (m.component != otherThing || strings.HasPrefix(m.name, "bibl")) {
				v.sources(child, group)
			}
		case isCitation || m.element == title || m.element == resourceTitle:
			if value, ok := valueOf(child, nil, source); ok {
				value.Element = vocab.Source
				offer := candidate{Value: value, role: source, group: group}
				if !isCitation {
					offer.rank = 1
				}
				v.candidates = append(v.candidates, offer)
			}
		}
	}
}
