package datacite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/crosswalk"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/people"
	"github.com/lodpress/lodpress/internal/value/relator"
	"github.com/lodpress/lodpress/mapper"
)

var (
	title        = crosswalk.Field("title")
	alternative  = crosswalk.Field("alternative")
	accessRights = crosswalk.Field("accessRights")
)

func (c *conversion) text(e crosswalk.Element) {
	v := valueOf(e.Node)
	v.Ref = crosswalk.WebAddress(e.Attr("resource"))
	c.Add(e.Node, e.Target, v)
}

// joinSubtitle puts a record's one subtitle after its title in the same language.
func (c *conversion) joinSubtitle() {
	isSubtitle := func(e crosswalk.Element) bool { return e.Rule == "subtitle" }
	at := slices.IndexFunc(c.elements, isSubtitle)
	if at < 0 || slices.ContainsFunc(c.elements[at+1:], isSubtitle) {
		return
	}
	sub, values := valueOf(c.elements[at].Node), c.Record.Values
	from := slices.IndexFunc(values, func(v mapper.Value) bool { return v.Field == alternative.Field && v.Text == sub.Text })
	to := slices.IndexFunc(values, func(v mapper.Value) bool { return v.Field == title.Field && v.Lang == sub.Lang })
	if from < 0 || to < 0 {
		return
	}
	if main := values[to].Text; !strings.HasSuffix(main, sub.Text) {
		values[to].Text = strings.TrimRight(main, ": ") + " : " + sub.Text
	}
	c.Record.Values = slices.Delete(values, from, from+1)
}

var agentKinds = map[string]mapper.AgentKind{"personal": mapper.NaturalPerson, "organizational": mapper.Organization}

func (c *conversion) agent(e crosswalk.Element) {
	name := e.Node
	if !e.Leaf() {
		name = cmp.Or(e.Child(e.Name+"Name"), e.Child("name"))
	}
	v := mapper.Value{Text: textOf(name), Agent: agentKinds[crosswalk.Fold(name.Attr("nameType"))]}
	if family, given := textOf(e.Child("familyName")), textOf(e.Child("givenName")); v.Text == "" {
		v.Text = strings.Trim(family+", "+given, ", ")
	}
	if v.Agent == mapper.NaturalPerson && people.KindOf(v.Text) == people.Body ||
		v.Agent == mapper.Organization && e.Attr("contributorType") == "ContactPerson" && people.KindOf(v.Text) == people.Individual {
		v.Agent = 0 // a repository's guess, or the default of its form
	}
	iris := []string{c.AgentIRI(e.Node, e.Attr("publisherIdentifier"), e.Attr("publisherIdentifierScheme"))}
	for n := range e.Children() {
		if n.Is("nameIdentifier") {
			iris = append(iris, c.AgentIRI(n, textOf(n), n.Attr("nameIdentifierScheme")))
		} else if n.Is("affiliation") {
			c.Leave(n, nil)
		}
	}
	v.Ref = crosswalk.JoinIRIs(iris)
	// MARC's supervisor is that of a degree, and its "other" says nothing.
	if role := relator.Find(e.Attr("contributorType")); role != nil && role.Code != "dgs" && role.Code != "oth" {
		v.Roles = role.Code
	}
	c.AddAgent(e.Node, e.Target.Field.Element, v)
}

// year gives way to a fuller date of issue in the same year.
func (c *conversion) year(e crosswalk.Element) {
	year := textOf(e.Node)
	defer func() { c.hasYear = true }()
	if c.hasYear || !slices.ContainsFunc(c.elements, func(other crosswalk.Element) bool {
		return other.Target == e.Target && other.Rule != e.Rule && strings.HasPrefix(other.Text(), year)
	}) {
		c.text(e)
	}
}

// resourceType reads the general type and the depositor's own. OpenAIRE's general types are too broad to say anything.
func (c *conversion) resourceType(e crosswalk.Element) {
	own, general := valueOf(e.Node), strings.TrimSpace(e.Attr("resourceTypeGeneral"))
	if own.Ref = crosswalk.WebAddress(e.Attr("uri")); own.Ref == "" && (own.Text == "" || general != "Other") {
		c.Add(e.Node, e.Target, mapper.Value{Text: general})
	}
	if own.Ref != "" || crosswalk.Fold(own.Text) != crosswalk.Fold(general) || general == "Other" {
		c.Add(e.Node, e.Target, own)
	}
}

func (c *conversion) subject(e crosswalk.Element) {
	v := valueOf(e.Node)
	v.Ref = c.ValueIRI(e.Node)
	c.AddConcept(e.Node, e.Target, v)
}

func (c *conversion) language(e crosswalk.Element) {
	if crosswalk.IsLanguage(e.Text()) {
		c.text(e)
	}
}

// sizes adds up the bare numbers of Dataverse, which lists the bytes and the format of each file.
func (c *conversion) sizes(e crosswalk.Element) {
	const fewestBytes = 1000 // fewer are as likely pages
	files, total := 0, 0
	for n := range e.Children() {
		size, err := strconv.ParseUint(n.Text(), 10, 40)
		if files++; err != nil {
			total = 0
			break
		}
		total += int(size)
	}
	formats := 0
	if total >= fewestBytes && !c.hasSizes {
		c.hasSizes = true
		for range e.Parent.Child("formats").Children() {
			formats++
		}
	}
	if formats > 0 && formats == files {
		c.Add(e.Node, e.Target, mapper.Value{Text: text.Count(files, "file") + ", " + text.Count(total, "byte")})
		return
	}
	for n := range e.Children() {
		c.Add(n, e.Target, mapper.Value{Text: textOf(n)})
	}
}

func (c *conversion) rights(e crosswalk.Element) {
	v, to := valueOf(e.Node), e.Target
	if v.Ref = strings.TrimSpace(cmp.Or(e.Attr("rightsURI"), e.Attr("uri"))); strings.HasPrefix(v.Text, "info:eu-repo/semantics/") {
		v, to = mapper.Value{Ref: v.Text}, accessRights
	}
	if code := e.Attr("rightsIdentifier"); v.Ref == "" && code != "" {
		if rights, known := codes.ParseRights(code); known {
			v.Ref = rights.IRI.Value()
		} else if v.Text == "" {
			v.Text = code
		}
	}
	c.Add(e.Node, to, v)
}

// point reads version 4's two elements, or version 3's two numbers.
func (c *conversion) point(e crosswalk.Element) {
	north, east := e.Child("pointLatitude").Text(), e.Child("pointLongitude").Text()
	if pair := strings.Fields(e.OwnText()); len(pair) == 2 {
		north, east = pair[0], pair[1]
	}
	c.Point(e.Node, north, east)
}

func (c *conversion) identifier(e crosswalk.Element) { c.Add(e.Node, e.Target, identifierOf(e.Node)) }

// resolvers give an address to the kinds of identifier that package ident does not know.
var resolvers = map[string]string{"pmid": "https://pubmed.ncbi.nlm.nih.gov/", "arxiv": "https://arxiv.org/abs/"}

// identifierOf puts its kind before a bare number, which would say nothing and might be another record's key.
func identifierOf(n *xmltree.Node) mapper.Value {
	v := mapper.Value{Text: textOf(n)}
	if v.Text == "" {
		return v
	}
	v.Scheme = strings.TrimSpace(n.Attr(n.Name + "Type"))
	kind := crosswalk.Fold(v.Scheme)
	if strings.HasSuffix(kind, "issn") {
		v.Scheme = "ISSN"
	}
	number := strings.TrimPrefix(strings.ToLower(v.Text), kind+":")
	if resolvers[kind] != "" && number != "" && strings.Trim(number, "0123456789.v") == "" {
		return mapper.Value{Text: resolvers[kind] + number}
	}
	if id, err := ident.Work(v.Text, v.Scheme); id.Kind == "" && err == nil && strings.HasPrefix(n.Name, "related") && strings.Trim(v.Text, "0123456789") == "" {
		v.Text = strings.TrimSpace(v.Scheme + " " + v.Text)
	}
	return v
}

// related reads an identifier, or an item that has a title and perhaps an identifier.
func (c *conversion) related(e crosswalk.Element) {
	if e.Leaf() {
		c.identifier(e)
		return
	}
	v, name := identifierOf(e.Child("relatedItemIdentifier")), textOf(e.Child("titles").Child("title"))
	if id, _ := ident.Work(v.Text, v.Scheme); name != "" && id.Kind != "" {
		v = mapper.Value{Ref: id.IRI.Value()}
	} else {
		c.Add(e.Node, e.Target, v)
		v = mapper.Value{}
	}
	v.Text = name
	c.Add(e.Node, e.Target, v)
}
