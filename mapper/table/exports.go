package table

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// exporter is the program that wrote a column, where its header shows it. Each writes cells its own way.
type exporter uint8

const (
	// omeka puts "^^" between values.
	omeka exporter = iota + 1
	// drupal, as Islandora Workbench writes it, puts a role and a vocabulary before a name.
	drupal
)

// drupalColumn understands "field_description" and "field_edtf_date_issued".
func drupalColumn(name string) meaning {
	rest, found := strings.CutPrefix(name, "field_")
	if !found {
		return meaning{}
	}
	m := parseName(strings.TrimSuffix(strings.TrimPrefix(rest, "edtf_"), "_long"))
	if m.weak = m.weak && m.field.Element == vocab.Title; !m.maps() {
		return meaning{withheld: m.withheld}
	}
	m.exporter = drupal
	return m
}

// withoutDrupalPrefix takes apart "relators:aut:person:Varela, Inés" and "genre:maps".
func withoutDrupalPrefix(value mapper.Value) mapper.Value {
	if rest, found := strings.CutPrefix(value.Text, "relators:"); found && value.Element.Agent() {
		var role string
		role, value.Text, _ = strings.Cut(rest, ":")
		switch value.Roles = role; role {
		case "aut", "cre", "art", "cmp", "pht":
			value.Field = vocab.Field{Element: vocab.Creator}
		case "pbl":
			value.Field = vocab.Field{Element: vocab.Publisher}
		}
	}
	vocabulary, term, _ := strings.Cut(value.Text, ":")
	if term == "" || !slices.Contains([]string{"person", "family", "corporate_body", "subject", "genre", "geo_location", "temporal_subjects"}, vocabulary) {
		return value
	}
	switch value.Text = term; {
	case !value.Element.Agent():
	case vocabulary == "person":
		value.Agent = mapper.NaturalPerson
	case vocabulary == "corporate_body":
		value.Agent = mapper.Organization
	}
	return value
}

const ownDate = "it is the date of the record, not of the resource"

// inExport knows the headers that mean something else in one program's export than elsewhere.
func inExport(all []string, column int, usual meaning) meaning {
	// CONTENTdm ends each row with a few fields of its own.
	header, next := all[column], all[column:min(column+6, len(all))]
	if (header == "Date created" || header == "Date modified") && slices.Contains(next, "CONTENTdm number") {
		return meaning{withheld: ownDate}
	}
	if isZotero := len(all) > 1 && all[0] == "Key" && all[1] == "Item Type"; !isZotero {
		return usual
	}
	switch header {
	case "Key":
		return meaning{key: keyByID}
	case "Item Type":
		return meaning{field: usual.field}
	case "Publication Title", "Series":
		return parseName("isPartOf")
	case "Date Added", "Date Modified", "Access Date":
		return meaning{withheld: ownDate}
	}
	return usual
}

// withoutAuthority takes apart DSpace's "text::authority::confidence".
func withoutAuthority(value mapper.Value) mapper.Value {
	if last := value.Text[len(value.Text)-1]; last != '0' && last != '1' {
		return value
	}
	text, rest, found := strings.Cut(value.Text, "::")
	at := strings.LastIndex(rest, "::")
	if !found || at < 0 || !slices.Contains([]string{"-1", "0", "100", "200", "300", "400", "500", "600"}, rest[at+2:]) {
		return value
	}
	value.Text = text
	// Any other authority is a key of the repository's own.
	if authority := rest[:at]; strings.HasPrefix(authority, "http://") || strings.HasPrefix(authority, "https://") {
		value.Ref = authority
	}
	return value
}
