using System.Text.Json.Nodes;
using Mapper.Jobs;
using Mapper.Mapping;
using Mapper.Sorting;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>Takes a run's outcomes, new or as the store has them, to every result file that cannot stay as it is.</summary>
internal sealed class ResultWriting(MapOptions options, IDiagnoser diagnoser, IReadOnlyList<Func<MapResults, IOutcomeWriter?>> extraWriters, Job job)
{
    /// <summary>Writes the drafts and completes the summary. Fails if too many links would vanish.</summary>
    public void Write(MapResults results)
    {
        var (store, run, summary) = (results.Store, results.Current, results.Summary);
        var tables = results.Keeps(OutcomeTables.FileNames) ? null : new OutcomeTables(results.Folder);
        IOutcomeWriter[] writers = [.. extraWriters.Select(start => start(results)).OfType<IOutcomeWriter>()];
        using var changes = new Changes(store, results.LinksUnchanged ? null : results.Last, results.Folder, job);
        using var matcher = results.LinksUnchanged ? null : new Matcher(store, options.MatchRules, diagnoser, job);
        matcher?.Match();
        using var stage = job.Progress.Start("Writing", store.Source.LiveRecords);
        var toWriters = Unpacking([.. writers.Select(writer => (Action<Outcome>)writer.Write)]);
        using var relay = new EntryRelay(job, stage, tables is null ? [toWriters] : [Unpacking(tables.Write), toWriters]);
        if (matcher is not null)
        {
            Keep(matcher, changes, results, relay);
        }
        else if (tables is not null || Array.Exists(writers, writer => writer.NeedsOutcomes))
        {
            foreach (var outcome in store.Table(run.Outcomes).Read())
            {
                relay.Add(outcome);
            }
        }

        relay.Finish();
        var earlier = results.Last?.Summary ?? [];
        Array.ForEach(OutcomeTables.SummaryKeys, key => summary[key] = earlier[key]?.DeepClone());
        tables?.Summarise(summary);
        var placeholders = Placeholder.Of(store, run);
        tables?.Write(placeholders);
        WarnOf(placeholders, results.Folder.Location);
        summary["changes"] = changes.Finish();
        summary["placeholders"] = new JsonObject { ["pids"] = (long)placeholders.Count, ["max_sharing"] = (long)options.MaxSharing };
        LossGuard.Check(changes.Loss, options.MaxLoss, earlier, summary);
        WorkPool.Run(job, () => Array.ForEach(writers, writer => writer.Finish()), () => tables?.Close());
    }

    private void Keep(Matcher matcher, Changes changes, MapResults results, EntryRelay relay)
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

    private void WarnOf(List<Placeholder> placeholders, string folder)
    {
        if (placeholders.MaxBy(placeholder => placeholder.SourceRecords) is { } worst)
        {
            job.Warn($"{Plural.Of(placeholders.Count, "PID is a placeholder and counts", "PIDs are placeholders and count")} as absent: "
                + $"{MapperException.Quote($"{worst.Pid}")} is on {worst.SourceRecords:N0} source records and {worst.TargetRecords:N0} targets. "
                + $"See {Path.Combine(folder, Placeholder.FileName)}; --max-sharing sets the limit.");
        }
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
}
