package codes

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/rdf"
)

// Rights is a licence, a statement of rightsstatements.org, or a level of access.
type Rights struct {
	IRI rdf.Term
	// Name is short, such as "CC BY 4.0" or "In Copyright".
	Name string
	// Licence is set if it grants permission, and clear if it only states a status.
	Licence bool
	// Access is set if it says who can get at the work, as "open access" does.
	Access bool
}

var (
	ccVersions = []string{"1.0", "2.0", "2.1", "2.5", "3.0", "4.0"}
	ccLicences = []string{"by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"}

	cc0              = Rights{IRI: rdf.MustIRI("https://creativecommons.org/publicdomain/zero/1.0/"), Name: "CC0 1.0", Licence: true}
	publicDomainMark = Rights{IRI: rdf.MustIRI("https://creativecommons.org/publicdomain/mark/1.0/"), Name: "Public Domain Mark 1.0"}

	rightsStatements = [][2]string{
		{"InC", "In Copyright"},
		{"InC-OW-EU", "In Copyright - EU Orphan Work"},
		{"InC-EDU", "In Copyright - Educational Use Permitted"},
		{"InC-NC", "In Copyright - Non-Commercial Use Permitted"},
		{"InC-RUU", "In Copyright - Rights-holder(s) Unlocatable or Unidentifiable"},
		{"NoC-CR", "No Copyright - Contractual Restrictions"},
		{"NoC-NC", "No Copyright - Non-Commercial Use Only"},
		{"NoC-OKLR", "No Copyright - Other Known Legal Restrictions"},
		{"NoC-US", "No Copyright - United States"},
		{"CNE", "Copyright Not Evaluated"},
		{"UND", "Copyright Undetermined"},
		{"NKC", "No Known Copyright"},
	}
)

// ParseRights recognises a licence or statement by its URL, by a name that
// includes its version, or by both together. Prose is for FindRights.
func ParseRights(text string) (Rights, bool) {
	const maxNameAndURLLength = 250
	if len(text) > maxNameAndURLLength {
		return Rights{}, false
	}
	text = misspellings.Replace(withoutFormula(strings.ToLower(text)))
	if rights, ok := listed(text); ok {
		return rights, true
	}
	if id, found := strings.CutPrefix(withoutWebPrefix(text), "spdx.org/licenses/"); found {
		text = strings.TrimSuffix(id, ".html")
	}
	host := max(strings.Index(text, "creativecommons.org/"), strings.Index(text, "rightsstatements.org/"))
	if host < 0 {
		return rightsByName(text, "")
	}
	start := strings.LastIndexAny(text[:host], " (<[") + 1
	end := len(text)
	if i := strings.IndexAny(text[host:], " )>],;"); i >= 0 {
		end = host + i
	}
	rights, ok := rightsByURL(withoutWebPrefix(strings.TrimSuffix(text[start:end], ".")))
	if name := strings.Trim(text[:start]+" "+text[end:], " ()<>[].,;:-"); ok && name != "" {
		// The name may leave the version to the URL, as Canvas does.
		named, _ := rightsByName(name, versionIn(rights.Name))
		ok = named.Name != "" && strings.HasPrefix(rights.Name, named.Name) && (named == rights || rights.Licence)
	}
	return rights, ok
}

var misspellings = strings.NewReplacer("creativecommons.com/", "creativecommons.org/", "creativecommon.org/", "creativecommons.org/",
	"creative-commons.org/", "creativecommons.org/", "creativecomons.org/", "creativecommons.org/", "rightstatements.org/", "rightsstatements.org/",
	"rightsstatement.org/", "rightsstatements.org/", "http//", "http://", "https//", "https://",
	"htp://", "http://", "htps://", "https://", "://", "://", ":/", "://", "/lisenses/", "/licenses/", "/liceses/", "/licenses/", "ncnd/", "nc-nd/", "ncsa/", "nc-sa/",
	"/licenses/cc0/", "/publicdomain/zero/", "/licenses/zero/", "/publicdomain/zero/", " – ", " - ", " — ", " - ",
	// The addresses of the licences' badges.
	"i.creativecommons.org/l/", "creativecommons.org/licenses/", "licensebuttons.net/l/", "creativecommons.org/licenses/", "/88x31.png", "/", "/80x15.png", "/")

// withoutFormula drops the opening of the sentence that Creative Commons offers for marking a work.
func withoutFormula(text string) string {
	for _, opening := range [...]string{"this work is licensed under ", "this work is licenced under ", "licensed under "} {
		if rest, found := strings.CutPrefix(text, opening); found {
			return strings.TrimPrefix(strings.TrimPrefix(rest, "a "), "the ")
		}
	}
	return text
}

func versionIn(name string) string {
	for word := range strings.FieldsSeq(name) {
		if slices.Contains(ccVersions, word) {
			return word
		}
	}
	return ""
}

func rightsByURL(url string) (Rights, bool) {
	if cut := strings.IndexAny(url, "?#"); cut >= 0 {
		url = url[:cut]
	}
	path := strings.FieldsFunc(url, func(r rune) bool { return r == '/' })
	if len(path) == 0 {
		return Rights{}, false
	}
	if last := path[len(path)-1]; strings.HasPrefix(last, "legalcode") || strings.HasPrefix(last, "deed") || last == "rdf" {
		path = path[:len(path)-1]
	}
	if len(path) < 4 || len(path) > 5 {
		return Rights{}, false
	}
	name, version, port := path[2], path[3], strings.Join(path[4:], "")
	if len(version) == 1 {
		version += ".0"
	}
	if version == "4.0" && len(port) == 2 {
		port = "" // that version has none, so it is the language of the deed
	}
	switch path[0] + "/" + path[1] {
	case "creativecommons.org/licenses", "creativecommons.org/licences", "creativecommons.org/license", "creativecommons.org/licence":
		return ccLicence(strings.TrimPrefix(strings.ReplaceAll(name, "_", "-"), "cc-"), version, port)
	case "creativecommons.org/publicdomain":
		if name == "mark" {
			return publicDomainMark, version == "1.0"
		}
		return cc0, name == "zero" && version == "1.0"
	case "rightsstatements.org/vocab", "rightsstatements.org/page":
		if version == "1.0" {
			return rightsStatement(0, name)
		}
	}
	return Rights{}, false
}

func rightsStatement(column int, text string) (Rights, bool) {
	for _, row := range rightsStatements {
		if strings.EqualFold(row[column], text) {
			return Rights{IRI: rdf.MustIRI("http://rightsstatements.org/vocab/" + row[0] + "/1.0/"), Name: row[1]}, true
		}
	}
	return Rights{}, false
}

// ccLicence builds a licence; port is the country that it was adapted to, if any.
func ccLicence(name, version, port string) (Rights, bool) {
	if usual, found := map[string]string{"by-nd-nc": "by-nc-nd", "by-sa-nc": "by-nc-sa"}[name]; found {
		name = usual
	}
	// Version 1.0 alone puts these two terms the other way round.
	if name == "by-nc-nd" && version == "1.0" {
		name = "by-nd-nc"
	}
	if !slices.Contains(ccLicences, name) && name+version != "by-nd-nc1.0" || !slices.Contains(ccVersions, version) {
		return Rights{}, false
	}
	path := name + "/" + version + "/"
	if port != "" {
		if version == "4.0" || strings.ContainsFunc(port, func(r rune) bool { return r < 'a' || r > 'z' }) {
			return Rights{}, false
		}
		path += port + "/"
	}
	label := strings.ToUpper(strings.TrimSpace("cc " + name + " " + version + " " + port))
	return Rights{IRI: rdf.MustIRI("https://creativecommons.org/licenses/" + path), Name: label, Licence: true}, true
}
