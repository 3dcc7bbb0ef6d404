package quick

import (
	"bytes"
	"fmt"
	"html/template"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lodpress/lodpress/internal/testkit/proptest"
)

type leaf struct {
	Text   string
	Markup template.HTML
	Number int
}

func (l leaf) Upper() leaf      { return leaf{Text: strings.ToUpper(l.Text)} }
func (l *leaf) Address() string { return "../" + l.Text }

type data struct {
	leaf
	Leaves []leaf
	Next   *leaf
	Any    any
	hidden string
}

var funcs = template.FuncMap{"twice": func(s string, more ...int) string { return fmt.Sprint(s, s, more) }}

// The templates that the quick way must manage by itself.
var common = []string{
	`<title>{{.Text}}</title><p title="{{.Text}}">{{.Text}}{{.Markup}}{{.Number}}{{.Upper.Text}}`,
	`<a href="{{.Address}}">{{twice .Text}}{{twice "a" 1 .Number}}`,
	`{{range .Leaves}}{{.Text}}{{$.Number}}{{.Address}}{{else}}none{{end}}{{with .Next}}{{.Text}}{{else}}{{.Text}}{{end}}`,
	`{{if gt (len .Text) 3}}long{{else if eq .Number 1}}one{{else if not .Leaves}}bare{{end}}`,
	`{{with or (and .Text .Upper) .Next}}{{.Text}}{{end}}`,
	`{{define "a"}}{{$.Text}}{{end}}{{template "a" .Upper}}{{block "b" .}}{{end}}{{/* no */}}<!-- no -->`,
}

var others = []string{
	`<a href="{{.Text}}">`, `<a href="?q={{.Text}}">`, `<a href="/a/{{.Text}}">`, `<p title={{.Text}}>`, `<p title="{{.Markup}}">`, `<title>{{.Markup}}</title>`,
	`<script>let a = {{.Text}}</script>`, `<p style="color: {{.Text}}">`, `<p {{.Text}}="a">`, `<img srcset="{{.Text}}">`, `{{.Text | twice}}`, `{{.Text | html}}`,
	`{{$a := .Text}}{{$a}}`, `{{$ = .Upper}}{{$.Text}}`, `{{range $i, $l := .Leaves}}{{$i}}{{end}}`, `{{range .Leaves}}a{{break}}{{end}}`, `{{range 2}}a{{end}}`,
	`{{.Next.Text}}`, `{{.Missing}}`, `{{.hidden}}`, `{{.Any}}`, `{{with .Any}}{{.}}{{end}}`, `{{.Next}}`, `{{.Upper.Address}}`, `{{twice .Number}}`, `{{twice .Markup}}`,
	`{{eq .Text "a"}}`, `{{printf "%q" .Text}}`, `{{010}} {{1.0}}`, `{{len .Number}}`, `{{.Text 1}}`, `<p title="{{.Text}}`, `{{template "missing" .}}`,
	`{{define "a"}}{{.}}{{end}}{{template "a" .Text}}<a href="{{template "a" .Text}}">`, `{{if .Text}}<a title="{{end}}`,
}

func TestOutputIsThatOfHTMLTemplate(t *testing.T) {
	parts := rapid.SampledFrom([]string{"javascript:", "HTTP:", "mailto:", "https://", "%", "%4", "%4f", "é", "\xff", "\uFDD0", "a"})
	texts := rapid.Map(rapid.SliceOfN(rapid.OneOf(parts, rapid.StringOfN(rapid.Int32Range(0, 127), 1, 4, -1)), 0, 5), func(s []string) string { return strings.Join(s, "") })
	leaves := rapid.Custom(func(t *rapid.T) leaf {
		return leaf{texts.Draw(t, "text"), template.HTML(texts.Draw(t, "markup")), rapid.IntRange(-1, 2).Draw(t, "number")}
	})
	for i, source := range append(common, others...) {
		parse := func() *template.Template { return template.Must(template.New("t").Funcs(funcs).Parse(source)) }
		slow, fast := parse(), New(parse(), funcs)
		proptest.Check(t, func(t *rapid.T) {
			d := &data{leaves.Draw(t, "own"), rapid.SliceOfN(leaves, 0, 2).Draw(t, "leaves"), rapid.Ptr(leaves, true).Draw(t, "next"), texts.Draw(t, "any"), "secret"}
			want, got := bytes.NewBufferString("before"), bytes.NewBufferString("before")
			require.Equal(t, fmt.Sprint(slow.Execute(want, d)), fmt.Sprint(fast.Execute(got, d)), source)
			require.Equal(t, want.String(), got.String(), source)
			require.True(t, i >= len(common) || fast.Try(got, d), source)
		})
	}
}
