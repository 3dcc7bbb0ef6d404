package pipeline

import (
	"bufio"
	"context"
	"io"

	"github.com/lodpress/lodpress/internal/format/amb"
	"github.com/lodpress/lodpress/rdf"
)

// MarksUpAMB reports whether web pages are to hold AMB.
func (j *Job) MarksUpAMB() bool { return j.options.AMB }

// AMB returns the JSON-LD for a record's web page, if that is to be AMB and the
// record has what AMB needs. Otherwise it returns nil. Any goroutine may call it.
func (j *Job) AMB(subject rdf.Term, view []rdf.Statement) []byte {
	if !j.options.AMB {
		return nil
	}
	return append([]byte(nil), amb.Describe(subject, view, j.Lang()).JSON...)
}

// WriteAMB writes each record as a line of AMB. It needs Options.Views.
func (j *Job) WriteAMB(ctx context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	j.Whole = true
	err := j.publishAMB(ctx, func(_ *Result, document string) (err error) {
		if document != "" {
			_, err = out.WriteString(document + "\n")
		}
		return err
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

// NoAMB reports whether WriteAMB has written no line.
func (j *Job) NoAMB() bool { return j.amb != nil && !j.options.AMB && j.amb.Written == 0 }

// publishAMB is Publish with each record's AMB, and tells at the end what that lacks.
func (j *Job) publishAMB(ctx context.Context, publish func(r *Result, document string) error) error {
	j.amb = new(amb.Tally)
	lang := j.Lang()
	err := j.Publish(ctx, func(r *Result) error {
		var document amb.Document
		if len(r.View) > 0 && !r.Subject.IsZero() {
			document = amb.Describe(r.Subject, r.View, lang)
			j.amb.Add(document, r.Position)
		}
		return publish(r, document.JSON)
	})
	j.observe(&Result{Notices: j.amb.Notices()})
	return err
}
