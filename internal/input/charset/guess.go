package charset

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
)

// candidate is an encoding that may be guessed.
type candidate struct {
	name     string
	encoding encoding.Encoding
	// handicap is the evidence that it takes to prefer it to Windows-1252.
	handicap float64
	// alphabets hold, for each language written in it, the letters outside
	// ASCII from the most to the least frequent.
	alphabets []string
}

var (
	western = []string{"éèàêçôîâûùœëï", "üäöß", "óíáéñúü", "ãçéáíóõêúâàô", "àèùòéì", "äöåé", "åøæé", "ëéïèö", "óéàèíòçúïü", "áðíóþæöúéý", "äõüöšž"}
	central = []string{"íáéěřýčžšůúňťďó", "áíéýčžšúľťňôóäďĺŕ", "łęąóżśćńź", "áéóőöíüúű", "čšžćđ", "ăîţşâ", "üäöß"}
	slavic  = []string{"оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ", "оаніивтерсклудмпязьгбчхцїйжюшєщфґ", "аоиентрсвлкдпмзујгбчшцћњљжђхфџ"}
	arabic  = []string{"اليمونرتبةعدسفهكقأحجشطصىخإضزثذغئظءآؤ", "ايردنهومتبسلکشزفگعخقجآحپصطچضظغذثئژك"}

	candidates = []candidate{
		{"windows-1252", charmap.Windows1252, 0, western},
		{"windows-1250", charmap.Windows1250, 2, central},
		{"windows-1251", charmap.Windows1251, 2, slavic},
		{"windows-1256", charmap.Windows1256, 3, arabic},
		{"koi8-r", charmap.KOI8R, 3, slavic[:1]},
		{"shift_jis", japanese.ShiftJIS, 3, []string{""}},
		{"macintosh", charmap.Macintosh, 3, western},
		{"iso-8859-2", charmap.ISO8859_2, 4, central},
		{"cp850", charmap.CodePage850, 5, western},
		{"cp866", charmap.CodePage866, 5, slavic[:1]},
		{"windows-1254", charmap.Windows1254, 4, []string{"ıüşçğöİâ"}},
		{"windows-1257", charmap.Windows1257, 6, []string{"ėšųįžąūčę", "āīēšūņļžķģč"}},
		{"windows-1253", charmap.Windows1253, 5, []string{"αοιτενηρσκπμλυςίάόέγδωήύχθφώβξζψϊ"}},
		{"windows-1255", charmap.Windows1255, 6, []string{"יוהלרתמאבשנעםדקחפסכגטצןזךףץ"}},
	}
)

// guess returns the encoding in which sample reads most like text.
func guess(sample []byte) candidate {
	sample = condense(sample)
	best, lowest := candidates[0], math.Inf(1)
	for _, c := range candidates {
		if cost := c.cost(sample); cost < lowest {
			best, lowest = c, cost
		}
	}
	return best
}

// contradicts reports whether a sample is plainly not in the encoding that it
// declares. Only Latin-1 is doubted, since templates declare it unasked.
func contradicts(sample []byte, declared encoding.Encoding) bool {
	if declared != charmap.Windows1252 {
		return false
	}
	sample = condense(sample)
	asDeclared, asGuessed := candidates[0].cost(sample), guess(sample).cost(sample)
	return asDeclared > 1.5*asGuessed+20
}

// condense keeps the distinct words of sample that are not all ASCII, so that
// a name repeated in every row counts once.
func condense(sample []byte) []byte {
	const enough = 4096
	var kept []byte
	seen := map[string]bool{}
	// Bytes below '@' are never the second half of a Shift JIS character.
	isBreak := func(b byte) bool { return b < '0' || b > '9' && b < '@' }
	for len(kept) < enough {
		start := asciiPrefix(sample)
		if start == len(sample) {
			break
		}
		end := start
		for start > 0 && end-start < context && !isBreak(sample[start-1]) {
			start--
		}
		for end < len(sample) && end-start < enough && !isBreak(sample[end]) {
			end++
		}
		if word := sample[start:end]; !seen[string(word)] {
			seen[string(word)] = true
			kept = append(append(kept, word...), ' ')
		}
		sample = sample[end:]
	}
	return kept
}

// Costs are roughly the negative logarithm of how likely a thing is in text.
const (
	costOfBorrowed   = 2.0 // a word of another language in the same encoding
	costOfRare       = 9.0
	costOfImpossible = 16.0
	costOfMisplaced  = 6.0
)

// cost says how unlike text sample is, when read in the candidate's best language.
func (c candidate) cost(sample []byte) float64 {
	decoded, err := c.encoding.NewDecoder().Bytes(sample)
	if err != nil {
		return math.Inf(1)
	}
	text := bytes.Runes(append(append([]byte("  "), decoded...), ' '))
	total := c.handicap
	// words holds each word's letters outside ASCII.
	words := [][]rune{nil}
	for i := 2; i < len(text)-1; i++ {
		r := text[i]
		switch {
		case r == ' ':
			words = append(words, nil)
		case r < utf8.RuneSelf:
			if unicode.IsUpper(r) && text[i-1] >= utf8.RuneSelf && unicode.IsLower(text[i-1]) {
				total += costOfMisplaced
			}
		case isJapanese(r):
			total += japaneseCost(text[i-1], r, text[i+1])
		case unicode.IsLetter(r) && !strings.ContainsRune("ªºµ", r):
			words[len(words)-1] = append(words[len(words)-1], unicode.ToLower(r))
			total += placeCost(text[i-2], text[i-1], r, text[i+1])
		default:
			total += signCost(text[i-1], r, text[i+1])
		}
	}
	return total + c.letterCost(words)
}

// letterCost takes the words to be of one language, except those that are so
// much likelier in another that it is worth the change, as names often are.
func (c candidate) letterCost(words [][]rune) float64 {
	totals, costs := make([]float64, len(c.alphabets)), make([]float64, len(c.alphabets))
	for _, word := range words {
		for i, alphabet := range c.alphabets {
			costs[i] = wordCost(word, alphabet)
		}
		borrowed := slices.Min(costs) + costOfBorrowed
		for i, cost := range costs {
			totals[i] += min(cost, borrowed)
		}
	}
	return slices.Min(totals)
}

func wordCost(letters []rune, alphabet string) (cost float64) {
	size := utf8.RuneCountInString(alphabet)
	for _, letter := range letters {
		if at := strings.IndexRune(alphabet, letter); at >= 0 {
			cost += rankCost(utf8.RuneCountInString(alphabet[:at]), size)
		} else {
			cost += costOfRare
		}
	}
	return cost
}

// rankCost takes the frequencies of an alphabet's letters to fall off evenly.
func rankCost(rank, size int) float64 {
	if size > 20 {
		return 2.2 + 3.6*float64(rank)/float64(size)
	}
	return 2 + 0.2*float64(rank)
}

func isLatin(r rune) bool { return r < 0x250 && unicode.IsLetter(r) }

func isVowel(r rune) bool {
	return strings.ContainsRune("aeiouyàáâãäåæèéêëìíîïòóôõöøùúûüýœăąęěůőűıėįųūāēīаеёиоуыэюяіїєαεηιουωάέήίόύώ", unicode.ToLower(r))
}

// placeCost judges a letter by its neighbours.
func placeCost(earlier, before, r, after rune) float64 {
	var cost float64
	afterLetter, beforeLetter := unicode.IsLetter(before), unicode.IsLetter(after)
	if afterLetter && isLatin(before) != isLatin(r) || beforeLetter && isLatin(after) != isLatin(r) {
		cost += costOfMisplaced
	}
	switch {
	case !afterLetter && !beforeLetter:
		cost += 2
	case unicode.IsUpper(r) && unicode.IsLower(before):
		cost += costOfMisplaced
	case unicode.IsUpper(r) && afterLetter && unicode.IsLower(after), unicode.IsLower(r) && unicode.IsUpper(before) && unicode.IsUpper(earlier):
		cost += 4
	case unicode.IsUpper(r) && afterLetter:
		cost += 0.7
	}
	if misspelt(before, r, after) {
		cost += 3.5
	}
	if !unicode.IsUpper(r) && !unicode.IsLower(r) {
		return cost
	}
	if isLatin(r) && isLatin(before) && before >= utf8.RuneSelf {
		cost += 1.5
		if isLatin(earlier) && earlier >= utf8.RuneSelf {
			cost += 2
		}
	}
	return cost + syllableCost(before, r, after)
}

// misspelt knows where the letters that code pages mistake for one another do not stand.
func misspelt(before, r, after rune) bool {
	first, last := !unicode.IsLetter(before), !unicode.IsLetter(after)
	switch r = unicode.ToLower(r); r {
	case 'ь', 'ы', 'ъ', 'ß', 'ð', 'ě', 'ů', 'ą', 'ę', 'ń', 'ğ':
		return first
	case 'ì', 'ù', 'ة', 'ς', 'ם', 'ן', 'ך', 'ף', 'ץ':
		return !last
	case 'è':
		return first && !last || isVowel(after)
	case 'ø':
		return !first && isVowel(after) && after != 'y'
	case 'œ', 'ñ':
		return !isVowel(after)
	case 'õ':
		return after != 'e' && after != 'E'
	case 'æ':
		return last
	case 'ř', 'č', 'ć':
		return !first && !last && !isVowel(before) && !isVowel(after)
	}
	return false
}

// syllableCost favours vowels and consonants that take turns.
func syllableCost(before, r, after rune) float64 {
	var cost float64
	for _, neighbour := range []rune{before, after} {
		switch {
		case !unicode.IsLetter(neighbour):
		case isVowel(neighbour) == isVowel(r):
			cost += 0.5
		default:
			cost -= 0.2
		}
	}
	return cost
}

// signCost judges what is not a letter.
func signCost(before, r, after rune) float64 {
	afterLetter, beforeLetter := unicode.IsLetter(before), unicode.IsLetter(after)
	inWord := afterLetter && beforeLetter
	var cost float64
	switch {
	case r == utf8.RuneError, unicode.IsControl(r), unicode.Is(unicode.Co, r):
		return costOfImpossible
	case r == '’':
		return 2.5
	case r == '\u200c', unicode.Is(unicode.Mn, r):
		if !afterLetter || isLatin(before) {
			return costOfImpossible
		}
		return 5
	case strings.ContainsRune("\u00a0–—…\u00ad´·", r):
		if inWord {
			return 6
		}
		return 3.5
	case strings.ContainsRune("“”‘„«»©®™°€£§•№¿¡ªº،؛؟", r):
		cost = 3.5
		if afterLetter && strings.ContainsRune("„©£§•№¿¡", r) || beforeLetter && strings.ContainsRune("®™", r) || r == '¿' && unicode.IsLower(after) {
			cost += 4
		}
	case strings.ContainsRune("×±½¼¾²³µ¥¢†‰", r):
		cost = 6
	default:
		cost = costOfRare + 1
	}
	if inWord {
		cost += costOfMisplaced
	}
	return cost
}

func isJapanese(r rune) bool { return r >= 0x3000 && r < 0xe000 || r >= 0xf900 && r < 0xfff0 }

// japaneseCost is for two bytes, except with half-width katakana.
func japaneseCost(before, r, after rune) float64 {
	var cost float64
	switch {
	case r >= 0xff61:
		cost = 6
	case r < 0x3100:
		cost = 3
	case r >= 0xff00:
		cost = 5
	default:
		// Shift JIS has the kanji in common use first.
		const rareKanji = "\x98\x9f"
		cost = 12
		if code, err := japanese.ShiftJIS.NewEncoder().String(string(r)); err == nil && code < rareKanji {
			cost = 5
		}
	}
	if !isJapanese(before) && !isJapanese(after) {
		cost += 2
		if isLatin(before) || isLatin(after) {
			cost += costOfMisplaced
		}
	}
	return cost
}
