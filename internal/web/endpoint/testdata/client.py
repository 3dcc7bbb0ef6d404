"""Asks the endpoint at the given URL for one name, in each way that SPARQLWrapper can."""
import sys

import rdflib
from SPARQLWrapper import CSV, GET, JSON, POST, POSTDIRECTLY, TURTLE, URLENCODED, XML, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import QueryBadFormed

PATTERN = "WHERE { ?person mlr9:DES0200 ?name }"
SELECT = "SELECT ?name " + PATTERN


def ask(query, answer_format, method=GET, encoding=URLENCODED):
    client = SPARQLWrapper(sys.argv[1], returnFormat=answer_format)
    client.setMethod(method)
    client.setRequestMethod(encoding)
    client.setQuery(query)
    return client.queryAndConvert()


for label, way in ("GET", [GET]), ("POST", [POST]), ("direct", [POST, POSTDIRECTLY]):
    print(label, ask(SELECT, JSON, *way)["results"]["bindings"][0]["name"]["value"])
print("XML", ask(SELECT, XML).getElementsByTagName("literal")[0].firstChild.data)
print("CSV", ask(SELECT, CSV).decode().splitlines()[1])
print("ASK", ask("ASK " + PATTERN, JSON)["boolean"])
print("Turtle", *rdflib.Graph().parse(data=ask("CONSTRUCT " + PATTERN, TURTLE), format="turtle").objects())
print("RDF/XML", *ask("CONSTRUCT " + PATTERN, XML).objects())
try:
    ask("SELECT {", JSON)
except QueryBadFormed:
    print("refused")
