// Package works knows how schema.org and LRMI describe creative works: which
// classes they have, and which fields their properties stand for.
package works

import (
	"cmp"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/fields"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
)

var namespaces = [...]string{string(ns.Schema), "https://schema.org/", "http://purl.org/dcx/lrmi-terms/"}

// Name returns the name of a term of schema.org or LRMI, or "".
func Name(term rdf.Term) string {
	for _, namespace := range namespaces {
		if name, ok := strings.CutPrefix(term.Value(), namespace); ok && term.Kind() == rdf.IRI {
			return name
		}
	}
	return ""
}

// The subclasses of CreativeWork that AMB 20231019 allows, and the others that a
// catalogue would list. A web site, a catalogue, a list of terms or a step of a recipe is none.
const (
	ambClasses = `3DModel AmpStory Article Atlas Audiobook AudioObject Blog Book BookSeries Chapter Clip Collection ComicStory Comment Conversation
		Course CreativeWorkSeason CreativeWorkSeries DataDownload Diet DigitalDocument Drawing Episode ExercisePlan FAQPage Game Guide
		HowTo ImageGallery ImageObject LearningResource LegislationObject Manuscript Map MathSolver MediaGallery MediaObject Message
		MobileApplication Movie MovieClip MovieSeries MusicAlbum MusicComposition MusicPlaylist MusicRecording MusicRelease
		MusicVideoObject NewsArticle Painting Periodical Photograph Play PodcastEpisode PodcastSeason PodcastSeries Poster
		PresentationDigitalDocument PublicationIssue PublicationVolume Quotation Quiz RadioClip RadioEpisode RadioSeason RadioSeries
		Recipe Review Report ScholarlyArticle Sculpture SheetMusic ShortStory SoftwareApplication SoftwareSourceCode
		SpreadsheetDigitalDocument TVClip TVEpisode TVSeason TVSeries Thesis TextDigitalDocument VideoGallery VideoGame VideoGameClip
		VideoGameSeries VideoObject VisualArtwork WebApplication WebContent WebPage`
	otherClasses = `APIReference AdvertiserContentArticle AnalysisNewsArticle ArchiveComponent AskPublicNewsArticle BackgroundNewsArticle BlogPosting
		Code ComicCoverArt ComicIssue ComicSeries CoverArt CreativeWork Dataset Legislation LiveBlogPosting MedicalScholarlyArticle
		MedicalWebPage Newspaper NoteDigitalDocument OpinionNewsArticle ReportageNewsArticle ReviewNewsArticle SatiricalArticle
		SequentialArt Syllabus Table TechArticle TextObject`
)

var inAMB = sync.OnceValue(func() map[string]bool {
	classes := map[string]bool{}
	for name := range strings.FieldsSeq(otherClasses) {
		classes[name] = false
	}
	for name := range strings.FieldsSeq(ambClasses) {
		classes[name] = true
	}
	return classes
})

// Class reports whether a name is that of a class of works, and whether AMB allows it.
func Class(name string) (isWork, isInAMB bool) {
	isInAMB, isWork = inAMB()[name]
	return isWork, isInAMB
}

// Words returns a class as a type in English words: "video" for VideoObject.
func Words(class string) string {
	words := text.NameWords(strings.TrimSuffix(strings.TrimSuffix(class, "Object"), "DigitalDocument"))
	return cmp.Or(strings.Join(words, " "), "digital document")
}

// synonyms gives the field of each property that the table of fields has for none, or for several.
var synonyms = map[string]string{
	"headline": "title", "alternativeHeadline": "alternative", "abstract": "abstract",
	"author": "creator", "editor": "contributor", "translator": "contributor", "illustrator": "contributor",
	"genre": "type", "fileFormat": "format", "isbn": "identifier", "isBasedOnUrl": "source", "useRightsUrl": "license",
	"uploadDate": "issued", "copyrightYear": "dateCopyrighted", "contentLocation": "spatial",
}

var rows = sync.OnceValue(func() map[string]*fields.Row {
	rows := map[string]*fields.Row{}
	for name, field := range synonyms {
		rows[name] = fields.Named(field)
	}
	for i := range fields.Table {
		row := &fields.Table[i]
		if !row.DCMI() {
			continue
		}
		for _, name := range append(fields.List(row.SchemaAlso), row.SchemaText, row.SchemaThing) {
			if name != "" && rows[name] == nil {
				rows[name] = row
			}
		}
	}
	return rows
})

// Field returns the Dublin Core field that a property of a work stands for, or nil.
func Field(name string) *fields.Row { return rows()[name] }
