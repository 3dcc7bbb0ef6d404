// Reads [{data, queries}] as JSON and writes Oxigraph's answers to each list of queries.
const oxigraph = require(process.argv[2]);

const answers = JSON.parse(require("fs").readFileSync(0, "utf8")).map(({ data, queries }) => {
  const store = new oxigraph.Store();
  store.load(data, { format: "application/trig" });
  return queries.map((query) =>
    store.query(query, { results_format: query.includes("CONSTRUCT") ? "application/n-triples" : "application/sparql-results+json" }),
  );
});
process.stdout.write(JSON.stringify(answers));
