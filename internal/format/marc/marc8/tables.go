package marc8

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"
)

// Each line of a table is a set's final byte, the code of a run's first
// character, "mark" or "char", and the run. TestTables writes them.
var (
	//go:embed alphabets.tsv
	alphabetTable string
	//go:embed eastasian.tsv
	eastAsianTable string
)

// character is what a code stands for. The zero character is none.
type character struct {
	r rune
	// mark is set if MARC-8 puts it before the letter that it belongs to.
	mark bool
}

// alphabet is a set of one-byte codes, without their high bit.
type alphabet [128]character

var alphabets = sync.OnceValue(func() *[256]*alphabet {
	var sets [256]*alphabet
	readTable(alphabetTable, func(set byte, code uint32, c character) {
		if sets[set] == nil {
			sets[set] = new(alphabet)
		}
		sets[set][code] = c
	})
	return &sets
})

var eastAsian = sync.OnceValue(func() map[uint32]rune {
	codes := make(map[uint32]rune, 16000)
	readTable(eastAsianTable, func(_ byte, code uint32, c character) { codes[code] = c.r })
	return codes
})

func readTable(table string, add func(set byte, code uint32, c character)) {
	for line := range strings.Lines(table) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		code, _ := strconv.ParseUint(cells[1], 16, 32)
		run, _ := strconv.Unquote(cells[3])
		for _, r := range run {
			add(line[0], uint32(code), character{r, cells[2] == "mark"})
			code++
		}
	}
}
