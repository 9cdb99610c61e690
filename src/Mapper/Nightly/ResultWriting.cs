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
        using var changes = new Changes(store, results.LinksUnchanged ? null : results.Last, run.Id, results.Folder);
        using var matcher = results.LinksUnchanged ? null : new Matcher(store, options.Match, diagnoser, job);
        using var stage = job.Progress.Start("Writing", store.Source.LiveRecords);
        using var toTables = tables is null ? null : Relay(tables.Write);
        using var toWriters = Relay([.. writers.Select(writer => (Action<Outcome>)writer.Write)]);
        void Pass(ReadOnlySpan<byte> outcome)
        {
            toTables?.Add(outcome);
            toWriters.Add(outcome);
            stage.Advance();
        }

        if (matcher is not null)
        {
            Keep(matcher, changes, store.Table(run.Outcomes).Edit(), Pass);
        }
        else if (tables is not null || Array.Exists(writers, writer => writer.NeedsOutcomes))
        {
            foreach (var outcome in store.Table(run.Outcomes).Read())
            {
                Pass(outcome);
            }
        }

        toTables?.Finish();
        toWriters.Finish();
        var earlier = results.Last?.Summary ?? [];
        Array.ForEach(OutcomeTables.SummaryKeys, key => summary[key] = earlier[key]?.DeepClone());
        tables?.Summarise(summary);
        summary["changes"] = changes.Finish();
        LossGuard.Check(changes, options.MaxLoss, earlier, summary);
        Array.ForEach(writers, writer => writer.Finish());
    }

    private static void Keep(Matcher matcher, Changes changes, SortedTableEditor kept, Action<ReadOnlySpan<byte>> pass)
    {
        var entry = new EntryWriter();
        matcher.ForEach(outcome =>
        {
            changes.Compare(outcome);
            kept.Put(outcome.Write(entry));
            pass(entry.Span);
        });
        kept.Finish();
    }

    /// <summary>Passes outcomes to writers on a thread of their own.</summary>
    private EntryRelay Relay(params Action<Outcome>[] writers)
    {
        var outcome = new Outcome();
        return new EntryRelay(job, entry =>
        {
            outcome.Load(entry);
            foreach (var write in writers)
            {
                write(outcome);
            }
        });
    }
}
