using System.Buffers;
using System.Diagnostics;
using Mapper.Collections;
using Mapper.Files;
using Mapper.Files.Containers;
using Mapper.Jobs;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>
/// Reads files into the store as parts, in parallel. Whole parts are committed as it goes, so a run that is killed
/// resumes there; but no result depends on a part until the indexes take it in.
/// </summary>
internal sealed class DumpReader : IDisposable
{
    /// <summary>A member up to this size is held in memory, to be compared with what is stored or passed to another thread.</summary>
    private const int SmallMember = 8 << 20;

    /// <summary>A file of this size is committed as soon as it is whole.</summary>
    private const int LargeFile = 64 << 20;

    private static readonly TimeSpan CommitInterval = TimeSpan.FromSeconds(0.25);

    private readonly SerialWorker writer = new();
    private readonly Stopwatch sinceCommit = Stopwatch.StartNew();
    private readonly Store store;
    private readonly Job job;
    private readonly Stage stage;

    private DumpReader(Store store, Job job, Stage stage) => (this.store, this.job, this.stage) = (store, job, stage);

    /// <summary>Reads what the plans of these sides have left unread, and their samples.</summary>
    public static void Read(IReadOnlyList<Side> sides, Store store, Job job)
    {
        // A dump in one file goes first, since only one thread can unpack it. Then the biggest, so that no core is left with one
        // at the end; but the members of an archive, which share its stamp, are quickest in its own order.
        var files = sides.SelectMany(side => side.Plan.Unread.Select(file => (Side: side, File: file)))
            .GroupBy(each => each.File.File.Stamp)
            .OrderByDescending(same => same.First().File.File.Path.Length == 0).ThenByDescending(same => same.First().File.File.Length)
            .SelectMany(same => same.OrderBy(each => each.File.File.Place)).ToList();
        var samples = sides.Where(side => !side.IsShard).SelectMany(side => side.Sample.Choose()).ToList();
        if (files.Count + samples.Count == 0)
        {
            return;
        }

        using var stage = job.Progress.Start("Reading", files.Sum(each => each.File.File.Length) + samples.Sum(sample => sample.Bytes), Stage.Bytes);
        using var reader = new DumpReader(store, job, stage);
        try
        {
            WorkPool.Run(job, [
                .. samples.Select(sample => (Action<WorkPool>)(pool => sample.Read(pool, stage))),
                .. files.Select(each => (Action<WorkPool>)(pool => reader.Read(each.Side, each.File, pool))),
            ]);
        }
        finally
        {
            reader.writer.Post(store.Commit);
        }

        reader.writer.Finish();
        foreach (var side in sides)
        {
            side.FilesRead += side.Plan.Unread.Count;
            side.Plan.Unread.Clear();
        }
    }

    public void Dispose() => writer.Dispose();

    private void Read(Side side, DumpFile stored, WorkPool pool)
    {
        if (stored.File.Length == 0 && stored.File.Name.EndsWith(".gz", StringComparison.Ordinal))
        {
            throw new MapperException($"{stored.File.Name} is empty, which no gzip file is: fetch it again.");
        }

        // Only the writer's thread touches the list.
        var parts = new List<Part>();
        using (var shared = pool.StartSharing())
        {
            foreach (var file in Inputs.Unpack(stored.File, job, Rejects.Of(job).Unused, stage, MemberOrder.AsStored))
            {
                var name = stored.Name + file.Name[stored.File.Name.Length..];
                if (side.Dump.LatestCopyWins || Files.Columnar.ParquetFile.Recognises(file))
                {
                    ReadPart(side, stored, file, name, hash: "", pool, parts);
                    continue;
                }

                var buffer = ArrayPool<byte>.Shared.Rent(SmallMember);
                var content = buffer.AsMemory(0, file.Stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
                var hash = content.Length < buffer.Length ? Fingerprint.Of(content.Span) + side.Options : "";
                void ReadHeld()
                {
                    if (side.Plan.FindByContent(name, hash) is { } same)
                    {
                        writer.Post(() => parts.Add(same));
                    }
                    else
                    {
                        ReadPart(side, stored, file with { Stream = new PeekStream(content, hash.Length > 0 ? Stream.Null : file.Stream, file.Name) }, name, hash, pool, parts);
                    }

                    ArrayPool<byte>.Shared.Return(buffer);
                }

                shared.Run(ReadHeld, here: hash.Length == 0);
            }

            shared.Wait();
        }

        writer.Post(() =>
        {
            side.Plan.Settle(side.Plan.VersionOf(stored), parts);
            CommitIf(stored.File.Length >= LargeFile);
        });
    }

    private void ReadPart(Side side, DumpFile stored, InputFile file, string name, string hash, WorkPool pool, List<Part> parts)
    {
        var part = new PartWriter(side.Stored, writer, name, stored.Date, hash, job.Strict, side.IsShard ? null : side.Changes);
        side.Dump.Read(file with { Tally = part }, stored, pool, part.Add);
        file.Stream.CopyTo(Stream.Null);
        part.Finish(read =>
        {
            parts.Add(read);
            CommitIf(false);
        });
    }

    // A dump has tens of thousands of small members, and a commit for each would cost more than reading it again.
    private void CommitIf(bool worthIt)
    {
        if (worthIt || sinceCommit.Elapsed > CommitInterval)
        {
            store.CommitProgress();
            sinceCommit.Restart();
        }
    }
}
