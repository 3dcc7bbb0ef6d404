package sssom

import (
	"archive/zip"
	"bufio"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"io"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/input/tabular"
	"github.com/lodpress/lodpress/rdf"
)

// maxPrefixes keeps the header short. Further IRIs are written whole.
const maxPrefixes = 20

// reserved are the prefixes that SSSOM has built in, and the schemes that parseIRI takes as such.
var reserved = strings.Fields("owl rdf rdfs semapv skos sssom xsd linkml http https urn info tag")

// shorten gives an IRI as a prefixed name, which SSSOM asks for.
func (f *File) shorten(term rdf.Term) string {
	iri := term.Value()
	cut := strings.LastIndexAny(strings.TrimRight(iri, "/#:"), "/#:") + 1
	namespace, best := iri[:cut], ""
	for name, known := range f.prefixes {
		if known == namespace && (best == "" || name < best) {
			best = name
		}
	}
	if best != "" {
		return best + ":" + iri[cut:]
	}
	// A spreadsheet might cut the header's line at a comma.
	if len(f.prefixes) >= maxPrefixes || strings.HasSuffix(namespace, "//") || strings.ContainsAny(namespace, ",;'") {
		return iri
	}
	stem := "ns"
	for word := range strings.FieldsFuncSeq(strings.ToLower(namespace), func(r rune) bool { return r < 'a' || r > 'z' }) {
		if len(word) > 2 && !slices.Contains([]string{"org", "com", "net", "info", "http", "https", "www"}, word) {
			stem = word
		}
	}
	name := stem
	for n := 2; f.prefixes[name] != "" || slices.Contains(reserved, name); n++ {
		name = stem + strconv.Itoa(n)
	}
	if f.prefixes[name] = namespace; strings.HasSuffix(namespace, "/VA.2#") && f.prefixes["va2"] == "" {
		delete(f.prefixes, name)
		name, f.prefixes["va2"] = "va2", namespace
	}
	return name + ":" + iri[cut:]
}

func (f *File) comments() []string {
	lines := []string{"#curie_map:", "#  semapv: https://w3id.org/semapv/vocab/", "#  skos: http://www.w3.org/2004/02/skos/core#", "#  sssom: https://w3id.org/sssom/"}
	for _, name := range slices.Sorted(maps.Keys(f.prefixes)) {
		namespace := f.prefixes[name]
		if strings.HasSuffix(namespace, ":") {
			namespace = "'" + namespace + "'"
		}
		if name != "semapv" && name != "skos" && name != "sssom" {
			lines = append(lines, "#  "+name+": "+namespace)
		}
	}
	settings := f.settings
	if len(settings) == 0 {
		settings = []string{"mapping_set_id: https://w3id.org/lodpress/matches", "license: https://w3id.org/sssom/license/unspecified",
			"comment: Write x under accept to accept a row. Write none if nothing fits. Keep these lines."}
	}
	for _, setting := range settings {
		lines = append(lines, "#"+setting)
	}
	return lines
}

// table returns the header and the rows. The slice is reused.
func (f *File) table() iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		cells := slices.Clone(f.columns)
		for i := 0; yield(cells) && i < len(f.rows); i++ {
			clear(cells)
			copy(cells, f.rows[i].cells)
		}
	}
}

// changeable matches what a spreadsheet would take for a formula, a date or a
// number of another spelling, and unchanged the plain numbers and spans of years among them.
var (
	changeable = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^'*(?:[=+@-].|[$(.]?\d[\d.,/:% eE)-]*$|(?i:true|false|(?:\d{1,2}[ -])?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ -][\d, ]+)$)`)
	})
	unchanged = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:0|[1-9]\d{0,9}|\d{4} ?- ?\d{4})$`) })
)

func needsGuard(text string) bool {
	mayBe := len(text) < 24 && (strings.ContainsAny(text, "0123456789") || len(text) < 7) || strings.ContainsAny(text[:min(len(text), 1)], "'=+@-0123456789")
	return mayBe && changeable().MatchString(text) && !unchanged().MatchString(text)
}

// unguarded takes off the apostrophe that kept a cell text.
func unguarded(text string) string {
	if rest, found := strings.CutPrefix(text, "'"); found && needsGuard(rest) {
		return rest
	}
	return text
}

// WriteText writes the file with a delimiter between its columns: a tab, as SSSOM has it, or a comma.
func (f *File) WriteText(w io.Writer, delimiter rune) error {
	if _, err := io.WriteString(w, strings.Join(f.comments(), "\n")+"\n"); err != nil {
		return err
	}
	writer := csv.NewWriter(w)
	writer.Comma = delimiter
	for cells := range f.table() {
		for i, cell := range cells {
			if needsGuard(cell) && (i != confidence || strings.Trim(cell, "0123456789.,") != "") {
				cells[i] = "'" + cell
			}
		}
		if err := writer.Write(cells); err != nil {
			return err
		}
	}
	writer.Flush()
	return writer.Error()
}

const (
	mainNamespace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	relationship  = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1" Type="` + relationships + `/%s" Target="%s"/></Relationships>`
	contentType   = `<Override PartName="/xl/%s.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml"/>`
	// maxSheetRows is what Excel and LibreOffice can open.
	maxSheetRows = 1 << 20
)

// WriteWorkbook writes the file as an Excel workbook, in which no text can be taken for something else.
func (f *File) WriteWorkbook(w io.Writer) error {
	comments := f.comments()
	if len(comments)+len(f.rows) >= maxSheetRows {
		return fmt.Errorf("a sheet has no room for %d rows; write a .tsv file", len(f.rows))
	}
	archive := zip.NewWriter(w)
	var part io.Writer
	var err error
	for _, file := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			fmt.Sprintf(contentType+contentType, "workbook", "sheet.main", "worksheets/sheet1", "worksheet") + `</Types>`},
		{"_rels/.rels", fmt.Sprintf(relationship, "officeDocument", "xl/workbook.xml")},
		{"xl/_rels/workbook.xml.rels", fmt.Sprintf(relationship, "worksheet", "worksheets/sheet1.xml")},
		{"xl/workbook.xml", `<workbook ` + mainNamespace + ` xmlns:r="` + relationships + `"><sheets><sheet name="matches" sheetId="1" r:id="r1"/></sheets></workbook>`},
		{"xl/worksheets/sheet1.xml", `<worksheet ` + mainNamespace + `>`},
	} {
		if part, err = archive.Create(file[0]); err != nil {
			return err
		}
		if _, err = io.WriteString(part, xml.Header+file[1]); err != nil {
			return err
		}
	}
	if err := f.writeSheet(bufio.NewWriter(part), comments); err != nil {
		return err
	}
	return archive.Close()
}

// writeSheet leaves the errors of writing to Flush.
func (f *File) writeSheet(w *bufio.Writer, comments []string) error {
	fmt.Fprint(w, "<cols>")
	for i, width := range [columnCount]int{32, 8, 32, 28, 7, 36, 11, 28, 11, 17, 18, 28, 12} {
		fmt.Fprintf(w, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}
	fmt.Fprint(w, "</cols><sheetData>")
	line := 0
	writeRow := func(cells ...string) {
		line++
		fmt.Fprintf(w, `<row r="%d">`, line)
		for i, cell := range cells {
			if cell == "" {
				continue
			}
			fmt.Fprintf(w, `<c r="%s%d"`, tabular.ColumnName(i), line)
			if n, err := strconv.Atoi(cell); err == nil && i == count {
				fmt.Fprintf(w, `><v>%d</v></c>`, n)
				continue
			}
			if cell[0] == '\'' && needsGuard(cell) {
				cell = "'" + cell
			}
			fmt.Fprint(w, ` t="inlineStr"><is><t>`)
			_ = xml.EscapeText(w, []byte(strings.ReplaceAll(cell, "_x", "_x005F_x")))
			fmt.Fprint(w, "</t></is></c>")
		}
		fmt.Fprint(w, "</row>")
	}
	for _, comment := range comments {
		writeRow(comment)
	}
	for cells := range f.table() {
		writeRow(cells...)
	}
	fmt.Fprint(w, "</sheetData></worksheet>")
	return w.Flush()
}
