// Writes the Parquet twin of a snapshot with all its columns. DuckDB is the independent writer, and infers the schema.
// Usage: node whole-parquet.mjs SNAPSHOT OUT   (from a folder with @duckdb/node-api installed)
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";

const { DuckDBInstance } = createRequire(`${process.cwd()}/`)("@duckdb/node-api");
const [from, to] = process.argv.slice(2);
const db = await (await DuckDBInstance.create(":memory:")).connect();

// OpenAlex stores an abstract as JSON text.
function withAbstractAsText(line) {
  const record = JSON.parse(line);
  record.abstract_inverted_index &&= JSON.stringify(record.abstract_inverted_index);
  return JSON.stringify(record);
}

for (const file of readdirSync(from, { recursive: true }).filter((name) => /\.(gz|jsonl|csv)$/.test(name))) {
  const [source, target] = [join(from, file), join(to, file)];
  mkdirSync(dirname(target), { recursive: true });
  if (file.includes(".csv")) {
    copyFileSync(source, target);
    continue;
  }

  const bytes = file.endsWith(".gz") ? gunzipSync(readFileSync(source)) : readFileSync(source);
  const plain = `${target}.plain`;
  writeFileSync(plain, bytes.toString().split("\n").filter(Boolean).map(withAbstractAsText).join("\n"));
  await db.run(`COPY (FROM read_json('${plain}', format='newline_delimited', hive_partitioning=false, sample_size=-1, field_appearance_threshold=0))
    TO '${target.replace(/(\.jsonl)?\.\w+$/, ".parquet")}' (COMPRESSION snappy)`);
  rmSync(plain);
}
