package xmlscan

import "strings"

// XMLSpace is the namespace of xml:lang and xml:base.
const XMLSpace = "http://www.w3.org/XML/1998/namespace"

type binding struct {
	prefix, space string
	// shadowed is the place of the binding that this one hides, or -1.
	shadowed int
}

// Scope holds the namespace declarations in force.
type Scope struct {
	bindings []binding
	// latest finds the bindings past the first few, which are searched in turn.
	latest map[string]int
}

const fewBindings = 16

// Len returns the number of declarations.
func (s *Scope) Len() int { return len(s.bindings) }

// Bind declares a prefix, which is empty for the default namespace.
func (s *Scope) Bind(prefix, space string) {
	b := binding{prefix, space, -1}
	if len(s.bindings) >= fewBindings {
		if s.latest == nil {
			s.latest = map[string]int{}
		}
		if i, found := s.latest[prefix]; found {
			b.shadowed = i
		}
		s.latest[prefix] = len(s.bindings)
	}
	s.bindings = append(s.bindings, b)
}

// Unbind keeps the first count bindings.
func (s *Scope) Unbind(count int) {
	for i := len(s.bindings) - 1; i >= max(count, fewBindings); i-- {
		if b := s.bindings[i]; b.shadowed < 0 {
			delete(s.latest, b.prefix)
		} else {
			s.latest[b.prefix] = b.shadowed
		}
	}
	s.bindings = s.bindings[:count]
}

// Lookup returns the namespace of a prefix.
func (s *Scope) Lookup(prefix string) (space string, declared bool) {
	if prefix == "xml" {
		return XMLSpace, true
	}
	if len(s.bindings) > fewBindings {
		if i, found := s.latest[prefix]; found {
			return s.bindings[i].space, true
		}
	}
	for i := min(len(s.bindings), fewBindings) - 1; i >= 0; i-- {
		if s.bindings[i].prefix == prefix {
			return s.bindings[i].space, true
		}
	}
	return "", prefix == ""
}

// SplitName parts a name at its first colon, unless that is at either end.
func SplitName(tag string) (prefix, local string) {
	if i := strings.IndexByte(tag, ':'); i > 0 && i < len(tag)-1 {
		return tag[:i], tag[i+1:]
	}
	return "", tag
}
