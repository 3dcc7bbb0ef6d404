// Package cmdi turns CMDI records into the two layers of RDF: the whole record,
// and the catalogue view of the resource that it describes.
package cmdi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/cmdi/catalogue"
	"github.com/lodpress/lodpress/internal/format/cmdi/concept"
	"github.com/lodpress/lodpress/internal/format/cmdi/document"
	"github.com/lodpress/lodpress/internal/format/cmdi/profile"
	"github.com/lodpress/lodpress/internal/format/cmdi/whole"
	"github.com/lodpress/lodpress/internal/format/personal"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Converter converts the records of one run. It is not safe for concurrent use.
type Converter struct {
	// OmitPersonal leaves out the personal data, which changes no IRI.
	OmitPersonal bool

	dir string
	// folder is opened for the first record.
	folder   *profile.Folder
	profiles map[string]*profile.Profile
	binder   *document.Binder
	omission *document.Omission
	// whole writes what is published, and unpublished what only the key needs.
	whole, unpublished *whole.Writer
	catalogue          *catalogue.Reader
	// statements and keyOnly are the room that each record borrows.
	statements, keyOnly []rdf.Statement
	// missing are the registered profiles that records name and the folder lacks.
	missing []string
}

// NewConverter reads no file yet. The folder of profiles may be "", and the relations nil.
func NewConverter(dir string, relations *concept.Relations, omit []string) (*Converter, error) {
	if dir != "" {
		if err := profile.CheckFolder(dir); err != nil {
			return nil, fmt.Errorf("CMDI profiles: %w", err)
		}
	}
	omission, err := document.NewOmission(omit, relations)
	if err != nil {
		return nil, fmt.Errorf("omit: %w", err)
	}
	return &Converter{
		dir: dir, profiles: map[string]*profile.Profile{}, binder: document.NewBinder(whole.NewEnvelope()), omission: omission,
		whole: whole.NewWriter(relations), unpublished: whole.NewWriter(relations), catalogue: catalogue.NewReader(relations),
	}, nil
}

// Result is what a record gives.
type Result struct {
	// Record has only borrowed its lists of statements, until the next record is converted.
	Record  *mapper.Record
	Profile *profile.Profile
	// Terms describe the classes and properties that no earlier record used.
	Terms   []rdf.Statement
	Notices []mapper.Notice
	// Faults are those of the envelope.
	Faults []document.Fault
	// Personal is what the record holds of personal data, or held.
	Personal personal.Kinds
	// Err is set for the first record whose profile is in the folder but cannot
	// be used. The record is converted without it.
	Err error
}

// Convert converts a record, and releases it.
func (c *Converter) Convert(d *document.Document) Result {
	defer d.Release()
	var r Result
	r.Profile = c.profileOf(d, &r)
	c.binder.Bind(d, r.Profile)
	// What is left out must neither change the digest nor leave a reference dangling.
	proxies, key, digest := c.whole.Proxies(d), d.Key(), ""
	if key == "" {
		digest = d.Digest()
	}
	if c.omission.Apply(d) {
		key = d.Key()
	}
	r.Record = &mapper.Record{Position: d.Position, Key: key, Values: c.catalogue.Values(d)}
	if !slices.ContainsFunc(r.Record.Values, isKeyedIdentifier) {
		r.Record.Key = cmp.Or(r.Record.Key, digest)
	}
	r.Record.Aliases = catalogue.Aliases(d)
	found := c.catalogue.Personal(d, c.OmitPersonal)
	if r.Personal = found.Kinds; c.OmitPersonal && !found.IsEmpty() {
		c.keyOnly = c.unpublished.Append(c.keyOnly[:0], d, r.Profile, proxies)
		r.Record.KeyOnly = c.keyOnly
		c.unpublished.Terms()
		found.Omit(d)
		r.Record.Values = catalogue.Merge(r.Record.Values, c.catalogue.Values(d))
	}
	said := c.whole.Append(c.statements[:0], d, r.Profile, proxies)
	keyed := len(said)
	if r.Record.KeyOnly != nil {
		keyed = 0
	}
	// The Mapper joins the two, which takes no room if they stand together.
	c.statements = c.catalogue.AppendFiles(said, d)
	r.Record.Statements, r.Record.Unkeyed = c.statements[:keyed], c.statements[keyed:]
	r.Faults = d.CheckEnvelope()
	r.Terms = c.whole.Terms()
	return r
}

func isKeyedIdentifier(v mapper.Value) bool {
	return v.Field == vocab.Field{Element: vocab.Identifier} && v.Use != mapper.Unkeyed
}

// Finish lists the missing profiles if they are many, and warns of each choice of what to omit that matched nothing.
func (c *Converter) Finish() []mapper.Notice {
	notices := c.listMissing()
	for _, choice := range c.omission.Unmatched() {
		notices = append(notices, mapper.Notice{Kind: "unused-omit",
			Message: fmt.Sprintf("Options.Omit %s matched nothing in the CMDI records, so nothing was left out for it", choice)})
	}
	return notices
}

// listMissing names the missing profiles together, since a summary shows only the first of many warnings.
func (c *Converter) listMissing() []mapper.Notice {
	const many, perNotice = 10, 50
	if len(c.missing) < many {
		return nil
	}
	var notices []mapper.Notice
	for ids := range slices.Chunk(slices.Sorted(slices.Values(c.missing)), perNotice) {
		list := strings.ReplaceAll(strings.Join(ids, ", "), ", clarin.eu:cr1:", ", ")
		notices = append(notices, mapper.Notice{Kind: "missing-profiles",
			Message: fmt.Sprintf("%s gets these missing profiles: %s", c.fetchCommand(), list)})
	}
	return notices
}

func (c *Converter) fetchCommand() string {
	return "'lodpress cmdi fetch INPUT' into '" + cmp.Or(c.dir, "DIR") + "'"
}

// profileOf returns the first profile that the record names and the folder has,
// but prefers one that has the record's root. Else it returns a stand-in.
func (c *Converter) profileOf(d *document.Document, r *Result) *profile.Profile {
	if c.folder == nil {
		c.folder = profile.OpenFolder(c.dir)
	}
	var chosen *profile.Profile
	for _, id := range d.ProfileIDs {
		if c.folder.Has(id) {
			if p := c.load(id, r); chosen == nil || !fits(chosen, d) && fits(p, d) {
				chosen = p
			}
		}
	}
	for _, fault := range c.folder.Faults {
		r.Notices = append(r.Notices, mapper.Notice{Kind: "unreadable-profile", Message: fault.Error() + "; this file of the profile folder is not used"})
	}
	c.folder.Faults = nil
	if chosen == nil {
		return c.absent(d, r)
	}
	return chosen
}

func fits(p *profile.Profile, d *document.Document) bool {
	return p.AtHand() && d.Root.Child("Components").Child(p.Root().Name) != nil
}

func (c *Converter) load(id string, r *Result) *profile.Profile {
	p := c.profiles[id]
	if p != nil {
		return p
	}
	p, err := c.folder.Profile(id)
	if err != nil {
		p, r.Err = profile.Absent(id), err
	} else {
		r.Notices = append(r.Notices, p.Remarks()...)
	}
	c.profiles[id] = p
	return p
}

func (c *Converter) absent(d *document.Document, r *Result) *profile.Profile {
	id := ""
	if len(d.ProfileIDs) > 0 && profile.IsRegistryID(d.ProfileIDs[0]) {
		id = d.ProfileIDs[0]
	}
	if p := c.profiles[id]; p != nil {
		return p
	}
	message := "this record names no profile of the Component Registry or of the profile folder, so it is read by element names and not checked against one; give the id in MdProfile"
	if id != "" {
		message = fmt.Sprintf("the profile %s is not at hand, so its records are read by element names and not checked against it; get it with %s", id, c.fetchCommand())
		c.missing = append(c.missing, id)
	}
	if c.omission.NeedsProfiles() {
		message += ". Without it, Options.Omit cannot find elements by their concept"
	}
	r.Notices = append(r.Notices, mapper.Notice{Position: d.Position, Kind: "cmdi-profile", Message: message})
	c.profiles[id] = profile.Absent(id)
	return c.profiles[id]
}
