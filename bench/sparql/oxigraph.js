// Oxigraph's side of the benchmark. It writes a measurement as JSON.
const fs = require("fs");
const [modulePath, dataPath, minRuns, minMilliseconds, ...queries] = process.argv.slice(2);
const oxigraph = require(modulePath);

// Reading in pieces keeps the file's text out of the memory figure.
function* pieces(path) {
  const file = fs.openSync(path);
  const buffer = Buffer.alloc(1 << 16);
  for (let size; (size = fs.readSync(file, buffer)) > 0; ) yield buffer.subarray(0, size);
}

const store = new oxigraph.Store();
const loadStart = performance.now();
store.load(pieces(dataPath), { format: "application/n-triples", no_transaction: true });
const load = performance.now() - loadStart;

const times = [];
const answers = [];
for (const query of queries) {
  const runs = [];
  let answer;
  for (const first = performance.now(); runs.length < Number(minRuns) || performance.now() - first < Number(minMilliseconds); ) {
    const start = performance.now();
    answer = store.query(query, { results_format: "application/sparql-results+json" });
    runs.push(performance.now() - start);
  }
  times.push(runs.sort((a, b) => a - b)[runs.length >> 1]);
  answers.push(answer);
}

const name = `Oxigraph ${require(`${modulePath}/package.json`).version} (WebAssembly)`;
process.stdout.write(JSON.stringify({ name, load, memory: 1024 * process.resourceUsage().maxRSS, times, answers }));
