package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lodpress/lodpress/internal/base/text"
	"github.com/lodpress/lodpress/internal/format/isli"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/pipeline/report"
	islicode "github.com/lodpress/lodpress/mapper/isli"
)

// CheckCodes prints a verdict for each ISLI. The code "-" stands for the lines of stdin.
func CheckCodes(codes []string, stdin io.Reader, stdout io.Writer) error {
	out := bufio.NewWriter(stdout)
	var verdict error
	checked := 0
	check := func(value string) {
		// An unquoted "ISLI 116063-…" arrives as two arguments.
		if value = strings.TrimSpace(value); strings.EqualFold(value, "ISLI") {
			return
		}
		checked++
		if code, err := islicode.Parse(value); err != nil {
			fmt.Fprintf(out, "%s: %v\n", text.Harmless(value), err)
			verdict = ErrFallsShort
		} else {
			fmt.Fprintf(out, "%s: valid\n", code)
		}
	}
	for _, value := range codes {
		if value != "-" {
			check(value)
			continue
		}
		lines := bufio.NewScanner(stdin)
		for lines.Scan() {
			if strings.TrimSpace(lines.Text()) != "" {
				check(lines.Text())
			}
		}
		if err := lines.Err(); err != nil {
			return errors.Join(err, out.Flush())
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	if checked == 0 {
		return errors.New("no code was given")
	}
	return verdict
}

// DiffLinks reports how a new release of link tables breaks the promises of an old one.
func DiffLinks(ctx context.Context, oldPath, newPath string, reading *input.Options, into *report.Report, stdout, stderr io.Writer) error {
	if err := reading.Check(); err != nil {
		return err
	}
	changes, err := isli.Diff(ctx, oldPath, newPath, reading, into.Add)
	if err != nil {
		return err
	}
	if into.Verdict() == report.NothingChecked {
		return errors.New("neither release holds a link or a service")
	}
	if err := into.Write(stdout); err != nil {
		return err
	}
	fmt.Fprintf(stderr, "%d added, %d newly cancelled.\n", changes.Added, changes.Cancelled)
	if into.Verdict() == report.FallsShort {
		return ErrFallsShort
	}
	return nil
}
