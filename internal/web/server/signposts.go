package server

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/lodpress/lodpress/internal/web/site"
)

var relations = []string{"cite-as", "describedby", "type", "author", "license"}

// maxLinkBytes keeps the headers within what proxies accept. The page has every link.
const maxLinkBytes = 3000

// signpost sends the links of the page in dir, which is at the relative address here.
func (x *exchange) signpost(dir, here string) {
	if page, err := x.root.Open(path.Join(dir, site.HTMLFile)); err == nil {
		defer page.Close()
		addLinks(x.w.Header(), page, here)
	}
	x.signpostMade(dir, here)
}

// addLinks repeats the Signposting links in a page's head as Link headers.
func addLinks(header http.Header, page io.Reader, here string) {
	room := maxLinkBytes
	for tokens := html.NewTokenizer(page); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); token.DataAtom {
		case atom.Body:
			return
		case atom.Link:
			if link := linkHeader(token, here); link != "" && len(link) <= room {
				header.Add("Link", link)
				room -= len(link)
			}
		}
	}
}

func linkHeader(element html.Token, here string) string {
	attributes := map[string]string{}
	for _, attribute := range element.Attr {
		attributes[attribute.Key] = attribute.Val
	}
	href := attributes["href"]
	target, err := url.Parse(href)
	if err != nil || !slices.Contains(relations, attributes["rel"]) {
		return ""
	}
	if !target.IsAbs() && !strings.HasPrefix(href, "/") {
		href = here + href
	}
	link := fmt.Sprintf("<%s>; rel=%q", asURI(href), attributes["rel"])
	if mediaType := attributes["type"]; mediaType != "" {
		link += fmt.Sprintf("; type=%+q", mediaType)
	}
	return link
}

// asURI percent-encodes what an IRI may hold but a header may not.
func asURI(iri string) string {
	var out []byte
	for _, b := range []byte(iri) {
		if b <= ' ' || b > '~' || b == '<' || b == '>' || b == '"' {
			out = fmt.Appendf(out, "%%%02X", b)
		} else {
			out = append(out, b)
		}
	}
	return string(out)
}
