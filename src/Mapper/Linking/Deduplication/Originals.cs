using System.Collections;
using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Linking.Deduplication;

/// <summary>A record as it came: where from, how much it says, and its text for writing it out again.</summary>
internal sealed record Original(string Id, string File, long Line, int Format, int Completeness, string Text) : IEntry<Original>
{
    public static Original Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new EntryReader(bytes);
        return new Original(fields.Text(), fields.Text(), fields.Number(), fields.Int32(), fields.Int32(), fields.Text());
    }

    public void Write(EntryWriter entry) => entry.Text(Id).Text(File).Number(Line).Number(Format).Number(Completeness).Text(Text);
}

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
            var original = Original.Read(file[number]);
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

        var original = new Original(read.Record.Id, read.File, read.Line, format, Completeness(read.Record), read.Original);
        original.Write(entry.Clear());
        ids.Add(original.Id, file.Add(entry.Span));
    }

    /// <summary>Ends the adding. Exports number their records alike, so an id that has come before gains the record's place in the whole input.</summary>
    public void Finish()
    {
        file.Flush();
        repeated = new(file.Count);
        var count = 0L;
        var example = int.MaxValue;
        foreach (var repeat in ids.Read())
        {
            repeated[repeat.Number] = true;
            count++;
            example = Math.Min(example, repeat.Number);
        }

        if (count > 0)
        {
            job.Warn($"{Plural.Of(count, "record repeats", "records repeat"):@Records} an earlier record's id, "
                + $"so the place in the input is added, as in {MapperException.Quote(this[example].Id):@Id}.");
        }
    }

    public void Dispose()
    {
        file.Dispose();
        ids.Dispose();
    }

    /// <summary>Screening needs the abstract most, and finding the full text an identifier.</summary>
    private static int Completeness(BibRecord record)
    {
        string[] texts = [record.Title, record.Venue, record.Volume, record.Issue, record.Pages];
        var points = texts.Count(text => text.Length > 0);
        points += record.Year is null ? 0 : 1;
        points += record.Authors.Count > 0 ? 1 : 0;
        points += record.Pids.Count > 0 ? 8 : 0;
        points += record.Abstract.Length > 0 ? 16 : 0;
        return points;
    }
}
