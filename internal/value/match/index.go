package match

import "math"

// lists holds many short lists of numbers in two slices.
type lists struct{ starts, items []uint32 }

func (l *lists) of(i uint32) []uint32 { return l.items[l.starts[i]:l.starts[i+1]] }

// end closes the list that the last items were appended to.
func (l *lists) end() { l.starts = append(l.starts, uint32(len(l.items))) }

// invert returns, for each of count numbers, the owners that have it.
func invert(count int, each func(use func(owner, number uint32))) lists {
	l := lists{starts: make([]uint32, count+2)}
	each(func(_, number uint32) { l.starts[number+2]++ })
	for i := 2; i < len(l.starts); i++ {
		l.starts[i] += l.starts[i-1]
	}
	l.items = make([]uint32, l.starts[count+1])
	each(func(owner, number uint32) {
		l.items[l.starts[number+1]] = owner
		l.starts[number+1]++
	})
	return l
}

// Index finds the concepts of a vocabulary that resemble a string.
type Index struct {
	v        *Vocabulary
	features map[string]uint32
	// weights grow with a feature's rarity. They are squared, as they are only used so.
	weights []float32
	// words holds each label's words, with endOfPart after each part.
	words, featuresOfWord lists
	// conceptsWith lists the concepts that have a feature, and narrower those below a concept.
	conceptsWith, narrower lists
	// scales favour, among concepts that share as much with a string, those with a short label.
	scales []float32
}

const endOfPart = 0

// NewIndex indexes the vocabulary.
func NewIndex(v *Vocabulary) *Index {
	x := &Index{v: v, features: map[string]uint32{}, words: lists{starts: []uint32{0}}, featuresOfWord: lists{starts: []uint32{0, 0}}}
	numbers := map[string]uint32{}
	for _, l := range v.labels {
		if l.role != notation && v.usable(l.concept) {
			for _, part := range partsOf(v.texts.get(l.text)) {
				for _, word := range part {
					if numbers[word] == 0 {
						numbers[word] = x.addWord(word)
					}
					x.words.items = append(x.words.items, numbers[word])
				}
				x.words.items = append(x.words.items, endOfPart)
			}
		}
		x.words.end()
	}
	x.conceptsWith = invert(len(x.features), x.eachConceptFeature)
	x.narrower = invert(len(v.concepts), func(use func(owner, number uint32)) {
		for c := range uint32(len(v.concepts)) {
			for broader := range v.broaderOf(c) {
				use(c, broader)
			}
		}
	})
	x.weights = make([]float32, len(x.features))
	for f := range x.weights {
		x.weights[f] = x.weight(len(x.conceptsWith.of(uint32(f))))
	}
	x.scales = make([]float32, len(v.concepts))
	for i, l := range v.labels {
		var mass float32
		for _, word := range x.words.of(uint32(i)) {
			for _, f := range x.featuresOfWord.of(word) {
				mass += x.weights[f]
			}
		}
		if mass > 0 {
			x.scales[l.concept] = max(x.scales[l.concept], 1/sqrt(sqrt(mass)))
		}
	}
	return x
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func (x *Index) weight(concepts int) float32 {
	rarity := math.Log(1 + float64(len(x.v.concepts))/float64(concepts))
	return float32(rarity * rarity)
}

func (x *Index) addWord(word string) uint32 {
	eachFeature(word, func(feature string) {
		f, known := x.features[feature]
		if !known {
			f = uint32(len(x.features))
			x.features[feature] = f
		}
		x.featuresOfWord.items = append(x.featuresOfWord.items, f)
	})
	x.featuresOfWord.end()
	return uint32(len(x.featuresOfWord.starts) - 2)
}

// eachConceptFeature passes on each feature of each concept once.
func (x *Index) eachConceptFeature(use func(concept, feature uint32)) {
	last := make([]uint32, len(x.features))
	for c := range uint32(len(x.v.concepts)) {
		for l := x.v.concepts[c].label; l != 0; l = x.v.labels[l].next {
			for _, word := range x.words.of(l) {
				for _, f := range x.featuresOfWord.of(word) {
					if last[f] != c {
						last[f] = c
						use(c, f)
					}
				}
			}
		}
	}
}
