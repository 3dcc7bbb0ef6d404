package lom

import (
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/vocab"
)

// flatOBAA reads the form in which Brazil's federation of repositories puts a
// whole record into its general category, as obaaTitle and its like.
func (c crosswalk) flatOBAA(general *xmltree.Node) {
	// Nothing pairs a role with its entity, so the roles count only if they agree.
	role, agreed := tokenOf(general, "obaaRole"), true
	for n := range general.Children() {
		agreed = agreed && (!n.Is("obaaRole") || token(n) == role)
	}
	agent := vocab.Contributor
	if agreed {
		agent, _ = roleOf(role)
	}
	c.fields(general, func(c crosswalk, n *xmltree.Node) bool {
		switch key(n) {
		case "obaarole":
			return agreed
		case "obaaentity":
			c.entity(agent, n)
		case "obaadate":
			c.add(element(vocab.Date), moment(n))
		case "obaalearningresourcetype":
			c.resourceType(vocabulary(n))
		default:
			return c.general(n)
		}
		return true
	})
}
