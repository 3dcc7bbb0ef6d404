package pipeline

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sync/errgroup"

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

	// revise is set by PublishEarly, and passed counts the results for it.
	revise func(number int, subject rdf.Term, edit Edit) error
	passed int

	// apart is set once only the statements in doubt wait.
	apart    *divider
	doubtful []rdf.Statement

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
	if h.revise != nil {
		return h.takeEarly(r)
	}
	switch h.note(r); {
	case h.apart != nil:
		return h.takeApart(r)
	case r.mentions == nil && h.waiting.Len() == 0 && !h.all:
		return h.publish(r)
	}
	return h.hold(r, r.Statements)
}

func (h *holder) hold(r *Result, statements []rdf.Statement) error {
	if h.findings != nil && len(r.Findings) > 0 {
		h.findings[h.waiting.Len()] = r.Findings
	}
	subject := r.Subject.Value()
	if r.Subject.Kind() == rdf.Blank {
		subject = r.Subject.String()
	}
	h.buffer = h.codec.Encode(h.buffer[:0], statements)
	view := len(h.buffer)
	h.buffer = h.codec.Encode(h.buffer, r.View)
	encoded := unsafe.String(&h.buffer[0], len(h.buffer)) // Add copies it
	h.fields = append(h.fields[:0], subject, r.Title, r.Position.File, strconv.Itoa(r.Position.Line), encoded[:view], encoded[view:])
	h.fields = append(h.fields, r.mentions...)
	h.waiting.Add(h.fields...)
	return h.waiting.Err()
}

func (h *holder) close() {
	h.waiting.Close()
	h.mentions.Close()
}

// release passes on the waiting results with their links, and then the
// inverses of the records that had gone before. They are read back by another
// goroutine, while this one publishes.
func (h *holder) release(ctx context.Context, tell func(*Result)) error {
	if err := h.resolve(ctx, tell); err != nil || h.waiting.Len() == 0 {
		return err
	} else if h.revise != nil {
		return h.reviseAll(ctx)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var out feed
	out.open(ctx, 0)
	var group errgroup.Group
	group.Go(func() error {
		defer out.close()
		return h.readBack(ctx, &out)
	})
	if err := h.publishFrom(&out); err != nil {
		cancel()
		_ = group.Wait() // it only tells of being cancelled
		return err
	}
	return group.Wait()
}

func (h *holder) publishFrom(from *feed) error {
	for b := range from.ordered {
		<-from.todo // there is no work to be done on it
		for i := range b.units {
			if err := h.publish(&b.units[i].Result); err != nil {
				return err
			}
		}
		from.recycle(b)
	}
	return context.Cause(from.ctx)
}

func (h *holder) readBack(ctx context.Context, to *feed) error {
	published, shown := link.NewWriter(h.options.Mapping), link.NewWriter(mapper.Options{Layers: viewLayers})
	var links []link.Link
	pass := func(u *unit, subject rdf.Term, mentions []string, hasView bool) error {
		if links = h.linksOf(links[:0], subject, mentions); len(links) > 0 {
			if u.Statements = published.Write(u.Statements, subject, u.Position, links); hasView {
				u.View = shown.Write(u.View, subject, u.Position, links)
			}
		}
		if len(u.Statements) > 0 {
			to.send(u, statementWeight*len(u.Statements))
		}
		return ctx.Err()
	}
	number := 0
	err := h.waiting.Each(func(f []string) error {
		var u unit
		b := to.batch()
		decode := func(data string) []rdf.Statement {
			start := len(b.statements)
			b.statements = h.codec.Decode(b.statements, data)
			b.weight += len(data)
			return slices.Clip(b.statements[start:])
		}
		u.Statements, u.View = decode(f[heldStatements]), decode(f[heldView])
		h.restore(&u.Result, f)
		u.Findings = h.findings[number]
		number++
		return pass(&u, u.Subject, f[heldFields:], len(u.View) > 0)
	})
	for _, subject := range h.named {
		if err == nil {
			err = pass(&unit{Result: Result{Adds: subject}}, subject, nil, h.options.Views)
		}
	}
	return err
}

func (h *holder) restore(r *Result, f []string) {
	r.Subject, r.Title, r.Position.File = termOf(f[heldSubject]), f[heldTitle], f[heldFile]
	r.Position.Line, _ = strconv.Atoi(f[heldLine]) // hold wrote it
}

// termOf reads an IRI, a blank node after "_:", or nothing.
func termOf(text string) (term rdf.Term) {
	if label, isBlank := strings.CutPrefix(text, "_:"); isBlank {
		term, _ = rdf.NewBlank(label)
	} else if text != "" {
		term = rdf.MustIRI(text)
	}
	return term
}
