// Applies SPARQL updates to one Oxigraph store in turn, and saves its quads after each: apply-sparql.mjs UPDATE SAVED [UPDATE SAVED ...]
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { Store } = createRequire(import.meta.url)("../artifacts/node/node_modules/oxigraph");
const store = new Store();
const paths = process.argv.slice(2);
for (let at = 0; at < paths.length; at += 2) {
  store.update(readFileSync(paths[at], "utf8"));
  const quads = store.match().map((quad) => [quad.graph, quad.subject, quad.predicate, quad.object].map((term) => term.value));
  writeFileSync(paths[at + 1], JSON.stringify(quads));
}
