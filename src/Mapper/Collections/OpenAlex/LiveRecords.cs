using Mapper.Collections.OpenAlex.Views;
using Mapper.Files;
using Mapper.Files.Columnar;
using Mapper.Files.Json;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Collections.OpenAlex;

/// <summary>
/// What is wanted of each live record of one entity, in the order of the IDs, for commands that keep no store.
/// Stale copies and merged or deleted records are left out. The snapshot is read once, in parallel, and sorted on disk.
/// </summary>
/// <param name="snapshot">In JSON Lines or Parquet.</param>
/// <param name="job">The run.</param>
/// <param name="allowPartial">Whether parts that the manifest lists may be absent.</param>
internal sealed class LiveRecords(Snapshot snapshot, Job job, bool allowPartial) : IDisposable
{
    private const int BitsForMembers = 20;

    private readonly ExternalSorter copies = new(job);
    private readonly bool[] passedOver = new bool[256];
    private readonly bool hasLayout = snapshot.HasLayout;
    private RetiredIds? retired;

    private delegate void Extract(JsonLine record, EntryWriter entry);

    /// <summary>Reads the Works. Several threads call <paramref name="extract"/> at once, to append what is wanted of one.</summary>
    public EntryCursor ReadWorks(WorkFields fields, Action<OpenAlexWork, EntryWriter> extract)
    {
        using var views = new ThreadLocal<OpenAlexWork>(() => new OpenAlexWork(fields));
        return Read("works", SnapshotColumns.ForWorks(fields), (record, entry) => extract(views.Value!.Show(record), entry));
    }

    /// <summary>Reads another entity, such as <c>authors</c>, in the same way.</summary>
    public EntryCursor ReadEntities(string entity, Action<OpenAlexEntity, EntryWriter> extract) =>
        Read(entity, SnapshotColumns.ForEntities(), (record, entry) => extract(new OpenAlexEntity(record.Root), entry));

    /// <summary>Whether loose files also held records of another entity, and so are worth reading again for it.</summary>
    public bool PassedOver(string entity) => passedOver[LetterOf(entity)];

    public void Dispose()
    {
        copies.Dispose();
        retired?.Dispose();
    }

    private static char LetterOf(string entity) => char.ToUpperInvariant(entity[0]);

    /// <summary>Each entry is a record's ID (see <see cref="RecordId"/>), followed by what was extracted. Call it once.</summary>
    private Live Read(string entity, ColumnChoice columns, Extract extract)
    {
        var parts = snapshot.Parts(entity, allowPartial);
        var tally = Rejects.Of(job).Track(snapshot.Location);
        using var stage = job.Progress.Start($"Reading {entity}", parts.Sum(part => part.File.Length), Stage.Bytes);
        WorkPool.Run(job, Enumerable.Range(0, parts.Count).OrderBy(rank => parts[rank].File.Place).Select(rank => (Action<WorkPool>)(pool =>
        {
            foreach (var (member, file) in Inputs.Unpack(parts[rank].File, job, tally, stage).Index())
            {
                var fileRank = ((long)rank << BitsForMembers) + member;
                SnapshotRows.Share(file, columns, pool, () => StartReader(file, fileRank, LetterOf(entity), extract));
            }
        })));
        retired = new RetiredIds(snapshot.RetiredLists(entity), job, tally);
        tally.Check();
        return new Live(copies.Read().Started(), retired.Read().Started());
    }

    private JsonLines.Take StartReader(InputFile file, long fileRank, char letter, Extract extract)
    {
        EntryWriter entry = new(), room = new();
        return (record, line) =>
        {
            var id = OpenAlexId.Read(new OpenAlexEntity(record.Root).Id, file.Name, room);
            if (id.IsEmpty)
            {
                return OpenAlexId.Missing;
            }

            if (!hasLayout && id[0] != letter)
            {
                passedOver[id[0]] = true;
                return null;
            }

            Copy.Start(entry.Clear(), id, fileRank, line);
            extract(record, entry);
            copies.AddLocked(entry);
            return null;
        };
    }

    /// <summary>One copy of a record. Those of one ID sort by the file and line that they came from, so the newest is last.</summary>
    private readonly ref struct Copy
    {
        public Copy(ReadOnlySpan<byte> bytes)
        {
            var entry = new EntryReader(bytes);
            Key = entry.IdKey();
            entry.Number(); // The file's rank.
            entry.Number(); // The line.
            Extracted = entry.Rest;
        }

        public ReadOnlySpan<byte> Key { get; }

        public ReadOnlySpan<byte> Extracted { get; }

        /// <summary>Writes all but what is extracted, which is appended in place.</summary>
        public static void Start(EntryWriter entry, ReadOnlySpan<byte> id, long fileRank, long line) =>
            entry.Id(id).Number(fileRank).Number(line);
    }

    private sealed class Live(EntryCursor copies, EntryCursor retired) : EntryCursor
    {
        private readonly EntryWriter entry = new();

        protected override bool Advance()
        {
            while (copies.HasEntry)
            {
                var keyLength = entry.Clear().Raw(new Copy(copies.Current).Key).Length;
                for (; copies.IsAt(entry.Span[..keyLength]); copies.MoveNext())
                {
                    entry.Length = keyLength;
                    entry.Raw(new Copy(copies.Current).Extracted);
                }

                if (!retired.SkipTo(entry.Span[..keyLength]))
                {
                    return Show(entry);
                }
            }

            return false;
        }
    }
}
