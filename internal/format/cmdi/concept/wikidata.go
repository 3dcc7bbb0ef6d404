package concept

import (
	"strings"
	"sync"
)

// replacements gives Wikidata entities with the numbers of the concepts that
// they replace in the Component Registry. It follows CLARIN's migration table
// (clarin-eric/concepts-wikidata-migration, v1.3) for the concepts that matter to a catalogue.
const replacements = `
Q147276=1371,5776,6122 Q853614=1845,5184,5299,5353 Q34770=1969,5358,5656,6146 Q79719=2457,5362
Q43229=2459,2979 Q124156879=2468 Q483394=2470 Q2092812=2482,5359 Q3109261=2484 Q18379613=2494 Q26256810=2503
Q131673289=2510 P170=2512,2542 P8324=2522 P5017=2526 Q5107=2531 Q6256=2532,5462 P577=2538,5218 Q57780370=2562
P1163=2570 Q1667978=2571 Q420330=2573 Q322481=2580,2690 Q24238356=2591 Q12310022=278 Q12794619=2956
Q10856962=2978,5043 Q166142=3786,5298 Q11420631=3792 Q18042594=3899 Q47461344=3900 Q115534925=4114
Q482980=4115,5040 Q117209596=4195,6492 Q205892=4335 Q2996679=4341 Q31464082=471 Q59154876=5125
P123=5225,5262,6134 P7228=5302 Q5509032=5339 P144=5413 Q60558001=5428 Q658349=5436 Q783521=6119 Q3016931=6123
P50=6130 P98=6132 Q1200750=6139 P9488=6147 Q20204892=6833 Q2500638=6836 Q122625839=6837 Q3217303=6840
Q83966861=6846 Q83960473=6850`

// counterparts leads from a canonical IRI to those of the other registry.
var counterparts = sync.OnceValue(func() map[string][]string {
	other := map[string][]string{}
	for entry := range strings.FieldsSeq(replacements) {
		entity, numbers, _ := strings.Cut(entry, "=")
		for number := range strings.SplitSeq(numbers, ",") {
			other[Wikidata+entity] = append(other[Wikidata+entity], ISOcat+number)
			other[ISOcat+number] = append(other[ISOcat+number], Wikidata+entity)
		}
	}
	return other
})
