package marc

import (
	"strings"

	"github.com/lodpress/lodpress/internal/value/isbd"
	"github.com/lodpress/lodpress/internal/value/relator"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func (c *conversion) person(f *field, r *row) {
	if f.indicators[0] == '3' { // a family
		c.agent(f, r, 0, 'e')
	} else {
		c.agent(f, r, mapper.NaturalPerson, 'e')
	}
}

func (c *conversion) body(f *field, r *row)    { c.agent(f, r, mapper.Organization, 'e') }
func (c *conversion) meeting(f *field, r *row) { c.agent(f, r, 0, 'j') }

// name is one from no authority file.
func (c *conversion) name(f *field, r *row) {
	if f.indicators[0] == '1' {
		c.agent(f, r, mapper.NaturalPerson, 'e')
	} else {
		c.agent(f, r, 0, 'e')
	}
}

var (
	workLayout   = layoutOf("a b ,c (q ,d .t ,m .n .p ,r .k .l .s .f ;o")
	roleDividers = strings.NewReplacer(" and ", ",", " & ", ",", ";", ",", "/", ",")
)

// agent reads a name, whose role is given by a code in $4 or else by words in the subfield term.
func (c *conversion) agent(f *field, r *row, kind mapper.AgentKind, term byte) {
	if r.field.Element != vocab.Creator && f.first("t") != "" {
		c.work(f)
		return
	}
	var roles relator.Set
	for code, text := range f.subfields() {
		if code == '4' {
			roles.Add(text)
		}
	}
	coded := roles.Codes != ""
	for code, text := range f.subfields() {
		if code == term && !coded && !roles.Add(text) {
			for word := range strings.SplitSeq(roleDividers.Replace(text), ",") {
				roles.Add(word)
			}
		}
	}
	element := roles.Element(r.field.Element)
	if element == 0 {
		c.local(f, r)
		return
	} else if r.field.Element == vocab.Creator {
		element = vocab.Creator
	}
	v := mapper.Value{Text: isbd.Trim(f.join(r.subfields)), Ref: authoritiesOf(f), Agent: kind, Roles: roles.Codes}
	for _, twin := range c.takeTwins(f) {
		v.OtherNames += isbd.Trim(twin.join(r.subfields)) + "\n"
	}
	c.addAgent(f, element, v)
}

// work reads a name with a title, which stands for another work and not for an agent of this one.
func (c *conversion) work(f *field) {
	to := relation
	if f.indicators[1] == '2' {
		to = hasPart
	}
	for _, f := range append([]*field{f}, c.takeTwins(f)...) {
		c.add(f, to, mapper.Value{Text: isbd.Trim(f.join(workLayout))})
	}
}

// addAgent makes one agent of a name that comes again, as it does for each of its roles in some catalogues.
func (c *conversion) addAgent(f *field, element vocab.Element, v mapper.Value) {
	values := c.made.Values
	for i := max(0, len(values)-nearby); i < len(values); i++ {
		old := &values[i]
		if old.Text != v.Text || old.Ref != v.Ref && old.Ref != "" && v.Ref != "" ||
			old.Element != element && (old.Element != vocab.Creator || element != vocab.Contributor) {
			continue
		}
		for code := range strings.FieldsSeq(v.Roles) {
			if !strings.Contains(old.Roles, code) {
				old.Roles = strings.TrimSpace(old.Roles + " " + code)
			}
		}
		if old.OtherNames == "" {
			old.OtherNames = v.OtherNames
		}
		old.Ref, old.Agent = max(old.Ref, v.Ref), max(old.Agent, v.Agent)
		return
	}
	c.add(f, vocab.Field{Element: element}, v)
}

// publication reads the publishers, and the date if field 008 has none.
func (c *conversion) publication(f *field, r *row) {
	names := publishers(f)
	others := make([]string, len(names))
	for _, twin := range c.takeTwins(f) {
		// Nothing but their order pairs the names.
		if again := publishers(twin); len(again) == len(names) {
			for i := range again {
				others[i] += again[i] + "\n"
			}
		}
	}
	for i, name := range names {
		if lower := strings.ToLower(name); !isbd.IsUnknown(name) && !strings.HasPrefix(lower, "distribut") && !strings.Contains(lower, "[distribut") {
			c.addAgent(f, vocab.Publisher, mapper.Value{Text: name, OtherNames: others[i]})
		}
	}
	if !c.dated {
		c.date(f, r)
	}
}

func publishers(f *field) (names []string) {
	for code, text := range f.subfields() {
		if code == 'b' {
			names = append(names, isbd.Trim(isbd.Unbracket(isbd.Trim(isbd.WithoutNonFiling(text)))))
		}
	}
	return names
}
