package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/lodpress/lodpress/internal/base/ns"
	"github.com/lodpress/lodpress/rdf"
	"github.com/lodpress/lodpress/rdf/turtle"
	"github.com/lodpress/lodpress/vocab"
)

const (
	topics             = 2000
	topicsBelowEach    = 6
	resourcesPerPerson = 8
)

var words = strings.Fields(`Quantum quantum tides algebra rivers opera grammar introduction to the of and for with
	history cells climate motion energy poetry networks statistics ethics design trade memory light soil law music
	café études Übungen practice theory methods atlas workshop lecture exercises field notes`)

// catalogue makes up records like those that lodpress writes.
type catalogue struct {
	*rand.Rand
	statements []rdf.Statement
}

// generate writes whole records as N-Triples until there are enough triples, and returns their number.
func generate(path string, enough int) (int, error) {
	file, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	writer := turtle.NewWriter(file, turtle.WriteOptions{Syntax: turtle.NTriples})
	c := catalogue{Rand: rand.New(rand.NewPCG(1, 2))}
	for topic := 1; topic < topics; topic++ {
		c.add(node("topic", topic), node("topic", (topic-1)/topicsBelowEach), ns.SKOS.Term("broader"))
	}
	count := 0
	for resource := 0; count < enough && err == nil; resource++ {
		c.addRecord(resource)
		err = writer.Write(c.statements...)
		count, c.statements = count+len(c.statements), c.statements[:0]
	}
	return count, errors.Join(err, writer.Close(), file.Close())
}

func node(kind string, number int) rdf.Term { return rdf.MustIRI(fmt.Sprint(base, kind, "/", number)) }

func (c *catalogue) add(subject, object rdf.Term, predicates ...rdf.Term) {
	for _, predicate := range predicates {
		c.statements = append(c.statements, rdf.Statement{Subject: subject, Predicate: predicate, Object: object})
	}
}

func (c *catalogue) phrase(length int) string {
	chosen := make([]string, length)
	for i := range chosen {
		chosen[i] = words[c.IntN(len(words))]
	}
	return strings.Join(chosen, " ")
}

func (c *catalogue) addRecord(number int) {
	newest := number / resourcesPerPerson
	if number%resourcesPerPerson == 0 {
		c.add(node("person", newest), ns.MLR1.Term("RC0003"), ns.Type)
		c.add(node("person", newest), rdf.NewLiteral(fmt.Sprint("Person ", newest)), ns.MLR9.Term("DES0200"), ns.FOAF.Term("name"))
	}
	resource := node("resource", number)
	element := func(property rdf.Term, dcterms string, value rdf.Term) {
		c.add(resource, value, property, ns.DCTerms.Term(dcterms))
	}
	types := vocab.ResourceTypes()
	c.add(resource, ns.MLR1.Term("RC0002"), ns.Type)
	element(ns.MLR2.Term("DES0100"), "title", ns.Tagged(fmt.Sprint(c.phrase(3+c.IntN(5)), " ", number), "en"))
	element(ns.MLR2.Term("DES0400"), "description", ns.Tagged(c.phrase(10+c.IntN(20)), "en"))
	element(ns.MLR2.Term("DES1000"), "identifier", rdf.NewLiteral(fmt.Sprint("10.1234/r", number)))
	element(ns.MLR2.Term("DES1600"), "creator", node("person", c.IntN(newest+1)))
	element(ns.MLR2.Term("DES1700"), "subject", node("topic", c.IntN(topics)))
	element(ns.MLR2.Term("DES1200"), "language", rdf.NewLiteral([]string{"eng", "fra", "deu", "fas", "rus"}[c.IntN(5)]))
	element(ns.MLR2.Term("DES2300"), "license", node("licence", c.IntN(6)))
	element(ns.MLR3.Term("DES0301"), "type", types[c.IntN(len(types))].IRI())
	element(ns.MLR3.Term("DES0401"), "date", ns.Typed(fmt.Sprintf("%d-%02d-%02d", 1970+c.IntN(55), 1+c.IntN(12), 1+c.IntN(28)), ns.Date))
}
