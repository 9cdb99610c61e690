using Mapper.Identifiers;
using Mapper.Jobs;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping.Cases;

/// <summary>Turns cases into verdicts.</summary>
internal sealed class CaseDiagnosis(Store store, IDiagnoser diagnoser, IReadOnlyList<Placeholder> placeholders, Job job) : IDisposable
{
    private const int BatchCases = 4096;
    private const int BatchBytes = 4 << 20;

    private readonly HashSet<Pid> absent = [.. placeholders.Select(placeholder => placeholder.Pid)];
    private readonly CaseRecords records = new(store, job);
    private readonly Sorter<RecordVerdict> verdicts = new(job, memoryShare: 0.04);
    private long opened;

    public void Open(CaseKind kind, List<CaseMember> members) => records.Want(new CaseKey(++opened, kind), members);

    /// <summary>Diagnoses the cases, and returns the verdicts by source record.</summary>
    public Cursor<RecordVerdict> Finish()
    {
        foreach (var batch in Batches(records.Fetch()))
        {
            foreach (var result in WorkPool.Select(job, batch, each => each.Diagnose(diagnoser, absent), batch.Count))
            {
                foreach (var verdict in new EntrySpan<RecordVerdict>(result))
                {
                    verdicts.Add(verdict);
                }
            }
        }

        return verdicts.Read();
    }

    public void Dispose()
    {
        records.Dispose();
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
}
