package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/query/results"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/sparql"
)

// Each query is run at least minRuns times, and for at least minMilliseconds.
const (
	minRuns         = 5
	minMilliseconds = 500
)

//go:embed oxigraph.js
var oxigraphScript string

func measureOxigraph(path, modules string) (*measurement, error) {
	module, err := filepath.Abs(filepath.Join(modules, "oxigraph"))
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(module); err != nil {
		return nil, fmt.Errorf("%w; run npm install in .ci, or give -node-modules", err)
	}
	arguments := []string{"-", module, path, fmt.Sprint(minRuns), fmt.Sprint(minMilliseconds)}
	for _, q := range queries {
		arguments = append(arguments, prologue+q.text)
	}
	node := exec.Command("node", arguments...)
	node.Stdin, node.Stderr = strings.NewReader(oxigraphScript), os.Stderr
	output, err := node.Output()
	if err != nil {
		return nil, fmt.Errorf("node: %w", err)
	}
	var m measurement
	return &m, json.Unmarshal(output, &m)
}

func measureLodpress(path string) (*measurement, error) {
	start := time.Now()
	data, err := load(path)
	if err != nil {
		return nil, err
	}
	m := &measurement{Name: "lodpress", Load: millisecondsSince(start)}
	for _, q := range queries {
		var times []float64
		var document bytes.Buffer
		for first := time.Now(); len(times) < minRuns || millisecondsSince(first) < minMilliseconds; {
			document.Reset()
			start := time.Now()
			if err := answer(&document, data, prologue+q.text); err != nil {
				return nil, fmt.Errorf("%s: %w", q.name, err)
			}
			times = append(times, millisecondsSince(start))
		}
		slices.Sort(times)
		m.Times, m.Answers = append(m.Times, times[len(times)/2]), append(m.Answers, document.String())
	}
	// All that the runtime ever took from the system, which is no less than it had resident.
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	m.Memory = float64(memory.Sys)
	return m, nil
}

func millisecondsSince(start time.Time) float64 { return time.Since(start).Seconds() * 1000 }

func load(path string) (*rdf.Dataset, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var data rdf.Dataset
	err = data.AddAll(turtle.NewReader(file, turtle.ReadOptions{Syntax: turtle.NTriples, Name: path}))
	// A look-up by predicate builds all indexes, which is part of loading.
	graph := data.Graph(rdf.Term{})
	graph.Match(0, 1, 0)
	return &data, err
}

func answer(document *bytes.Buffer, data *rdf.Dataset, text string) error {
	query, err := sparql.Parse(text, sparql.ParseOptions{})
	if err != nil {
		return err
	}
	found, err := query.Run(context.Background(), data, sparql.RunOptions{})
	if err != nil {
		return err
	}
	return results.JSON.Write(document, (*results.Results)(found), results.Options{})
}
