package tabular

import "bytes"

// startsJSON tells JSON from Turtle and from a title row, which may also start with a bracket.
func startsJSON(start []byte) bool {
	if len(start) == 0 {
		return false
	}
	rest := bytes.TrimSpace(start[1:])
	switch {
	case len(rest) == 0:
		return start[0] == '{' || start[0] == '['
	case start[0] == '{':
		return rest[0] == '"' || rest[0] == '}'
	}
	return start[0] == '[' && (rest[0] == '{' || rest[0] == '[' || len(rest) == 1 && rest[0] == ']')
}
