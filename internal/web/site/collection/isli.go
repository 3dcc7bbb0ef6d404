package collection

import (
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
)

// ISLILink is what other pages show of an ISLI link.
type ISLILink struct {
	Subject rdf.Term
	// Code is the digits.
	Code string
	// Type is the link's class besides isli:Link, if it has one.
	Type           rdf.Term
	Source, Target End
	Cancelled      bool
}

// End is the source or the target of a link.
type End struct {
	// Whole is the thing itself, also if the link is to a fragment of it.
	Whole    rdf.Term
	Fragment string
}

var (
	isliLink        = ns.ISLI.Term("Link")
	isliService     = ns.ISLI.Term("Service")
	isliServiceCode = ns.ISLI.Term("serviceCode")
	isliCode        = ns.ISLI.Term("code")
	isliSource      = ns.ISLI.Term("source")
	isliTarget      = ns.ISLI.Term("target")
	oaHasSource     = ns.OA.Term("hasSource")
	oaHasSelector   = ns.OA.Term("hasSelector")
	owlDeprecated   = ns.OWL.Term("deprecated")
)

// noteKind recognises link types and services. A service whose table was not given has only its code.
func (c *Collection) noteKind(s *rdf.Statement) {
	kind := Service
	switch {
	case s.Predicate == ns.SubClassOf && s.Object == isliLink:
		kind = LinkType
	case s.Predicate == isliServiceCode, s.Predicate == ns.Type && s.Object == isliService:
	default:
		return
	}
	if page := c.page(s.Subject); page.Kind == Thing {
		page.Kind = kind
	}
}

// noteLink reads the link that a statement gives the code of.
func (c *Collection) noteLink(code *rdf.Statement, statements []rdf.Statement) {
	link := &ISLILink{Subject: detach(code.Subject), Code: strings.Clone(code.Object.Value())}
	for _, s := range statements {
		switch {
		case s.Subject != code.Subject:
		case s.Predicate == ns.Type && s.Object != isliLink:
			link.Type = c.codec.Term(c.codec.Number(s.Object))
		case s.Predicate == isliSource:
			link.Source = endOf(s.Object, statements)
		case s.Predicate == isliTarget:
			link.Target = endOf(s.Object, statements)
		case s.Predicate == owlDeprecated:
			link.Cancelled = s.Object.Value() == "true"
		}
	}
	if link.Source.Whole.IsZero() || link.Target.Whole.IsZero() {
		return
	}
	if page := c.page(link.Subject); page.Kind == Thing {
		page.Kind, page.Links = Link, []*ISLILink{link}
		c.Links = append(c.Links, link)
	}
}

func objectOf(subject, predicate rdf.Term, statements []rdf.Statement) rdf.Term {
	for i := range statements {
		if s := &statements[i]; s.Predicate == predicate && s.Subject == subject {
			return s.Object
		}
	}
	return rdf.Term{}
}

func endOf(node rdf.Term, statements []rdf.Statement) End {
	whole := objectOf(node, oaHasSource, statements)
	if whole.IsZero() {
		return End{Whole: detach(node)}
	}
	fragment := objectOf(objectOf(node, oaHasSelector, statements), ns.Value, statements)
	return End{detach(whole), strings.Clone(fragment.Value())}
}

// completeEnds reads the ends that did not come with their link, as in RDF input.
func (c *Collection) completeEnds(link *ISLILink) error {
	page := c.PageOf(link.Subject)
	for _, end := range [...]*End{&link.Source, &link.Target} {
		if end.Whole.Kind() == rdf.Blank || isPartOf(end.Whole, page) {
			d, err := c.Describe(page)
			if err != nil {
				return err
			}
			*end = endOf(end.Whole, d.Published)
		}
	}
	return nil
}

func (c *Collection) connectLinks() error {
	for _, link := range c.Links {
		if err := c.completeEnds(link); err != nil {
			return err
		}
		for _, end := range [...]rdf.Term{link.Source.Whole, link.Target.Whole} {
			for _, page := range [...]*Page{c.Resolve(end), c.PageOf(end)} {
				if page != nil && page.Kind != Link && (len(page.Links) == 0 || page.Links[len(page.Links)-1] != link) {
					page.Links = append(page.Links, link)
				}
			}
		}
	}
	return nil
}
