package catalogue

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lodpress/lodpress/vocab"
)

// address matches an e-mail address, or else a URL, which may hold something that looks like one.
var address = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\w+://\S+|(?:mailto:)?[\pL\d._%+-]+@[\pL\d-]+(?:\.[\pL\d-]+)*\.\pL{2,}`)
})

// dropAddresses keeps e-mail addresses to the whole record. A name loses its
// address, and other text shows where one stood.
func (v *view) dropAddresses() {
	for i := range v.candidates {
		c := &v.candidates[i]
		if strings.HasPrefix(c.Ref, "mailto:") {
			c.Ref = ""
		}
		if !strings.Contains(c.Text, "@") || c.Element == vocab.Identifier && !strings.HasPrefix(c.Text, "mailto:") {
			continue
		}
		const gap = "[…]"
		text := address().ReplaceAllStringFunc(c.Text, func(match string) string {
			if strings.Contains(match, "://") {
				return match
			}
			return gap
		})
		if text != c.Text && (c.role.isAgent() || text == gap) {
			text = strings.NewReplacer("<"+gap+">", "", "("+gap+")", "", "["+gap+"]", "", gap, "").Replace(text)
			text = strings.Trim(strings.Join(strings.Fields(text), " "), " ,;:")
		}
		c.Text = text
	}
	v.candidates = slices.DeleteFunc(v.candidates, func(c candidate) bool { return c.Text == "" && c.Ref == "" })
}
