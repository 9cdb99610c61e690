using System.IO.Hashing;
using Mapper.Collections;
using Mapper.Collections.Packing;
using Mapper.Files;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>The reading of one sampled file.</summary>
internal sealed record SampleTask(long Bytes, Action<WorkPool, Stage> Read);

/// <summary>
/// A few files of the trusted partitions, read only to compare them with the store. A count cannot show that
/// OpenAlex's exporter changed records in place, or that one record stayed while another left. Each run takes the next few.
/// </summary>
internal sealed class TrustSample(StoredCollection stored, Dump dump, DumpPlan plan, SampleSize size, Job job) : IDisposable
{
    private const string LastSetting = "last sampled";

    private readonly Sorter<SampledRecord> records = new(job, memoryShare: 0.02);
    private readonly List<SampledFile> files = [];

    public int Count => files.Count;

    /// <summary>Takes the files that come after the last run's. Asked again, it makes up for those that are trusted no more.</summary>
    public List<SampleTask> Choose()
    {
        var trustedBytes = plan.Shrunk.Concat(plan.TrustedBefore).SelectMany(partition => partition.Files).Sum(file => file.File.Length);
        var chosen = files.FindAll(IsTrusted);
        var left = size.BytesOf(trustedBytes) - chosen.Sum(each => each.File.File.Length);
        List<SampleTask> tasks = [];
        foreach (var candidate in Candidates())
        {
            left -= candidate.File.File.Length;
            if (left < 0 && chosen.Count + tasks.Count > 0)
            {
                break;
            }

            var number = files.Count;
            files.Add(candidate);
            tasks.Add(new SampleTask(candidate.File.File.Length, (pool, stage) => Read(number, pool, stage)));
        }

        return tasks;
    }

    /// <summary>The name of a file that is not as the store would have it after these changes; null if all are.</summary>
    public string? FindDifference(IndexChanges changes)
    {
        var shrunk = files.ConvertAll(file => plan.Shrunk.Contains(file.Partition));
        var trusted = files.ConvertAll(IsTrusted);
        if (files.Find(file => IsTrusted(file) && !file.Tally.Agrees(file.File)) is { } miscounted)
        {
            return miscounted.File.File.Name;
        }

        var parts = files.ConvertAll(file => file.Partition.Parts.Select(part => part.Id).ToHashSet());
        using var expected = new Sorter<ExpectedRecord>(job, memoryShare: 0.02);
        var index = stored.Records.Read().Started();
        var change = changes.Read();
        var chunks = stored.OpenChunks();
        List<Copy> copies = [];
        foreach (var record in records.Read())
        {
            if (!trusted[record.File])
            {
                continue;
            }

            var shouldHaveLeft = shrunk[record.File] && change.MoveTo(record.IdKey) && change.LeavesOldPartition;
            if (shouldHaveLeft || !index.SkipTo(record.IdKey))
            {
                return NameOf(record.File);
            }

            var own = parts[record.File];
            index.Current.ReadCopies(copies).RemoveAll(copy => !own.Contains(copy.Part));
            var content = record.Content;
            if (copies.Count == 1)
            {
                expected.Add(new ExpectedRecord(copies[0].Address, content, record.File));
            }
            else if (!copies.Exists(copy => ContentOf(chunks[copy.Address]) == content))
            {
                return NameOf(record.File);
            }
        }

        foreach (var record in expected.Read())
        {
            if (ContentOf(chunks[record.Address]) != record.Content)
            {
                return NameOf(record.File);
            }
        }

        return null;
    }

    /// <summary>Notes where the next run goes on, and which files need no second look while they stay as they are.</summary>
    public void Remember()
    {
        foreach (var file in files)
        {
            plan.Settle(CheckMark(file.File), []);
            stored[LastSetting] = file.File.Name;
        }
    }

    public void Dispose() => records.Dispose();

    private static ulong ContentOf(ReadOnlySpan<byte> packed) => XxHash3.HashToUInt64(new PackedRecord(packed).Content);

    private bool IsTrusted(SampledFile file) => plan.Shrunk.Contains(file.Partition) || plan.TrustedBefore.Contains(file.Partition);

    /// <summary>Every file of a partition that shrank tonight, and those of the others that no run has checked yet.</summary>
    private List<SampledFile> Candidates()
    {
        List<SampledFile> candidates = [.. plan.Shrunk.SelectMany(partition => partition.Files.Select(file => new SampledFile(partition, file)))];
        foreach (var partition in plan.TrustedBefore)
        {
            candidates.AddRange(partition.Files.Where(file => !plan.TrySettle(CheckMark(file))).Select(file => new SampledFile(partition, file)));
        }

        var last = stored[LastSetting];
        var taken = files.Select(each => each.File).ToHashSet();
        return [.. candidates.Where(each => !taken.Contains(each.File))
            .OrderBy(each => string.CompareOrdinal(each.File.Name, last) <= 0).ThenBy(each => each.File.Name, StringComparer.Ordinal)];
    }

    private FileVersion CheckMark(DumpFile file) => new(file.Name, $"checked {plan.VersionOf(file).Stamp}");

    private string NameOf(int file) => files[file].File.File.Name;

    private void Read(int number, WorkPool pool, Stage stage)
    {
        var sampled = files[number];
        foreach (var file in Inputs.Unpack(sampled.File.File, job, sampled.Tally, stage))
        {
            dump.Read(file, sampled.File, pool, packed =>
            {
                var record = new SampledRecord(new PackedRecord(packed).IdKey, ContentOf(packed), number);
                lock (records)
                {
                    records.Add(record);
                }
            });
        }
    }

    private sealed record SampledFile(Partition Partition, DumpFile File)
    {
        public RowCount Tally { get; } = new();
    }

    private sealed class RowCount : IRowTally
    {
        private long seen;
        private bool anyRejected;

        public void Count(long rows) => Interlocked.Add(ref seen, rows);

        public void Reject(string file, long line, string reason) => anyRejected = true;

        public bool Agrees(DumpFile file) => !anyRejected && seen == file.ListedRecords;
    }

    private readonly ref struct SampledRecord(ReadOnlySpan<byte> idKey, ulong content, int file) : IEntry<SampledRecord>
    {
        public ReadOnlySpan<byte> IdKey { get; } = idKey;

        public ulong Content => content;

        public int File => file;

        public static SampledRecord Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new SampledRecord(reader.IdKey(), reader.Fixed64(), reader.Int32());
        }

        public void Write(EntryWriter entry) => entry.Raw(IdKey).Fixed64(content).Number(file);
    }

    private readonly record struct ExpectedRecord(long Address, ulong Content, int File) : IEntry<ExpectedRecord>
    {
        public static ExpectedRecord Read(ReadOnlySpan<byte> bytes)
        {
            var reader = new EntryReader(bytes);
            return new ExpectedRecord(reader.Number(), reader.Fixed64(), reader.Int32());
        }

        public void Write(EntryWriter entry) => entry.Number(Address).Fixed64(Content).Number(File);
    }
}
