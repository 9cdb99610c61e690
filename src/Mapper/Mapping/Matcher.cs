using Mapper.Jobs;
using Mapper.Mapping.Cases;
using Mapper.Mapping.Joining;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>The method, from the links of some source records to their outcomes.</summary>
internal static class Matcher
{
    /// <summary>
    /// Opens a case wherever the links are not plainly one to one, diagnoses the cases, and yields the outcomes in the order of their IDs.
    /// Each is valid only until the next. With a record that has one target, the join must hold every other record that is linked to it.
    /// </summary>
    public static IEnumerable<Outcome> Match(Store store, IJoin join, IDiagnoser diagnoser, Job job)
    {
        using var diagnosis = new CaseDiagnosis(store, diagnoser, join.Placeholders, job);
        var stage = job.Progress.Start("Diagnosing");
        new CaseFinder(diagnosis, job).OpenAll(join.ReadLinks());
        var verdicts = diagnosis.Finish().Started();
        stage.Dispose();

        using var recording = job.Progress.Start("Recording");
        var outcome = new Outcome();
        for (var links = join.ReadLinks(); links.MoveNext();)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            for (outcome.Start(links); verdicts.IsAt(links.SourceKey); verdicts.MoveNext())
            {
                outcome.Add(verdicts.Current);
            }

            recording.Advance();
            yield return outcome;
        }
    }
}
