package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testenv"
)

func readPage(t *testing.T, path string) string {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), path))
	require.NoError(t, err)
	return string(page)
}

func manualPages(t *testing.T) []string {
	pages := []string{"README.md"}
	files, err := os.ReadDir(filepath.Join(testenv.Root(t), "docs"))
	require.NoError(t, err)
	for _, file := range files {
		if !file.IsDir() {
			pages = append(pages, "docs/"+file.Name())
		}
	}
	return pages
}

func inRoot(t *testing.T, args ...string) ran {
	cmd := lodpressCommand(t, args...)
	cmd.Dir = testenv.Root(t)
	return finish(t, cmd)
}

func TestExampleQueriesGiveTheAnswersShown(t *testing.T) {
	t.Parallel()
	page := readPage(t, "docs/queries.md")
	arguments := regexp.MustCompile(`(?s)lodpress query FILE.rq (.*?)\n\n`).FindStringSubmatch(page)[1]
	examples := regexp.MustCompile("(?s)```sparql\n(.*?)```\n\n```csv\n(.*?)```").FindAllStringSubmatch(page, -1)
	require.Len(t, examples, strings.Count(page, "```sparql"))
	for _, e := range examples {
		result := inRoot(t, append([]string{"query", e[1]}, strings.Fields(strings.ReplaceAll(arguments, `\`, ""))...)...)
		assert.Equal(t, e[2], strings.ReplaceAll(result.stdout, "\r\n", "\n"), result.stderr)
	}
}

func TestTheReadmeIsTrue(t *testing.T) {
	t.Parallel()
	readme := readPage(t, "README.md")
	convert := regexp.MustCompile(`go run ./cmd/lodpress (.*) -o `).FindStringSubmatch(readme)[1]
	assert.Contains(t, inRoot(t, strings.Fields(convert)...).stderr, "all conform")

	transcript := regexp.MustCompile("(?s)\\$ lodpress (.*?)\n(.*?)…\n```").FindStringSubmatch(readme)
	assert.Contains(t, inRoot(t, strings.Fields(transcript[1])...).stdout, transcript[2])
}

func TestTheManualLinksOnlyToWhatExists(t *testing.T) {
	for _, page := range manualPages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`).FindAllStringSubmatch(readPage(t, page), -1) {
			assert.FileExists(t, filepath.Join(testenv.Root(t), filepath.Dir(page), link[1]), page)
		}
	}
}

func TestTheManualNamesEveryFlag(t *testing.T) {
	var manual strings.Builder
	for _, page := range manualPages(t) {
		manual.WriteString(readPage(t, page))
	}
	for commands := []*cobra.Command{newRoot(nil)}; len(commands) > 0; commands = commands[1:] {
		commands[0].Flags().VisitAll(func(flag *pflag.Flag) {
			named := strings.Contains(manual.String(), "--"+flag.Name) || flag.Shorthand != "" && strings.Contains(manual.String(), "`-"+flag.Shorthand+"`")
			assert.True(t, named, "%s --%s", commands[0].CommandPath(), flag.Name)
		})
		commands = append(commands, commands[0].Commands()...)
	}
}
