using Mapper.Collections;
using Mapper.Jobs;
using Mapper.Mapping.History;
using Mapper.Mapping.Joining;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Mapping;

/// <summary>Compares the outcomes that the store's records give with the last run's: all of them, or only those that a change can affect.</summary>
internal sealed class OutcomeUpdate(Store store, MatchRules rules, IDiagnoser diagnoser, IResolver resolver, Job job)
{
    /// <summary>Whether every record was matched.</summary>
    public bool WasWhole { get; private set; }

    /// <summary>Returns the placeholders.</summary>
    public IReadOnlyList<Placeholder> Run(RunBasis? earlier, RunBasis now, OutcomeComparison comparison)
    {
        if (earlier is not null && earlier.LeadsTo(now, store))
        {
            var last = Outcomes.Standing(store);
            using var affected = new AffectedRecords(store, rules, last, job);
            using var join = TryJoinAffected(affected, earlier);
            if (join is not null)
            {
                CompareAffected(affected, join, last, comparison);
                return join.Placeholders;
            }
        }

        WasWhole = true;
        using var whole = JoinAll();
        comparison.CompareAll(Matcher.Match(store, whole, diagnoser, job).Select(Resolved));
        return whole.Placeholders;
    }

    private PidJoin JoinAll()
    {
        using var stage = job.Progress.Start("Joining");
        return PidJoin.Run(store, rules, job);
    }

    private PartialJoin? TryJoinAffected(AffectedRecords affected, RunBasis since)
    {
        using var stage = job.Progress.Start("Joining");
        if (!affected.TryFind(since))
        {
            return null;
        }

        var join = new PartialJoin(store, rules, affected.Placeholders, job);
        join.Join(affected.Read());
        return join;
    }

    /// <summary>A decision may lapse or be withdrawn on any record, so those that have or had one are looked at too.</summary>
    private void CompareAffected(AffectedRecords affected, PartialJoin join, Outcomes last, OutcomeComparison comparison)
    {
        using var decided = new Sorter<IdEntry>(job, memoryShare: 0.02);
        var hadDecisions = RunSummary.Of(store.Runs.Last!).Resolved is { } counts && counts.Applied + counts.Deferred + counts.Reopened > 0;
        var formerly = hadDecisions ? last.ReadNotable().Where(outcome => outcome.Resolution is not null).Select(outcome => outcome.SourceKey.ToArray()) : [];
        foreach (var key in resolver.Subjects().Concat(formerly))
        {
            decided.Add(new IdEntry(key));
        }

        using var matched = Matcher.Match(store, join, diagnoser, job).GetEnumerator();
        var hasMatched = matched.MoveNext();
        var rematched = affected.Read().Started();
        foreach (var key in new DistinctCursor(new MergedCursor([affected.Read().Untyped, decided.Read().Untyped])))
        {
            var isMatched = hasMatched && matched.Current.SourceKey.SequenceEqual(key);
            var outcome = isMatched ? matched.Current : rematched.SkipTo(key) ? null : comparison.Stored(key);
            comparison.Compare(key, outcome is null ? null : Resolved(outcome));
            hasMatched = isMatched ? matched.MoveNext() : hasMatched;
        }
    }

    private Outcome Resolved(Outcome outcome)
    {
        outcome.Resolution = resolver.Resolve(outcome);
        return outcome;
    }
}
