package tabular

import (
	"bytes"
	"errors"
	"slices"

	"github.com/lodpress/lodpress/internal/base/limit"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/rdf"
)

func init() {
	input.Register(input.Format{Names: []string{"json", "jsonl"}, Detect: detectJSON, Read: readJSON})
}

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

func detectJSON(source *input.Source) input.Fit {
	start := bytes.TrimLeft(source.Head, " \t\r\n\x1e")
	switch {
	case startsJSON(start) && (isOmeka(start) || source.Ext != ".jsonld" && lacksContext(start)) && len(source.Options.Contexts) == 0:
		return input.Particular
	case isJSONLD(start):
		return input.NoFit
	case startsJSON(start):
		return input.Likely
	case len(start) > 0 && slices.Contains([]string{".json", ".jsonl", ".ndjson"}, source.Ext):
		return input.Possible
	}
	return input.NoFit
}

// isOmeka knows the API of Omeka S. Its context is remote, but its keys say all that is needed.
func isOmeka(head []byte) bool {
	return bytes.Contains(head, []byte(`api-context"`)) && bytes.Contains(head, []byte(`"o:id"`))
}

// lacksContext knows plain records that borrow "@id" from JSON-LD, in which their keys would mean nothing.
func lacksContext(head []byte) bool {
	return hasKey(head, `"@id"`) && hasKey(head, `"title"`) && !isJSONLD(head)
}

func isJSONLD(head []byte) bool { return hasKey(head, `"@context"`) || hasKey(head, `"@graph"`) }

func hasKey(head []byte, quoted string) bool {
	_, after, found := bytes.Cut(head, []byte(quoted))
	return found && bytes.HasPrefix(bytes.TrimSpace(after), []byte(":"))
}

// jsonReader finds the records in JSON. It builds a tree of each top-level
// value, except that a long list of records is passed on as it is read.
type jsonReader struct {
	jsonScanner
	records *objectTable
	// stack holds the children of the open objects and arrays.
	stack []node
	// held is what has been read and not yet passed on.
	held load
}

type load struct{ values, bytes int64 }

var errStopped = errors.New("no more rows are wanted")

func readJSON(source *input.Source, emit func(input.Item) bool) error {
	records := newObjectTable(source, emit)
	r := &jsonReader{records: records, jsonScanner: jsonScanner{
		buffer: newBuffer(source.Text, len(source.Head)+16), table: &records.table, line: 1, keys: map[string]string{},
	}}
	r.oneLine = source.IsJSONLines()
	err := r.readValues()
	if errors.Is(err, errStopped) {
		err = nil
	}
	return records.end(err)
}

func (r *jsonReader) readValues() error {
	for r.peek(true) != 0 || len(r.data) > 0 {
		r.stack, r.held = r.stack[:0], load{}
		err := r.readTop()
		_, isSyntax := errors.AsType[*rdf.SyntaxError](err)
		switch {
		case err == nil:
		case !r.oneLine || !isSyntax:
			return err
		case !r.records.fail(err):
			return errStopped
		default:
			r.skipLine()
			r.line++
		}
	}
	if !r.atEOF() {
		return r.err
	}
	return nil
}

func (r *jsonReader) readTop() error {
	if b := r.upcoming(); b != '{' && b != '[' {
		return r.unexpected("{ or [")
	}
	top, err := r.value("", 0, true)
	if err != nil {
		return err
	}
	if !r.records.search(&top, r.oneLine) {
		return errStopped
	}
	// Lines cut from an array keep their commas.
	r.accept(',')
	return nil
}

// value reads one value. mayList is set if it lies where a list of records may.
func (r *jsonReader) value(key string, depth int, mayList bool) (n node, err error) {
	b := r.upcoming()
	n = node{key: key, line: r.line}
	switch b {
	case '{', '[':
		if int64(depth) >= limit.NestingDepth.Max {
			return n, r.fault(limit.NestingDepth.Exceeded("this value"))
		}
		n.bracket, r.data = b, r.data[1:]
		err = r.children(&n, depth, mayList)
	case '"':
		n.text, err = r.text()
	default:
		n.text, err = r.word()
	}
	r.held.values++
	r.held.bytes += int64(len(key) + len(n.text))
	switch {
	case err != nil:
	case r.held.values > limit.Values.Max+1:
		err = r.fault(limit.Values.Exceeded("this record"))
	case r.held.bytes > limit.RecordSize.Max:
		err = r.fault(limit.RecordSize.Exceeded("this record"))
	}
	return n, err
}

func (r *jsonReader) children(n *node, depth int, mayList bool) (err error) {
	const maxListDepth = 4
	closer, first, before := n.bracket+2, len(r.stack), r.held
	// A list is judged when it has grown long, except the outermost, which can be nothing else.
	judged := !mayList
	n.spent = depth == 0 && n.bracket == '['
	for !r.accept(closer) {
		key := ""
		if n.bracket == '{' {
			if key, err = r.key(); err != nil {
				return err
			}
		}
		b := r.upcoming()
		childMayList := mayList && !n.spent && n.bracket == '{' && depth < maxListDepth && (b == '{' || b == '[') && r.records.mayWrap(key)
		child, err := r.value(key, depth+1, childMayList)
		if err != nil {
			return err
		}
		r.stack = append(r.stack, child)
		if !judged && !n.spent && (len(r.stack)-first >= 256 || r.held.values-before.values > 20_000 || r.held.bytes-before.bytes > 1<<20) {
			n.children = r.stack[first:]
			judged, n.spent = true, r.records.isList(n)
		}
		if n.spent {
			if !r.records.addAll(r.stack[first:]) {
				return errStopped
			}
			r.stack, r.held = r.stack[:first], before
		}
		if !r.accept(',') && r.upcoming() != closer {
			return r.unexpected("a comma or " + string(closer))
		}
	}
	n.children, r.stack = slices.Clone(r.stack[first:]), r.stack[:first]
	return nil
}
