package tabular

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

func init() {
	// Package input recognises a workbook as it unpacks it.
	never := func(*input.Source) input.Fit { return input.NoFit }
	input.Register(input.Format{Names: []string{input.WorkbookFormat}, Detect: never, Read: readWorkbook})
	input.Register(input.Format{Names: []string{input.OpenDocumentFormat}, Detect: never, Read: readODS})
}

// workbook is what the sheets of a file share.
type workbook struct {
	source *input.Source
	sheets []sheet
	// readRows feeds the sheet at a path to the reader's grid.
	readRows func(r *sheetReader, path string) error

	// The rest is for Office Open XML. stringsPath and stylesPath are empty if the workbook has no such part.
	stringsPath, stylesPath string
	strings                 sharedStrings
	// formats holds the number format of each cell style.
	formats  []*numberFormat
	from1904 bool
}

type sheet struct {
	name, path string
	hidden     bool
}

func readWorkbook(source *input.Source, emit func(input.Item) bool) error {
	if source.Workbook == nil {
		return errors.New("this is not an Excel workbook (.xlsx); leave out Options.From to have its format detected")
	}
	w := &workbook{source: source, readRows: (*sheetReader).read}
	defer w.strings.close()
	if err := w.readIndex(); err != nil {
		return err
	}
	sheets, err := w.chooseSheets()
	if err != nil || len(sheets) == 0 {
		return err
	}
	if err := w.readStyles(); err != nil {
		return err
	}
	if err := w.readStrings(); err != nil {
		return err
	}
	w.readSheets(sheets, emit)
	return nil
}

func (w *workbook) readIndex() error {
	sheetPaths := map[string]string{}
	err := eachTag(w.source, "xl/_rels/workbook.xml.rels", func(p *part) {
		if !p.opens("Relationship") {
			return
		}
		target, absolute := strings.CutPrefix(p.attribute("Target"), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		switch path.Base(p.attribute("Type")) {
		case "worksheet":
			sheetPaths[p.attribute("Id")] = target
		case "sharedStrings":
			w.stringsPath = target
		case "styles":
			w.stylesPath = target
		}
	})
	if errors.Is(err, fs.ErrNotExist) {
		return errDamaged
	} else if err != nil {
		return err
	}
	return eachTag(w.source, "xl/workbook.xml", func(p *part) {
		if p.opens("workbookPr") && slices.Contains([]string{"1", "true"}, p.attribute("date1904")) {
			w.from1904 = true
		}
		if id := p.attribute("id"); p.opens("sheet") && sheetPaths[id] != "" {
			state := p.attribute("state")
			w.sheets = append(w.sheets, sheet{p.attribute("name"), sheetPaths[id], state != "" && state != "visible"})
			delete(sheetPaths, id)
		}
	})
}

func (w *workbook) chooseSheets() ([]sheet, error) {
	if len(w.sheets) == 0 {
		return nil, errDamaged
	}
	wanted := w.source.Options.Sheet
	if wanted == "" {
		return w.sheets, nil
	}
	var names []string
	for _, s := range w.sheets {
		if strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(wanted)) {
			w.source.Memo.UsedSheet()
			return []sheet{{name: s.name, path: s.path}}, nil
		}
		names = append(names, fmt.Sprintf("%q", s.name))
	}
	if !w.source.Named {
		return nil, nil
	}
	w.source.Memo.UsedSheet()
	return nil, fmt.Errorf("it has no sheet %q; Options.Sheet may be %s", wanted, strings.Join(names, ", "))
}

// readSheets reads each visible sheet that holds records. One that does not is
// an error only if it is all that the user gave.
func (w *workbook) readSheets(sheets []sheet, emit func(input.Item) bool) {
	var passedOver []*grid
	var lastPassedOver sheet
	var hidden []string
	anyRead := false
	for _, s := range sheets {
		if s.hidden {
			hidden = append(hidden, fmt.Sprintf("%q", s.name))
			continue
		}
		g, taken := w.readSheet(s, len(sheets) > 1, emit)
		if g.stopped {
			return
		}
		if anyRead = anyRead || taken; !taken && g.unclaimed() != nil {
			passedOver, lastPassedOver = append(passedOver, g), s
		}
	}
	if !anyRead && !w.source.Named {
		for _, g := range passedOver {
			g.warnSkipped()
		}
		return
	}
	if !anyRead && len(passedOver) == 1 && passedOver[0].header.Known > 0 {
		// The only sheet with rows is the one that was meant.
		w.readSheet(lastPassedOver, false, emit)
		passedOver = nil
	}
	w.explain(passedOver, anyRead, emit)
	if len(hidden) > 0 {
		w.source.Notify(mapper.Notice{Position: rdf.Position{File: w.source.Name}, Level: mapper.Note, Kind: "hidden-sheet",
			Message: "hidden sheets were left out (" + strings.Join(hidden, ", ") + "); Options.Sheet reads one by name"})
	}
}

func (w *workbook) explain(passedOver []*grid, anyRead bool, emit func(input.Item) bool) {
	for _, g := range passedOver {
		if !anyRead && g.header.Known == 0 {
			emit(input.Item{Err: g.unclaimed()})
			continue
		}
		g.table.Notify(0, mapper.Warning, "skipped-sheet",
			"this sheet was left out, as it has no title column or the like; if it holds records, name it with Options.Sheet and map its headers with Options.Columns")
	}
}

// readSheet reports whether the sheet gave rows or an error.
func (w *workbook) readSheet(s sheet, oneOfSeveral bool, emit func(input.Item) bool) (*grid, bool) {
	name := w.source.Name
	if len(w.sheets) > 1 {
		name += "[" + s.name + "]"
	}
	g := newGrid(w.source, name, emit)
	g.optional = g.optional || oneOfSeveral
	reader := sheetReader{workbook: w, grid: g}
	err := w.readRows(&reader, s.path)
	taken := g.end()
	if taken {
		reader.report()
	}
	if err != nil {
		g.emit(input.Item{Err: g.table.fault(reader.line, err.Error())})
	}
	return g, taken || err != nil
}

func (w *workbook) readStyles() error {
	if w.stylesPath == "" {
		return nil
	}
	codes := map[string]string{}
	parsed := map[string]*numberFormat{}
	section := ""
	return eachTag(w.source, w.stylesPath, func(p *part) {
		switch {
		case p.closes(section):
			section = ""
		case !p.empty && (p.opens("numFmts") || p.opens("cellXfs")):
			section = p.name
		case section == "numFmts" && p.opens("numFmt"):
			codes[p.attribute("numFmtId")] = p.attribute("formatCode")
		case section == "cellXfs" && p.opens("xf"):
			id := p.attribute("numFmtId")
			if parsed[id] == nil {
				code, custom := codes[id]
				if !custom {
					code = builtInFormat(id)
				}
				parsed[id] = parseNumberFormat(code)
			}
			w.formats = append(w.formats, parsed[id])
		}
	})
}

func (w *workbook) readStrings() error {
	if w.stringsPath == "" {
		return nil
	}
	p, err := openPart(w.source, w.stringsPath)
	if errors.Is(err, fs.ErrNotExist) {
		// Some programs name the part without writing it; a cell that needs it is reported.
		return nil
	} else if err != nil {
		return err
	}
	defer p.Close()
	for p.next() {
		if !p.opens("si") {
			continue
		}
		text, err := p.richText("si")
		if err != nil {
			return err
		}
		if err := w.strings.add(text); err != nil {
			return err
		}
	}
	if p.fault != nil {
		return p.fault
	}
	return w.strings.flush()
}
