package display

import (
	"cmp"
	"slices"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/rdf"
)

// Media says which pictures a site shows. The zero Media shows none.
type Media struct {
	// Remote lets pages load pictures from other hosts.
	Remote bool
	// Local, if set, gives the address from the site's root for a path that a record names, or "" if the site lacks that file.
	Local func(record rdf.Term, path string) string
}

// Picture is one that a page or a card shows.
type Picture struct {
	// Src is relative to the site's root if Local is set, else a web address. Href, which may be empty, leads from the page to a larger form.
	Src, Href string
	Local     bool
	// Alt is the alternative text that the record gives, if any.
	Alt Value
}

// From returns the picture with its address from a place whose way to the root is given.
func (p Picture) From(root string) *Picture {
	if p.Local {
		p.Src, p.Local = root+p.Src, false
	}
	return &p
}

// size is what a record says that a file is.
type size uint8

const (
	thumbnail size = iota + 1
	image
	object
)

var (
	sizes = map[rdf.Term]size{
		ns.Schema.Term("thumbnailUrl"): thumbnail, ns.Schema.Term("thumbnail"): thumbnail,
		ns.Schema.Term("image"): image, ns.Schema.Term("associatedMedia"): object,
	}
	sizeNames = [...]string{thumbnail: "Thumbnail", image: "Image", object: "File"}

	locator    = ns.BIBO.Term("locator")
	caption    = ns.Schema.Term("caption")
	contentURL = ns.Schema.Term("contentUrl")
	latitude   = ns.Schema.Term("latitude")
	longitude  = ns.Schema.Term("longitude")
)

// maxPictures is how many pictures a page shows. Further ones are links.
const maxPictures = 24

// attachment is a file that a record names.
type attachment struct {
	Picture
	size     size
	property rdf.Term
	// link has the path or address as the record gives it.
	link Value
}

// takeAttachments takes a record's files and points out of its statements, and returns their rows.
func (t *tree) takeAttachments(r *Resource, own *node) (rows Fields) {
	var files []attachment
	var points []Value
	taken := map[rdf.Term]bool{}
	own.statements = slices.DeleteFunc(own.statements, func(s pair) bool {
		if s.Object.Kind() != rdf.IRI {
			return false
		}
		if file, ok := t.attachment(s); ok {
			files, taken[s.Object] = append(files, file), true
			return true
		}
		point, ok := t.point(s.Object)
		if ok && !taken[s.Object] {
			points, taken[s.Object] = append(points, point), true
		}
		return ok
	})
	for term := range taken {
		delete(t.nodes, term)
	}
	r.choosePictures(files)
	add := func(label string, property rdf.Term, value Value) {
		i := slices.IndexFunc(rows, func(f Field) bool { return f.IRI == property.Value() })
		if i < 0 {
			i, rows = len(rows), append(rows, Field{Label: t.Say(label), IRI: property.Value()})
		}
		if !slices.ContainsFunc(rows[i].Values, func(v Value) bool { return v.Text == value.Text }) {
			rows[i].Values = append(rows[i].Values, value)
		}
	}
	for _, point := range points {
		add("Coordinates", ns.DCTerms.Term("spatial"), point)
	}
	for _, file := range files {
		// A picture that is shown needs no link, and nor do its smaller forms.
		if file.size == object || file.Src == "" || len(files) > maxPictures {
			add(sizeNames[file.size], file.property, file.link)
		}
		if file.size == object && r.file == "" {
			r.file = file.link.Href
		}
	}
	for _, file := range files {
		if file.Alt.Text != "" && len(r.Pictures) == 0 {
			add("Picture shows", caption, file.Alt)
		}
	}
	for i := range r.Pictures {
		r.Pictures[i] = *r.Pictures[i].From(t.Root)
	}
	return rows
}

// attachment reports false for a node of which more is said than its place and its caption.
func (t *tree) attachment(s pair) (attachment, bool) {
	file := attachment{size: sizes[s.Predicate], property: s.Predicate}
	if file.size == 0 {
		return file, false
	}
	file.link = Value{Text: s.Object.Value(), Href: WebAddress(s.Object.Value())}
	for _, detail := range cmp.Or(t.node(s.Object), &node{}).statements {
		switch {
		case detail.Predicate == locator:
			file.Local, file.link = true, Value{Text: detail.Object.Value()}
			file.link.ID, _ = t.fragmentOf(s.Object)
		case detail.Predicate == caption:
			file.Alt = literal(detail.Object)
		case detail.Predicate != ns.Type && (detail.Predicate != contentURL || detail.Object != s.Object):
			return file, false
		}
	}
	if file.Local && t.Media.Local != nil {
		if file.Src = t.Media.Local(t.page.Subject, file.link.Text); file.Src != "" {
			file.link.Href = t.Root + file.Src
		}
	} else if !file.Local && t.Media.Remote {
		file.Src = file.link.Href
	}
	// An address on the web need not tell its format, so there the record is believed.
	if (file.size == object || file.Local) && !ident.IsPicture(file.link.Text) {
		file.Src = ""
	}
	return file, true
}

// choosePictures takes the smallest form for the card. The page gets the middle one if there is one for each object.
func (r *Resource) choosePictures(files []attachment) {
	var shown [object + 1][]Picture
	var objects []string
	for _, file := range files {
		if file.size == object {
			objects = append(objects, file.link.Href)
		}
		if file.Href = file.link.Href; file.Src != "" {
			shown[file.size] = append(shown[file.size], file.Picture)
		}
	}
	for _, pictures := range shown {
		if len(pictures) > 0 && r.Thumbnail == nil {
			r.Thumbnail = new(pictures[0])
		}
	}
	for _, size := range [...]size{image, object, thumbnail} {
		// Some records give their thumbnail as the image too.
		isThumbnail := size == image && len(shown[thumbnail]) > 0 && len(shown[image]) > 0 && shown[image][0].Src == shown[thumbnail][0].Src
		if len(shown[size]) > len(r.Pictures) && !isThumbnail {
			r.Pictures = shown[size][:min(len(shown[size]), maxPictures)]
		}
	}
	if len(r.Pictures) == 1 && len(objects) == 1 && objects[0] != "" {
		r.Pictures[0].Href = objects[0]
	}
}

// point shows a node that is a latitude and a longitude, and nothing more.
func (t *tree) point(term rdf.Term) (Value, bool) {
	var north, east string
	for _, s := range cmp.Or(t.node(term), &node{}).statements {
		switch s.Predicate {
		case latitude:
			north = s.Object.Value()
		case longitude:
			east = s.Object.Value()
		case ns.Type:
		default:
			return Value{}, false
		}
	}
	if north == "" || east == "" {
		return Value{}, false
	}
	id, _ := t.fragmentOf(term)
	return Value{Text: north + ", " + east, ID: id}, true
}
