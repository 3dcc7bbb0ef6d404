package rdftest

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// NewReader makes a reader of some syntax.
type NewReader func(io.Reader) rdf.Reader

// NewWriter makes a writer of some syntax.
type NewWriter func(io.Writer) rdf.Writer

// Read reads a document to its end or its first error.
func (f NewReader) Read(document string) ([]rdf.Statement, error) {
	return Collect(f(strings.NewReader(document)))
}

// MustRead reads a document that is valid.
func (f NewReader) MustRead(t T, document string) []rdf.Statement {
	t.Helper()
	return ReadAll(t, f(strings.NewReader(document)))
}

// Write returns the document that one call to Write for each batch gives.
func (f NewWriter) Write(t T, batches ...[]rdf.Statement) string {
	t.Helper()
	var out strings.Builder
	f.writeTo(t, &out, batches)
	return out.String()
}

func (f NewWriter) writeTo(t T, out io.Writer, batches [][]rdf.Statement) {
	t.Helper()
	writer := f(out)
	for _, batch := range batches {
		if err := writer.Write(batch...); err != nil {
			require.NoError(t, err)
		}
	}
	require.NoError(t, writer.Close())
}

// Lines returns the line of each statement.
func Lines(statements []rdf.Statement) []int {
	lines := make([]int, len(statements))
	for i, s := range statements {
		lines[i] = s.Position.Line
	}
	return lines
}

var errDevice = errors.New("the device failed")

// CheckTruncation cuts a valid document at every byte. Only where whole says
// so may the part be read without an error, and no statement may be invented.
// A source that fails there instead must have its own error reported.
func (f NewReader) CheckTruncation(t *testing.T, document string, whole func(part string) bool) {
	all := f.MustRead(t, document)
	require.NotEmpty(t, all)
	for n := range len(document) {
		part := document[:n]
		got, err := f.Read(part)
		if whole(part) {
			require.NoError(t, err, "%q", part)
			require.Equal(t, Lines(all[:len(got)]), Lines(got), "%q", part)
			RequireIsomorphic(t, all[:len(got)], got)
		} else {
			var syntax *rdf.SyntaxError
			require.ErrorAs(t, err, &syntax, "%q", part)
			require.Positive(t, syntax.Position.Line, "%q", part)
		}
		_, err = Collect(f(io.MultiReader(strings.NewReader(part), iotest.ErrReader(errDevice))))
		require.ErrorIs(t, err, errDevice, "%q", part)
	}
}

// CheckAnyInput is the part that fuzz targets share: reading gives statements
// or a located syntax error that stays, however the bytes arrive.
func (f NewReader) CheckAnyInput(t *testing.T, document []byte) (statements []rdf.Statement, valid bool) {
	reader := f(bytes.NewReader(document))
	statements, err := Collect(reader)
	trickled, trickledErr := Collect(f(iotest.OneByteReader(bytes.NewReader(document))))
	require.Equal(t, err == nil, trickledErr == nil)
	if err == nil {
		require.Equal(t, statements, trickled)
		return statements, true
	}
	var syntax *rdf.SyntaxError
	require.ErrorAs(t, err, &syntax)
	require.Positive(t, syntax.Position.Line)
	_, again := reader.Read()
	require.Equal(t, err, again)
	return nil, false
}

// fullDevice takes so many bytes.
type fullDevice struct{ room, refusals int }

func (d *fullDevice) Write(p []byte) (int, error) {
	if len(p) > d.room {
		d.refusals++
		return d.room, errDevice
	}
	d.room -= len(p)
	return len(p), nil
}

// CheckFailures checks how a writer meets a full device, invalid statements and use after Close.
func (f NewWriter) CheckFailures(t *testing.T) {
	records := Records(100)
	size := len(f.Write(t, records...))
	for _, room := range []int{0, size / 2, size - 1} {
		device := &fullDevice{room: room}
		writer := f(device)
		var first error
		for _, record := range records {
			err := writer.Write(record...)
			require.True(t, first == nil || errors.Is(err, errDevice), "the error did not stay")
			first = err
		}
		require.True(t, room > 0 || first != nil, "Write did not report the failure")
		require.ErrorIs(t, writer.Close(), errDevice)
		require.Equal(t, 1, device.refusals)
	}

	var out strings.Builder
	writer, good, literal := f(&out), records[0][0], rdf.NewLiteral("x")
	blank, err := rdf.NewBlank("b")
	require.NoError(t, err)
	for _, bad := range []rdf.Statement{
		{},
		{Subject: literal, Predicate: ns.Type, Object: ns.Seq},
		{Subject: blank, Predicate: blank, Object: ns.Seq},
		{Subject: blank, Predicate: ns.Type},
		{Subject: blank, Predicate: ns.Type, Object: ns.Seq, Graph: literal},
	} {
		require.ErrorContains(t, writer.Write(good, bad), "cannot write")
	}
	require.NoError(t, writer.Close())
	require.NoError(t, writer.Close())
	require.Error(t, writer.Write(good))
	require.Equal(t, f.Write(t), out.String())
}

// Benchmark measures writing records, one to a call.
func (f NewWriter) Benchmark(b *testing.B, records [][]rdf.Statement) {
	b.SetBytes(int64(len(f.Write(b, records...))))
	b.ReportAllocs()
	for b.Loop() {
		f.writeTo(b, io.Discard, records)
	}
	reportPerStatement(b, len(records)*len(records[0]))
}

// Benchmark measures reading a document.
func (f NewReader) Benchmark(b *testing.B, document string) {
	count := len(f.MustRead(b, document))
	b.SetBytes(int64(len(document)))
	b.ReportAllocs()
	for b.Loop() {
		reader := f(strings.NewReader(document))
		for _, err := reader.Read(); err == nil; {
			_, err = reader.Read()
		}
	}
	reportPerStatement(b, count)
}

func reportPerStatement(b *testing.B, count int) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/statement")
}
