package mapper

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/relator"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var schemaAlternateName = ns.Schema.Term("alternateName")

// rolesAfterNames parts a name from the roles after it: "Lind, Oskar (ed.)".
func (d *description) rolesAfterNames() {
	values, repeated := d.record.Values, false
	for i := range values {
		v := &values[i]
		if !v.Element.Agent() || v.Given != nil || v.Agent == Organization {
			continue
		}
		const most = 5
		found := 0
		// A publisher's name may end in a trade: "Oskar Lind, editor".
		for name, role := relator.After(v.Text, v.Element != vocab.Publisher); role != nil && found < most; name, role = relator.After(name, true) {
			v.Text, v.Roles = name, strings.TrimSpace(v.Roles+" "+role.Code)
			found++
		}
		// Some catalogues repeat a name for each of its roles.
		if last := &values[max(i-1, 0)]; found > 0 && i > 0 && last.Roles != "" && last.Field == v.Field && last.Text == v.Text && last.Ref == v.Ref {
			last.Roles += " " + v.Roles
			v.Text, v.Ref = "", ""
			values[i], values[i-1] = values[i-1], values[i]
			repeated = true
		}
	}
	if repeated {
		d.record.Values = deleteWhere(values, isEmpty)
	}
}

// rolesAndNames states what an agent did, and its names in other scripts.
// Relators refine Dublin Core's terms, and so belong to that layer.
func (d *description) rolesAndNames(v *Value, agent rdf.Term) {
	for code := range strings.FieldsSeq(v.Roles) {
		if role := relator.Find(code); role != nil && role.Term != v.Element.String() && d.writes(DCTerms) {
			d.say(role.Property, agent)
		}
	}
	for name := range strings.Lines(v.OtherNames) {
		if name, _ = clean.Text(strings.TrimSpace(name)); name == "" || name == v.Text {
			continue
		}
		literal := rdf.NewLiteral(name)
		if d.writes(MLR) {
			d.add(agent, vocab.PersonName, literal)
		}
		if d.writes(DCTerms) {
			d.add(agent, foafName, literal)
		}
		if d.writes(SchemaOrg) {
			d.add(agent, schemaAlternateName, literal)
		}
	}
}
