package report

import (
	"encoding/json"
	"strings"

	"github.com/lodpress/lodpress/internal/base/tempfile"
	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/shapes"
)

const (
	titleWidth = 160
	// causeLimit bounds the tree of causes that is shown for one finding.
	causeLimit = 40
)

// example is a finding, or a cause of one, as people read it. All but Position
// and Text are single lines without control characters.
type example struct {
	Position rdf.Position
	Title    string `json:",omitempty"`
	// Record is the record's IRI.
	Record string `json:",omitempty"`
	// Focus is set if the node at fault is not the one that encloses it.
	Focus   string `json:",omitempty"`
	Message string `json:",omitempty"`
	Path    string `json:",omitempty"`
	Value   string `json:",omitempty"`
	// Text is the start of the value, to find it by in the source line.
	Text   string    `json:",omitempty"`
	Causes []example `json:",omitempty"`
}

// Place returns "file:line".
func (e example) Place() string { return text.Visible(e.Position.String()) }

// Fault returns the property and the value at fault, as far as they are known.
func (e example) Fault() string {
	switch {
	case e.Value == "":
		return e.Path
	case e.Path == "":
		return "value: " + e.Value
	}
	return e.Path + ": " + e.Value
}

// examples keeps the first findings of each rule.
type examples struct {
	*names
	spool *tempfile.File
	limit int
	lists map[*rule]*list
}

func newExamples(spool *tempfile.File, limit int, prefixes []rdf.Prefix) examples {
	return examples{newNames(prefixes), spool, limit, map[*rule]*list{}}
}

func (x *examples) keep(r *rule, o *Outcome, f *Finding) error {
	kept := x.lists[r]
	if kept == nil {
		kept = &list{spool: x.spool}
		x.lists[r] = kept
	}
	if kept.len >= x.limit {
		return nil
	}
	room := causeLimit
	e := x.describe(&f.Result, &shapes.Result{Focus: o.Subject}, &room)
	e.Position, e.Title, e.Record = positionOf(o, f), shortTitle(o.Title, titleWidth), strings.Trim(x.term(o.Subject), "<>")
	encoded, err := json.Marshal(e)
	kept.add(encoded)
	return err
}

func (x *examples) count(r *rule) int {
	if kept := x.lists[r]; kept != nil {
		return kept.len
	}
	return 0
}

func shortTitle(title string, limit int) string { return clip(oneLine(title), limit) }

// describe leaves out what the message or the enclosing result has said already.
func (x *examples) describe(r, outer *shapes.Result, room *int) example {
	e := example{Message: x.message(r.Message), Path: x.path(r.Path)}
	if r.Position != outer.Position {
		e.Position = r.Position
	}
	if r.Focus != outer.Focus && r.Focus != outer.Value {
		e.Focus = x.term(r.Focus)
	}
	if !r.Value.IsZero() && (r.Value != r.Focus || e.Path != "") {
		e.Value, e.Text = x.term(r.Value), r.Value.Value()
	} else if parts := strings.SplitN(r.Message, `"`, 3); len(parts) == 3 {
		e.Text = parts[1] // A notice has its value only in its message.
	}
	e.Text = strings.TrimSuffix(clip(e.Text, 20), "…")
	if e.Path != "" && strings.HasPrefix(e.Message, e.Fault()+" ") || e.Path == "" && strings.HasPrefix(e.Message, e.Value+" ") {
		e.Path, e.Value = "", ""
	}
	for i := range r.Causes {
		if *room <= 0 {
			e.Causes = append(e.Causes, example{Message: "… and " + text.Count(len(r.Causes)-i, "more cause")})
			break
		}
		*room--
		e.Causes = append(e.Causes, x.describe(&r.Causes[i], r, room))
	}
	return e
}

// Detail returns all that is known of a cause besides its message.
func (e example) Detail() string {
	var parts []string
	if fault := e.Fault(); fault != "" {
		parts = append(parts, fault)
	}
	if e.Focus != "" {
		parts = append(parts, "in "+e.Focus)
	}
	if e.Position.Line > 0 {
		parts = append(parts, "at "+e.Place())
	}
	return strings.Join(parts, " ")
}
