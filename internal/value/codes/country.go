package codes

import (
	_ "embed"
	"strings"
	"sync"
)

// countryTable has the two codes and the English name of each country in ISO 3166-1, from Debian's iso-codes.
//
//go:embed iso3166-1.tsv
var countryTable string

var countries = sync.OnceValue(func() map[string]string {
	names := map[string]string{}
	for line := range strings.Lines(countryTable) {
		cells := strings.Split(strings.TrimSpace(line), "\t")
		names[cells[0]], names[cells[1]] = cells[2], cells[2]
	}
	return names
})

// CountryName returns the English name for a code such as "NL", "nld" or "ISO3166:NL", or "".
func CountryName(code string) string {
	return countries()[strings.TrimPrefix(strings.ToUpper(code), "ISO3166:")]
}
