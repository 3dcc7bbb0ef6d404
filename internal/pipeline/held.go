package pipeline

import (
	"context"
	"strconv"

	"github.com/lodpress/lodpress/internal/base/backlog"
	"github.com/lodpress/lodpress/internal/format/link"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
)

// holder passes results on until one may name another record. From there on
// they wait on disk, in order, since that record may be the last of the run.
type holder struct {
	linker
	publish func(*Result) error
	// all makes every result wait.
	all bool
	// findings, if not nil, keeps those of the waiting results by their number.
	findings map[int][]report.Finding

	waiting backlog.Backlog
	codec   backlog.Codec
	buffer  []byte
	fields  []string
}

// The fields of a waiting result. Its row of mentions follows them.
const (
	heldSubject = iota
	heldTitle
	heldFile
	heldLine
	heldStatements
	heldView
	heldFields
)

func (h *holder) take(r *Result) error {
	mentions := h.note(r)
	if mentions == nil && h.waiting.Len() == 0 && !h.all {
		return h.publish(r)
	}
	if h.findings != nil && len(r.Findings) > 0 {
		h.findings[h.waiting.Len()] = r.Findings
	}
	subject := r.Subject.Value()
	if r.Subject.Kind() == rdf.Blank {
		subject = r.Subject.String()
	}
	h.fields = append(h.fields[:0], subject, r.Title, r.Position.File, strconv.Itoa(r.Position.Line), h.encode(r.Statements), h.encode(r.View))
	h.fields = append(h.fields, mentions...)
	h.waiting.Add(h.fields...)
	return h.waiting.Err()
}

func (h *holder) encode(statements []rdf.Statement) string {
	h.buffer = h.codec.Encode(h.buffer[:0], statements)
	return string(h.buffer)
}

func (h *holder) close() {
	h.waiting.Close()
	h.mentions.Close()
}

// release passes on the waiting results with their links, and then the
// inverses of the records that had gone before.
func (h *holder) release(ctx context.Context, tell func(*Result)) error {
	if err := h.resolve(ctx, tell); err != nil {
		return err
	}
	published, shown := link.NewWriter(h.options.Mapping), link.NewWriter(mapper.Options{Layers: viewLayers})
	var links []link.Link
	pass := func(r *Result, subject rdf.Term, mentions []string, hasView bool) error {
		if links = h.linksOf(links[:0], subject, mentions); len(links) > 0 {
			if r.Statements = published.Write(r.Statements, subject, r.Position, links); hasView {
				r.View = shown.Write(r.View, subject, r.Position, links)
			}
		}
		if err := ctx.Err(); err != nil || len(r.Statements) == 0 {
			return err
		}
		return h.publish(r)
	}
	var r Result
	number := 0
	err := h.waiting.Each(func(f []string) error {
		r = Result{Statements: h.codec.Decode(r.Statements[:0], f[heldStatements]), View: h.codec.Decode(r.View[:0], f[heldView])}
		r.Subject, r.Title, r.Position.File, r.Findings = termOf(f[heldSubject]), f[heldTitle], f[heldFile], h.findings[number]
		r.Position.Line, _ = strconv.Atoi(f[heldLine]) // take wrote it
		number++
		return pass(&r, r.Subject, f[heldFields:], len(r.View) > 0)
	})
	for _, subject := range h.named {
		if err == nil {
			err = pass(&Result{Adds: subject}, subject, nil, h.options.Views)
		}
	}
	return err
}

// termOf reads an IRI, a blank node after "_:", or nothing.
func termOf(text string) (term rdf.Term) {
	if len(text) > 2 && text[:2] == "_:" {
		term, _ = rdf.NewBlank(text[2:])
	} else if text != "" {
		term = rdf.MustIRI(text)
	}
	return term
}
