package input

import (
	"bytes"
	"encoding/json"
	"slices"
)

// IsJSONLines reports whether each line is a JSON value, so that a bad one costs only itself.
func (s *Source) IsJSONLines() bool {
	if !bytes.ContainsAny(s.Head, "\r\n") {
		return bytes.HasPrefix(s.Head, []byte("{")) && (s.Options.From == "jsonl" || s.Ext == ".jsonl")
	}
	lines := bytes.FieldsFunc(s.Head, func(r rune) bool { return r == '\n' || r == '\r' })
	lines = slices.DeleteFunc(lines, func(line []byte) bool { return len(bytes.TrimSpace(line)) == 0 })
	starts := func(line []byte) bool { return bytes.HasPrefix(bytes.TrimLeft(line, " \t\x1e\ufeff"), []byte("{")) }
	if len(lines) < 2 || !starts(lines[0]) {
		return false
	}
	// If the first line is the bad one, it must not be the start of a list of lines, or end with a key.
	goesOn := bytes.Count(lines[0], []byte("[")) > bytes.Count(lines[0], []byte("]")) ||
		bytes.HasSuffix(bytes.TrimSpace(lines[0]), []byte(":")) && (json.Valid(s.Head) || !json.Valid(lines[1]))
	return starts(lines[1]) && !goesOn || json.Valid(lines[0]) && slices.ContainsFunc(lines[1:], json.Valid)
}
