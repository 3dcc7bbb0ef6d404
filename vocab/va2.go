package vocab

import (
	"fmt"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// ResourceType is a term of VA.2, the type vocabulary of ISO/IEC 19788-3.
// Its value is the number in its code; the zero ResourceType is no term.
type ResourceType uint8

type typeRow struct {
	labels     [len(labelLanguages)]string
	dcmi       string
	definition string
}

var labelLanguages = [...]string{"en", "fr", "ru", "fa"}

var typeTable = [...]typeRow{
	1:  {[4]string{"collection", "collection", "подборка", "مجموعه"}, "Collection", "Several resources gathered and described as one."},
	2:  {[4]string{"dataset", "ensemble de données", "набор данных", "مجموعه داده"}, "Dataset", "Structured data meant for programs, such as a table or a database."},
	3:  {[4]string{"event", "événement", "событие", "رویداد"}, "Event", "Something that takes place and ends, such as a lecture or an exhibition."},
	4:  {[4]string{"image", "image", "изображение", "تصویر"}, "Image", "Something to look at, still or moving, that is not mainly writing."},
	5:  {[4]string{"interactive resource", "ressource interactive", "интерактивный ресурс", "منبع برهم\u200cکنشی"}, "InteractiveResource", "Something that responds to what its user does, such as a quiz or a simulation."},
	6:  {[4]string{"moving image", "image animée", "движущееся изображение", "تصویر متحرک"}, "MovingImage", "Pictures that are seen to move, such as a video or an animation."},
	7:  {[4]string{"physical object", "objet physique", "физический объект", "شی فیزیکی"}, "PhysicalObject", "A material thing, such as a model or a specimen, and not a picture of it."},
	8:  {[4]string{"service", "service", "сервис", "خدمت"}, "Service", "Something that does work on request, such as a search or a loan desk."},
	9:  {[4]string{"software", "logiciel", "программное обеспечение", "نرم\u200cافزار"}, "Software", "A program for a computer, as code to read or to run."},
	10: {[4]string{"sound", "son", "звук", "صدا"}, "Sound", "Something to listen to, such as recorded speech or music."},
	11: {[4]string{"still image", "image fixe", "статическое изображение", "تصویر ثابت"}, "StillImage", "A picture that does not move, such as a photograph, a drawing or a map."},
	12: {[4]string{"text", "texte", "текст", "متن"}, "Text", "Something to read, such as a book or an article, also as scanned pages."},
	13: {[4]string{"manga", "manga", "манга", ""}, "", "A story told in drawn panels, in the Japanese manner."},
}

type typeIRIs struct{ va2, dcmi rdf.Term }

var typeTerms = func() (terms [len(typeTable)]typeIRIs) {
	for _, t := range ResourceTypes() {
		terms[t].va2 = ns.VA2.Term(fmt.Sprintf("T%03d", uint8(t)))
		if name := typeTable[t].dcmi; name != "" {
			terms[t].dcmi = ns.DCMIType.Term(name)
		}
	}
	return terms
}()

// ResourceTypes returns the terms of VA.2 in order.
func ResourceTypes() []ResourceType {
	types := make([]ResourceType, len(typeTable)-1)
	for i := range types {
		types[i] = ResourceType(i + 1)
	}
	return types
}

func (t ResourceType) known() ResourceType {
	if int(t) >= len(typeTable) {
		return 0
	}
	return t
}

// String returns the term's code, such as "T012".
func (t ResourceType) String() string { return strings.TrimPrefix(t.IRI().Value(), string(ns.VA2)) }

// IRI returns the term's IRI.
func (t ResourceType) IRI() rdf.Term { return typeTerms[t.known()].va2 }

// DCMIType returns the matching DCMI type, or the zero Term if there is none.
func (t ResourceType) DCMIType() rdf.Term { return typeTerms[t.known()].dcmi }

// Label returns the term's name in "en", "fr", "ru" or "fa", or "" if it has none.
func (t ResourceType) Label(lang string) string {
	for i, known := range labelLanguages {
		if lang == known {
			return typeTable[t.known()].labels[i]
		}
	}
	return ""
}

// ParseResourceType finds a term by its code or IRI, by the name or IRI of its
// DCMI type, or by one of its labels, whatever the case and spacing.
func ParseResourceType(text string) (ResourceType, bool) {
	types := typesByName()
	if t, ok := types[text]; ok {
		return t, true
	}
	t, ok := types[fold(text)]
	return t, ok
}

var typesByName = sync.OnceValue(func() map[string]ResourceType {
	types := map[string]ResourceType{}
	for _, t := range ResourceTypes() {
		code, row := t.String(), &typeTable[t]
		names := append([]string{code, t.IRI().Value(), "va2:" + code, part3 + "VA.2:" + code,
			"http://standards.iso.org/iso-iec/19788/-3/ed-1/en/VA.2#" + code}, row.labels[:]...)
		if row.dcmi != "" {
			names = append(names, row.dcmi, t.DCMIType().Value(), "https://purl.org/dc/dcmitype/"+row.dcmi, "dcmitype:"+row.dcmi, "dctype:"+row.dcmi)
		}
		for _, name := range names {
			if name != "" {
				types[name], types[fold(name)] = t, t
			}
		}
	}
	return types
})
