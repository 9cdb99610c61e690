using System.IO.Hashing;
using System.Text;
using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>
/// Turns cases into verdicts. A case whose records are all as they were keeps its earlier verdicts;
/// the records of the others are fetched in the store's order, in one sweep.
/// </summary>
internal sealed class Casebook(Store store, IDiagnoser diagnoser, Job job) : IDisposable
{
    private const string TableName = "cases";
    private const int SignatureSize = sizeof(ulong);

    private readonly EntryCursor earlier = store.Table(TableName).Read().Started();
    private readonly long seed = (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(diagnoser.Fingerprint));
    private readonly ExternalSorter wanted = new(job, memoryShare: 0.04);
    private readonly ExternalSorter diagnosed = new(job, memoryShare: 0.04);
    private readonly ExternalSorter verdicts = new(job, memoryShare: 0.04);
    private readonly EntryWriter key = new();
    private readonly EntryWriter entry = new();

    /// <summary>Opens a case. Cases come by kind and then by ID.</summary>
    /// <param name="kind">What the case is about.</param>
    /// <param name="subjectKey">The ID of its subject.</param>
    /// <param name="members">The role and address of each of its records, the subject among them.</param>
    public void Add(CaseKind kind, ReadOnlySpan<byte> subjectKey, ReadOnlySpan<byte> members)
    {
        key.Clear().Byte((int)kind).Raw(subjectKey).Fixed64(XxHash3.HashToUInt64(members, seed));
        if (earlier.SkipTo(key.Span))
        {
            Keep(earlier.Current);
            return;
        }

        for (var reader = new EntryReader(members); !reader.AtEnd;)
        {
            var role = reader.Byte();
            wanted.Add(entry.Clear().Number(reader.Number()).Raw(key.Span).Byte(role));
        }
    }

    /// <summary>Diagnoses the new cases, and returns all verdicts by source record: its ID, the case's kind, and the <see cref="Verdict"/>.</summary>
    public EntryCursor Close()
    {
        using var fetched = Fetch();
        foreach (var result in WorkPool.Select(job, Cases(fetched.Read().Started()), each => each.Diagnose(diagnoser), batchSize: 4096))
        {
            Keep(result);
        }

        WorkPool.Run(job, () => store.Table(TableName).Fill(diagnosed.Read()), verdicts.Sort);
        return verdicts.Read();
    }

    public void Dispose()
    {
        wanted.Dispose();
        diagnosed.Dispose();
        verdicts.Dispose();
    }

    private static int KeyLength(ReadOnlySpan<byte> entry) => 1 + RecordId.KeyOf(entry[1..]).Length + SignatureSize;

    private static IEnumerable<Case> Cases(EntryCursor fetched)
    {
        var members = new EntryWriter();
        while (fetched.HasEntry)
        {
            var key = fetched.Current[..KeyLength(fetched.Current)].ToArray();
            for (members.Clear(); fetched.IsAt(key); fetched.MoveNext())
            {
                members.Block(fetched.Current[key.Length..]);
            }

            yield return new Case(key, members.Span.ToArray());
        }
    }

    private ExternalSorter Fetch()
    {
        var fetched = new ExternalSorter(job, memoryShare: 0.06);
        var chunks = store.Source.OpenChunks();
        foreach (var request in wanted.Read())
        {
            var reader = new EntryReader(request);
            var record = chunks[reader.Number()];
            fetched.Add(entry.Clear().Raw(reader.Rest).Raw(record));
        }

        wanted.Dispose();
        return fetched;
    }

    private void Keep(ReadOnlySpan<byte> result)
    {
        diagnosed.Add(result);
        for (var reader = new EntryReader(result[KeyLength(result)..]); !reader.AtEnd;)
        {
            verdicts.Add(reader.Block());
        }
    }
}
