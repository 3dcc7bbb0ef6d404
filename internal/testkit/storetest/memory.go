package storetest

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/internal/store/client"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/sparql"
)

var (
	dataUpdate   = regexp.MustCompile(`(?s)^(INSERT|DELETE) DATA \{(.*)\}$`)
	graphUpdate  = regexp.MustCompile(`^(COPY|ADD) <(\S+)> TO <(\S+)>$`)
	insertUpdate = regexp.MustCompile(`^INSERT \{ GRAPH <(\S+)> \{ \?s \?p \?o \. \} \} WHERE \{ GRAPH <(\S+)> \{ \?s \?p \?o \. \} \}$`)
	dropUpdate   = regexp.MustCompile(`^DROP SILENT GRAPH <(\S+)>(?: ; (.+))?$`)
)

type memory struct {
	quads     []rdf.Statement
	documents int
}

// Memory returns an engine that needs nothing but Go. Of updates it knows
// INSERT DATA, DELETE DATA, and those by which the client copies and drops
// named graphs. As in Virtuoso, a copy from a graph that is not there empties its target.
func Memory() Engine { return new(memory) }

func (m *memory) Query(text string) (mediaType, answer string, err error) {
	query, err := sparql.Parse(text, sparql.ParseOptions{})
	if err != nil {
		return "", "", err
	}
	var data rdf.Dataset
	for _, quad := range m.quads {
		data.Add(quad)
	}
	found, err := query.Run(context.Background(), &data, sparql.RunOptions{})
	if err != nil {
		return "", "", err
	}
	var out strings.Builder
	if found.Statements == nil {
		err := results.JSON.Write(&out, (*results.Results)(found), results.Options{})
		return results.JSON.MediaType, out.String(), err
	}
	for statement, err := range found.Statements {
		if err != nil {
			return "", "", err
		}
		fmt.Fprintln(&out, statement)
	}
	return "text/turtle", out.String(), nil
}

func (m *memory) Post(graph, turtle string) error {
	return m.Update("INSERT DATA { GRAPH <" + graph + "> {" + turtle + "} }")
}

func (m *memory) Update(update string) error {
	if match := dataUpdate.FindStringSubmatch(update); match != nil {
		return m.change(match[1], match[2])
	}
	if match := graphUpdate.FindStringSubmatch(update); match != nil {
		if match[1] == "COPY" {
			m.drop(match[3])
		}
		for _, quad := range m.quads {
			if quad.Graph.Value() == match[2] {
				quad.Graph = rdf.MustIRI(match[3])
				m.quads = append(m.quads, quad)
			}
		}
		return nil
	}
	if match := dropUpdate.FindStringSubmatch(update); match != nil {
		m.drop(match[1])
		if match[2] != "" {
			return m.Update(match[2])
		}
		return nil
	}
	if match := insertUpdate.FindStringSubmatch(update); match != nil {
		return m.Update("ADD <" + match[2] + "> TO <" + match[1] + ">")
	}
	return errors.New("unknown update")
}

func (m *memory) drop(graph string) {
	m.quads = slices.DeleteFunc(m.quads, func(quad rdf.Statement) bool { return quad.Graph.Value() == graph })
}

// change gives each request blank nodes of its own, as every store does.
func (m *memory) change(verb, trig string) error {
	m.documents++
	reader := turtle.NewReader(strings.NewReader(trig), turtle.ReadOptions{Syntax: turtle.TriG, BlankPrefix: fmt.Sprint("d", m.documents)})
	for quad, err := range client.Statements(reader) {
		if err != nil {
			return err
		}
		if quad.Position = (rdf.Position{}); verb == "INSERT" {
			m.quads = append(m.quads, quad)
		} else {
			m.quads = slices.DeleteFunc(m.quads, func(other rdf.Statement) bool { return other == quad })
		}
	}
	return nil
}
