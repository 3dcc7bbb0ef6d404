package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/lodpress/lodpress/rdf"
)

// queryText is a query, what messages call it, and the path that it was read from, if any.
type queryText struct{ name, path, text string }

// readQuery takes the argument as a query, a file with one, or "-" for standard input.
func readQuery(argument string, settings Settings) (query queryText, err error) {
	var text []byte
	switch extension := strings.ToLower(filepath.Ext(argument)); {
	case argument == "-" && slices.Contains(settings.Inputs, "-"):
		err = errors.New("standard input cannot be both the query and an INPUT")
	case argument == "-":
		query.name, query.path = "query", argument
		text, err = io.ReadAll(settings.Pipeline.Input.Stdin)
	case (extension == ".rq" || extension == ".sparql") && !strings.Contains(argument, "{"):
		query.name, query.path = argument, argument
		text, err = os.ReadFile(argument)
	default:
		query.name, text = "query", []byte(argument)
		if _, missing := os.Stat(argument); missing == nil {
			err = fmt.Errorf("%s is not a .rq file; the query comes first, and then the inputs", argument)
		}
	}
	query.text = strings.TrimPrefix(string(text), "\uFEFF")
	return query, err
}

// pointAt adds to a syntax error the line that it is in, with a caret under the place.
func (q queryText) pointAt(err error) error {
	found, ok := errors.AsType[*rdf.SyntaxError](err)
	if !ok {
		return err
	}
	fault := *found
	fault.Position.File = q.name
	lines := strings.Split(q.text, "\n")
	if fault.Position.Line < 1 || fault.Position.Line > len(lines) || fault.Column < 1 {
		return &fault
	}
	const reach = 60
	line := []rune(strings.ReplaceAll(strings.TrimSuffix(lines[fault.Position.Line-1], "\r"), "\t", " "))
	column := min(fault.Column-1, len(line))
	before, after := string(line[max(column-reach, 0):column]), string(line[column:min(column+reach, len(line))])
	return fmt.Errorf("%w\n    %s%s\n    %*s^", &fault, before, after, uniseg.StringWidth(before), "")
}
