package table_test

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/lodpress/lodpress/mapper/table"
)

var benchHeader = []string{"id", "title", "creator", "subject", "description", "publisher", "date", "type", "format", "identifier", "language", "rights"}

// benchRow has a key and 14 values.
func benchRow(i int) []string {
	return []string{fmt.Sprint("r", i), fmt.Sprint("Lesson ", i, " on the tides"), "Varela, Inés; Haddad, Samir", "physics; tides; moon",
		fmt.Sprint("What the Moon does to the sea, part ", i, ", with exercises and a key to them."), "Harbour Open College", "2021-04-12", "text",
		"application/pdf", fmt.Sprint("https://learn.example.org/", i), "en", "CC BY 4.0"}
}

func benchFile(b *testing.B, rows int, head string, line func(row []string) string) string {
	path := filepath.Join(b.TempDir(), "table")
	file, err := os.Create(path)
	require.NoError(b, err)
	w := bufio.NewWriter(file)
	_, _ = w.WriteString(head)
	for i := range rows {
		_, _ = w.WriteString(line(benchRow(i)))
	}
	require.NoError(b, errors.Join(w.Flush(), file.Close()))
	return path
}

// benchRead runs readAll, which calls each after every row, and reports the most heap in use.
func benchRead(b *testing.B, path string, rows int, readAll func(file io.Reader, each func())) {
	b.ReportAllocs()
	runtime.GC()
	var stats runtime.MemStats
	var peak uint64
	for b.Loop() {
		file, err := os.Open(path)
		require.NoError(b, err)
		count := 0
		readAll(file, func() {
			if count++; count%10_000 == 0 {
				runtime.ReadMemStats(&stats)
				peak = max(peak, stats.HeapInuse)
			}
		})
		require.Equal(b, rows, count)
		file.Close()
	}
	b.ReportMetric(float64(peak)/1e6, "heap-MB")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
}

func readRecords(file io.Reader, each func()) {
	reader := table.NewReader(file, table.Options{})
	for _, err := reader.Read(); err == nil; _, err = reader.Read() {
		each()
	}
}

func BenchmarkCSV(b *testing.B) {
	line := func(row []string) string { return delimited([][]string{row}, ',') }
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) { benchRead(b, benchFile(b, rows, line(benchHeader), line), rows, readRecords) })
	}
}

func BenchmarkJSONLines(b *testing.B) {
	const rows = 100_000
	benchRead(b, benchFile(b, rows, "", func(row []string) string {
		object := map[string]string{}
		for i, cell := range row {
			object[benchHeader[i]] = cell
		}
		line, _ := json.Marshal(object)
		return string(line) + "\n"
	}), rows, readRecords)
}

func BenchmarkWorkbook(b *testing.B) {
	const rows = 100_000
	path := filepath.Join(b.TempDir(), "table.xlsx")
	var sheet, shared strings.Builder
	numbers := map[string]int{}
	for i, row := 0, benchHeader; i <= rows; i, row = i+1, benchRow(i) {
		fmt.Fprintf(&sheet, `<row r="%d">`, i+1)
		for column, text := range row {
			if _, ok := numbers[text]; !ok {
				numbers[text] = len(numbers)
				fmt.Fprintf(&shared, "<si><t>%s</t></si>", text)
			}
			fmt.Fprintf(&sheet, `<c r="%c%d" t="s"><v>%d</v></c>`, 'A'+column, i+1, numbers[text])
		}
		sheet.WriteString("</row>")
	}
	require.NoError(b, os.WriteFile(path, []byte(rawWorkbook(b, sheet.String(), shared.String(), "")), 0o600))
	sheet.Reset()
	shared.Reset()

	b.Run("lodpress", func(b *testing.B) { benchRead(b, path, rows, readRecords) })
	b.Run("excelize", func(b *testing.B) {
		benchRead(b, path, rows+1, func(file io.Reader, each func()) {
			f, err := excelize.OpenReader(file)
			require.NoError(b, err)
			defer f.Close()
			iterator, err := f.Rows("S")
			require.NoError(b, err)
			for iterator.Next() {
				cells, err := iterator.Columns()
				require.NoError(b, err)
				require.Greater(b, len(cells[1]), 4)
				each()
			}
		})
	})
}
