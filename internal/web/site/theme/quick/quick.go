// Package quick runs an HTML template several times as fast as html/template,
// which looks up every field by name and calls every escaper by reflection.
//
// That package still parses the template and chooses the escapers. This one
// knows only the common part of the language. At anything else, and at any
// error, it gives up and lets html/template make the whole page.
package quick

import (
	"bytes"
	"html/template"
	"io"
	"reflect"
	"sync"
	"text/template/parse"
)

// Template may be executed from several goroutines.
type Template struct {
	source *template.Template
	main   func() step
}

// New takes a parsed template, and the functions that it was given.
func New(source *template.Template, funcs template.FuncMap) *Template {
	return &Template{source, sync.OnceValue(func() step {
		// The first execution adds the escapers. An action that has none is not run here.
		if err := source.Execute(io.Discard, nil); isEscapingError(err) {
			return giveUp
		}
		c := compiler{source, funcs, map[string]*step{}}
		return *c.template(source.Name())
	})}
}

// Execute appends to out what html/template would.
func (t *Template) Execute(out *bytes.Buffer, data any) error {
	start := out.Len()
	if t.Try(out, data) {
		return nil
	}
	out.Truncate(start)
	return t.source.Execute(out, data)
}

// Try is Execute without the help of html/template.
func (t *Template) Try(out *bytes.Buffer, data any) (done bool) {
	defer func() { _ = recover() }() // giving up, or a fault that html/template will put into words
	dot := reflect.ValueOf(data)
	t.main()(out, scope{dot: dot, top: dot})
	return true
}

// scope has the values of . and $.
type scope struct {
	dot, top reflect.Value
	depth    int
}

// step writes a part of a template.
type step func(*bytes.Buffer, scope)

func giveUp(*bytes.Buffer, scope) { check(false) }

func check(ok bool) {
	if !ok {
		panic("left to html/template")
	}
}

type compiler struct {
	source    *template.Template
	funcs     template.FuncMap
	templates map[string]*step
}

func (c *compiler) template(name string) *step {
	if known := c.templates[name]; known != nil {
		return known
	}
	compiled := new(step(giveUp))
	c.templates[name] = compiled
	// A template that is used inside a tag or a script has a name of its own, which is not found.
	if t := c.source.Lookup(name); t != nil && t.Tree != nil {
		*compiled = c.list(t.Tree.Root)
	}
	return compiled
}

func (c *compiler) list(list *parse.ListNode) step {
	var steps []step
	if list != nil {
		for _, node := range list.Nodes {
			steps = append(steps, c.step(node))
		}
	}
	return func(out *bytes.Buffer, s scope) {
		for _, step := range steps {
			step(out, s)
		}
	}
}

func (c *compiler) step(node parse.Node) step {
	switch n := node.(type) {
	case *parse.TextNode:
		return func(out *bytes.Buffer, _ scope) { out.Write(n.Text) }
	case *parse.ActionNode:
		return c.action(n.Pipe)
	case *parse.IfNode:
		return c.branch(&n.BranchNode, false)
	case *parse.WithNode:
		return c.branch(&n.BranchNode, true)
	case *parse.RangeNode:
		over, body, otherwise := c.value(n.Pipe), c.list(n.List), c.list(n.ElseList)
		return func(out *bytes.Buffer, s scope) {
			items := over(s)
			if check(items.Kind() == reflect.Slice); items.Len() == 0 {
				otherwise(out, s)
			}
			for i := range items.Len() {
				s.dot = items.Index(i)
				body(out, s)
			}
		}
	case *parse.TemplateNode:
		const deepest = 100
		if n.Pipe == nil {
			break
		}
		argument, called := c.value(n.Pipe), c.template(n.Name)
		return func(out *bytes.Buffer, s scope) {
			check(s.depth < deepest)
			dot := argument(s)
			(*called)(out, scope{dot, dot, s.depth + 1})
		}
	}
	return giveUp
}

func (c *compiler) branch(n *parse.BranchNode, setsDot bool) step {
	condition, then, otherwise := c.value(n.Pipe), c.list(n.List), c.list(n.ElseList)
	return func(out *bytes.Buffer, s scope) {
		v := condition(s)
		if !isTrue(v) {
			otherwise(out, s)
			return
		} else if setsDot {
			s.dot = v
		}
		then(out, s)
	}
}
