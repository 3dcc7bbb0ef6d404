package sssom

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/internal/value/clean"
	"github.com/lodpress/lodpress/internal/value/ident"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// The columns of a review file. What a person reads comes first.
const (
	subjectLabel = iota
	accept
	objectLabel
	broader
	count
	example
	elementName
	objectID
	confidence
	predicateID
	predicateModifier
	justification
	subjectType
	columnCount
)

var columnNames = [columnCount]string{"subject_label", "accept", "object_label", "broader", "count", "example", "element",
	"object_id", "confidence", "predicate_id", "predicate_modifier", "mapping_justification", "subject_type"}

const (
	noTermFound = "sssom:NoTermFound"
	exactMatch  = "skos:exactMatch"
	proposed    = "semapv:LexicalMatching"
	decided     = "semapv:ManualMappingCuration"
)

// File is a review file, or a plain table read as one.
type File struct {
	// IsReview is clear for a plain table.
	IsReview bool
	// Notices tell of rows that look decided, but have no effect.
	Notices []mapper.Notice

	// columns are ours, and then those that a person has added.
	columns []string
	rows    []*row
	// prefixes is the header's curie_map, and settings are its other lines.
	prefixes    map[string]string
	settings    []string
	otherSheets bool
}

// NewFile returns a file without rows.
func NewFile() *File {
	return &File{columns: slices.Clone(columnNames[:]), prefixes: map[string]string{}}
}

type row struct {
	cells    []string
	position rdf.Position
	elements []match.Element
	verdict  verdict
	// iri is what object_id says, unless that is nothing or, in an open row, is no IRI.
	iri rdf.Term
}

type verdict uint8

const (
	open verdict = iota
	accepted
	rejected
	nothingFits
)

// answers are what a person may write in the column accept.
var answers = map[string]verdict{
	"x": accepted, "y": accepted, "yes": accepted, "ok": accepted, "1": accepted, "true": accepted, "✓": accepted, "ja": accepted, "oui": accepted,
	"n": rejected, "no": rejected, "0": rejected, "false": rejected, "nein": rejected, "non": rejected,
	"none": nothingFits, "?": open, "": open,
}

// readComments reads the YAML header line by line, since a spreadsheet may have cut it into cells.
func (f *File) readComments(comments []string) {
	inMap, mapIndent := false, 0
	for _, comment := range comments {
		line := strings.TrimRight(comment[1:], " ,;")
		name, value, _ := strings.Cut(strings.TrimSpace(line), ":")
		value = strings.Trim(value, ` "'`)
		switch {
		case name == "curie_map":
			inMap, mapIndent = true, indent(line)
		case inMap && strings.Contains(value, ":") && indent(line) > mapIndent:
			f.prefixes[strings.Trim(name, `"'`)] = value
		case name != "":
			inMap, f.settings = false, append(f.settings, line[min(indent(comments[0][1:]), indent(line)):])
		}
	}
}

func indent(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// readHeader returns, for each column of the table, its place in a row.
func (f *File) readHeader(header tabular.RawRow) (places []int, err error) {
	for i, name := range header.Cells {
		if name == "" || slices.ContainsFunc(header.Cells[:i], func(other string) bool { return strings.EqualFold(other, name) }) {
			name += "column_" + tabular.ColumnName(i)
		}
		places = append(places, f.column(name))
	}
	if !slices.Contains(places, objectID) {
		return nil, fmt.Errorf("%s: the column object_id is missing", position(header))
	}
	return places, nil
}

func (f *File) column(name string) int {
	at := slices.IndexFunc(f.columns, func(known string) bool { return strings.EqualFold(known, name) })
	if at < 0 {
		at, f.columns = len(f.columns), append(f.columns, name)
	}
	return at
}

func (f *File) addRow(raw tabular.RawRow, places []int, element string) error {
	for i := len(places); i < len(raw.Cells); i++ {
		places = append(slices.Clip(places), f.column("column_"+tabular.ColumnName(i)))
	}
	cells := make([]string, len(f.columns))
	for i, text := range raw.Cells {
		cells[places[i]] = unguarded(text)
	}
	cells[elementName] = cmp.Or(cells[elementName], element)
	return f.add(cells, position(raw))
}

func (f *File) add(cells []string, at rdf.Position) error {
	r := &row{cells: cells, position: at}
	if err := f.understand(r); err != nil {
		return fmt.Errorf("%s: %w", at, err)
	}
	f.rows = append(f.rows, r)
	return nil
}

// understand finds out what a row decides, and of which elements.
func (f *File) understand(r *row) (err error) {
	cells := r.cells
	var known bool
	if r.verdict, known = answers[strings.ToLower(cells[accept])]; !known {
		return fmt.Errorf("%q is no answer in the column accept; write x to accept the row, no to reject it, or none if nothing fits", cells[accept])
	}
	switch modifier := cells[predicateModifier]; {
	case strings.EqualFold(modifier, "Not"):
		r.verdict = rejected
	case modifier != "":
		return fmt.Errorf("%q is no predicate_modifier; write Not, or nothing", modifier)
	case cells[accept] == "" && strings.EqualFold(localName(cells[justification]), localName(decided)):
		r.verdict = accepted
	}
	if r.verdict == accepted && cells[objectID] == "" {
		return fmt.Errorf("the row is accepted, but its object_id is empty; give the IRI, or %s", noTermFound)
	}
	if r.hasObject() {
		if r.iri, err = parseIRI(cells[objectID], f.prefixes); err != nil && (r.verdict == accepted || r.verdict == rejected) {
			return err
		}
	} else if r.verdict != open {
		r.verdict = nothingFits
	}
	if r.verdict != open && cells[subjectLabel] == "" {
		return fmt.Errorf("the row is decided, but its %s is empty", columnNames[subjectLabel])
	}
	cells[elementName] = cmp.Or(cells[elementName], elementFor(r.iri))
	if r.elements, err = match.ParseElements(cells[elementName]); err != nil {
		return err
	}
	if r.verdict == open && r.hasObject() && cells[objectLabel]+cells[confidence]+cells[accept] == "" {
		f.warn(r, "has an IRI, but is not accepted; write x in its column accept")
	}
	if r.verdict == accepted && !r.links() {
		f.warn(r, "is not applied, since its predicate "+cells[predicateID]+" does not say that the string stands for the IRI")
	}
	return nil
}

func (f *File) warn(r *row, what string) {
	f.Notices = append(f.Notices, mapper.Notice{Position: r.position, Kind: "unused-match", Message: fmt.Sprintf("the row for %q %s", r.cells[subjectLabel], what)})
}

func (r *row) hasObject() bool {
	return r.cells[objectID] != "" && !strings.EqualFold(localName(r.cells[objectID]), localName(noTermFound))
}

// links reports whether the predicate lets the IRI stand for the string. A book
// on tides is on the sea as well, but a faculty is not its university.
func (r *row) links() bool {
	switch localName(r.cells[predicateID]) {
	case "", "exactMatch", "sameAs", "equivalentClass":
		return true
	case "closeMatch", "broadMatch":
		return !r.elements[0].Agent()
	}
	return false
}

func localName(name string) string { return name[strings.LastIndexAny(name, ":/#")+1:] }

// elementFor is for SSSOM from other programs, which has no column for the element.
func elementFor(iri rdf.Term) string {
	if _, isType := vocab.ParseResourceType(iri.Value()); isType {
		return "type"
	}
	if id, _ := ident.Parse(iri.Value(), ""); id.Kind == ident.ORCID || id.Kind == ident.ISNI || id.Kind == ident.ROR {
		return "agent"
	}
	return "subject"
}

// parseIRI takes a whole IRI, a prefixed name, a code of VA.2 or an ORCID.
func parseIRI(text string, prefixes map[string]string) (rdf.Term, error) {
	text = strings.Trim(text, "<> ")
	prefix, local, prefixed := strings.Cut(text, ":")
	switch {
	case prefixed && prefixes[prefix] != "" && !strings.HasPrefix(local, "//"):
		text = prefixes[prefix] + local
	case slices.Contains([]string{"http", "https", "urn", "info", "tag"}, strings.ToLower(prefix)):
	default:
		if t, ok := vocab.ParseResourceType(text); ok && (prefixed || text == t.String()) {
			return t.IRI(), nil
		}
		id, err := ident.Parse(text, "")
		switch {
		case err != nil:
			return rdf.Term{}, err
		case id.Kind == ident.ORCID || id.Kind == ident.ISNI || id.Kind == ident.ROR:
			return id.IRI, nil
		case prefixed && prefixes != nil:
			return rdf.Term{}, fmt.Errorf("the prefix of %q is not in the curie_map at the top of the file; add it there, or write the whole IRI", text)
		}
		return rdf.Term{}, fmt.Errorf("%q is no IRI; write one such as https://example.org/tides", text)
	}
	if _, err := ident.Parse(text, ""); errors.Is(err, ident.ErrCheckDigit) {
		return rdf.Term{}, err
	}
	return rdf.NewIRI(text)
}

// Decide gives the file's decisions to a linker.
func (f *File) Decide(linker *match.Linker) error {
	for _, r := range f.rows {
		if r.verdict == open {
			continue
		}
		d := match.Decision{IRI: r.iri, Rejected: r.verdict == rejected || r.verdict == accepted && !r.links(), Position: r.position}
		if d.Text, _ = clean.Text(r.cells[subjectLabel]); r.verdict == nothingFits {
			d.IRI = rdf.Term{}
		}
		for _, e := range r.elements {
			if err := linker.Decide(e, d); err != nil {
				return err
			}
		}
	}
	return nil
}
