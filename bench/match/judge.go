//go:build unix

package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/format/sssom"
	"github.com/lodpress/lodpress/internal/value/match"
)

// judge counts the labels whose curator's concept is among the proposals.
func judge() error {
	vocabulary, err := sssom.ReadVocabulary([]string{*skos}, nil)
	if err != nil {
		return err
	}
	table, err := os.ReadFile(*gold)
	if err != nil {
		return err
	}
	ranker := match.NewIndex(vocabulary).NewRanker()
	labels, first, among := 0, 0, 0
	for line := range strings.Lines(string(table)) {
		label, iri, found := strings.Cut(strings.TrimSpace(line), "\t")
		if !found {
			continue
		}
		labels++
		at := slices.IndexFunc(ranker.Propose(&match.Value{Text: label}), func(p match.Proposal) bool { return p.IRI == iri })
		if at == 0 {
			first++
		}
		if at >= 0 {
			among++
		}
	}
	fmt.Printf("%d labels; the curator's concept is first for %d, and among the proposals for %d\n", labels, first, among)
	return nil
}
