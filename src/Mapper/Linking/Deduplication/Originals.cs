using System.Collections;
using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Linking.Deduplication;

/// <summary>A record as it came: where from, how much it says, and its text for writing it out again.</summary>
internal sealed record Original(string Id, string File, long Line, int Format, int Completeness, string Text);

/// <summary>The originals of a run's records on disk, by number, under ids that no two share.</summary>
internal sealed class Originals(Job job) : IDisposable
{
    private readonly EntryFile file = new(job);
    private readonly RepeatedIds ids = new(job);
    private readonly EntryWriter entry = new();
    private BitArray repeated = new(0);

    /// <summary>One format for each kind of file to write, in the order of <see cref="Original.Format"/>.</summary>
    public List<CollectionFormat> Formats { get; } = [];

    public Original this[int number]
    {
        get
        {
            var fields = new EntryReader(file[number]);
            var original = new Original(fields.Text(), fields.Text(), fields.Number(), fields.Int32(), fields.Int32(), fields.Text());
            return repeated[number] ? original with { Id = $"{original.Id}#{number + 1}" } : original;
        }
    }

    public void Add(Entry read)
    {
        var format = Formats.FindIndex(known => known.Extension == read.Format!.Extension);
        if (format < 0)
        {
            format = Formats.Count;
            Formats.Add(read.Format!);
        }

        var id = read.Record.Id;
        var number = file.Add(entry.Clear().Text(id).Text(read.File).Number(read.Line).Number(format).Number(Completeness(read.Record)).Text(read.Original).Span);
        ids.Add(id, number);
    }

    /// <summary>Ends the adding. Exports number their records alike, so an id that has come before gains the record's place in the whole input.</summary>
    public void Finish()
    {
        file.Flush();
        repeated = new(file.Count);
        var (count, example) = (0L, int.MaxValue);
        foreach (var (_, number) in ids.Read())
        {
            (repeated[number], count, example) = (true, count + 1, Math.Min(example, number));
        }

        if (count > 0)
        {
            job.Warn($"{Plural.Of(count, "record repeats", "records repeat")} an earlier record's id, so the place in the input is added, as in {MapperException.Quote(this[example].Id)}.");
        }
    }

    public void Dispose()
    {
        file.Dispose();
        ids.Dispose();
    }

    /// <summary>Screening needs the abstract most, and finding the full text an identifier.</summary>
    private static int Completeness(BibRecord record) => (record.Abstract.Length > 0 ? 16 : 0) + (record.Pids.Count > 0 ? 8 : 0) + (record.Year is null ? 0 : 1)
        + Math.Sign(record.Authors.Count) + new[] { record.Title, record.Venue, record.Volume, record.Issue, record.Pages }.Count(field => field.Length > 0);
}
