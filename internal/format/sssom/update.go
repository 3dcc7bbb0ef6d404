package sssom

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/rdf"
)

// String is a distinct string of the records.
type String struct {
	match.Value
	Count int
	// Example is the title of a record that has it.
	Example string
	// Open is set if it has neither an IRI nor a decision.
	Open      bool
	Proposals []match.Proposal
}

// Name is what tells strings apart.
type Name struct {
	Element match.Element
	Key     string
}

func (r *row) name() Name { return Name{r.elements[0], match.Key(r.cells[subjectLabel])} }

// isPlaceholder reports whether the row is that of a string without a proposal, and untouched.
func (r *row) isPlaceholder() bool {
	return r.verdict == open && !r.hasObject() && r.cells[accept] == "" &&
		!slices.ContainsFunc(r.cells[columnCount:], func(cell string) bool { return cell != "" })
}

// Listed returns the strings that have proposals or decisions here already.
func (f *File) Listed() map[Name]bool {
	listed := map[Name]bool{}
	for _, r := range f.rows {
		if name := r.name(); !r.isPlaceholder() {
			for _, name.Element = range r.elements {
				listed[name] = true
			}
		}
	}
	return listed
}

// Adopt takes over the rows of another review file for each string that is decided there and not here.
func (f *File) Adopt(other *File) {
	wanted := map[Name]bool{}
	for _, r := range other.rows {
		if r.verdict != open {
			wanted[r.name()] = true
		}
	}
	for _, r := range f.rows {
		if r.verdict != open {
			delete(wanted, r.name())
		}
	}
	f.rows = slices.DeleteFunc(f.rows, func(r *row) bool { return wanted[r.name()] })
	for _, r := range other.rows {
		if !wanted[r.name()] {
			continue
		}
		adopted := *r
		adopted.cells = make([]string, len(f.columns)+len(other.columns))
		for i, cell := range r.cells {
			adopted.cells[f.column(other.columns[i])] = cell
		}
		if !r.iri.IsZero() {
			adopted.cells[objectID] = f.shorten(r.iri)
		}
		adopted.cells = adopted.cells[:len(f.columns)]
		f.rows = append(f.rows, &adopted)
	}
}

// group is the rows of one string.
type group struct {
	Name
	rows   []*row
	count  int
	family *family
}

// family is the spellings of one name.
type family struct {
	Name
	count int
}

// Update adds rows for the open strings that are not listed, brings the counts
// of the counted elements up to date, and sorts. It returns how many strings are new.
func (f *File) Update(found map[Name]*String, counted []match.Element) (added int) {
	groups := map[Name]*group{}
	join := func(name Name, r *row) {
		if groups[name] == nil {
			groups[name] = &group{Name: name}
		}
		groups[name].rows = append(groups[name].rows, r)
	}
	for _, r := range f.rows {
		join(r.name(), r)
	}
	listed := f.Listed()
	for name, g := range groups {
		if s := found[name]; !listed[name] && s != nil && !s.Open {
			delete(groups, g.Name) // a vocabulary has it now
		}
	}
	// Prefixes are named as they are first needed, so the order must not vary.
	for _, name := range slices.SortedFunc(maps.Keys(found), byName) {
		if s := found[name]; s.Open && !listed[name] {
			if groups[name] == nil {
				added++
			}
			delete(groups, name)
			for _, r := range f.rowsFor(s) {
				join(name, r)
			}
		}
	}
	families := map[Name]*family{}
	for _, g := range groups {
		g.recount(found, counted)
		name := Name{g.Element, match.Family(g.Element, g.rows[0].cells[subjectLabel])}
		if families[name] == nil {
			families[name] = &family{Name: name}
		}
		g.family = families[name]
		g.family.count += g.count
	}
	f.rows = f.rows[:0]
	for _, g := range slices.SortedFunc(maps.Values(groups), byFrequency) {
		f.rows = append(f.rows, g.rows...)
	}
	return added
}

func byName(a, b Name) int {
	return cmp.Or(cmp.Compare(a.Element, b.Element), cmp.Compare(a.Key, b.Key))
}

func byFrequency(a, b *group) int {
	return cmp.Or(b.family.count-a.family.count, byName(a.family.Name, b.family.Name), b.count-a.count, byName(a.Name, b.Name))
}

func (g *group) recount(found map[Name]*String, counted []match.Element) {
	if !slices.Contains(counted, g.Element) {
		g.count, _ = strconv.Atoi(g.rows[0].cells[count])
		return
	}
	for _, e := range g.rows[0].elements {
		if s := found[Name{e, g.Key}]; s != nil {
			g.count += s.Count
		}
	}
	for _, r := range g.rows {
		r.cells[count] = strconv.Itoa(g.count)
	}
}

func (f *File) rowsFor(s *String) (rows []*row) {
	for i := range max(len(s.Proposals), 1) {
		cells := make([]string, columnCount)
		cells[subjectLabel], cells[elementName], cells[example], cells[objectID] = s.Text, s.Element.String(), s.Example, noTermFound
		cells[predicateID], cells[justification], cells[subjectType] = exactMatch, proposed, "rdfs literal"
		if len(s.Proposals) > 0 {
			p := s.Proposals[i]
			cells[objectID], cells[objectLabel], cells[broader] = f.shorten(rdf.MustIRI(p.IRI)), p.Label, p.Broader
			cells[confidence] = strconv.FormatFloat(float64(p.Score), 'f', 2, 32)
		}
		rows = append(rows, &row{cells: cells, elements: []match.Element{s.Element}})
	}
	return rows
}
