using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Linking.Comparing;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Linking;

/// <summary>Proposes targets for a mapping's unmapped records, from what the store keeps of both sides. The four tables never change.</summary>
internal sealed class Proposals(MapResults results)
{
    public const string FileName = "proposals.csv";
    public const string DoubtfulFileName = "proposals_doubtful.csv";

    public static ProposalCounts Write(MapResults results) =>
        results.Keeps([FileName, DoubtfulFileName], $"{results.Current.Fingerprint} {LinkRules.BuiltInText}") && results.LastSummary!.Proposals is { } kept
            ? kept
            : new Proposals(results).Link();

    /// <summary>For a run that wants none. An earlier night's proposals must not pass for this one's, so their tables are emptied.</summary>
    public static ProposalCounts? WriteNone(MapResults results)
    {
        if (results.LastSummary?.Proposals is not null)
        {
            Tables(results);
        }

        return null;
    }

    private ProposalCounts Link()
    {
        using var unmapped = new Sorter<IdEntry>(results.Job, memoryShare: 0.02);
        foreach (var outcome in results.Outcomes.Read().Where(outcome => outcome.Cardinality == Cardinality.Unmapped))
        {
            unmapped.Add(new IdEntry(outcome.SourceKey));
        }

        var rules = LinkRules.Load("unmapped", null, results.Job);
        using var linker = new Linker(results.Job, rules);
        var (matches, doubtful) = Tables(results);
        var tables = new PairTables(matches, doubtful, rules, linker.Profiles, linker.Profiles.Id);
        foreach (var pair in unmapped.Count == 0 ? [] : linker.Link(Sources(unmapped), Targets()))
        {
            tables.Write(pair);
        }

        return new ProposalCounts(tables.MatchedRecords, tables.Matches, tables.Doubtful);
    }

    private static (TableWriter Matches, TableWriter Doubtful) Tables(MapResults results) =>
        (results.Folder.Table(FileName, LinkRun.LinkColumns), results.Folder.Table(DoubtfulFileName, LinkRun.DoubtfulColumns));

    /// <summary>In the order of their IDs, which is the order of the table.</summary>
    private IEnumerable<BibRecord> Sources(Sorter<IdEntry> unmapped)
    {
        using var byId = new ExternalSorter(results.Job, memoryShare: 0.05);
        var wanted = unmapped.Read().Started();
        foreach (var record in Packed(results.Store.Source, key => wanted.SkipTo(key), "Reading unmapped records"))
        {
            byId.Add(record);
        }

        for (var cursor = byId.Read(); cursor.MoveNext();)
        {
            yield return new PackedRecord(cursor.Current).Unpack();
        }
    }

    private IEnumerable<BibRecord> Targets() =>
        Packed(results.Store.Target, _ => true, "Reading stored targets").Select(record => new PackedRecord(record).Unpack());

    /// <summary>The wanted live records in the order that they lie in the store, so that each page is read once.</summary>
    private IEnumerable<byte[]> Packed(StoredCollection side, Func<ReadOnlySpan<byte>, bool> isWanted, string stageName)
    {
        using var addresses = new Sorter<RecordAddress>(results.Job, memoryShare: 0.03);
        foreach (var record in side.Records.Read())
        {
            if (record.IsLive && isWanted(record.IdKey))
            {
                addresses.Add(new RecordAddress(record.Address));
            }
        }

        using var stage = results.Job.Progress.Start(stageName, addresses.Count);
        var chunks = side.OpenChunks();
        for (var cursor = addresses.Read(); cursor.MoveNext(); stage.Advance())
        {
            yield return chunks[cursor.Current.Value].ToArray();
        }
    }
}
