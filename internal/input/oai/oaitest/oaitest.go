// Package oaitest is an OAI-PMH repository in memory, for tests and benchmarks.
package oaitest

import (
	"fmt"
	"html"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/lodpress/lodpress/internal/input/datestamp"
)

// Record is one item of a Repository.
type Record struct {
	ID, Set string
	Stamp   time.Time
	Deleted bool
	// Fields are Dublin Core elements with the prefix dc, or a whole oai_dc:dc element.
	Fields string
}

// Repository pages by offset, as most servers do, so its pages shift when records change.
// Its fields may be changed between requests.
type Repository struct {
	// Records are in the order in which they are listed.
	Records []Record
	Now     time.Time
	// Deletions is "persistent", "transient" or "no".
	Deletions string
	PageSize  int
	// Days makes its granularity a day, and Sizeless leaves out completeListSize.
	Days, Sizeless bool
	// Formats are further prefixes, with their namespaces. All are served as Dublin Core.
	Formats [][2]string

	mutex sync.Mutex
}

// New returns a repository of records with the identifiers ID(1) to ID(count), changed an hour apart.
func New(count int) *Repository {
	r := &Repository{Now: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC), Deletions: "persistent", PageSize: 10}
	for n := 1; n <= count; n++ {
		r.Records = append(r.Records, Record{ID: ID(n), Stamp: r.Now, Fields: Title(fmt.Sprint("Title ", n))})
		r.Now = r.Now.Add(time.Hour)
	}
	return r
}

// ID returns the identifier of record n.
func ID(n int) string { return "oai:example.org:" + strconv.Itoa(n) }

// Title returns the Fields of a record with only a title.
func Title(title string) string { return "<dc:title>" + html.EscapeString(title) + "</dc:title>" }

// Put adds or changes a record, which then comes last.
func (r *Repository) Put(record Record) {
	r.Forget(record.ID)
	record.Stamp = r.Now
	r.Records = append(r.Records, record)
}

// Forget removes a record without a trace.
func (r *Repository) Forget(id string) {
	r.Records = slices.DeleteFunc(r.Records, func(record Record) bool { return record.ID == id })
}

// Delete removes a record, and reports that unless Deletions is "no".
func (r *Repository) Delete(id string) {
	if r.Forget(id); r.Deletions != "no" {
		r.Put(Record{ID: id, Deleted: true})
	}
}

// Error returns the element for an OAI-PMH error.
func Error(code string) string { return `<error code="` + code + `">no</error>` }

// Response wraps the content of an answer.
func (r *Repository) Response(query url.Values, content string) string {
	request := ""
	if token := query.Get("resumptionToken"); token != "" {
		request = ` resumptionToken="` + html.EscapeString(token) + `"`
	}
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" xmlns:dc="http://purl.org/dc/elements/1.1/">` +
		"<responseDate>" + r.Now.Format(datestamp.Second) + "</responseDate><request" + request + ">http://repository.example.org/oai</request>\n" + content + "</OAI-PMH>\n"
}

func (r *Repository) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	w.Header().Set("Content-Type", "text/xml")
	fmt.Fprint(w, r.Answer(request.URL.Query()))
}

// Answer returns the response to a request.
func (r *Repository) Answer(query url.Values) string {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	verb, content := query.Get("verb"), Error("badVerb")
	switch verb {
	case "Identify":
		granularity := "YYYY-MM-DDThh:mm:ssZ"
		if r.Days {
			granularity = "YYYY-MM-DD"
		}
		content = "<repositoryName>Example</repositoryName><earliestDatestamp>2020-01-01</earliestDatestamp><deletedRecord>" +
			r.Deletions + "</deletedRecord><granularity>" + granularity + "</granularity>"
	case "ListMetadataFormats":
		content = ""
		for _, f := range append([][2]string{{"oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/"}}, r.Formats...) {
			content += "<metadataFormat><metadataPrefix>" + f[0] + "</metadataPrefix><metadataNamespace>" + f[1] + "</metadataNamespace></metadataFormat>"
		}
	case "ListSets":
		content = "<set><setSpec>maps</setSpec><setName>Maps &amp; charts</setName></set>"
	case "GetRecord":
		content = Error("idDoesNotExist")
		if i := slices.IndexFunc(r.Records, func(record Record) bool { return record.ID == query.Get("identifier") }); i >= 0 {
			content = r.record(&r.Records[i])
		}
	case "ListRecords", "ListIdentifiers":
		content = r.list(verb, query)
	}
	if !strings.HasPrefix(content, "<error") {
		content = "<" + verb + ">" + content + "</" + verb + ">"
	}
	return r.Response(query, content)
}

func (r *Repository) form() string {
	if r.Days {
		return datestamp.Day
	}
	return datestamp.Second
}

func (r *Repository) header(record *Record) string {
	status, set := "", ""
	if record.Deleted {
		status = ` status="deleted"`
	}
	if record.Set != "" {
		set = "<setSpec>" + record.Set + "</setSpec>"
	}
	return "<header" + status + "><identifier>" + html.EscapeString(record.ID) + "</identifier><datestamp>" + record.Stamp.Format(r.form()) + "</datestamp>" + set + "</header>"
}

func (r *Repository) record(record *Record) string {
	if record.Deleted {
		return "<record>" + r.header(record) + "</record>\n"
	}
	metadata := record.Fields
	if !strings.HasPrefix(metadata, "<oai_dc:dc") {
		metadata = `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">` + metadata + "</oai_dc:dc>"
	}
	return "<record>" + r.header(record) + "<metadata>" + metadata + "</metadata></record>\n"
}

// A token is the offset, from, until and the set.
func (r *Repository) list(verb string, query url.Values) string {
	parts := []string{"0", query.Get("from"), query.Get("until"), query.Get("set")}
	if query.Has("resumptionToken") {
		if len(query) > 2 {
			return Error("badArgument")
		}
		parts = strings.Split(query.Get("resumptionToken"), "|")
	}
	offset, err := strconv.Atoi(parts[0])
	if err != nil || len(parts) != 4 {
		return Error("badResumptionToken")
	}
	if from, until := len(parts[1]), len(parts[2]); max(from, until) > len(r.form()) || from > 0 && until > 0 && from != until {
		return Error("badArgument")
	}
	from, until := datestamp.Parse(parts[1]), datestamp.Parse(parts[2])
	if len(parts[2]) == len(datestamp.Day) {
		until = until.Add(24*time.Hour - time.Second)
	}
	spell := r.record
	if verb == "ListIdentifiers" {
		spell = r.header
	}
	var page strings.Builder
	size := 0
	for i := range r.Records {
		record := &r.Records[i]
		if record.Stamp.Before(from) || !until.IsZero() && record.Stamp.After(until) || parts[3] != "" && record.Set != parts[3] {
			continue
		}
		if size++; size > offset && size <= offset+r.PageSize {
			page.WriteString(spell(record))
		}
	}
	if size == 0 && offset == 0 {
		return Error("noRecordsMatch")
	}
	token, attributes := "", fmt.Sprintf(` cursor="%d" completeListSize="%d"`, offset, size)
	if parts[0] = strconv.Itoa(offset + r.PageSize); offset+r.PageSize < size {
		token = strings.Join(parts, "|")
	}
	if r.Sizeless {
		attributes = ""
	}
	return page.String() + "<resumptionToken" + attributes + ">" + token + "</resumptionToken>"
}
