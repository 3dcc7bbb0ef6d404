package catalogue

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/vocab"
)

// lexicon says what plain names mean, for the elements and components that
// have no known concept. Its keys are in lower case, without separators.
type lexicon struct {
	// elements and components are whole names. An element in nearRoot is too
	// vague to be trusted below a component of unknown meaning.
	elements, components map[string]role
	nearRoot             map[string]bool
	// parts are the names of an agent's parts, also as the end of a longer name.
	parts map[string]role
	// words decide a component's role wherever they stand in its name.
	words map[string]role
	// fillers add nothing to a name, and general words name the resource itself.
	fillers, general, prefixes map[string]bool
	// others are first words that give an element to something else, whatever its concept.
	others map[string]bool
	// wholes are words that make a title that of something larger, or of a person.
	wholes map[string]bool
	// standalone are the things that a root component may do no more than wrap.
	standalone map[string]bool
	// labels hold the value of the component around them.
	labels map[string]bool
	// makers are the roles in which an actor has a part in making the resource.
	makers map[string]bool
}

var names = sync.OnceValue(func() *lexicon {
	l := &lexicon{
		elements: index(map[role]string{
			title:        "displaytitle maintitle fulltitle titel titre titl partitl",
			shortName:    "name",
			alternative:  "subtitle shortname shorttitle acronym alternativetitle alternatetitle alternativename subtitl alttitl",
			description:  "desc summary shortdescription longdescription note",
			creator:      "author creatorname authorname creatorfullname principalresearcher principalinvestigator authenty",
			contributor:  "editor translator compiler collector depositor annotator transcriber contributorname",
			provider:     "distributor distrbtr dataprovider provider clarincentre",
			organisation: "institute institution organisation organization",
			rightsHolder: "owner legalowner iprholder copyrightholder",
			subject:      "keyword keywords topic tag domain discipline classcode classification fieldofresearch topcclas",
			created:      "creationdate creationyear datecreated recordingdate dateofcreation completionyear proddate",
			issued:       "publicationdate publicationyear dateissued releasedate datepublished yearofpublication distributiondate distdate",
			"available":  "availabilitydate",
			"isPartOf":   "ismemberofcollection",
			"modified":   "lastupdate lastdateupdated lastmodified datemodified",
			date:         "year",
			resourceType: "resourcetype resourceclass genre subgenre applicationtype tooltype lexicontype corpustype texttype lexicalmaintype typeofresource dcmitype dctype",
			mediaKind:    "mediatype collectiontype",
			format:       "mimetype",
			size:         "size totalsize measure num",
			unit:         "unit sizeunit",
			pid:          "pid persistentidentifier handle",
			identifier:   "idno doi isbn islrn id",
			source:       "originalsource sourcename bibl",
			languageCode: "languageid languagecode languageterm iso6393code iso6393 iso639 isocode",
			languageName: "languagename languagedisplayname",
			webPage:      "url website homepage link",
			temporal:     "timecoverage temporalcoverage timeperiod",
			spatial:      "country countryname region regionname province city municipality place geographic geographiccoverage spatialcoverage",
			continent:    "continent continentname",
			placeCode:    "countrycode countrycoding",
			license:      "licence licencename licensename licenceurl licenseurl licenceuri licenseuri rightsuri licenseidentifier licencetype licensetype",
			"rights":     "copyright",
			accessRights: "access availability distributiontype accesscondition restrictionsofuse termsofuse",
			personal:     "sex gender age birthdate birthyear dateofbirth",
			ofProject:    "projectname projecttitle projectid",
		}),
		nearRoot: set(`id type url website homepage link note year date audience medium source available valid provenance references
			requires replaces mediator relation coverage format identifier idno provider city place classification sourcename`),
		components: index(map[role]string{
			publication:  "publicationstmt publicationinfo origininfo",
			wrapper:      "links dates filedesc toolserviceinfo activityinfo when stdydscr stdyinfo titlstmt rspstmt prodstmt diststmt sumdscr",
			language:     "langusage languageusage",
			subject:      "subject keyword tag topic domain discipline",
			resourceType: "type resourcetype genre hastype toolservicetype",
			format:       "format mimetype",
			size:         "size totalsize extent",
			identifier:   "identifier idno",
			"abstract":   "abstract",
			relation:     "relation",
			"coverage":   "coverage",
			temporal:     "temporal timecoverage temporalcoverage",
			spatial:      "spatial country spatialcoverage geographiccoverage",
			continent:    "continent",
			date:         "date",
			created:      "created",
			issued:       "issued",
			license:      "licence license",
			"rights":     "right",
			accessRights: "access availability distribution",
			contributor:  "resp",
			source:       "source",
			file:         "writtenresource mediaresource webresource subresource",
			otherThing:   "documentlanguage auxiliarylanguage europeanaaggregation hasmet currentlocation app key recordinfo haspart ispartof partof docdscr datadscr othrstdymat",
		}),
		parts: index(map[role]string{
			fullName:     "name fullname person personname persname label displayname namepart",
			familyName:   "lastname surname familyname",
			givenName:    "firstname givenname forename",
			organisation: "organisation organization organisationname organizationname orgname institute institution institutionname",
			agentRole:    "role",
			identifier:   "orcid isni ror nameidentifier idno sameas authoritativeid authoritativeids",
			ignored:      "altlabel shortname departmentname username projectname countryname languagename cityname nickname",
		}),
		words: index(map[role]string{
			creator:      "creator author",
			contributor:  "contributor editor translator depositor collector",
			publisher:    "publisher",
			provider:     "distributor",
			rightsHolder: "owner holder",
			actor:        "actor participant speaker informant signer interviewee interviewer consultant partic",
			file:         "file",
			technical:    "technical annotation",
			language:     "language lang iso639",
			spatial:      "location geolocation country",
			otherThing: `project funding fund funder grant sponsor contact person agent organisation organization institution
				affiliation address communication cooperation licensor user documentation publication citation bibliography
				bibl reference related link member tool software service operation parameter input output validation
				evaluation revision change history edition encoding anonym price per device equipment elicitation usage
				series tagset schema script derivation requirement variety dialect taxonomy authoritative`,
		}),
		fillers: set("info information list stmt statement component group grp desc detail profile set"),
		general: set(`general generic common core basic main descriptive description title identification bibliographic metadata md
			data resource collection corpus session bundle catalogue catalog dataset note olac dcmi term dublin datacite
			provided cho proxy aggregation administrative`),
		prefixes:   set("dc dcterms dct edm olac skos foaf owl cmdi cmd imdi tei mods"),
		others:     set("md metadata project funding funder contact actor participant speaker informant documentation"),
		wholes:     set("collection corpus parent source journal job academic"),
		standalone: set("tool software service publication edition series"),
		labels:     set("name displayname label preflabel value term item text p ab code id uri url number"),
		makers: set(`author researcher collector recorder annotator transcriber translator editor compiler depositor
			filmer photographer illustrator developer creator`),
	}
	for _, field := range vocab.Fields() {
		l.elements[strings.ToLower(field.String())] = role(field.String())
	}
	return l
})

// wordsOf splits a name at separators and capitals, and drops a prefix such as "dc".
func wordsOf(name string) []string {
	words := text.NameWords(name)
	if len(words) > 1 && names().prefixes[words[0]] {
		return words[1:]
	}
	return words
}

// stems returns the words in the singular, without the fillers at the end.
func stems(words []string) []string {
	kept := make([]string, len(words))
	for i, word := range words {
		if !strings.HasSuffix(word, "ss") && !strings.HasSuffix(word, "us") {
			word = strings.TrimSuffix(word, "s")
		}
		kept[i] = word
	}
	for len(kept) > 0 && names().fillers[kept[len(kept)-1]] {
		kept = kept[:len(kept)-1]
	}
	return kept
}

// ownWords returns the words by which a root component names the kind of resource.
func ownWords(root string) []string {
	words := stems(wordsOf(root))
	if end := slices.Index(words, "with"); end > 0 {
		words = words[:end]
	}
	var own []string
	for i, word := range words {
		switch r := names().words[word]; {
		case word == "tool" || word == "service" || word == "software":
			own = append(own, "tool", "service", "software")
		case r == none || i == len(words)-1 && (r == otherThing || r == technical || r == file):
			own = append(own, word) // a ProjectCorpus is no project
		}
	}
	return own
}

// elementKey returns an element's name without the first words that only repeat
// those of the resource or of the value around it, as in CorpusTitle and Location/LocationName.
func (l *lexicon) elementKey(words, repeated []string) string {
	for i := range words {
		key := strings.Join(words[i:], "")
		if r := l.elements[key]; r != none && (r != ofProject || !slices.Contains(repeated, "project")) || l.labels[key] {
			return key
		}
		if words[i] != "resource" && !slices.Contains(repeated, words[i]) {
			break
		}
	}
	return strings.Join(words, "")
}

// belongsToOther reports whether an element's first word gives it to something else, as in ProjectDescription.
func (l *lexicon) belongsToOther(words, own []string) bool {
	return len(words) > 1 && l.others[words[0]] && !slices.Contains(own, words[0])
}

// isSomeTitle reports whether a name such as TextTitle may be that of the resource's title.
func (l *lexicon) isSomeTitle(words []string) bool {
	last := len(words) - 1
	return last > 0 && words[last] == "title" && !slices.ContainsFunc(words[:last], func(word string) bool {
		return l.words[word] != none || l.others[word] || l.wholes[word]
	})
}

// partRole reads the name of an element inside an agent, by its longest known ending.
func (l *lexicon) partRole(words []string) role {
	for i := range words {
		if r := l.parts[strings.Join(words[i:], "")]; r != none {
			return r
		}
	}
	return none
}

// componentRole reads a component's name.
func (l *lexicon) componentRole(words, own []string) role {
	if len(words) > 1 && slices.Contains(own, words[0]) {
		if r := l.components[strings.Join(words[1:], "")]; r == publication {
			return r
		}
	}
	stemmed := stems(words)
	for _, key := range [...]string{strings.Join(words, ""), strings.Join(stemmed, "")} {
		if r := l.components[key]; r != none {
			return r
		}
	}
	if len(words) > 1 && words[0] == "metadata" {
		return otherThing // the record's own creator, dates and language
	}
	found, general := none, true
	for i, word := range stemmed {
		r, isOwn := l.words[word], slices.Contains(own, word)
		if (r == language || r == spatial) && i < len(stemmed)-1 && word != "iso639" {
			r = none // a LanguageResource is no language
		}
		if general = general && (isOwn || l.general[word] || l.fillers[word]); !isOwn && outweighs(r, found, word) {
			found = r
		}
	}
	if found == none && general {
		return wrapper
	}
	return found
}

// outweighs decides between the words of one name. A word for another thing
// wins (ProjectCreator, DocumentationLanguage), unless it only says what kind
// of agent is meant (CreatorPerson). Else the first wins (ActorLanguage).
func outweighs(r, earlier role, word string) bool {
	if earlier.isAgent() && (word == "person" || word == "agent" || strings.HasPrefix(word, "organi")) {
		return false
	}
	return earlier == none || r == otherThing
}

var placeholders = sync.OnceValue(func() map[string]bool {
	return set(`unknown unspecified undefined undetermined notspecified notapplicable notknown notgiven notset novalue
		novaluegiven n/a n.a. none nil null empty tbd tba todo xx xxx xxxx und other unkown
		unbekannt keineangabe onbekend n.v.t. inconnu ukjent ukendt nieznany desconocido 0000 00000000`)
})

// isPlaceholder reports whether text only says that there is no value.
func isPlaceholder(text string) bool {
	const maxLength = 32
	if text == "" || len(text) > maxLength {
		return text == ""
	}
	key := make([]byte, 0, maxLength)
	for _, r := range text {
		switch {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
			key = append(key, byte(r))
		case r == ' ', r == '-', r == '_', r == '*', r == '?', r == '(', r == ')', r == '[', r == ']':
		default:
			key = utf8.AppendRune(key, unicode.ToLower(r))
		}
	}
	key = bytes.TrimPrefix(key, []byte("iso6393:"))
	return len(bytes.TrimLeft(key, "./")) == 0 || placeholders()[string(key)] || bytes.HasPrefix(key, []byte("notdefined"))
}
