using Mapper.Jobs;
using Mapper.Mapping.Cases;
using Mapper.Mapping.Joining;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>
/// The method, from the two PID indexes to the outcome of every source record. The indexes are always joined whole,
/// which is why a night's result equals a fresh run's.
/// </summary>
internal sealed class Matcher(Store store, MatchRules rules, IDiagnoser diagnoser, Job job) : IDisposable
{
    private PidJoin? join;
    private CaseDiagnosis? diagnosis;
    private Cursor<RecordVerdict> verdicts;

    public IReadOnlyList<Placeholder> Placeholders => join!.Placeholders;

    /// <summary>Finds the links, opens a case wherever they are not plainly one to one, and diagnoses the cases.</summary>
    public void Match()
    {
        using (job.Progress.Start("Joining"))
        {
            join = PidJoin.Run(store, rules, job);
            diagnosis = new CaseDiagnosis(store, diagnoser, join.Placeholders, job);
            new CaseFinder(diagnosis, job).OpenAll(join.ReadLinks());
        }

        using (job.Progress.Start("Diagnosing"))
        {
            verdicts = diagnosis.Finish().Started();
        }
    }

    /// <summary>After <see cref="Match"/>, the outcome of each source record in the order of their IDs. Each is valid only until the next.</summary>
    public IEnumerable<Outcome> ReadOutcomes()
    {
        var outcome = new Outcome();
        for (var links = join!.ReadLinks(); links.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            for (outcome.Start(links); verdicts.IsAt(links.SourceKey); verdicts.MoveNext())
            {
                outcome.Add(verdicts.Current);
            }

            yield return outcome;
        }
    }

    public void Dispose()
    {
        join?.Dispose();
        diagnosis?.Dispose();
    }
}
