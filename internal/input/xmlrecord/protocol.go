package xmlrecord

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// entry reads a <record> of OAI-PMH or SRU, or of a wrapper that resembles them.
func (w *walk) entry(n *xmltree.Node, outer *entry) error {
	in, before := &entry{outer: outer}, w.records
	err := w.entryContent(n, in)
	if in.version > 0 {
		w.responses.versions[in.version-1].format = xxh3.HashString(in.format)
	}
	if w.records == before {
		err = w.tryAsRecord(n, in, err)
	} else {
		w.noteLooseFields(n)
	}
	switch {
	case !in.promised && w.records == before:
		return err
	case err != nil:
		return w.giveUp(n, err)
	case w.records == before:
		w.records++
		w.noteForeign(n, in)
	}
	return nil
}

func (w *walk) entryContent(n *xmltree.Node, in *entry) error {
	before := w.records
	for {
		child, err := w.decoder.Next(n)
		if child == nil {
			return err
		}
		switch {
		case child.Is("header") && !in.promised:
			in.promised = true
			if err = w.decoder.Finish(child); err != nil {
				return err
			}
			if w.header(child, in) {
				return w.decoder.FinishRecord(n)
			}
			w.decoder.Drop(child)
		case in.promised && child.Tag() == n.Tag() && w.records > before:
			return w.decoder.Unclosed(child)
		case in.promised && (child.Is("about") || child.Is("extraRecordData")):
			if err = w.decoder.Finish(child); err == nil {
				w.decoder.Drop(child)
			}
		case child.Is("recordIdentifier"):
			if err = w.decoder.Finish(child); w.records == before {
				in.key = child.Text()
			}
		default:
			in.promised = in.promised || child.Is("recordData")
			err = w.child(child, in, before)
		}
		if err != nil {
			return err
		}
	}
}

// header reads an OAI-PMH header, and reports whether its record is to be passed over.
func (w *walk) header(n *xmltree.Node, in *entry) bool {
	in.key = n.Child("identifier").Text()
	w.given().headers++
	deleted := strings.EqualFold(strings.TrimSpace(cmp.Or(n.Attr("status"), n.Parent.Attr("status"))), "deleted")
	switch outdated := w.isOutdated(n, in, deleted); {
	case deleted:
		w.notify(n, mapper.Note, "deleted", strings.TrimSpace("skipped the deleted record "+in.key))
	case outdated:
		w.notify(n, mapper.Note, input.OutdatedRecord, "skipped an earlier version of the record "+in.key+", which is changed or deleted elsewhere in the input")
	default:
		return false
	}
	w.records++
	return true
}

func isPayloadHolder(n *xmltree.Node) bool { return n.Is("metadata") || n.Is("recordData") }

func isPayload(n *xmltree.Node) bool {
	return (!isPayloadHolder(n) || isPayloadHolder(n.Parent) && n.Space != n.Parent.Space) && (!n.Parent.Is("record") || !strings.HasPrefix(n.Name, "record"))
}

// unpack reads a record that is given as a string of escaped XML.
func (w *walk) unpack(n *xmltree.Node, in *entry) {
	packed := n.Text()
	if !strings.HasPrefix(packed, "<") || w.unpacking {
		return
	}
	outer := w.decoder
	defer func() { w.decoder, w.unpacking = outer, false }()
	w.decoder, w.unpacking = outer.Nested(n), true
	if err := w.documents(in); err != nil {
		w.records++
		w.emit(input.Item{Err: err})
	}
}

// foreignFormat counts the records whose metadata no dialect reads.
type foreignFormat struct {
	name             string
	firstLine, count int
}

// formatName remembers the last one, which is that of most records.
func (w *walk) formatName(n *xmltree.Node) string {
	if last := &w.format; last.tag != n.Tag() || last.space != n.Space {
		last.tag, last.space, last.name = strings.Clone(n.Tag()), strings.Clone(n.Space), "<"+n.Tag()+">"
		if n.Space != "" {
			last.name += " of " + n.Space
		}
	}
	return w.format.name
}

func (w *walk) noteForeign(n *xmltree.Node, in *entry) {
	if in.format == "" {
		w.notify(n, mapper.Warning, "no-metadata", strings.TrimSpace("there is no metadata in the record "+in.key))
		return
	}
	const maxShown = 20
	name := in.format
	if len(w.foreign) >= maxShown {
		name = "yet another format"
	}
	i := slices.IndexFunc(w.foreign, func(f foreignFormat) bool { return f.name == in.format || f.name == name })
	if i < 0 {
		i = len(w.foreign)
		w.foreign = append(w.foreign, foreignFormat{name: name, firstLine: n.Line})
	}
	w.foreign[i].count++
}

// signal returns the handler for an element by which a wrapper says something
// of its own, or nil.
func (w *walk) signal(n *xmltree.Node, in *entry) func(*walk, *xmltree.Node) {
	switch {
	case n.Is("diagnostic") && (n.Parent.Is("diagnostics") || n.Parent.Is("recordData") || in != nil && n.Parent == nil):
		return (*walk).diagnostic
	case in != nil:
	case n.Is("OAI-PMH"):
		w.page = page{}
	case n.Is("responseDate") && n.Parent.Is("OAI-PMH"):
		return (*walk).responseDate
	case n.Is("request") && n.Parent.Is("OAI-PMH"):
		return (*walk).request
	case n.Is("ListRecords"), n.Is("searchRetrieveResponse"):
		// The pages of a whole harvest may stand in one file; the last one counts.
		w.answered, w.morePages = true, nil
	case (n.Is("Identify") || n.Is("ListSets")) && (n.Parent.Is("OAI-PMH") || n.Parent.Is("Repository")):
		// The Dublin Core in these describes the repository and its sets.
		return func(*walk, *xmltree.Node) {}
	case n.Is("error") && n.Parent.Is("OAI-PMH"):
		return (*walk).oaiError
	case n.Is("resumptionToken"):
		return (*walk).resumptionToken
	case n.Is("nextRecordPosition"):
		return (*walk).nextRecordPosition
	case n.Is("location") && n.Parent.Is("metadata") && inManifest(n):
		return (*walk).externalMetadata
	}
	return nil
}

func (w *walk) oaiError(n *xmltree.Node) {
	w.answered = true
	code := n.Attr("code")
	if code == "noRecordsMatch" {
		w.notify(n, mapper.Note, "no-records-match", "the repository answered that no records match the request")
		return
	}
	w.fault(n, sentence("the repository answered with the OAI-PMH error "+code, n.Text()))
}

func (w *walk) diagnostic(n *xmltree.Node) {
	w.answered = true
	w.records++
	w.fault(n, sentence("the server answered with the SRU diagnostic "+n.Child("uri").Text(),
		n.Child("message").Text(), n.Child("details").Text()))
}

// sentence joins the parts that are not empty, on one line.
func sentence(parts ...string) string {
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(strings.Fields(strings.Join(parts, ": ")), " ")
}

func (w *walk) resumptionToken(n *xmltree.Node) {
	w.morePages = nil
	w.noteToken(n)
	if token := n.Text(); token != "" {
		whole := ""
		if size := n.Attr("completeListSize"); size != "" {
			whole = " of " + size + " records"
		}
		w.expectMore(n, fmt.Sprintf("this is one page of a longer harvest%s: the next has the resumption token %q", whole, token))
	}
}

func (w *walk) nextRecordPosition(n *xmltree.Node) {
	if next := n.Text(); next != "" && next != "0" {
		w.expectMore(n, fmt.Sprintf("this is one page of a longer result: the next starts at record %q", next))
	}
}

func (w *walk) expectMore(n *xmltree.Node, message string) {
	w.morePages = &mapper.Notice{Position: w.position(n), Level: mapper.Warning, Kind: "more-pages", Message: message}
}
