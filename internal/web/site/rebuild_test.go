package site_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/web/site"
	"github.com/lodpress/lodpress/internal/web/site/folder"
	"github.com/lodpress/lodpress/internal/web/site/sitetest"
)

// doomed is a build in a process of its own, which ends at once before a step.
type doomed struct {
	Inputs  []string
	Options site.Options
	Dir     string
	Step    int64
}

const doomedVariable, killedStatus = "LODPRESS_TEST_DOOMED_BUILD", 9

func TestMain(m *testing.M) {
	var d doomed
	if json.Unmarshal([]byte(os.Getenv(doomedVariable)), &d) != nil {
		os.Exit(m.Run())
	}
	var steps atomic.Int64
	folder.BeforeChange = func() {
		if steps.Add(1) == d.Step {
			os.Exit(killedStatus)
		}
	}
	plan := sitetest.For(d.Inputs...)
	plan.Options = d.Options
	if _, err := plan.Try(context.Background(), d.Dir); err != nil {
		panic(err)
	}
}

// world is a catalogue that changes, and its site.
type world struct {
	*testing.T
	*rand.Rand
	in, dir string
	options site.Options
	// rows are those of a table, and facts are lines of Turtle by what they are about.
	rows   [][]string
	facts  map[string]string
	lastID int
}

const (
	columns    = "id,title,creator,subject,type,date,isPartOf,relation,image_thumb"
	turtleHead = `PREFIX d: <http://purl.org/dc/terms/> PREFIX s: <http://www.w3.org/2004/02/skos/core#> PREFIX t: <https://terms.example/>
		PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
		PREFIX isli: <https://w3id.org/lodpress/isli#> PREFIX cmdi: <https://w3id.org/lodpress/cmdi#> PREFIX p: <https://w3id.org/lodpress/cmdi/p/>
		<resource/a> d:title "A" ; d:subject t:c0, t:c1 ; d:creator <people/ada>, <people/ada#twin> ; d:relation t:elsewhere, <Resource/Case> ; t:own _:shared ; p:kind "k" .
		<resource/b> d:title "B" ; d:subject t:c2 ; d:relation <resource/late> ; t:own _:shared .
		t:c0 s:broader t:c3 .
		`
)

func (w *world) oneOf(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *world) cell(column int) string {
	id := "r" + strconv.Itoa(w.IntN(w.lastID+1))
	return [...]string{
		"", w.oneOf("Tides", "Rain", "Fog "+id, "Über "+id, "Ёлка "+id, ""), w.oneOf("Ada Quill", "Bo Reed", "BO REED", ""), w.oneOf("sea", "Sea", "air", id),
		w.oneOf("Text", "Sound", ""), w.oneOf("1999", "2020", "2021", ""), w.oneOf("r0", "r0", "r0", "r0", "r0", "r0", "r0", id), w.oneOf(id, "", ""), w.oneOf("a.png", "b.png", ""),
	}[column]
}

func (w *world) addRow() {
	row := []string{"r" + strconv.Itoa(w.lastID)}
	for column := range strings.Count(columns, ",") {
		row = append(row, w.cell(column+1))
	}
	w.lastID++
	w.rows = slices.Insert(w.rows, w.IntN(len(w.rows)+1), row)
}

func (w *world) put(name, content string) {
	require.NoError(w, os.MkdirAll(filepath.Dir(filepath.Join(w.in, name)), 0o777))
	require.NoError(w, os.WriteFile(filepath.Join(w.in, name), []byte(content), 0o666))
}

func newWorld(t *testing.T, seed uint64, rows int) *world {
	w := &world{T: t, Rand: rand.New(rand.NewPCG(seed, 0)), in: t.TempDir(), dir: filepath.Join(t.TempDir(), "site"), facts: map[string]string{}}
	w.options = site.Options{Files: filepath.Join(w.in, "files"), Templates: filepath.Join(w.in, "theme")}
	w.put("files/a.png", "a")
	w.put("theme/assets/own.css", "")
	for range rows {
		w.addRow()
	}
	return w
}

func (w *world) plan() sitetest.Plan {
	table, turtle := columns+"\n", turtleHead
	for _, row := range w.rows {
		table += strings.Join(row, ",") + "\n"
	}
	for _, about := range slices.Sorted(maps.Keys(w.facts)) {
		turtle += w.facts[about] + "\n"
	}
	w.put("in.csv", table)
	w.put("in.ttl", turtle)
	plan := sitetest.For(filepath.Join(w.in, "in.csv"), filepath.Join(w.in, "in.ttl"))
	plan.Options = w.options
	return plan
}

// neighbourFacts each change a page without changing its record. N stands for a number.
var neighbourFacts = []string{
	`<people/ada> rdfs:label "Ada N" .`,
	`<people/ada#twin> rdfs:label "Twin N" .`,
	`t:c0 s:prefLabel "Zero N" .`,
	`t:c3 s:prefLabel "Three N" .`,
	`t:c1 s:narrower t:cN .`,
	`<resource/user> d:title "User" ; d:subject t:c3, t:cN .`,
	`t:own rdfs:label "Own N" .`,
	`t:own cmdi:conceptLink t:conceptN .`,
	`<https://w3id.org/lodpress/cmdi/p/kind=k> rdfs:label "Kind N" .`,
	`t:item cmdi:itemOf p:kind .`,
	`p:kind cmdi:hidden true .`,
	`<resource/late> d:title "Late" .`,
	`<resource/later> d:title "Late" .`,
	`_:shared t:says "N" .`,
	`<resource/same> d:title "Same N" ; owl:sameAs t:elsewhere .`,
	`<resource/namesake> d:title "A" ; d:date "200N" .`,
	`<resource/citing> d:title "Citing" ; d:references <resource/a>, <resource/rN> .`,
	`<Resource/Case> rdfs:label "Case" .`,
	`<isli/2000010N> a isli:Link ; isli:code "2000010N" ; isli:source <resource/b> ; isli:target <resource/rN> .`,
}

func (w *world) state(fact string) {
	w.facts[fact] = strings.ReplaceAll(fact, "N", strconv.Itoa(w.IntN(5)))
}

// edit changes the input or the options.
func (w *world) edit() {
	i, fact := w.IntN(len(w.rows)), neighbourFacts[w.IntN(len(neighbourFacts))]
	switch kind := w.IntN(40); {
	case kind < 12:
		column := 1 + w.IntN(len(w.rows[i])-1)
		w.rows[i][column] = w.cell(column)
	case kind < 17:
		w.addRow()
	case kind < 21:
		w.rows = slices.Delete(w.rows, i, i+1)
	case kind < 23:
		w.rows[0], w.rows[i] = w.rows[i], w.rows[0]
	case kind < 32:
		w.state(fact)
	case kind < 35:
		delete(w.facts, fact)
	case kind < 37:
		w.put("files/"+w.oneOf("a.png", "b.png"), w.oneOf("1", "2", "33"))
	case kind < 38:
		require.NoError(w, os.RemoveAll(filepath.Join(w.in, "files", w.oneOf("a.png", "b.png"))))
	case kind < 39:
		w.options.Compact = !w.options.Compact
	default:
		w.options.Title = w.oneOf("One", "Two")
	}
}

// damage removes or alters a file that a build made, and hides that as well as a program can.
func (w *world) damage() {
	start := w.oneOf("resource/", "resource/", "browse/", "search/", "data/", "files/", folder.CacheName)
	files := sitetest.Files(w, w.dir)
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool { return !strings.HasPrefix(name, start) || files[name] == "" })
	if len(names) == 0 {
		return
	}
	name := names[w.IntN(len(names))]
	path, content := filepath.Join(w.dir, name), []byte(files[name])
	w.Log("damaging", name)
	switch at := w.IntN(len(content)); w.IntN(3) {
	case 0:
		require.NoError(w, os.Remove(path))
	case 1:
		require.NoError(w, os.WriteFile(path, content[:at], 0o666))
	default:
		info, err := os.Stat(path)
		require.NoError(w, err)
		content[at]++
		require.NoError(w, os.WriteFile(path, content, 0o666))
		if runtime.GOOS != "windows" {
			require.NoError(w, os.Chtimes(path, info.ModTime(), info.ModTime()))
		}
	}
}

// kill reports whether the build got as far as that step.
func (w *world) kill(step int) bool {
	plan := w.plan()
	encoded, err := json.Marshal(doomed{plan.Inputs, plan.Options, w.dir, int64(step)})
	require.NoError(w, err)
	program, err := os.Executable()
	require.NoError(w, err)
	build := exec.Command(program)
	build.Env = append(os.Environ(), doomedVariable+"="+string(encoded))
	output, err := build.CombinedOutput()
	if exit := new(exec.ExitError); errors.As(err, &exit) && exit.ExitCode() == killedStatus {
		return true
	}
	require.NoError(w, err, "%s", output)
	return false
}

// rebuild demands the files of a fresh build, the hidden ones too.
func (w *world) rebuild(why string) site.Outcome {
	plan := w.plan()
	outcome, err := plan.Try(w.Context(), w.dir)
	require.NoError(w, err, why)
	want, got := sitetest.Files(w, plan.Build(w)), sitetest.Files(w, w.dir)
	require.Equal(w, slices.Sorted(maps.Keys(want)), slices.Sorted(maps.Keys(got)), why)
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(want))) {
		require.True(w, want[name] == got[name], "%s: %s differs", why, name)
	}
	return outcome
}

// To try other series, set RAPID_SEED to a number.
func TestARebuildEqualsAFreshBuild(t *testing.T) {
	seed, _ := strconv.ParseUint(os.Getenv("RAPID_SEED"), 10, 64)
	for series, rows := range []int{20, 60} {
		w := newWorld(t, 2*seed+uint64(series), rows)
		kills, kept := 0, 0
		for step := range 8 {
			for range 1 + w.IntN(3) {
				w.edit()
			}
			// What a killed build wrote may be out of date by the next.
			for w.IntN(2) == 0 {
				if w.kill(1 + w.IntN(1+w.IntN(60))) {
					kills++
				}
				w.edit()
			}
			if step > 0 && w.IntN(2) == 0 {
				w.damage()
			}
			outcome := w.rebuild(fmt.Sprintf("step %d of series %d", step, series))
			kept += outcome.Pages - outcome.Rendered
			w.options.Compact = false // such a site has no cache
		}
		assert.Positive(t, kept)
		assert.True(t, kills > 0 || seed != 0)
	}
}

// The edit is taken back after the kill, so the old notes fit the input, and the files do not.
func TestAKillWhileFilesArePutInPlaceIsMended(t *testing.T) {
	w := newWorld(t, 0, 3)
	w.rows[0][2] = "Ada Quill"
	w.rebuild("first")
	for step, killed := 1, true; killed; step += 3 {
		w.rows[0][2] = "Eve Quill"
		killed = w.kill(step)
		w.rows[0][2] = "Ada Quill"
		w.rebuild(fmt.Sprint("a kill at step ", step))
		require.True(t, killed || step > 10)
	}
}

func TestAPageFollowsItsNeighbours(t *testing.T) {
	w := newWorld(t, 0, 5)
	w.rebuild("first")
	for _, fact := range neighbourFacts {
		w.state(fact)
		w.rebuild(fact)
	}
}

func TestARebuildRendersOnlyWhatChanged(t *testing.T) {
	w := newWorld(t, 0, 0)
	for i := range 6 {
		w.rows = append(w.rows, strings.Split(fmt.Sprintf("r%d,Lesson %[1]d,,,,,,,", i), ","))
	}
	w.rows[1][7] = "r2"
	all := w.rebuild("first").Pages
	copied := filepath.Join(t.TempDir(), "copy")
	for _, c := range []struct {
		change   string
		do       func()
		rendered int
	}{
		{"nothing", func() {}, 0},
		{"a creator", func() { w.rows[2][2] = "Ada Quill" }, 1},
		{"a title that another page shows", func() { w.rows[2][1] = "Tides" }, 2},
		{"a namesake of that record", func() { w.rows[3][1] = "Tides" }, 3},
		{"the order", func() { slices.Reverse(w.rows) }, 0},
		{"a deleted page", func() { require.NoError(t, os.RemoveAll(filepath.Join(w.dir, "resource", "r4"))) }, 1},
		{"a copy of the folder", func() { require.NoError(t, os.CopyFS(copied, os.DirFS(w.dir))); w.dir = copied }, 0},
		{"an option", func() { w.options.Images = true }, all},
		{"a template", func() { w.put("theme/card.html", "<li>{{.Title.Text}}") }, all},
		{"a word", func() { w.put("theme/languages/en.tsv", "Details\tFacts\n") }, all},
		{"no cache, as the first release left it", func() { require.NoError(t, os.RemoveAll(filepath.Join(w.dir, folder.CacheName))) }, all},
		{"a later version of the cache", func() {
			index := filepath.Join(w.dir, folder.CacheName, "index")
			content := sitetest.Files(t, filepath.Dir(index))["index"]
			require.NoError(t, os.WriteFile(index, []byte(strings.Replace(content, "lodpress-cache 1", "lodpress-cache 2", 1)), 0o666))
		}, all},
	} {
		c.do()
		assert.Equal(t, c.rendered, w.rebuild(c.change).Rendered, c.change)
	}
}
