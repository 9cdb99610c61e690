using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>Changes a <see cref="SortedTable"/> in one pass, with keys in rising order. Only the blocks that they fall in are written again.</summary>
internal sealed class SortedTableEditor(SortedTable table)
{
    // What a row needs besides its entries and its last entry.
    private const int RowOverhead = 96;

    private readonly BlockReader old = new();
    private readonly EntryWriter packed = new(Store.PageSize);
    private readonly EntryWriter previous = new();
    private readonly EntryWriter taken = new();
    private bool opened;
    private bool hasOld;

    private int Room => Store.PageSize - RowOverhead - packed.Length;

    /// <summary>Removes the first entry that starts with the key, and returns it; empty if there is none.</summary>
    public ReadOnlySpan<byte> Take(scoped ReadOnlySpan<byte> key)
    {
        MoveTo(key);
        if (!hasOld || !old.Entry.Span.StartsWith(key))
        {
            return default;
        }

        taken.Clear().Raw(old.Entry.Span);
        hasOld = old.MoveNext();
        return taken.Span;
    }

    /// <summary>Whether the table had this very entry before the edit.</summary>
    public bool Has(scoped ReadOnlySpan<byte> entry)
    {
        MoveTo(entry);
        return hasOld && old.Entry.Span.SequenceEqual(entry);
    }

    /// <summary>Adds an entry, unless it was just added.</summary>
    public void Put(ReadOnlySpan<byte> entry)
    {
        MoveTo(entry);
        Append(entry);
    }

    public void Finish()
    {
        CopyRest();
        Flush();
    }

    private void MoveTo(ReadOnlySpan<byte> key)
    {
        if (!opened || old.EndsBefore(key))
        {
            Open(key);
        }

        CopyBefore(key);
    }

    /// <summary>Only the first entry of a stretch has a new neighbour, so the others are copied as they are packed.</summary>
    private void CopyBefore(ReadOnlySpan<byte> key)
    {
        for (; hasOld && old.Entry.Span.SequenceCompareTo(key) < 0; hasOld = old.MoveNext())
        {
            Append(old.Entry.Span);
            packed.Raw(old.SkipBefore(key, Room));
            previous.Clear().Raw(old.Entry.Span);
        }
    }

    private void Open(ReadOnlySpan<byte> key)
    {
        // Going straight on into the next block keeps blocks full where changes are dense.
        CopyRest();
        if (!opened || (table.Load([.. old.Last, 0], old) && old.EndsBefore(key)))
        {
            Flush();
            table.Load(key, old);
        }

        if (old.Id is { } id)
        {
            table.Delete(id);
        }

        (opened, hasOld) = (true, old.MoveNext());
    }

    private void CopyRest()
    {
        if (hasOld)
        {
            CopyBefore([.. old.Last, 0]);
        }
    }

    private void Append(ReadOnlySpan<byte> entry)
    {
        var shared = entry.CommonPrefixLength(previous.Span);
        if (shared == entry.Length && shared == previous.Length)
        {
            return;
        }

        if (2 * entry.Length > Room)
        {
            Flush();
        }

        shared = packed.Length == 0 ? 0 : shared;
        packed.Number(shared).Block(entry[shared..]);
        previous.Clear().Raw(entry);
    }

    private void Flush()
    {
        if (packed.Length > 0)
        {
            table.Insert(previous.Span, packed);
            packed.Clear();
        }
    }
}
