package display

import (
	"cmp"
	"net/url"
	"strings"

	"github.com/lodpress/lodpress/vocab"
)

// The parameters of a search that lead from a name. The first goes by its spelling, the second by an identifier.
const (
	ByName  = "name"
	ByAgent = "agent"
)

// SearchHref returns the address of a search for one value of a facet.
func SearchHref(root, facet, text string) string {
	return root + "?" + facet + "=" + url.QueryEscape(text)
}

func linkToSearch(root, facet string, values []Value) {
	for i := range values {
		if v := &values[i]; v.Href == "" && v.Text != "" {
			v.Href = SearchHref(root, facet, v.Text)
		}
	}
}

// lead makes a record's names and subjects lead to the other records that bear them.
func (r *Resource) lead(n Namer, e entry) {
	isAgent := e.row.element.Agent() || e.row.label == "Rights holder"
	if !isAgent && e.row.element != vocab.Subject {
		return
	}
	root, unnamed := n.Root, n.Words.Say("unnamed")
	for i := range e.Values {
		v := &e.Values[i]
		if v.Text == "" || v.Text == unnamed {
			continue
		}
		if v.Href != "" && !v.IsAddress() && v.Text != ShortName(v.Href) {
			v.setAside()
		}
		switch {
		case v.Href != "":
		case !isAgent:
			v.Href = SearchHref(root, "subject", v.Text)
		case v.Outside != "":
			v.Href = SearchHref(root, ByAgent, v.Outside)
		default:
			v.Href = SearchHref(root, ByName, v.Text)
		}
		if isAgent {
			r.Names = append(r.Names, Value{Text: v.Text, Lang: v.Lang, Outside: v.Outside})
		}
	}
}

// setAside moves a link that leaves the site from the text to a mark beside it.
func (v *Value) setAside() {
	if WebAddress(v.Href) != "" {
		v.Outside, v.Href = v.Href, ""
		v.Note = strings.TrimPrefix(strings.TrimPrefix(v.Note, authorityOf(v.Outside)), ", ")
	}
}

// authorities has the short names of some hosts.
var authorities = map[string]string{
	"orcid.org": "ORCID", "isni.org": "ISNI", "ror.org": "ROR", "viaf.org": "VIAF", "wikidata.org": "Wikidata", "id.loc.gov": "LC",
	"vocab.getty.edu": "Getty", "id.nlm.nih.gov": "NLM", "idref.fr": "IdRef", "data.bnf.fr": "BnF", "d-nb.info": "DNB", "id.worldcat.org": "OCLC",
}

// authorityOf names who stands behind a web address.
func authorityOf(address string) string {
	host := hostOf(address)
	return cmp.Or(authorities[host], host)
}

func hostOf(address string) string {
	_, host, _ := strings.Cut(address, "://")
	if end := strings.IndexAny(host, "/?#"); end >= 0 {
		host = host[:end]
	}
	return strings.TrimPrefix(host, "www.")
}
