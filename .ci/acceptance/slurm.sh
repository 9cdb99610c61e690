# Four shards on a real two-node cluster, one of them killed and requeued, give the bytes of one thread and of many.
# A task that nears its time limit is requeued too.
if [ -z "${SLURM_CONF:-}" ]; then
  exec tools/slurm/with-cluster bash -euo pipefail "$0"
fi

"$SHARED/tools/make-corpus" "$WORK/corpus" --works 20000
for threads in 1 8; do
  "$MAPPER" map --source "$WORK/corpus/meta.zip" --target "$WORK/corpus/openalex" --out "$WORK/threads-$threads" --threads $threads --quiet >/dev/null
done
"$MAPPER" authors "$SHARED/data/authors/aminer.csv" --out "$WORK/authors" --quiet >/dev/null

# This stands in for the program. On their first tries, map's shard 2 is killed as soon as it has begun to write, and authors' shard 2 stalls.
cat >"$WORK/unlucky" <<'SCRIPT'
#!/usr/bin/env bash
case "${SLURM_RESTART_COUNT:-0} $*" in
  "0 index "*" 2/4") (until [ -e "$WORK/on a cluster/shards/2.db" ]; do sleep 0.01; done && kill -KILL $$) & ;;
  "0 authors "*" 2/2") sleep 300 ;;
esac
exec "$PROGRAM" "$@"
SCRIPT
chmod +x "$WORK/unlucky"
export PROGRAM=$MAPPER WORK
MAPPER=$WORK/unlucky tools/slurm/submit 4 map "$WORK/corpus/meta.zip" "$WORK/corpus/openalex" "$WORK/on a cluster" >/dev/null
MAPPER=$WORK/unlucky SBATCH_TIMELIMIT=1 tools/slurm/submit 2 authors "$SHARED/data/authors/aminer.csv" "$WORK/authors-100%sharded" >/dev/null

deadline=$((SECONDS + 300))
while [ -n "$(squeue -h)" ]; do
  ((SECONDS < deadline))
  sleep 0.5
done

jobs=$(scontrol -o show job)
grep -q 'ArrayTaskId=2 JobName=mapper-map .*JobState=COMPLETED .*Restarts=1' <<<"$jobs"
grep -q 'ArrayTaskId=2 JobName=mapper-authors .*JobState=COMPLETED .*Restarts=[1-3]' <<<"$jobs"
grep -q 'The time limit is near' "$WORK/authors-100%sharded/logs/shard-2.log"
grep -q ' NodeList=one ' <<<"$jobs"
grep -q ' NodeList=two ' <<<"$jobs"
for table in "$WORK"/threads-1/*.csv "$WORK/threads-1/summary.json"; do
  cmp "$table" "$WORK/threads-8/$(basename "$table")"
  cmp "$table" "$WORK/on a cluster/$(basename "$table")"
done
cmp "$WORK/authors/clusters.csv" "$WORK/authors-100%sharded/clusters.csv"
echo "1 thread, 8 threads and 4 shards on 2 nodes, with one killed and one out of time: the same bytes"
