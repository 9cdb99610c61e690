# The four tables against an independent reading of the contract, on real and generated data.
data=$SHARED/data/mapping

# One store serves all three policies, as it would an operator who changes their mind.
check() {
  for policy in fallback paper all; do
    "$MAPPER" map --source "$1" --target "$2" --out "$WORK/out" --match $policy --max-loss 100% --quiet >/dev/null
    "$SHARED/tools/check-mapping" "$1" "$2" "$WORK/out" --match $policy | tail -n +2 | sed "s|^|$(basename "$1") $3 $policy: |"
  done
  rm -r "$WORK/out"
}

check "$data/meta.zip" "$data/openalex" real
check "$data/meta-2023-02.csv.gz" "$data/openalex" real
for era in current legacy; do
  "$SHARED/tools/make-corpus" "$WORK/$era" --works 20000 --era $era --messy --night 1
  check "$WORK/$era/meta.zip" "$WORK/$era/openalex" $era
done

"$SHARED/tools/run-cases" "$MAPPER" "$SHARED/cases" main-job

partial=(map --source "$data/meta.zip" --target "$data/openalex-2023-partial" --out "$WORK/partial" --quiet)
if "$MAPPER" "${partial[@]}" 2>"$WORK/errors"; then exit 1; fi
grep 'absent: updated_date=.*--allow-partial' "$WORK/errors"
"$MAPPER" "${partial[@]}" --allow-partial --json 2>/dev/null | .ci/expect "partial snapshot" 'source.records==16893' 'target.records>=27'

# The same dump in every container, packed by the usual tools.
cd "$WORK"
python3 -m zipfile -e current/meta.zip folder
tar czf meta.tar.gz -C folder . && cp meta.tar.gz meta.tar && tar cJf meta.tar.xz -C folder . && tar --zstd -cf meta.tar.zst -C folder .
(cd folder && 7z a ../meta.7z . >/dev/null)
"$MAPPER" map --source current/meta.zip --target current/openalex --out zip --quiet >/dev/null
for dump in folder meta.tar.gz meta.tar meta.tar.xz meta.tar.zst meta.7z; do
  "$MAPPER" map --source $dump --target current/openalex --out "out-$dump" --quiet >/dev/null
  for table in zip/*.csv; do cmp "$table" "out-$dump/$(basename "$table")"; done
  echo "$dump: the same bytes as the zip"
done
