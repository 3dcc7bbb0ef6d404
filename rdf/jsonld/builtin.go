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
	return nil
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
