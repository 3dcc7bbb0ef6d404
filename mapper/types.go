package mapper

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/memo"
	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/codes"
	"github.com/lodpress/lodpress/internal/value/types"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

var (
	biboStatus = ns.BIBO.Term("status")
	knownTypes = memo.Table[types.Meaning]{Parse: types.Parse}
	namedTerms = memo.Table[vocab.ResourceType]{Parse: func(text string) vocab.ResourceType {
		t, _ := vocab.ParseResourceType(text) // 0 is none
		return t
	}}
)

func isResourceType(text string) bool { return knownTypes.Get(text).Term != 0 }
func isTypeWord(text string) bool     { return knownTypes.Get(text).Known }

// typeOf goes by a value's IRI if that is known, and else by its words.
func typeOf(v *Value) types.Meaning {
	meaning := knownTypes.Get(textOrRef(v, isTypeWord))
	meaning.Usual = meaning.Usual || v.Scheme == types.Genre && meaning.Term != 0
	return meaning
}

func (d *description) resourceType(v *Value) {
	// A name of the term itself adds nothing to the term.
	if t := namedTerms.Get(textOrRef(v, isTypeWord)); t != 0 && (v.Scheme != types.Genre || !d.speaksAgainst(t)) {
		d.typeTerm(v, t)
		return
	}
	if v.Ref == "" && d.split(v, isTypeWord) {
		return
	}
	meaning := typeOf(v)
	if !meaning.Known && v.Ref == "" && isTypeList(v.Text) {
		list := *v
		list.Text = strings.ReplaceAll(v.Text, ",", ";")
		d.split(&list, isTypeWord)
		return
	}
	if meaning.Usual && d.speaksAgainst(meaning.Term) {
		meaning.Term = d.recordedMedium()
	}
	switch {
	case !meaning.Status.IsZero() && v.Given == nil:
		if d.noteObject(meaning.Status); d.writes(DCTerms) {
			d.say(biboStatus, meaning.Status)
		}
	case meaning.Term == 0:
		text := d.text(v).Value()
		d.unrecognised(Advice, "unrecognised-type", text, "the type "+quote(text)+" is not in VA.2; add one that is, such as text or moving image")
		d.textOrThing(v)
	default:
		layers := d.layers
		if d.options.AP0001 {
			d.layers &^= MLR // that profile allows only codes
		}
		if v.Ref != "" && namedTerms.Get(v.Text) == meaning.Term {
			v = &Value{Field: v.Field, Ref: v.Ref, Given: v.Given}
		}
		d.textOrThing(v)
		d.layers = layers
		d.typeTerm(v, meaning.Term)
	}
}

// isTypeList knows "Text, Image".
func isTypeList(text string) bool {
	for part := range strings.SplitSeq(text, ",") {
		if !isResourceType(strings.TrimSpace(part)) {
			return false
		}
	}
	return true
}

func (d *description) typeTerm(v *Value, t vocab.ResourceType) {
	var code rdf.Term
	if d.options.AP0001 {
		code = rdf.NewLiteral(t.String())
	}
	d.mlr(v.Element, vocab.ContentType, t.IRI(), code)
	if t.DCMIType().IsZero() {
		d.dcterms(v, t.IRI())
	} else {
		d.dcterms(v, t.DCMIType())
	}
	d.schemaType(t)
}

// speaksAgainst reports whether a surer type or a format shows another medium
// than the usual one, as video/mp4 does for a lecture.
func (d *description) speaksAgainst(usual vocab.ResourceType) bool {
	if d.media == 0 {
		d.media = 1 // no term has this bit
		for i := range d.record.Values {
			d.media |= 1 << mediumOf(&d.record.Values[i])
		}
		// What has a playing time is a recording, though it is not known of which kind.
		if d.media&(1<<types.Sound|1<<types.MovingImage) == 0 && has(d.record.Educational, durationField) {
			d.media |= 1<<types.Sound | 1<<types.MovingImage
		}
	}
	agreeing := uint16(1 | 1<<usual | 1<<types.Collection)
	if types.Narrower(usual, types.Image) {
		agreeing |= 1 << types.Image
	}
	return d.media&^agreeing != 0
}

// recordedMedium returns the kind of recording that all the record's media types are, if any.
func (d *description) recordedMedium() (medium vocab.ResourceType) {
	for i := range d.record.Values {
		v := &d.record.Values[i]
		shown := mediumOf(v)
		switch {
		case v.Element == vocab.Type && shown != 0:
			return 0 // that type gives the term
		case v.Element != vocab.Format:
			continue
		}
		name := strings.ToLower(v.Text)
		if iri, ok := codes.MediaType(textOrRef(v, isMediaType)); ok {
			name = strings.TrimPrefix(iri.Value(), codes.MediaTypeNamespace)
		}
		switch kind, _, isType := strings.Cut(name, "/"); {
		case kind == "video" && medium != types.Sound && !strings.HasSuffix(name, "/audio"):
			medium = types.MovingImage
		case kind == "audio" && medium != types.MovingImage && !strings.HasSuffix(name, "/video"):
			medium = types.Sound
		case isType || shown != 0:
			return 0
		}
	}
	return medium
}

func mediumOf(v *Value) vocab.ResourceType {
	switch v.Element {
	case vocab.Type:
		if meaning := typeOf(v); !meaning.Usual {
			return meaning.Term
		}
	case vocab.Format:
		switch format := strings.ToLower(v.Text); {
		case strings.Contains(format, "video"), strings.Contains(format, "mp4"):
			return types.MovingImage
		case strings.Contains(format, "audio"), strings.Contains(format, "mp3"):
			return types.Sound
		case strings.Contains(format, "pdf"):
			return types.Text
		}
	}
	return 0
}
