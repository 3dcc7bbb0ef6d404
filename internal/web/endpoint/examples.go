package endpoint

// examples are offered on the page. The first fills an empty form.
var examples = []struct{ title, query string }{
	{"Titles", `SELECT ?resource ?title
WHERE {
  ?resource a mlr1:RC0002 ;
    mlr2:DES0100 ?title .
}
ORDER BY ?title
LIMIT 50`},
	{"Resources of each type", `SELECT ?type (COUNT(?resource) AS ?resources)
WHERE {
  ?resource mlr3:DES0301 ?type .
}
GROUP BY ?type
ORDER BY DESC(?resources)`},
	{"A word in the title", `SELECT ?resource ?title
WHERE {
  ?resource mlr2:DES0100 ?title .
  FILTER CONTAINS(LCASE(?title), "intro")
}
LIMIT 50`},
	{"Creators with most resources", `SELECT ?name (COUNT(DISTINCT ?resource) AS ?resources)
WHERE {
  ?resource (mlr2:DES1600/mlr9:DES0200)|mlr2:DES0200 ?name .
}
GROUP BY ?name
ORDER BY DESC(?resources) ?name
LIMIT 20`},
	{"Licences in use", `SELECT ?licence (COUNT(?resource) AS ?resources)
WHERE {
  ?resource mlr2:DES2300 ?licence .
}
GROUP BY ?licence
ORDER BY DESC(?resources)`},
	{"Resources without rights", `SELECT ?resource ?title
WHERE {
  ?resource a mlr1:RC0002 .
  OPTIONAL { ?resource mlr2:DES0100 ?title }
  FILTER NOT EXISTS { ?resource mlr2:DES1500|mlr2:DES2300 ?rights }
}
LIMIT 50`},
	{"All about one resource", `DESCRIBE ?resource
WHERE {
  ?resource a mlr1:RC0002 .
}
LIMIT 1`},
	{"Properties in use", `SELECT ?property (COUNT(*) AS ?statements)
WHERE {
  ?subject ?property ?object .
}
GROUP BY ?property
ORDER BY DESC(?statements)`},
}
