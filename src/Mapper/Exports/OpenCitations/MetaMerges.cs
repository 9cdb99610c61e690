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
    private readonly Sorter<Sharer> candidates = new(job, memoryShare: 0.06);

    /// <summary>Takes a record whose one link stands. A set is written only if one of its records is new to Meta's curators.</summary>
    public void Consider(Outcome outcome, bool isNew)
    {
        if (outcome is { Cardinality: Cardinality.ManyToOne, Verdict: { } verdict }
            && !verdict.Conflicts.Any(conflict => conflict.Kind == Cause.Title.Name))
        {
            candidates.Add(new Sharer(outcome.TargetIds[0], outcome.SourceId, verdict.Diagnosis.Cause, isNew));
        }
    }

    /// <summary>Writes a row for each set of duplicates, and returns how many OMIDs would go. The lowest survives.</summary>
    public long Write(TableWriter table)
    {
        var merged = 0L;
        foreach (var sharers in Candidates().InRunsOf(sharer => sharer.TargetId))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var fresh = sharers.Where(sharer => sharer.IsNew).Select(sharer => sharer.SourceId).ToHashSet();
            foreach (var same in fresh.Count == 0 ? [] : Duplicates(sharers).Where(same => same.Count > 1 && same.Exists(fresh.Contains)))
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

    private IEnumerable<Sharer> Candidates()
    {
        foreach (var sharer in candidates.Read())
        {
            yield return sharer;
        }
    }

    private IEnumerable<List<string>> Duplicates(List<Sharer> sharers)
    {
        if (withSplit && sharers.TrueForAll(sharer => sharer.Cause == Cause.SplitSource.Name || sharer.Cause == Cause.DuplicateSource.Name))
        {
            return [sharers.ConvertAll(sharer => sharer.SourceId)];
        }

        var ids = sharers.Where(sharer => sharer.Cause == Cause.DuplicateSource.Name).Select(sharer => sharer.SourceId).ToList();
        var sets = new DisjointSets(ids.Count);

        // A book's chapters may all carry its ISBN.
        var holders = new Dictionary<Pid, int>();
        foreach (var (index, id) in ids.Index())
        {
            foreach (var pid in source.Find(id)!.Pids.Where(pid => pid.Scheme != PidScheme.Isbn))
            {
                if (!holders.TryAdd(pid, index))
                {
                    sets.Union(index, holders[pid]);
                }
            }
        }

        return sets.Groups().Select(same => same.Select(index => ids[index]).ToList());
    }

    /// <summary>A source record whose target others find too.</summary>
    private readonly record struct Sharer(string TargetId, string SourceId, string Cause, bool IsNew) : IEntry<Sharer>
    {
        public static Sharer Read(ReadOnlySpan<byte> bytes)
        {
            var fields = new EntryReader(bytes);
            return new Sharer(fields.Id(), fields.Id(), fields.Text(), fields.Flag());
        }

        public void Write(EntryWriter entry) => entry.Id(TargetId).Id(SourceId).Text(Cause).Flag(IsNew);
    }
}
