package pipeline

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/sssom"
	"github.com/lodpress/lodpress/internal/value/match"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// Binding gives a file to an element. The element of a review file may be empty.
type Binding struct{ Element, Path string }

// MatchOptions say what strings are matched with.
type MatchOptions struct {
	// SKOS are vocabularies, and Matches are files of decisions.
	SKOS, Matches []Binding
	// Review is set for a run that ends in Propose. Its decisions count too.
	Review *sssom.File
	// Elements are listed by Propose, beside those that have a vocabulary. If there are neither, all are.
	Elements []string
}

// matcher is the part of a run that gives strings their IRIs.
type matcher struct {
	linker  match.Linker
	wanted  [match.None]bool
	notices []mapper.Notice
	// described are the concepts that have been published.
	described match.Described
	// about and joined are used again for each result.
	about, joined []rdf.Statement
}

func (p *Pipeline) loadMatcher() error {
	options, m := &p.options.Match, &p.matcher
	if p.options.RDF == PassRDF && len(options.SKOS)+len(options.Matches) > 0 {
		m.notices = append(m.notices, mapper.Notice{Kind: "unused-match", Message: "RDF that is taken as it is gets no links from Options.SKOS or Options.Matches"})
	}
	for _, step := range []func(*MatchOptions) error{m.loadDecisions, m.chooseWanted} {
		if err := step(options); err != nil {
			return err
		}
	}
	var paths [match.None][]string
	for _, b := range options.SKOS {
		elements, err := match.ParseElements(b.Element)
		if err != nil {
			return fmt.Errorf("Options.SKOS: %w", err)
		}
		for _, e := range elements {
			paths[e] = append(paths[e], b.Path)
		}
	}
	for e, own := range paths {
		var err error
		if first := slices.IndexFunc(paths[:], func(other []string) bool { return slices.Equal(own, other) }); first < e || len(own) == 0 {
			m.linker.Vocabularies[e] = m.linker.Vocabularies[first]
		} else if m.linker.Vocabularies[e], err = sssom.ReadVocabulary(own, p.options.Input.Contexts); err != nil {
			return err
		}
	}
	return nil
}

func (m *matcher) loadDecisions(options *MatchOptions) error {
	decide := func(file *sssom.File) error {
		m.notices = append(m.notices, file.Notices...)
		return file.Decide(&m.linker)
	}
	if options.Review != nil {
		if err := decide(options.Review); err != nil {
			return err
		}
	}
	for _, b := range options.Matches {
		file, err := sssom.Read(b.Path, b.Element)
		if err == nil {
			err = decide(file)
		}
		if err != nil {
			return err
		}
		if options.Review != nil && file.IsReview {
			options.Review.Adopt(file)
		}
	}
	return nil
}

func (m *matcher) chooseWanted(options *MatchOptions) error {
	if options.Review == nil {
		return nil
	}
	names := slices.Clone(options.Elements)
	for _, b := range options.SKOS {
		names = append(names, b.Element)
	}
	for _, e := range match.Matchable {
		m.wanted[e] = len(names) == 0
	}
	for _, name := range names {
		elements, err := match.ParseElements(name)
		if err != nil {
			return err
		}
		for _, e := range elements {
			m.wanted[e] = true
		}
	}
	return nil
}

// takeMatches keeps what the mapper has found out about a record's values.
func (w *worker) takeMatches(u *unit) {
	u.concepts, u.strings = w.matches.Concepts, w.matches.Strings
	w.matches.Concepts, w.matches.Strings = nil, nil
	if !u.Repeat {
		u.Links = w.matches.Counts
	}
}

// describeConceptsInFull gives a record all that is said of its concepts, where it must stand alone.
func (w *worker) describeConceptsInFull(u *unit) {
	if len(u.concepts) == 0 || !w.options.Views && len(w.own) == 0 {
		return
	}
	about := describeConcepts(nil, &u.Result, match.Described{})
	if u.Statements, u.concepts = append(u.Statements, about...), nil; w.options.Views {
		u.View = append(u.View, about...)
	}
}

// describeNewConcepts gives a result that is published what has not yet been said of its concepts.
func (m *matcher) describeNewConcepts(r *Result) {
	if len(r.concepts) == 0 {
		return
	}
	if m.described == nil {
		m.described = match.Described{}
	}
	if m.about = describeConcepts(m.about[:0], r, m.described); len(m.about) > 0 {
		m.joined = append(append(m.joined[:0], r.Statements...), m.about...)
		r.Statements = slices.Clip(m.joined)
	}
}

func describeConcepts(statements []rdf.Statement, r *Result, done match.Described) []rdf.Statement {
	for _, c := range r.concepts {
		statements = c.Describe(statements, done, r.Position)
	}
	return statements
}

// linksToRecords counts the texts that have turned out to name a record of the run.
func (p *Pipeline) linksToRecords() *match.Counts {
	return &match.Counts{
		match.Source:   {Linked: uint32(p.Linked[vocab.Source].FromText)},
		match.Relation: {Linked: uint32(p.Linked[vocab.Relation].FromText)},
	}
}

// Proposed counts the distinct strings of a run.
type Proposed struct {
	// Open strings wait for a decision. New ones were not in the review file before.
	Strings, Open, New int
}

// Propose brings Options.Match.Review up to date with the strings of the records.
func (j *Job) Propose(ctx context.Context) (Proposed, error) {
	found := map[sssom.Name]*sssom.String{}
	err := j.each(ctx, func(r *Result) error {
		if j.Summary.Add(&r.Outcome); r.Repeat {
			return nil
		}
		for _, noted := range r.strings {
			name := sssom.Name{Element: noted.Element, Key: match.Key(noted.Text)}
			if found[name] == nil && name.Key != "" {
				noted.Text, noted.Lang, noted.Scheme = strings.Clone(noted.Text), strings.Clone(noted.Lang), ""
				found[name] = &sssom.String{Value: noted.Value}
			}
			if s := found[name]; s != nil {
				s.Count++
				if s.Open = s.Open || noted.Open; s.Example == "" {
					s.Example = fmt.Sprintf("%.120s", r.Title)
				}
			}
		}
		return nil
	}, func() error {
		if j.Faults > 0 && !j.KeepGoing {
			return fmt.Errorf("%s, so nothing is listed; Options.KeepGoing lists what can be read", j.FaultCount())
		}
		return nil
	})
	if err != nil {
		return Proposed{}, err
	}
	review, counts := j.options.Match.Review, Proposed{Strings: len(found)}
	listed := review.Listed()
	todo := map[*match.Vocabulary][]*sssom.String{}
	terms := sync.OnceValue(termsOfVA2)
	for name, s := range found {
		if !s.Open {
			continue
		}
		counts.Open++
		v := j.matcher.linker.Vocabularies[s.Element]
		if v == nil && s.Element == match.Type {
			v = terms()
		}
		if v != nil && !listed[name] {
			todo[v] = append(todo[v], s)
		}
	}
	for v, list := range todo {
		rank(ctx, match.NewIndex(v), list, j.options.Jobs)
	}
	if ctx.Err() != nil {
		return Proposed{}, context.Cause(ctx)
	}
	counts.New = review.Update(found, slices.DeleteFunc(slices.Clone(match.Matchable), func(e match.Element) bool { return !j.matcher.wanted[e] }))
	return counts, nil
}

func rank(ctx context.Context, index *match.Index, todo []*sssom.String, jobs int) {
	var workers sync.WaitGroup
	for first := range min(jobs, len(todo)) {
		workers.Go(func() {
			ranker := index.NewRanker()
			for i := first; i < len(todo) && ctx.Err() == nil; i += jobs {
				todo[i].Proposals = ranker.Propose(&todo[i].Value)
			}
		})
	}
	workers.Wait()
}

// termsOfVA2 is what types are compared with if they have no vocabulary.
func termsOfVA2() *match.Vocabulary {
	builder := match.NewBuilder()
	for _, t := range vocab.ResourceTypes() {
		for _, lang := range []string{"en", "fr", "ru", "fa"} {
			builder.AddLabel(t.IRI(), ns.Tagged(t.Label(lang), lang))
		}
	}
	return builder.Vocabulary()
}
