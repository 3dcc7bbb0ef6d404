package mapper

import (
	"cmp"
	"strings"

	"github.com/lodpress/lodpress/internal/base/memo"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	dctermsLicense      = ns.DCTerms.Term("license")
	dctermsAccessRights = ns.DCTerms.Term("accessRights")
	knownRights         = memo.Table[readRights]{Parse: readRightsIn}
)

// readRights is what a text says of rights. Prose says more than their IRI does.
type readRights struct {
	codes.Rights
	known, prose bool
	// mentionsLicence is set for a text that is not known.
	mentionsLicence bool
}

func readRightsIn(text string) readRights {
	if rights, ok := codes.ParseRights(text); ok {
		return readRights{Rights: rights, known: true}
	}
	if !mayHoldLicence(text) {
		return readRights{mentionsLicence: mentionsLicence(text)}
	}
	rights, ok := codes.FindRights(text)
	return readRights{Rights: rights, known: ok, prose: true, mentionsLicence: !ok && mentionsLicence(text)}
}

func (d *description) rights(v *Value) {
	named := knownRights.Get(v.Text)
	rights := named
	if v.Ref != "" {
		rights = knownRights.Get(v.Ref)
	}
	if !rights.known {
		if v.Ref == "" && isRightsList(v.Text) && d.split(v, isRights) {
			return
		}
		if named.mentionsLicence {
			d.unrecognised(Advice, "unrecognised-licence", v.Text,
				"the rights "+quote(v.Text)+" name no licence for certain; give its URL, or its name with the version, as a value of its own")
		}
		d.textOrThing(v)
		return
	}
	if v.Text != "" && named != rights || named.known && named.prose {
		d.literal(v, d.text(v))
	}
	if rights.prose && d.hasPortOf(rights.IRI) {
		return
	}
	qualified := *v
	if rights.Access {
		qualified.Property = dctermsAccessRights
		d.schema(&qualified, ns.Tagged(rights.Name, "en"))
	} else if rights.Licence && v.Property.IsZero() {
		qualified.Property = dctermsLicense
	}
	if v.Given != nil && v.Given.Object.Kind() == rdf.IRI {
		rights.IRI = v.Given.Object
	} else if url := cmp.Or(v.Ref, v.Text); isOwnAddress(url, rights.Rights) {
		if own, err := rdf.NewIRI(url); err == nil {
			rights.IRI = own
		}
	}
	d.thing(&qualified, rights.IRI, false)
}

// hasPortOf reports whether the record names one country's form of a licence, which a sentence beside it names loosely.
func (d *description) hasPortOf(licence rdf.Term) bool {
	const mostSearched = 1000
	return firstWhere(d.record.Values[:min(len(d.record.Values), mostSearched)], func(v *Value) bool {
		if v.Element != vocab.Rights {
			return false
		}
		other := knownRights.Get(cmp.Or(v.Ref, v.Text))
		return other.known && other.IRI != licence && strings.HasSuffix(licence.Value(), "/") && strings.HasPrefix(other.IRI.Value(), licence.Value())
	}) >= 0
}

func isRights(text string) bool { return knownRights.Get(text).known }

// isRightsList knows a level of access and a licence in one value. Any other semicolon may be that of a sentence.
func isRightsList(text string) bool {
	at := dividers.Next(text, 0)
	if at == len(text) {
		return false
	}
	first, second := knownRights.Get(strings.TrimSpace(text[:at])), knownRights.Get(strings.TrimSpace(text[at+1:]))
	return first.known && second.known && first.Access != second.Access
}

// isOwnAddress reports whether url is where the makers of a licence publish it, which is as good as SPDX's page.
func isOwnAddress(url string, rights codes.Rights) bool {
	return strings.Contains(rights.IRI.Value(), "spdx.org") && startsLikeURL(url) && !strings.Contains(url, "spdx.org")
}

func mentionsLicence(text string) bool {
	return strings.Contains(text, "CC") || strings.Contains(text, "ommons") || strings.Contains(text, "icen") || strings.HasPrefix(text, "cc")
}

func mayHoldLicence(text string) bool {
	return mentionsLicence(strings.ToLower(text)) || strings.Contains(text, "CC") || strings.Contains(text, "://") || strings.Contains(text, ".0") ||
		strings.Contains(text, "Copyright")
}
