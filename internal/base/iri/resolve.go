// Package iri resolves IRI references. net/url cannot serve here, because it
// re-encodes characters and so changes an IRI's identity in RDF.
package iri

import "strings"

// parts is a reference split as in RFC 3986, each part with its delimiter, so
// that an empty part and an absent one stay apart.
type parts struct {
	scheme, authority, path, query, fragment string
}

func split(ref string) parts {
	var p parts
	if i := strings.IndexByte(ref, '#'); i >= 0 {
		ref, p.fragment = ref[:i], ref[i:]
	}
	if i := strings.IndexByte(ref, '?'); i >= 0 {
		ref, p.query = ref[:i], ref[i:]
	}
	if n := schemeLength(ref); n > 0 {
		p.scheme, ref = ref[:n], ref[n:]
	}
	if strings.HasPrefix(ref, "//") {
		end := len(ref)
		if i := strings.IndexByte(ref[2:], '/'); i >= 0 {
			end = i + 2
		}
		p.authority, ref = ref[:end], ref[end:]
	}
	p.path = ref
	return p
}

// schemeLength returns the length of "scheme:", or 0.
func schemeLength(ref string) int {
	for i := range len(ref) {
		switch b := ref[i]; {
		case 'a' <= b|0x20 && b|0x20 <= 'z':
		case i > 0 && b == ':':
			return i + 1
		case i > 0 && ('0' <= b && b <= '9' || b == '+' || b == '-' || b == '.'):
		default:
			return 0
		}
	}
	return 0
}

// IsAbsolute reports whether ref starts with a scheme.
func IsAbsolute(ref string) bool { return schemeLength(ref) > 0 }

// Resolve resolves ref against base by RFC 3986, section 5.2. An absolute ref,
// and any ref when base is empty, is returned as it is.
func Resolve(base, ref string) string {
	if base == "" || IsAbsolute(ref) {
		return ref
	}
	b, r := split(base), split(ref)
	switch {
	case r.authority != "":
		b.authority, b.path, b.query = r.authority, removeDots(r.path), r.query
	case r.path == "":
		if r.query != "" {
			b.query = r.query
		}
	case r.path[0] == '/':
		b.path, b.query = removeDots(r.path), r.query
	case b.authority != "" && b.path == "":
		b.path, b.query = removeDots("/"+r.path), r.query
	default:
		b.path, b.query = removeDots(b.path[:strings.LastIndexByte(b.path, '/')+1]+r.path), r.query
	}
	return b.scheme + b.authority + b.path + b.query + r.fragment
}

func removeDots(path string) string {
	if !strings.Contains(path, ".") {
		return path
	}
	rest, rooted := strings.CutPrefix(path, "/")
	segments := strings.Split(rest, "/")
	kept := make([]string, 0, len(segments))
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	if rooted {
		return "/" + strings.Join(kept, "/")
	}
	return strings.Join(kept, "/")
}
