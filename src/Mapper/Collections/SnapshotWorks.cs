using System.Text.Unicode;
using Mapper.Collections.Json;
using Mapper.Collections.OpenAlex;
using Mapper.Collections.OpenAlex.Views;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>The live Works of a snapshot in full. A snapshot cannot be read file by file, since some of its files overrule others.</summary>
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
        public static void Write(BibRecord work, ReadOnlySpan<byte> original, EntryWriter entry)
        {
            entry.Block(original).Text(work.Type).Text(work.Title).Number(work.Year ?? 0).Text(work.Venue);
            entry.Text(work.Volume).Text(work.Issue).Text(work.Pages).Text(work.Version).Text(work.Abstract);
            WriteTexts(work.Authors, entry);
            WriteTexts(work.Keywords, entry);
            entry.Number(work.Pids.Count);
            foreach (var pid in work.Pids)
            {
                entry.Byte(pid.Scheme.Code).Text(pid.Value);
            }

            entry.Number(work.Updated?.Ticks ?? 0);
        }

        public static Entry? Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            var id = entry.Id();
            if (entry.AtEnd)
            {
                return null;
            }

            var original = entry.Text();
            var work = new BibRecord(id)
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
                Authors = ReadTexts(ref entry),
                Keywords = ReadTexts(ref entry),
                Pids = ReadPids(ref entry),
                Updated = entry.Number() is > 0 and var ticks ? new DateTime(ticks, DateTimeKind.Utc) : null,
            };
            return new Entry(work, Line: 0, original);
        }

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

        private static Pid[] ReadPids(ref EntryReader entry)
        {
            var pids = new Pid[entry.Int32()];
            for (var i = 0; i < pids.Length; i++)
            {
                pids[i] = new Pid(PidScheme.FromCode(entry.Byte()), entry.Text());
            }

            return pids;
        }
    }
}
