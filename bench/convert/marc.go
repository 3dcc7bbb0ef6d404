//go:build unix

package main

import (
	"bufio"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/lodpress/lodpress/bench/internal/measure"
)

// writeMARC writes a record as ISO 2709, with the fields of an ordinary book in a library's catalogue.
func writeMARC(w *bufio.Writer, r record) {
	isbn, sum := fmt.Sprintf("9781%08d", r.number), 0
	for i, digit := range isbn {
		sum += int(digit-'0') * (1 + i%2*2)
	}
	other := invent(r.number+1, 0)
	fields := []string{
		fmt.Sprintf("001%09d", r.number), "003XxEx", "00520240101120000.0",
		"008240101s" + r.date[:4] + "    enka     b    001 0 eng d",
		fmt.Sprintf("010  $a  20%08d", r.number),
		fmt.Sprintf("020  $a%s%d (pbk. : alk. paper)", isbn, (10-sum%10)%10),
		fmt.Sprintf("035  $a(OCoLC)%d", 5_000_000+r.number),
		"040  $aXxEx$beng$erda$cXxEx$dXxSa", "042  $apcc", "043  $ae-uk---",
		fmt.Sprintf("05000$aGC%d$b.E93 %s", r.number%999+1, r.date[:4]), "08200$a551.46/4$223",
		fmt.Sprintf("1001 $a%s,$d1950-$eauthor.$0http://id.loc.gov/authorities/names/n90%06d", r.creator, r.number%50_000),
		"24510$a" + r.title + " :$b" + other.title + " /$c" + r.creator + ".",
		"250  $aSecond edition.",
		"264 1$aLondon :$b" + r.publisher + ",$c" + r.date[:4] + ".",
		"300  $axii, 280 pages :$billustrations ;$c24 cm",
		"336  $atext$btxt$2rdacontent", "337  $aunmediated$bn$2rdamedia", "338  $avolume$bnc$2rdacarrier",
		"4901 $aStudies in " + r.coverage + " ;$v12",
		"504  $aIncludes bibliographical references (pages 263-274) and index.",
		"5050 $a" + strings.ReplaceAll(other.description, " the ", " -- The "),
		"520  $a" + r.description,
	}
	if r.rights != "" {
		fields = append(fields, "540  $a"+r.rights)
	}
	for i, subject := range r.subjects {
		fields = append(fields, fmt.Sprintf("650 0$a%s%s.$0http://id.loc.gov/authorities/subjects/sh85%06d", subject, strings.Repeat("$xHistory", i), r.number%9000+i))
	}
	fields = append(fields, "7001 $a"+other.creator+",$etranslator.", "830 0$aStudies in "+r.coverage+" ;$v12.",
		"8520 $bMAIN$cstacks$hGC301$i.E93", "85640$u"+r.url, "907  $a.b24545132", "994  $aC0$bXXE")
	var directory, data strings.Builder
	for _, field := range fields {
		content := strings.ReplaceAll(field[3:], "$", "\x1f") + "\x1e"
		fmt.Fprintf(&directory, "%s%04d%05d", field[:3], len(content), data.Len())
		data.WriteString(content)
	}
	start := 24 + directory.Len() + 1
	fmt.Fprintf(w, "%05dnam a22%05d i 4500%s\x1e%s\x1d", start+data.Len()+1, start, &directory, &data)
}

// benchmarkMARC times MARC by itself, since Catmandu takes minutes over it.
func benchmarkMARC() error {
	file := in("records.mrc")
	if err := os.MkdirAll(*folder, 0o755); err != nil {
		return err
	}
	if err := (layout{write: writeMARC}).generate(file, *records, usualSubjects); err != nil || *onlyData {
		return err
	}
	if _, err := measure.Build(*folder, "cmd/lodpress"); err != nil {
		return err
	}
	trials := []*trial{
		timed("yaz-marcdump", "writes them as MARCXML", "yaz-marcdump", "-o", "marcxml", file),
		timed("lodpress convert", "maps, checks and writes them as Turtle", in("lodpress"), "convert", file, base),
		timed("Catmandu", "writes them as MARCXML", "catmandu", "convert", "MARC", "--file", file, "to", "MARC", "--type", "XML"),
	}
	for round := range *rounds {
		log.Printf("round %d of %d", round+1, *rounds)
		for _, t := range trials {
			if t.program == "Catmandu" && round > 0 {
				continue
			}
			if err := t.runOnce(); err != nil {
				return err
			}
		}
	}
	info, err := os.Stat(file)
	if err != nil {
		return err
	}
	fmt.Printf("%d MARC records, %.0f MB\n\n| Program | Work | Seconds | CPU seconds | Peak MB |\n|---|---|--:|--:|--:|\n", *records, float64(info.Size())/1e6)
	for _, t := range trials {
		fmt.Printf("| %s | %s | %.1f | %.1f | %.0f |\n", t.program, t.work, t.seconds(), t.median().CPU.Seconds(), t.megabytes())
	}
	return nil
}
