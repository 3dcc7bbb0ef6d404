package isli

import (
	"fmt"
	"slices"

	"github.com/zeebo/xxh3"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/internal/value/mint"
	"github.com/lodpress/lodpress/mapper"
	"github.com/lodpress/lodpress/mapper/isli"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/vocab"
)

// endTerms are the properties of a link for its source and for its target.
var endTerms = [2]struct{ end, kind, name, nameType rdf.Term }{
	{term["source"], term["sourceType"], term["sourceName"], term["sourceNameType"]},
	{term["target"], term["targetType"], term["targetName"], term["targetNameType"]},
}

var (
	specificResource = ns.OA.Term("SpecificResource")
	fragmentSelector = ns.OA.Term("FragmentSelector")
	hasSource        = ns.OA.Term("hasSource")
	hasSelector      = ns.OA.Term("hasSelector")
)

// invalidLink returns the entry for a row whose code is no ISLI.
func invalidLink(row *Row, err error) Entry {
	text := row.cells[code]
	e := newEntry(row, mint.UUID("isli/invalid", text), "ISLI "+text)
	if text == "" {
		e.Title = "a link from " + row.cells[sourceName]
		e.refuse(ruleForm, "", "no ISLI: fill the column isli")
	} else {
		e.refuse(ruleForm, text, err.Error())
	}
	return e
}

func (r *Register) describeLink(row *Row) Entry {
	parsed, err := isli.Parse(row.cells[code])
	if err != nil {
		return invalidLink(row, err)
	}
	e := newEntry(row, r.iri("", parsed.Digits()), parsed.String())
	r.shared.Position = row.position
	s := r.serviceOf(parsed, &e)
	if s.linkLength != 0 && len(parsed.Link()) != s.linkLength {
		e.refuse(ruleForm, row.cells[code], fmt.Sprintf("the link code has %d digits, but those of service %s have %d (%s)",
			len(parsed.Link()), parsed.Service(), s.linkLength, s.row.position))
		return e
	}
	ends := row.ends()
	if !r.checkUnique(&e, row, parsed, &ends) {
		return e
	}

	e.Statements = make([]rdf.Statement, 0, 20)
	e.add(e.Subject, ns.Type, LinkClass)
	if !s.class.IsZero() {
		e.add(e.Subject, ns.Type, s.class)
	}
	e.addText(e.Subject, term["code"], parsed.Digits())
	e.addText(e.Subject, ns.Label, e.Title)
	e.add(e.Subject, term["service"], s.iri)
	source, target := r.describeEnd(&e, s, 0, &ends[0]), r.describeEnd(&e, s, 1, &ends[1])
	day, _ := e.addAdministration(row, &r.options)
	s.checkLifetime(&e, day)
	if !source.IsZero() && !target.IsZero() && !row.isCancelled() {
		direct := s.property
		if direct.IsZero() {
			direct = vocab.Relation.DCTerms()
		}
		e.add(source, direct, target)
	}
	return e
}

// checkUnique applies rule 3, and rule 4 as far as one release shows it. It
// reports whether the row is the first with its code, and so can be published.
func (r *Register) checkUnique(e *Entry, row *Row, parsed isli.Code, ends *[2]end) bool {
	pair := xxh3.HashString(parsed.Service() + "\n" + ends[0].identity() + "\n" + ends[1].identity())
	var content uint64
	for _, cell := range row.cells[code+1:] {
		content = xxh3.HashStringSeed(cell, content)
	}
	this := firstLink{uint32(pair), uint32(content), r.placeOf(row.position), row.isCancelled()}
	key := xxh3.HashString(parsed.Digits())
	if first, taken := r.codes[key]; taken {
		switch other := r.rowAt(first.place); {
		case first.row == this.row && first.ends == this.ends:
			e.notify(mapper.Note, "repeated-record", "this row repeats "+other+" and is written once")
		case first.ends == this.ends:
			e.refuse(ruleUnique, parsed.Digits(), other+" gives the same link with other details: keep one row for each code")
		case first.cancelled || this.cancelled:
			e.refuse(rulePermanent, parsed.Digits(), other+" has this code for another link, and a cancelled code is never used again")
		default:
			e.refuse(ruleUnique, parsed.Digits(), other+" has this code for another link: each link needs its own")
		}
		return false
	}
	r.codes[key] = this
	if this.cancelled || ends[0].name.text == "" || ends[1].name.text == "" {
		return true
	}
	if first, taken := r.live[pair]; taken {
		e.fail(ruleUnique, parsed.Digits(), r.rowAt(first)+" has another code for the same link: cancel one of the two")
	} else {
		r.live[pair] = this.place
	}
	return true
}

// describeEnd states the source (0) or the target (1), applying rules 2 and 6.
// It returns the thing at that end, unless the link is to a part of it.
func (r *Register) describeEnd(e *Entry, s *service, which int, at *end) rdf.Term {
	terms := &endTerms[which]
	e.addText(e.Subject, terms.kind, at.kind)
	e.addText(e.Subject, terms.name, at.name.text)
	e.addText(e.Subject, terms.nameType, at.name.kind)
	if allowed := s.types[which]; at.kind != "" && len(allowed) > 0 && !slices.Contains(allowed, fold(at.kind)) {
		e.fail(ruleTypes, at.kind, fmt.Sprintf("the %s type is not among those of its service: %s (%s)", at.role, s.row.cells[typeColumns[which]], s.row.position))
	}
	if at.name.err != nil {
		e.fail(ruleNames, at.name.text, at.role+"_name: "+at.name.err.Error())
	}
	if at.name.text == "" {
		return rdf.Term{}
	}
	whole := r.thingNamed(e, &at.name)
	if at.fragment == "" {
		e.add(e.Subject, terms.end, whole)
		return whole
	}
	part, selector := mint.Part(e.Subject, at.role), mint.Part(e.Subject, at.role+"-fragment")
	e.add(e.Subject, terms.end, part)
	e.add(part, ns.Type, specificResource)
	e.add(part, hasSource, whole)
	e.add(part, hasSelector, selector)
	e.add(selector, ns.Type, fragmentSelector)
	e.addText(selector, ns.Value, at.fragment)
	return rdf.Term{}
}

// thingNamed returns the record that has the name as an identifier, else the
// name's usual IRI, else a node that all links to that name share.
func (r *Register) thingNamed(e *Entry, n *name) rdf.Term {
	record := r.records.Find(n.key, n.shared, n.text)
	if !record.IRI.IsZero() {
		return record.IRI
	}
	if record.Shared {
		e.notify(mapper.Warning, "isli-shared-name", `several records have the identifier "`+n.text+`", so the link is to none of them in particular`)
	}
	if !n.iri.IsZero() {
		return n.iri
	}
	node, hash := r.iri("name", n.key), xxh3.HashString(n.key)
	if _, done := r.described[hash]; !done {
		r.described[hash] = struct{}{}
		r.share(node, term["name"], n.text)
		r.share(node, term["nameType"], n.kind)
	}
	return node
}
