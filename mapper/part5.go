package mapper

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/dates"
	"github.com/lodpress/lodpress/internal/value/education"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// part5Elements finds an element of Part 5 by its own IRI, or by the property of a field that it takes.
// part5Links has, for each kind of node, the property that leads to it.
var part5Elements, part5Links = func() (map[rdf.Term]*fields.Part5Element, map[string]rdf.Term) {
	elements, links := map[rdf.Term]*fields.Part5Element{}, map[string]rdf.Term{}
	for i := range fields.Part5 {
		e := &fields.Part5[i]
		if elements[e.IRI()] = e; e.Leads != "" {
			links[e.Leads] = e.IRI()
		}
	}
	for _, row := range fields.Table {
		if row.DCMI() {
			row.Property = ns.DCTerms.Term(row.Name)
		}
		if row.Part5 != "" {
			elements[row.Property] = elements[ns.MLR5.Term(row.Part5)]
		}
	}
	return elements, links
}()

var (
	hasContributor   = ns.MLR5.Term("DES1800")
	contributionDate = outside("contributionDate").Property
	schemaRoleName   = ns.Schema.Term("roleName")
)

// statedAgent is a creator, publisher or contributor. It has no node if it was stated as a literal.
type statedAgent struct {
	value Value
	node  rdf.Term
}

func (d *description) noteAgent(v *Value, node rdf.Term) {
	if d.writes(MLR5) {
		d.stated = append(d.stated, statedAgent{*v, node})
	}
}

// part5 is the work of stating the layer of Part 5. Each group of values gets one node of each kind that it needs.
type part5 struct {
	*description
	nodes  map[nodeKey]rdf.Term
	counts map[string]int
	// ages are those of each group's audience.
	ages map[uint32]education.Ages
}

type nodeKey struct {
	kind  string
	group uint32
	// apart tells a further node from the group's own.
	apart string
}

func (d *description) part5(values []Value) {
	p := part5{d, map[nodeKey]rdf.Term{}, map[string]int{}, map[uint32]education.Ages{}}
	for _, list := range [...][]Value{d.record.Values, d.options.Defaults, values} {
		for i := range list {
			v := &list[i]
			isDefault := len(d.options.Defaults) > i && v == &d.options.Defaults[i]
			// Among the values of the elements, only Dublin Core's audience and level have a place here.
			isOwn := len(values) > i && v == &values[i] || v.Property == dctermsAudience || v.Property == dctermsEducationLevel
			if e := part5Elements[v.Property]; e != nil && isOwn && (!isDefault || !has(d.record.Values, v.Field)) {
				d.at.Line = max(v.Line, d.record.Position.Line)
				p.value(e, v)
			}
		}
	}
	p.contributions(values)
}

func (p *part5) node(key nodeKey) rdf.Term {
	if key.kind == "" {
		return p.Subject
	}
	node, found := p.nodes[key]
	if !found {
		p.counts[key.kind]++
		node = mint.Part(p.Subject, "mlr5-"+key.kind+"-"+strconv.Itoa(p.counts[key.kind]))
		p.nodes[key] = node
		p.say(part5Links[key.kind], node)
	}
	return node
}

func (p *part5) value(e *fields.Part5Element, v *Value) {
	key := nodeKey{kind: e.Node, group: v.Group}
	if v.Field == ageRangeField {
		p.ageRange(key, v)
		return
	}
	if v.Property == schemaEducationalUse {
		key.apart = "use" // a row's annotator did not write it
	}
	object := p.object(e, v)
	if !object.IsZero() {
		p.add(p.node(key), e.IRI(), object)
	}
	if v.Field == contributionRoleField && !strings.EqualFold(v.Text, education.Label(object.Value())) {
		p.add(p.node(key), schemaRoleName, p.text(v)) // VA.1 has only two roles
	}
}

var schemaEducationalUse = outside("educationalUse").Property

// object returns a value in the form that its element takes, or the zero Term.
func (p *part5) object(e *fields.Part5Element, v *Value) (object rdf.Term) {
	switch e.Takes {
	case fields.Person:
		return p.annotator(v)
	case fields.Date:
		return p.plainDate(v)
	case fields.Age:
		return p.age(v)
	case fields.Language:
		if language, known := codes.ParseLanguage(v.Text); known {
			return rdf.NewLiteral(language.Code)
		}
		p.misfit(e, v, "give a code of ISO 639, such as eng")
	case fields.Time:
		if duration := education.Duration(v.Text); duration == "" {
			p.misfit(e, v, "give a duration with its unit, such as 45 min or PT45M")
		} else if !education.IsNothing(duration) {
			return ns.Typed(duration, ns.Duration)
		}
	case fields.Term:
		if object = education.Term(e.Terms, v.Ref); object.IsZero() {
			object = education.Term(e.Terms, v.Text)
		}
		if object.IsZero() && v.Field != contributionRoleField {
			p.misfit(e, v, "give a term of its vocabulary "+e.Terms)
		}
	default:
		return p.text(v)
	}
	return object
}

// misfit tells of a value that its element cannot take. It is only advice if another layer has the words.
func (p *part5) misfit(e *fields.Part5Element, v *Value, remedy string) {
	level := Warning
	if p.writes(SchemaOrg) && !schemaProperty(v.Property).IsZero() || strings.HasPrefix(v.Property.Value(), string(ns.DCTerms)) {
		level = Advice
	}
	p.notify(p.at, level, "not-in-mlr5", "Part 5 cannot take "+quote(p.text(v).Value())+" as "+e.Name+"; "+remedy)
}

func (p *part5) ageRange(key nodeKey, v *Value) {
	ages, ok := education.ParseAges(v.Text)
	if !ok {
		p.misfit(part5Elements[v.Property], v, "give years, such as 10-13 or 16-")
		return
	}
	// One audience has one range, or nobody could tell which ends go together.
	if first, found := p.ages[key.group]; !found {
		p.ages[key.group] = ages
	} else if first != ages {
		key.apart = strconv.Itoa(ages.Least) + "-" + strconv.Itoa(ages.Most)
	}
	for i, years := range [...]int{ages.Least, ages.Most} {
		if property := [...]rdf.Term{minimumAgeField.Property, maximumAgeField.Property}[i]; years >= 0 {
			p.add(p.node(key), property, ns.Typed(strconv.Itoa(years), ns.Integer))
		}
	}
}

// contributions gives each group its agents and dates. In a row of a table,
// which has no groups, a role or a date is that of the contributors.
func (p *part5) contributions(values []Value) {
	_, ofRow := p.nodes[nodeKey{kind: "contribution"}]
	roles := 0
	for i := range values {
		if values[i].Field == contributionRoleField && values[i].Group == 0 {
			roles++
		}
	}
	ofRowAgents := slices.DeleteFunc(slices.Clone(p.stated), func(a statedAgent) bool { return a.value.Group != 0 || a.value.Element != vocab.Contributor })
	if ofRow && roles > 1 && len(ofRowAgents) > 1 {
		ofRow = false
		p.notify(p.record.Position, Warning, "unpaired-roles", "the contribution names no contributor, since it is not certain who had which of its roles")
	}
	for i := range p.stated {
		v, node := &p.stated[i].value, p.stated[i].node
		if v.Group == 0 && (!ofRow || v.Element != vocab.Contributor) {
			continue
		}
		p.at.Line = max(v.Line, p.record.Position.Line)
		if node.IsZero() || !p.writes(MLR) {
			node = p.person(v, node)
		}
		p.add(p.node(nodeKey{kind: "contribution", group: v.Group}), hasContributor, node)
	}
	for i := range p.record.Values {
		if v := &p.record.Values[i]; v.Element == vocab.Date && v.Group != 0 {
			p.at.Line = v.Line
			told := len(p.Notices)
			p.add(p.node(nodeKey{kind: "contribution", group: v.Group}), contributionDate, p.plainDate(v))
			p.Notices = p.Notices[:told] // the date's own element has told them
		}
	}
}

// person states an agent as a Person of MLR. Without a node, it makes one.
func (d *description) person(v *Value, node rdf.Term) rdf.Term {
	told := len(d.Notices)
	who := d.identityOf(v)
	if d.Notices = d.Notices[:told]; node.IsZero() && len(who.iris) > 0 {
		node = who.iris[0]
	} else if node.IsZero() {
		node = mint.Part(d.Subject, "person-"+mint.Slug(strings.ToLower(v.Text)))
	}
	if d.writes(MLR5) {
		if d.add(node, ns.Type, vocab.Person); who.name != "" {
			d.add(node, vocab.PersonName, rdf.NewLiteral(who.name))
		}
	}
	if d.writes(SchemaOrg) && v.Field == annotatorField && who.name != "" {
		d.add(node, schemaName, rdf.NewLiteral(who.name))
	}
	return node
}

func (d *description) annotator(v *Value) rdf.Term { return d.person(v, rdf.Term{}) }

// plainDate returns a date with its datatype if it can be read, and else as it is.
func (d *description) plainDate(v *Value) rdf.Term {
	date, err := dates.Parse(v.Text, dates.Order(d.options.DateOrder))
	if date.Kind != 0 {
		return ns.Typed(date.Text, dateForms[date.Kind].datatype)
	}
	if errors.Is(err, dates.ErrAmbiguous) {
		d.warnOnce("ambiguous-date", "the date "+quote(v.Text)+" stays a string: "+err.Error())
	}
	return rdf.NewLiteral(v.Text)
}

// age returns a number of years, or the zero Term.
func (d *description) age(v *Value) rdf.Term {
	if ages, ok := education.ParseAges(v.Text); ok && ages.Most < 0 || v.Text == "0" {
		return ns.Typed(strconv.Itoa(max(ages.Least, 0)), ns.Integer)
	}
	d.warnOnce("not-an-age", "the age "+quote(v.Text)+" was left out; give a number of years")
	return rdf.Term{}
}

// warnOnce is for a value that two layers read.
func (d *description) warnOnce(kind, message string) {
	if !slices.Contains(d.Notices, Notice{Position: d.at, Level: Warning, Kind: kind, Message: message}) {
		d.warn(kind, message)
	}
}
