//go:build unix

package main

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/lodpress/lodpress/bench/internal/measure"
	"github.com/lodpress/lodpress/bench/internal/realdata"
)

// benchmarkReal times the records of the corpus. CMDI records are six times as large, so there are fewer.
func benchmarkReal() error {
	dc, dcErr := realdata.DublinCore()
	cmdi, cmdiErr := realdata.CMDI()
	if err := errors.Join(dcErr, cmdiErr, os.MkdirAll(*folder, 0o755)); err != nil {
		return err
	}
	if err := errors.Join(dc.Write(in("real-dc.xml"), *records, 0), cmdi.Write(in("real-cmdi.xml"), *records/10, 0)); err != nil || *onlyData {
		return err
	}
	lodpress, err := measure.Build(*folder, "cmd/lodpress")
	if err != nil {
		return err
	}
	fmt.Println("| Input | Program | Wall time | CPU time | Peak memory | Wall time to xmllint's |\n|---|---|--:|--:|--:|--:|")
	for _, input := range []struct{ name, file string }{
		{fmt.Sprintf("%d Dublin Core records, from %d", *records, dc.Originals()), "real-dc.xml"},
		{fmt.Sprintf("%d CMDI records, from %d", *records/10, cmdi.Originals()), "real-cmdi.xml"},
	} {
		log.Print(input.name)
		path := in(input.file)
		trials := []*trial{timed("xmllint --stream", "", "xmllint", "--stream", "--noout", path), timed("lodpress convert", "", lodpress, "convert", path, base)}
		if *baseline != "" {
			trials = append(trials, timed("the baseline", "", *baseline, "convert", path, base))
		}
		for i := range *rounds * len(trials) {
			if err := trials[i%len(trials)].runOnce(); err != nil {
				return err
			}
		}
		for _, t := range trials {
			fmt.Printf("| %s, %.0f MB | %s | %.2f s | %.2f s | %.0f MB | %.2f |\n", input.name, megabytesOf(input.file), t.program,
				t.seconds(), t.median().CPU.Seconds(), t.megabytes(), t.seconds()/trials[0].seconds())
		}
	}
	return nil
}
