package lodpress_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layers lists the packages from the top down. Each may import its own layer and those below.
var layers = [][]string{
	{"bench", "cmd", "internal/testkit"},
	{"internal/cli"},
	{"."},
	{"internal/web"},
	{"internal/pipeline"},
	{"internal/format", "mapper/cmdi", "mapper/dc", "mapper/internal", "mapper/lom", "mapper/mlr", "mapper/table"},
	{"internal/input"},
	{"mapper", "shapes", "sparql"},
	{"internal/store"},
	{"internal/query"},
	{"internal/value"},
	{"internal/base", "rdf", "vocab"},
}

func layerOf(t *testing.T, path string) int {
	at := slices.IndexFunc(layers, func(groups []string) bool {
		return slices.ContainsFunc(groups, func(group string) bool { return strings.HasPrefix(path+"/", group+"/") })
	})
	require.NotEqual(t, -1, at, "%s is in no group", path)
	return at
}

func TestImportsPointOneWay(t *testing.T) {
	const module = "github.com/lodpress/lodpress"
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	require.NoError(t, err)
	for line := range strings.Lines(string(listing)) {
		var own []string
		for _, path := range strings.Fields(line) {
			if path == module {
				own = append(own, ".")
			} else if path, found := strings.CutPrefix(path, module+"/"); found {
				own = append(own, path)
			}
		}
		if strings.HasSuffix(own[0], "test") {
			continue // helpers of one group's tests
		}
		for _, imported := range own[1:] {
			assert.LessOrEqual(t, layerOf(t, own[0]), layerOf(t, imported), "%s imports %s, which stands above it", own[0], imported)
		}
	}
}
