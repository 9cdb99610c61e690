using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Storage;

internal enum ChangeKind
{
    CopyDropped,
    CopyAdded,
    Retired,
    Restored,
}

/// <summary>What happened to which IDs since the indexes were last brought up to date.</summary>
internal sealed class IndexChanges(StoredCollection collection, Job job) : IDisposable
{
    private readonly ExternalSorter copies = new(job);
    private readonly EntryWriter entry = new();
    private readonly HashSet<long> addedParts = [];

    /// <summary>An ID and its <see cref="ChangeKind"/>, followed by the ID that it is merged into, if any.</summary>
    public ExternalSorter Retirements { get; } = new(job, memoryShare: 0.03);

    public long Count => copies.Count + Retirements.Count;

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
        return (address, record) =>
            copies.Add(entry.Clear().Raw(record.IdKey).Byte((int)ChangeKind.CopyAdded).Number(part.Id).Number(record.Line).Number(address).Raw(record.Head[record.IdKey.Length..]));
    }

    public void Drop(Part part) => collection.OpenChunks().ReadPart(part.Id, (_, record) => copies.Add(entry.Clear().Raw(record.IdKey).Byte((int)ChangeKind.CopyDropped)));

    /// <summary>Notes how the list of retired IDs differs from the stored one.</summary>
    public void Retire(EntryCursor listed)
    {
        var stored = collection.Retired.Read().Started();
        for (listed.MoveNext(); listed.HasEntry || stored.HasEntry;)
        {
            var order = !listed.HasEntry ? 1 : !stored.HasEntry ? -1 : RecordId.KeyOf(listed.Current).SequenceCompareTo(RecordId.KeyOf(stored.Current));
            var id = RecordId.KeyOf(order > 0 ? stored.Current : listed.Current);
            if (order > 0)
            {
                Retirements.Add(entry.Clear().Raw(id).Byte((int)ChangeKind.Restored));
            }
            else if (order < 0 || !listed.Current.SequenceEqual(stored.Current))
            {
                Retirements.Add(entry.Clear().Raw(id).Byte((int)ChangeKind.Retired).Raw(listed.Current[id.Length..]));
            }

            _ = (order <= 0 && listed.MoveNext(), order >= 0 && stored.MoveNext());
        }
    }

    public ChangedRecord Read() => new((Retirements.Count == 0 ? copies.Read() : new MergedCursor([copies.Read(), Retirements.Read()])).Started());

    /// <summary>
    /// How many records these changes take out of each stored part. Null if a restored record has no copy in sight,
    /// for then it may have gone back into any part.
    /// </summary>
    public Dictionary<long, long>? CountDepartures()
    {
        var departures = new Dictionary<long, long>();
        var records = collection.Records.Read().Started();
        for (var change = Read(); change.MoveNext();)
        {
            if (!records.SkipTo(change.IdKey))
            {
                if (change.IsRestored && change.NewCopies.Count == 0)
                {
                    return null;
                }

                continue;
            }

            for (var stored = new EntryReader(new RecordEntry(records.Current).Copies); change.LeavesOldPartition && !stored.AtEnd; stored.Number())
            {
                var part = stored.Number();
                departures[part] = departures.GetValueOrDefault(part) + 1;
            }
        }

        return departures;
    }

    public void Dispose()
    {
        copies.Dispose();
        Retirements.Dispose();
    }
}

/// <summary>Walks the changes an ID at a time.</summary>
internal sealed class ChangedRecord(EntryCursor changes)
{
    private readonly EntryWriter head = new();
    private int idLength;
    private bool isRetired;

    public ReadOnlySpan<byte> IdKey => head.Span[..idLength];

    public List<(long Part, long Address)> NewCopies { get; } = [];

    /// <summary>The head of the last of <see cref="NewCopies"/>, which is nearly always the one that counts.</summary>
    public ReadOnlySpan<byte> LastHead => head.Span;

    public bool IsRestored { get; private set; }

    /// <summary>OpenAlex takes a record out of its partition when it changes or retires it.</summary>
    public bool LeavesOldPartition => isRetired || NewCopies.Count > 0;

    public bool MoveNext()
    {
        if (!changes.HasEntry)
        {
            return false;
        }

        (idLength, isRetired, IsRestored) = (head.Clear().Raw(RecordId.KeyOf(changes.Current)).Length, false, false);
        NewCopies.Clear();
        do
        {
            var change = new EntryReader(changes.Current[idLength..]);
            var kind = (ChangeKind)change.Byte();
            isRetired |= kind == ChangeKind.Retired;
            IsRestored |= kind == ChangeKind.Restored;
            if (kind == ChangeKind.CopyAdded)
            {
                var (part, _, address) = (change.Number(), change.Number(), change.Number());
                NewCopies.Add((part, address));
                head.Length = idLength;
                head.Raw(change.Rest);
            }
        }
        while (changes.MoveNext() && changes.IsAt(IdKey));
        return true;
    }
}
