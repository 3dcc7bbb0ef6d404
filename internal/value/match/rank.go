package match

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

// Proposal is a concept that a string may stand for.
type Proposal struct {
	IRI, Label string
	// Broader names the concepts just above it.
	Broader string
	// Score is 1 for the same label, and falls towards 0.
	Score float32
}

// MaxProposals is how many proposals a string gets at most.
const MaxProposals = 5

const (
	// maxVisits bounds the work of finding candidates, which goes from a string's rarest feature on.
	maxVisits = 12000
	// maxCandidates is how many concepts are scored in full.
	maxCandidates = 40
	// maxReadings counts the whole string and those of its parts that are compared on their own.
	maxReadings = 8
)

// What goes into a score, beside the likeness of the whole string and a whole label.
const (
	partOfLabel    = 0.85
	partOfString   = 0.85
	coverShare     = 0.15
	fromNarrower   = 0.4
	fromDiscipline = 0.6
)

// The least likeness for a proposal, for one found through a field of study, and for a name.
const (
	leastScore        = 0.2
	leastOfDiscipline = 0.6
	leastOfName       = 0.55
)

// showsLanguage is the likeness above which a string is taken to be in the language of the label.
const showsLanguage = 0.7

// Ranker proposes concepts. It is for one goroutine; several can share an Index.
type Ranker struct {
	*Index
	// readings has, for each feature, a bit for each reading of the string that has it.
	readings []uint8
	present  []uint32
	masses   [maxReadings]float32
	// seen holds the number of the part in which each feature was last met; parts are numbered throughout.
	seen []uint32
	part uint32
	// scores is by concept, and 0 but for those in touched.
	scores  []float32
	touched []uint32
	// disciplines keeps the concepts found for each field of study.
	disciplines map[string][]candidate
}

type candidate struct {
	concept uint32
	score   float32
}

func byScore(a, b candidate) int {
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.concept, b.concept))
}

// NewRanker returns a Ranker for the index.
func (x *Index) NewRanker() *Ranker {
	return &Ranker{Index: x, disciplines: map[string][]candidate{}, readings: make([]uint8, len(x.features)), seen: make([]uint32, len(x.features)), scores: make([]float32, len(x.v.concepts))}
}

// Propose returns the concepts that are most like the value, best first.
func (r *Ranker) Propose(value *Value) (proposals []Proposal) {
	parts := partsOf(value.Text[:min(len(value.Text), maxLabel)])
	var found []candidate
	language := value.Lang
	if value.Element.Agent() {
		found = r.favourFamily(value, r.search([][]string{slices.Concat(parts...)}))
	} else {
		if found = r.search(parts); language == "" && len(found) > 0 && found[0].score > showsLanguage {
			_, language = r.likeness(found[0].concept)
		}
		if value.Element == Subject {
			found = r.addDisciplines(found, parts)
		}
		found = r.spread(found)
	}
	for i := range found {
		found[i].score *= 0.99
	}
	for l := range r.v.labelled(value.Text, appendKey(nil, value.Text)) {
		// Among namesakes, the one with more below it is more often meant.
		found = append(found, candidate{l.concept, 1.001 - 1/float32(1000+len(r.narrower.of(l.concept)))})
	}
	slices.SortFunc(found, byScore)
	for _, c := range found {
		if len(proposals) == MaxProposals {
			break
		}
		if iri := r.v.iri(c.concept); !slices.ContainsFunc(proposals, func(p Proposal) bool { return p.IRI == iri }) {
			proposals = append(proposals, Proposal{iri, r.v.title(c.concept, language), r.above(c.concept, language), min(c.score, 1)})
		}
	}
	return proposals
}

// search returns the concepts that are like the words, best first.
func (r *Ranker) search(parts [][]string) []candidate {
	r.read(parts)
	found := r.candidates()
	for i := range found {
		found[i].score, _ = r.likeness(found[i].concept)
	}
	slices.SortFunc(found, byScore)
	return slices.DeleteFunc(found, func(c candidate) bool { return c.score < leastScore })
}

// addDisciplines adds the concepts that are named like a field of study which the words belong to.
func (r *Ranker) addDisciplines(found []candidate, parts [][]string) []candidate {
	for _, names := range disciplinesOf(parts) {
		concepts, searched := r.disciplines[names]
		if !searched {
			concepts = slices.DeleteFunc(r.search(partsOf(names)), func(c candidate) bool { return c.score < leastOfDiscipline })
			concepts = concepts[:min(len(concepts), 3)]
			r.disciplines[names] = concepts
		}
		for _, c := range concepts {
			found = append(found, candidate{c.concept, c.score * fromDiscipline})
		}
	}
	for _, c := range found {
		r.add(c.concept, c.score)
	}
	return r.best()
}

// add joins a further reason for a concept to those it has. Scores stay below 1.
func (r *Ranker) add(c uint32, score float32) { r.raise(c, r.scores[c]+(1-r.scores[c])*score) }

func (r *Ranker) above(c uint32, language string) string {
	var titles []string
	for broader := range r.v.broaderOf(c) {
		if title := r.v.title(broader, language); title != "" && len(titles) < 3 {
			titles = append(titles, title)
		}
	}
	return strings.Join(titles, " | ")
}

// read finds the features of the string. Reading 0 is all of it, and the others are its parts.
func (r *Ranker) read(parts [][]string) {
	for _, f := range r.present {
		r.readings[f] = 0
	}
	r.present, r.masses = r.present[:0], [maxReadings]float32{}
	for i, part := range parts {
		readings := uint8(1)
		if len(parts) > 1 && i+1 < maxReadings {
			readings |= 2 << i
		}
		for _, word := range part {
			eachFeature(word, func(feature string) {
				weight, fresh := r.weight(2), readings
				if f, known := r.features[feature]; known {
					if r.readings[f] == 0 {
						r.present = append(r.present, f)
					}
					weight, fresh = r.weights[f], readings&^r.readings[f]
					r.readings[f] |= readings
				}
				addTo(&r.masses, fresh, weight)
			})
		}
	}
}

func addTo(sums *[maxReadings]float32, readings uint8, weight float32) {
	for ; readings != 0; readings &= readings - 1 {
		sums[bits.TrailingZeros8(readings)] += weight
	}
}

// candidates returns the concepts that share most with the string.
func (r *Ranker) candidates() []candidate {
	slices.SortFunc(r.present, func(a, b uint32) int { return cmp.Or(cmp.Compare(r.weights[b], r.weights[a]), cmp.Compare(a, b)) })
	visits := maxVisits
	for _, f := range r.present {
		concepts := r.conceptsWith.of(f)
		if len(concepts) > visits && len(r.touched) > 0 {
			break
		}
		for _, c := range concepts {
			r.raise(c, r.scores[c]+r.weights[f])
		}
		visits -= len(concepts)
	}
	for _, c := range r.touched {
		r.scores[c] *= r.scales[c]
	}
	return r.best()
}

func (r *Ranker) raise(c uint32, score float32) {
	if r.scores[c] == 0 && score > 0 {
		r.touched = append(r.touched, c)
	}
	r.scores[c] = max(r.scores[c], score)
}

// best returns the concepts with the highest scores, and clears all scores.
func (r *Ranker) best() []candidate {
	found := make([]candidate, 0, maxCandidates+1)
	for _, c := range r.touched {
		next := candidate{c, r.scores[c]}
		if r.scores[c] = 0; len(found) < maxCandidates || next.score > found[maxCandidates-1].score {
			at, _ := slices.BinarySearchFunc(found, next, byScore)
			found = slices.Insert(found, at, next)
			found = found[:min(len(found), maxCandidates)]
		}
	}
	r.touched = r.touched[:0]
	return found
}

// likeness is the cosine of the closest label or part of one, together with
// how much of the string all the concept's labels cover, in all languages. The
// language is that of the closest label.
func (r *Ranker) likeness(c uint32) (score float32, language string) {
	var closest, covered float32
	r.part++
	firstOfConcept := r.part
	for l := r.v.concepts[c].label; l != 0; l = r.v.labels[l].next {
		var whole, part overlap
		firstOfLabel, before := r.part, closest
		for _, word := range r.words.of(l) {
			if word == endOfPart {
				closest, part = max(closest, partOfLabel*r.cosine(&part)), overlap{}
				r.part++
			}
			for _, f := range r.featuresOfWord.of(word) {
				last, readings, weight := r.seen[f], r.readings[f], r.weights[f]
				if r.seen[f] = r.part; last < r.part {
					part.add(readings, weight)
				}
				if last < firstOfLabel {
					whole.add(readings, weight)
				}
				if last < firstOfConcept && readings != 0 {
					covered += weight
				}
			}
		}
		if closest = max(closest, r.cosine(&whole)); closest > before {
			language = r.v.languages[r.v.labels[l].language]
		}
	}
	return (1-coverShare)*closest + coverShare*covered/r.masses[0], language
}

// overlap is the weight of a label, and of what it shares with each reading.
type overlap struct {
	mass   float32
	shared [maxReadings]float32
}

func (o *overlap) add(readings uint8, weight float32) {
	o.mass += weight
	addTo(&o.shared, readings, weight)
}

func (r *Ranker) cosine(o *overlap) (best float32) {
	for i, shared := range o.shared {
		if shared > 0 {
			cosine := shared / sqrt(o.mass*r.masses[i])
			if i > 0 {
				cosine *= partOfString
			}
			best = max(best, cosine)
		}
	}
	return best
}

// spread lets the hierarchy speak. Curators often choose the concept above
// those that sound alike, so each candidate adds to its broader concepts.
func (r *Ranker) spread(found []candidate) []candidate {
	if len(found) == 0 {
		return nil
	}
	for _, c := range found {
		r.raise(c.concept, c.score)
	}
	for _, c := range found {
		for broader := range r.v.broaderOf(c.concept) {
			if r.v.usable(broader) && r.v.concepts[broader].label != 0 {
				r.add(broader, fromNarrower*c.score)
			}
		}
	}
	// However much speaks for the others, the closest concept stays first.
	first := found[0].concept
	found = r.best()
	if at := slices.IndexFunc(found, func(c candidate) bool { return c.concept == first }); at > 0 {
		found[at].score = min(found[0].score+0.001, 1)
	}
	return found
}

// favourFamily puts first the names that have the same surname and initial.
// A name that is only a little alike is someone else's, and is dropped.
func (r *Ranker) favourFamily(value *Value, found []candidate) []candidate {
	family := Family(value.Element, value.Text)
	for i, c := range found[:min(len(found), 2*MaxProposals)] {
		for l := range r.v.labelsOf(c.concept) {
			if l.role != notation && Family(value.Element, r.v.texts.get(l.text)) == family {
				found[i].score = (1 + c.score) / 2
			}
		}
	}
	return slices.DeleteFunc(found, func(c candidate) bool { return c.score < leastOfName })
}
