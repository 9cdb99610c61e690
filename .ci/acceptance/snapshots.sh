# Real records of every era, written as Parquet by DuckDB, give each command the results of their JSON Lines.
root=$PWD
[ -d artifacts/duckdb/node_modules/@duckdb/node-api ] || npm install --silent --no-fund --no-audit --prefix artifacts/duckdb @duckdb/node-api@1.5.6-r.1

# Every seventh Work, and the other entities.
mkdir "$WORK/jsonl" "$WORK/parquet"
cp -r --no-preserve=mode "$SHARED/data/mapping/openalex" "$WORK/jsonl/snapshot"
cp -r --no-preserve=mode "$SHARED/data/mapping/openalex-2023-partial/data/concepts" "$WORK/jsonl/snapshot/data"
for part in "$WORK"/jsonl/snapshot/data/works/*/*.gz; do
  zcat "$part" | awk 'NR % 7 == 0' >"${part%.gz}.jsonl"
  rm "$part"
done
(cd artifacts/duckdb && node "$root/.ci/whole-parquet.mjs" "$WORK/jsonl/snapshot" "$WORK/parquet/snapshot")

for format in jsonl parquet; do
  cd "$WORK/$format"
  run() { "$MAPPER" "${@:2}" --out "out/$1" --quiet --json >"$1.json"; }
  run export graph export snapshot
  run stats graph stats snapshot
  run authors authors snapshot
  run link link --source "$SHARED/data/mapping/meta-2023-02.csv.gz" --target snapshot
  run dedupe dedupe snapshot
  run keywords subjects keywords snapshot
  run scheme subjects audit snapshot
  run learn subjects learn snapshot

  # An entity's triples follow the order of its keys, and a kept Work is spelt as its file spells it.
  zcat out/export/graph.nt.gz | LC_ALL=C sort >out/export/graph.nt
  wc -l <out/dedupe/deduplicated.jsonl >out/dedupe/kept
  rm out/export/graph.nt.gz out/dedupe/deduplicated.jsonl
done

diff -rq "$WORK/jsonl/out" "$WORK/parquet/out"
echo "{\"triples\": $(wc -l <out/export/graph.nt), \"kept\": $(cat out/dedupe/kept)}" |
  "$root/.ci/expect" "Parquet gives the results of JSON Lines" 'triples>=50000' 'kept>=1000'
