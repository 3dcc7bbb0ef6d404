//go:build unix

package main

import (
	"bufio"
	"fmt"
)

// treeLayout is a CMDI archive in which each record lists its parts, and every
// other part also names its whole. In relatedLayout each record has a relation
// to the outside, which must wait for the last record to be known as such.
var (
	treeLayout    = layout{oaiHead, oaiTail, inOAI(writeTreeNode)}
	relatedLayout = layout{"relation," + csvLayout.head, "", func(out *bufio.Writer, r record) {
		fmt.Fprintf(out, "%s/file.pdf,", r.url)
		writeCSV(out, r)
	}}
)

const partsOfEach = 320

func writeTreeNode(out *bufio.Writer, r record) {
	fmt.Fprintf(out, `<CMD xmlns="http://www.clarin.eu/cmd/" CMDVersion="1.1"><Header><MdSelfLink>hdl:12345/%d</MdSelfLink>`+
		"<MdCollectionDisplayName>Example Archive</MdCollectionDisplayName></Header>\n<Resources><ResourceProxyList>\n", r.number)
	for part := r.number*partsOfEach + 1; part <= (r.number+1)*partsOfEach && part < *records; part++ {
		fmt.Fprintf(out, `<ResourceProxy id="p%d"><ResourceType>Metadata</ResourceType><ResourceRef>https://hdl.handle.net/12345/%[1]d@format=cmdi</ResourceRef></ResourceProxy>`+"\n", part)
	}
	fmt.Fprint(out, "</ResourceProxyList>")
	if r.number%2 == 1 {
		fmt.Fprintf(out, "<IsPartOfList><IsPartOf>hdl:12345/%d</IsPartOf></IsPartOfList>", (r.number-1)/partsOfEach)
	}
	fmt.Fprintf(out, "</Resources>\n<Components><Session><Title>%s</Title><Description>%s</Description><Creator>%s</Creator><Date>%s</Date>"+
		"<Language>%s</Language><Licence>%s</Licence></Session></Components></CMD>", r.title, r.description, r.creator, r.date, r.language, r.rights)
}
