# Four shards on a real two-node cluster, one of them killed and requeued, give the bytes of one thread and of many.
if [ -z "${SLURM_CONF:-}" ]; then
  exec tools/slurm/with-cluster bash -euo pipefail "$0"
fi

"$SHARED/tools/make-corpus" "$WORK/corpus" --works 20000
for threads in 1 8; do
  "$MAPPER" map --source "$WORK/corpus/meta.zip" --target "$WORK/corpus/openalex" --out "$WORK/threads-$threads" --threads $threads --quiet >/dev/null
done
"$MAPPER" authors "$SHARED/data/authors/aminer.csv" --out "$WORK/authors" --quiet >/dev/null

tools/slurm/submit 4 map "$WORK/corpus/meta.zip" "$WORK/corpus/openalex" "$WORK/on a cluster" >/dev/null
tools/slurm/submit 2 authors "$SHARED/data/authors/aminer.csv" "$WORK/authors-100%sharded" >/dev/null

# Shard 2 is killed as soon as it has begun to write.
deadline=$((SECONDS + 300))
until [ -e "$WORK/on a cluster/shards/2.db" ] && pkill -KILL -f -- "$WORK/on a cluster/shards/2.db --shard 2/4"; do
  ((SECONDS < deadline))
  sleep 0.01
done
while [ -n "$(squeue -h)" ]; do
  ((SECONDS < deadline))
  sleep 0.5
done

jobs=$(scontrol -o show job)
grep -q 'ArrayTaskId=2 JobName=mapper-map .*JobState=COMPLETED .*Restarts=1' <<<"$jobs"
grep -q ' NodeList=one ' <<<"$jobs"
grep -q ' NodeList=two ' <<<"$jobs"
for table in "$WORK"/threads-1/*.csv "$WORK/threads-1/summary.json"; do
  cmp "$table" "$WORK/threads-8/$(basename "$table")"
  cmp "$table" "$WORK/on a cluster/$(basename "$table")"
done
cmp "$WORK/authors/clusters.csv" "$WORK/authors-100%sharded/clusters.csv"
echo "1 thread, 8 threads and 4 shards on 2 nodes, with one killed and requeued: the same bytes"
