package harvest

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/oai"
)

// entry is where one version of a record stands in a file.
type entry struct {
	// id is the OAI identifier, or else unnamed and a digest of the record.
	id            string
	stamp, offset int64
	length        int32
	deleted       bool
	// seen is set if the server has sent it since the program started, and asked
	// if that was in answer to GetRecord.
	seen, asked bool
}

// unnamed starts no identifier, as those are trimmed.
const unnamed = " "

func newEntry(record oai.Record, offset, length int64) entry {
	return entry{id: record.ID, stamp: datestamp.Parse(record.Datestamp).Unix(), offset: offset, length: int32(length), deleted: record.Deleted}
}

func digest(xml []byte) string { return fmt.Sprintf("%s%x", unnamed, sha256.Sum256(xml)) }

// records is a file of records, which is itself a response to ListRecords.
type records struct {
	file    *os.File
	entries []entry
	buffer  []byte
}

const tail = "</ListRecords>\n</OAI-PMH>\n"

func (m *manifest) head() string {
	date := ""
	if !m.Run.Started.IsZero() {
		date = "<responseDate>" + m.Run.Started.Format(datestamp.Second) + "</responseDate>\n"
	}
	return fmt.Sprintf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n%s\n%s<request verb=\"ListRecords\" metadataPrefix=\"%s\">%s</request>\n<ListRecords>\n",
		oai.Root, date, html.EscapeString(m.Prefix), html.EscapeString(m.URL))
}

// openRecords finds the records in a file. One that is absent has none.
func openRecords(path string) (*records, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return &records{}, nil
	} else if err != nil {
		return nil, err
	}
	r := &records{file: file}
	if err := r.index(file); err != nil {
		r.close()
		return nil, fmt.Errorf("%s is damaged (%w); remove it, and the next harvest fetches everything", path, err)
	}
	return r, nil
}

func (r *records) index(text io.Reader) error {
	_, err := oai.Scan(text, "line", func(record oai.Record) {
		r.entries = append(r.entries, newEntry(record, record.Start, record.End-record.Start))
	})
	for i := 0; i < len(r.entries) && err == nil; i++ {
		if e := &r.entries[i]; e.id == "" {
			var xml []byte
			xml, err = r.read(e)
			e.id = digest(xml)
		}
	}
	return err
}

func (r *records) close() {
	if r != nil && r.file != nil {
		_ = r.file.Close() // what was written has been synced
	}
}

// read returns a record, which is valid until the next is read.
func (r *records) read(e *entry) ([]byte, error) {
	r.buffer = slices.Grow(r.buffer[:0], int(e.length))[:e.length]
	_, err := r.file.ReadAt(r.buffer, e.offset)
	return r.buffer, err
}

// settle sorts the entries by identifier, and keeps the latest version of each.
func (r *records) settle() {
	slices.SortFunc(r.entries, func(a, b entry) int {
		switch order := strings.Compare(a.id, b.id); {
		case order != 0:
			return order
		case a.asked && !b.asked:
			return -1
		case b.asked && !a.asked:
			return 1
		}
		return cmp.Or(cmp.Compare(b.stamp, a.stamp), cmp.Compare(b.offset, a.offset))
	})
	r.entries = slices.CompactFunc(r.entries, func(a, b entry) bool { return a.id == b.id })
}

// pending is the file of what a run has fetched so far.
type pending struct {
	records
	size int64
	out  *bufio.Writer
}

// openPending goes on after size bytes of a file, or starts it with head if size is 0.
func openPending(path, head string, size int64) (*pending, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, err
	}
	const bufferSize = 256 << 10
	p := &pending{records: records{file: file}, size: size, out: bufio.NewWriterSize(nil, bufferSize)}
	if size == 0 {
		p.size = int64(len(head))
		_, err = file.WriteAt([]byte(head), 0)
	} else if info, _ := file.Stat(); info == nil || info.Size() < size {
		err = fmt.Errorf("%s is cut short", path)
	} else {
		err = p.index(io.MultiReader(io.NewSectionReader(file, 0, size), strings.NewReader(tail)))
	}
	if err == nil {
		err = p.seal()
	}
	if err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

// add appends the records of a response, and returns once they are on disk.
func (p *pending) add(response *oai.Response) (err error) {
	p.out.Reset(io.NewOffsetWriter(p.file, p.size))
	for _, record := range response.Records {
		if p.buffer, err = response.AppendXML(p.buffer[:0], record); err != nil {
			return err
		}
		e := newEntry(record, p.size, int64(len(p.buffer)))
		e.seen, e.asked = true, response.Verb == "GetRecord"
		if e.id == "" {
			e.id = digest(p.buffer)
		}
		p.buffer = append(p.buffer, '\n')
		if _, err := p.out.Write(p.buffer); err != nil {
			return err
		}
		p.entries, p.size = append(p.entries, e), p.size+int64(len(p.buffer))
	}
	if err := p.out.Flush(); err != nil {
		return err
	}
	return p.seal()
}

// rewind forgets the records from an offset on. The file keeps them until more
// are added, so the manifest must be saved before that.
func (p *pending) rewind(offset int64) {
	p.entries, p.size = slices.DeleteFunc(p.entries, func(e entry) bool { return e.offset >= offset }), offset
}

// seal ends the file, so that it can be read as it is.
func (p *pending) seal() error {
	if _, err := p.file.WriteAt([]byte(tail), p.size); err != nil {
		return err
	}
	if err := p.file.Truncate(p.size + int64(len(tail))); err != nil {
		return err
	}
	return p.file.Sync()
}
