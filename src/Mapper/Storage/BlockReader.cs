using System.Runtime.CompilerServices;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>Unpacks the entries of one block in turn.</summary>
internal sealed class BlockReader
{
    private readonly EntryWriter entries = new();
    private readonly EntryWriter last = new();
    private int position;

    /// <summary>Null past the table's last block.</summary>
    public long? Id { get; private set; }

    public ReadOnlySpan<byte> Last => last.Span;

    public EntryWriter Entry { get; } = new();

    public bool EndsBefore(ReadOnlySpan<byte> key) => Id is not null && Last.SequenceCompareTo(key) < 0;

    public void Reset(long? id, ReadOnlySpan<byte> lastEntry, ReadOnlySpan<byte> packed)
    {
        (Id, position) = (id, 0);
        last.Clear().Raw(lastEntry);
        entries.Clear().Raw(packed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (position == entries.Length)
        {
            return false;
        }

        var reader = new EntryReader(entries.Span[position..]);
        Entry.Length = reader.Int32();
        Entry.Raw(reader.Block());
        position = entries.Length - reader.Rest.Length;
        return true;
    }

    /// <summary>Moves from an entry before the key to the last such in the block, and returns the entries after the first, still packed.</summary>
    /// <param name="key">Where to stop.</param>
    /// <param name="room">It also stops where those bytes and twice the next entry would be more than this.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> SkipBefore(ReadOnlySpan<byte> key, int room = int.MaxValue)
    {
        // An entry that shares more with the one before than that does with the key is before the key too; one that shares less is past it.
        var (start, matched) = (position, key.CommonPrefixLength(Entry.Span));
        for (var reader = new EntryReader(entries.Span[position..]); !reader.AtEnd; position = entries.Length - reader.Rest.Length)
        {
            var shared = reader.Int32();
            var rest = reader.Block();
            if (shared < matched || position - start + (2L * (shared + rest.Length)) > room || (shared == matched && !IsBefore(rest, key[matched..], ref matched)))
            {
                break;
            }

            Entry.Length = shared;
            Entry.Raw(rest);
        }

        return entries.Span[start..position];
    }

    private static bool IsBefore(ReadOnlySpan<byte> entry, ReadOnlySpan<byte> key, ref int matched)
    {
        var common = entry.CommonPrefixLength(key);
        matched += common;
        return common < key.Length && (common == entry.Length || entry[common] < key[common]);
    }
}
