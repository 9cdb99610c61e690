using Mapper.Files;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;

namespace Mapper.Nightly;

/// <summary>Takes a run's outcomes, new or as the store has them, to every result file that cannot stay as it is.</summary>
internal sealed class ResultWriting(MapResults results, MapOptions options, IDiagnoser diagnoser)
{
    private readonly Job job = results.Job;

    /// <summary>Writes the drafts of the four tables and of the other writers' files. Fails if too many links would be lost.</summary>
    public RunSummary Write(IReadOnlyList<IOutcomeWriter> writers)
    {
        var store = results.Store;
        var tables = results.Keeps(OutcomeTables.FileNames) ? null : new OutcomeTables(results.Folder);
        using var changes = new Changes(store, results.LinksUnchanged ? null : results.Last, results.Folder, job);
        using var matcher = results.LinksUnchanged ? null : new Matcher(store, options.MatchRules, diagnoser, job);
        matcher?.Match();

        using var stage = job.Progress.Start("Writing", store.Source.LiveRecords);
        var toWriters = Unpacking([.. writers.Select(writer => (Action<Outcome>)writer.Write)]);
        using var relay = new EntryRelay(job, stage, tables is null ? [toWriters] : [Unpacking(tables.Write), toWriters]);
        if (matcher is not null)
        {
            RelayNew(matcher, changes, relay);
        }
        else if (tables is not null || writers.Any(writer => writer.NeedsOutcomes))
        {
            RelayStored(relay);
        }

        relay.Finish();
        var summary = Summarise(tables, changes.Finish());
        if (results.LastSummary is { } last)
        {
            LossGuard.Check(changes.Loss, options.MaxLoss, last, summary);
        }

        WorkPool.Run(job, () => summary = writers.Aggregate(summary, (soFar, writer) => writer.Finish(soFar)), () => tables?.Close());
        return summary;
    }

    /// <summary>The step of a relay that gives each outcome to these writers.</summary>
    private static Action<ReadOnlySpan<byte>> Unpacking(params Action<Outcome>[] writers)
    {
        var outcome = new Outcome();
        return entry =>
        {
            outcome.Load(entry);
            foreach (var write in writers)
            {
                write(outcome);
            }
        };
    }

    /// <summary>Compares each new outcome with the last run's, stores it and passes it on.</summary>
    private void RelayNew(Matcher matcher, Changes changes, EntryRelay relay)
    {
        var run = results.Current;
        var kept = results.Store.Table(run.Outcomes).Edit();
        var entry = new EntryWriter();
        foreach (var outcome in matcher.ReadOutcomes())
        {
            outcome.ChangedInRun = changes.Compare(outcome) ?? run.Id;
            kept.Put(outcome.Write(entry));
            relay.Add(entry.Span);
        }

        kept.Finish();
        Placeholder.Keep(results.Store, run, matcher.Placeholders, job);
    }

    private void RelayStored(EntryRelay relay)
    {
        foreach (var outcome in results.Store.Table(results.Current.Outcomes).Read())
        {
            relay.Add(outcome);
        }
    }

    private RunSummary Summarise(OutcomeTables? tables, ChangeCounts changes)
    {
        var store = results.Store;
        var placeholders = Placeholder.Of(store, results.Current);
        tables?.Write(placeholders);
        WarnOf(placeholders);
        var outcomes = tables?.Count() ?? results.LastSummary!.Outcomes;
        return new RunSummary(CollectionSummary.Of(store.Source), CollectionSummary.Of(store.Target), options.MatchRules, outcomes, changes)
        {
            Placeholders = placeholders.Count,
            Rejected = Rejects.Of(job).Read().LongCount(),
        };
    }

    private void WarnOf(List<Placeholder> placeholders)
    {
        if (placeholders.MaxBy(placeholder => placeholder.SourceRecords) is { } worst)
        {
            job.Warn($"{Plural.Of(placeholders.Count, "PID is a placeholder and counts", "PIDs are placeholders and count")} as absent: "
                + $"{MapperException.Quote($"{worst.Pid}")} is on {worst.SourceRecords:N0} source records and {worst.TargetRecords:N0} targets. "
                + $"See {Path.Combine(results.Folder.Location, Placeholder.FileName)}; --max-sharing sets the limit.");
        }
    }
}
