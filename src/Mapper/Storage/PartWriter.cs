using System.Collections.Concurrent;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;

namespace Mapper.Storage;

/// <summary>Takes the records and rejects of one part, from any thread, and hands them to the store's writer in chunks.</summary>
internal sealed class PartWriter : IRowTally
{
    private const int ChunkSize = Store.PageSize - 64;

    private static readonly ConcurrentQueue<EntryWriter> Spare = Spares.Of<EntryWriter>();

    private readonly StoredCollection collection;
    private readonly SerialWorker writer;
    private readonly Chunks chunks;
    private readonly bool strict;
    private readonly FileTallies files;
    private readonly Lock gate = new();
    private EntryWriter? chunk;
    private int records;
    private long rows;
    private long rejected;

    // Set on the writer's thread, by the step that comes before all others.
    private Part part = null!;
    private Chunks.Visit? note;

    /// <summary>Each record is also added to <paramref name="changes"/>, if given, which spares reading it back.</summary>
    public PartWriter(StoredCollection collection, SerialWorker writer, string name, string date, string hash, bool strict, IndexChanges? changes = null)
    {
        (this.collection, this.writer, this.strict, chunks) = (collection, writer, strict, collection.OpenChunks());
        files = new FileTallies(this);
        writer.Post(() =>
        {
            part = collection.Parts.Add(name, date, hash);
            note = changes?.StartAdding(part);
        });
    }

    public void Add(ReadOnlySpan<byte> record)
    {
        lock (gate)
        {
            if (records == Chunks.MostRecords || chunk?.Length + record.Length > ChunkSize)
            {
                Flush();
            }

            (chunk ??= Spare.TryDequeue(out var used) ? used.Clear() : new EntryWriter(Store.PageSize)).Block(record);
            records++;
        }
    }

    /// <summary>For a part that stands for several files, as the retired lists do.</summary>
    public IRowTally ForFile() => files.Start();

    public void Count(long rows) => Interlocked.Add(ref this.rows, rows);

    public void Reject(string file, long line, string reason)
    {
        if (strict)
        {
            throw Rejects.InputTally.StrictFailure(file, line, reason);
        }

        Interlocked.Increment(ref rejected);
        writer.Post(() => collection.Parts.AddReject(part.Id, file, line, reason));
    }

    /// <summary>Marks the part as read whole. <paramref name="then"/> runs on the writer's thread.</summary>
    public void Finish(Action<Part> then)
    {
        files.Check();
        Flush();
        writer.Post(() =>
        {
            collection.Parts.Save(part = part with { State = PartState.Read, Rows = rows, Rejected = rejected });
            then(part);
        });
    }

    private void Flush()
    {
        if (chunk is { } full)
        {
            writer.Post(() =>
            {
                var (blocks, address) = (full.Length, chunks.Add(part.Id, full));
                if (note is not null)
                {
                    Chunks.Walk(full.Span[..blocks], address, note);
                }

                Spare.Enqueue(full);
            });
            (chunk, records) = (null, 0);
        }
    }
}
