//go:build unix

package main

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/lodpress/lodpress/mapper/isli"
)

// record is an invented catalogue record of fourteen values.
type record struct {
	number                                            int
	title, creator, publisher, description, date, url string
	kind, format, language, coverage, rights          string
	subjects                                          []string
}

var (
	words = strings.Fields(`river motion algebra climate harbour grammar volcano circuit poetry migration enzyme orbit archive
		lantern fraction dialect glacier market theatre protein compass harvest rhythm fossil canal vector meadow treaty
		signal pottery météo école of the and in with for`)
	givenNames  = strings.Fields("Ada Bo Chloé Dara Emil Farah Gus Hana Ivo Jun")
	familyNames = strings.Fields("Example Sample Specimen Beispiel Exemple Primerova Nemuneh Voorbeeld")
	kinds       = []string{"Text", "MovingImage", "InteractiveResource", "Sound", "Dataset", "Worksheet"}
	formats     = []string{"application/pdf", "video/mp4", "text/html", "audio/mpeg"}
	languages   = []string{"en", "eng", "fr", "de", "fas"}
	licences    = []string{"https://creativecommons.org/licenses/by/4.0/", "CC BY-SA 4.0", "All rights reserved"}
)

// invent makes record number n. One in a hundred has no rights, and so falls short.
func invent(n, subjects int) record {
	random := rand.New(rand.NewPCG(uint64(n), 19788))
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	phrase := func(length int) string {
		chosen := make([]string, length)
		for i := range chosen {
			chosen[i] = pick(words)
		}
		return strings.Join(chosen, " ")
	}
	r := record{
		number: n, title: fmt.Sprintf("%s %d", phrase(4), n), description: phrase(27) + ".",
		creator: pick(familyNames) + ", " + pick(givenNames), publisher: "University of " + pick(familyNames),
		date: fmt.Sprintf("%d-%02d-%02d", 1990+random.IntN(35), 1+random.IntN(12), 1+random.IntN(28)),
		url:  fmt.Sprintf("https://repository.example.org/item/%d", n),
		kind: pick(kinds), format: pick(formats), language: pick(languages), coverage: phrase(1), rights: pick(licences),
	}
	for i := range subjects {
		r.subjects = append(r.subjects, fmt.Sprintf("%s %d", phrase(1), i))
	}
	if n%100 == 99 {
		r.rights = ""
	}
	return r
}

const usualSubjects = 3

// layout is a file format for the records.
type layout struct {
	head, tail string
	write      func(*bufio.Writer, record)
}

const (
	oaiHead = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>` + "\n"
	oaiTail = "</ListRecords></OAI-PMH>\n"
)

var (
	dcLayout  = layout{oaiHead, oaiTail, inOAI(writeDC)}
	lomLayout = layout{oaiHead, oaiTail, inOAI(writeLOM)}
	csvLayout = layout{"id,title,creator,publisher,description,date,identifier,type,format,language,coverage,rights,subject\n", "", writeCSV}

	linkLayout = layout{"isli,source_type,source_name,source_name_type,target_type,target_name,target_name_type,target_fragment,registrant,allocated\n", "", writeLink}
)

func (l layout) generate(path string, records, subjects int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	out := bufio.NewWriter(file) // it keeps its first error for Flush
	_, _ = out.WriteString(l.head)
	for n := range records {
		l.write(out, invent(n, subjects))
	}
	_, _ = out.WriteString(l.tail)
	return out.Flush()
}

func inOAI(write func(*bufio.Writer, record)) func(*bufio.Writer, record) {
	return func(out *bufio.Writer, r record) {
		fmt.Fprintf(out, "<record><header><identifier>oai:example.org:%d</identifier><datestamp>2024-01-01</datestamp></header>\n<metadata>", r.number)
		write(out, r)
		fmt.Fprint(out, "</metadata></record>\n")
	}
}

func writeDC(out *bufio.Writer, r record) {
	element := func(name, text string) { fmt.Fprintf(out, "<dc:%s>%s</dc:%[1]s>\n", name, text) }
	fmt.Fprint(out, `<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">`, "\n")
	fmt.Fprintf(out, "<dc:title xml:lang=\"en\">%s</dc:title>\n", r.title)
	element("creator", r.creator)
	for _, subject := range r.subjects {
		element("subject", subject)
	}
	for _, pair := range [][2]string{{"description", r.description}, {"publisher", r.publisher}, {"date", r.date}, {"type", r.kind},
		{"format", r.format}, {"identifier", r.url}, {"language", r.language}, {"coverage", r.coverage}, {"rights", r.rights}} {
		element(pair[0], pair[1])
	}
	fmt.Fprint(out, "</oai_dc:dc>")
}

func writeLOM(out *bufio.Writer, r record) {
	text := func(name, text string) string {
		return fmt.Sprintf("<%s><string language=\"en\">%s</string></%[1]s>\n", name, text)
	}
	term := func(name, value string) string {
		return fmt.Sprintf("<%s><source>LOMv1.0</source><value>%s</value></%[1]s>", name, value)
	}
	agent := func(role, name, more string) string {
		return "<contribute>" + term("role", role) + "<entity>BEGIN:VCARD\nVERSION:3.0\nFN:" + name + "\nEND:VCARD</entity>" + more + "</contribute>\n"
	}
	fmt.Fprint(out, `<lom xmlns="http://ltsc.ieee.org/xsd/LOM"><general>`, "\n", text("title", r.title), "<language>", r.language, "</language>", text("description", r.description))
	for _, subject := range r.subjects {
		fmt.Fprint(out, text("keyword", subject))
	}
	fmt.Fprint(out, text("coverage", r.coverage), "</general>\n<lifeCycle>", agent("author", r.creator, ""),
		agent("publisher", r.publisher, "<date><dateTime>"+r.date+"</dateTime></date>"), "</lifeCycle>\n",
		"<technical><format>", r.format, "</format><location>", r.url, "</location></technical>\n",
		"<educational>", term("learningResourceType", r.kind), "</educational>\n<rights>", text("description", r.rights), "</rights></lom>")
}

func writeCSV(out *bufio.Writer, r record) {
	row := csv.NewWriter(out) // shares out's buffer, and so its error
	_ = row.Write([]string{fmt.Sprint("item-", r.number), r.title, r.creator, r.publisher, r.description, r.date, r.url,
		r.kind, r.format, r.language, r.coverage, r.rights, strings.Join(r.subjects, "; ")})
}

const serviceTable = "service_code,service,link_type,source_types,target_types,link_length,allocated\n116063,Films,illustrated by,lesson,video,25,2016-02-13\n"

func writeLink(out *bufio.Writer, r record) {
	code, _ := isli.Compose("116063", fmt.Sprintf("%025d", r.number)) // both parts are well formed
	fmt.Fprintf(out, "%s,lesson,10.1234/lesson-%d,DOI,video,%s,URI,%s,%s,%s\n", code, r.number, r.url, []string{"", "t=10"}[r.number%2], r.publisher, r.date)
}
