using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

internal readonly record struct MarkedMention(PackedMention Mention, bool IsRepeat);

/// <summary>An input's mentions on disk, in the order of their ids. Everything after this is blind to the order of the rows.</summary>
internal sealed class SortedMentions(MentionSource source, Job job) : IDisposable
{
    private readonly Sorter<Row> rows = new(job);
    private readonly Sorter<Content> contents = new(job, memoryShare: 0.04);
    private readonly List<string> files = [];
    private bool hasWarned;

    public bool FindsRepeats { get; init; }

    public long Count => rows.Count;

    /// <summary>Reads the source, and keeps each mention as <paramref name="change"/> makes it.</summary>
    public void Load(Func<Mention, Mention> change)
    {
        var room = new EntryWriter();
        foreach (var sourced in source.Read())
        {
            var (mention, file, line) = sourced;
            if (files.Count == 0 || files[^1] != file)
            {
                files.Add(file);
            }

            var seen = change(mention);
            rows.Add(new Row(mention.Id, PackedMention.Pack(seen, room), files.Count - 1, line, sourced.NeedsOwnId));
            if (FindsRepeats && Repeats.CanRepeat(seen))
            {
                contents.Add(new Content(Repeats.ContentOf(seen, room), seen.Id));
            }
        }
    }

    /// <summary>As <see cref="Read"/>, telling which mentions repeat the content of one with a lesser id. Call it once.</summary>
    public IEnumerable<MarkedMention> ReadMarked()
    {
        using var repeats = new Sorter<ClusterRow>(job, memoryShare: 0.02);
        Content previous = default;
        foreach (var content in contents.ReadAll())
        {
            if (content.Hash == previous.Hash && content.Id != previous.Id)
            {
                repeats.Add(new ClusterRow(content.Id, "", 0));
            }

            previous = content;
        }

        contents.Dispose();
        var room = new EntryWriter();
        var cursor = repeats.Read().Started();
        foreach (var mention in Read())
        {
            yield return new MarkedMention(mention, cursor.HasEntry && cursor.SkipTo(ClusterRow.KeyOf(mention.UnpackHead().Id, room)));
        }
    }

    /// <summary>Each mention once. A dump may list a record twice; anywhere else a repeated id is an error.</summary>
    public IEnumerable<PackedMention> Read()
    {
        Row previous = default;
        foreach (var row in rows.Read())
        {
            job.Cancellation.ThrowIfCancellationRequested();
            if (row.Id != previous.Id)
            {
                previous = row;
                yield return row.Mention;
            }
            else if (row.NeedsOwnId || previous.NeedsOwnId)
            {
                throw previous.WasReadBefore(row) ? Repeated(previous, row) : Repeated(row, previous);
            }
            else if (source.Format is MentionFormat.Collection or MentionFormat.Mixed && !hasWarned)
            {
                hasWarned = true;
                job.Warn($"{files[row.File]} has records that share an id, and each such mention is kept once, "
                    + $"such as {MapperException.Quote(row.Id)}. If they are different papers, pass --column id=NAME or mend the ids.");
            }
        }
    }

    public void Dispose()
    {
        rows.Dispose();
        contents.Dispose();
    }

    private MapperException Repeated(Row first, Row second)
    {
        const string Advice = "Every mention needs an id of its own.";
        var id = MapperException.Quote(first.Id);
        if (source.Format == MentionFormat.Memory)
        {
            return new MapperException($"{MemoryMentions.Place(second.Line)}: the Id {id} is also that of mention {first.Line}. {Advice}");
        }

        var elsewhere = first.File == second.File ? "" : $" of {files[first.File]}";
        return new MapperException(
            $"{files[second.File]}, line {second.Line}: the mention_id {id} is also on line {first.Line}{elsewhere}. {Advice}");
    }

    private readonly record struct Content(UInt128 Hash, string Id) : IEntry<Content>
    {
        public static Content Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new Content(new UInt128(entry.Fixed64(), entry.Fixed64()), entry.Key());
        }

        public void Write(EntryWriter entry) => entry.Fixed64((ulong)(Hash >> 64)).Fixed64((ulong)Hash).Key(Id);
    }

    /// <summary>Sorts by id and then by content, so that the copy which is kept does not depend on the order of the rows.</summary>
    private readonly record struct Row(string Id, PackedMention Mention, int File, long Line, bool NeedsOwnId) : IEntry<Row>
    {
        public static Row Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new Row(entry.Key(), new PackedMention(entry.Block().ToArray()), entry.Int32(), entry.Number(), entry.Flag());
        }

        public void Write(EntryWriter entry) => entry.Key(Id).Block(Mention.Bytes.Span).Number(File).Number(Line).Flag(NeedsOwnId);

        public bool WasReadBefore(Row other) => File == other.File ? Line < other.Line : File < other.File;
    }
}
