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

// rolesAfterNames parts a name from the role in brackets after it: "Lind, Oskar (ed.)".
func (d *description) rolesAfterNames() {
	for i := range d.record.Values {
		v := &d.record.Values[i]
		if !v.Element.Agent() || v.Given != nil || v.Agent == Organization || !strings.HasSuffix(v.Text, ")") && !strings.HasSuffix(v.Text, "]") {
			continue
		}
		at := strings.LastIndexAny(v.Text, "([")
		if at < 1 {
			continue
		}
		name, word := strings.TrimRight(v.Text[:at], " ,"), v.Text[at+1:len(v.Text)-1]
		if role := relator.InBrackets(word); role != nil && name != "" {
			v.Text, v.Roles = name, strings.TrimSpace(v.Roles+" "+role.Code)
		}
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
