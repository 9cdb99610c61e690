# Author disambiguation on the six labelled sets. The default rules were fitted on these, so they are also fitted
# again with blocks held out.
data=$SHARED/data/authors

score() { # SET INPUT RULES
  "$MAPPER" authors "$2" --rules "$3" --out "$WORK/out" --quiet >/dev/null
  "$SHARED/tools/score" clusters "$data/$1.truth.csv" "$WORK/out/clusters.csv"
}

below() { python3 -c "print(round($1 - $2, 4))"; }
f1() { python3 -c "import json, sys; print(json.load(sys.stdin)['b3_f1'])"; }

while read -r set precision recall; do
  score "$set" "$data/$set.csv" paper-precision | .ci/expect "$set, paper-precision" "b3_f1>=$(below "$precision" 0.04)"
  score "$set" "$data/$set.csv" paper-recall | .ci/expect "$set, paper-recall" "b3_f1>=$(below "$recall" 0.04)"
  score "$set" "$data/$set.csv" default | tee "$WORK/default.json" | .ci/expect "$set, default" 'b3_f1>=0.9'
  mv "$WORK/out" "$WORK/$set"

  python3 - "$data/$set.csv" "$WORK" <<'PYTHON'
import csv, random, sys
rows = list(csv.DictReader(open(sys.argv[1], encoding="utf-8", newline="")))
random.Random(1).shuffle(rows)
for name, columns in (("shuffled", list(rows[0])), ("unblocked", [column for column in rows[0] if column != "block"])):
    with open(f"{sys.argv[2]}/{name}.csv", "w", encoding="utf-8", newline="") as file:
        table = csv.DictWriter(file, columns, extrasaction="ignore")
        table.writeheader()
        table.writerows(rows)
PYTHON
  score "$set" "$WORK/unblocked.csv" default | .ci/expect "$set, without blocks" "b3_f1>=$(below "$(f1 <"$WORK/default.json")" 0.02)"

  "$MAPPER" authors "$WORK/shuffled.csv" --threads 1 --out "$WORK/out" --quiet >/dev/null
  for table in clusters profiles joins doubtful; do cmp "$WORK/$set/$table.csv" "$WORK/out/$table.csv"; done
  echo "$set: the same tables for shuffled rows on one thread"
done <<'BASELINES'
aminer 0.755 0.814
qian 0.734 0.765
pubmed 0.698 0.756
BASELINES

"$MAPPER" authors fit "$data"/{aminer,qian,pubmed,han,inspire}.csv "$data/acl.csv.gz" \
  --truth "$data"/{aminer,qian,pubmed,han,inspire,acl}.truth.csv --out "$WORK/fit" --quiet >/dev/null
while read -r number set least; do
  "$SHARED/tools/score" clusters "$data/$set.truth.csv" "$WORK/fit/held-out-$number.csv" | .ci/expect "$set, cross-validated" "b3_f1>=$least"
done <<'TARGETS'
1 aminer 0.9
2 qian 0.9
3 pubmed 0.9
4 han 0.93
5 inspire 0.87
6 acl 0.96
TARGETS

"$SHARED/tools/run-cases" "$MAPPER" "$SHARED/cases" names

# A twentieth of the papers is added to a result of the others.
awk 'NR == 1 || NR % 20' "$data/han.csv" >"$WORK/most.csv"
awk 'NR == 1 || NR % 20 == 0' "$data/han.csv" >"$WORK/rest.csv"
"$MAPPER" authors "$WORK/most.csv" --out "$WORK/grown" --quiet >/dev/null
cp "$WORK/grown/clusters.csv" "$WORK/before.csv"
"$MAPPER" authors "$WORK/rest.csv" --add-to "$WORK/grown" --quiet >/dev/null
whole=$(score han "$data/han.csv" default | f1)
"$SHARED/tools/score" clusters "$data/han.truth.csv" "$WORK/grown/clusters.csv" |
  .ci/expect "han, added to (a whole run has $whole)" "b3_f1>=$(below "$whole" 0.01)"
python3 - "$WORK/before.csv" "$WORK/grown/clusters.csv" <<'PYTHON' | .ci/expect "han, earlier mentions that moved" 'share<=0.01'
import csv, json, sys
before, after = ({row["mention_id"]: row["cluster_id"] for row in csv.DictReader(open(path, encoding="utf-8"))} for path in sys.argv[1:])
print(json.dumps({"share": sum(after[mention] != cluster for mention, cluster in before.items()) / len(before)}))
PYTHON

"$MAPPER" map --source "$SHARED/data/mapping/meta.zip" --target "$SHARED/data/mapping/openalex" --out "$WORK/map" --quiet >/dev/null
"$MAPPER" authors link "$WORK/map" --out "$WORK/agents" --json --quiet 2>/dev/null |
  python3 -c "import json, sys; counts = json.load(sys.stdin)['counts']; print(json.dumps({'share': counts['paired'] / counts['mentions']}))" |
  .ci/expect "mentions of linked works that are paired" 'share>=0.85'
