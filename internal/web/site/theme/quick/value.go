package quick

import (
	"html/template"
	"reflect"
	"strconv"
	"sync/atomic"
	"text/template/parse"
)

// value works out an argument.
type value func(scope) reflect.Value

func unknown(scope) reflect.Value {
	check(false)
	return reflect.Value{}
}

func constant(v reflect.Value) value { return func(scope) reflect.Value { return v } }

func (c *compiler) value(node parse.Node) value {
	switch n := node.(type) {
	case *parse.PipeNode:
		if len(n.Decl) == 0 && len(n.Cmds) == 1 {
			return c.value(n.Cmds[0])
		}
	case *parse.CommandNode:
		if name, ok := n.Args[0].(*parse.IdentifierNode); ok {
			return c.call(name.Ident, n.Args[1:])
		} else if len(n.Args) == 1 {
			return c.value(n.Args[0])
		}
	case *parse.DotNode:
		return func(s scope) reflect.Value { return s.dot }
	case *parse.FieldNode:
		return chain(func(s scope) reflect.Value { return s.dot }, n.Ident)
	case *parse.VariableNode:
		if n.Ident[0] == "$" {
			return chain(func(s scope) reflect.Value { return s.top }, n.Ident[1:])
		}
	case *parse.StringNode:
		return constant(reflect.ValueOf(n.Text))
	case *parse.NumberNode:
		if number, err := strconv.Atoi(n.Text); err == nil && int64(number) == n.Int64 {
			return constant(reflect.ValueOf(number))
		}
	}
	return unknown
}

// member is where a name leads in a type.
type member struct {
	of                 reflect.Type
	byPointer, byValue reflect.Value
	field              []int
	isHTML             bool
}

// markup has the method that templates call most, which is quicker to call without reflection.
type markup interface{ HTML() template.HTML }

func findMember(of reflect.Type, name string) *member {
	check(of.Kind() != reflect.Interface && of.Kind() != reflect.Pointer)
	if method, ok := reflect.PointerTo(of).MethodByName(name); ok {
		check(method.Type.NumIn() == 1 && method.Type.NumOut() == 1)
		byValue, _ := of.MethodByName(name)
		return &member{of: of, byPointer: method.Func, byValue: byValue.Func, isHTML: name == "HTML" && reflect.PointerTo(of).Implements(reflect.TypeFor[markup]())}
	}
	field, ok := of.FieldByName(name)
	check(ok && field.IsExported())
	return &member{of: of, field: field.Index}
}

// chain follows fields and methods, each of which is looked up only when its owner's type changes.
func chain(start value, names []string) value {
	members := make([]atomic.Pointer[member], len(names))
	return func(s scope) reflect.Value {
		v := start(s)
		for i := range members {
			if v.Kind() == reflect.Pointer {
				check(!v.IsNil())
				v = v.Elem()
			}
			m := members[i].Load()
			if m == nil || m.of != v.Type() {
				m = findMember(v.Type(), names[i])
				members[i].Store(m)
			}
			switch {
			case m.field != nil:
				v = v.FieldByIndex(m.field)
			case v.CanAddr() && m.isHTML:
				v = reflect.ValueOf(v.Addr().Interface().(markup).HTML())
			case v.CanAddr():
				v = m.byPointer.Call([]reflect.Value{v.Addr()})[0]
			default:
				v = m.byValue.Call([]reflect.Value{v})[0]
			}
		}
		return v
	}
}

func (c *compiler) call(name string, nodes []parse.Node) value {
	arguments := make([]value, len(nodes))
	for i, node := range nodes {
		arguments[i] = c.value(node)
	}
	function := reflect.ValueOf(c.funcs[name])
	switch n := len(arguments); {
	case function.IsValid() && function.Type().NumOut() == 1:
		return func(s scope) reflect.Value {
			given := make([]reflect.Value, n)
			for i, argument := range arguments {
				given[i] = argument(s)
			}
			return function.Call(given)[0]
		}
	case function.IsValid():
	case name == "not" && n == 1:
		return func(s scope) reflect.Value { return reflect.ValueOf(!isTrue(arguments[0](s))) }
	case name == "len" && n == 1:
		return func(s scope) reflect.Value { return reflect.ValueOf(arguments[0](s).Len()) }
	case name == "eq" && n == 2:
		return func(s scope) reflect.Value { return reflect.ValueOf(arguments[0](s).Int() == arguments[1](s).Int()) }
	case name == "gt" && n == 2:
		return func(s scope) reflect.Value { return reflect.ValueOf(arguments[0](s).Int() > arguments[1](s).Int()) }
	case (name == "and" || name == "or") && n > 0:
		return func(s scope) (v reflect.Value) {
			for _, argument := range arguments {
				if v = argument(s); isTrue(v) == (name == "or") {
					break
				}
			}
			return v
		}
	}
	return unknown
}

func isTrue(v reflect.Value) bool {
	switch kind := v.Kind(); kind {
	case reflect.String, reflect.Slice, reflect.Map:
		return v.Len() > 0
	case reflect.Struct:
		return true
	default:
		check(kind == reflect.Bool || kind == reflect.Int || kind == reflect.Pointer)
		return !v.IsZero()
	}
}
