package lom

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// purpose says what the classifications of one purpose become.
type purpose struct {
	field vocab.Field
	// keyed is the field in which the first release read the taxa, if it did.
	keyed vocab.Field
	// keywords is the field of its keywords, if they are not more of the same.
	keywords vocab.Field
	// alignment is schema.org's word for the purpose, if it has one.
	alignment string
	// whole is set if a path is one value: what teaches a skill does not teach all the skills above it.
	whole bool
}

var (
	discipline = purpose{field: element(vocab.Subject), keyed: element(vocab.Subject), alignment: "educationalSubject"}
	idea       = purpose{field: element(vocab.Subject), alignment: "educationalSubject"}
	level      = purpose{field: outside("curriculumLevel"), alignment: "educationalLevel"}
	objective  = purpose{field: outside("teaches"), keywords: element(vocab.Subject), alignment: "teaches", whole: true}
	required   = purpose{field: outside("competencyRequired"), alignment: "requires", whole: true}
)

// purposes is keyed by token. The numbers are ScoLOMFR's "domaine d'enseignement" and "enseignement".
var purposes = map[string]purpose{
	"discipline": discipline, "disciplina": discipline, "scolomfrvoc028num003": discipline, "scolomfrvoc028num004": discipline,
	"": idea, "idea": idea, "idée": idea, "ideia": idea,
	"educationallevel": {field: level.field, keyed: outside("educationalLevel"), alignment: level.alignment},
	"skilllevel":       level, "niveauéducatif": level, "niveleducativo": level, "níveleducacional": level,
	"educationalobjective": objective, "objectifpédagogique": objective, "objetivoeducativo": objective, "objetivoeducacional": objective,
	"competency": objective, "compétence": objective, "competencia": objective, "competência": objective,
	"prerequisite": required, "prérequis": required, "prerrequisito": required, "prérequisito": required,
	"accessibilityrestrictions": {field: outside("accessibilitySummary"), whole: true},
	"accessrights":              {field: outside("conditionsOfAccess")},
}

func (c crosswalk) classification(n *xmltree.Node) {
	p, known := purposes[tokenOf(n, "purpose")]
	if !known {
		c.leaveOutClassification(n)
		return
	}
	before := len(c.record.Educational)
	for child := range n.Children() {
		switch key(child) {
		case "purpose", "description":
		case "taxonpath":
			c.taxonPath(p, child)
		case "keyword", "keywords":
			c.addUnkeyed(cmp.Or(p.keywords, p.field), child)
		default:
			c.leaveOut(child)
		}
	}
	// A description stands in for taxa, but is too long for a subject.
	standsIn := p.field.Element == 0 && len(c.record.Educational) == before
	for child := range n.Children() {
		if child.Is("description") && standsIn {
			c.addUnkeyed(p.field, child)
		} else if child.Is("description") {
			c.leaveOut(child)
		}
	}
}

func (c crosswalk) addUnkeyed(field vocab.Field, n *xmltree.Node) {
	for value := range langStrings(n) {
		value.Use = mapper.Unkeyed
		c.add(field, value)
	}
}

func (c crosswalk) leaveOutClassification(n *xmltree.Node) {
	name := n.Name
	if words := wordsOf(n.Child("purpose")) + n.Attr("purpose"); words != "" {
		name += " by " + words
	}
	for child := range n.Children() {
		if !child.Is("purpose") && hasText(child) {
			c.Unmapped(name, n.Line)
			return
		}
	}
}

// taxon is one step of a path.
type taxon struct {
	node *xmltree.Node
	// values are its entries, or its id if it has none.
	values []mapper.Value
	// urn is its id, if that is an IRI but no web address.
	urn string
}

// appendTaxa adds the taxa of a path, which IEEE lists and IMS nests.
func appendTaxa(taxa []taxon, path *xmltree.Node, source string) []taxon {
	for n := range path.Children() {
		if !n.Is("taxon") {
			continue
		}
		t := taxon{node: n}
		id := mapper.Value{Text: n.Child("id").Text(), Scheme: source, Line: n.Line}
		if isIRI(id.Text) {
			id.Ref, id.Text = id.Text, ""
		} else if strings.HasPrefix(id.Text, "urn:") || strings.HasPrefix(id.Text, "info:") {
			if found, _ := ident.Reference(id.Text); found.Kind != "" {
				t.urn = id.Text
			}
		}
		entry := n.Child("entry")
		if n.Leaf() {
			entry = n
		}
		for value := range langStrings(entry) {
			value.Ref = id.Ref
			t.values = append(t.values, value)
		}
		if len(t.values) == 0 && id.Text+id.Ref != "" {
			t.values = append(t.values, id)
		}
		if len(t.values) > 0 {
			taxa = append(taxa, t)
		}
		taxa = appendTaxa(taxa, n, source)
	}
	return taxa
}

func (c crosswalk) taxonPath(p purpose, path *xmltree.Node) {
	source := firstString(path.Child("source")).Text
	taxa := appendTaxa(nil, path, source)
	for i, t := range taxa {
		isStep := p.whole && i < len(taxa)-1
		switch id := t.node.Child("id"); {
		case id.Text() == "" || id.Text() == t.values[0].Text || !isStep && t.urn+t.values[0].Ref != "":
		case isStep || p.alignment == "":
			c.leaveOut(id)
		default:
			// An id that is no IRI means something only beside its source.
			for _, value := range t.values {
				value.Ref, value.Scheme, value.Use = id.Text(), source, mapper.Unkeyed
				c.add(vocab.Field{Property: fields.Alignment.Term(p.alignment)}, value)
			}
		}
		if isStep {
			if len(t.values) > len(taxa[len(taxa)-1].values) {
				c.Unmapped("taxon/entry", t.node.Line) // in a language that the last taxon lacks
			}
			continue
		}
		for _, value := range t.values {
			if p.keyed == p.field && t.urn == "" {
				c.add(p.field, value)
				continue
			}
			if value.Use = mapper.KeyOnly; p.keyed != (vocab.Field{}) {
				c.add(p.keyed, value)
			}
			if t.urn != "" {
				value.Ref = t.urn
			}
			if p.whole {
				value.Text = pathText(taxa[:i], value)
			}
			value.Use = mapper.Unkeyed
			c.add(p.field, value)
		}
	}
}

// pathText puts the steps that lead to a value before it, in its language where they have that.
func pathText(steps []taxon, last mapper.Value) string {
	if last.Text == "" {
		return ""
	}
	var words []string
	for _, step := range steps {
		at := slices.IndexFunc(step.values, func(v mapper.Value) bool { return v.Lang == last.Lang })
		if text := step.values[max(at, 0)].Text; text != "" {
			words = append(words, text)
		}
	}
	return strings.Join(append(words, last.Text), " > ")
}
