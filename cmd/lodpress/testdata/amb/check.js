// node check.js NODE_MODULES SCHEMAS < lines: prints the number and the faults of each line that AMB's schemas refuse.
const fs = require("fs");
const path = require("path");
const [modules, schemas] = process.argv.slice(2).map((dir) => path.resolve(dir));
const ajv = new (require(path.join(modules, "ajv")))({ strict: false });
require(path.join(modules, "ajv-formats"))(ajv);
for (const name of fs.readdirSync(schemas)) {
  ajv.addSchema(JSON.parse(fs.readFileSync(path.join(schemas, name), "utf8")), name);
}
const valid = ajv.getSchema("schema.json");
fs.readFileSync(0, "utf8").split("\n").forEach((line, i) => {
  if (line && !valid(JSON.parse(line))) console.log(i + 1, ajv.errorsText(valid.errors), line.slice(0, 200));
});
