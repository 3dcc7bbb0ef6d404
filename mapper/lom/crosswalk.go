package lom

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/vcard"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmlrecord"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

func element(e vocab.Element) vocab.Field { return vocab.Field{Element: e} }

func refined(e vocab.Element, term string) vocab.Field {
	return vocab.Field{Element: e, Property: ns.DCTerms.Term(term)}
}

var (
	created = refined(vocab.Date, "created")
	issued  = refined(vocab.Date, "issued")

	status           = fields.Named("creativeWorkStatus")
	contributionRole = fields.Named("contributionRole")
)

// crosswalk is the mapping of one record.
type crosswalk struct {
	xmlrecord.Envelope
	record *mapper.Record
	// group is that of the values in hand, and groups counts those of the record.
	group  uint32
	groups *uint32
}

// inGroup returns a crosswalk whose values belong together.
func (c crosswalk) inGroup() crosswalk {
	*c.groups++
	c.group = *c.groups
	return c
}

func read(lom *xmltree.Node, envelope xmlrecord.Envelope) {
	const usualValues = 20
	c := crosswalk{Envelope: envelope, groups: new(uint32), record: &mapper.Record{
		Position: envelope.Position(lom), Key: envelope.Key, Values: input.NewValues(usualValues),
	}}
	for category := range lom.Children() {
		switch key(category) {
		case "general":
			c.generalCategory(category)
		case "lifecycle":
			c.addEducational(status, mapper.Value{Text: category.Attr("status"), Line: category.Line}) // as ILIAS writes it
			c.fields(category, crosswalk.lifeCycle)
		case "technical":
			c.fields(category, crosswalk.technical)
		case "educational":
			grouped := c.inGroup()
			grouped.educationalAttributes(category)
			grouped.fields(category, crosswalk.educational)
		case "annotation":
			c.inGroup().fields(category, crosswalk.annotation)
		case "rights":
			c.cost(category.Attr("cost"), category.Line) // as ILIAS writes it
			c.fields(category, crosswalk.rights)
		case "relation":
			c.relation(category)
		case "classification":
			c.inGroup().classification(category)
		case "taxonpath":
			// OpenCourseWare's manifests give their topics with no classification around them.
			c.taxonPath(discipline, category)
		case "metametadata":
			// It describes the record, not the resource.
		default:
			c.leaveOut(category)
		}
	}
	c.doubtCollection()
	envelope.Emit(input.Item{Record: c.record})
}

// fields maps each field of a category, and counts those that mapField declines.
func (c crosswalk) fields(category *xmltree.Node, mapField func(crosswalk, *xmltree.Node) bool) {
	if category.Leaf() {
		c.leaveOut(category)
	}
	for field := range category.Children() {
		if !mapField(c, field) {
			c.leaveOut(field)
		}
	}
}

func (c crosswalk) leaveOut(n *xmltree.Node) {
	if hasText(n) {
		c.Unmapped(n.Parent.Name+"/"+n.Name, n.Line)
	}
}

// hasText passes over the source of a Vocabulary, which templates fill in
// whether or not there is a value.
func hasText(n *xmltree.Node) bool {
	if n.Leaf() {
		return n.Text() != ""
	}
	for child := range n.Children() {
		if !child.Is("source") && hasText(child) {
			return true
		}
	}
	return n.OwnText() != ""
}

func (c crosswalk) add(field vocab.Field, value mapper.Value) {
	if value.Text == "" && value.Ref == "" {
		return
	}
	if value.Field, value.Group = field, c.group; field.Element == 0 {
		c.record.Educational = append(c.record.Educational, value)
	} else {
		c.record.Values = append(c.record.Values, value)
	}
}

func (c crosswalk) addStrings(field vocab.Field, n *xmltree.Node) {
	for value := range langStrings(n) {
		c.add(field, value)
	}
}

// addCodes adds texts that are in no language, whatever the record says.
func (c crosswalk) addCodes(e vocab.Element, n *xmltree.Node) {
	for value := range langStrings(n) {
		value.Lang = ""
		c.add(element(e), value)
	}
}

// generalCategory also divides the lists that stand in one keyword.
func (c crosswalk) generalCategory(category *xmltree.Node) {
	before := len(c.record.Values)
	if category.Child("obaaTitle") != nil {
		c.flatOBAA(category)
	} else {
		c.fields(category, crosswalk.general)
	}
	c.record.Values = append(c.record.Values[:before], c.Divide(c.record.Values[before:])...)
}

func (c crosswalk) general(n *xmltree.Node) bool {
	switch strings.TrimPrefix(key(n), "obaa") {
	case "identifier", "catalogentry":
		c.identifiers(element(vocab.Identifier), n)
	case "title":
		c.addStrings(element(vocab.Title), n)
	case "language":
		// LOM has "none" written for a resource without words.
		if text := n.Text(); text == "none" || text == "x-none" {
			return false
		}
		c.addCodes(vocab.Language, n)
		if n.Text() == "" {
			c.add(element(vocab.Language), mapper.Value{Text: n.Attr("language"), Line: n.Line})
		}
	case "description":
		c.addStrings(element(vocab.Description), n)
	case "keyword", "keywords":
		c.addStrings(element(vocab.Subject), n)
	case "coverage":
		c.addStrings(element(vocab.Coverage), n)
	case "documenttype", "generalresourcetype":
		c.add(element(vocab.Type), vocabulary(n))
	case "aggregationlevel":
		level := strings.TrimPrefix(token(n), "scolomfrvoc008num0")
		if level == "2" || level == "3" || level == "4" {
			c.addCollection(level, n.Line)
		}
		return level == "3" || level == "4"
	default:
		return false
	}
	return true
}

func (c crosswalk) lifeCycle(n *xmltree.Node) bool {
	if !n.Is("contribute") {
		return c.simple(n)
	}
	c = c.inGroup()
	before := len(c.record.Values)
	agent, date := roleOf(tokenOf(n, "role"))
	for child := range n.Children() {
		switch key(child) {
		case "role":
		case "entity", "centity":
			c.entity(agent, child)
		case "date":
			c.add(date, moment(child))
			c.leaveOutDescription(child)
		default:
			c.leaveOut(child)
		}
	}
	if role := vocabulary(n.Child("role")); len(c.record.Values) > before {
		role.Text, role.Line = cmp.Or(role.Text, n.Attr("role")), cmp.Or(role.Line, n.Line)
		c.addEducational(contributionRole, role)
	} else if n.Child("role") != nil {
		c.leaveOut(n.Child("role"))
	}
	return true
}

// roleOf returns the fields for the entities and the date of a contribution.
func roleOf(token string) (agent vocab.Element, date vocab.Field) {
	switch token {
	case "author", "creator", "auteur", "auteure", "autor", "autora", "autorin", "autore", "автор":
		return vocab.Creator, created
	case "publisher", "éditeur", "editeur", "uitgever", "publicador", "editore", "verlag", "издатель":
		return vocab.Publisher, issued
	}
	return vocab.Contributor, element(vocab.Date)
}

var nameless = xmltree.Remark{Level: mapper.Note, Kind: "nameless-entity", Message: "an entity names nobody and was left out: give its vCard an FN or ORG"}

func (c crosswalk) entity(role vocab.Element, n *xmltree.Node) {
	if !n.Leaf() && n.OwnText() == "" {
		for child := range n.Children() {
			if slices.Contains([]string{"vcard", "string", "langstring", "name"}, key(child)) {
				c.entity(role, child)
			} else {
				c.leaveOut(child)
			}
		}
		return
	}
	text := n.Text()
	agents := vcard.Agents(text)
	if len(agents) == 0 && text != "" {
		c.Remark(nameless, n.Line)
	}
	for _, agent := range agents {
		c.add(element(role), mapper.Value{Text: agent.Name, Ref: agent.Ref, Agent: agent.Kind, Line: n.Line})
	}
}

func (c crosswalk) technical(n *xmltree.Node) bool {
	switch key(n) {
	case "format":
		c.addCodes(vocab.Format, n)
	case "location":
		// Packaging tools write "." for the package itself, which identifies nothing.
		if place := n.Text(); place == "." || place == "./" {
			return false
		}
		c.addCodes(vocab.Identifier, n)
	case "extendedlocation":
		c.fields(n, crosswalk.technical)
	case "requirement":
		return c.requirement(n)
	default:
		return c.simple(n)
	}
	return true
}

func (c crosswalk) rights(n *xmltree.Node) bool {
	switch key(n) {
	case "description":
		// ILIAS may give the number of an entry in its own list of licences.
		if n.Leaf() && strings.HasPrefix(n.Text(), "il_copyright_entry__") {
			return false
		}
		c.addStrings(element(vocab.Rights), n)
		return true
	case "cost":
		return c.cost(token(n), n.Line)
	case "access":
		c.fields(n, crosswalk.simple)
		return true
	case "license", "licence":
		c.add(refined(vocab.Rights, "license"), vocabulary(n))
		return true
	case "copyrightandotherrestrictions", "copyright":
		// LOM allows yes or no here, but several profiles put the licence.
		if isYesOrNo(token(n)) {
			return false
		}
		value := vocabulary(n)
		if iri := licenceOfCode(value.Text); iri != "" {
			value = mapper.Value{Text: iri, Line: value.Line}
		}
		c.add(element(vocab.Rights), value)
		return true
	}
	return false
}

func isYesOrNo(token string) bool {
	// ScoLOMFR numbers the words that recur in its vocabularies: "yes_2".
	switch strings.TrimRight(token, "0123456789") {
	case "", "yes", "no", "true", "false", "y", "n", "oui", "non", "ja", "nee", "nein", "si", "sí", "sim", "nao", "não",
		"none", "unknown", "notappropriate", "nocorresponde":
		return true
	}
	return false
}

// licenceOfCode knows the codes of NL-LOM, such as "cc-by-sa-40". Those of
// version 3.0 stay as they are, since they do not say which country's is meant.
func licenceOfCode(code string) string {
	switch code = strings.ToLower(code); code {
	case "cc0-10":
		return "https://creativecommons.org/publicdomain/zero/1.0/"
	case "cc-by-40", "cc-by-sa-40", "cc-by-nd-40", "cc-by-nc-40", "cc-by-nc-sa-40", "cc-by-nc-nd-40":
		return "https://creativecommons.org/licenses/" + code[len("cc-"):len(code)-len("-40")] + "/4.0/"
	}
	return ""
}

var relationKinds = func() map[string]vocab.Field {
	kinds := map[string]vocab.Field{"isbasedon": element(vocab.Source)}
	for term := range strings.FieldsSeq(`isPartOf hasPart isVersionOf hasVersion isFormatOf hasFormat
		references isReferencedBy requires isRequiredBy replaces isReplacedBy conformsTo`) {
		kinds[strings.ToLower(term)] = refined(vocab.Relation, term)
	}
	return kinds
}()

func (c crosswalk) relation(n *xmltree.Node) {
	field, found := relationKinds[tokenOf(n, "kind")]
	if !found {
		field = element(vocab.Relation)
	}
	if n.Leaf() {
		c.addStrings(field, n)
	}
	for child := range n.Children() {
		if child.Is("resource") {
			c.related(field, child)
		} else if !child.Is("kind") || !found && n.Child("resource") != nil && hasText(n.Child("resource")) {
			c.leaveOut(child)
		}
	}
}

// related names a resource by its identifiers or, with none, its description.
func (c crosswalk) related(field vocab.Field, resource *xmltree.Node) {
	if resource.Leaf() {
		c.addStrings(field, resource)
	}
	before := len(c.record.Values)
	for child := range resource.Children() {
		if isIdentifier(child) {
			c.identifiers(field, child)
		}
	}
	identified := len(c.record.Values) > before
	for child := range resource.Children() {
		if child.Is("description") && !identified {
			c.addStrings(field, child)
		} else if !isIdentifier(child) {
			c.leaveOut(child)
		}
	}
}

// identifiers allows for several catalogs and entries run together in one element.
func (c crosswalk) identifiers(field vocab.Field, n *xmltree.Node) {
	c.add(field, identifier(n))
	first, catalog := n.Child("entry"), ""
	for child := range n.Children() {
		if child.Is("catalog") {
			catalog = child.Text()
		} else if child.Is("entry") && child != first {
			c.add(field, mapper.Value{Text: firstString(child).Text, Scheme: catalog, Line: child.Line})
		}
	}
}

func isIdentifier(n *xmltree.Node) bool { return key(n) == "identifier" || key(n) == "catalogentry" }
