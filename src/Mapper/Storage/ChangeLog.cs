using Mapper.Collections;
using Mapper.Sorting;

namespace Mapper.Storage;

internal enum EventKind
{
    Came,
    Went,
    GainedPid,
    LostPid,

    /// <summary>It has a new version.</summary>
    Edited,

    /// <summary>The new version has this PID too.</summary>
    KeptPid,
}

/// <summary>One thing that an update of the indexes did to a live record.</summary>
internal readonly ref struct RecordEvent(ReadOnlySpan<byte> idKey, EventKind kind, ReadOnlySpan<byte> pidKey = default) : IEntry<RecordEvent>
{
    public ReadOnlySpan<byte> IdKey { get; } = idKey;

    public EventKind Kind => kind;

    /// <summary>Empty unless the event is about a PID.</summary>
    public ReadOnlySpan<byte> PidKey { get; } = pidKey;

    public static RecordEvent Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new RecordEvent(reader.IdKey(), (EventKind)reader.Byte(), reader.Rest);
    }

    public void Write(EntryWriter entry) => entry.Raw(IdKey).Byte((int)kind).Raw(PidKey);
}

/// <summary>
/// What each generation of a collection's indexes changed, kept until every source has been matched against it.
/// It names the records to match again, and tells why a link changed.
/// </summary>
internal sealed class ChangeLog(Store store, StoredCollection collection)
{
    /// <summary>A source that is further behind than this is matched whole.</summary>
    private const int MostGenerations = 32;

    /// <summary>The log tells what came and went after this generation.</summary>
    private long Start { get => Setting("log start"); set => collection["log start"] = $"{value}"; }

    /// <summary>After this one it also has the edits, which a very large update leaves out.</summary>
    private long WholeSince { get => Setting("log whole since"); set => collection["log whole since"] = $"{value}"; }

    public bool GoesBackTo(long generation) => generation >= Start;

    /// <summary>Whether the log has every change after a generation.</summary>
    public bool IsWholeSince(long generation) => generation >= Math.Max(Start, WholeSince);

    public Cursor<RecordEvent> ReadSince(long generation) => new(new MergedCursor([.. TablesSince(generation).Select(table => table.Read())]));

    /// <summary>Passes on what happened to one record, in the tables of <see cref="TablesSince"/>.</summary>
    public static void Find(ReadOnlySpan<byte> idKey, IReadOnlyList<SortedTable> tables, Action<RecordEvent> take)
    {
        foreach (var table in tables)
        {
            for (var events = new Cursor<RecordEvent>(table.From(idKey)); events.IsAt(idKey); events.MoveNext())
            {
                take(events.Current);
            }
        }
    }

    /// <summary>The generations after one, so far as the log goes back.</summary>
    public List<SortedTable> TablesSince(long generation)
    {
        List<SortedTable> tables = [];
        for (var each = Math.Max(generation, Start) + 1; each <= collection.Generation; each++)
        {
            tables.Add(TableOf(each));
        }

        return tables;
    }

    /// <summary>Keeps the events of the newest generation.</summary>
    public void Add(Cursor<RecordEvent> events, bool isWhole)
    {
        TableOf(collection.Generation).Fill(events.Untyped);
        if (!isWhole)
        {
            WholeSince = collection.Generation;
        }

        ForgetUpTo(collection.Generation - MostGenerations);
    }

    public void ForgetUpTo(long generation)
    {
        for (var each = Start + 1; each <= generation; each++)
        {
            TableOf(each).Clear();
        }

        Start = Math.Max(Start, generation);
    }

    private SortedTable TableOf(long generation) => store.Table($"{collection.Key} events {generation}");

    private long Setting(string name) => long.TryParse(collection[name], out var number) ? number : 0;
}
