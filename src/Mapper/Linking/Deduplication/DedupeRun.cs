using System.Collections;
using System.Text.Json.Nodes;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking.Blocking;
using Mapper.Linking.Comparing;

namespace Mapper.Linking.Deduplication;

/// <summary>The whole of <c>mapper dedupe</c>, from any number of inputs to clusters and a collection with one record of each.</summary>
internal sealed record DedupeRun(IReadOnlyList<string> Inputs, string Out)
{
    /// <summary>Of the files that hold the kept records, before the extension.</summary>
    public const string CollectionName = "deduplicated";

    public string? Rules { get; init; }

    public ReadOptions Reading { get; init; } = new();

    public JsonObject Run(Job job)
    {
        var rules = LinkRules.Load("dedupe", Rules, job);
        LinkRun.CheckInputs(Inputs, Out, job);
        using var results = new ResultFolder(Out, job);
        using var profiles = new Profiles(job);
        using var originals = new Originals(job);
        using var blocks = new Blocks(job);
        var inputs = Load(job, profiles, originals, blocks);

        var tables = new PairTables(
            results.Table("merges.csv", "record_id", "other_id", "score", "evidence"),
            results.Table("doubtful.csv", "record_id", "other_id", "score", "evidence", "doubt", "record", "other"),
            rules,
            profiles,
            number => originals[number].Id);
        var clusters = Cluster(job, rules, profiles, blocks, tables);
        var kept = WriteClusters(job, clusters, originals, profiles.Count, results);
        var files = originals.Formats.Select((_, format) => WriteCollection(format, kept, clusters, originals, results)).OfType<string>().ToList();
        var summary = new JsonObject
        {
            ["inputs"] = inputs,
            ["counts"] = new JsonObject
            {
                ["records"] = (long)profiles.Count,
                ["compared"] = profiles.Compared,
                ["duplicates"] = tables.Matches,
                ["clusters"] = profiles.Count - tables.Matches,
                ["doubtful"] = tables.Doubtful,
            },
            ["deduplicated"] = new JsonArray([.. files.Select(name => (JsonNode)name)]),
        };
        results.Publish(summary);
        foreach (var stale in Directory.GetFiles(Out, $"{CollectionName}.*").Where(path => !files.Contains(Path.GetFileName(path))).Order(StringComparer.Ordinal))
        {
            job.Warn($"{stale} is left from an earlier run, and is no part of these results.");
        }

        return summary;
    }

    private static Clusters Cluster(Job job, LinkRules rules, Profiles profiles, Blocks blocks, PairTables tables)
    {
        using var bestFirst = new SortedPairs(job, rules, _ => 0);
        using var doubtful = new SortedPairs(job, rules, _ => 0);
        foreach (var pair in profiles.Compare(blocks.PairsWithin(), rules))
        {
            (pair.Doubt == Doubt.None ? bestFirst : doubtful).Add(pair);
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

        // One question for each two clusters is enough, so only their best pair is asked.
        using var byCluster = new SortedPairs(job, rules, pair => Math.Min(clusters.First(pair.First), clusters.First(pair.Second)));
        foreach (var pair in doubtful.Read().Where(pair => !clusters.AreJoined(pair)))
        {
            byCluster.Add(pair);
        }

        foreach (var pair in byCluster.Groups().SelectMany(group => group.DistinctBy(pair => Math.Max(clusters.First(pair.First), clusters.First(pair.Second)))))
        {
            tables.Write(pair);
        }

        return clusters;
    }

    /// <summary>Lists each cluster's records together, under the id of the most complete, which is the one that is kept.</summary>
    private static BitArray WriteClusters(Job job, Clusters clusters, Originals originals, int count, ResultFolder results)
    {
        var kept = new BitArray(count);
        var table = results.Table("clusters.csv", "record_id", "cluster_id", "file", "line");
        using var stage = job.Progress.Start("Writing clusters", count);
        foreach (var first in Enumerable.Range(0, count).Where(record => clusters.First(record) == record))
        {
            var members = clusters.Members(first).Order().Select(number => (Number: number, Original: originals[number] with { Text = "" })).ToList();
            var best = members.MaxBy(member => member.Original.Completeness);
            kept[best.Number] = true;
            members.ForEach(member => table.Cell(member.Original.Id).Cell(best.Original.Id).Cell(member.Original.File).Cell(member.Original.Line).EndRow());
            stage.Advance(members.Count);
        }

        return kept;
    }

    /// <summary>Writes the kept records of one format, and returns the file's name; null if none was kept.</summary>
    private static string? WriteCollection(int format, BitArray kept, Clusters clusters, Originals originals, ResultFolder results)
    {
        string Origins(int record) =>
            string.Join("; ", clusters.Members(record).Order().Select(member => originals[member]).Select(origin => $"{origin.Id} ({Path.GetFileName(origin.File)}:{origin.Line})"));

        var name = $"{CollectionName}.{originals.Formats[format].Extension}";
        var entries = Enumerable.Range(0, kept.Length).Where(kept.Get).Select(number => (Number: number, Original: originals[number])).Where(record => record.Original.Format == format);
        if (!entries.Any())
        {
            return null;
        }

        originals.Formats[format].Write(results.Create(name), entries.Select(record => (record.Original.Text, Origins(record.Number))));
        return name;
    }

    private JsonArray Load(Job job, Profiles profiles, Originals originals, Blocks blocks)
    {
        var options = Reading with { KeepOriginals = true };
        var inputs = new JsonArray();
        foreach (var input in Inputs)
        {
            var before = profiles.Count;
            foreach (var (entry, prepared) in WorkPool.Select(job, Collection.Entries(input, job, options), entry => (entry, Prepared.Of(entry.Record))))
            {
                originals.Add(entry);
                var number = profiles.Add(prepared);
                Array.ForEach(prepared.Keys, key => blocks.Add(key, number));
            }

            inputs.Add(new JsonObject { ["input"] = input, ["records"] = profiles.Count - before });
        }

        options.CheckColumnsWereFound();
        profiles.Flush();
        originals.Finish();
        return inputs;
    }
}
