// Profile records where lodpress spends its time on real records. The compiler
// reads the result, cmd/lodpress/default.pgo, to optimize those places.
//
//	go run -trimpath ./bench/profile
package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"
	"runtime/pprof"

	"github.com/lodpress/lodpress"
	"github.com/lodpress/lodpress/bench/internal/measure"
	"github.com/lodpress/lodpress/bench/internal/realdata"
	"github.com/lodpress/lodpress/internal/cli/heap"
)

func main() {
	log.SetFlags(0)
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	dir, done, err := measure.Folder("")
	if err != nil {
		return err
	}
	defer done()
	dc, dcErr := realdata.DublinCore()
	cmdi, cmdiErr := realdata.CMDI()
	if err := errors.Join(dcErr, cmdiErr); err != nil {
		return err
	}
	many, few, archive := filepath.Join(dir, "many.xml"), filepath.Join(dir, "few.xml"), filepath.Join(dir, "cmdi.xml")
	if err := errors.Join(dc.Write(many, 600_000, 0), dc.Write(few, 20_000, 0), cmdi.Write(archive, 10_000, 0)); err != nil {
		return err
	}
	var profile bytes.Buffer
	if err := pprof.StartCPUProfile(&profile); err != nil {
		return err
	}
	heap.Tune()
	ctx, options := context.Background(), lodpress.Options{Base: "https://data.example.org/"}
	_, dcErr = lodpress.Convert(ctx, io.Discard, lodpress.Paths(many), options)
	_, cmdiErr = lodpress.Convert(ctx, io.Discard, lodpress.Paths(archive), options)
	_, siteErr := lodpress.BuildSite(ctx, filepath.Join(dir, "site"), lodpress.Paths(few), options)
	pprof.StopCPUProfile()
	if err := errors.Join(dcErr, cmdiErr, siteErr); err != nil {
		return err
	}
	return os.WriteFile("cmd/lodpress/default.pgo", profile.Bytes(), 0o644)
}
