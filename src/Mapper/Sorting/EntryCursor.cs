namespace Mapper.Sorting;

/// <summary>Walks entries in byte order. It starts before the first; use it with <c>foreach</c> or by hand.</summary>
internal abstract class EntryCursor
{
    private byte[] buffer = [];
    private int start;
    private int length;

    /// <summary>The entry at the cursor, valid until the cursor moves.</summary>
    public ReadOnlySpan<byte> Current => new(buffer, start, length);

    /// <summary>Whether the last move found an entry.</summary>
    public bool HasEntry { get; private set; }

    public bool MoveNext() => HasEntry = Advance();

    /// <summary>Moves to the first entry and returns the cursor, for walking it beside another.</summary>
    public EntryCursor Started()
    {
        MoveNext();
        return this;
    }

    /// <summary>Whether the cursor is at an entry that starts with the key.</summary>
    public bool IsAt(ReadOnlySpan<byte> key) => HasEntry && Current.StartsWith(key);

    /// <summary>Moves a started cursor past the entries before the key, and tells whether it is then at the key.</summary>
    public virtual bool SkipTo(ReadOnlySpan<byte> key)
    {
        while (HasEntry && Current.SequenceCompareTo(key) < 0)
        {
            MoveNext();
        }

        return IsAt(key);
    }

    public EntryCursor GetEnumerator() => this;

    protected abstract bool Advance();

    protected bool Show(byte[] bytes, int from, int count)
    {
        // Skipping the store when nothing changed spares a write barrier for each entry.
        if (!ReferenceEquals(buffer, bytes))
        {
            buffer = bytes;
        }

        start = from;
        length = count;
        return true;
    }

    protected bool Show(EntryWriter entry) => Show(entry.Buffer, 0, entry.Length);

    protected bool Show(EntryCursor other) => Show(other.buffer, other.start, other.length);
}
