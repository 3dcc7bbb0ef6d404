package catalogue

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// correct withdraws or rewords the candidate that an element has just given.
func (v *view) correct(n *document.Node, m *meaning, c context) {
	last := &v.candidates[len(v.candidates)-1]
	better := *last
	switch {
	case last.Use != 0:
		return
	case last.Element == vocab.Identifier && profile.FindID(last.Text) != "",
		last.role == temporal && (isRunningTime(last.Text) || m.name == "duration"):
		last.Use = mapper.KeyOnly
		return
	case last.Text == n.Text:
		explainItem(&better.Value, &n.Decl.Scheme)
	}
	if last.Element == vocab.Coverage && better.Text == last.Text {
		if name := placeName(last.Text, m, c); name != "" {
			better.Text, better.Lang = name, "en"
		}
	}
	if better.Value != last.Value {
		last.Use, better.Use = mapper.KeyOnly, mapper.Unkeyed
		v.candidates = append(v.candidates, better)
	}
}

// explainItem gives a value from a closed vocabulary the label and the link that the profile has for it.
func explainItem(value *mapper.Value, scheme *profile.Scheme) {
	e := value.Element
	if len(scheme.Items) == 0 || e != vocab.Type && e != vocab.Subject && e != vocab.Coverage && e != vocab.Rights {
		return
	}
	label, link := scheme.Labels[value.Text], scheme.Links[value.Text]
	if e == vocab.Rights {
		if _, known := codes.ParseRights(link); known && value.Ref == "" {
			value.Text, value.Ref = "", link
			return
		}
		if _, known := codes.ParseRights(value.Text); known {
			return
		}
	}
	// Some profiles explain an item in a sentence, which makes a poor keyword.
	const maxWords = 5
	if label != "" && strings.Count(label, " ") < maxWords && !strings.HasSuffix(label, ".") && !strings.EqualFold(label, value.Text) {
		value.Text, value.Lang = label, ""
	}
	// The registries of concepts define words; they are no thesauri, and two of them have closed.
	if value.Ref == "" && link != "" && !strings.HasPrefix(concept.Canonical(link), concept.ISOcat) && !strings.Contains(link, "//cdb.iso.org/") {
		value.Ref = absolute(link)
	}
}

var continents = map[string]string{
	"AF": "Africa", "AN": "Antarctica", "AS": "Asia", "EU": "Europe", "NA": "North America", "OC": "Oceania", "SA": "South America",
}

// placeName spells out a code, if the element or its component says of what: "DE" may be Delaware.
func placeName(code string, m *meaning, c context) string {
	isOf := func(kind string) bool {
		return strings.Contains(m.name, kind) || c.holder != nil && strings.Contains(c.holder.name, kind) && (m.key == "code" || m.key == "id")
	}
	switch {
	case isOf("continent"):
		return continents[code]
	case isOf("country") || strings.HasPrefix(code, "ISO3166:"):
		return codes.CountryName(code)
	}
	return ""
}

// label offers a label of the root component as the title of last resort.
func (v *view) label(n *document.Node, m *meaning, c context) {
	if m.key != "label" || c.depth > 0 || n.Decl.IsAttribute() {
		return
	}
	if value, ok := valueOf(n, nil, someTitle); ok && value.Use == 0 {
		value.Use = mapper.Unkeyed
		v.offer(someTitle, someTitle.field(), value, context{distance: farthest + 1})
	}
}

// disown withdraws what a component says of only some of the files. Their
// subjects, languages, formats and makers are still the resource's, and so are
// the terms of use that all have.
func (v *view) disown() {
	if !slices.ContainsFunc(v.candidates, func(c candidate) bool { return c.some > 0 }) {
		return
	}
	files, titles := map[[2]string]int{}, 0
	for _, c := range v.candidates {
		if c.Element == vocab.Rights && c.Use != mapper.KeyOnly {
			files[[2]string{c.Text, c.Ref}] += c.some
		} else if c.Element == vocab.Title {
			titles++
		}
	}
	for i := range v.candidates {
		c := &v.candidates[i]
		switch {
		case c.some == 0:
		case c.role == size, c.role == extent, c.role == temporal, c.Element == vocab.Description, c.Element == vocab.Identifier,
			c.Element == vocab.Title && titles > 1, c.Element == vocab.Rights && c.file == 0 && files[[2]string{c.Text, c.Ref}] < len(v.resources):
			if c.Use == mapper.Unkeyed {
				c.Text, c.Ref = "", "" // it is for neither purpose, and empty candidates are dropped
			} else {
				c.Use = mapper.KeyOnly
			}
		}
	}
}
