using System.Text.Unicode;
using Mapper.Collections.Json;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>
/// The live Works of a snapshot in full.
/// A snapshot cannot be read file by file, since some of its files overrule others.
/// </summary>
internal static class SnapshotWorks
{
    public static IEnumerable<Entry> Read(string location, Job job, ReadOptions options)
    {
        using var live = new LiveRecords(Snapshot.Open(location, job), job, options.AllowPartial);
        var fields = options.KeepOriginals ? WorkFields.Whole : WorkRecords.FieldsFor(options);
        var works = live.ReadWorks(fields, (work, entry) => Extract(work, options, entry));
        var format = new JsonLinesFormat();
        var tally = Rejects.Of(job).Track(location);
        using var stage = job.Progress.Start("Reading live works");
        for (; works.MoveNext(); stage.Advance())
        {
            tally.Count(1);
            if (SortedWork.Read(works.Current) is { } work)
            {
                yield return work with { File = location, Format = format };
            }
            else
            {
                tally.Reject(location, 0, $"{RecordId.Text(RecordId.KeyOf(works.Current))} holds text that is not valid JSON");
            }
        }
    }

    /// <summary>An unreadable Work leaves its ID alone, which still overrules its older copies.</summary>
    private static void Extract(OpenAlexWork work, ReadOptions options, EntryWriter entry)
    {
        var record = WorkRecords.Read(work, options);
        var original = options.KeepOriginals ? work.Json : default;
        if (!work.MetBadText && Utf8.IsValid(original))
        {
            SortedWork.Write(record, original, entry);
        }
    }

    /// <summary>The layout of a Work after its ID.</summary>
    private static class SortedWork
    {
        public static void Write(BibRecord work, ReadOnlySpan<byte> original, EntryWriter entry) =>
            RecordBytes.Write(work, entry.Block(original));

        public static Entry? Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            var id = entry.Id();
            if (entry.AtEnd)
            {
                return null;
            }

            var original = entry.Text();
            return new Entry(RecordBytes.Read(id, ref entry), Line: 0, original);
        }
    }
}
