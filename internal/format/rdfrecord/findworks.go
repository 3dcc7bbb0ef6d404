package rdfrecord

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/format/works"
	"github.com/lodpress/lodpress/rdf"
)

// Properties of schema.org, by what they tell of the node that has them or that they lead to.
var (
	// educational ones make a node of no class a work, as LRMI has it.
	educational = strings.Fields("learningResourceType educationalAlignment educationalUse interactivityType typicalAgeRange teaches")
	// listing ones lead to a work that is described for its own sake.
	listing = strings.Fields("mainEntity itemListElement item dataFeedElement dataset blogPost")
	// relating ones lead to another work, which may be described or only cited.
	relating = strings.Fields("isPartOf hasPart isBasedOn citation workExample exampleOfWork translationOfWork workTranslation coursePrerequisites episode")
	// citing ones are those that a citation has.
	citing = strings.Fields(`name headline alternateName url identifier sameAs isbn issn creator author editor publisher provider license
		datePublished position isPartOf volumeNumber issueNumber pagination pageStart pageEnd`)
)

// isWork reports whether a node's own triples name and describe a creative work in schema.org.
func (x *Index) isWork(own []rdf.Triple) bool {
	var named, typed, ofWorks, teaches bool
	for _, t := range own {
		switch name := x.use(t.Predicate).schema; {
		case name == "name" || name == "headline":
			named = true
		case name != "":
			teaches = teaches || slices.Contains(educational, name)
		case x.graph.Term(t.Predicate) == ns.Type:
			isWork, _ := works.Class(works.Name(x.graph.Term(t.Object)))
			typed, ofWorks = true, ofWorks || isWork
		}
	}
	return ofWorks && (named || teaches || x.saysMore(own)) || named && teaches && !typed
}

// saysMore reports whether triples say more of a work than a citation does.
func (x *Index) saysMore(own []rdf.Triple) bool {
	return slices.ContainsFunc(own, func(t rdf.Triple) bool {
		name := x.use(t.Predicate).schema
		return name != "" && !slices.Contains(citing, name)
	})
}

// addWorks makes records of the works that are described for their own sake.
// In a file with MLR or Dublin Core records, schema.org only adds to those.
func (x *Index) addWorks(candidates []rdf.ID) {
	if len(candidates) == 0 {
		return
	}
	taken := map[string]bool{}
	for _, head := range x.heads {
		taken[x.Position(head).File] = true
	}
	var isCandidate idSet
	for _, id := range candidates {
		isCandidate.add(id)
	}
	found := len(x.heads)
	for _, id := range candidates {
		head := Head{Subject: x.graph.Term(id), id: id, work: true}
		free := slices.ContainsFunc(x.graph.Match(id, 0, 0), func(t rdf.Triple) bool { return !taken[x.graph.Position(t).File] })
		if free && x.isListed(head, isCandidate) {
			x.heads = append(x.heads, head)
		}
	}
	for _, head := range x.heads[found:] {
		if x.isRecord.add(head.id); head.Subject.Kind() == rdf.Blank {
			x.listed.add(head.id)
		}
	}
	slices.SortFunc(x.heads, func(a, b Head) int { return cmp.Compare(a.id, b.id) })
}

// isListed tells a record from a work that only helps to describe another, as its picture, its page or its source.
func (x *Index) isListed(head Head, isWork idSet) bool {
	own := x.graph.Match(head.id, 0, 0)
	if slices.ContainsFunc(own, func(t rdf.Triple) bool {
		return x.use(t.Predicate).schema == "mainEntity" && t.Object != head.id && isWork.has(t.Object)
	}) {
		return false
	}
	var mentions []rdf.Triple
	related, accessory := false, false
	for _, t := range x.graph.Match(0, 0, head.id) {
		switch name := x.use(t.Predicate).schema; {
		case t.Subject == head.id:
		case x.isRecord.has(t.Subject) && (head.Subject.Kind() == rdf.Blank || x.graph.Term(t.Subject).Kind() == rdf.Blank):
			return false // what hangs from a record may have a part in its IRI
		case head.Subject.Kind() == rdf.Blank && isWork.has(t.Subject) && !slices.Contains(listing, name):
			return false
		case name == "" && !x.isRecord.has(t.Subject), slices.Contains(listing, name), name == "url", name == "sameAs":
		default:
			mentions = append(mentions, t)
			related = related || name == "" || slices.Contains(relating, name)
			accessory = accessory || name != "" && !slices.Contains(relating, name)
		}
	}
	switch {
	case len(mentions) == 0:
		return true
	case accessory && (!related && !x.standsApart(own, mentions) || len(x.graph.Find(head.Subject, ns.Type, schemaLearningResource)) == 0):
		return false
	}
	linksBack := slices.ContainsFunc(mentions, func(t rdf.Triple) bool { return len(x.graph.Match(head.id, 0, t.Subject)) > 0 })
	return linksBack || x.saysMore(own) || x.standsApart(own, mentions)
}

// standsApart reports whether a node is described where nothing mentions it:
// in a file of its own, or on a line of its own in JSON Lines.
func (x *Index) standsApart(own, mentions []rdf.Triple) bool {
	mentioned := map[rdf.Position]bool{}
	for _, t := range mentions {
		at, beside := x.graph.Position(t), x.graph.Match(t.Subject, 0, 0)
		if x.graph.Position(beside[0]) != at || x.graph.Position(beside[len(beside)-1]) != at {
			at.Line = 0 // the description has several lines, so the node may be inside it
		}
		mentioned[at] = true
	}
	return slices.ContainsFunc(own, func(t rdf.Triple) bool {
		at := x.graph.Position(t)
		return !mentioned[at] && !mentioned[rdf.Position{File: at.File}]
	})
}

// unlisted is about without the links to works that are given an IRI. Each of those brings its own.
func (x *Index) unlisted(node rdf.Term) []rdf.Statement {
	if len(x.listed) == 0 {
		return x.about(node)
	}
	return slices.DeleteFunc(x.about(node), func(s rdf.Statement) bool { return x.listed.has(x.graph.ID(s.Object)) })
}
