namespace Mapper.Sorting;

/// <summary>A few entries in memory, in the order that they were added. It is meant to be cleared and filled again.</summary>
internal sealed class EntryList<T>
    where T : IEntry<T>, allows ref struct
{
    private readonly EntryWriter blocks = new();
    private readonly EntryWriter room = new();

    public int Count { get; private set; }

    public EntrySpan<T> Span => new(blocks.Span);

    public T First => Span.First;

    public void Add(scoped T entry)
    {
        entry.Write(room.Clear());
        AddWritten(room.Span);
    }

    /// <summary>Adds the bytes of an entry.</summary>
    public void AddWritten(ReadOnlySpan<byte> entry)
    {
        blocks.Block(entry);
        Count++;
    }

    public void Clear()
    {
        blocks.Clear();
        Count = 0;
    }

    public EntrySpan<T>.Enumerator GetEnumerator() => Span.GetEnumerator();
}

/// <summary>Entries end to end, each after its length.</summary>
internal readonly ref struct EntrySpan<T>(ReadOnlySpan<byte> bytes)
    where T : IEntry<T>, allows ref struct
{
    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public T First => T.Read(new EntryReader(Bytes).Block());

    public Enumerator GetEnumerator() => new(Bytes);

    internal ref struct Enumerator(ReadOnlySpan<byte> bytes)
    {
        private EntryReader reader = new(bytes);
        private ReadOnlySpan<byte> current;

        public readonly T Current => T.Read(current);

        public bool MoveNext()
        {
            if (reader.AtEnd)
            {
                return false;
            }

            current = reader.Block();
            return true;
        }
    }
}
