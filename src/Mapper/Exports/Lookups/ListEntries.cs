using Mapper.Collections;
using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Exports.Lookups;

/// <summary>One reading of one row of a list. Of a row's readings, the first that finds anything stands.</summary>
internal readonly record struct RowReading(long Row, int Reading)
{
    public static RowReading Read(ref EntryReader reader) => new(reader.Number(), reader.Int32());

    public EntryWriter Write(EntryWriter entry) => entry.Number(Row).Number(Reading);
}

/// <summary>How a reading leads to a record, best first.</summary>
internal enum Route
{
    Source,
    Target,
    TargetLocation,
}

/// <summary>A row of the list, which waits for its answers.</summary>
internal sealed record ListRow(long Row, string[] Cells) : IEntry<ListRow>
{
    public static ListRow Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        var row = reader.Number();
        var cells = new string[reader.Int32()];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.Text();
        }

        return new ListRow(row, cells);
    }

    public void Write(EntryWriter entry)
    {
        entry.Number(Row).Number(Cells.Length);
        foreach (var cell in Cells)
        {
            entry.Text(cell);
        }
    }
}

/// <summary>A PID to find. They sort as the store keeps them.</summary>
internal sealed record WantedPid(Pid Pid, RowReading For) : IEntry<WantedPid>
{
    public static WantedPid Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new WantedPid(new Pid(PidScheme.FromCode(reader.Byte()), reader.Key()), RowReading.Read(ref reader));
    }

    public void Write(EntryWriter entry) => For.Write(entry.Byte(Pid.Scheme.Code).Key(Pid.Value));
}

/// <summary>The ID of a record to find. They sort as the store keeps them.</summary>
internal sealed record WantedId(string Id, RowReading For, Route Route) : IEntry<WantedId>
{
    public static WantedId Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new WantedId(reader.Id(), RowReading.Read(ref reader), (Route)reader.Byte());
    }

    public void Write(EntryWriter entry) => For.Write(entry.Id(Id)).Byte((int)Route);
}

/// <summary>A link that a reading leads to. One ID is empty where the other record has no link. A row's best answers sort first.</summary>
internal sealed record ListAnswer(RowReading For, Route Route, string SourceId, string TargetId) : IEntry<ListAnswer>
{
    public static ListAnswer Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new EntryReader(bytes);
        return new ListAnswer(RowReading.Read(ref reader), (Route)reader.Byte(), reader.Text(), reader.Text());
    }

    public void Write(EntryWriter entry) => For.Write(entry).Byte((int)Route).Text(SourceId).Text(TargetId);
}
