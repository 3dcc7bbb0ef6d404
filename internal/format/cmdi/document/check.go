package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/xsd"
)

// Fault is a breach of the rules that CMDI has for the envelope of every record.
type Fault struct {
	Rule, Message, Value string
	Line                 int
}

// content lists the children that an element may have, in order. A name is
// followed by "?" if it is optional, and by "*" if it may also be repeated.
type content map[string][]string

var (
	commonContent = content{
		"ResourceProxyList":    {"ResourceProxy*"},
		"ResourceProxy":        {"ResourceType", "ResourceRef"},
		"JournalFileProxyList": {"JournalFileProxy*"},
		"JournalFileProxy":     {"JournalFileRef"},
		"ResourceRelationList": {"ResourceRelation*"},
		"IsPartOfList":         {"IsPartOf*"},
	}
	contentByVersion = map[string]content{
		"1.1": {
			"CMD":              {"Header", "Resources", "Components"},
			"Header":           {"MdCreator*", "MdCreationDate?", "MdSelfLink?", "MdProfile?", "MdCollectionDisplayName?"},
			"Resources":        {"ResourceProxyList", "JournalFileProxyList", "ResourceRelationList", "IsPartOfList?"},
			"ResourceRelation": {"RelationType", "Res1", "Res2"},
		},
		"1.2": {
			"CMD":              {"Header", "Resources", "IsPartOfList?", "Components"},
			"Header":           {"MdCreator*", "MdCreationDate?", "MdSelfLink?", "MdProfile", "MdCollectionDisplayName?"},
			"Resources":        {"ResourceProxyList", "JournalFileProxyList", "ResourceRelationList"},
			"ResourceRelation": {"RelationType", "Resource*"},
			"Resource":         {"Role?"},
		},
	}
	resourceTypes = []string{"Resource", "Metadata", "LandingPage", "SearchPage", "SearchService"}
)

type checker struct {
	version string
	proxies map[string]bool
	faults  []Fault
}

// CheckEnvelope returns the faults outside the components of a bound record. What is omitted is not checked.
func (d *Document) CheckEnvelope() []Fault {
	c := checker{version: d.Root.Attr("@CMDVersion"), proxies: map[string]bool{}}
	if contentByVersion[c.version] == nil {
		// Records from before 1.1 have no version.
		if c.version != "" || d.isVersion12 {
			c.fail("envelope-version", &d.Root, c.version, "CMDVersion must be 1.1 or 1.2")
		}
		if c.version = "1.1"; d.isVersion12 {
			c.version = "1.2"
		}
	}
	c.check(&d.Root)
	return c.faults
}

func (c *checker) fail(rule string, at *Node, value, message string) {
	c.faults = append(c.faults, Fault{rule, message, value, at.Line})
}

func (c *checker) check(n *Node) {
	if n.Omitted && strings.HasPrefix(n.Name, "ResourceProxy") {
		c.proxies = nil // references cannot be checked
	}
	if n.Omitted || n.Name == "Components" {
		return
	}
	allowed := contentByVersion[c.version][n.Name]
	if allowed == nil {
		allowed = commonContent[n.Name]
	}
	for _, name := range allowed {
		if bare := strings.TrimRight(name, "?*"); bare == name && n.Child(name) == nil {
			c.fail("envelope-required", n, "", n.Name+" lacks the required "+name)
		}
	}
	reached := 0
	for i := range n.Children {
		child := &n.Children[i]
		place := slices.IndexFunc(allowed, func(name string) bool { return strings.TrimRight(name, "?*") == child.Name })
		switch {
		case place < 0:
			c.fail("envelope-unknown", child, child.Name, fmt.Sprintf("CMDI %s has no such element in %s: remove it, or check its spelling and place", c.version, n.Name))
			continue
		case child.Ordinal == 2 && !strings.HasSuffix(allowed[place], "*"):
			c.fail("envelope-too-many", child, "", child.Name+" may occur only once in "+n.Name)
		case place < reached:
			c.fail("envelope-order", child, "", child.Name+" must stand before "+strings.TrimRight(allowed[reached], "?*"))
		}
		reached = place
		c.check(child)
	}
	c.value(n)
}

func (c *checker) value(n *Node) {
	switch n.Name {
	case "MdCreationDate":
		if !xsd.Valid(n.Text, ns.Date.Value()) {
			c.fail("envelope-date", n, n.Text, "MdCreationDate must be a date such as 2020-12-31")
		}
	case "MdProfile":
		if n.Text == "" && c.version == "1.2" {
			c.fail("envelope-required", n, "", "MdProfile must give the id of the profile")
		}
	case "ResourceType":
		if !slices.Contains(resourceTypes, n.Text) {
			c.fail("proxy-type", n, n.Text, "ResourceType must be one of: "+strings.Join(resourceTypes, ", "))
		}
	case "ResourceProxy":
		id := find(n.Attrs, "@id")
		switch {
		case id != nil && id.Omitted:
			c.proxies = nil
		case id.Value() == "" || c.proxies[id.Text]:
			c.fail("proxy-id", n, id.Value(), "each ResourceProxy must have an id of its own")
		case c.proxies != nil:
			c.proxies[id.Text] = true
		}
	case "ResourceRelation":
		if ends := n.Child("Resource"); c.version == "1.2" && (ends == nil || ends.Count != 2) {
			c.fail("envelope-required", n, "", "ResourceRelation must have two Resource elements")
		}
	case "Resource", "Res1", "Res2":
		if ref := find(n.Attrs, "@ref"); c.proxies != nil && (ref == nil || !ref.Omitted && !c.proxies[ref.Text]) {
			c.fail("proxy-reference", n, ref.Value(), "ref names no resource proxy of this record")
		}
	}
}
