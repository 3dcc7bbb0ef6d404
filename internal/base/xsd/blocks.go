package xsd

import (
	_ "embed"
	"strconv"
	"strings"
)

// blockTable has a line for each Unicode block: its name without spaces, and
// its first and last code point. The last lines hold the names of Unicode 3.1
// that XML Schema keeps. Go's unicode package knows scripts, but no blocks.
//
//go:embed blocks.txt
var blockTable string

// unicodeBlock returns the characters of a block named like "IsBasicLatin".
func unicodeBlock(name string) (runeSet, bool) {
	var set runeSet
	for line := range strings.Lines(blockTable) {
		if fields := strings.Fields(line); "Is"+fields[0] == name {
			low, _ := strconv.ParseInt(fields[1], 16, 32)
			high, _ := strconv.ParseInt(fields[2], 16, 32)
			set = append(set, [2]rune{rune(low), rune(high)})
		}
	}
	return set, set != nil
}
