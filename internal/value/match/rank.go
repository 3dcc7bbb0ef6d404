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

// What goes into a score, beside the likeness of the string and a whole label.
var (
	partOfLabel  float32 = 0.9
	partOfString float32 = 0.85
	coverShare   float32 = 0.3
	fromNarrower float32 = 0.25
	fromBroader  float32 = 0.1
	leastScore   float32 = 0.1
)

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
	return &Ranker{Index: x, readings: make([]uint8, len(x.features)), seen: make([]uint32, len(x.features)), scores: make([]float32, len(x.v.concepts))}
}

// Propose returns the concepts that are most like the value, best first.
func (r *Ranker) Propose(value *Value) (proposals []Proposal) {
	r.read(value)
	found := r.candidates()
	for i := range found {
		found[i].score = r.likeness(found[i].concept)
	}
	least := leastScore
	if value.Element.Agent() {
		least = 0.45 // a name that is only a little alike is someone else's
		r.favourFamily(value, found)
	} else {
		found = r.spread(found)
	}
	for i := range found {
		found[i].score = min(found[i].score, 0.99+found[i].score/1000)
	}
	for l := range r.v.labelled(value.Text, appendKey(nil, value.Text)) {
		// Among namesakes, the one with more below it is more often meant.
		found = append(found, candidate{l.concept, 1.001 - 1/float32(1000+len(r.narrower.of(l.concept)))})
	}
	slices.SortFunc(found, byScore)
	for _, c := range found {
		if c.score < least || len(proposals) == MaxProposals {
			break
		}
		if iri := r.v.iri(c.concept); !slices.ContainsFunc(proposals, func(p Proposal) bool { return p.IRI == iri }) {
			proposals = append(proposals, Proposal{iri, r.v.title(c.concept, value.Lang), r.above(c.concept, value.Lang), min(c.score, 1)})
		}
	}
	return proposals
}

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
func (r *Ranker) read(value *Value) {
	for _, f := range r.present {
		r.readings[f] = 0
	}
	r.present, r.masses = r.present[:0], [maxReadings]float32{}
	parts := partsOf(value.Text[:min(len(value.Text), maxLabel)])
	for i, part := range parts {
		readings := uint8(1)
		if len(parts) > 1 && i+1 < maxReadings && !value.Element.Agent() {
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
// how much of the string all the concept's labels cover, in all languages.
func (r *Ranker) likeness(c uint32) float32 {
	var closest, covered float32
	r.part++
	firstOfConcept := r.part
	for l := r.v.concepts[c].label; l != 0; l = r.v.labels[l].next {
		var whole, part overlap
		firstOfLabel := r.part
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
		closest = max(closest, r.cosine(&whole))
	}
	return (1-coverShare)*closest + coverShare*covered/r.masses[0]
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
	own := make(map[uint32]float32, len(found))
	for _, c := range found {
		own[c.concept] = c.score
		r.raise(c.concept, c.score)
	}
	for _, c := range found {
		for broader := range r.v.broaderOf(c.concept) {
			if r.v.usable(broader) && r.v.concepts[broader].label != 0 {
				r.raise(broader, r.scores[broader]+(1-r.scores[broader])*fromNarrower*c.score)
				r.raise(c.concept, r.scores[c.concept]+(1-r.scores[c.concept])*fromBroader*own[broader])
			}
		}
	}
	return r.best()
}

// favourFamily puts first the names that have the same surname and initial.
func (r *Ranker) favourFamily(value *Value, found []candidate) {
	family := Family(value.Element, value.Text)
	for i, c := range found[:min(len(found), 2*MaxProposals)] {
		for l := range r.v.labelsOf(c.concept) {
			if l.role != notation && Family(value.Element, r.v.texts.get(l.text)) == family {
				found[i].score = (1 + c.score) / 2
			}
		}
	}
}
