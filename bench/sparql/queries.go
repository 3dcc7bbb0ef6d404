package main

import "github.com/lodpress/lodpress/internal/base/ns"

const (
	base     = "https://data.example.org/"
	prologue = "BASE <" + base + "> PREFIX mlr1: <" + string(ns.MLR1) + "> PREFIX mlr2: <" + string(ns.MLR2) + "> PREFIX mlr3: <" + string(ns.MLR3) +
		"> PREFIX mlr9: <" + string(ns.MLR9) + "> PREFIX skos: <" + string(ns.SKOS) + ">\n"
)

type benchQuery struct {
	name, text string
	// anyRows says that SPARQL leaves open which rows are given, so only their number is compared.
	anyRows bool
}

var queries = []benchQuery{
	{name: "look-up", text: `SELECT ?p ?o { <resource/77> ?p ?o }`},
	{name: "three-way join, worst order", text: `SELECT ?r ?title { ?r mlr2:DES0100 ?title . ?r mlr2:DES1600 ?who . ?who mlr9:DES0200 "Person 7" }`},
	{name: "GROUP BY", text: `SELECT ?type ?language (COUNT(*) AS ?n) { ?r mlr3:DES0301 ?type ; mlr2:DES1200 ?language } GROUP BY ?type ?language`},
	{name: "regex", text: `SELECT ?r { ?r mlr2:DES0100 ?title FILTER REGEX(?title, "quantum.*tides", "i") }`},
	{name: "regex without a fixed word", text: `SELECT ?r { ?r mlr2:DES0100 ?title FILTER REGEX(?title, "(algebra|rivers|opera)\\s[0-9]*[78]{2}$", "i") }`},
	{name: "path", text: `SELECT (COUNT(*) AS ?n) { ?r mlr2:DES1700/skos:broader* <topic/1> }`},
	{name: "LIMIT", text: `SELECT ?r ?title { ?r a mlr1:RC0002 ; mlr2:DES0100 ?title } LIMIT 10`, anyRows: true},
	{name: "ORDER BY with LIMIT", text: `SELECT ?r ?date { ?r mlr3:DES0401 ?date } ORDER BY DESC(?date) ?r LIMIT 10`},
}
