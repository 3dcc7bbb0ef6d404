package lodpress

import (
	"io"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline"
	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/mapper"
)

// Input is what to read. Its format, encoding and compression are detected.
type Input struct {
	paths   []string
	readers map[string]io.Reader
}

// Paths returns the input that is these files, folders and archives.
func Paths(paths ...string) Input { return Input{paths: paths} }

// Reader returns the input that r holds. Messages call it by the name, whose
// ending helps detection as that of a file does.
func Reader(name string, r io.Reader) Input {
	return Input{[]string{name}, map[string]io.Reader{name: r}}
}

// Options are the settings of a call. The zero value is useful. Each field
// means what the command's flag of that name means; docs/commands.md has them all.
type Options struct {
	// How to read. Columns maps a table's header to an element, and Contexts
	// maps the URL of a JSON-LD context to a local file.
	From, Encoding, Delimiter, Separator, Sheet string
	Columns, Contexts                           map[string]string

	// How to map, as in [mapper.Options].
	Base, Lang, DateOrder string
	Layers                mapper.Layers
	Defaults              []mapper.Value
	// CMDIProfiles is a folder of CMDI profiles, and Omit names CMDI elements to leave out.
	CMDIProfiles string
	Omit         []string
	// Contacts publishes the contact column of ISLI tables.
	Contacts bool
	// OmitPersonal leaves out contact details, birth dates, the names of speakers and the like.
	OmitPersonal bool

	// Profile is "ap0002", "ap0001" or "none". Empty means "ap0002".
	Profile string
	// Strict leaves out the records that fall short. KeepGoing publishes what
	// can be read when some input cannot; the call still returns an error.
	Strict, KeepGoing bool
	// Jobs is how many records are worked on at once. 0 means one for each core.
	Jobs int
	// Notify, if set, is told what was repaired, guessed or left out.
	Notify func(mapper.Notice)

	// For [Convert]: the syntax, which is "turtle" if empty, and the IRI of a named graph.
	To, Graph string

	// For [Validate]: Report is "text" (if empty), "json", "turtle" or "html".
	Report string
	// Shapes are SHACL files. Without a Profile, they are used alone.
	Shapes []string
	// LenientShapes makes their unknown terms warnings.
	LenientShapes bool
	// Examples is how many findings of each rule the text report shows: 0 for three, negative for all.
	Examples int
	// AllowEmpty lets input in which nothing was checked conform.
	AllowEmpty bool

	// For [BuildSite]. Templates is a folder whose files override the built-in ones.
	Title, Description, Publisher, License, Templates string
	// SiteLang is the language of the site's own words, such as "fr". It is English if empty.
	SiteLang string
	// Images lets the site's pages load the pictures that records name from other hosts.
	Images bool
	// Files is the folder from which the site copies the files that records name. One that is not there stays a path.
	Files string
	// Compact makes a small site: one file for each record, one dump and few lists.
	Compact bool
	// Host is "github-pages", "cloudflare", "netlify", "apache" or "nginx". The site gets the
	// settings that this host needs, and Notify is told of a limit that it comes near.
	Host string
}

func (o *Options) pipeline(in Input) pipeline.Options {
	return pipeline.Options{
		Input: input.Options{
			From: o.From, Encoding: o.Encoding, Delimiter: o.Delimiter, Separator: o.Separator, Sheet: o.Sheet,
			Columns: o.Columns, Contexts: o.Contexts, Base: o.Base, Readers: in.readers,
		},
		Mapping: mapper.Options{Base: o.Base, Lang: o.Lang, DateOrder: o.DateOrder, Layers: o.Layers, Defaults: o.Defaults},
		Profile: o.Profile, Jobs: o.Jobs, CMDIProfiles: o.CMDIProfiles, Omit: o.Omit, Contacts: o.Contacts,
		OmitPersonal: o.OmitPersonal,
	}
}

func (o *Options) site() site.Options {
	return site.Options{Title: o.Title, Description: o.Description, Publisher: o.Publisher, License: o.License, Templates: o.Templates, Lang: o.SiteLang,
		Images: o.Images, Files: o.Files, Compact: o.Compact, Host: o.Host}
}
