package jsonld

import (
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/piprate/json-gold/ld"

	"github.com/lodpress/lodpress/internal/base/iri"
	"github.com/lodpress/lodpress/internal/base/limit"
)

// jsonObject is a JSON object in the form that json-gold takes and gives.
type jsonObject = map[string]any

// contextError is a fault in loading a context, in words that need no additions.
type contextError struct{ message string }

func (e *contextError) Error() string { return e.message }

func contextErrorf(format string, args ...any) error {
	return &contextError{fmt.Sprintf(format, args...)}
}

// localLoader gives json-gold the contexts that the user has files for, and nothing else.
type localLoader struct {
	files  map[string]string
	loaded map[string]any
}

func (l *localLoader) LoadDocument(url string) (*ld.RemoteDocument, error) {
	context, err := l.load(url, nil)
	if definitions, ok := context.(jsonObject); ok {
		context = maps.Clone(definitions) // json-gold writes to a context that it imports.
	}
	return &ld.RemoteDocument{DocumentURL: url, Document: jsonObject{"@context": context}}, err
}

// load returns a context after loading those that it includes, since on a
// circle of them json-gold would overflow the stack, which cannot be recovered.
func (l *localLoader) load(url string, including []string) (any, error) {
	if context, ok := l.loaded[url]; ok {
		return context, nil
	}
	if slices.Contains(including, url) {
		return nil, contextErrorf("the context %s includes itself", url)
	}
	if int64(len(including)) > limit.NestingDepth.Max {
		return nil, contextErrorf("%s", limit.NestingDepth.Exceeded("the context "+url))
	}
	context, err := l.read(url)
	if err != nil {
		return nil, err
	}
	if _, single := context.(string); single {
		context = []any{context}
	}
	parts, _ := context.([]any)
	for i, part := range parts {
		if ref, ok := part.(string); ok {
			included := iri.Resolve(url, ref)
			if _, err := l.load(included, append(including, url)); err != nil {
				return nil, err
			}
			parts[i] = included
		}
	}
	l.loaded[url] = context
	return context, nil
}

func (l *localLoader) read(url string) (any, error) {
	path, ok := l.files[url]
	if !ok {
		if context := builtInContext(url); context != nil {
			return context, nil
		}
		return nil, contextErrorf("the context %s is remote, and contexts are never fetched: save it to a file and pass Options.Contexts %[1]s=FILE", url)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, contextErrorf("cannot read the context %s: %v", url, err)
	}
	value, err := parseJSON(path, content, 1)
	if err != nil {
		return nil, contextErrorf("cannot read the context %s: %v", url, err)
	}
	document, _ := value.decode().(jsonObject)
	context, ok := document["@context"]
	if !ok {
		return nil, contextErrorf("cannot read the context %s: %s has no @context", url, path)
	}
	return context, nil
}
