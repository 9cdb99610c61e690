using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>What happened to which IDs since the indexes were last brought up to date.</summary>
internal sealed class IndexChanges(StoredCollection collection, Job job) : IDisposable
{
    private readonly Sorter<IndexChange> copies = new(job);
    private readonly HashSet<long> addedParts = [];

    /// <summary>The changes in the lists of merged and deleted IDs.</summary>
    public Sorter<IndexChange> InLists { get; } = new(job, memoryShare: 0.03);

    public long Count => copies.Count + InLists.Count;

    /// <summary>Adds the copies in a stored part, unless they were added while it was read.</summary>
    public void Add(Part part)
    {
        if (!addedParts.Contains(part.Id))
        {
            collection.OpenChunks().ReadPart(part.Id, StartAdding(part));
        }
    }

    /// <summary>Returns the step that adds one copy of the part's. It must be given them all.</summary>
    public Chunks.Visit StartAdding(Part part)
    {
        addedParts.Add(part.Id);
        return (address, record) => copies.Add(IndexChange.Added(record, new Copy(part.Id, address)));
    }

    public void Drop(Part part) => collection.OpenChunks().ReadPart(part.Id, (_, record) => copies.Add(IndexChange.Dropped(record)));

    /// <summary>Notes how the list of retired IDs differs from the stored one.</summary>
    public void Retire(Cursor<RetiredId> listed)
    {
        var stored = collection.Retired.Read().Started();
        foreach (var now in listed)
        {
            for (; stored.HasEntry && stored.Current.IdKey.SequenceCompareTo(now.IdKey) < 0; stored.MoveNext())
            {
                InLists.Add(IndexChange.InLists(ChangeKind.Unlisted, stored.Current));
            }

            if (!stored.IsAt(now.IdKey))
            {
                InLists.Add(IndexChange.InLists(ChangeKind.Retired, now));
                continue;
            }

            if (!now.SurvivorKey.SequenceEqual(stored.Current.SurvivorKey))
            {
                InLists.Add(IndexChange.InLists(ChangeKind.Redirected, now));
            }

            stored.MoveNext();
        }

        for (; stored.HasEntry; stored.MoveNext())
        {
            InLists.Add(IndexChange.InLists(ChangeKind.Unlisted, stored.Current));
        }
    }

    public ChangedRecord Read()
    {
        var all = InLists.Count == 0 ? copies.Read() : new Cursor<IndexChange>(new MergedCursor([copies.Read().Untyped, InLists.Read().Untyped]));
        return new ChangedRecord(all.Started());
    }

    public void Dispose()
    {
        copies.Dispose();
        InLists.Dispose();
    }
}
