//go:build unix

// Site measures "lodpress site" on real records: a first build, and rebuilds
// in which one record in a hundred has changed. With -baseline it runs another
// lodpress in turn with this one, and fails if a target is missed.
//
//	go run ./bench/site [-records N] [-baseline PROGRAM] [-rounds N] [-brief] [-cmdi] [-keep DIR]
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"path/filepath"
	"runtime"

	"github.com/lodpress/lodpress/bench/internal/measure"
	"github.com/lodpress/lodpress/bench/internal/realdata"
)

// The targets. Those of speed are against the first release, and that of memory is for 100,000 Dublin Core records.
const (
	leastFirstRatio, leastRebuildRatio = 1.5, 4.0

	maxCompactBytes, maxCompactFiles = 10e3, 1.2

	maxMemory    = 430e6
	maxHomeBytes = 500e3
	maxInSitemap = 50_000
)

var (
	records  = flag.Int("records", 100_000, "how many records to build")
	baseline = flag.String("baseline", "", "compare with this lodpress `PROGRAM`")
	rounds   = flag.Int("rounds", 1, "how often to run each build; the median counts")
	brief    = flag.Bool("brief", false, "time only the two builds that have a target, and no compact site")
	cmdi     = flag.Bool("cmdi", false, "build CMDI records in place of Dublin Core")
	keep     = flag.String("keep", "", "work in this new `DIR`, and leave it")
)

func main() {
	flag.Parse()
	log.SetFlags(0)
	if *records < 100 || *rounds < 1 {
		log.Fatal("at least 100 records and one round are needed")
	}
	if err := run(*keep); err != nil {
		log.Fatal(err)
	}
}

// The inputs. Each is built into the folder of the one before.
const (
	first = iota
	edited
	same
	grown
	steps
)

var stepNames = [steps]string{"Into a new folder", "1% of the titles changed", "Nothing changed", "1% more records"}

// contender is one way to build the site.
type contender struct {
	name, program, site string
	flags               []string
	runs                [steps][]usage
}

func run(keep string) error {
	dir, done, err := measure.Folder(keep)
	if err != nil {
		return err
	}
	defer done()
	program, err := measure.Build(dir, "cmd/lodpress")
	if err != nil {
		return err
	}
	inputs, err := writeInputs(dir)
	if err != nil {
		return err
	}
	all := []*contender{{name: "lodpress", program: program}, {name: "lodpress --compact", program: program, flags: []string{"--compact"}}}
	builds := inputs[:]
	if *brief {
		all, builds = all[:1], builds[:same]
	}
	if *baseline != "" {
		all = append(all, &contender{name: "baseline", program: *baseline})
	}
	for round := range *rounds {
		for step, input := range builds {
			for i, c := range all {
				// No site is removed before the end, since a file system is slow to reuse what was just freed.
				c.site = filepath.Join(dir, fmt.Sprintf("site-%d-%d", round+1, i+1))
				used, err := c.build(input)
				if c.runs[step] = append(c.runs[step], used); err != nil {
					return err
				}
			}
		}
	}
	if *brief {
		return printTimes(all, same)
	}
	return errors.Join(printTimes(all, steps), printSizes(all))
}

func writeInputs(dir string) (inputs [steps]string, err error) {
	read := realdata.DublinCore
	if *cmdi {
		read = realdata.CMDI
	}
	source, err := read()
	if err != nil {
		return inputs, err
	}
	for step, name := range [steps]string{"first", "edited", "edited", "grown"} {
		inputs[step] = filepath.Join(dir, name+".xml")
	}
	n := *records
	err = errors.Join(source.Write(inputs[first], n, 0), source.Write(inputs[edited], n, n/100), source.Write(inputs[grown], grownCount(), grownCount()/100))
	if err != nil {
		return inputs, err
	}
	fmt.Printf("%d records (copies of %d), %s, %d cores\n\n", n, source.Originals(), megabytes(sizeOf(inputs[first]).bytes), runtime.NumCPU())
	return inputs, nil
}

// grownCount is a whole number of hundreds more, so that the same records stay edited.
func grownCount() int { return *records + max(*records/10_000, 1)*100 }

func printTimes(all []*contender, builds int) error {
	var missed []error
	fmt.Println("| Build | Program | Wall time | CPU time | Peak memory | Times as fast as the baseline |\n|---|---|--:|--:|--:|--:|")
	for step, name := range stepNames[:builds] {
		for i, c := range all {
			used, ratio := median(c.runs[step]), ""
			if *baseline != "" && i == 0 {
				other := median(all[len(all)-1].runs[step])
				times := other.wall.Seconds() / used.wall.Seconds()
				ratio = fmt.Sprintf("%.2f (CPU: %.2f)", times, other.cpu.Seconds()/used.cpu.Seconds())
				if least := map[int]float64{first: leastFirstRatio, edited: leastRebuildRatio}[step]; times < least {
					missed = append(missed, fmt.Errorf("%s: less than %g times as fast as the baseline", name, least))
				}
			}
			if i == 0 && !*cmdi && *records <= 100_000 && used.memory > maxMemory {
				missed = append(missed, fmt.Errorf("%s: more than %s of memory", name, megabytes(maxMemory)))
			}
			fmt.Printf("| %s | %s | %.1f s | %.1f s | %s | %s |\n", name, c.name, used.wall.Seconds(), used.cpu.Seconds(), megabytes(used.memory), ratio)
		}
	}
	return errors.Join(missed...)
}

func printSizes(all []*contender) error {
	n := float64(grownCount())
	fmt.Println("\n| Program | Files for each record | Bytes for each record | Cache, bytes for each record | Dumps | Home page | First search |\n|---|--:|--:|--:|--:|--:|--:|")
	var missed []error
	for _, c := range all {
		in := func(path string) size { return sizeOf(filepath.Join(c.site, path)) }
		site, cache := in("."), in(".lodpress-cache")
		// The home page loads nothing but assets until a search, so this is an upper bound.
		home := in("index.html").bytes + in("assets").bytes
		fmt.Printf("| %s | %.2f | %.0f | %.0f | %s | %d kB | %s |\n", c.name, float64(site.files-cache.files)/n, float64(site.bytes-cache.bytes)/n,
			float64(cache.bytes)/n, megabytes(in("data").bytes), home/1000, megabytes(in("search/index.js").bytes))
		if len(c.flags) > 0 && !*cmdi && n >= 10_000 && (float64(site.bytes) > n*maxCompactBytes || float64(site.files) > n*maxCompactFiles) {
			missed = append(missed, fmt.Errorf("%s: more than %g bytes or %g files for each record", c.name, maxCompactBytes, maxCompactFiles))
		}
		if home > maxHomeBytes {
			missed = append(missed, fmt.Errorf("%s: the home page is too heavy", c.name))
		} else if n > maxInSitemap && in("sitemap-2.xml").files == 0 {
			missed = append(missed, fmt.Errorf("%s: the sitemap is not split", c.name))
		}
	}
	return errors.Join(missed...)
}
