using Mapper.Identifiers;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>A whole record but for its ID, as it waits in a scratch file.</summary>
internal static class RecordBytes
{
    public static void Write(BibRecord record, EntryWriter entry)
    {
        entry.Text(record.Type).Text(record.Title).Number(record.Year ?? 0).Text(record.Venue).Text(record.Volume).Text(record.Issue)
            .Text(record.Pages).Text(record.Version).Text(record.Abstract).Number(record.Updated?.Ticks ?? 0).Text(record.Publisher).Flag(record.IsXpac);
        WriteTexts(record.Authors, entry);
        WriteTexts(record.Keywords, entry);
        WriteTexts(record.Labels, entry);
        WriteTexts(record.UnusablePids, entry);
        WritePids(record.Pids, entry);
        WritePids(record.LocationPids, entry);
    }

    public static BibRecord Read(string id, ref EntryReader entry) => new(id)
    {
        Type = entry.Text(),
        Title = entry.Text(),
        Year = entry.Int32() is > 0 and var year ? year : null,
        Venue = entry.Text(),
        Volume = entry.Text(),
        Issue = entry.Text(),
        Pages = entry.Text(),
        Version = entry.Text(),
        Abstract = entry.Text(),
        Updated = entry.Number() is > 0 and var ticks ? new DateTime(ticks, DateTimeKind.Utc) : null,
        Publisher = entry.Text(),
        IsXpac = entry.Flag(),
        Authors = ReadTexts(ref entry),
        Keywords = ReadTexts(ref entry),
        Labels = ReadTexts(ref entry),
        UnusablePids = ReadTexts(ref entry),
        Pids = ReadPids(ref entry),
        LocationPids = ReadPids(ref entry),
    };

    private static void WriteTexts(IReadOnlyList<string> texts, EntryWriter entry)
    {
        entry.Number(texts.Count);
        foreach (var text in texts)
        {
            entry.Text(text);
        }
    }

    private static string[] ReadTexts(ref EntryReader entry)
    {
        var texts = new string[entry.Int32()];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = entry.Text();
        }

        return texts;
    }

    private static void WritePids(IReadOnlyList<Pid> pids, EntryWriter entry) =>
        WriteTexts([.. pids.Select(pid => $"{(char)pid.Scheme.Code}{pid.Value}")], entry);

    private static Pid[] ReadPids(ref EntryReader entry) =>
        Array.ConvertAll(ReadTexts(ref entry), pid => new Pid(PidScheme.FromCode(pid[0]), pid[1..]));
}
