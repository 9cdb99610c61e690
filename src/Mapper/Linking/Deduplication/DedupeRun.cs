using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking.Blocking;
using Mapper.Linking.Comparing;

namespace Mapper.Linking.Deduplication;

/// <summary>The whole of <c>mapper dedupe</c>, from any number of inputs to clusters and a collection with one record of each.</summary>
internal sealed class DedupeRun(DedupeOptions options, ReadOptions reading, Job job)
{
    /// <summary>Of the files that hold the kept records, before the extension.</summary>
    public const string CollectionName = "deduplicated";

    public const string ClustersName = "clusters.csv";

    public DedupeSummary Run()
    {
        var rules = LinkRules.Load("dedupe", options.Rules, job);
        LinkRun.CheckInputs(options.Inputs, options.Out, job);
        using var results = new ResultFolder(options.Out, job);
        using var profiles = new Profiles(job);
        using var originals = new Originals(job);
        using var blocks = new KeyBlocks(job);
        var inputs = Load(profiles, originals, blocks);

        var merges = results.Table("merges.csv", "record_id", "other_id", "score", "evidence");
        var doubtful = results.Table("doubtful.csv", "record_id", "other_id", "score", "evidence", "doubt", "record", "other");
        var tables = new PairTables(merges, doubtful, rules, profiles, number => originals[number].Id);
        var clusters = Cluster(rules, profiles, blocks, tables);

        var kept = new KeptRecords(clusters, originals, profiles.Count);
        kept.Choose(results.Table(ClustersName, "record_id", "cluster_id", "file", "line"), job);
        var files = kept.Write(results);

        var counts = new DedupeCounts(inputs, profiles.Compared, tables.Matches, tables.Doubtful, Rejects.Of(job).Count, files);
        var json = counts.ToJson();
        results.Publish(json);
        WarnOfStaleFiles(files);
        return new DedupeSummary(counts, json);
    }

    private List<InputCount> Load(Profiles profiles, Originals originals, KeyBlocks blocks)
    {
        var withOriginals = reading with { KeepOriginals = true };
        var inputs = new List<InputCount>();
        foreach (var input in options.Inputs)
        {
            var before = profiles.Count;
            var entries = Collection.Entries(input, job, withOriginals);
            foreach (var (entry, prepared) in WorkPool.Select(job, entries, entry => (entry, PreparedRecord.Of(entry.Record))))
            {
                originals.Add(entry);
                var number = profiles.Add(prepared);
                Array.ForEach(prepared.Keys, key => blocks.Add(key, number));
            }

            inputs.Add(new InputCount(input, profiles.Count - before));
        }

        withOriginals.CheckColumnsWereFound();
        profiles.Flush();
        originals.Finish();
        return inputs;
    }

    private Clusters Cluster(LinkRules rules, Profiles profiles, KeyBlocks blocks, PairTables tables)
    {
        using var bestFirst = new SortedPairs(job, rules, _ => 0);
        using var doubtful = new SortedPairs(job, rules, _ => 0);
        foreach (var pair in profiles.Compare(blocks.PairsWithin(), rules))
        {
            var pairs = pair.Doubt == Doubt.None ? bestFirst : doubtful;
            pairs.Add(pair);
        }

        var clusters = new Clusters(profiles, rules);
        using var stage = job.Progress.Start("Clustering", bestFirst.Count, "pairs");
        foreach (var pair in bestFirst.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            stage.Advance();
            if (clusters.AreJoined(pair))
            {
                continue;
            }

            if (clusters.TryJoin(pair))
            {
                tables.Write(pair);
            }
            else
            {
                doubtful.Add(pair with { Doubt = Doubt.ClusterConflict });
            }
        }

        WriteDoubts(doubtful, clusters, rules, tables);
        return clusters;
    }

    /// <summary>One question for each two clusters is enough, so only their best pair is asked.</summary>
    private void WriteDoubts(SortedPairs doubtful, Clusters clusters, LinkRules rules, PairTables tables)
    {
        int EarlierCluster(ComparedPair pair) => Math.Min(clusters.First(pair.First), clusters.First(pair.Second));
        int LaterCluster(ComparedPair pair) => Math.Max(clusters.First(pair.First), clusters.First(pair.Second));

        using var byCluster = new SortedPairs(job, rules, EarlierCluster);
        foreach (var pair in doubtful.Read().Where(pair => !clusters.AreJoined(pair)))
        {
            byCluster.Add(pair);
        }

        foreach (var pair in byCluster.Groups().SelectMany(group => group.DistinctBy(LaterCluster)))
        {
            tables.Write(pair);
        }
    }

    private void WarnOfStaleFiles(List<string> written)
    {
        foreach (var path in Directory.GetFiles(options.Out, $"{CollectionName}.*").Order(StringComparer.Ordinal))
        {
            if (!written.Contains(Path.GetFileName(path)))
            {
                job.Warn($"{path} is left from an earlier run, and is no part of these results.");
            }
        }
    }
}
