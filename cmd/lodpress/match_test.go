package main

import (
	"encoding/csv"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/lodpress/lodpress/internal/testkit/testenv"
)

// reviewAsShown checks that a workbook has the rows of the page's table, and answers as the table does.
func reviewAsShown(t *testing.T, page, path string) {
	_, table, _ := strings.Cut(page, "| subject_label | accept | object_label |\n|---|---|---|\n")
	shown := regexp.MustCompile(`(?m)^\| (.+?) \| ?(x?) \| (.+?) \|$`).FindAllStringSubmatch(table, -1)
	book, err := excelize.OpenFile(path)
	require.NoError(t, err)
	rows, err := book.GetRows("matches")
	require.NoError(t, err)
	first := slices.IndexFunc(rows, func(row []string) bool { return row[0] == "subject_label" }) + 1
	require.Len(t, rows[first:], len(shown))
	for i, row := range shown {
		assert.Equal(t, []string{row[1], "", row[3]}, rows[first+i][:3])
		cell, _ := excelize.CoordinatesToCellName(2, first+i+1)
		require.NoError(t, book.SetCellStr("matches", cell, row[2]))
	}
	require.NoError(t, book.Save())
	require.NoError(t, book.Close())
}

func writeRecords(t *testing.T, path string, subjects []string) {
	var table strings.Builder
	rows := [][]string{{"title", "subject"}}
	for _, subject := range subjects {
		rows = append(rows, []string{"On " + subject, subject})
	}
	require.NoError(t, csv.NewWriter(&table).WriteAll(rows))
	require.NoError(t, os.WriteFile(path, []byte(table.String()), 0o600))
}

// linkedSubjects returns the subject IRI of each record, by its subject's text.
func linkedSubjects(t *testing.T, args ...string) map[string]string {
	const query = "SELECT ?text ?iri { ?r dcterms:subject ?text, ?iri FILTER(isLiteral(?text) && isIRI(?iri)) }"
	result := lodpress(t, append([]string{"query", query, "--separator", "¦", "--results", "csv"}, args...)...)
	require.Zero(t, result.status, result.stderr)
	rows, err := csv.NewReader(strings.NewReader(result.stdout)).ReadAll()
	require.NoError(t, err)
	linked := map[string]string{}
	for _, row := range rows[1:] {
		text := strings.TrimPrefix(row[0], "'") // CSV answers guard formulas
		require.NotContains(t, linked, text)
		linked[text] = row[1]
	}
	return linked
}

func TestTheLabelsOfNWBibAreLinkedAndNoneWrongly(t *testing.T) {
	t.Parallel()
	dir := testenv.Shared(t, "reference/nwbib")
	table, err := os.ReadFile(filepath.Join(dir, "nwbib-gold.tsv"))
	require.NoError(t, err)
	gold, labels := map[string]string{}, []string(nil)
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		label, iri, _ := strings.Cut(line, "\t")
		gold[label], labels = iri, append(labels, label)
	}
	records := filepath.Join(t.TempDir(), "records.csv")
	writeRecords(t, records, labels)
	linked := linkedSubjects(t, records, "--skos", "subject="+filepath.Join(dir, "nwbib.ttl"), "--skos", "subject="+filepath.Join(dir, "nwbib-spatial.ttl"))
	t.Log(len(linked), "of", len(gold))
	assert.GreaterOrEqual(t, len(linked), 53)
	assert.Subset(t, gold, linked)
}

func TestDecisionsSurviveLibreOffice(t *testing.T) {
	t.Parallel()
	office, dir := testenv.Program(t, "soffice"), t.TempDir()
	subjects := []string{"004", "1.10", "3-4", "May 2020", "=1+1", "TRUE", "1914-1918", "12", `Gezeiten, "große"`, "-ology"}
	records, review := filepath.Join(dir, "records.csv"), filepath.Join(dir, "matches.tsv")
	writeRecords(t, records, subjects)
	require.Zero(t, lodpress(t, "match", records, "--separator", "¦", "-o", review).status)
	written, err := os.ReadFile(review)
	require.NoError(t, err)
	decided := strings.NewReplacer("#curie_map:\n", "#curie_map:\n#  ex: https://example.org/\n", "sssom:NoTermFound", "ex:c1", "LexicalMatching", "ManualMappingCuration")
	require.NoError(t, os.WriteFile(review, []byte(decided.Replace(string(written))), 0o600))

	// The filter reads tabs and UTF-8, and takes what it can for a number or a date, as Excel does.
	out, err := exec.CommandContext(t.Context(), office, "-env:UserInstallation=file://"+filepath.ToSlash(dir)+"/profile", "--headless",
		"--infilter=Text - txt - csv (StarCalc):9,34,76,1,,1033,false,true", "--convert-to", "xlsx", "--outdir", dir, review).CombinedOutput()
	require.NoError(t, err, string(out))
	linked := linkedSubjects(t, records, "--matches", filepath.Join(dir, "matches.xlsx"))
	for _, subject := range subjects {
		assert.Equal(t, "https://example.org/c1", linked[subject], subject)
	}
}
