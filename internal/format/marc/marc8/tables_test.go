package marc8

import (
	"cmp"
	"encoding/xml"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

var update = flag.Bool("update", false, "write the tables again")

// published returns the Library of Congress's code tables, by final byte and code.
func published(t *testing.T) map[byte]map[uint32]character {
	data, err := os.ReadFile(testenv.Shared(t, "reference/marc8-codetables.xml"))
	require.NoError(t, err)
	type code struct {
		MARC string `xml:"marc"`
		UCS  string `xml:"ucs"`
		Mark bool   `xml:"isCombining"`
	}
	var document struct {
		Sets []struct {
			Final   string `xml:"ISOcode,attr"`
			Codes   []code `xml:"code"`
			Grouped []code `xml:"grouping>code"`
		} `xml:"codeTable>characterSet"`
	}
	require.NoError(t, xml.Unmarshal(data, &document))
	hex := func(text string) uint32 {
		n, err := strconv.ParseUint(cmp.Or(strings.TrimSpace(text), "0"), 16, 32)
		require.NoError(t, err)
		return uint32(n)
	}
	sets := map[byte]map[uint32]character{}
	for _, set := range document.Sets {
		codes := map[uint32]character{}
		for _, c := range append(set.Codes, set.Grouped...) {
			if r := rune(hex(c.UCS)); r > ' ' {
				codes[hex(c.MARC)&0x7f7f7f] = character{r, c.Mark}
			}
		}
		sets[byte(hex(set.Final))] = codes
	}
	return sets
}

func TestTables(t *testing.T) {
	const head = "# MARC-8, from the code tables of the Library of Congress. Written by: go test -run TestTables -update\n"
	tables := map[string]string{"alphabets.tsv": head, "eastasian.tsv": head}
	sets := published(t)
	for _, set := range slices.Sorted(maps.Keys(sets)) {
		var lines strings.Builder
		characters := sets[set]
		for codes := slices.Sorted(maps.Keys(characters)); len(codes) > 0; {
			first, kind := codes[0], "char"
			if characters[first].mark {
				kind = "mark"
			}
			var run []rune
			for ; len(codes) > 0 && codes[0] == first+uint32(len(run)) && characters[codes[0]].mark == characters[first].mark; codes = codes[1:] {
				run = append(run, characters[codes[0]].r)
			}
			quoted := strconv.Quote(string(run))
			if kind == "mark" {
				quoted = strconv.QuoteToASCII(string(run))
			}
			fmt.Fprintf(&lines, "%c\t%X\t%s\t%s\n", set, first, kind, quoted)
		}
		if set == eacc {
			tables["eastasian.tsv"] += lines.String()
		} else {
			tables["alphabets.tsv"] += lines.String()
		}
	}
	for name, want := range tables {
		if *update {
			require.NoError(t, os.WriteFile(name, []byte(want), 0o644))
		}
		got, err := os.ReadFile(name)
		require.NoError(t, err)
		require.True(t, want == string(got), "%s differs from the published tables", name)
	}
}
