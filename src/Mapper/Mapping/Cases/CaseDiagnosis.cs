using System.IO.Hashing;
using System.Text;
using Mapper.Files;
using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Cases;

/// <summary>Turns cases into verdicts. A case whose records are all as they were keeps its earlier verdicts.</summary>
internal sealed class CaseDiagnosis : IDisposable
{
    private const int BatchCases = 4096;
    private const int BatchBytes = 4 << 20;

    private readonly IDiagnoser diagnoser;
    private readonly HashSet<Pid> placeholders;
    private readonly Job job;
    private readonly SortedTable<DiagnosedCase> table;
    private readonly Cursor<DiagnosedCase> earlier;
    private readonly long seed;
    private readonly CaseRecords records;
    private readonly Sorter<DiagnosedCase> diagnosed;
    private readonly Sorter<RecordVerdict> verdicts;
    private readonly EntryWriter room = new();

    public CaseDiagnosis(Store store, IDiagnoser diagnoser, IReadOnlyList<Placeholder> placeholders, Job job)
    {
        this.diagnoser = diagnoser;
        this.placeholders = [.. placeholders.Select(placeholder => placeholder.Pid)];
        this.job = job;
        table = new SortedTable<DiagnosedCase>(store.Table("cases"));
        earlier = table.Read().Started();
        var rules = Fingerprint.Of([$"{MatchRules.Revision}", diagnoser.Fingerprint, .. placeholders.Select(placeholder => $"{placeholder.Pid}")]);
        seed = (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(rules));
        records = new CaseRecords(store, job);
        diagnosed = new Sorter<DiagnosedCase>(job, memoryShare: 0.04);
        verdicts = new Sorter<RecordVerdict>(job, memoryShare: 0.04);
    }

    /// <summary>Opens a case. Cases come by kind and then by their subject's ID.</summary>
    public void Open(CaseKind kind, ReadOnlySpan<byte> subjectKey, List<CaseMember> members)
    {
        var key = CaseKey.Of(kind, subjectKey, Signature(members), room);
        if (earlier.SkipTo(key.Bytes))
        {
            Keep(earlier.Current);
        }
        else
        {
            records.Want(key, members);
        }
    }

    /// <summary>Diagnoses the new cases, stores them all, and returns the verdicts by source record.</summary>
    public Cursor<RecordVerdict> Finish()
    {
        foreach (var batch in Batches(records.Fetch()))
        {
            foreach (var result in WorkPool.Select(job, batch, each => each.Diagnose(diagnoser, placeholders), batch.Count))
            {
                Keep(DiagnosedCase.Read(result));
            }
        }

        WorkPool.Run(job, () => table.Fill(diagnosed.Read()), verdicts.Sort);
        return verdicts.Read();
    }

    public void Dispose()
    {
        records.Dispose();
        diagnosed.Dispose();
        verdicts.Dispose();
    }

    private static IEnumerable<List<Case>> Batches(IEnumerable<Case> cases)
    {
        List<Case> batch = [];
        var bytes = 0L;
        foreach (var each in cases)
        {
            batch.Add(each);
            bytes += each.Size;
            if (batch.Count == BatchCases || bytes >= BatchBytes)
            {
                yield return batch;
                batch = [];
                bytes = 0;
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    /// <summary>An address stands for one version of a record, so the same addresses give the same verdicts.</summary>
    private ulong Signature(List<CaseMember> members)
    {
        room.Clear();
        foreach (var member in members)
        {
            room.Byte((int)member.Role).Number(member.Address);
        }

        return XxHash3.HashToUInt64(room.Span, seed);
    }

    private void Keep(DiagnosedCase result)
    {
        diagnosed.Add(result);
        foreach (var verdict in result.Verdicts)
        {
            verdicts.Add(verdict);
        }
    }
}
