package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/sssom"
	"github.com/lodpress/lodpress/internal/pipeline"
)

// Match writes the review file, or adds to the one that is there.
func Match(ctx context.Context, settings Settings, stdout io.Writer) error {
	review := sssom.NewFile()
	ending := strings.ToLower(filepath.Ext(settings.Output))
	if !settings.toStdout() {
		if !slices.Contains([]string{".tsv", ".csv", ".xlsx", ".txt", ""}, ending) {
			return fmt.Errorf("%s: a review file is written as .tsv, .csv or .xlsx", settings.Output)
		}
		// One configuration names the review file both for match to write and for the other commands to read.
		isOutput := func(path string) bool {
			info, err := os.Stat(settings.Output)
			return resolve(path) == resolve(settings.Output) || err == nil && isFile(path, info)
		}
		matches := &settings.Pipeline.Match.Matches
		*matches = slices.DeleteFunc(*matches, func(b pipeline.Binding) bool { return b.Element == "" && isOutput(b.Path) })
		if !slices.ContainsFunc(*matches, func(b pipeline.Binding) bool { return isOutput(b.Path) }) {
			settings.Reads = slices.DeleteFunc(settings.Reads, func(s Source) bool { return s.Role == "the file of --matches" && isOutput(s.Path) })
		}
		err := settings.CheckOutput()
		if err == nil {
			review, err = sssom.ReadEarlier(settings.Output)
		}
		if err != nil {
			return err
		}
	}
	before, _ := os.Stat(settings.Output)
	settings.Pipeline.Match.Review, settings.Pipeline.Profile = review, "none"
	job, err := New(settings)
	if err != nil {
		return err
	}
	counts, err := job.Propose(ctx)
	if err != nil {
		return err
	}
	if job.Summary.Records == 0 {
		return errors.New("the input holds no records, so there is nothing to match")
	}
	if now, err := os.Stat(settings.Output); err == nil && now.Mode().IsRegular() && (before == nil || !now.ModTime().Equal(before.ModTime())) && !settings.toStdout() {
		return fmt.Errorf("%s was saved meanwhile, and stays as it is; run match again", settings.Output)
	}
	write := func(w io.Writer) error {
		switch ending {
		case ".xlsx":
			return review.WriteWorkbook(w)
		case ".csv":
			return review.WriteText(w, ',')
		}
		return review.WriteText(w, '\t')
	}
	// ReadEarlier has shown the file to be a review file, which is all that WriteOutput could find out.
	if settings.toStdout() {
		err = write(stdout)
	} else {
		err = replace(settings.Output, write)
	}
	if err != nil {
		return err
	}
	err = job.Finish()
	if !settings.Quiet {
		fmt.Fprintf(settings.Stderr, "%s of %s %s a decision; %s new.\n", text.Number(counts.Open), text.Count(counts.Strings, "distinct string"),
			text.Agree(counts.Open, "awaits", "await"), text.Number(counts.New)+text.Agree(counts.New, " is", " are"))
	}
	return err
}
