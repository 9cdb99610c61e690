using Mapper.Jobs;

namespace Mapper.Sorting;

/// <summary>A layout of bytes, known to this type alone. Entries sort by their fields, in the order that they are written.</summary>
internal interface IEntry<TSelf>
    where TSelf : IEntry<TSelf>, allows ref struct
{
    static abstract TSelf Read(ReadOnlySpan<byte> bytes);

    void Write(EntryWriter entry);
}

/// <summary>An <see cref="ExternalSorter"/> of one kind of entry.</summary>
/// <param name="job">Gives the memory and the scratch folder.</param>
/// <param name="memoryShare">The part of the job's memory that this sorter may fill.</param>
internal sealed class Sorter<T>(Job job, double memoryShare = 0.125) : IDisposable
    where T : IEntry<T>, allows ref struct
{
    private readonly ExternalSorter sorter = new(job, memoryShare);
    private readonly EntryWriter room = new();

    public long Count => sorter.Count;

    /// <summary>Adds an entry. Only one thread may call this at a time; several use a <see cref="Batch"/> each.</summary>
    public void Add(scoped T entry)
    {
        entry.Write(room.Clear());
        sorter.Add(room.Span);
    }

    public Batch StartBatch() => new(sorter);

    /// <summary>Ends the adding. Reading does so too.</summary>
    public void Sort() => sorter.Sort();

    public Cursor<T> Read() => new(sorter.Read());

    public void Dispose() => sorter.Dispose();

    /// <summary>Gathers one thread's entries, so that it seldom takes the sorter's lock. Call <see cref="Flush"/> after the last.</summary>
    internal sealed class Batch(ExternalSorter sorter)
    {
        private const int Size = 1 << 15;

        private readonly EntryWriter room = new();
        private readonly EntryWriter blocks = new();

        public void Add(scoped T entry)
        {
            entry.Write(room.Clear());
            if (blocks.Block(room.Span).Length >= Size)
            {
                Flush();
            }
        }

        public void Flush() => sorter.AddAllLocked(blocks);
    }
}

/// <summary>An <see cref="EntryCursor"/> over one kind of entry.</summary>
internal readonly struct Cursor<T>(EntryCursor entries)
    where T : IEntry<T>, allows ref struct
{
    /// <summary>The entry at the cursor, valid until the cursor moves. It is decoded each time that it is asked for.</summary>
    public T Current => T.Read(entries.Current);

    public bool HasEntry => entries.HasEntry;

    /// <summary>The same cursor, for whatever copies or merges entries without looking into them.</summary>
    public EntryCursor Untyped => entries;

    public bool MoveNext() => entries.MoveNext();

    /// <inheritdoc cref="EntryCursor.Started"/>
    public Cursor<T> Started() => new(entries.Started());

    /// <inheritdoc cref="EntryCursor.IsAt"/>
    public bool IsAt(ReadOnlySpan<byte> key) => entries.IsAt(key);

    /// <inheritdoc cref="EntryCursor.SkipTo"/>
    public bool SkipTo(ReadOnlySpan<byte> key) => entries.SkipTo(key);

    public Cursor<T> GetEnumerator() => this;
}
