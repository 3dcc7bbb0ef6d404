package xmlrecord

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

func read(source *input.Source, dialects []*Dialect, emit func(input.Item) bool) error {
	w := &walk{source: source, dialects: dialects, yield: emit, decoder: xmltree.NewDecoder(source.Text, source.Name)}
	if w.responses = responsesOf(source); w.responses.previewing() {
		w.responses.preview(w)
		return nil
	}
	err := w.documents(nil)
	if w.stopped {
		return nil
	}
	if w.records == 0 && !w.answered {
		return w.noRecords(err)
	}
	w.reportForeign()
	if !w.stopped {
		for _, notice := range w.decoder.Remarks.Notices(source.Name) {
			source.Notify(notice)
		}
		if w.morePages != nil {
			w.tellOfMorePages()
		}
	}
	return err
}

// reportForeign gives one error for each unknown format, not one for each record.
func (w *walk) reportForeign() {
	for _, format := range w.foreign {
		which := "this record is"
		if format.count > 1 {
			which = fmt.Sprintf("this record and %d more are", format.count-1)
		}
		w.emit(input.Item{Err: &rdf.SyntaxError{
			Position: rdf.Position{File: w.source.Name, Line: format.firstLine},
			Message: fmt.Sprintf("%s not %s but %s: ask the repository for another format, such as oai_dc",
				which, w.dialectTitles(), format.name),
		}})
	}
}

// noRecords settles a file in which nothing was found before its end, or err.
func (w *walk) noRecords(err error) error {
	var syntax *rdf.SyntaxError
	if err != nil && (w.source.Named || !errors.As(err, &syntax) || w.mayBeMetadata()) {
		return err
	}
	notice := mapper.Notice{
		Position: rdf.Position{File: w.source.Name},
		Message:  "there is no " + w.dialectTitles() + " record in it",
	}
	root := strings.ToLower(w.root[strings.IndexByte(w.root, ':')+1:])
	switch {
	case !w.source.Named:
		notice.Level, notice.Kind, notice.Message = mapper.Note, "skipped-file", "skipped: "+notice.Message
	case root == "manifest":
		notice.Kind, notice.Message = "no-metadata", "the manifest has no metadata"
	case root == "":
		return &rdf.SyntaxError{Position: notice.Position, Message: "there is no XML in the file"}
	default:
		notice.Position.Line = w.rootLine
		return &rdf.SyntaxError{Position: notice.Position, Message: notice.Message + ": " + rootHint(root, w.root)}
	}
	w.source.Notify(notice)
	return nil
}

func rootHint(name, tag string) string {
	switch name {
	case "html":
		return "it is a web page, perhaps a server's error page"
	case "oai-pmh":
		return "it answers an OAI-PMH request other than ListRecords or GetRecord"
	}
	return fmt.Sprintf("its root element is <%.80s>", tag)
}

// mayBeMetadata reports whether a malformed file could have held records.
func (w *walk) mayBeMetadata() bool {
	if w.source.Ext != ".xml" && w.source.Ext != ".cmdi" && (w.root == "" || strings.HasPrefix(w.source.Ext, ".htm")) {
		return false
	}
	head := bytes.ToLower(w.source.Head)
	signs := []string{"<lom", ":lom", "<dc:", "purl.org/dc/", "oai-pmh", "openarchives.org", "searchretrieve", "imscp", "clarin.eu",
		"loc.gov/marc21", "marcxchange", "<datafield", "loc.gov/mods", "<titleinfo", "loc.gov/mets", "datacite.org", "openaire.eu"}
	return w.root == "" || slices.ContainsFunc(signs, func(sign string) bool { return bytes.Contains(head, []byte(sign)) })
}

func (w *walk) dialectTitles() string {
	titles := make([]string, len(w.dialects))
	for i, dialect := range w.dialects {
		titles[i] = dialect.Title
	}
	slices.Sort(titles)
	if last := len(titles) - 1; last > 0 {
		return strings.Join(titles[:last], ", ") + " or " + titles[last]
	}
	return strings.Join(titles, "")
}
