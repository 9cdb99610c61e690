using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections;

/// <summary>
/// Applies the <see cref="Revision"/>s among a collection's entries. Any later file may overrule an entry,
/// so from the first revision on the entries wait on disk; those that stand then follow in the order they came.
/// </summary>
internal sealed class StandingEntries(Job job) : IDisposable
{
    private readonly EntryFile held = new(job);
    private readonly ExternalSorter revisions = new(job, memoryShare: 0.05);
    private readonly ExternalSorter overruled = new(job, memoryShare: 0.02);
    private readonly EntryWriter bytes = new();
    private readonly List<HeldFile> files = [];

    public static IEnumerable<Entry> Of(IEnumerable<Entry> entries, string location, Job job)
    {
        StandingEntries? waiting = null;
        try
        {
            foreach (var entry in entries)
            {
                if (waiting is null && entry.Record.Revision is null)
                {
                    yield return entry;
                    continue;
                }

                waiting ??= new StandingEntries(job);
                waiting.Hold(entry);
            }

            foreach (var entry in waiting?.Release(location) ?? [])
            {
                yield return entry;
            }
        }
        finally
        {
            waiting?.Dispose();
        }
    }

    public void Dispose()
    {
        held.Dispose();
        revisions.Dispose();
        overruled.Dispose();
    }

    private void Hold(Entry entry)
    {
        if (files.Count == 0 || files[^1].Name != entry.File)
        {
            files.Add(new HeldFile(entry.File, entry.Format));
        }

        RecordBytes.Write(entry.Record, bytes.Clear().Number(files.Count - 1).Number(entry.Line).Text(entry.Original).Text(entry.Record.Id));
        var number = held.Add(bytes.Span);
        if (entry.Record.Revision is { } revision)
        {
            revisions.Add(bytes.Clear().Text(entry.Record.Id).Number(number).Number(files.Count - 1).Number(revision.Packed));
        }
    }

    private IEnumerable<Entry> Release(string location)
    {
        held.Flush();
        var replaced = 0L;
        foreach (var copies in CopiesOfEachRecord())
        {
            // By name, since an archive may hold its files in any order.
            var ordered = copies.OrderBy(copy => files[copy.File].Name, NaturalOrder.Instance).ToList();
            var standing = Revision.Standing(ordered.ConvertAll(copy => copy.Revision));
            foreach (var copy in ordered.Where((_, at) => at != standing))
            {
                overruled.Add(bytes.Clear().Number(copy.Number));
                replaced += copy.Revision.Deletes ? 0 : 1;
            }
        }

        if (replaced > 0)
        {
            job.Inform($"In {location}, {Plural.Of(replaced, "citation was", "citations were")} replaced or deleted by later ones.");
        }

        using var stage = job.Progress.Start("Reading standing records", held.Count);
        var skipped = overruled.Read().Started();
        for (var number = 0; number < held.Count; number++, stage.Advance())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (!skipped.SkipTo(bytes.Clear().Number(number).Span))
            {
                yield return Restore(held[number]);
            }
        }
    }

    private IEnumerable<List<Copy>> CopiesOfEachRecord()
    {
        for (var cursor = revisions.Read().Started(); cursor.HasEntry;)
        {
            var id = new EntryWriter().Block(new EntryReader(cursor.Current).Block());
            var copies = new List<Copy>();
            for (; cursor.IsAt(id.Span); cursor.MoveNext())
            {
                var fields = new EntryReader(cursor.Current[id.Length..]);
                copies.Add(new Copy(fields.Int32(), fields.Int32(), Revision.Unpack(fields.Number())!.Value));
            }

            yield return copies;
        }
    }

    private Entry Restore(byte[] entry)
    {
        var fields = new EntryReader(entry);
        var file = files[fields.Int32()];
        var line = fields.Number();
        var original = fields.Text();
        return new Entry(RecordBytes.Read(fields.Text(), ref fields), line, original) { File = file.Name, Format = file.Format };
    }

    private sealed record HeldFile(string Name, CollectionFormat? Format);

    private readonly record struct Copy(int Number, int File, Revision Revision);
}
