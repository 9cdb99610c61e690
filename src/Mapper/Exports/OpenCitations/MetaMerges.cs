using Mapper.Collections;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;
using Mapper.Triage.Causes;

namespace Mapper.Exports.OpenCitations;

/// <summary>
/// Finds the OMIDs that are one work, among those that share a target. A merge is hard to undo, so sharing the target
/// is not enough: they must share a PID too, or with <paramref name="withSplit"/> be diagnosed as one work under several.
/// </summary>
internal sealed class MetaMerges(StoredCollection source, bool withSplit, Job job) : IDisposable
{
    private readonly ExternalSorter candidates = new(job, memoryShare: 0.06);
    private readonly EntryWriter entry = new();

    /// <summary>Takes a record whose one link stands.</summary>
    public void Consider(Outcome outcome)
    {
        if (outcome is { Cardinality: Cardinality.ManyToOne, Verdict: { } verdict } && !verdict.Conflicts.Any(conflict => conflict.Kind == Cause.Title.Name))
        {
            candidates.Add(entry.Clear().Raw(outcome.TargetKeys).Raw(outcome.SourceKey).Text(verdict.Diagnosis.Cause));
        }
    }

    /// <summary>Writes a row for each set of duplicates, and returns how many OMIDs would go. The lowest survives.</summary>
    public long Write(TableWriter table)
    {
        var merged = 0L;
        for (var cursor = candidates.Read().Started(); cursor.HasEntry;)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var sharers = new List<(string Id, string Cause)>();
            for (var target = RecordId.KeyOf(cursor.Current).ToArray(); cursor.IsAt(target); cursor.MoveNext())
            {
                var reader = new EntryReader(cursor.Current[target.Length..]);
                sharers.Add((reader.Id(), reader.Text()));
            }

            foreach (var same in Duplicates(sharers).Where(same => same.Count > 1))
            {
                // Meta splits the list at a semicolon and a space.
                table.Row(Address(same[0]), string.Join("; ", same.Skip(1).Select(Address)));
                merged += same.Count - 1;
            }
        }

        return merged;
    }

    public void Dispose() => candidates.Dispose();

    private static string Address(string omid) => "https://w3id.org/oc/meta/" + omid["omid:".Length..];

    private IEnumerable<List<string>> Duplicates(List<(string Id, string Cause)> sharers)
    {
        if (withSplit && sharers.TrueForAll(sharer => sharer.Cause == Cause.SplitSource.Name || sharer.Cause == Cause.DuplicateSource.Name))
        {
            return [sharers.ConvertAll(sharer => sharer.Id)];
        }

        var ids = sharers.Where(sharer => sharer.Cause == Cause.DuplicateSource.Name).Select(sharer => sharer.Id).ToList();
        var sets = new DisjointSets(ids.Count);

        // A book's chapters may all carry its ISBN.
        var holders = new Dictionary<Pid, int>();
        foreach (var (index, id) in ids.Index())
        {
            foreach (var pid in source.Find(id)!.Pids.Where(pid => pid.Scheme != PidScheme.Isbn && !holders.TryAdd(pid, index)))
            {
                sets.Union(index, holders[pid]);
            }
        }

        return sets.Groups().Select(same => same.Select(index => ids[index]).ToList());
    }
}
