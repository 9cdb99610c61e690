using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Authors.Mentions;

/// <summary>An input's mentions on disk, in the order of their ids. Everything after this is blind to the order of the rows.</summary>
internal sealed class SortedMentions(MentionSource source, Job job) : IDisposable
{
    private readonly Sorter<Row> rows = new(job);
    private readonly List<string> files = [];

    public long Count => rows.Count;

    /// <summary>Reads the source, and keeps each mention as <paramref name="change"/> makes it.</summary>
    public void Load(Func<Mention, Mention> change)
    {
        var room = new EntryWriter();
        foreach (var (mention, file, line) in source.Read())
        {
            if (files.Count == 0 || files[^1] != file)
            {
                files.Add(file);
            }

            rows.Add(new Row(mention.Id, PackedMention.Pack(change(mention), room), files.Count - 1, line));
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
            else if (source.Format is MentionFormat.Table or MentionFormat.Memory)
            {
                throw previous.WasReadBefore(row) ? Repeated(previous, row) : Repeated(row, previous);
            }
        }
    }

    public void Dispose() => rows.Dispose();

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

    /// <summary>Sorts by id and then by content, so that the copy which is kept does not depend on the order of the rows.</summary>
    private readonly record struct Row(string Id, PackedMention Mention, int File, long Line) : IEntry<Row>
    {
        public static Row Read(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            return new Row(entry.Key(), new PackedMention(entry.Block().ToArray()), entry.Int32(), entry.Number());
        }

        public void Write(EntryWriter entry) => entry.Key(Id).Block(Mention.Bytes.Span).Number(File).Number(Line);

        public bool WasReadBefore(Row other) => File == other.File ? Line < other.Line : File < other.File;
    }
}
