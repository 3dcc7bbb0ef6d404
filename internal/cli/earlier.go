package cli

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/lodpress/lodpress/internal/base/atomicfile"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/rdf"
)

// An output in an input folder, or text under the ending of a source, looks like
// a source. So it gets a receipt: a hidden file beside it with its checksum. The
// next run may replace a file that matches its receipt or, failing that, one
// that resembles the new output.
const receiptEnding = ".lodpress-output"

func receiptPath(output string) string {
	dir, name := filepath.Split(resolve(output))
	return filepath.Join(dir, "."+name+receiptEnding)
}

func isReceipt(path string) bool { return strings.HasSuffix(path, receiptEnding) }

func receiptFor(output string) ([]byte, error) {
	file, err := os.Open(output)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return fmt.Appendf(nil, "sha256 %x\n", sum.Sum(nil)), err
}

func hasReceipt(output string) bool {
	kept, err := os.ReadFile(receiptPath(output))
	if err != nil {
		return false
	}
	receipt, err := receiptFor(output)
	return err == nil && bytes.Equal(kept, receipt)
}

// leaveReceipt may fail unnoticed: the output is in place, and the next run can still compare.
func leaveReceipt(output string) {
	if len(readHead(output)) == 0 {
		return // nothing to vouch for, or a pipe
	}
	if receipt, err := receiptFor(output); err == nil {
		_ = atomicfile.WriteFile(receiptPath(output), receipt)
	}
}

const headSize = 16 << 10

// readHead returns the start of a regular file, unpacked if need be.
func readHead(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return []byte{0} // it holds something, and nothing that we know
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headSize))
	var unpacked io.Reader
	switch whole := io.MultiReader(bytes.NewReader(head), file); {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		unpacked, err = gzip.NewReader(whole)
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")):
		unpacked, err = zstd.NewReader(whole, zstd.WithDecoderConcurrency(1))
	default:
		return head
	}
	if err == nil {
		if text, err := io.ReadAll(io.LimitReader(unpacked, headSize)); err == nil {
			return text
		}
	}
	return head
}

// resembles reports whether the file old is an earlier version of the output in
// the file fresh: a report, or a file with mostly the same rows or statements.
func resembles(old, fresh, kind string) bool {
	oldHead, freshHead := readHead(old), readHead(fresh)
	switch {
	case len(oldHead) < headSize && bytes.Equal(oldHead, freshHead):
		return true
	case slices.Contains(strings.Fields(rdfKinds), kind):
		return mostStatementsRecur(old, fresh)
	case kind == "amb":
		return false // AMB that others wrote starts as ours does, so only a receipt tells
	case kind == "csv" || kind == "tsv":
		return firstLine(oldHead) == firstLine(freshHead) && mostRowsRecur(oldHead, fresh)
	case slices.ContainsFunc(reportOpenings, func(opening string) bool { return opensWith(oldHead, opening) }):
		return true
	}
	return firstLine(oldHead) == firstLine(freshHead) && len(firstLine(oldHead)) > len("{") && kind != "xml" && kind != turtleReport
}

// firstLine leaves out the spaces, by which a table for people is aligned.
func firstLine(head []byte) string {
	line, _, _ := strings.Cut(string(head), "\n")
	return strings.ReplaceAll(line, " ", "")
}

func mostRowsRecur(oldHead []byte, fresh string) bool {
	file, err := os.Open(fresh)
	if err != nil {
		return false
	}
	defer file.Close()
	missing := map[string]bool{}
	for _, row := range strings.Split(string(oldHead), "\n")[1:] {
		missing[strings.TrimSuffix(row, "\r")] = true
	}
	delete(missing, "")
	all := len(missing)
	for rows := bufio.NewScanner(file); rows.Scan(); {
		delete(missing, rows.Text())
	}
	return all == 0 || 2*len(missing) < all
}

func mostStatementsRecur(old, fresh string) bool {
	const sample = 20000
	missing := map[[3]rdf.Term]bool{}
	eachTriple(old, func(triple [3]rdf.Term) bool {
		missing[triple] = true
		return len(missing) < sample
	})
	all := len(missing)
	eachTriple(fresh, func(triple [3]rdf.Term) bool {
		delete(missing, triple)
		return 2*len(missing) >= all
	})
	return 2*len(missing) < all
}

// eachTriple leaves out the labels of blank nodes, which differ from run to run.
func eachTriple(path string, use func([3]rdf.Term) bool) {
	for item := range input.Read([]string{path}, nil) {
		for _, s := range item.Statements {
			triple := [3]rdf.Term{s.Subject, s.Predicate, s.Object}
			for i, term := range triple {
				if term.Kind() == rdf.Blank {
					triple[i] = rdf.Term{}
				}
			}
			if !use(triple) {
				return
			}
		}
	}
}
