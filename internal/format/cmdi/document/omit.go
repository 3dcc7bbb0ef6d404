package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
)

// Omission empties the nodes that are not to be published.
type Omission struct {
	rules     []rule
	relations *concept.Relations
	verdicts  map[*profile.Decl]bool
}

// rule is a concept, or else the end of a path.
type rule struct {
	written, concept string
	path             []string
	fromRoot         bool
	matched          bool
}

// NewOmission takes names, paths and concept IRIs.
func NewOmission(choices []string, relations *concept.Relations) (*Omission, error) {
	o := &Omission{relations: relations, verdicts: map[*profile.Decl]bool{}}
	for _, written := range choices {
		r, choice := rule{written: written}, strings.TrimSpace(written)
		if strings.Contains(choice, "://") || strings.HasPrefix(choice, "hdl:") || strings.HasPrefix(choice, "urn:") {
			r.concept = concept.Canonical(choice)
		} else {
			r.fromRoot = strings.HasPrefix(choice, "/") && !strings.HasPrefix(choice, "//")
			for step := range strings.SplitSeq(strings.Trim(choice, "/"), "/") {
				r.path = append(r.path, step[strings.LastIndexByte(step, ':')+1:])
			}
			if len(r.path) > 2 && r.path[0] == "CMD" && r.path[1] == "Components" {
				r.path = r.path[1:]
			}
			if len(r.path) > 1 && (r.path[0] == "CMD" || r.path[0] == "Components") {
				r.path, r.fromRoot = r.path[1:], true
			}
		}
		if slices.Contains(r.path, "") || strings.ContainsAny(choice, " ,*[") && r.concept == "" {
			return nil, fmt.Errorf("%q is not one name, path or concept; give one such as Email or Contact/Email, and repeat the flag for more", written)
		}
		o.rules = append(o.rules, r)
	}
	return o, nil
}

// Apply empties the chosen nodes of a bound record, except its root component.
// It returns false if nothing is chosen in this run.
func (o *Omission) Apply(d *Document) bool {
	if len(o.rules) > 0 {
		o.apply(&d.Root, d.Root.Child("Components"))
	}
	return len(o.rules) > 0
}

func (o *Omission) apply(n, payload *Node) {
	for _, nodes := range [...][]Node{n.Attrs, n.Children} {
		for i := range nodes {
			child := &nodes[i]
			// It goes down first, so that a rule inside an omitted component counts as matched.
			o.apply(child, payload)
			if child == payload || n == payload || child.IsLang() || !o.chooses(child.Decl) {
				continue
			}
			child.Omit()
			n.Prose = ""
		}
	}
}

// Omit empties a node. It keeps the attributes' names, since the profile may require them.
func (n *Node) Omit() {
	n.Text, n.Prose, n.Children, n.Omitted = "", "", nil, true
	for i := range n.Attrs {
		n.Attrs[i].Omit()
	}
}

func (o *Omission) chooses(d *profile.Decl) bool {
	chosen, known := o.verdicts[d]
	if !known {
		concepts := o.relations.Concepts(d.ConceptLink)
		for i := range o.rules {
			if r := &o.rules[i]; slices.Contains(concepts, r.concept) || r.concept == "" && r.endsAt(d) {
				r.matched, chosen = true, true
			}
		}
		o.verdicts[d] = chosen
	}
	return chosen
}

func (r *rule) endsAt(d *profile.Decl) bool {
	for _, step := range slices.Backward(r.path) {
		if d.Parent == nil || !strings.EqualFold(step, d.Name) && !strings.EqualFold(step, d.Label()) {
			return false
		}
		d = d.Parent
	}
	return !r.fromRoot || d.Parent == nil
}

// Unmatched returns the choices that have matched nothing so far.
func (o *Omission) Unmatched() []string {
	var choices []string
	for _, r := range o.rules {
		if !r.matched {
			choices = append(choices, r.written)
		}
	}
	return choices
}

// NeedsProfiles reports whether a choice is a concept, which only a profile can tie to an element.
func (o *Omission) NeedsProfiles() bool {
	return slices.ContainsFunc(o.rules, func(r rule) bool { return r.concept != "" })
}
