# Causes against those that were planted, the real records with several DOIs, provenance and the reports.
data=$SHARED/data
works=${WORKS:-50000}

for era in current legacy; do
  "$SHARED/tools/make-corpus" "$WORK/$era" --works "$works" --era $era
  "$MAPPER" map --source "$WORK/$era/meta.zip" --target "$WORK/$era/openalex" --out "$WORK/$era/out" --quiet >/dev/null
  "$SHARED/tools/score" causes "$WORK/$era/planted.csv" "$WORK/$era/out" >"$WORK/score.json"
  cat "$WORK/score.json"
  .ci/expect "causes, $era" 'worst>=0.95' 'suggestion>=0.95' <"$WORK/score.json"
  echo "{\"bytes\": $(wc -c <"$WORK/$era/out/report.html")}" | .ci/expect "report, $era" 'bytes<=5000000'
done

tools/causes-from-dois "$data/mapping/meta.zip" "$data/mapping/meta-2023-02.csv.gz" | .ci/expect "real DOIs" 'records>=199' 'unknown_share<=0.12'

"$MAPPER" map --source "$data/mapping/meta.zip" --target "$data/mapping/openalex" --out "$WORK/real" --quiet >/dev/null
"$MAPPER" provenance "$data/provenance" --out "$WORK/real" --json --quiet | .ci/expect provenance 'counts.resources==1173' 'counts.merged==2' 'counts.deleted==2'
"$MAPPER" lookup br/062203612593 --store "$WORK/real/mapper.db" | grep 'merged into omid:br/06101234191'

tools/make-reports "$WORK/reports" >/dev/null
# The pages in reports/ are what the program makes today, but for the days of the runs.
undated() { sed -E 's/([Rr]un [0-9]+ on) [0-9]{4}-[0-9]{2}-[0-9]{2}/\1 DAY/g; s/[0-9]{2}-[0-9]{2} \(run/DAY (run/g' "$1"; }
diff <(ls reports) <(ls "$WORK/reports")
for page in reports/*; do
  cmp <(undated "$page") <(undated "$WORK/$page") || { echo "$page is out of date: run tools/make-reports."; exit 1; }
done
