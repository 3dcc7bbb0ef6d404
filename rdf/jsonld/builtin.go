package jsonld

import (
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
)

// builtInContext returns the context that lodpress knows for a URL in any of its spellings, or nil.
func builtInContext(url string) jsonObject {
	_, address, _ := strings.Cut(strings.ToLower(url), "://")
	host, path, _ := strings.Cut(strings.TrimRight(address, "/#"), "/")
	if strings.TrimPrefix(host, "www.") == "schema.org" && slices.Contains(schemaOrgPaths, path) {
		return schemaOrgContext()
	}
	if isAMB(url) {
		return jsonObject{
			"@vocab": string(ns.Schema), "id": "@id", "type": "@type", "skos": string(ns.SKOS), "Concept": "skos:Concept", "inScheme": "skos:inScheme",
			"prefLabel": jsonObject{"@id": "skos:prefLabel", "@container": "@language"},
		}
	}
	return nil
}

// isAMB knows the context of AMB, in any version and under its earlier name.
func isAMB(url string) bool {
	_, address, _ := strings.Cut(strings.ToLower(url), "://")
	return (strings.HasPrefix(address, "w3id.org/kim/amb/") || strings.HasPrefix(address, "w3id.org/kim/lrmi-profile/")) && strings.HasSuffix(address, "/context.jsonld")
}

// withoutFurtherContexts drops the remote contexts that stand beside AMB's.
// AMB allows them, but fixes what its own keys mean, so it can be read without them.
func (r *Reader) withoutFurtherContexts(context jsonValue) any {
	parts, isArray := context.decode().([]any)
	if !isArray || r.options.FurtherContext == nil || !slices.ContainsFunc(parts, func(part any) bool { url, _ := part.(string); return isAMB(url) }) {
		return context.decode()
	}
	return slices.DeleteFunc(parts, func(part any) bool {
		url, isURL := part.(string)
		unknown := isURL && r.options.Contexts[url] == "" && builtInContext(url) == nil
		if unknown && !r.undefined[url] {
			r.undefined[url] = true
			r.options.FurtherContext(url, r.position(context.line))
		}
		return unknown
	})
}

var schemaOrgPaths = []string{"", "docs/jsonldcontext.json", "docs/jsonldcontext.jsonld", "version/latest/schemaorgcontext.jsonld"}

// These are the properties of schema.org whose range has URL or Date, and no Text.
const (
	schemaOrgLinks = `acquireLicensePage actionableFeedbackPolicy afterMedia archivedAt associatedDisease beforeMedia benefitsSummaryUrl
		codeRepository colleague colorSwatch constraintProperty contentUrl correctionsPolicy discussionUrl diseasePreventionInfo
		diseaseSpreadStatistics diversityPolicy diversityStaffingReport documentation downloadUrl duringMedia embedUrl
		ethicsPolicy gameLocation gettingTestedInfo hasGS1DigitalLink hasMap hasMolecularFunction healthPlanMarketingUrl image
		inCodeSet inDefinedTermSet installUrl isBasedOn isBasedOnUrl isInvolvedInBiologicalProcess
		isLocatedInSubcellularLocation isPartOf labelDetails layoutImage license logo mainEntityOfPage map maps masthead
		merchantReturnLink missionCoveragePrioritiesPolicy newsUpdatesAndGuidelines noBylinesPolicy originalMediaLink paymentUrl
		prescribingInfo publicTransportClosuresInfo publishingPrinciples quarantineGuidelines relatedLink replyToUrl sameAs
		schoolClosuresInfo screenshot sdLicense season serviceUrl significantLink significantLinks speakable target targetUrl
		thumbnailUrl tourBookingPage trackingUrl travelBans unnamedSourcesPolicy url usageInfo verificationFactCheckingPolicy
		webFeed`
	schemaOrgDates = `applicationStartDate auditDate availabilityEnds availabilityStarts birthDate commentTime dateCreated dateDeleted
		dateIssued dateModified datePosted datePublished dateRead dateVehicleFirstRegistered deathDate dissolutionDate endDate
		exceptDate expectedArrivalFrom expectedArrivalUntil expires foundingDate guidelineDate lastReviewed legislationDate
		legislationDateOfApplicability legislationDateVersion merchantReturnDays modelDate observationDate orderDate
		paymentDueDate previousStartDate priceValidUntil productionDate purchaseDate releaseDate scheduledPaymentDate
		scheduledTime sdDatePublished startDate uploadDate validFrom validThrough validUntil vehicleModelDate`
)

func schemaOrgContext() jsonObject {
	context := jsonObject{"@vocab": string(ns.Schema), "id": "@id", "type": "@type"}
	for prefix, namespace := range map[string]ns.Namespace{
		"schema": ns.Schema, "rdf": ns.RDF, "rdfs": ns.RDFS, "xsd": ns.XSD, "owl": ns.OWL, "skos": ns.SKOS,
		"dct": ns.DCTerms, "dcterms": ns.DCTerms, "foaf": ns.FOAF, "dc": ns.DC, "dcat": "http://www.w3.org/ns/dcat#",
	} {
		context[prefix] = string(namespace)
	}
	for name := range strings.FieldsSeq(schemaOrgLinks) {
		context[name] = jsonObject{"@type": "@id"}
	}
	for name := range strings.FieldsSeq(schemaOrgDates) {
		context[name] = jsonObject{"@type": string(ns.Schema) + "Date"}
	}
	return context
}
