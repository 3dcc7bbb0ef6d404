// Package xmlrecordtest holds what the tests of the XML readers share.
package xmlrecordtest

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/input"
	"github.com/lodpress/lodpress/internal/testkit/testenv"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/vocab"
)

// NewReader is the constructor of a dialect's package.
type NewReader func(io.Reader, mapper.ReadOptions) mapper.Reader

// Any reads whatever the imported packages can.
func Any(r io.Reader, options mapper.ReadOptions) mapper.Reader {
	return input.NewReader(r, "", options)
}

// Result is all that reading gave.
type Result struct {
	Records []*mapper.Record
	Notices []mapper.Notice
	Errors  []string
}

// Read reads a document, which is called "a.xml", to its end.
func Read(newReader NewReader, document string) Result {
	var result Result
	reader := newReader(strings.NewReader(document), mapper.ReadOptions{
		Name: "a.xml", Notify: func(n mapper.Notice) { result.Notices = append(result.Notices, n) },
	})
	for {
		switch record, err := reader.Read(); {
		case errors.Is(err, io.EOF):
			return result
		case err != nil:
			result.Errors = append(result.Errors, err.Error())
		default:
			result.Records = append(result.Records, record)
		}
	}
}

// Messages returns the notices of one kind.
func (r Result) Messages(kind string) []string {
	var messages []string
	for _, notice := range r.Notices {
		if notice.Kind == kind {
			messages = append(messages, notice.String())
		}
	}
	return messages
}

// Values writes each value of each record on a line, such as
// "creator: Ada @en ^scheme <ref> (person)", with white space collapsed.
func (r Result) Values() []string {
	var lines []string
	for _, record := range r.Records {
		for _, values := range [][]mapper.Value{record.Values, record.Educational} {
			for _, v := range values {
				lines = append(lines, spell(v))
			}
		}
	}
	return lines
}

var prefixes = strings.NewReplacer(string(ns.Schema), "schema:", string(ns.MLR5), "mlr5:")

func spell(v mapper.Value) string {
	words := append([]string{prefixes.Replace(v.String()) + ":"}, strings.Fields(v.Text)...)
	agent := [...]string{mapper.NaturalPerson: "person", mapper.Organization: "organization"}[v.Agent]
	for _, part := range [][3]string{{"@", v.Lang}, {"^", v.Scheme}, {"<", v.Ref, ">"}, {"(", agent, ")"}} {
		if part[1] != "" {
			words = append(words, strings.Join(part[:], ""))
		}
	}
	return strings.Join(words, " ")
}

// Corpus checks each file in a folder of real records against its EXPECTED.tsv.
func Corpus(t *testing.T, newReader NewReader, folder string) {
	corpus(t, newReader, folder, func(title, _ string) string { return title })
}

// LibraryCorpus is Corpus for the tables that give only the start of a title.
func LibraryCorpus(t *testing.T, newReader NewReader, folder string) {
	corpus(t, newReader, folder, func(title, start string) string { return title[:min(len(title), len(start))] })
}

func corpus(t *testing.T, newReader NewReader, folder string, cut func(title, want string) string) {
	dir := testenv.Shared(t, "corpus/"+folder)
	table, err := os.ReadFile(filepath.Join(dir, "EXPECTED.tsv"))
	require.NoError(t, err)
	rows := strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:]
	require.NotEmpty(t, rows)
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		t.Run(cells[0], func(t *testing.T) {
			document, err := os.ReadFile(filepath.Join(dir, cells[0]))
			require.NoError(t, err)
			result := Read(newReader, string(document))
			assert.Equal(t, cells[1], strconv.Itoa(len(result.Records)))
			assert.Equal(t, cells[2], cut(firstTitle(result.Records), cells[2]))
			for _, message := range result.Errors {
				assert.Contains(t, message, "OAI-PMH error")
			}
			for _, value := range result.Values() {
				assert.NotContains(t, strings.ToUpper(value), "BEGIN:VCARD")
			}
		})
	}
}

func firstTitle(records []*mapper.Record) string {
	for _, record := range records {
		for _, value := range record.Values {
			if value.Field == (vocab.Field{Element: vocab.Title}) {
				return strings.Join(strings.FieldsFunc(value.Text, func(r rune) bool { return r <= ' ' }), " ")
			}
		}
	}
	return ""
}

// IRIs returns those that the records get under the base "urn:b:".
func (r Result) IRIs(t *testing.T) (iris []string) {
	m, err := mapper.New(mapper.Options{Base: "urn:b:"})
	require.NoError(t, err)
	for _, record := range r.Records {
		iris = append(iris, m.Map(record).Subject.Value())
	}
	return iris
}

// Fuzz asserts that whatever is read is valid text with a line, and can be mapped.
func Fuzz(f *testing.F) {
	f.Fuzz(func(t *testing.T, document string) {
		result := Read(Any, document)
		for _, record := range result.Records {
			for _, v := range record.Values {
				require.True(t, utf8.ValidString(v.Text+v.Ref+v.OtherNames), "%q", v.Text)
				require.Positive(t, v.Line)
			}
		}
		require.NotContains(t, result.IRIs(t), "")
	})
}

// Benchmark reads a harvest of count records, each with the given metadata.
func Benchmark(b *testing.B, metadata string, count int) {
	record := "<record><header><identifier>oai:repository.example.org:101</identifier><datestamp>2025-01-14</datestamp></header>\n" +
		"<metadata>" + metadata + "</metadata></record>\n"
	document := `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>` + strings.Repeat(record, count) + "</ListRecords></OAI-PMH>"
	b.SetBytes(int64(len(document)))
	b.ReportAllocs()
	for b.Loop() {
		records := 0
		for item := range input.Read([]string{"-"}, &input.Options{Stdin: strings.NewReader(document)}) {
			if item.Record != nil {
				records++
			}
		}
		require.Equal(b, count, records)
	}
}
