package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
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
	followPage(t, readme, testenv.Root(t))
}

func TestTheTutorialIsTrue(t *testing.T) {
	t.Parallel()
	page, dir := readPage(t, "docs/tutorial.md"), t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(example(t, "tutorial"))))
	assert.Contains(t, page, readPage(t, "testdata/tutorial/lessons.csv"))
	before, after, found := strings.Cut(page, "and save the workbook.")
	require.True(t, found)
	followPage(t, before, dir)
	reviewAsShown(t, before, filepath.Join(dir, "matches.xlsx"))
	followPage(t, after, dir)
	assert.FileExists(t, filepath.Join(dir, "public", "resource", "tides", "index.html"))
}

// followPage does in dir what a reader of the page would, from top to bottom, so a new section needs no new test.
// A block after "Save this as `NAME`:" becomes that file. In a console block, each "$ lodpress" line is run and
// must print what stands below it, where "…" matches anything.
func followPage(t *testing.T, page, dir string) {
	commands := 0
	blocks := regexp.MustCompile("(?s)(?:Save this as\\s`([^`]+)`:\n\n)?```(\\w+)\n(.*?)```")
	for _, block := range blocks.FindAllStringSubmatch(page, -1) {
		name, language, text := block[1], block[2], block[3]
		if name != "" {
			require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
		} else if language == "console" {
			for _, step := range strings.Split(text, "$ lodpress ")[1:] {
				line, shown, _ := strings.Cut(step, "\n")
				runShownCommand(t, dir, line, shown)
				commands++
			}
		}
	}
	require.NotZero(t, commands)
	require.Equal(t, strings.Count(page, "\n$ "), commands, "a command was not run")
}

func runShownCommand(t *testing.T, dir, line, shown string) {
	var args []string
	for _, word := range regexp.MustCompile(`'([^']*)'|"([^"]*)"|(\S+)`).FindAllStringSubmatch(line, -1) {
		args = append(args, word[1]+word[2]+word[3])
	}
	cmd := lodpressCommand(t, args...)
	cmd.Dir = dir
	var output string
	if args[0] == "serve" {
		output = firstLineOfServer(t, cmd)
	} else {
		printed, err := cmd.CombinedOutput()
		require.NotNil(t, cmd.ProcessState, err)
		output = string(printed)
		status := 0
		if args[0] == "validate" && strings.Contains(shown, " short.") {
			status = 1
		}
		require.Equal(t, status, cmd.ProcessState.ExitCode(), "%s\n%s", line, output)
	}
	pattern := strings.NewReplacer("…\n", `(?:.*\n)?`, "…", ".*").Replace(regexp.QuoteMeta(shown))
	assert.Regexp(t, "(?s)^"+pattern+"$", output, line)
}

// firstLineOfServer serves on a free port, and returns the first line as it reads on the default one.
func firstLineOfServer(t *testing.T, cmd *exec.Cmd) string {
	cmd.Args = append(cmd.Args, "--listen", "127.0.0.1:0")
	pipe, err := cmd.StdoutPipe()
	require.NoError(t, err)
	cmd.Stderr = cmd.Stdout
	require.NoError(t, cmd.Start())
	defer func() {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}()
	line, err := bufio.NewReader(pipe).ReadString('\n')
	require.NoError(t, err)
	return regexp.MustCompile(`:\d+/`).ReplaceAllString(line, ":8080/")
}

func TestTheManualLinksOnlyToWhatExists(t *testing.T) {
	for _, page := range manualPages(t) {
		for _, link := range regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(readPage(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if assert.FileExists(t, filepath.Join(testenv.Root(t), target), page) && link[2] != "" {
				assert.Contains(t, anchors(readPage(t, target)), link[2], "%s links to %s", page, target)
			}
		}
	}
}

// anchors returns the names by which links reach the page's headings.
func anchors(page string) []string {
	var names []string
	punctuation := regexp.MustCompile(`[^\pL\d _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return names
}

func TestTheManualListsEveryInputFormat(t *testing.T) {
	convert, _, err := newRoot(nil).Find([]string{"convert"})
	require.NoError(t, err)
	_, formats, found := strings.Cut(convert.Flag("from").Usage, ": ")
	require.True(t, found)
	page := readPage(t, "docs/input.md")
	for _, format := range strings.Split(formats, ", ") {
		assert.True(t, strings.Contains(page, "`"+format+"`"), "--from %s", format)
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
