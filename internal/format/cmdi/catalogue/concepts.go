package catalogue

import (
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// conceptRoles gives the role of concepts, by their number in ISOcat and the
// Concept Registry or their id in Wikidata. The roles are model-labelled. A
// Wikidata entity that is not listed has the role of the first concept that it replaces.
var conceptRoles = sync.OnceValue(func() map[string]role {
	const mods = "http://www.loc.gov/standards/mods/userguide/"
	return index(map[role]string{
		resourceTitle: "2545 6850",
		title:         "6119 5125 5127 4114 4160 " + mods + "titleinfo.html#title",
		shortName:     "2544 P2561",
		alternative:   "6824",
		description:   "2520 6139 6124",
		creator:       "2512 6836 6130 4115 5040 5371 6854",
		contributor:   "6833 6132 6120",
		publisher:     "6134 5225 5262",
		provider:      "6837 5332",
		rightsHolder:  "2956 6709",
		subject:       "6543 6848 2503 278 5436 5316 6147 6838 5356 " + mods + "subject.html#topic",
		created:       "2510 2509",
		issued:        "2538",
		"modified":    "2526",
		date:          "2539 6123 4335",
		resourceType:  "3806 6582 3786 2470 3899 5424 3900",
		mediaKind:     "2570",
		format:        "2571 2465 2562 6839",
		size:          "2580",
		unit:          "2583",
		pid:           "2573",
		identifier:    "6843 5353 3894 Q853614",
		source:        "2534 471 5413",
		languageCode:  "2482 P219 P220",
		languageName:  "2484",
		language:      "5358 5361 6840 Q34770 " + mods + "language.html#languageterm",
		webPage:       "2546",
		temporal:      "2502 3664 6849",
		spatial:       "2471 6847 6006 2532 2533 3792 3814",
		continent:     "2531 3791",
		placeCode:     "2092",
		license:       "2457 6586 5362 3800",
		"rights":      "6846",
		accessRights:  "2453 5302 5439",

		fullName:     "2556 2557 2454 2978 5043",
		properName:   "6122",
		familyName:   "4195",
		givenName:    "4194",
		organisation: "2459 2979 6243",
		agentRole:    "2513 2559 3807",
		personal:     "2550 2551 2560",
		ofProject:    "2535 2536 2537",
		actor:        "4146",
		wrapper:      "5428 5338 5370 5372",
		publication:  "5374",
		otherThing:   "4341 6712 6136",
		ignored:      "2542 2522 5339 2468 2494 2499 2505 2521 2591 2592",
	})
})

// conceptRole returns the role of the nearest concept that has one. A Dublin
// Core term, which only the profile or the user can have given, comes first.
func conceptRole(concepts []string) role {
	for _, c := range concepts {
		if iri, err := rdf.NewIRI(c); err == nil {
			if field, ok := vocab.FieldOf(iri); ok {
				return role(field.String())
			}
		}
	}
	for _, c := range concepts {
		if r := conceptRoles()[strings.TrimPrefix(strings.TrimPrefix(c, concept.ISOcat), concept.Wikidata)]; r != none {
			return r
		}
	}
	return none
}
