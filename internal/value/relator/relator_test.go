package relator

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lodpress/lodpress/vocab"
)

func TestSet(t *testing.T) {
	for words, want := range map[string]Set{
		"Translator.|trl": {"trl", vocab.Contributor},
		"ed.,|AUTHOR":     {"edt aut", vocab.Creator},
		"https://id.loc.gov/vocabulary/relators/pbl|printer": {"pbl prt", vocab.Publisher},
		"former owner.|dnr": {"dnr", 0},
		"fmo|ill|own":       {"ill", vocab.Contributor},
		"comp.":             {"com", vocab.Contributor},
		"gardener":          {"", vocab.Subject},
	} {
		var set Set
		for word := range strings.SplitSeq(words, "|") {
			set.Add(word)
		}
		assert.Equal(t, want, Set{set.Codes, set.Element(vocab.Subject)}, words)
	}
}

func TestNoWordNamesTwoRoles(t *testing.T) {
	for line := range strings.Lines(table) {
		if line[0] == '#' {
			continue
		}
		cells := strings.Split(strings.TrimSpace(line), "\t")
		assert.Contains(t, []string{"creator", "publisher", "contributor", "none"}, cells[2])
		for word := range strings.SplitSeq(strings.Join(append(cells[:2:2], cells[3:]...), "; "), "; ") {
			if role := Find(word); assert.NotNil(t, role, word) {
				assert.Equal(t, cells[0], role.Code, word)
			}
		}
	}
}
