package xmlrecord

import (
	"strconv"
	"strings"
	"time"

	"github.com/lodpress/lodpress/internal/input/datestamp"
	"github.com/lodpress/lodpress/internal/input/xmltree"
	"github.com/lodpress/lodpress/mapper"
)

// page is what the OAI-PMH response being read says of itself.
type page struct {
	// repository is its base URL, in one spelling.
	repository string
	responded  time.Time
	// token and size are those of its resumption token.
	token string
	size  int
}

// pages finds the lists of which a run was given only a part.
type pages struct {
	byRepository map[string]*given
	open         []openPage
}

// given is what a run has read of one repository.
type given struct {
	// requested has the tokens that its responses say they answer.
	requested map[string]bool
	headers   int
	// ended is set once the last page of a list has come.
	ended bool
}

type openPage struct {
	page
	notice mapper.Notice
}

func (p *pages) of(repository string) *given {
	if p.byRepository[repository] == nil {
		if p.byRepository == nil {
			p.byRepository = map[string]*given{}
		}
		p.byRepository[repository] = &given{requested: map[string]bool{}}
	}
	return p.byRepository[repository]
}

// given returns a throwaway during a preview, so that nothing counts twice.
func (w *walk) given() *given {
	if w.responses.previewing() {
		return &given{requested: map[string]bool{}}
	}
	return w.responses.of(w.page.repository)
}

func (w *walk) responseDate(n *xmltree.Node) { w.page.responded = datestamp.Parse(n.Text()) }

func (w *walk) request(n *xmltree.Node) {
	address, _, _ := strings.Cut(strings.ToLower(n.Text()), "?")
	if _, rest, found := strings.Cut(address, "://"); found {
		address = rest
	}
	w.page.repository = strings.Clone(strings.TrimRight(strings.ReplaceAll(address, "//", "/"), "/"))
	if token := strings.TrimSpace(n.Attr("resumptionToken")); token != "" {
		w.given().requested[strings.Clone(token)] = true
	}
}

func (w *walk) noteToken(n *xmltree.Node) {
	w.page.token = strings.Clone(n.Text())
	w.page.size, _ = strconv.Atoi(n.Attr("completeListSize")) // 0 if it is not known
	if w.page.token == "" {
		w.given().ended = true
	}
}

// tellOfMorePages waits for the end of the run if another file may hold the next page.
func (w *walk) tellOfMorePages() {
	if w.page.token == "" || w.source.Memo == nil {
		w.source.Notify(*w.morePages)
		return
	}
	w.responses.open = append(w.responses.open, openPage{w.page, *w.morePages})
}

func (p *pages) unfinished() (notices []mapper.Notice) {
	for _, page := range p.open {
		g := p.of(page.repository)
		// Not every server repeats the token that it was asked with. Then the count must tell.
		counted := len(g.requested) == 0 && (page.size > 0 && g.headers >= page.size || page.size == 0 && g.ended)
		if !g.requested[page.token] && !counted {
			notices = append(notices, page.notice)
		}
	}
	return notices
}
