using Mapper.Files;
using Mapper.Jobs;
using Mapper.Linking;
using Mapper.Mapping;
using Mapper.Mapping.History;
using Mapper.Reports;
using Mapper.Storage;

namespace Mapper.Nightly;

/// <summary>A new run whose results are an earlier one's. It needs no dump, and leaves the records as they were last read.</summary>
internal static class RollbackRun
{
    public static RunSummary Run(RollbackOptions options, Job job)
    {
        var path = Store.Locate(options.Store ?? options.Results);
        if (!Directory.Exists(options.Results) || !File.Exists(path))
        {
            throw new MapperException($"{(File.Exists(path) ? options.Results : path)} is not there as results: give the --out of 'mapper map', and --store if it lies elsewhere.");
        }

        using var folder = new ResultFolder(options.Results, job);
        using var store = Migration.OpenToWrite(path, job).Select(options.Results);
        var wanted = store.Runs.Resolve(options.To);
        var open = new OpenRun(store, folder, job);
        return open.Do(run =>
        {
            var last = store.Runs.Last!;
            var tally = OutcomeTally.Of(store, last);
            var reasons = new ChangeReasons(store, earlier: null, $"rolled back to run {wanted.Id}") { IgnoresRecords = true };
            using var changes = new ChangeRecorder(store, run, reasons, folder, job);
            using (var stage = job.Progress.Start("Rolling back"))
            {
                var comparison = changes.CompareWithStored(tally);
                foreach (var change in Outcomes.Differences(store, last, wanted))
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    comparison.Compare((change.After ?? change.Before)!.SourceKey, change.After);
                    stage.Advance();
                }
            }

            var then = RunSummary.Of(wanted.HasSummary ? wanted : last);
            if (!wanted.HasSummary)
            {
                job.Warn($"Run {wanted.Id:@Run} has lost its summary, so the inputs and rules in this one's are those of the last run.");
                then = then with { Source = then.Source.WithRecords(tally.ToCounts().Tables.Total), Placeholders = Placeholder.Of(store, wanted).Count };
            }

            tally.Resolved.WithoutRecord = then.Resolved?.WithoutRecord ?? 0;
            var results = open.Settle(run with { Fingerprint = RunHistory.RollbackFingerprint }, changes, Placeholder.Of(store, wanted), tally);
            var summary = then with
            {
                Outcomes = tally.ToCounts(),
                Changes = changes.Counts,
                Resolved = tally.Resolved,
                Proposals = Proposals.WriteNone(results),
                Rejected = 0,
                HasTables = true,
                RolledBackTo = wanted.Id,
            };
            if (!results.Keeps(ResultTables.FileNames))
            {
                ResultTables.Write(results.Outcomes, folder, job);
            }

            ReportWriter.Write(results, summary);
            return new Drafted(results, summary);
        });
    }
}
