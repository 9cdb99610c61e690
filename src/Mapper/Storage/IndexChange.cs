using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Sorting;

namespace Mapper.Storage;

internal enum ChangeKind
{
    CopyDropped,
    CopyAdded,

    /// <summary>It is new to the lists of merged and deleted IDs.</summary>
    Retired,

    /// <summary>It stays in those lists, with another survivor or with none.</summary>
    Redirected,

    /// <summary>It has left those lists.</summary>
    Unlisted,
}

/// <summary>One thing that happened to an ID. Changes sort by ID, and added copies then by part and line.</summary>
internal readonly ref struct IndexChange : IEntry<IndexChange>
{
    private readonly long line;

    private IndexChange(ReadOnlySpan<byte> idKey, ChangeKind kind, Copy copy, long line, ReadOnlySpan<byte> detail)
    {
        IdKey = idKey;
        Kind = kind;
        Copy = copy;
        this.line = line;
        Detail = detail;
    }

    public ReadOnlySpan<byte> IdKey { get; }

    public ChangeKind Kind { get; }

    /// <summary>The copy that was added.</summary>
    public Copy Copy { get; }

    /// <summary>For an added copy, its <see cref="PackedRecord.Head"/> after the ID. For a change in the lists, the survivor that they name or named.</summary>
    public ReadOnlySpan<byte> Detail { get; }

    public static IndexChange Added(PackedRecord record, Copy copy) =>
        new(record.IdKey, ChangeKind.CopyAdded, copy, record.Line, record.Head[record.IdKey.Length..]);

    public static IndexChange Dropped(PackedRecord record) => new(record.IdKey, ChangeKind.CopyDropped, default, 0, default);

    public static IndexChange InLists(ChangeKind kind, RetiredId id) => new(id.IdKey, kind, default, 0, id.SurvivorKey);

    public static IndexChange Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        var id = reader.IdKey();
        var kind = (ChangeKind)reader.Byte();
        if (kind != ChangeKind.CopyAdded)
        {
            return new IndexChange(id, kind, default, 0, reader.Rest);
        }

        var part = reader.Number();
        var line = reader.Number();
        return new IndexChange(id, kind, new Copy(part, reader.Number()), line, reader.Rest);
    }

    public void Write(EntryWriter entry)
    {
        entry.Raw(IdKey).Byte((int)Kind);
        if (Kind == ChangeKind.CopyAdded)
        {
            entry.Number(Copy.Part).Number(line).Number(Copy.Address);
        }

        entry.Raw(Detail);
    }
}

/// <summary>Walks the changes an ID at a time.</summary>
internal sealed class ChangedRecord(Cursor<IndexChange> changes)
{
    private readonly EntryWriter head = new();
    private readonly EntryWriter formerSurvivor = new();
    private int idLength;

    public ReadOnlySpan<byte> IdKey => head.Span[..idLength];

    public List<Copy> NewCopies { get; } = [];

    /// <summary>The head of the last of <see cref="NewCopies"/>, which is nearly always the one that counts.</summary>
    public ReadOnlySpan<byte> LastHead => head.Span;

    public bool IsRetired { get; private set; }

    public bool IsUnlisted { get; private set; }

    public bool LostCopy { get; private set; }

    /// <summary>What an unlisted ID had been merged into; empty if it had been deleted.</summary>
    public ReadOnlySpan<byte> FormerSurvivorKey => formerSurvivor.Span;

    /// <summary>OpenAlex takes a record out of its partition when it changes or retires it.</summary>
    public bool LeavesOldPartition => IsRetired || NewCopies.Count > 0;

    /// <summary>Moves on to an ID, and tells whether anything happened to it. IDs must come in order.</summary>
    public bool MoveTo(ReadOnlySpan<byte> idKey) => IdKey.SequenceEqual(idKey) || (changes.SkipTo(idKey) && MoveNext());

    public bool MoveNext()
    {
        if (!changes.HasEntry)
        {
            return false;
        }

        idLength = head.Clear().Raw(RecordId.KeyOf(changes.Untyped.Current)).Length;
        IsRetired = IsUnlisted = LostCopy = false;
        NewCopies.Clear();
        do
        {
            Take(changes.Current);
        }
        while (changes.MoveNext() && changes.IsAt(IdKey));
        return true;
    }

    private void Take(IndexChange change)
    {
        switch (change.Kind)
        {
            case ChangeKind.CopyAdded:
                NewCopies.Add(change.Copy);
                head.Length = idLength;
                head.Raw(change.Detail);
                break;
            case ChangeKind.CopyDropped:
                LostCopy = true;
                break;
            case ChangeKind.Retired:
                IsRetired = true;
                break;
            case ChangeKind.Unlisted:
                IsUnlisted = true;
                formerSurvivor.Clear().Raw(change.Detail);
                break;
        }
    }
}
